// The reference interpreter's values: how they are matched, compared and shown.
import type { Operator, Pattern } from '../../../server/src/trusted/syntax/tree';
import { contentOf } from '../../../server/src/trusted/types/data';
import { expose, type Type, type TypeOf } from '../../../server/src/trusted/types/type';

export type Value = bigint | boolean | string | null | { kind: string; [part: string]: any };

export function as(kind: string, value: Value): any {
  if ((value as any)?.kind !== kind) throw new Error(`stuck: expected a ${kind}`);
  return value;
}

export function number(value: Value): bigint {
  if (typeof value !== 'bigint' && typeof value !== 'boolean') throw new Error('stuck: expected a number');
  return BigInt(value);
}

export function truth(value: Value): boolean {
  if (typeof value !== 'boolean') throw new Error('stuck: expected a boolean');
  return value;
}

export function fields(kind: string, labels: string[], values: Value[]): Value {
  const field = (label: string) => {
    if (!labels.includes(label)) throw new Error(`stuck: no field ${label}`);
    return values[labels.indexOf(label)];
  };
  return { kind, labels, field };
}

export const tuple = (values: Value[]) =>
  fields(
    'tuple',
    values.map((_, index) => `${index + 1}`),
    values,
  );

export const data = (name: string, payload?: Value): Value => ({ kind: 'data', name, payload });

export const list = (items: Value[], tail = data('Nil')): Value =>
  items.reduceRight((rest, item) => data('Cons', tuple([item, rest])), tail);

function elementsOf(value: Value): Value[] {
  const found: Value[] = [];
  for (let cell = as('data', value); cell.name === 'Cons'; cell = as('data', cell.payload.field('2')))
    found.push(cell.payload.field('1'));
  return found;
}

/** The names that a pattern binds, with their values. Nothing if it does not match. */
export function match(pattern: Pattern, value: any): [string, Value][] | undefined {
  const when = (holds: boolean) => (holds ? [] : undefined);
  const all = (pairs: [Pattern, Value][]) => {
    const found = pairs.map(([part, given]) => match(part, given));
    return found.includes(undefined) ? undefined : found.flatMap((names) => names!);
  };
  switch (pattern.kind) {
    case 'name':
      return [[pattern.name.text, value]];
    case 'number':
      return when(number(value) === pattern.value);
    case 'boolean':
    case 'string':
      return when(value === pattern.value);
    case 'unit':
      return when(value === null);
    case 'group':
    case 'annotated':
      return match(pattern.inner, value);
    case 'succ':
      return number(value) > 0n ? match(pattern.inner, number(value) - 1n) : undefined;
    case 'construct':
      if (as('data', value).name !== pattern.name.text) return undefined;
      return pattern.argument ? match(pattern.argument, value.payload) : [];
    case 'variant':
      return as('variant', value).label === pattern.label.text
        ? match(pattern.payload, value.payload)
        : undefined;
    case 'tuple':
      return all(pattern.items.map((item, index) => [item, value.field(`${index + 1}`)]));
    case 'record':
      return all(pattern.fields.map(({ label, content }) => [content, value.field(label.text)]));
    case 'list': {
      const elements = elementsOf(value);
      if (elements.length !== pattern.items.length) return undefined;
      return all(pattern.items.map((item, index) => [item, elements[index]]));
    }
    case 'cons':
      if (as('data', value).name !== 'Cons') return undefined;
      return all(
        [pattern.left, pattern.right].map((part, index) => [part, value.payload.field(`${index + 1}`)]),
      );
  }
}

export const constructorOf = (type: TypeOf<'data'>, name: string) =>
  [...type.data.members.keys()].find((id) => id.name === name);

/** As much of a value as its plain type shows. `order` arranges the labels of each record. */
function seenAt(value: any, shown: Type, order = (labels: string[]) => labels): Value {
  const type = expose(shown);
  switch (type.kind) {
    case 'nat':
      return number(value);
    case 'record':
    case 'tuple': {
      const labels = order(value.labels.filter((label) => type.fields.has(label)));
      const seen = labels.map((label) => seenAt(value.field(label), type.fields.get(label)!, order));
      return fields(type.kind, labels, seen);
    }
    case 'variant':
      return { ...value, payload: seenAt(value.payload, type.fields.get(value.label)!, order) };
    case 'data': {
      const content = contentOf(type, constructorOf(type, value.name)!);
      return data(value.name, content && seenAt(value.payload, content, order));
    }
    default:
      return value;
  }
}

export const inserted = (value: Value, type: Type) =>
  typeof value === 'string' ? value : show(seenAt(value, type));

/** Keeps the host's memory from a program that doubles a value in a loop. */
const LARGEST = 100_000;

export function operate(operator: Operator, left: Value, right: Value, type: Type): Value {
  if (operator === '==' || operator === '!=') {
    const [a, b] = [left, right].map((side) => show(seenAt(side, type, (labels) => labels.toSorted())));
    return (a === b) === (operator === '==');
  }
  if (operator === '++') {
    if (typeof left !== 'string') return list(elementsOf(left), as('data', right));
    if (typeof right !== 'string') throw new Error('stuck: expected a string');
    if (left.length > LARGEST) throw new RangeError();
    return left + right;
  }
  // The bytes of UTF-8 are in the order of code points.
  const [a, b] =
    typeof left === 'string'
      ? [BigInt(Buffer.compare(Buffer.from(left), Buffer.from(right as string))), 0n]
      : [number(left), number(right)];
  const size = b < 0n ? -b : b;
  const remainder = b === 0n ? a : ((a % size) + size) % size;
  return {
    '+': a + b,
    '-': a < b && type.kind !== 'int' ? 0n : a - b,
    '*': a * b,
    '/': b === 0n ? 0n : (a - remainder) / b,
    '%': remainder,
    '<': a < b,
    '<=': a <= b,
    '>': a > b,
    '>=': a >= b,
  }[operator];
}

const ESCAPES = { '\n': '\\n', '\t': '\\t', '\r': '\\r', '"': '\\"', '\\': '\\\\', '${': '\\${' };

export function show(value: Value): string {
  if (value === null) return '()';
  if (typeof value === 'string') return `"${value.replace(/[\n\t\r"\\]|\$\{/g, (found) => ESCAPES[found])}"`;
  if (typeof value !== 'object') return String(value);
  if (value.kind === 'variant') return `<${value.label} = ${show(value.payload)}>`;
  if (value.kind === 'tuple') return `(${value.labels.map((label) => show(value.field(label))).join(', ')})`;
  if (value.kind === 'record')
    return `{${value.labels.map((label) => `${label} = ${show(value.field(label))}`).join(', ')}}`;
  if (value.kind !== 'data') return `<${value.kind}>`;
  if (value.name === 'Nil' || value.name === 'Cons') return `[${elementsOf(value).map(show).join(', ')}]`;
  if (value.payload === undefined) return value.name;
  const content = show(value.payload);
  return `${value.name} ${/^(-|[A-Z]\w* )/.test(content) ? `(${content})` : content}`;
}
