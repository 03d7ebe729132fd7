// The kernel's rules for constants, operators and patterns, which need no context.
import type { Constant, Core, CorePattern, Variable } from '../core/term';
import { unreachable } from '../faults';
import type { DefinitionId } from '../names/definition';
import { demand } from '../refusal';
import type { Operator } from '../syntax/tree';
import { contentOf, elementOf } from '../types/data';
import * as types from '../types/type';
import type { Type, TypeOf } from '../types/type';
import { demandArguments } from './lacking';

/** A term's type as one of the given kinds, or `undefined` if it is `empty`, which has no values to take apart. */
export function eliminated<Kind extends Type['kind']>(
  term: Pick<Core, 'type'>,
  ...kinds: Kind[]
): TypeOf<Kind> | undefined {
  const type = types.expose(term.type);
  if (type.kind === 'empty') return undefined;
  demand(kinds.includes(type.kind as Kind), `expected a ${kinds.join(' or ')}`);
  return type as TypeOf<Kind>;
}

/** A numeral is an `int` if it is negative, or if that is `wanted`. */
export function typeOfConstant(value: Constant, wanted: Type): Type {
  if (typeof value === 'bigint') return value < 0n || wanted.kind === 'int' ? types.INT : types.NAT;
  return value === null ? types.UNIT : typeof value === 'boolean' ? types.BOOL : types.STRING;
}

/** What an operator gives for two operands of one type. */
export function resultOf(operator: Operator, operands: Type): Type {
  const isNumber = operands.kind === 'nat' || operands.kind === 'int';
  const given = (holds: boolean, result: Type): Type => {
    demand(holds, `${operator} does not take operands of this type`);
    return result;
  };
  switch (operator) {
    case '+':
    case '-':
    case '*':
    case '/':
    case '%':
      return given(isNumber, operands);
    case '<':
    case '<=':
    case '>':
    case '>=':
      return given(isNumber || operands.kind === 'string', types.BOOL);
    case '==':
    case '!=':
      return given(types.isPlain(operands), types.BOOL);
    case '++':
      return given(
        operands.kind === 'string' || operands.kind === 'empty' || elementOf(operands) !== undefined,
        operands,
      );
  }
}

export function contentIn(type: TypeOf<'data'>, constructor: DefinitionId): Type | undefined {
  demand(type.data.members.has(constructor), `${constructor.name} is not a constructor of its type`);
  demandArguments(type.data, type.arguments);
  return contentOf(type, constructor);
}

/** The types of a pattern's variables for a value of type `matched`, and whether matching has `div`. */
export function typePattern(
  root: CorePattern,
  matched: Type,
): { variables: [Variable, Type][]; opensKnot: boolean } {
  const variables: [Variable, Type][] = [];
  let opensKnot = false;
  function visit(pattern: CorePattern, type: Type): void {
    switch (pattern.kind) {
      case 'variable':
        return void variables.push([pattern.variable, type]);
      case 'constant': {
        const { kind } = typeOfConstant(pattern.value, types.expose(type));
        return void eliminated({ type }, kind, kind === 'nat' ? 'bool' : kind);
      }
      case 'succ':
        return visit(pattern.payload, eliminated({ type }, 'nat', 'bool') ? types.NAT : types.EMPTY);
      case 'construct': {
        const data = eliminated({ type }, 'data');
        const content = data && contentIn(data, pattern.id);
        demand(!data || !content === !pattern.payload, 'a constructor is given the wrong number of patterns');
        opensKnot ||= data?.data.isKnot(pattern.id) ?? false;
        return pattern.payload && visit(pattern.payload, content ?? types.EMPTY);
      }
      case 'variant':
        return visit(
          pattern.payload,
          eliminated({ type }, 'variant')?.fields.get(pattern.label) ?? types.EMPTY,
        );
      case 'record':
      case 'tuple': {
        const whole = eliminated({ type }, pattern.kind);
        demand(new Map(pattern.fields).size === pattern.fields.length, 'a label appears twice');
        for (const [label, part] of pattern.fields) {
          const field = whole ? whole.fields.get(label) : types.EMPTY;
          demand(field, 'a field is missing');
          visit(part, field);
        }
        return;
      }
      default:
        unreachable(pattern);
    }
  }
  visit(root, matched);
  return { variables, opensKnot };
}
