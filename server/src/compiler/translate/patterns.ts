// A pattern becomes tests on paths into a value, and then the paths of its variables.
import type { Part, UntypedPattern } from '../../trusted/core/erase';
import type { Constant, Variable } from '../../trusted/core/term';
import type { DefinitionId } from '../../trusted/names/definition';
import { constant, helper, js, member } from '../expressions';
import type { Expression } from '../ir';
import { comparison, monus } from './arithmetic';
import type { Context } from './context';
import { keyOf } from './layout';

export interface Match {
  /** Each may rely on those before it. */
  readonly tests: Expression[];
  readonly bindings: (readonly [Variable, Expression])[];
}

/** `whole` is cheap to evaluate again. */
export function match(context: Context, { pattern, binds }: Part, whole: Expression): Match {
  const { layout } = context;
  const found: Match = { tests: [], bindings: [] };
  const test = (condition: Expression): void => void found.tests.push(condition);
  const bind = (value: Expression): void =>
    void found.bindings.push([binds[found.bindings.length] as Variable, value]);

  /** The pattern stands inside `above` times `succ`. */
  function visit({ kind, attributes, parts }: UntypedPattern, value: Expression, above = 0): void {
    const [part] = parts as [UntypedPattern?];
    switch (kind) {
      case 'variable':
        if (above > 0) test(js`${value} >= ${constant(above)}`);
        return bind(above > 0 ? monus(value, constant(above), true) : value);
      case 'succ':
        return visit(part as UntypedPattern, value, above + 1);
      case 'constant': {
        const literal = attributes[0] as Constant;
        if (typeof literal === 'bigint')
          return test(comparison('==', 'int', value, context.constant(literal + BigInt(above))));
        if (literal !== null) test(js`${value} === ${constant(literal)}`);
        return;
      }
      case 'construct': {
        const id = attributes[0] as DefinitionId;
        if (!part) return test(js`${value} === ${layout.nullary(id)}`);
        test(layout.hasTag(value, id));
        if (!layout.isFlat(id)) return visit(part, member(value, '$0'));
        return visit(part, part.kind === 'tuple' ? value : helper('tupleIn', value));
      }
      case 'variant':
        test(js`${member(value, 'label')} === ${constant(attributes[0] as string)}`);
        return visit(part as UntypedPattern, member(value, 'payload'));
      case 'record':
      case 'tuple':
        parts.forEach((field, index) => visit(field, member(value, keyOf(attributes[index] as string))));
    }
  }

  if (pattern) visit(pattern, whole);
  else bind(whole);
  return found;
}
