// Terms and patterns in one form, without their sugar, so that the one can be matched against the other.
import type { Facts } from '../check/facts';
import { erased } from '../syntax/walk';
import { CONS, NIL, type DefinitionId } from '../trusted/names/definition';
import type { Literal, Name, Pattern, Term } from '../trusted/syntax/tree';
import { spanOver } from '../trusted/text/span';
import { isValue } from './forms';
import { isValueStep, piecesOf, type Assembled } from './let-chain';

/** What a value starts with: a literal, a constructor, or the label of a variant. */
type Head = DefinitionId | bigint | string | null;

/** Records and tuples all start alike. */
export const FIELDS = '{}';
/** Only patterns start so. */
export const SUCCESSOR = 'succ';

interface Shape<Part> {
  /** Unless it is a name, or a term that has to run. */
  readonly head: Head | undefined;
  /** By label, in the order of the text. */
  readonly parts: ReadonlyMap<string, Part>;
}

/** Its parts are found only when they are asked for, so a long list costs nothing. */
export interface TermShape extends Shape<() => TermShape> {
  readonly bound: Term | Assembled;
}

export interface PatternShape extends Shape<PatternShape> {
  readonly name?: Name;
}

/** `true` is 1. */
const headOf = (literal: Literal): Head =>
  literal.kind === 'unit' ? null : literal.kind === 'string' ? `"${literal.value}` : BigInt(literal.value);

const numbered = <Part>(...parts: Part[]): Map<string, Part> =>
  new Map(parts.map((part, index) => [String(index + 1), part]));

export const numeral = (value: bigint): TermShape => ({
  head: value,
  parts: numbered(),
  bound: { pieces: [String(value)], isValue: true },
});

export function shapeOfTerm(facts: Facts, bound: Term): TermShape {
  const term = erased(bound);
  const later = (part: Term) => (): TermShape => shapeOfTerm(facts, part);
  const shape = (head?: Head, parts: TermShape['parts'] = numbered()): TermShape => ({ head, parts, bound });
  function pair(first: Term, rest: TermShape): TermShape {
    const pieces = ['(', first, ', ', ...piecesOf(rest.bound), ')'];
    const assembled = { pieces, isValue: isValue(first) && isValueStep(rest.bound) };
    return { head: FIELDS, parts: numbered(later(first), () => rest), bound: assembled };
  }
  function list(items: readonly Term[]): TermShape {
    const [first, last] = [items[0], items.at(-1)];
    if (!first || !last) return { head: NIL, parts: numbered(), bound: { pieces: ['[]'], isValue: true } };
    const assembled = { pieces: ['[', spanOver(first, last), ']'], isValue: items.every(isValue) };
    return { head: CONS, parts: numbered(() => pair(first, list(items.slice(1)))), bound: assembled };
  }
  if (term.kind === 'number' || term.kind === 'boolean' || term.kind === 'string' || term.kind === 'unit')
    return shape(headOf(term));
  if (term.kind === 'negation' && term.operand.kind === 'number') return shape(-term.operand.value);
  if (term.kind === 'succ') {
    const { head } = shapeOfTerm(facts, term.operand);
    return shape(typeof head === 'bigint' ? head + 1n : undefined);
  }
  if (term.kind === 'construct')
    return shape(facts.entryAt(term.name)?.id, term.argument && numbered(later(term.argument)));
  if (term.kind === 'variant') return shape(`<${term.label.text}`, numbered(later(term.payload)));
  if (term.kind === 'list') return { ...list(term.items), bound };
  if (term.kind === 'binary' && term.operator === '::')
    return shape(
      CONS,
      numbered(() => pair(term.left, shapeOfTerm(facts, term.right))),
    );
  if (term.kind === 'tuple') return shape(FIELDS, numbered(...term.items.map(later)));
  if (term.kind !== 'record') return shape();
  return shape(FIELDS, new Map(term.fields.map(({ label, content }) => [label.text, later(content)])));
}

export const patternShape = (head: Head | undefined, ...parts: PatternShape[]): PatternShape => ({
  head,
  parts: numbered(...parts),
});

export const nameShape = (name: Name | undefined): PatternShape => ({ ...patternShape(undefined), name });

export function shapeOfPattern(facts: Facts, pattern: Pattern): PatternShape {
  const part = (inner: Pattern): PatternShape => shapeOfPattern(facts, inner);
  const cons = (first: PatternShape, rest: PatternShape): PatternShape =>
    patternShape(CONS, patternShape(FIELDS, first, rest));
  switch (pattern.kind) {
    case 'name':
      return nameShape(pattern.name);
    case 'number':
    case 'boolean':
    case 'string':
    case 'unit':
      return patternShape(headOf(pattern));
    case 'group':
    case 'annotated':
      return part(pattern.inner);
    case 'succ':
      return patternShape(SUCCESSOR, part(pattern.inner));
    case 'construct':
      return patternShape(
        facts.entryAt(pattern.name)?.id,
        ...(pattern.argument ? [part(pattern.argument)] : []),
      );
    case 'variant':
      return patternShape(`<${pattern.label.text}`, part(pattern.payload));
    case 'list':
      return pattern.items.map(part).reduceRight((rest, first) => cons(first, rest), patternShape(NIL));
    case 'cons':
      return cons(part(pattern.left), part(pattern.right));
    case 'tuple':
      return patternShape(FIELDS, ...pattern.items.map(part));
    case 'record':
      return {
        head: FIELDS,
        parts: new Map(pattern.fields.map(({ label, content }) => [label.text, part(content)])),
      };
  }
}
