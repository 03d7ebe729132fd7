// Prints values as `trusted/machine/show.ts` does, and cuts them short at the same places.
import { LONGEST_RESULT, quoteUpTo } from '../../trusted/machine/strings';
import { exact } from './numbers';
import { fieldOf, membersOf, type Shape } from './shapes';
import { spend } from './stack';
import {
  Big,
  CONS_TAG,
  contentOf,
  elementsOf,
  Handler,
  NIL_TAG,
  Package,
  Ref,
  Variant,
  type Cell,
  type Fields,
  type List,
  type Value,
} from './values';

/** Text, or a value with the shape that says how much of it is seen. */
type Piece = string | readonly [Value, Shape | undefined];

/** Past `width` characters the rest is `…`. */
export function show(root: Value, width = LONGEST_RESULT, shape?: Shape): string {
  const pending: Piece[] = [[root, shape]];
  let text = '';
  while (pending.length > 0 && text.length <= width) {
    const piece = pending.pop() as Piece;
    const shown = typeof piece === 'string' ? piece : open(piece[0], piece[1], width);
    if (typeof shown === 'string') text += shown;
    else while (shown.length > 0) pending.push(shown.pop() as Piece);
  }
  spend(text.length);
  return pending.length > 0 ? `${text}…` : text;
}

/** What `${…}` inserts. */
export const interpolated = (value: Value, shape: Shape): string =>
  typeof value === 'string' ? value : show(value, Infinity, shape);

function open(value: Value, shape: Shape | undefined, width: number): string | Piece[] {
  if (value === null) return '()';
  if (typeof value === 'string') return quoteUpTo(value, width);
  if (typeof value === 'function') return '<fun>';
  if (typeof value === 'boolean' && shape?.kind !== 'nat') return String(value);
  if (typeof value !== 'object') return String(Number(value));
  if (value instanceof Big) return String(exact(value));
  if (value instanceof Handler) return '<handler>';
  if (value instanceof Ref) return '<ref>';
  if (value instanceof Package) return '<package>';
  if (value instanceof Variant)
    return [`<${value.label} = `, [value.payload, fieldOf(shape, value.label)], '>'];
  return '$' in value ? openCell(value as Cell, shape, width) : openFields(value, shape);
}

const isList = ({ $: tag }: Cell): boolean => tag === CONS_TAG || tag === NIL_TAG;

function openCell(cell: Cell, shape: Shape | undefined, width: number): Piece[] {
  if (isList(cell)) {
    const element = shape?.kind === 'list' ? shape.element : undefined;
    return enclosed('[]', elementsOf(cell as List, width), (item) => [[item, element]]);
  }
  const content = contentOf(cell);
  if (content === undefined) return [cell.$];
  const piece: Piece = [content, shape?.kind === 'declared' ? membersOf(shape).get(cell.$) : undefined];
  return needsParentheses(content) ? [`${cell.$} (`, piece, ')'] : [`${cell.$} `, piece];
}

function needsParentheses(value: Value): boolean {
  if (typeof value === 'number' || value instanceof Big) return Number(value) < 0;
  if (typeof value !== 'object' || value === null || !('$' in value)) return false;
  return ('$0' in value || '$1' in value) && !isList(value as Cell);
}

function openFields(fields: Fields, shape: Shape | undefined): Piece[] {
  const seen = Object.keys(fields).filter((key) => !shape || fieldOf(shape, key));
  const field = (key: string): Piece => [fields[key] as Value, fieldOf(shape, key)];
  return '$1' in fields
    ? enclosed('()', seen, (key) => [field(key)])
    : enclosed('{}', seen, (key) => [`${key} = `, field(key)]);
}

function enclosed<Entry>(
  brackets: string,
  entries: readonly Entry[],
  piecesOf: (entry: Entry) => Piece[],
): Piece[] {
  const pieces: Piece[] = [brackets.charAt(0)];
  for (const entry of entries) pieces.push(...(pieces.length > 1 ? [', '] : []), ...piecesOf(entry));
  pieces.push(brackets.charAt(1));
  return pieces;
}
