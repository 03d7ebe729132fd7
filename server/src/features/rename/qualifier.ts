// Renames the `list` of `list.map`, by giving its import an `as`.
import { isUnread, writtenOccurrences } from '../../analysis/bindings';
import { importsIn, moduleAt } from '../../analysis/modules';
import { newDiagnostic, programAfter } from '../../analysis/trial';
import { viewAt, viewOf, type ItemView } from '../../analysis/view';
import type { Refusal } from '../../language-api/results';
import type { Program } from '../../project/program';
import { isQualifier } from '../../syntax/qualifier';
import { quote } from '../../text/wording';
import { qualifierOf } from '../../trusted/names/imported-names';
import { canonicalName } from '../../trusted/syntax/token';
import { insertAt, type TextEdit } from '../../trusted/text/edit';
import { shift, type Span } from '../../trusted/text/span';
import { flatMapping, type Work } from '../../trusted/work';
import { lineOf } from './target';
import { objectionToReadings } from './trial';

export interface Qualifier {
  readonly span: Span;
  readonly text: string;
}

export function qualifierAt(program: Program, offset: number): Qualifier | undefined {
  const view = viewAt(program, offset);
  const span = view && moduleAt(view, offset)?.span;
  const written = span && program.source.slice(span);
  return span && written && !written.startsWith('"') ? { span, text: canonicalName(written) } : undefined;
}

export const usesOfQualifier = (program: Program, text: string): Work<Span[]> =>
  flatMapping([...program.units.keys()], (index) => {
    const view = viewOf(program, index) as ItemView;
    return writtenOccurrences(view).flatMap(({ name }) =>
      name.qualified?.qualifier.text === text ? shift(name.qualified.qualifier, view.start) : [],
    );
  });

export function* renameQualifier(
  program: Program,
  { text }: Qualifier,
  written: string,
): Work<TextEdit[] | Refusal> {
  if (!isQualifier(written, program.dialect))
    return { refused: 'The name of a module starts in lower case, and is no keyword.' };
  const unread = program.units.findIndex((unit) => isUnread(unit) && unit.item.text.includes(text));
  if (unread >= 0)
    return {
      refused: `An error hides what ${quote(text)} means near ${lineOf(program, program.startOf(unread + 1) - 1)}. Mend that first.`,
    };
  const uses = yield* usesOfQualifier(program, text);
  const edits = importsIn(program).flatMap(({ index, syntax }): TextEdit[] => {
    const [{ path, alias }, start] = [syntax, program.startOf(index)];
    if (!path || qualifierOf(syntax) !== text) return [];
    return [
      alias ? { span: shift(alias, start), text: written } : insertAt(start + path.end, ` as ${written}`),
    ];
  });
  for (const span of uses) edits.push({ span, text: written });
  edits.sort((a, b) => a.span.start - b.span.start);
  const after = programAfter(program, edits);
  for (const _ of after.analyze()) yield;
  const capture = yield* objectionToReadings(program, after, edits, written);
  if (capture) return { refused: capture };
  const problem = newDiagnostic(program, after);
  if (problem)
    return {
      refused: `That would cause a problem on ${lineOf(after, problem.offset)}: ${problem.message.split('\n')[0]}`,
    };
  const isShared = (yield* usesOfQualifier(after, canonicalName(written))).length !== uses.length;
  return isShared ? { refused: `Somewhere ${quote(written)} means something else.` } : edits;
}
