export const messageOf = (thrown: unknown): string =>
  thrown instanceof Error ? thrown.message : String(thrown);

/** Engines disagree on what an exhausted stack throws: Firefox has `InternalError`, the rest `RangeError`. */
export const isStackOverflow = (thrown: unknown): boolean =>
  thrown instanceof Error && /call stack|too much recursion/i.test(thrown.message);

/** The message for an exception that escaped from the work on one declaration. */
export const faultInDeclaration = (thrown: unknown): string =>
  `Gimel could not check this, which is a fault in Gimel.\n${String(thrown)}`;

/** Ends a `switch` that gives no value, so that it too fails to compile when a case is missing. */
export function unreachable(unhandled: never): never {
  throw new Error(`there is no case for ${String((unhandled as { kind?: unknown }).kind)}`);
}
