// The text of a program, cut at each `;;`. An edit cuts again only as far as it must.
import type { Dialect } from '../syntax/dialect';
import { parseItem, type ParsedItem } from '../syntax/parse';
import { parseSegment, segmentEnd } from '../syntax/split';
import type { TextEdit } from '../text/edit';
import { indexAt } from '../text/span';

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

export class Segments {
  private constructor(
    readonly all: readonly Segment[],
    private readonly starts: readonly number[],
  ) {}

  static of(text: string): Segments {
    return new Segments([], []).edited({ span: { start: 0, end: 0 }, text }, text);
  }

  /** `text` is the whole text after the edit. */
  edited({ span, text: inserted }: TextEdit, text: string): Segments {
    const growth = inserted.length - (span.end - span.start);
    const first = indexAt(this.starts, span.start);
    const cuts = [this.starts[first] ?? 0];
    // Cutting may stop at an old cut past the edit: from there on, the text and so the cuts are the same.
    let firstKept = this.all.length;
    for (let end = cuts[0] as number; end < text.length;) {
      cuts.push((end = segmentEnd(text, end)));
      const old = indexAt(this.starts, end - growth);
      if (end - growth >= span.end && this.starts[old] === end - growth && end < text.length) {
        firstKept = old;
        break;
      }
    }
    const reusable = new Map<string, ParsedItem>();
    for (const segment of this.all.slice(first, firstKept))
      for (const item of segment.legacy) reusable.set(item.text, item);
    const starts = cuts.slice(0, -1);
    const fresh = starts.map((start, index) => new Segment(text.slice(start, cuts[index + 1]), reusable));
    return new Segments(
      this.all.slice(0, first).concat(fresh, this.all.slice(firstKept)),
      this.starts.slice(0, first).concat(
        starts,
        this.starts.slice(firstKept).map((start) => start + growth),
      ),
    );
  }
}
