// Makes a misleading line mean what it looks like, or look like what it means.
//
//     if a then b else c;    ⟶    (if a then b else c);    or    if a then b else
//     d                           d                                c;
//                                                                  d
import { errorsAfter } from '../../analysis/trial';
import type { CodeAction } from '../../language-api/results';
import { MISLEADING_LAYOUT } from '../../syntax/layout-warning';
import { keywordOf, misleadingLines, type MisleadingLine } from '../../syntax/misleading-layout';
import { quote } from '../../text/wording';
import { tokensOfItem } from '../../trusted/syntax/parse';
import { isError } from '../../trusted/text/diagnostic';
import { insertAt, type TextEdit } from '../../trusted/text/edit';
import { textAt } from '../../trusted/text/span';
import { blanked, indentationAt, indentationsIn, indentStep, lineBefore, spaceBefore } from './layout';
import { diagnosticsAt, inFile, isAbout, quickFix, type Repair, type Site } from './repair';

export const mendLayout: Repair = (site) => {
  const { program, view } = site;
  const { syntax, text, unit } = view;
  const diagnostics = diagnosticsAt(site, MISLEADING_LAYOUT);
  if (diagnostics.length === 0 || syntax.kind !== 'value' || !syntax.body) return [];
  const lines = misleadingLines(syntax.body, text, tokensOfItem(text, program.dialect).tokens);
  const errors = unit.diagnostics.filter(isError).length;
  return diagnostics.flatMap((diagnostic) => {
    const line = lines.find((found) => isAbout(found, diagnostic));
    if (!line) return [];
    // Only the author knows which is meant, so neither is preferred.
    const offer = (title: string, edits: readonly TextEdit[]): CodeAction =>
      quickFix(site, diagnostic, title, inFile(view, edits), false);
    const [keyword, isArm] = [quote(keywordOf(line.form)), line.role === 'arm'];
    const parentheses = parenthesizing(site, line);
    const ending = isArm ? `End the inner ${keyword} before this arm` : `End the ${keyword} before this line`;
    return [
      ...(parentheses && errorsAfter(program, view, parentheses).length <= errors
        ? [offer(`${ending}, with parentheses`, parentheses)]
        : []),
      offer(
        isArm
          ? `Indent this arm as part of the inner ${keyword}`
          : `Indent this line as part of the ${keyword}`,
        indenting(site, line),
      ),
    ];
  });
};

/** The lines that are aligned with the first move with it. */
function parenthesizing(
  { program, view }: Site,
  { opening, previousEnd }: MisleadingLine,
): TextEdit[] | undefined {
  if (opening === undefined) return undefined;
  const column = blanked(lineBefore(program, view.start + opening));
  const aligned = indentationsIn(program, view, { start: opening, end: previousEnd }).filter((span) =>
    textAt(view.text, span).startsWith(column),
  );
  return [
    insertAt(opening, '('),
    ...aligned.map(({ end }) => insertAt(end, ' ')),
    insertAt(previousEnd, ')'),
  ];
}

/** The line takes the rest of its branch along. */
function indenting(site: Site, line: MisleadingLine): TextEdit[] {
  const { program, view } = site;
  const old = indentationAt(program, view.start + line.span.start);
  const { indentation, edits } = placeOfContinued(site, line);
  const moved = indentationsIn(program, view, { start: line.previousEnd, end: line.holder.end }).map(
    (span) => {
      const own = textAt(view.text, span);
      return { span, text: indentation + (own.startsWith(old) ? own.slice(old.length) : '') };
    },
  );
  return [...edits, ...moved];
}

/** The indentation of the code that a line continues. If that code is the end of one line, it gets its own. */
function placeOfContinued(
  { program, view }: Site,
  { role, holder, continues, previousEnd }: MisleadingLine,
): { indentation: string; edits: TextEdit[] } {
  const before = lineBefore(program, view.start + continues);
  if (role === 'arm' && continues !== holder.start)
    return { indentation: indentationAt(program, view.start + continues), edits: [] };
  const staysPut =
    role === 'arm' || before.trim() === '' || /[\r\n]/.test(view.text.slice(continues, previousEnd));
  if (staysPut) return { indentation: blanked(before), edits: [] };
  const margin = blanked(/^[\s|(+*-]*/.exec(before)?.[0] ?? '');
  const indentation = margin + indentStep(margin);
  return {
    indentation,
    edits: [{ span: spaceBefore(view, continues), text: program.source.lineEnd + indentation }],
  };
}
