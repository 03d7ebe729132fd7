import { addSegment, GenMapping, setSourceContent, toEncodedMap } from '@jridgewell/gen-mapping';
import type { SourceText } from '../../text/source';
import type { Line } from './printer';

/** The file at a URI, or without one the file that is built. `url` is from the folder of the map. */
export type SourceOf = (uri: string | undefined) => { readonly url: string; readonly source: SourceText };

/** Each statement leads to the start of the term that it comes from. */
export function sourceMapOf(lines: readonly Line[], file: string, sourceOf: SourceOf): string {
  const map = new GenMapping({ file });
  const sources = new Map<string | undefined, ReturnType<SourceOf>>();
  lines.forEach(({ text, place }, index) => {
    // Without a segment of its own, a line would count as part of the one before it.
    if (!place) return addSegment(map, index, 0);
    const { uri, offset } = place.origin;
    if (!sources.has(uri)) sources.set(uri, sourceOf(uri));
    const { url, source } = sources.get(uri) as ReturnType<SourceOf>;
    const { line, character } = source.positionAt(offset + place.span.start);
    addSegment(map, index, text.search(/\S/), url, line, character);
  });
  for (const { url, source } of sources.values()) setSourceContent(map, url, source.text);
  return `${JSON.stringify(toEncodedMap(map))}\n`;
}
