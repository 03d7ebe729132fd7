// A text and the changes made to it so far. Every span counts in the text as it was.
import { applyEdits, insertAt, shiftEdit, type TextEdit } from '../trusted/text/edit';
import { encloses, textAt, type Span } from '../trusted/text/span';

export class PendingEdits {
  private changes: TextEdit[] = [];

  constructor(private readonly text: string) {}

  get edits(): readonly TextEdit[] {
    return this.changes;
  }

  add(edits: readonly TextEdit[]): void {
    for (const edit of edits) this.changes.push(edit);
  }

  insert(offset: number, text: string): void {
    this.changes.push(insertAt(offset, text));
  }

  overwrite({ start, end }: Span, text: string): void {
    this.changes.push({ span: { start, end }, text });
  }

  /** How a span reads with its changes, and with `more`, which are not kept. */
  read(span: Span, more: readonly TextEdit[] = []): string {
    const inside = [...this.changes.filter((edit) => encloses(span, edit.span)), ...more];
    return applyEdits(
      textAt(this.text, span),
      inside.map((edit) => shiftEdit(edit, -span.start)),
    );
  }

  /** Reads a span that is to move or go, and forgets the changes in it. */
  take(span: Span): string {
    const text = this.read(span);
    this.changes = this.changes.filter((edit) => !encloses(span, edit.span));
    return text;
  }
}
