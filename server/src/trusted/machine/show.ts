import { CONS, NIL } from '../names/definition';
import { contentOf, elementOf } from '../types/data';
import type { Type } from '../types/type';
import { elementsOf } from './lists';
import { LONGEST_RESULT, quoteUpTo } from './strings';
import type { Compound, Value } from './value';

export { quoteString } from './strings';

/** A value, and the plain type that says how much of it is seen. */
interface Seen {
  readonly value: Value;
  readonly type: Type | undefined;
}

/** Prints a value, whatever its depth. Past `width` characters the rest is `…`. */
export function showValue(root: Value, width = LONGEST_RESULT, as?: Type): string {
  let text = '';
  const pending: (Seen | string)[] = [{ value: root, type: as }];
  for (let next; (next = pending.pop()) !== undefined;) {
    if (text.length > width) return `${text}…`;
    if (typeof next === 'string') {
      text += next;
      continue;
    }
    const { value, type } = next;
    if (value === null) text += '()';
    else if (typeof value === 'string') text += quoteUpTo(value, width);
    else if (typeof value !== 'object')
      text += String(type?.kind === 'nat' && typeof value === 'boolean' ? Number(value) : value);
    else for (const piece of piecesOf(value, type, width).reverse()) pending.push(piece);
  }
  return text;
}

const listed = (
  open: string,
  entries: readonly (readonly (Seen | string)[])[],
  close: string,
): (Seen | string)[] => [
  open,
  ...entries.flatMap((entry, index) => (index > 0 ? [', ', ...entry] : entry)),
  close,
];

const isList = ({ constructor }: Compound & { kind: 'data' }): boolean =>
  constructor === CONS || constructor === NIL;

function needsParentheses(value: Value): boolean {
  if (typeof value === 'number' || typeof value === 'bigint') return value < 0;
  return typeof value === 'object' && value?.kind === 'data' && value.payload !== undefined && !isList(value);
}

function piecesOf(value: Compound, type: Type | undefined, width: number): (Seen | string)[] {
  const fields = type && 'fields' in type ? type.fields : undefined;
  switch (value.kind) {
    case 'variant':
      return [`<${value.label} = `, { value: value.payload, type: fields?.get(value.label) }, '>'];
    case 'record':
    case 'tuple': {
      const entries = value.labels.flatMap((label, index) => {
        const field = { value: value.fields[index] ?? null, type: fields?.get(label) };
        return fields && !field.type ? [] : [value.kind === 'record' ? [`${label} = `, field] : [field]];
      });
      return value.kind === 'record' ? listed('{', entries, '}') : listed('(', entries, ')');
    }
    case 'data': {
      if (isList(value)) {
        const element = type && elementOf(type);
        return listed(
          '[',
          elementsOf(value, width).map((part) => [{ value: part, type: element }]),
          ']',
        );
      }
      const { constructor, payload } = value;
      if (payload === undefined) return [constructor.name];
      const content = {
        value: payload,
        type: type?.kind === 'data' ? contentOf(type, constructor) : undefined,
      };
      return needsParentheses(payload)
        ? [`${constructor.name} (`, content, ')']
        : [`${constructor.name} `, content];
    }
    case 'closure':
    case 'continuation':
    case 'delayed':
    case 'primitive':
      return ['<fun>'];
    case 'handler':
    case 'ref':
    case 'package':
      return [`<${value.kind}>`];
  }
}

/** A string with values between its texts: another string as it is, and anything else as results are printed. */
export const interpolate = (
  texts: readonly string[],
  values: readonly Value[],
  types: readonly Type[],
): string =>
  values.reduce<string>(
    (text, value, index) =>
      text +
      (typeof value === 'string' ? value : showValue(value, Infinity, types[index])) +
      texts[index + 1],
    texts[0] ?? '',
  );
