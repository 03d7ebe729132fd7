// Joins and meets. They only propose a type: the caller then fits both branches to it.
import { effectiveGrade, isWritable } from '../trusted/types/effect';
import { hull, narrow } from '../trusted/types/grade';
import type { Row } from '../trusted/types/row';
import { open } from '../trusted/types/substitute';
import { Subtyping } from '../trusted/types/subtype';
import {
  EMPTY,
  HOLE,
  isRow,
  make,
  TOP,
  variableType,
  type Argument,
  type Computation,
  type Type,
  type TypeOf,
} from '../trusted/types/type';
import type { Context } from './context';

type Direction = 'join' | 'meet';

const opposite = (direction: Direction): Direction => (direction === 'join' ? 'meet' : 'join');

const isBelow = (lower: Type, upper: Type): boolean =>
  lower.kind === 'variable' &&
  ((upper.kind === 'variable' && lower.variable === upper.variable) || isBelow(lower.variable.bound, upper));

export function join(context: Context, a: Type, b: Type, direction: Direction = 'join'): Type {
  const [absorbing, neutral] = direction === 'join' ? [TOP, EMPTY] : [EMPTY, TOP];
  const { unknowns, numerals } = context;
  if (a !== b && (unknowns.of(a) || unknowns.of(b))) return unknowns.joining([a, b], direction);
  if (
    numerals.has(b) &&
    (a.kind === 'nat' || (a.kind === 'int' && numerals.isOpen(b))) &&
    !(numerals.isInteger(b) && a.kind === 'nat')
  )
    return a;
  if (
    numerals.has(a) &&
    (b.kind === 'nat' || (b.kind === 'int' && (numerals.isOpen(a) || numerals.isInteger(a))))
  )
    return b;
  if (numerals.isInteger(a) && numerals.isInteger(b)) return a;
  if (b === HOLE && a.kind === 'empty') return b;
  if (a === b || a.kind === 'unknown' || b.kind === neutral.kind) return a;
  if (b.kind === 'unknown' || a.kind === neutral.kind) return b;
  const ordered = (lower: Type, upper: Type): Type => (direction === 'join' ? upper : lower);
  if (isBelow(a, b) || (a.kind === 'bool' && b.kind === 'nat')) return ordered(a, b);
  if (isBelow(b, a) || (b.kind === 'bool' && a.kind === 'nat')) return ordered(b, a);
  if (direction === 'join' && a.kind === 'variable') return join(context, a.variable.bound, b);
  if (direction === 'join' && b.kind === 'variable') return join(context, a, b.variable.bound);
  if (a.alias && a.alias.name === b.alias?.name && relates(context, a, b, true)) return a;
  const joined = a.kind === b.kind ? joinAlike(context, a, b, direction) : undefined;
  if (joined) return joined;
  if (relates(context, a, b)) return ordered(a, b);
  return relates(context, b, a) ? ordered(b, a) : absorbing;
}

function relates(context: Context, sub: Type, sup: Type, exact = false): boolean {
  // These trials are no part of the derivation.
  const { full, builtInLabels, solver } = context;
  const rules = {
    full,
    builtInLabels,
    forgivesUnknown: true,
    includeRow: solver.include.bind(solver),
    widest: solver.widest.bind(solver),
  };
  return !solver.tentatively(() => new Subtyping(rules).relate(sub, sup, exact));
}

function joinAlike(context: Context, a: Type, b: Type, direction: Direction): Type | undefined {
  switch (a.kind) {
    case 'function': {
      const other = b as typeof a;
      const parameter = join(context, a.parameter, other.parameter, opposite(direction));
      const result = joinComputations(context, a.result, other.result, direction);
      return result && make({ kind: 'function', parameter, result });
    }
    case 'handler': {
      const other = b as typeof a;
      const input = joinComputations(context, a.input, other.input, opposite(direction));
      const output = joinComputations(context, a.output, other.output, direction);
      return input && output && make({ kind: 'handler', input, output });
    }
    case 'record':
    case 'tuple':
    case 'variant':
      return joinFields(context, a, b as typeof a, direction);
    case 'forall':
    case 'exists': {
      const other = b as typeof a;
      if (!relates(context, a.variable.bound, other.variable.bound, true)) return undefined;
      const variable = { ...a.variable };
      const body = join(
        context,
        open(a, variableType(variable)),
        open(other, variableType(variable)),
        direction,
      );
      return make({ kind: a.kind, variable, body });
    }
    case 'data':
      return b.kind === 'data' && a.data === b.data ? joinArguments(context, a, b, direction) : undefined;
    case 'nat':
    case 'int':
    case 'string':
    case 'bool':
    case 'unit':
    case 'empty':
    case 'top':
    case 'unknown':
    case 'opaque':
    case 'variable':
    case 'ref':
      return undefined;
  }
}

/** There is none if a parameter has only `Top` in common, which is as much a mistake inside data as outside it. */
function joinArguments(
  context: Context,
  a: TypeOf<'data'>,
  b: TypeOf<'data'>,
  direction: Direction,
): Type | undefined {
  const joined: Argument[] = [];
  for (const [index, left] of a.arguments.entries()) {
    const [right, { polarity }] = [b.arguments[index] as Argument, a.data.varianceOf(index)];
    const way = polarity === 'negative' ? opposite(direction) : direction;
    if (polarity === 'invariant') {
      if (!isRow(left) && !relates(context, left, right as Type, true)) return undefined;
      joined.push(left);
    } else if (isRow(left)) {
      const row =
        way === 'join'
          ? context.solver.union(left, right as Row)
          : context.solver.intersection(left, right as Row);
      if ('kind' in row) return undefined;
      joined.push(row);
    } else {
      const type = join(context, left, right as Type, way);
      if (type.kind === 'top' && left.kind !== 'top' && (right as Type).kind !== 'top') return undefined;
      joined.push(type);
    }
  }
  return joined.every((argument, index) => argument === a.arguments[index])
    ? a
    : make({ kind: 'data', data: a.data, arguments: joined });
}

function joinFields(
  context: Context,
  a: TypeOf<'record' | 'tuple' | 'variant'>,
  b: TypeOf<'record' | 'tuple' | 'variant'>,
  direction: Direction,
): Type {
  const keepsAll = (a.kind === 'variant') === (direction === 'join');
  const fields = new Map<string, Type>();
  for (const label of new Set([...a.fields.keys(), ...b.fields.keys()])) {
    const [left, right] = [a.fields.get(label), b.fields.get(label)];
    const field = left && right ? join(context, left, right, direction) : keepsAll && (left ?? right);
    if (field) fields.set(label, field);
  }
  if (a.kind === 'variant' && fields.size === 0) return EMPTY;
  // Keep a name that the program gave to the result.
  const same = [a, b].find(
    (side) =>
      side.fields.size === fields.size &&
      [...fields].every(([label, field]) => side.fields.get(label) === field),
  );
  return same ?? make({ kind: a.kind, fields });
}

function joinComputations(
  context: Context,
  a: Computation,
  b: Computation,
  direction: Direction,
): Computation | undefined {
  const type = join(context, a.type, b.type, direction);
  const row =
    direction === 'join' ? context.solver.union(a.row, b.row) : context.solver.intersection(a.row, b.row);
  if ('kind' in row) return undefined;
  if (direction === 'meet') {
    const disjoint = a.grade.hi < b.grade.lo || b.grade.hi < a.grade.lo;
    if (disjoint) return undefined;
    const grade = effectiveGrade({ row, grade: narrow(a.grade, b.grade) }, context);
    return { type, row, grade, written: (a.written || b.written) && isWritable({ row, grade }) };
  }
  const written = a.written && b.written;
  const grade = written
    ? hull(a.grade, b.grade)
    : hull(effectiveGrade(a, context), effectiveGrade(b, context));
  return { type, row, grade, written };
}
