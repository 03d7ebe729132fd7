// The generators' own idea of types. It shares no code with the checker, so that the two can disagree.

export interface Row {
  labels: string[];
  tail?: string;
}

export interface Computation {
  type: Type;
  row: Row;
  grade?: [lo: number, hi: number];
}

export type Type = { alias?: string } & (
  | { kind: 'nat' | 'int' | 'string' | 'bool' | 'unit' | 'empty' | 'Top' }
  | { kind: 'data'; name: DataName; content: Type }
  | { kind: 'variable'; name: string; bound: Type }
  | { kind: 'function'; parameter: Type; result: Computation }
  | { kind: 'handler'; input: Computation; output: Computation }
  | { kind: 'ref'; content: Type }
  | { kind: 'record' | 'tuple' | 'variant'; fields: [string, Type][] }
  | { kind: 'forall' | 'exists'; name: string; bound: Type; body: Type }
);

/** Each has one parameter. `Sink` holds a function from it, and the others hold values of it. */
export type DataName = 'List' | 'Option' | 'Tree' | 'Sink';

export type TypeOf<Kind> = Type & { kind: Kind };

export interface Operation {
  name: string;
  argument: Type;
  result: Type;
}

export const [NAT, INT, STRING, BOOL, UNIT, EMPTY, TOP] = (
  ['nat', 'int', 'string', 'bool', 'unit', 'empty', 'Top'] as const
).map((kind): Type => ({ kind }));

export const PREDECLARED: Operation[] = [
  { name: 'Print', argument: NAT, result: UNIT },
  { name: 'Read', argument: UNIT, result: NAT },
  { name: 'Throw', argument: NAT, result: EMPTY },
  { name: 'Op1', argument: UNIT, result: UNIT },
];

export const PURE: Row = { labels: [] };

export const arrow = (parameter: Type, type: Type, row = PURE): TypeOf<'function'> => ({
  kind: 'function',
  parameter,
  result: { type, row },
});

export const dataOf = (name: DataName, content: Type): TypeOf<'data'> => ({ kind: 'data', name, content });

export const tupleOf = (...items: Type[]): Type => ({
  kind: 'tuple',
  fields: items.map((item, index) => [`${index + 1}`, item]),
});

/** Each with its content. The first holds no other value of the type. */
export function constructorsOf(type: TypeOf<'data'>): [string, Type?][] {
  const { name, content } = type;
  if (name === 'Sink') return [['Sink', arrow(content, NAT)]];
  if (name === 'Option') return [['None'], ['Some', content]];
  return name === 'List'
    ? [['Nil'], ['Cons', tupleOf(content, type)]]
    : [['Leaf'], ['Node', tupleOf(type, content, type)]];
}

export const handlerType = (from: Type, to: Type, row: Row, handled: string[]): TypeOf<'handler'> => ({
  kind: 'handler',
  input: { type: from, row: plus(row, ...handled) },
  output: { type: to, row },
});

export const has = (row: Row, ...labels: string[]) => labels.every((label) => row.labels.includes(label));

export const plus = (row: Row, ...labels: string[]): Row => ({
  ...row,
  labels: [...new Set([...row.labels, ...labels])],
});

export const minus = (row: Row, ...labels: string[]): Row => ({
  ...row,
  labels: row.labels.filter((label) => !labels.includes(label)),
});

/** The closed row of those of `labels` that `row` has. */
export const only = (row: Row, ...labels: string[]): Row => ({
  labels: labels.filter((label) => has(row, label)),
});

export const isSubrow = (inner: Row, outer: Row) =>
  has(outer, ...inner.labels) && (!inner.tail || inner.tail === outer.tail);

const gradeOf = ({ row, grade }: Computation) =>
  grade ?? [
    row.tail || has(row, 'fail') || has(row, 'Throw') ? 0 : 1,
    row.tail || has(row, 'choose') ? Infinity : 1,
  ];

function isSubcomputation(sub: Computation, sup: Computation) {
  const [[lo, hi], [least, most]] = [gradeOf(sub), sup.grade ?? [0, Infinity]];
  return isSubtype(sub.type, sup.type) && isSubrow(sub.row, sup.row) && least <= lo && hi <= most;
}

/** Leaves out `bool <: nat`, which the generator uses only on purpose. */
export function isSubtype(sub: Type, sup: Type): boolean {
  if (sub === sup || sup.kind === 'Top' || sub.kind === 'empty') return true;
  if (sub.kind === 'variable')
    return (sup.kind === 'variable' && sub.name === sup.name) || isSubtype(sub.bound, sup);
  if (sub.kind !== sup.kind) return false;
  const other = sup as any;
  const fieldIn = (type: any, label: string) => type.fields.find(([name]) => name === label)?.[1];
  switch (sub.kind) {
    case 'function':
      return isSubtype(other.parameter, sub.parameter) && isSubcomputation(sub.result, other.result);
    case 'handler':
      return isSubcomputation(other.input, sub.input) && isSubcomputation(sub.output, other.output);
    case 'data':
      if (sub.name !== other.name) return false;
      return sub.name === 'Sink'
        ? isSubtype(other.content, sub.content)
        : isSubtype(sub.content, other.content);
    case 'ref':
      return isSame(sub.content, other.content);
    case 'record':
    case 'tuple':
      return other.fields.every(
        ([label, type]) => fieldIn(sub, label) && isSubtype(fieldIn(sub, label), type),
      );
    case 'variant':
      return sub.fields.every(([label, type]) => fieldIn(sup, label) && isSubtype(type, fieldIn(sup, label)));
    case 'forall':
    case 'exists':
      return isSame(sub.bound, other.bound) && isSubtype(sub.body, open(other, variableOf(sub)));
    default:
      return true;
  }
}

export const isSame = (a: Type, b: Type) => isSubtype(a, b) && isSubtype(b, a);

export const variableOf = ({ name, bound }: { name: string; bound: Type }): Type => ({
  kind: 'variable',
  name,
  bound,
});

function rebuild(
  type: Type,
  onVariable: (variable: TypeOf<'variable'>) => Type,
  onRow: (row: Row) => Row,
): Type {
  const part = (inner: Type) => rebuild(inner, onVariable, onRow);
  const computation = (old: Computation) => ({ ...old, type: part(old.type), row: onRow(old.row) });
  // Aliases are closed.
  if (type.alias) return type;
  switch (type.kind) {
    case 'variable':
      return onVariable(type);
    case 'function':
      return { ...type, parameter: part(type.parameter), result: computation(type.result) };
    case 'handler':
      return { ...type, input: computation(type.input), output: computation(type.output) };
    case 'ref':
    case 'data':
      return { ...type, content: part(type.content) };
    case 'record':
    case 'tuple':
    case 'variant':
      return { ...type, fields: type.fields.map(([label, field]) => [label, part(field)]) };
    case 'forall':
    case 'exists':
      return { ...type, bound: part(type.bound), body: part(type.body) };
    default:
      return type;
  }
}

export const open = ({ name, body }: { name: string; body: Type }, by: Type) =>
  rebuild(
    body,
    (variable) => (variable.name === name ? by : variable),
    (row) => row,
  );

export const instantiate = (type: Type, tail: string, by: Row) =>
  rebuild(
    type,
    (variable) => variable,
    (row) => (row.tail === tail ? plus(by, ...row.labels) : row),
  );

export function mentions(type: Type, test: (part: Type) => boolean): boolean {
  const { parameter, result, input, output, content, fields = [], bound, body } = type as any;
  const parts = [parameter, result?.type, input?.type, output?.type, content, bound, body];
  return (
    test(type) || [...parts, ...fields.map(([, field]) => field)].some((part) => part && mentions(part, test))
  );
}

export const holdsCode = (type: Type) =>
  mentions(
    type,
    (part) =>
      ['function', 'handler', 'exists', 'variable'].includes(part.kind) ||
      (part.kind === 'data' && part.name === 'Sink'),
  );

export const isPlain = (type: Type) =>
  !holdsCode(type) && !mentions(type, ({ kind }) => ['ref', 'forall', 'Top'].includes(kind));

export function showType(type: Type): string {
  if (type.alias) return type.alias;
  const fields = (all: [string, Type][]) =>
    all.map(([label, field]) => `${label} : ${showType(field)}`).join(', ');
  switch (type.kind) {
    case 'variable':
      return type.name;
    case 'function':
      return `${showOperand(type.parameter)} -> ${showComputation(type.result)}`;
    case 'handler':
      return [type.input, type.output]
        .map((side) => showOperand(side.type) + showRow(side.row))
        .join(' ->> ');
    case 'ref':
      return `Ref ${showAtom(type.content)}`;
    case 'data':
      return `${type.name} ${showAtom(type.content)}`;
    case 'record':
      return `{${fields(type.fields)}}`;
    case 'variant':
      return `<${fields(type.fields)}>`;
    case 'tuple':
      return `(${type.fields.map(([, field]) => showType(field)).join(', ')})`;
    case 'forall':
      return `forall ${showBinder(type)}. ${showType(type.body)}`;
    case 'exists':
      return `{exists ${showBinder(type)}, ${showType(type.body)}}`;
    default:
      return type.kind;
  }
}

const showAtom = (type: Type) =>
  type.kind === 'ref' || type.kind === 'data' || type.alias?.includes(' ')
    ? `(${showType(type)})`
    : showOperand(type);

export const showBinder = ({ name, bound }: { name: string; bound: Type }) =>
  bound.kind === 'Top' ? name : `${name} <: ${showOperand(bound)}`;

export const showOperand = (type: Type) =>
  !type.alias && ['function', 'handler', 'forall'].includes(type.kind)
    ? `(${showType(type)})`
    : showType(type);

function showRow({ labels, tail }: Row): string {
  const inside = [labels.join(', '), tail].filter((part) => part).join(' | ');
  return inside && `<${inside}>`;
}

export function showComputation({ type, row, grade }: Computation): string {
  if (!grade) return showRow(row) ? showOperand(type) + showRow(row) : showType(type);
  const [lo, hi] = grade;
  const range = lo === hi ? `${lo}` : `${lo}..${hi === Infinity ? '*' : hi}`;
  const implied = [...(lo === 0 ? ['fail'] : []), ...(hi > 1 ? ['choose'] : [])];
  const name = { '0': 'err', '1': 'ok', '0..1': 'errok' }[range] ?? range;
  return `${showOperand(type)}${showRow(minus(row, ...implied))} @ ${name}`;
}
