import type { Untyped, UntypedPattern } from '../core/erase';
import type { Variable } from '../core/term';
import { isPlain, isRow, type Argument } from '../types/type';

/** Whether two terms are the same up to bound names. A free variable equals only itself. */
export function same(left: Untyped, right: Untyped): boolean {
  const levels = [new Map<Variable, number | undefined>(), new Map<Variable, number | undefined>()] as const;
  const identify = (side: 0 | 1, { variable }: Untyped): unknown =>
    variable && (levels[side].get(variable) ?? variable);
  /** Gives the levels that it hides. A law may copy a term into itself, and so bind one variable twice. */
  const enter = (side: 0 | 1, binds: readonly Variable[], depth: number): (number | undefined)[] =>
    binds.map((variable, position) => {
      const hidden = levels[side].get(variable);
      levels[side].set(variable, depth + position);
      return hidden;
    });

  function visit(a: Untyped, b: Untyped, depth: number): boolean {
    if (!sameHead(a, b) || !sameTypes(a.types, b.types) || identify(0, a) !== identify(1, b)) return false;
    return a.parts.every(({ binds, pattern, term }, index) => {
      const other = b.parts[index];
      if (other?.binds.length !== binds.length || !samePattern(pattern, other.pattern)) return false;
      const hidden = [enter(0, binds, depth), enter(1, other.binds, depth)] as const;
      const holds = visit(term, other.term, depth + binds.length);
      binds.forEach((variable, position) => levels[0].set(variable, hidden[0][position]));
      other.binds.forEach((variable, position) => levels[1].set(variable, hidden[1][position]));
      return holds;
    });
  }

  return visit(left, right, 0);
}

const sameHead = (a: Untyped | UntypedPattern, b: Untyped | UntypedPattern): boolean =>
  a.kind === b.kind &&
  a.parts.length === b.parts.length &&
  a.attributes.length === b.attributes.length &&
  a.attributes.every((attribute, index) => attribute === b.attributes[index]);

const sameTypes = (a: readonly Argument[], b: readonly (Argument | undefined)[]): boolean =>
  a.length === b.length && a.every((type, index) => samePlainType(type, b[index]));

/** No row of a plain type decides anything. */
function samePlainType(a: Argument, b: Argument | undefined): boolean {
  if (!b || isRow(a) || isRow(b)) return !!b && isRow(a) && isRow(b);
  if (a.kind === 'data') return b.kind === 'data' && a.data === b.data && sameTypes(a.arguments, b.arguments);
  if (!('fields' in a) || !('fields' in b)) return a.kind === b.kind && isPlain(a);
  const inOrder = [...a.fields.keys()].map((label) => b.fields.get(label));
  return a.kind === b.kind && a.fields.size === b.fields.size && sameTypes([...a.fields.values()], inOrder);
}

export const samePattern = (a: UntypedPattern | undefined, b: UntypedPattern | undefined): boolean =>
  a && b ? sameHead(a, b) && a.parts.every((part, index) => samePattern(part, b.parts[index])) : a === b;

/** Replaces the outermost subterms for which `by` has an answer. Variables are objects, so none is captured. */
export function replace(term: Untyped, by: (subterm: Untyped) => Untyped | undefined): Untyped {
  return (
    by(term) ?? {
      ...term,
      parts: term.parts.map((part) => ({ ...part, term: replace(part.term, by) })),
    }
  );
}

export function substitute(term: Untyped, variable: Variable, value: Untyped): Untyped {
  if (term.variable === variable) return value;
  const parts = term.parts.map((part) =>
    part.binds.includes(variable) ? part : { ...part, term: substitute(part.term, variable, value) },
  );
  return { ...term, parts };
}

export const mentions = (term: Untyped, variable: Variable): boolean =>
  term.variable === variable ||
  term.parts.some((part) => !part.binds.includes(variable) && mentions(part.term, variable));

export const isClosed = ({ variable, parts }: Untyped, bound: readonly Variable[] = []): boolean =>
  variable ? bound.includes(variable) : parts.every(({ binds, term }) => isClosed(term, bound.concat(binds)));
