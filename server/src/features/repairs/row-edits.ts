// The smallest edits that add labels to a written row, or take one out.
import { printerIn } from '../../analysis/printing';
import type { Program } from '../../project/program';
import type { Dialect } from '../../trusted/syntax/dialect';
import { lex } from '../../trusted/syntax/lexer';
import type { ComputationSyntax, Applied, RowSyntax } from '../../trusted/syntax/tree';
import { insertAt, type TextEdit } from '../../trusted/text/edit';
import { encloses, shift, textAt, type Span } from '../../trusted/text/span';
import { isBuiltIn, isBuiltInName, type Label } from '../../trusted/types/label';
import { rowOf } from '../../trusted/types/row';
import { isOpenEnded } from '../../types/show';

/** The tokens and comments of a row, with spans like its own. */
function partsOfRow(text: string, row: RowSyntax, dialect: Dialect): { marks: Span[]; comments: Span[] } {
  const { tokens, comments } = lex(textAt(text, row), dialect);
  const marks = tokens.filter(
    (token) =>
      [',', '|'].includes(token.kind) &&
      !row.labels.some((label) => encloses(label, shift(token, row.start))),
  );
  return {
    marks: marks.map((mark) => shift(mark, row.start)),
    comments: comments.map((comment) => shift(comment, row.start)),
  };
}

export function addingLabels(
  text: string,
  { type, row }: ComputationSyntax,
  labels: readonly Label[],
  program: Program,
): TextEdit[] {
  const added = printerIn(program, { width: Infinity }).row(rowOf(labels)).slice(1, -1);
  if (!row) {
    // A row after an arrow would belong to that arrow's result.
    return isOpenEnded(type)
      ? [insertAt(type.start, '('), insertAt(type.end, `)<${added}>`)]
      : [insertAt(type.end, `<${added}>`)];
  }
  const firstBuiltIn = row.labels.find((label) => isBuiltInName(label.name.text));
  if (firstBuiltIn && !labels.some(isBuiltIn)) return [insertAt(firstBuiltIn.start, `${added}, `)];
  const last = row.labels.at(-1);
  if (last) return [insertAt(last.end, `, ${added}`)];
  const [bar] = partsOfRow(text, row, program.dialect).marks;
  if (bar) return [insertAt(bar.start, `${added} `)];
  return [row.variable ? insertAt(row.variable.start, `${added} | `) : insertAt(row.start + 1, added)];
}

export function removingLabel(text: string, row: RowSyntax, label: Applied, dialect: Dialect): TextEdit[] {
  const { marks, comments } = partsOfRow(text, row, dialect);
  const index = row.labels.indexOf(label);
  const [previous, next] = [row.labels[index - 1], row.labels[index + 1]];
  const remove = (start: number, end: number): TextEdit => ({ span: { start, end }, text: '' });
  if (comments.length > 0) {
    const mark = marks[previous ? index - 1 : index];
    return [remove(label.start, label.end), ...(mark ? [remove(mark.start, mark.end)] : [])];
  }
  if (previous) return [remove(previous.end, label.end)];
  const following = next ?? row.variable;
  if (following) return [remove(label.start, following.start)];
  return [remove(text.slice(0, row.start).replace(/[ \t]$/, '').length, row.end)];
}
