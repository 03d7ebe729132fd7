import type { ItemView } from '../../analysis/view';
import type { CodeAction } from '../../language-api/results';
import type { Program } from '../../project/program';
import type { Diagnostic } from '../../trusted/text/diagnostic';
import { shiftEdit, type TextEdit } from '../../trusted/text/edit';
import { overlaps, shift, type Span } from '../../trusted/text/span';

/** Where repairs are asked for. */
export interface Site {
  readonly program: Program;
  readonly view: ItemView;
  /** From the start of the item. */
  readonly range: Span;
  /** The other files of the workspace, which it might import. */
  neighbours(): readonly Program[];
}

export type Repair = (site: Site) => CodeAction[];

/** The diagnostics that the range touches, of one code or of all. */
export const diagnosticsAt = ({ view, range }: Site, code?: string): Diagnostic[] =>
  view.unit.diagnostics.filter(
    (diagnostic) => (code ?? diagnostic.code) === diagnostic.code && overlaps(diagnostic.span, range),
  );

export const isAbout = ({ span }: { readonly span: Span }, diagnostic: Diagnostic): boolean =>
  span.start === diagnostic.span.start && span.end === diagnostic.span.end;

/** Edits of an item, as edits of the file. */
export const inFile = (view: ItemView, edits: readonly TextEdit[]): TextEdit[] =>
  edits.map((edit) => shiftEdit(edit, view.start));

export const quickFix = (
  { view }: Site,
  { code, span }: Diagnostic,
  title: string,
  edits: readonly TextEdit[],
  isPreferred = true,
): CodeAction => ({
  title,
  kind: 'quickfix',
  fixes: { code, span: shift(span, view.start) },
  isPreferred,
  edits: () => edits,
});
