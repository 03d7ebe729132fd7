// A linked program, prepared for the machine: variables are positions, and every node has one layout.
import { definitionsOf, type Part, type Untyped, type UntypedPattern } from '../core/erase';
import type { Constant, Variable } from '../core/term';
import type { LinkedDeclaration, LinkedProgram, Origin } from '../modules/link';
import type { DefinitionId } from '../names/definition';
import type { Span } from '../text/span';
import type { Primitive } from '../types/primitives';
import type { Type } from '../types/type';
import type { Work } from '../work';
import { integer, type Cell, type Value } from './value';

export type Instruction = Untyped['kind'] | 'define' | 'loop' | 'destructure';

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
  /** Those that decide what it computes. */
  readonly types: readonly Type[];
  /** An operator, the labels of fields, or the texts of a string. */
  readonly labels: readonly string[];
  /** Its constructor, the operation that it performs, or those of its clauses. */
  readonly definitions: readonly DefinitionId[];
  /** Those of its arms. */
  readonly patterns: readonly UntypedPattern[];
  /** For a `local`, how many bindings out. */
  readonly index: number;
  readonly constant: Value;
  readonly cell: Cell | undefined;
  /** The names that each part binds, for the trace and the debugger. */
  readonly names: readonly (readonly string[])[];
  /** The machine's own code has none. */
  readonly place: Place | undefined;
}

/** How many operands each instruction has. An atom has none, and its value needs no step. */
// prettier-ignore
const OPERANDS: Readonly<Record<Instruction, number | 'all' | 'atom'>> = {
  local: 'atom', global: 'atom', constant: 'atom', lambda: 'atom', handler: 'atom',
  primitive: 'atom', construct: 'all', list: 'all', interpolation: 'all', pipe: 2, destructure: 1,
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
    definitions: details.definitions ?? NONE,
    types: details.types ?? NONE,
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
    const { kind, attributes, types } = term;
    const place = { origin, span: term.core.span };
    if (term.variable)
      return code(kind, NONE, place, { index: depth - 1 - (levels.get(term.variable) ?? 0) });
    if (kind === 'global') return code(kind, NONE, place, { cell: cells.get(attributes[0] as DefinitionId) });
    if (kind === 'constant') return code(kind, NONE, place, { constant: valueOf(attributes[0] as Constant) });
    if (kind === 'primitive')
      return code('constant', NONE, place, { constant: { kind, name: attributes[0] as Primitive } });
    const parts = term.parts.map((part, index) =>
      part.pattern && kind !== 'case'
        ? destructuring(part, kind === 'handler' && index > 0, depth)
        : under(part.binds, part.term, depth),
    );
    const labels = attributes.filter((attribute) => typeof attribute === 'string');
    if (kind === 'fix' && labels.length > 0) {
      const copy = code(labels[0] as 'record' | 'tuple', NONE, place, { labels: labels.slice(1) });
      return code(kind, [...parts, copy], place);
    }
    const isDirect = !stepwise && DIRECT.some((direct) => direct === kind);
    const height = isDirect ? 1 + Math.max(...parts.map((part) => part.height)) : Infinity;
    if (height <= TALLEST_DIRECT) return code(kind, parts, place, { labels, types, height });
    return code(kind, parts, place, {
      labels,
      types,
      definitions: definitionsOf(term),
      patterns: term.parts.flatMap(({ pattern }) => pattern ?? []),
      names: term.parts.map(({ binds, pattern }, index) =>
        pattern && kind !== 'case'
          ? ['_', ...namesOf(kind === 'handler' && index > 0 ? binds.slice(-1) : [])]
          : namesOf(binds),
      ),
    });
  }

  function under(binds: readonly Variable[], body: Untyped, depth: number): Code {
    binds.forEach((variable, index) => levels.set(variable, depth + index));
    return visit(body, depth + binds.length);
  }

  /** Only a `case` matches by itself. Any other form binds the whole value, which is then taken apart. */
  function destructuring({ binds, pattern, term }: Part, isClause: boolean, depth: number): Code {
    const [own, place] = [isClause ? binds.slice(0, -1) : binds, { origin, span: term.core.span }];
    if (isClause) levels.set(binds.at(-1) as Variable, depth + 1);
    const inner = depth + (isClause ? 2 : 1);
    if (own.length === 0) return visit(term, inner);
    const whole = code('local', NONE, place, { index: inner - 1 - depth });
    return code('destructure', [whole, under(own, term, inner)], place, {
      patterns: [pattern as UntypedPattern],
      names: [NONE, namesOf(own)],
    });
  }

  return visit(root, 0);
}

const namesOf = (variables: readonly Variable[]): string[] => variables.map(({ name }) => name);

const valueOf = (constant: Constant): Value => (typeof constant === 'bigint' ? integer(constant) : constant);
