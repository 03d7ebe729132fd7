// The text of a program, cut at each `;;`. An edit cuts again only as far as it must.
import type { Dialect } from '../trusted/syntax/dialect';
import { parseItem, type ParsedItem } from '../syntax/parse';
import { parseSegment, segmentEnd } from '../syntax/split';
import type { TextEdit } from '../trusted/text/edit';
import type { SourceText } from '../text/source';
import { indexAt } from '../trusted/text/span';
import { NO_STARTS, replaced, replacedStarts } from './splice';

export class Segment {
  private parsed: readonly ParsedItem[] | undefined;
  readonly text: string;

  constructor(
    text: string,
    /** Items from the text that this replaces. One whose text is unchanged is not parsed again. */
    private reusable: ReadonlyMap<string, ParsedItem> | undefined,
  ) {
    // A slice would keep its whole version of the file alive. This makes a copy.
    this.text = ` ${text}`.slice(1);
  }

  get isParsed(): boolean {
    return this.parsed !== undefined;
  }

  /** What a segment that replaces this one may reuse. */
  get legacy(): Iterable<ParsedItem> {
    return this.parsed ?? this.reusable?.values() ?? [];
  }

  items(dialect: Dialect): readonly ParsedItem[] {
    this.parsed ??= parseSegment(
      this.text,
      dialect,
      (piece) => this.reusable?.get(piece) ?? parseItem(piece, dialect),
    );
    this.reusable = undefined;
    return this.parsed;
  }
}

/** How two versions differ: `fresh` has replaced what stood from `start` to `oldEnd`. */
export interface Difference {
  readonly fresh: readonly Segment[];
  readonly start: number;
  readonly oldEnd: number;
  readonly growth: number;
}

/** How much text is read at first to find the next cut. It doubles until there is one. */
const FIRST_WINDOW = 512;

export class Segments {
  private constructor(
    private readonly all: readonly Segment[],
    private readonly starts: Int32Array,
    private readonly length: number,
  ) {}

  static of(source: SourceText): Segments {
    return new Segments([], NO_STARTS, 0).edited({ span: { start: 0, end: 0 }, text: source.text }, source);
  }

  /** `source` is the text after the edit. */
  edited({ span }: TextEdit, source: SourceText): Segments {
    const growth = source.length - this.length;
    const first = indexAt(this.starts, span.start);
    const texts: string[] = [];
    const cuts: number[] = [];
    // Cutting may stop at an old cut past the edit: from there on, the text and so the cuts are the same.
    let firstKept = this.all.length;
    for (let end = this.starts[first] ?? 0; end < source.length;) {
      const text = segmentAt(source, end);
      texts.push(text);
      cuts.push(end);
      end += text.length;
      const old = indexAt(this.starts, end - growth);
      if (end - growth >= span.end && this.starts[old] === end - growth) {
        firstKept = old;
        break;
      }
    }
    const reusable = new Map<string, ParsedItem>();
    for (const segment of this.all.slice(first, firstKept))
      for (const item of segment.legacy) reusable.set(item.text, item);
    const fresh = texts.map((text) => new Segment(text, reusable));
    return new Segments(
      replaced(this.all, first, firstKept, fresh),
      replacedStarts(this.starts, first, firstKept, cuts, growth),
      source.length,
    );
  }

  since(earlier = new Segments([], NO_STARTS, 0)): Difference {
    const [now, then] = [this.all, earlier.all];
    let [leading, end, oldEnd] = [0, now.length, then.length];
    while (leading < end && now[leading] === then[leading]) leading++;
    for (; end > leading && oldEnd > leading && now[end - 1] === then[oldEnd - 1]; end--) oldEnd--;
    return {
      fresh: now.slice(leading, end),
      start: this.starts[leading] ?? this.length,
      oldEnd: earlier.starts[oldEnd] ?? earlier.length,
      growth: this.length - earlier.length,
    };
  }
}

function segmentAt(source: SourceText, start: number): string {
  for (let size = FIRST_WINDOW; ; size *= 2) {
    const window = source.slice({ start, end: start + size });
    const end = segmentEnd(window, 0);
    if (end < size) return window.slice(0, end);
  }
}
