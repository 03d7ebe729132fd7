import type { Completion } from '../../language-api/results';
import type { Specification } from '../rules/pass';
import { NOTATION_KEYWORDS, SECTION_NAMES } from '../syntax/split-specification';
import type { Token } from '../syntax/tokens';
import { hasArgumentsAt, symbolCompletion } from './symbols';

/** Works from tokens, since the rule under the cursor rarely parses. */
export function completeSpecification(
  { outline, vocabulary }: Specification,
  offset: number,
  startsLine: boolean,
): Completion[] {
  const section = outline.sections.findLast(({ heading }) => heading.end <= offset);
  const chunk = section ? section.items.findLast(({ start }) => start < offset) : outline.mark;
  const headings = startsLine
    ? SECTION_NAMES.map((label): Completion => ({
        label,
        kind: 'keyword',
        snippet: `${label} :\n\t`,
        rank: 4,
      }))
    : [];
  const sorts = [...vocabulary.sorts.values()].map(({ name, isSimple }): Completion => ({
    label: name,
    kind: 'type',
    detail: isSimple ? 'simple sort' : 'dependent sort',
  }));
  const symbols = [...vocabulary.symbols.values()].flatMap(({ symbol }) =>
    symbol ? [symbolCompletion(symbol, hasArgumentsAt(chunk, offset))] : [],
  );
  const keywords = (labels: readonly string[]): Completion[] =>
    labels.map((label) => ({ label, kind: 'keyword', rank: 3 }));
  if (!section)
    return chunk && !startsLine ? symbols : [...keywords(startsLine ? ['import'] : []), ...headings];
  if (section.name === 'FunctionalSymbols' || section.name === 'Judgements')
    return startsLine ? headings : sorts;
  if (section.name === 'Notation')
    return startsLine
      ? [...keywords(NOTATION_KEYWORDS), ...headings]
      : symbols.map((it) => ({ ...it, snippet: undefined }));
  if (section.name !== 'Axioms' && section.name !== 'Reductions') return headings;

  const tokens = chunk?.tokens ?? [];
  const { end, metavariables, variables } = readForall(tokens);
  const cursor = offset - (chunk?.start ?? 0);
  const colon = tokens.findLastIndex(
    (token) => token.end < cursor || (token.end === cursor && token.kind !== 'name'),
  );
  if (tokens[colon]?.text === ':' && colon < end) return sorts;
  const bound = tokens.filter(
    (token, index) => index >= end && token.kind === 'name' && bindsVariable(tokens, index),
  );
  const names = new Set(
    [...variables, ...bound.map(({ text }) => text)].filter(
      (name) => !metavariables.has(name) && !vocabulary.symbols.has(name),
    ),
  );
  return [
    ...[...metavariables].map(([label, sort]): Completion => ({
      label,
      kind: 'variable',
      detail: sort,
      rank: 0,
    })),
    ...[...names].map((label): Completion => ({ label, kind: 'parameter', rank: 1 })),
    ...symbols,
    ...keywords(['forall', 'def']),
    ...headings,
  ];
}

const bindsVariable = (tokens: readonly Token[], index: number): boolean =>
  tokens[index + 1]?.text === '.' ||
  (tokens[index + 1]?.text === ':' && !['|-', '=', '=>'].includes(tokens[index - 1]?.text ?? ''));

/** What `forall` declares, and the index of the first token after it. */
function readForall(tokens: readonly Token[]): {
  end: number;
  metavariables: Map<string, string | undefined>;
  variables: string[];
} {
  const metavariables = new Map<string, string | undefined>();
  const variables: string[] = [];
  let index = tokens.findIndex(({ text }) => text === 'forall') + 1;
  for (
    let token = tokens[index];
    index > 0 && token && !token.text.startsWith('|');
    token = tokens[++index]
  ) {
    if (token.kind !== 'name') continue;
    if (tokens[index + 1]?.text !== ':') {
      variables.push(token.text);
      continue;
    }
    const sort = tokens[index + 2]?.kind === 'name' ? tokens[index + 2] : undefined;
    metavariables.set(token.text, sort?.text);
    index += sort ? 3 : 2;
    if (tokens[index]?.text !== ',') break;
  }
  return { end: index, metavariables, variables };
}
