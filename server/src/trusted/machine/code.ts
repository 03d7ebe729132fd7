// A linked program, prepared for the machine: variables are positions, and every node has one layout.
import { definitionsOf, type Untyped, type UntypedPattern } from '../core/erase';
import type { Constant, Variable } from '../core/term';
import type { LinkedDeclaration, LinkedProgram, Origin } from '../modules/link';
import type { DefinitionId } from '../names/definition';
import type { Span } from '../text/span';
import type { Work } from '../work';
import { natural, type Cell, type Value } from './value';

export type Instruction = Untyped['kind'] | 'define' | 'loop';

export interface Place {
  readonly origin: Origin;
  readonly span: Span;
}

export interface Code {
  readonly instruction: Instruction;
  readonly parts: readonly Code[];
  /** How many of the parts are evaluated, left to right, before the node is reduced. */
  readonly operands: number;
  /** How deep it is, if it can be evaluated at once, with no frame; else `Infinity`. */
  readonly height: number;
  /** An operator, or the labels of fields. */
  readonly labels: readonly string[];
  /** The one that it performs, or those of its clauses. */
  readonly operations: readonly DefinitionId[];
  /** Those of its arms. */
  readonly patterns: readonly UntypedPattern[];
  /** For a `local`, how many bindings out. */
  readonly index: number;
  readonly constant: Value;
  readonly cell: Cell | undefined;
  /** The names that each part binds, for the trace. */
  readonly names: readonly (readonly string[])[];
  /** The machine's own code has none. */
  readonly place: Place | undefined;
}

/** How many operands each instruction has. An atom has none, and its value needs no step. */
// prettier-ignore
const OPERANDS: Readonly<Record<Instruction, number | 'all' | 'atom'>> = {
  local: 'atom', global: 'atom', constant: 'atom', lambda: 'atom', handler: 'atom',
  hole: 0, fail: 0, try: 0, choose: 0, letRec: 0,
  perform: 1, handle: 1, let: 1, unpack: 1, if: 1, match: 1, case: 1, succ: 1, ref: 1, read: 1, fix: 1, variant: 1,
  project: 1, package: 1, define: 1,
  apply: 2, prec: 2, write: 2, binary: 2, loop: 3, record: 'all', tuple: 'all',
};

/** These too are evaluated at once, if their operands are. */
const DIRECT = ['succ', 'binary', 'project', 'read'] as const satisfies readonly Instruction[];

/** Bounds the JavaScript stack that direct evaluation may use. */
const TALLEST_DIRECT = 16;

const NONE: readonly never[] = [];

export function code(
  instruction: Instruction,
  parts: readonly Code[],
  place: Place | undefined,
  details: Partial<Code> = {},
): Code {
  const operands = OPERANDS[instruction];
  return {
    instruction,
    parts,
    operands: operands === 'all' ? parts.length : operands === 'atom' ? 0 : operands,
    height: details.height ?? (operands === 'atom' ? 0 : Infinity),
    labels: details.labels ?? NONE,
    operations: details.operations ?? NONE,
    patterns: details.patterns ?? NONE,
    index: details.index ?? 0,
    constant: details.constant ?? null,
    cell: details.cell,
    names: details.names ?? NONE,
    place,
  };
}

/** With `stepwise`, every reduction is a step of its own, for the trace. */
export function* load({ declarations, entry }: LinkedProgram, stepwise: boolean): Work<Code> {
  const cells = new Map(declarations.map(({ id }): [DefinitionId, Cell] => [id, { content: null }]));
  let program = compile(entry, cells, stepwise);
  for (const declaration of declarations.toReversed()) {
    const body = compile(declaration, cells, stepwise);
    program = code('define', [body, program], body.place, { cell: cells.get(declaration.id) });
    yield;
  }
  return program;
}

function compile(
  { term: root, origin }: LinkedDeclaration,
  cells: ReadonlyMap<DefinitionId, Cell>,
  stepwise: boolean,
): Code {
  const levels = new Map<Variable, number>();

  function visit(term: Untyped, depth: number): Code {
    const { kind, attributes } = term;
    const place = { origin, span: term.core.span };
    if (term.variable)
      return code(kind, NONE, place, { index: depth - 1 - (levels.get(term.variable) ?? 0) });
    if (kind === 'global') return code(kind, NONE, place, { cell: cells.get(attributes[0] as DefinitionId) });
    if (kind === 'constant') return code(kind, NONE, place, { constant: valueOf(attributes[0] as Constant) });
    const parts = term.parts.map(({ binds, term: part }) => {
      binds.forEach((variable, index) => levels.set(variable, depth + index));
      return visit(part, depth + binds.length);
    });
    const labels = attributes.filter((attribute) => typeof attribute === 'string');
    if (kind === 'fix' && labels.length > 0) {
      const copy = code(labels[0] as 'record' | 'tuple', NONE, place, { labels: labels.slice(1) });
      return code(kind, [...parts, copy], place);
    }
    const isDirect = !stepwise && DIRECT.some((direct) => direct === kind);
    const height = isDirect ? 1 + Math.max(...parts.map((part) => part.height)) : Infinity;
    if (height <= TALLEST_DIRECT) return code(kind, parts, place, { labels, height });
    return code(kind, parts, place, {
      labels,
      operations: definitionsOf(term),
      patterns: term.parts.flatMap(({ pattern }) => pattern ?? []),
      names: term.parts.map(({ binds }) => binds.map(({ name }) => name)),
    });
  }

  return visit(root, 0);
}

const valueOf = (constant: Constant): Value => (typeof constant === 'bigint' ? natural(constant) : constant);
