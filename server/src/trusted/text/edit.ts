import { shift, type Span } from './span';

export interface TextEdit {
  readonly span: Span;
  readonly text: string;
}

export const insertAt = (offset: number, text: string): TextEdit => ({
  span: { start: offset, end: offset },
  text,
});

export const shiftEdit = (edit: TextEdit, by: number): TextEdit => ({
  span: shift(edit.span, by),
  text: edit.text,
});

/** Applies edits that do not overlap. Insertions at one offset keep their order. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of edits.toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end)) {
    result += text.slice(copied, edit.span.start) + edit.text;
    copied = edit.span.end;
  }
  return result + text.slice(copied);
}

/** The smallest single edit that turns `before` into `after` without splitting a character or a line end. */
export function difference(before: string, after: string): TextEdit {
  const shorter = Math.min(before.length, after.length);
  let prefix = 0;
  while (prefix < shorter && before.charCodeAt(prefix) === after.charCodeAt(prefix)) prefix++;
  if (splitsPair(before, prefix) || splitsPair(after, prefix)) prefix--;
  let suffix = 0;
  while (
    suffix < shorter - prefix &&
    before.charCodeAt(before.length - 1 - suffix) === after.charCodeAt(after.length - 1 - suffix)
  ) {
    suffix++;
  }
  if (
    suffix > 0 &&
    (splitsPair(before, before.length - suffix) || splitsPair(after, after.length - suffix))
  ) {
    suffix--;
  }
  return {
    span: { start: prefix, end: before.length - suffix },
    text: after.slice(prefix, after.length - suffix),
  };
}

const splitsPair = (text: string, offset: number): boolean =>
  offset > 0 && /^(?:\r\n|[\ud800-\udbff][\udc00-\udfff])$/.test(text.slice(offset - 1, offset + 1));
