/** A half-open range of UTF-16 offsets. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The span alone, which keeps nothing else alive. */
export const spanOf = ({ start, end }: Span): Span => ({ start, end });

export const spanOver = (first: Span, last: Span): Span => ({ start: first.start, end: last.end });

export const shift = (span: Span, by: number): Span => ({ start: span.start + by, end: span.end + by });

/** Whether a cursor at `offset` is in the span or at either of its ends. */
export const touches = (span: Span, offset: number): boolean => span.start <= offset && offset <= span.end;

/** Whether two spans share a character or an end. */
export const overlaps = (a: Span, b: Span): boolean => a.start <= b.end && b.start <= a.end;

export const encloses = (outer: Span, inner: Span): boolean =>
  outer.start <= inner.start && inner.end <= outer.end;

export const textAt = (text: string, span: Span): string => text.slice(span.start, span.end);

/** The index of the last of the ascending `starts` that is at most `offset`, or 0. */
export function indexAt(starts: ArrayLike<number>, offset: number): number {
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** How many of the ascending whole `numbers` are less than `limit`. */
export const countBelow = (numbers: ArrayLike<number>, limit: number): number =>
  (numbers[0] ?? limit) < limit ? indexAt(numbers, limit - 1) + 1 : 0;
