// Inferred types, rows and grades, where the text does not already make them plain.
//
// A hint is code, which can be inserted just where it is shown, or else a remark, which no program could hold.
import { printerIn } from '../analysis/printing';
import { viewOf, type ItemView } from '../analysis/view';
import type { InlayHint, Settings } from '../language-api/results';
import type { Program } from '../project/program';
import { codeBlock } from '../text/markdown';
import { shift, touches, type Span } from '../trusted/text/span';
import { showGrade } from '../trusted/types/grade';
import { isEmptyRow } from '../trusted/types/row';
import { Annotator } from './inlay-annotations';
import { inferredIn, type Inferred } from './inlay-places';

const LABEL_WIDTH = 48;
const TOOLTIP_WIDTH = 600;

/** It is no token of either dialect. */
const REMARK = '▸';

export function inlayHints(program: Program, range: Span, settings: Settings): InlayHint[] {
  const annotator = new Annotator(program, settings);
  return program.indicesIn(range).flatMap((index) => {
    const view = viewOf(program, index) as ItemView;
    const own = shift(range, -view.start);
    return inferredIn(program, view, own)
      .filter(({ offset }) => touches(own, offset))
      .sort((a, b) => a.offset - b.offset)
      .flatMap((inferred) => {
        const { hints, rest } = annotator.annotate(view, chosen(inferred, settings));
        return [...hints, ...remark(program, view, rest)];
      });
  });
}

const chosen = (inferred: Inferred, settings: Settings): Inferred => ({
  ...inferred,
  type: settings.inlayTypes ? inferred.type : undefined,
  row: settings.inlayRows ? inferred.row : undefined,
  grade: settings.inlayGrades ? inferred.grade : undefined,
});

function remark(program: Program, view: ItemView, { offset, type, row, grade }: Inferred): InlayHint[] {
  const printer = printerIn(program, { width: LABEL_WIDTH });
  const shown = type && printer.introduce(type).type(type);
  const parts = [
    shown && `type ${shown}`,
    row && !isEmptyRow(row) && `row ${printer.row(row)}`,
    grade && `grade ${showGrade(grade)}`,
  ].filter((part) => part);
  if (parts.length === 0) return [];
  const markdown =
    type && shown?.includes('…')
      ? codeBlock(
          printerIn(program, { width: TOOLTIP_WIDTH }).introduce(type).type(type),
          program.dialect.name,
        )
      : undefined;
  return [{ offset: view.start + offset, label: `${REMARK} ${parts.join(' · ')}`, markdown }];
}
