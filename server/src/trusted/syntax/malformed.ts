import type { Span } from '../text/span';

/** Text that the grammar lets through, so that the complaint can be more exact than Ohm's. */
export class Malformed extends Error {
  constructor(
    readonly span: Span,
    message: string,
  ) {
    super(message);
  }
}
