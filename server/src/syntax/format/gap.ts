// What stands between two tokens. A `Gap` is all that the formatter reads of the old layout, and
// printing one gives a text with the same `Gap`: that is why formatting twice changes nothing more.
import { textAt, type Span } from '../../trusted/text/span';
import { breakParent, hardline, indent, join, lineSuffix, type Doc } from './doc';

interface Line {
  readonly comments: string[];
  readonly followsBlank: boolean;
}

export interface Gap {
  /** The comments that end the line of the token before. */
  readonly trailing: readonly string[];
  /** The lines that hold only comments. */
  readonly lines: readonly Line[];
  /** The block comments on the line of the token after. They move with it. */
  readonly leading: readonly string[];
  readonly endsInBlank: boolean;
}

export interface GapStyle {
  /** It parts two declarations, steps, arms or fields, so a blank line in it is kept. */
  readonly keepsBlank?: boolean;
  /** The token after it ends a block, so its comments are indented with that block. */
  readonly closes?: boolean;
}

const LINE_END = /\r\n?|\n/;
const PLAIN: Gap = { trailing: [], lines: [], leading: [], endsInBlank: false };

/** The start and the end of the file count as line ends. */
export function readGap(
  text: string,
  span: Span,
  comments: readonly Span[],
  edges: { readonly startsFile: boolean; readonly endsFile: boolean },
): Gap {
  if (comments.length === 0 && span.end - span.start < 2) return PLAIN;
  const lines: Line[] = [{ comments: [], followsBlank: false }];
  let offset = span.start;
  for (const comment of [...comments, undefined]) {
    const lineEnds = text.slice(offset, comment?.start ?? span.end).split(LINE_END).length - 1;
    const isAtEdge = (edges.startsFile && offset === span.start) || (edges.endsFile && !comment);
    if (lineEnds > 0 || isAtEdge) lines.push({ comments: [], followsBlank: lineEnds > 1 && !isAtEdge });
    if (!comment) break;
    lines.at(-1)?.comments.push(textAt(text, comment));
    offset = comment.end;
  }
  const last = lines.pop() as Line;
  const trailing = lines.shift()?.comments ?? [];
  return { trailing, lines, leading: last.comments, endsInBlank: last.followsBlank };
}

/** Whether a comment in it needs a line end, whatever the layout. */
export const breaksLine = (gap: Gap): boolean => gap.trailing.length > 0 || gap.lines.length > 0;

/** What is printed for a token or comment. Only its width matters, since edits replace only spaces. */
export const standIn = (written: string): string => (written.split(LINE_END).at(-1) as string).trim();

export const printComments = (comments: readonly string[]): Doc =>
  join(
    ' ',
    comments.map((comment) => (LINE_END.test(comment) ? [standIn(comment), breakParent] : standIn(comment))),
  );

/** A gap that ends a line, up to the start of the next token's line. */
export function printBrokenGap(gap: Gap, { keepsBlank = false, closes = false }: GapStyle): Doc {
  const newLine = (followsBlank: boolean, index: number): Doc =>
    followsBlank && (keepsBlank || index > 0) ? [hardline, hardline] : hardline;
  const lines = gap.lines.map((line, index) => [
    newLine(line.followsBlank, index),
    printComments(line.comments),
  ]);
  return [
    // As a suffix it takes no room, so a long comment does not break the code before it.
    gap.trailing.length > 0 ? lineSuffix([' ', printComments(gap.trailing)]) : '',
    closes ? indent(lines) : lines,
    newLine(gap.endsInBlank && !closes, lines.length),
  ];
}
