// Core terms without their types: what the machine runs, and what the laws speak of.
import { shapeOfCopy } from '../types/recursion';
import type { Bound, Core, Variable } from './term';

type Wrapper = 'cast' | 'open' | 'typeLambda' | 'typeApply';

/** Every form has one shape here, so that comparing and substituting need no case for each. */
export interface Plain {
  readonly kind: Exclude<Core['kind'], Wrapper>;
  /** What tells terms of one kind apart: a constant, a global's or operation's name, an operator, labels. */
  readonly labels: readonly string[];
  /** Only for a `local`. */
  readonly variable?: Variable;
  readonly parts: readonly Part[];
  /** The typed term that it was erased from, within its casts. */
  readonly core: Core;
}

export interface Part {
  /** Outermost first. */
  readonly binds: readonly Variable[];
  readonly term: Plain;
}

const free = (core: Core): Part => ({ binds: [], term: erase(core) });
const under = ({ variable, body }: Bound): Part => ({ binds: [variable], term: erase(body) });

export function erase(core: Core): Plain {
  const plain = (parts: readonly Part[], labels: readonly string[] = []): Plain => ({
    kind: core.kind as Plain['kind'],
    labels,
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
      return { ...plain([]), variable: core.variable };
    case 'global':
      return plain([], [core.name]);
    case 'constant':
      return plain([], [String(core.value)]);
    case 'hole':
    case 'fail':
      return plain([]);
    case 'lambda':
      return plain([under(core)]);
    case 'apply':
      return plain([free(core.callee), free(core.argument)]);
    case 'perform':
      return plain([free(core.operand)], [core.operation]);
    case 'handler': {
      const clauses = core.clauses.map(({ variable, continuation, body }) => ({
        binds: [variable, continuation],
        term: erase(body),
      }));
      return plain(
        [under(core.value), ...clauses],
        core.clauses.map(({ operation }) => operation),
      );
    }
    case 'handle':
      return plain([free(core.handler), free(core.body)]);
    case 'let':
    case 'unpack':
      return plain([free(core.bound), under(core)]);
    case 'letRec':
      return plain([under({ variable: core.variable, body: core.bound }), under(core)]);
    case 'if':
      return plain([core.condition, core.then, core.otherwise].map(free));
    case 'match':
      return plain([free(core.scrutinee), free(core.zero), under(core.successor)]);
    case 'case':
      return plain([free(core.scrutinee), ...[...core.arms.values()].map(under)], [...core.arms.keys()]);
    case 'try':
    case 'choose':
    case 'write':
      return plain([free(core.left), free(core.right)]);
    case 'binary':
      return plain([free(core.left), free(core.right)], [core.operator]);
    case 'prec':
      return plain([
        free(core.count),
        free(core.base),
        { binds: [core.accumulator, core.index], term: erase(core.step) },
      ]);
    case 'succ':
    case 'ref':
    case 'read':
    case 'package':
      return plain([free(core.operand)]);
    case 'fix':
      return plain([free(core.operand)], shapeOfCopy(core.type));
    case 'record':
    case 'tuple':
      return plain(
        core.fields.map(([, field]) => free(field)),
        core.fields.map(([label]) => label),
      );
    case 'variant':
    case 'project':
      return plain([free(core.operand)], [core.label]);
  }
}
