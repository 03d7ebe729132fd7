// What a run does with strings. Compiled programs carry a copy of it.
import { ESCAPES } from '../syntax/strings';

/** A value of type `Top` can hold far more than its type says: sharing lets it double at each step. */
export const LONGEST_RESULT = 10_000_000;

const LETTERS = new Map([...ESCAPES].map(([letter, character]) => [character, letter]));

/** A string as a literal. */
export const quoteString = (text: string): string =>
  `"${text.replace(/["\\\p{Cc}]|\$(?=\{)/gu, (character) => `\\${LETTERS.get(character) ?? `u{${character.charCodeAt(0).toString(16).toUpperCase()}}`}`)}"`;

export const quoteUpTo = (text: string, width: number): string =>
  text.length > width ? `${quoteString(text.slice(0, width)).slice(0, -1)}…"` : quoteString(text);

/** By code point. JavaScript's own order is by UTF-16 unit, which differs above U+FFFF. */
export function compareStrings(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

export function countCodePoints(text: string): number {
  let count = 0;
  for (const _ of text) count++;
  return count;
}
