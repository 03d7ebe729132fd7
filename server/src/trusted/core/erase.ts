// Core terms without their types: what the machine runs, and what the laws speak of.
import { DefinitionId } from '../names/definition';
import { shapeOfCopy } from '../types/recursion';
import type { Bound, Constant, Core, CoreArm, CorePattern, Variable } from './term';

type Wrapper = 'cast' | 'open' | 'typeLambda' | 'typeApply';

/** What tells forms of one kind apart: a constant, a definition, an operator or a label. It is compared by `===`. */
export type Attribute = Constant | DefinitionId | string;

/** Every form has one shape here, so that comparing and substituting need no case for each. */
export interface Untyped {
  readonly kind: Exclude<Core['kind'], Wrapper>;
  readonly attributes: readonly Attribute[];
  /** Only for a `local`. */
  readonly variable?: Variable;
  readonly parts: readonly Part[];
  /** The typed term that it was erased from, within its casts. */
  readonly core: Core;
}

export interface Part {
  /** Outermost first, and in a pattern from left to right. */
  readonly binds: readonly Variable[];
  /** Only for an arm. */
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
const under = ({ variable, body }: Bound): Part => ({ binds: [variable], term: erase(body) });

export function erase(core: Core): Untyped {
  const untyped = (parts: readonly Part[], attributes: readonly Attribute[] = []): Untyped => ({
    kind: core.kind as Untyped['kind'],
    attributes,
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
      const clauses = core.clauses.map(({ variable, continuation, body }) => ({
        binds: [variable, continuation],
        term: erase(body),
      }));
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
      return untyped([free(core.scrutinee), ...core.arms.map(eraseArm)]);
    case 'try':
    case 'choose':
    case 'write':
      return untyped([free(core.left), free(core.right)]);
    case 'binary':
      return untyped([free(core.left), free(core.right)], [core.operator]);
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

function eraseArm({ pattern: root, body }: CoreArm): Part {
  const binds: Variable[] = [];
  function visit(pattern: CorePattern): UntypedPattern {
    switch (pattern.kind) {
      case 'variable':
        binds.push(pattern.variable);
        return { kind: pattern.kind, attributes: [], parts: [] };
      case 'variant':
        return { kind: pattern.kind, attributes: [pattern.label], parts: [visit(pattern.payload)] };
    }
  }
  return { pattern: visit(root), binds, term: erase(body) };
}
