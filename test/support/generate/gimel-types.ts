// Random Gimel types, all of which have a term in the place that asks for them.
import { inRow, type Place } from './scope';
import * as types from './types';
import {
  arrow,
  BOOL,
  has,
  INT,
  NAT,
  plus,
  STRING,
  TOP,
  UNIT,
  type Computation,
  type Row,
  type Type,
} from './types';

export const BUILT_IN = ['fail', 'choose', 'div', 'alloc', 'read', 'write'];

export const baseType = ({ random }: Place) => random.pick([NAT, NAT, NAT, NAT, INT, STRING, BOOL, UNIT]);

export function someData(place: Place, depth: number) {
  const declared = place.hasLibrary ? (['Tree', 'Sink'] as const) : [];
  return types.dataOf(place.random.pick(['List', 'List', 'Option', ...declared]), someType(place, depth));
}

export function somePlain(place: Place, depth = 2): Type {
  const type = someType(place, depth);
  return types.isPlain(type) ? type : somePlain(place, depth);
}

/** Mostly a part of the place's row, so that a function with it can be called there. */
export function someRow({ random, row, operations }: Place): Row {
  if (random.chance(0.1))
    return { labels: random.some([...operations.map(({ name }) => name), ...BUILT_IN]) };
  if (random.chance(0.3)) return row;
  return {
    labels: random.some(row.labels, random.pick([0, 0.3, 0.7])),
    tail: random.chance(0.5) ? row.tail : undefined,
  };
}

// prettier-ignore
const GRADES: [number, number][] = [[1, 1], [0, 0], [0, 1], [0, 1], [2, 2], [0, 3], [1, 2], [1, Infinity], [0, Infinity]];

export function someComputation(place: Place, depth: number, row = someRow(place)): Computation {
  if (!place.random.chance(0.25)) return { type: someType(inRow(place, row), depth), row };
  const grade = place.random.pick(GRADES);
  const graded = plus(
    types.minus({ labels: row.labels }, 'Throw', 'fail', 'choose'),
    ...(grade[0] === 0 ? ['fail'] : []),
    ...(grade[1] > 1 ? ['choose'] : []),
  );
  return { type: someType(inRow(place, graded), depth), row: graded, grade };
}

export function someFunction(place: Place, depth: number): Type {
  const parameter = someType(inRow(place, plus(place.row, 'alloc')), depth);
  return { kind: 'function', parameter, result: someComputation(place, depth) };
}

export function someHandler(place: Place, to: Type, row: Row) {
  const { random, operations } = place;
  const handled = [random.pick(operations), ...random.some(operations, 0.2)].map(({ name }) => name);
  return types.handlerType(random.chance(0.6) ? to : baseType(place), to, row, handled);
}

export function someFields(place: Place, kind: 'record' | 'tuple' | 'variant', depth: number): Type {
  const { random } = place;
  const labels =
    kind === 'tuple'
      ? ['1', '2', ...random.some(['3'], 0.2)]
      : random.shuffled(['a', 'b', 'x']).slice(random.below(3));
  return { kind, fields: labels.map((label) => [label, someType(place, depth)]) };
}

function someBinder(place: Place) {
  const bound = place.random.pick<Type>([TOP, NAT, { kind: 'record', fields: [['a', NAT]] }]);
  return { name: place.random.unique('X'), bound };
}

export function somePolymorphic(place: Place, depth: number): Type {
  const binder = someBinder(place);
  const variable = types.variableOf(binder);
  const inner: Place = { ...place, witnesses: [...place.witnesses, [variable, '']] };
  const result = someComputation(inner, depth);
  if (place.random.chance(0.5)) result.type = variable;
  return { kind: 'forall', ...binder, body: { kind: 'function', parameter: variable, result } };
}

export function somePackage(place: Place): Type {
  const binder = someBinder(place);
  const hidden = types.variableOf(binder);
  const fields: [string, Type][] = [
    ['new', hidden],
    ['step', arrow(hidden, hidden, someRow(place))],
    ['get', arrow(hidden, baseType(place), someRow(place))],
  ];
  return { kind: 'exists', ...binder, body: { kind: 'record', fields } };
}

export function someType(place: Place, depth = 2): Type {
  const { random, row, witnesses, aliases } = place;
  const deep = depth > 0 ? 1 : 0;
  const closed = inRow(place, { labels: row.labels });
  return random.first<Type>([
    [20, () => baseType(place)],
    [6, () => witnesses.length > 0 && random.pick(witnesses)[0]],
    [2, () => random.pick(aliases.filter((alias) => canMake(place, alias)))],
    [deep * 7, () => someData(place, depth - 1)],
    [deep * 7, () => someFunction(place, depth - 1)],
    [deep * 6, () => someFields(place, random.pick(['record', 'tuple', 'variant']), depth - 1)],
    [deep * 6, () => has(row, 'alloc') && { kind: 'ref', content: someType(closed, depth - 1) }],
    [deep, () => someHandler(place, baseType(place), someRow(place))],
    [deep, () => somePolymorphic(place, depth - 1)],
    [deep, () => somePackage(place)],
    [deep, () => random.chance(0.3) && TOP],
  ])!;
}

/** A type below `type`, for which the place still has a term. */
export function someSubtype(place: Place, type: Type): Type {
  const { random } = place;
  if (type.kind === 'Top') return someType({ ...inRow(place, types.PURE), witnesses: [] }, 1);
  if (type.kind === 'record' && !type.fields.some(([label]) => label === 'more'))
    return { kind: 'record', fields: random.shuffled([...type.fields, ['more', baseType(place)]]) };
  if (type.kind === 'data' && type.name !== 'Sink')
    return types.dataOf(type.name, someSubtype(place, type.content));
  if (type.kind === 'variant') return { kind: 'variant', fields: [random.pick(type.fields)] };
  if (type.kind === 'function' && !type.result.grade) {
    const { row } = type.result;
    const labels = row.labels.filter((label) => label === 'alloc' || random.chance(0.5));
    return arrow(type.parameter, type.result.type, { ...row, labels });
  }
  return type;
}

/** Whether the place has a term of this type. Only references are ever lacking. */
export function canMake(place: Place, type: Type): boolean {
  switch (type.kind) {
    case 'ref':
      return (
        (has(place.row, 'alloc') && canMake(place, type.content)) ||
        place.variables.some((variable) => !variable.forAll && types.isSame(variable.type, type))
      );
    case 'data':
      return canMake(place, type.content);
    case 'function':
      return canMake(inRow(place, type.result.row), type.result.type);
    case 'handler':
      return canMake(inRow(place, type.output.row), type.output.type);
    case 'record':
    case 'tuple':
    case 'variant':
      return type.fields.every(([, field]) => canMake(place, field));
    case 'forall':
    case 'exists':
      return canMake(place, type.body);
    default:
      return type.kind !== 'empty';
  }
}
