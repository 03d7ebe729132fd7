import type { Plain } from '../core/erase';
import type { Variable } from '../core/term';

/** Whether two terms are the same up to bound names. A free variable equals only itself. */
export function same(left: Plain, right: Plain): boolean {
  const levels = [new Map<Variable, number | undefined>(), new Map<Variable, number | undefined>()] as const;
  const identify = (side: 0 | 1, { variable }: Plain): unknown =>
    variable && (levels[side].get(variable) ?? variable);

  function visit(a: Plain, b: Plain, depth: number): boolean {
    if (a.kind !== b.kind || a.labels.join() !== b.labels.join() || a.parts.length !== b.parts.length)
      return false;
    if (identify(0, a) !== identify(1, b)) return false;
    return a.parts.every(({ binds, term }, index) => {
      const other = b.parts[index];
      if (other?.binds.length !== binds.length) return false;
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

/** Replaces the outermost subterms for which `by` has an answer. Variables are objects, so none is captured. */
export function replace(term: Plain, by: (subterm: Plain) => Plain | undefined): Plain {
  return (
    by(term) ?? {
      ...term,
      parts: term.parts.map(({ binds, term: part }) => ({ binds, term: replace(part, by) })),
    }
  );
}

export const substitute = (term: Plain, variable: Variable, value: Plain): Plain =>
  replace(term, (subterm) => (subterm.variable === variable ? value : undefined));

export const mentions = (term: Plain, variable: Variable): boolean =>
  term.variable === variable || term.parts.some((part) => mentions(part.term, variable));
