// Core terms without their types: what the machine runs, and what the laws speak of.
import { DefinitionId } from '../names/definition';
import { shapeOfCopy } from '../types/recursion';
import type { Type } from '../types/type';
import type { Bound, Constant, Core, CoreArm, CoreOf, CorePattern, Variable } from './term';

type Wrapper = 'cast' | 'open' | 'typeLambda' | 'typeApply';

/** What tells forms of one kind apart: a constant, a definition, an operator, a label or a piece of text. */
export type Attribute = Constant | DefinitionId;

/** Every form has one shape here, so that comparing and substituting need no case for each. */
export interface Untyped {
  readonly kind: Exclude<Core['kind'], Wrapper>;
  readonly attributes: readonly Attribute[];
  /** The plain types that decide what it computes. */
  readonly types: readonly Type[];
  /** Only for a `local`. */
  readonly variable?: Variable;
  readonly parts: readonly Part[];
  /** The typed term that it was erased from, within its casts. */
  readonly core: Core;
}

export interface Part {
  /** Outermost first, and in a pattern from left to right. */
  readonly binds: readonly Variable[];
  /** It binds the first of them. An arm always has one, and another binder unless it is a name. */
  readonly pattern?: UntypedPattern;
  readonly term: Untyped;
}

export interface UntypedPattern {
  readonly kind: CorePattern['kind'];
  readonly attributes: readonly Attribute[];
  readonly parts: readonly UntypedPattern[];
}

/** The global that a term is, or the operations that it performs or handles. */
export const definitionsOf = ({ attributes }: Untyped): DefinitionId[] =>
  attributes.filter((attribute) => attribute instanceof DefinitionId);

const free = (core: Core): Part => ({ binds: [], term: erase(core) });
const under = ({ variable, pattern, body }: Bound): Part =>
  pattern ? eraseArm({ pattern, body }, 'unless a name') : { binds: [variable], term: erase(body) };

export function erase(core: Core): Untyped {
  const untyped = (
    parts: readonly Part[],
    attributes: readonly Attribute[] = [],
    types: readonly Type[] = [],
  ): Untyped => ({
    kind: core.kind as Untyped['kind'],
    attributes,
    types,
    parts,
    core,
  });
  switch (core.kind) {
    case 'cast':
    case 'open':
    case 'typeLambda':
    case 'typeApply':
      return erase(core.inner);
    case 'local':
      return { ...untyped([]), variable: core.variable };
    case 'global':
      return untyped([], [core.id]);
    case 'constant':
      return untyped([], [core.value]);
    case 'primitive':
      return untyped([], [core.name]);
    case 'interpolation':
      return untyped(
        core.parts.map(({ term }) => free(term)),
        core.texts,
        core.parts.map(({ shownAs }) => shownAs),
      );
    case 'construct':
      return untyped(core.operand ? [free(core.operand)] : [], [core.id]);
    case 'list':
      return untyped(core.items.map(free));
    case 'pipe':
      return untyped([free(core.argument), free(core.callee)]);
    case 'hole':
    case 'fail':
      return untyped([]);
    case 'lambda':
      return untyped([under(core)]);
    case 'apply':
      return untyped([free(core.callee), free(core.argument)]);
    case 'perform':
      return untyped([free(core.operand)], [core.operation]);
    case 'handler': {
      const clauses = core.clauses.map((clause) => {
        const part = under(clause);
        return { ...part, binds: [...part.binds, clause.continuation] };
      });
      return untyped(
        [under(core.value), ...clauses],
        core.clauses.map(({ operation }) => operation),
      );
    }
    case 'handle':
      return untyped([free(core.handler), free(core.body)]);
    case 'let':
    case 'unpack':
      return untyped([free(core.bound), under(core)]);
    case 'letRec':
      return untyped([under({ variable: core.variable, body: core.bound }), under(core)]);
    case 'if':
      return untyped([core.condition, core.then, core.otherwise].map(free));
    case 'match':
      return untyped([free(core.scrutinee), free(core.zero), under(core.successor)]);
    case 'case':
      return untyped([free(core.scrutinee), ...core.arms.map((arm) => eraseArm(arm))]);
    case 'try':
    case 'choose':
    case 'write':
      return untyped([free(core.left), free(core.right)]);
    case 'binary':
      return untyped([free(core.left), free(core.right)], [core.operator], decidingTypes(core));
    case 'prec':
      return untyped([
        free(core.count),
        free(core.base),
        { binds: [core.accumulator, core.index], term: erase(core.step) },
      ]);
    case 'succ':
    case 'ref':
    case 'read':
    case 'package':
      return untyped([free(core.operand)]);
    case 'fix':
      return untyped([free(core.operand)], shapeOfCopy(core.type));
    case 'record':
    case 'tuple':
      return untyped(
        core.fields.map(([, field]) => free(field)),
        core.fields.map(([label]) => label),
      );
    case 'variant':
    case 'project':
      return untyped([free(core.operand)], [core.label]);
  }
}

/** Numbers and booleans are compared alike, and only subtraction differs between `nat` and `int`. */
export function decidingTypes({ operator, operands }: CoreOf<'binary'>): Type[] {
  if (operator === '-') return operands.kind === 'int' ? [operands] : [];
  const isNumeric = ['nat', 'int', 'bool', 'empty'].includes(operands.kind);
  return (operator === '==' || operator === '!=') && !isNumeric ? [operands] : [];
}

function eraseArm({ pattern, body }: CoreArm, keeps?: 'unless a name'): Part {
  const binds: Variable[] = [];
  const erased = erasePattern(pattern, binds);
  return { binds, pattern: keeps && erased.kind === 'variable' ? undefined : erased, term: erase(body) };
}

/** Adds its variables to `binds`. */
export function erasePattern(pattern: CorePattern, binds: Variable[] = []): UntypedPattern {
  const untyped = (attributes: readonly Attribute[], parts: readonly CorePattern[] = []): UntypedPattern => ({
    kind: pattern.kind,
    attributes,
    parts: parts.map((part) => erasePattern(part, binds)),
  });
  switch (pattern.kind) {
    case 'variable':
      binds.push(pattern.variable);
      return untyped([]);
    case 'constant':
      return untyped([pattern.value]);
    case 'succ':
      return untyped([], [pattern.payload]);
    case 'construct':
      return untyped([pattern.id], pattern.payload && [pattern.payload]);
    case 'variant':
      return untyped([pattern.label], [pattern.payload]);
    case 'record':
    case 'tuple':
      return untyped(
        pattern.fields.map(([label]) => label),
        pattern.fields.map(([, field]) => field),
      );
  }
}
