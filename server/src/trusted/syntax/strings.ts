// String literals: where one ends, its pieces around the code in it, and what its escapes mean.
import type { Span } from '../text/span';
import { Malformed } from './malformed';
import type { Token } from './token';

export interface ScannedString {
  /** After its closing quote, or at the end of its line if it has none. */
  readonly end: number;
  /** Its text with the delimiters, and that of the strings in its code, in order. An unclosed one has none. */
  readonly pieces: readonly Span[] | undefined;
}

const IN_TEXT = /\\[^\r\n]|\$\{|["\r\n]/g;
const IN_CODE = /["{}\r\n]/g;

/** `start` is at the opening quote. */
export function scanString(source: string, start: number): ScannedString {
  const pieces: Span[] = [];
  /** For each `${` that is open, how many further braces are. */
  const braces: number[] = [];
  let pieceStart: number | undefined = start;
  for (let offset = start + 1; ;) {
    const stops: RegExp = pieceStart === undefined ? IN_CODE : IN_TEXT;
    stops.lastIndex = offset;
    const found: RegExpExecArray | null = stops.exec(source);
    if (!found || found[0] === '\r' || found[0] === '\n')
      return { end: found?.index ?? source.length, pieces: undefined };
    offset = stops.lastIndex;
    if (pieceStart === undefined) {
      if (found[0] !== '"') braces.push((braces.pop() as number) + (found[0] === '{' ? 1 : -1));
      if (found[0] === '"' || braces.at(-1) === -1) pieceStart = found.index;
      if (braces.at(-1) === -1) braces.pop();
    } else if (!found[0].startsWith('\\')) {
      pieces.push({ start: pieceStart, end: offset });
      pieceStart = undefined;
      if (found[0] === '${') braces.push(0);
      else if (braces.length === 0) return { end: offset, pieces };
    }
  }
}

export const ESCAPES: ReadonlyMap<string, string> = new Map([
  ['n', '\n'],
  ['t', '\t'],
  ['r', '\r'],
  ['"', '"'],
  ['\\', '\\'],
  ['$', '$'],
]);

/** The characters of one piece of a string. */
export function textOfPiece({ text, start }: Token): string {
  const written = text.slice(1, text.endsWith('"') ? -1 : -2);
  return written.replace(
    /\\(?:u\{([0-9a-fA-F]+)\}|(.))/gsu,
    (escape, hex?: string, letter = '', offset = 0) => {
      const code = hex === undefined ? undefined : parseInt(hex, 16);
      const isCharacter = code !== undefined && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
      const meant = isCharacter ? String.fromCodePoint(code) : ESCAPES.get(letter as string);
      if (meant !== undefined) return meant;
      const from = start + 1 + (offset as number);
      throw new Malformed(
        { start: from, end: from + escape.length },
        hex === undefined
          ? 'This is not an escape.\nThe escapes are `\\n`, `\\t`, `\\r`, `\\"`, `\\\\`, `\\$` and `\\u{1F600}`.'
          : 'This is not the number of a character.\nA code point is at most 10FFFF, and not from D800 to DFFF.',
      );
    },
  );
}
