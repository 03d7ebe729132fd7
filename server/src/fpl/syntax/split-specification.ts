import { closestName, listOf, quote } from '../../text/wording';
import { error, type Diagnostic } from '../../trusted/text/diagnostic';
import { spanOf, spanOver, type Span } from '../../trusted/text/span';
import type { Work } from '../../trusted/work';
import { shouldPause } from '../pace';
import { cutAt, isOperator, isPath, nesting, SCAN_WORK, tokenize, type Chunk, type Token } from './tokens';

export const SECTION_NAMES = [
  'DependentSorts',
  'SimpleSorts',
  'FunctionalSymbols',
  'Judgements',
  'Notation',
  'Axioms',
  'Reductions',
] as const;
export type SectionName = (typeof SECTION_NAMES)[number];

export const NOTATION_KEYWORDS = ['infixl', 'infixr', 'infix', 'numerals'];

export interface ImportSyntax {
  readonly path: string;
  /** Of the path, in the whole file. */
  readonly span: Span;
}

export interface Section {
  readonly name: SectionName;
  readonly heading: Span;
  readonly span: Span;
  readonly items: readonly Chunk[];
}

export interface Outline {
  /** The stability mark at the top of the file. */
  readonly mark?: Chunk;
  readonly imports: readonly ImportSyntax[];
  readonly sections: readonly Section[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Finds the sections and their items by their first tokens, so indentation is free. */
export function* splitSpecification(text: string): Work<Outline> {
  const { imports, tokens } = yield* takeImports(yield* tokenize(text));
  const headings: { name: SectionName; word: Token; index: number }[] = [];
  for (const [index, word] of tokens.entries()) {
    if (shouldPause(SCAN_WORK)) yield;
    const name = headingAt(tokens, index);
    if (name) headings.push({ name, word, index });
  }
  const diagnostics: Diagnostic[] = [];
  const [preamble] = yield* cutAt(text, tokens.slice(0, headings[0]?.index), []);
  const mark = preamble?.tokens[0]?.text === '[' ? preamble : undefined;
  if (preamble && tokens[0] && !mark) {
    const message =
      tokens[0].text === 'import'
        ? 'Expected a path in double quotes after `import`.'
        : `Expected a section: ${listOf(SECTION_NAMES.map(quote), 'or')}.`;
    diagnostics.push(error('syntax', spanOf(tokens[0]), message));
  }
  const sections: Section[] = [];
  for (const [position, { name, word, index }] of headings.entries()) {
    if (shouldPause(SCAN_WORK)) yield;
    const colon = tokens[index + 1]?.text === ':' ? tokens[index + 1] : undefined;
    const heading = spanOver(word, colon ?? word);
    if (!colon || word.text !== name) {
      diagnostics.push(error('syntax', heading, `Expected the heading ${quote(`${name} :`)}.`));
    }
    const written = tokens.slice(index + (colon ? 2 : 1), headings[position + 1]?.index);
    const body = declaresArguments(name) ? written.flatMap(partTilde) : written;
    const items = yield* cutAt(text, body, yield* itemStarts(name, body));
    sections.push({ name, heading, span: spanOver(heading, body.at(-1) ?? heading), items });
  }
  return { mark, imports, sections, diagnostics };
}

/** Nothing else has a string after the name `import`, so an import may stand anywhere. */
function* takeImports(all: readonly Token[]): Work<{ imports: ImportSyntax[]; tokens: Token[] }> {
  const imports: ImportSyntax[] = [];
  const tokens: Token[] = [];
  for (const token of all) {
    if (shouldPause()) yield;
    if (tokens.at(-1)?.text === 'import' && isPath(token)) {
      tokens.pop();
      imports.push({ path: token.text.slice(1, -1), span: spanOf(token) });
    } else tokens.push(token);
  }
  return { imports, tokens };
}

const declaresArguments = (section: SectionName): boolean =>
  section === 'FunctionalSymbols' || section === 'Judgements';

/** In `tm*~tm`, the scan has taken two signs for one operator. */
const partTilde = (token: Token): Token[] =>
  token.text === '*~' || token.text === ':~'
    ? [
        { ...token, text: token.text.charAt(0), end: token.end - 1 },
        { ...token, text: '~', start: token.end - 1, startsLine: false },
      ]
    : [token];

/** `Judgements` and `Notation` are not reserved, so what follows must look like their section. */
function headingAt(tokens: readonly Token[], index: number): SectionName | undefined {
  const name = headingLikeAt(tokens, index);
  if (name !== 'Judgements' && name !== 'Notation') return name;
  const hasColon = tokens[index + 1]?.text === ':';
  const start = index + (hasColon ? 2 : 1);
  const [first, second] = [tokens[start], tokens[start + 1]];
  const opensItem =
    name === 'Notation'
      ? NOTATION_KEYWORDS.includes(first?.text ?? '')
      : second?.text.startsWith(':') && (hasColon || !headingLikeAt(tokens, start));
  const standsAlone =
    hasColon && tokens[index]?.text === name && (!first || (first.startsLine && first.kind === 'name'));
  return opensItem || standsAlone ? name : undefined;
}

/** A heading that lacks its colon or is misspelt still starts its section, or all of it would be errors. */
function headingLikeAt(tokens: readonly Token[], index: number): SectionName | undefined {
  const [word, next, after] = [tokens[index], tokens[index + 1], tokens[index + 2]];
  if (word?.kind !== 'name') return undefined;
  const named = (text: string | undefined): SectionName | undefined =>
    SECTION_NAMES.find((name) => name === text);
  if (next?.text !== ':') return word.startsLine && (next?.startsLine ?? true) ? named(word.text) : undefined;
  const standsAlone = word.startsLine && (after?.startsLine ?? true);
  return named(word.text) ?? (standsAlone ? named(closestName(word.text, SECTION_NAMES)) : undefined);
}

function* itemStarts(section: SectionName, tokens: readonly Token[]): Work<number[]> {
  if (section === 'DependentSorts' || section === 'SimpleSorts') return [];
  const starts: number[] = [];
  for (const [index, token] of tokens.entries()) {
    if (shouldPause(SCAN_WORK)) yield;
    if (token.kind !== 'name') continue;
    if (section === 'Notation') {
      // A declaration has three tokens or four, and the last ones are names of the user's.
      const start = starts.at(-1) ?? 0;
      const isWhole = index - start >= (tokens[start]?.text === 'numerals' ? 3 : 4);
      if (isWhole || (token.startsLine && NOTATION_KEYWORDS.includes(token.text))) starts.push(index);
    } else if (declaresArguments(section)) {
      const followsDeclaration = token.startsLine && tokens[index - 1]?.kind === 'name';
      if (followsDeclaration || tokens[index + 1]?.text === ':') starts.push(index);
    } else if (namesRule(tokens, index)) {
      starts.push(startOfMark(tokens, index, (starts.at(-1) ?? -1) + 1));
    }
  }
  return starts;
}

function namesRule(tokens: readonly Token[], index: number): boolean {
  const [previous, word, next] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  const opensRule = (token: Token | undefined): boolean => token?.text === 'forall' || token?.text === '|---';
  // `|- a = b` and `|- a + b = c` are equations.
  const isOperand = previous !== undefined && (previous.text === '|-' || isOperator(previous.text));
  if (next?.text === '=') return !isOperand || opensRule(tokens[index + 2]);
  const followsTerm = previous !== undefined && (previous.kind === 'name' || nesting(previous) < 0);
  return (
    word?.startsLine === true && !['def', 'forall'].includes(word.text) && followsTerm && opensRule(next)
  );
}

/** Brackets before the name of a rule are its mark, unless they are a substitution that ends the rule before. */
function startOfMark(tokens: readonly Token[], name: number, earliest: number): number {
  if (tokens[name - 1]?.text !== ']') return name;
  for (let index = name - 2; index >= earliest; index--) {
    const text = tokens[index]?.text;
    if (text === ':=' || text === ']') break;
    if (text === '[') return tokens[index - 1]?.end === tokens[index]?.start ? name : index;
  }
  return name;
}
