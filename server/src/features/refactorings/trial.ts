// No refactoring is offered before the program that it gives has been checked.
import { attachedComments } from '../../analysis/comments';
import { subsumes } from '../../analysis/no-worse';
import { programAfter } from '../../analysis/trial';
import type { ItemView } from '../../analysis/view';
import { type CodeAction, type CodeActionKind, isRefusal } from '../../language-api/results';
import type { Program } from '../../project/program';
import type { Unit } from '../../project/unit';
import { isDirectiveItem, termsIn } from '../../syntax/walk-types';
import { lex } from '../../trusted/syntax/lexer';
import type { Term } from '../../trusted/syntax/tree';
import { isError } from '../../trusted/text/diagnostic';
import { applyEdits, difference, insertAt, type TextEdit } from '../../trusted/text/edit';
import { encloses, textAt, type Span } from '../../trusted/text/span';
import type { Type } from '../../trusted/types/type';
import { finish } from '../../trusted/work';
import { TypePrinter } from '../../types/show';
import { format } from '../format';
import type { Site } from '../repairs/repair';

export interface Refactoring {
  readonly title: string;
  readonly kind: CodeActionKind;
  /** Ways to write it, as edits of the file, the plainest first. */
  readonly spellings: readonly (readonly TextEdit[])[];
  /** It leaves holes, so the program does something else on purpose. */
  readonly hasHoles?: boolean;
  /** A term of which it makes a copy, whose operators must keep their types too. */
  readonly copied?: { readonly view: ItemView; readonly term: Term };
}

export function offer({ program, view, written = view }: Site, refactoring: Refactoring): CodeAction[] {
  const { title, kind, spellings } = refactoring;
  for (const edits of spellings) {
    const after = programAfter(program, edits);
    if (isFaithful(program, after, refactoring))
      return [{ title, kind, edits: () => tidied(written, after) }];
  }
  return [];
}

function isFaithful(before: Program, after: Program, { hasHoles, copied }: Refactoring): boolean {
  const [old, fresh] = [onlyIn(before, after), onlyIn(after, before)];
  const count = (program: Program): number =>
    program.noteworthy.flatMap((index) => program.problemsAt(index)).filter(isError).length;
  if (count(after) > count(before) || fresh.some(({ item }) => item.problem)) return false;
  if (
    !includesAll(
      fresh.flatMap((unit) => commentsOf(after, unit)),
      old.flatMap((unit) => commentsOf(before, unit)),
    )
  )
    return false;
  if (hasHoles) return true;
  const entries = new Map(fresh.flatMap((unit) => unit.entries.map((entry) => [entry.id, entry])));
  const keepsTypes = old.every(
    (unit) =>
      isDirectiveItem(unit.item.syntax) ||
      unit.entries.every((entry) =>
        subsumes(after, entries.get(entry.id) ?? entry, entry, 'the same values'),
      ),
  );
  const was = [
    ...old.flatMap((unit) => operatorsOf(unit)),
    ...(copied ? operatorsOf(copied.view.unit, copied.term) : []),
  ];
  const is = fresh.flatMap((unit) => operatorsOf(unit));
  return keepsTypes && includesAll(is, was) && is.every((operator) => was.includes(operator));
}

function onlyIn({ units }: Program, other: Program): Unit[] {
  const shared = new Set(other.units);
  return units.filter((unit) => !shared.has(unit));
}

const commentsOf = ({ dialect }: Program, { item: { text } }: Unit): string[] =>
  lex(text, dialect).comments.map((comment) => textAt(text, comment).replace(/\s+/g, ' '));

/** The type of `-`, `==` or `${…}` decides what it computes, and may come from the place that a term is taken out of. */
function operatorsOf({ item, checked: { facts } }: Unit, within?: Span): string[] {
  const show = (type: Type | undefined): string =>
    type ? new TypePrinter({ expandAliases: true, width: Infinity }).type(type) : '';
  return termsIn(item.syntax)
    .filter((term) => !within || encloses(within, term))
    .flatMap((term) => {
      if (term.kind === 'interpolation')
        return term.parts.map((part) => `shown ${show(facts.typeInUse(part))}`);
      const type = term.kind === 'inlineHandler' ? undefined : facts.operandTypes.get(term);
      return type ? `${term.kind === 'binary' ? term.operator : term.kind} ${show(type)}` : [];
    });
}

/** As often as they occur. */
function includesAll(found: readonly string[], wanted: readonly string[]): boolean {
  const counts = new Map<string, number>();
  for (const one of found) counts.set(one, (counts.get(one) ?? 0) + 1);
  return wanted.every((one) => (counts.set(one, (counts.get(one) ?? 0) - 1).get(one) as number) >= 0);
}

/** It leaves a tab, or any other blank, that stands for one space. */
function formatting(program: Program, span: Span): readonly TextEdit[] {
  const edits = finish(format(program, span));
  const spaced = (old: Span): string => program.source.slice(old).replace(/[^\S\r\n]/g, ' ');
  return isRefusal(edits) ? [] : edits.filter(({ span: old, text }) => spaced(old) !== text);
}

/** A declaration that was formatted stays so. Any other keeps the layout that its author gave it. */
function tidied({ program, start, syntax }: ItemView, after: Program): TextEdit[] {
  const { text } = program.source;
  const own = { start: start + syntax.start, end: start + syntax.end };
  const isFormatted = formatting(program, own).every(
    ({ span }) => span.end <= own.start || span.start >= own.end,
  );
  const change = difference(text, after.source.text);
  const changed = {
    start: Math.min(change.span.start, own.start),
    end: own.end + after.source.length - text.length,
  };
  const inside = isFormatted
    ? formatting(after, changed).filter(({ span }) => span.start > changed.start && span.start < changed.end)
    : [];
  return [difference(text, applyEdits(after.source.text, inside))];
}

/** A new declaration, above the item and its comments. It adds nothing to what a module exports. */
export function declaringAbove(
  { program, index, start, syntax }: ItemView,
  lines: readonly string[],
): TextEdit[] {
  const { lineEnd } = program.source;
  const isPrivate = syntax.isPrivate || program.main === undefined;
  const offset = start + (attachedComments(program, index, syntax.start)[0]?.start ?? syntax.start);
  const above = program.units[index - 1]?.item;
  // A directive needs no `;;` before it, but a declaration does.
  const isOpen =
    above && !above.terminated && !['import', 'operations', 'effect', 'nothing'].includes(above.syntax.kind);
  return [
    ...(isOpen ? [insertAt(program.startOf(index - 1) + above.syntax.end, ';;')] : []),
    insertAt(offset, `${isPrivate ? 'private ' : ''}${lines.join(lineEnd)};;${lineEnd}${lineEnd}`),
  ];
}
