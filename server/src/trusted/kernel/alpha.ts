import type { Untyped, UntypedPattern } from '../core/erase';
import type { Variable } from '../core/term';
import { isPlain, isRow, type Argument } from '../types/type';

/** Whether two terms are the same up to bound names. A free variable equals only itself. */
export function same(left: Untyped, right: Untyped): boolean {
  const levels = [new Map<Variable, number | undefined>(), new Map<Variable, number | undefined>()] as const;
  const identify = (side: 0 | 1, { variable }: Untyped): unknown =>
    variable && (levels[side].get(variable) ?? variable);

  function visit(a: Untyped, b: Untyped, depth: number): boolean {
    if (!sameHead(a, b) || !sameTypes(a.types, b.types) || identify(0, a) !== identify(1, b)) return false;
    return a.parts.every(({ binds, pattern, term }, index) => {
      const other = b.parts[index];
      if (other?.binds.length !== binds.length || !samePattern(pattern, other.pattern)) return false;
      const assign = (level: (position: number) => number | undefined): void => {
        binds.forEach((variable, position) => levels[0].set(variable, level(position)));
        other.binds.forEach((variable, position) => levels[1].set(variable, level(position)));
      };
      assign((position) => depth + position);
      const holds = visit(term, other.term, depth + binds.length);
      assign(() => undefined);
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

export const substitute = (term: Untyped, variable: Variable, value: Untyped): Untyped =>
  replace(term, (subterm) => (subterm.variable === variable ? value : undefined));

export const mentions = (term: Untyped, variable: Variable): boolean =>
  term.variable === variable || term.parts.some((part) => mentions(part.term, variable));
