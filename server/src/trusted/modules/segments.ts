// The text of a file, cut at each `;;`. An edit cuts again only as far as it must.
import type { Dialect } from '../syntax/dialect';
import { parseItem, type ParsedItem, type Recovery } from '../syntax/parse';
import { mayImport, parseSegment, segmentEnd } from '../syntax/split';
import { indexAt, type Span } from '../text/span';
import { NO_STARTS, replaced, replacedStarts } from './splice';

interface Parser {
  readonly dialect: Dialect;
  readonly recovery: Recovery;
}

export class Segment {
  private parsed: readonly ParsedItem[] | undefined;
  private readonly text: string;
  readonly mayImport: boolean;

  constructor(
    text: string,
    private readonly parser: Parser,
    /** Items from the text that this replaces. One whose text is unchanged is not parsed again. */
    private reusable: ReadonlyMap<string, ParsedItem> | undefined,
  ) {
    // A slice would keep its whole version of the file alive. This makes a copy.
    this.text = ` ${text}`.slice(1);
    this.mayImport = mayImport(text);
  }

  get isParsed(): boolean {
    return this.parsed !== undefined;
  }

  /** What a segment that replaces this one may reuse. */
  get legacy(): Iterable<ParsedItem> {
    return this.parsed ?? this.reusable?.values() ?? [];
  }

  /** Its items. Only the first call does any work. */
  parse(): readonly ParsedItem[] {
    const { dialect, recovery } = this.parser;
    const parse = (piece: string): ParsedItem =>
      this.reusable?.get(piece) ?? parseItem(piece, dialect, recovery);
    this.parsed ??= parseSegment(this.text, dialect, recovery, parse);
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

export class Segments {
  private constructor(
    private readonly parser: Parser,
    private readonly all: readonly Segment[] = [],
    private readonly starts: Int32Array = NO_STARTS,
    private readonly length = 0,
  ) {}

  static of(text: string, dialect: Dialect, recovery: Recovery): Segments {
    return new Segments({ dialect, recovery }).edited({ start: 0, end: 0 }, text);
  }

  get dialect(): Dialect {
    return this.parser.dialect;
  }

  /** The paths that the file imports, each once. It parses only the segments that may have one. */
  importPaths(): string[] {
    const items = this.all.filter(({ mayImport }) => mayImport).flatMap((segment) => segment.parse());
    const paths = items.flatMap(({ syntax }) =>
      syntax.kind === 'import' && syntax.path ? [syntax.path.text] : [],
    );
    return [...new Set(paths)];
  }

  /** `text` is the whole file after `span` has been replaced. */
  edited(span: Span, text: string): Segments {
    const growth = text.length - this.length;
    const first = indexAt(this.starts, span.start);
    const cuts: number[] = [];
    let end = this.starts[first] ?? 0;
    // Cutting may stop at an old cut past the edit: from there on, the text and so the cuts are the same.
    let firstKept = this.all.length;
    while (end < text.length) {
      cuts.push(end);
      end = segmentEnd(text, end, this.dialect);
      const old = indexAt(this.starts, end - growth);
      if (end - growth >= span.end && this.starts[old] === end - growth) {
        firstKept = old;
        break;
      }
    }
    const reusable = new Map<string, ParsedItem>();
    for (const segment of this.all.slice(first, firstKept))
      for (const item of segment.legacy) reusable.set(item.text, item);
    const fresh = cuts.map(
      (cut, index) => new Segment(text.slice(cut, cuts[index + 1] ?? end), this.parser, reusable),
    );
    return new Segments(
      this.parser,
      replaced(this.all, first, firstKept, fresh),
      replacedStarts(this.starts, first, firstKept, cuts, growth),
      text.length,
    );
  }

  since(earlier = new Segments(this.parser)): Difference {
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
