// Erased terms, prepared for the machine: variables are positions, and every node has one layout.
import type { Plain } from '../core/erase';
import type { Variable } from '../core/term';
import { shift, type Span } from '../text/span';
import { natural, type Cell, type Value } from './value';

export type Operation = Plain['kind'] | 'define' | 'loop';

export interface Code {
  readonly operation: Operation;
  readonly parts: readonly Code[];
  /** How many of the parts are evaluated, left to right, before the node is reduced. */
  readonly operands: number;
  /** How deep it is, if it can be evaluated at once, with no frame; else `Infinity`. */
  readonly height: number;
  readonly labels: readonly string[];
  /** For a `local`, how many bindings out. */
  readonly index: number;
  readonly constant: Value;
  readonly cell: Cell | undefined;
  /** The names that the parts bind, for the trace. */
  readonly names: readonly string[];
  /** In the whole file. */
  readonly span: Span;
}

// prettier-ignore
const OPERANDS: Partial<Record<Operation, number>> = {
  apply: 2, perform: 1, handle: 1, let: 1, unpack: 1, if: 1, match: 1, case: 1, prec: 2, succ: 1, ref: 1, read: 1,
  fix: 1, write: 2, binary: 2, variant: 1, project: 1, package: 1, define: 1, loop: 3,
};

const ATOMS: ReadonlySet<Operation> = new Set(['local', 'global', 'constant', 'lambda', 'handler']);
const TOTAL: ReadonlySet<Operation> = new Set(['succ', 'binary', 'project', 'read']);

/** Bounds the JavaScript stack that direct evaluation may use. */
const TALLEST_DIRECT = 16;

export function code(
  operation: Operation,
  parts: readonly Code[],
  span: Span,
  details: Partial<Code> = {},
): Code {
  return {
    operation,
    parts,
    operands: OPERANDS[operation] ?? (operation === 'record' || operation === 'tuple' ? parts.length : 0),
    height: details.height ?? (ATOMS.has(operation) ? 0 : Infinity),
    labels: details.labels ?? [],
    index: details.index ?? 0,
    constant: details.constant ?? null,
    cell: details.cell,
    names: details.names ?? [],
    span,
  };
}

export interface Surroundings {
  /** Where the declaration starts in the file. */
  readonly offset: number;
  /** Every reduction is to be a step of its own, for the trace. */
  readonly stepwise: boolean;
  cellOf(global: string): Cell;
}

export function compile(root: Plain, { offset, stepwise, cellOf }: Surroundings): Code {
  const levels = new Map<Variable, number>();

  function visit(term: Plain, depth: number): Code {
    const { kind, core, labels } = term;
    const span = shift(core.span, offset);
    if (term.variable) return code(kind, [], span, { index: depth - 1 - (levels.get(term.variable) ?? 0) });
    if (core.kind === 'global') return code(kind, [], span, { cell: cellOf(core.name) });
    if (core.kind === 'constant') {
      return code(kind, [], span, {
        constant: typeof core.value === 'bigint' ? natural(core.value) : core.value,
      });
    }
    const parts = term.parts.map(({ binds, term: part }) => {
      binds.forEach((variable, index) => levels.set(variable, depth + index));
      return visit(part, depth + binds.length);
    });
    const names = term.parts.flatMap(({ binds }) => binds.map(({ name }) => name));
    if (kind === 'fix' && labels.length > 0) {
      const copy = code(labels[0] as 'record' | 'tuple', [], span, { labels: labels.slice(1) });
      return code(kind, [...parts, copy], span);
    }
    const height =
      TOTAL.has(kind) && !stepwise ? 1 + Math.max(...parts.map((part) => part.height)) : Infinity;
    return code(kind, parts, span, height <= TALLEST_DIRECT ? { labels, height } : { labels, names });
  }

  return visit(root, 0);
}
