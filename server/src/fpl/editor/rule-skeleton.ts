import type { SourceText } from '../../text/source';
import { insertAt, type TextEdit } from '../../trusted/text/edit';
import { TERM_SORT, TYPE_SORT, type Signature } from '../plan';
import type { Specification } from '../rules/pass';
import { binderPrefix } from '../syntax/print';

const DEFAULT_INDENT = '  ';

/** Adds a typing rule for the symbol after the last one, with a premise for each argument. */
export function addRule(source: SourceText, specification: Specification, symbol: Signature): TextEdit {
  const { sections } = specification.outline;
  const axioms = sections.findLast(({ name }) => name === 'Axioms');
  const after =
    axioms ?? sections.findLast(({ name }) => ['FunctionalSymbols', 'Judgements', 'Notation'].includes(name));
  const { line } = source.positionAt(after?.span.end ?? source.text.length);
  const next = sections.find(({ heading }) => heading.start >= (after?.span.end ?? Infinity));
  // After a comment on the last line, but before a section that starts on it.
  const offset = Math.min(source.offsetAt({ line, character: Infinity }), next?.heading.start ?? Infinity);
  const sample =
    after?.items[0] && /^[ \t]*/.exec(source.lineText(source.positionAt(after.items[0].start).line))?.[0];
  const indent = sample || DEFAULT_INDENT;
  const rule = skeleton(specification, symbol).map((text, depth) => indent.repeat(depth + 1) + text);
  const lead = !axioms ? ['', 'Axioms :'] : axioms.items.length > 0 ? [''] : [];
  return insertAt(
    offset,
    ['', ...lead, ...rule, ...(offset === next?.heading.start ? [''] : [])].join(source.lineEnd),
  );
}

function skeleton({ vocabulary }: Specification, symbol: Signature): string[] {
  const taken = new Set(['def', 'forall', ...vocabulary.symbols.keys()]);
  const fresh = (stems: string): string => {
    for (let attempt = 0; ; attempt++) {
      const name = `${stems[attempt % stems.length]}${Math.floor(attempt / stems.length) || ''}`;
      if (taken.has(name)) continue;
      taken.add(name);
      return name;
    }
  };
  const args = symbol.parameters.map(({ sort, binders }) => {
    const variables = binders.map((it) => fresh(it === TERM_SORT ? 'xyz' : 'XYZ'));
    const name = fresh(sort === TERM_SORT ? 'tuv' : 'ABC');
    return { sort, binders, variables, name, written: binderPrefix(variables) + name };
  });

  // The types are for the author to choose. Until then they are one that makes the rule valid, if there is one.
  const constant = [...vocabulary.symbols.values()].find(
    (it) => it.symbol?.sort === TYPE_SORT && vocabulary.isConstant(it.name),
  );
  const given = args[0]?.sort === TYPE_SORT && args[0].variables.length === 0 ? args[0].name : constant?.name;
  const type = given ?? fresh('T');
  const needsType =
    symbol.sort === TERM_SORT || args.some(({ sort, binders }) => [sort, ...binders].includes(TERM_SORT));
  const declared = [
    ...args.map(({ written, sort }) => `${written} : ${sort}`),
    ...(!given && needsType ? [`${type} : ${TYPE_SORT}`] : []),
  ];
  const claim = (sort: string): string => (sort === TERM_SORT ? `: ${type}` : 'def');
  const premises = args.map(({ variables, binders, name, sort }) =>
    `${variables.map((variable, at) => `${variable} : ${binders[at] === TERM_SORT ? type : binders[at]}`).join(', ')} |- ${name} ${claim(sort)}`.trimStart(),
  );
  const subject =
    args.length > 0 ? `${symbol.name}(${args.map(({ written }) => written).join(', ')})` : symbol.name;

  const ruleNames = new Set(Object.values(vocabulary.ruleNames).flatMap((names) => [...names.keys()]));
  let name = `T-${symbol.name.replace(/^./u, (letter) => letter.toUpperCase())}`;
  while (ruleNames.has(name)) name += "'";
  return [
    `${name} =`,
    ...(declared.length > 0 ? [`forall ${declared.join(', ')}`] : []),
    `${premises.join(', ')} |--- |- ${subject} ${claim(symbol.sort)}`.trimStart(),
  ];
}
