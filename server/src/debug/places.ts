// From the machine's code to lines of files, and back.
import type { Debuggee } from '../language-api/run';
import { libraryPathOf } from '../project/library';
import type { Sites } from '../run/sites';
import type { Code } from '../trusted/machine/code';
import type { Origin } from '../trusted/modules/link';
import { shift, type Span } from '../trusted/text/span';

export interface FilePlace {
  /** The file that runs has none. */
  readonly uri: string | undefined;
  readonly span: Span;
}

export function placeOf({ place }: Code): FilePlace | undefined {
  if (!place) return undefined;
  const { origin, span } = place;
  // An inline handler starts where the handled term ends, which may be lines above its `with`.
  let { start } = span;
  while (start < span.end && /\s/.test(origin.text.charAt(start))) start++;
  return { uri: origin.uri, span: shift({ start, end: span.end }, origin.offset) };
}

/** An item's text starts with the rest of the line on which the one before it ends. */
const startOf = ({ offset, text }: Origin): number =>
  offset + (/^(?:[ \t]*--.*)?\s*/.exec(text)?.[0].length ?? 0);

/** Stepping passes through the standard library. */
export const isOwnCode = ({ place }: Code): boolean =>
  place !== undefined && libraryPathOf(place.origin.module.uri) === undefined;

/** The statements on the first line, from `line` on, that has any. A declaration that `main` does not need has none. */
export function statementsFrom(
  { sources }: Debuggee,
  sites: Sites,
  uri: string | undefined,
  line: number,
): { line: number; codes: Code[] } | undefined {
  const source = sources.get(uri);
  if (!source) return undefined;
  const start = source.offsetAt({ line, character: 0 });
  let found: { line: number; codes: Code[] } | undefined;
  for (const [code, { isStatement }] of sites.all) {
    const origin = code.place?.origin;
    const place = isStatement && origin?.uri === uri ? placeOf(code) : undefined;
    if (!place || !origin || place.span.start < start) continue;
    const own = source.positionAt(place.span.start).line;
    if (source.positionAt(startOf(origin)).line > line || (found && own > found.line)) continue;
    if (found?.line === own) found.codes.push(code);
    else found = { line: own, codes: [code] };
  }
  return found;
}
