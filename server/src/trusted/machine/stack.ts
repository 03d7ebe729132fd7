// Building and moving pieces of the machine's stack. Nothing here changes a piece that exists.
import type { Delimiter, Frame, Search, ValueOf } from './value';

export function delimit(
  handler: ValueOf<'handler'> | undefined,
  search: Search | undefined,
  frames: Frame | undefined,
  outer: Delimiter | undefined,
): Delimiter {
  const depth = (outer?.depth ?? 0) + (frames?.depth ?? 0) + (search?.size ?? 0) + 1;
  return { handler, search, frames, outer, depth };
}

/** Puts copies of delimiters, listed innermost first, on top of `base`. */
export function reinstall(crossed: readonly Delimiter[], base: Delimiter): Delimiter {
  let top = base;
  for (let index = crossed.length - 1; index >= 0; index--) {
    const { handler, search, frames } = crossed[index] as Delimiter;
    top = delimit(handler, search, frames, top);
  }
  return top;
}

/** The innermost `try`, or the top level, and the handlers inside it. */
export function nearestSearch(top: Delimiter): { owner: Delimiter; search: Search; crossed: Delimiter[] } {
  const crossed: Delimiter[] = [];
  let owner = top;
  for (; !owner.search; owner = owner.outer as Delimiter) crossed.push(owner);
  return { owner, search: owner.search, crossed };
}

export const withSearch = ({ frames, outer }: Delimiter, search: Search): Delimiter =>
  delimit(undefined, search, frames, outer);
