// case Some (f 1) of | None -> 0 | Some n -> n + 1    becomes    let n = f 1 in n + 1
import type { Term, TermOf } from '../../trusted/syntax/tree';
import type { CheckedDeclaration } from '../checked-declaration';
import type { Law } from '../law';
import { writeChain, type Step } from '../let-chain';
import {
  FIELDS,
  nameShape,
  numeral,
  patternShape,
  shapeOfPattern,
  shapeOfTerm,
  SUCCESSOR,
  type PatternShape,
  type TermShape,
} from '../shapes';

type Branching = TermOf<'if' | 'match' | 'case'>;

/** A match names each part that the pattern does not take apart. Otherwise, the part that it would have to know. */
type Verdict = Step[] | 'mismatch' | { readonly unknown: Step['bound'] };

export const knownCase: Law = {
  name: 'known-case',
  statement: 'case C m of | … | C x -> n | …  =  let x = m in n',
  condition: 'the form of the scrutinee decides the arm; its parts still run once each, in order',
  forms: ['if', 'match', 'case'],
  search: (declaration) => (term) => {
    if (term.kind !== 'if' && term.kind !== 'match' && term.kind !== 'case') return undefined;
    const scrutinee = term.kind === 'if' ? term.condition : term.scrutinee;
    const shape = shapeOfTerm(declaration.facts, scrutinee);
    if (shape.head === undefined) return undefined;
    const span = { start: term.start, end: scrutinee.end };
    const arms = armsOf(declaration, term);
    // A `case` on a tuple of names is how one matches several values at once.
    const isTuple = shape.head === FIELDS;
    for (const [pattern, body] of arms) {
      const verdict = matches(declaration, pattern, shape);
      if (verdict === 'mismatch') continue;
      if ('unknown' in verdict) {
        if (isTuple || 'pieces' in verdict.unknown) return undefined;
        const obstacle = `a pattern has to look inside ${declaration.quote(verdict.unknown)}`;
        return { span, although: `The form of ${declaration.quote(scrutinee)} is known`, obstacle };
      }
      const part = term.kind === 'if' ? 'branch' : 'arm';
      return {
        site: term,
        span,
        title: `Keep only the ${part} that runs`,
        reason: `${declaration.quote(scrutinee)} always takes the same ${part}, ${declaration.quote(body)}.`,
        write: (builder) => writeChain(builder, term, verdict, builder, body),
      };
    }
    return undefined;
  },
};

function armsOf({ facts }: CheckedDeclaration, term: Branching): [PatternShape, Term][] {
  if (term.kind === 'case')
    return term.arms.map(({ pattern, body }) => [shapeOfPattern(facts, pattern), body]);
  if (term.kind === 'if')
    return [
      [patternShape(1n), term.then],
      [patternShape(0n), term.otherwise],
    ];
  return [
    [patternShape(0n), term.zero],
    [patternShape(SUCCESSOR, nameShape(term.successor.name)), term.successor.body],
  ];
}

function matches(
  declaration: CheckedDeclaration,
  pattern: PatternShape,
  { head, parts, bound }: TermShape,
): Verdict {
  const { name } = pattern;
  if (pattern.head === undefined)
    return [{ binder: name && { name }, bound, type: name && declaration.local(name)?.scheme.type }];
  if (head === undefined) return { unknown: bound };
  const inside = (label: string, part: TermShape): Verdict =>
    matches(declaration, pattern.parts.get(label) ?? nameShape(undefined), part);
  if (pattern.head === SUCCESSOR)
    return typeof head === 'bigint' && head > 0n ? inside('1', numeral(head - 1n)) : 'mismatch';
  if (pattern.head !== head) return 'mismatch';
  const verdicts = [...parts].map(([label, part]) => inside(label, part()));
  if (verdicts.includes('mismatch')) return 'mismatch';
  return verdicts.find((verdict) => !Array.isArray(verdict)) ?? (verdicts as Step[][]).flat();
}
