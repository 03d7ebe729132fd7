// What both front ends say when a whole file cannot be checked.
import { error, type Diagnostic } from '../trusted/text/diagnostic';

/** In UTF-16 code units. */
export const MAX_FILE_LENGTH = 10_000_000;

const FILE_START = { start: 0, end: 0 };

export const FILE_TOO_LARGE: Diagnostic = error(
  'limit',
  FILE_START,
  'This file is too large to check: the limit is 10,000,000 characters.',
);

export const messageOf = (thrown: unknown): string =>
  thrown instanceof Error ? thrown.message : String(thrown);

/** Engines disagree on what an exhausted stack throws: Firefox has `InternalError`, the rest `RangeError`. */
export const isStackOverflow = (thrown: unknown): boolean =>
  thrown instanceof Error && /call stack|too much recursion/i.test(thrown.message);

/** The message for an exception that escaped from the work on one declaration. */
export const faultInDeclaration = (thrown: unknown): string =>
  `Gimel could not check this, which is a fault in Gimel.\n${String(thrown)}`;

/** The diagnostic for an exception that escaped from a document. */
export function faultDiagnostic(thrown: unknown): Diagnostic {
  const message = messageOf(thrown);
  return isStackOverflow(thrown)
    ? error('limit', FILE_START, 'This file is nested too deeply to check.')
    : error('internal', FILE_START, `Gimel failed on this file, through a fault of its own: ${message}`);
}
