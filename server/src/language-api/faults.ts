// What both front ends say when a whole file cannot be checked.
import { isStackOverflow, messageOf } from '../trusted/faults';
import { error, type Diagnostic } from '../trusted/text/diagnostic';

export { faultInDeclaration, isStackOverflow, messageOf } from '../trusted/faults';

/** In UTF-16 code units. */
export const MAX_FILE_LENGTH = 10_000_000;

const FILE_START = { start: 0, end: 0 };

export const FILE_TOO_LARGE: Diagnostic = error(
  'limit',
  FILE_START,
  'This file is too large to check: the limit is 10,000,000 characters.',
);

/** The diagnostic for an exception that escaped from a document. */
export function faultDiagnostic(thrown: unknown): Diagnostic {
  const message = messageOf(thrown);
  return isStackOverflow(thrown)
    ? error('limit', FILE_START, 'This file is nested too deeply to check.')
    : error('internal', FILE_START, `Gimel failed on this file, through a fault of its own: ${message}`);
}
