// Renaming, in one file or in all that use a name.
import * as bindings from '../../analysis/bindings';
import { importsIn } from '../../analysis/modules';
import { bindingOfShared, sharedNameOf } from '../../analysis/shared-names';
import { programAfter } from '../../analysis/trial';
import { occurrenceAt, viewAt, type ItemView } from '../../analysis/view';
import { isRefusal, type Refusal, type SharedName } from '../../language-api/results';
import { libraryPathOf } from '../../project/library';
import type { Program } from '../../project/program';
import { isNameToken } from '../../syntax/salvage';
import { structuralLabelsIn } from '../../syntax/walk-types';
import { quote } from '../../text/wording';
import { PRELUDE, PRIMITIVES } from '../../trusted/names/definition';
import { globalsIn } from '../../trusted/names/mentions';
import { lex } from '../../trusted/syntax/lexer';
import { canonicalName } from '../../trusted/syntax/token';
import type { TextEdit } from '../../trusted/text/edit';
import { shift, touches, type Span } from '../../trusted/text/span';
import { WORLD_OPERATIONS } from '../../trusted/types/operation';
import type { Work } from '../../trusted/work';
import { renamedEverywhere } from './across-files';
import { objectionToName } from './new-name';
import { renameQualifier, qualifierAt } from './qualifier';
import { editsOf, isPredeclared, lineOf, targetIn, type Target } from './target';
import { objectionToResult } from './trial';

const refuse = (refused: string): Refusal => ({ refused });

export function* prepareRename(program: Program, offset: number): Work<Span | Refusal> {
  const qualifier = qualifierAt(program, offset);
  if (qualifier) return qualifier.span;
  const target = yield* targetAt(program, offset);
  return isRefusal(target) ? target : target.span;
}

/** The name at an offset, if references to it and its renaming concern other files. */
export function sharedName(program: Program, offset: number): SharedName | undefined {
  const view = viewAt(program, offset);
  const occurrence = view && !qualifierAt(program, offset) && occurrenceAt(view, offset);
  const shared = occurrence
    ? sharedNameOf(program, bindings.bindingOf(program, view, occurrence))
    : undefined;
  return occurrence && shared?.name === bindings.unqualified(occurrence.name).text ? shared : undefined;
}

/** In this file alone. */
export function* rename(program: Program, offset: number, newName: string): Work<TextEdit[] | Refusal> {
  const written = newName.trim();
  const qualifier = qualifierAt(program, offset);
  if (qualifier) return yield* renameQualifier(program, qualifier, written);
  const target = yield* targetAt(program, offset);
  if (isRefusal(target)) return target;
  const { binding, text } = target;
  if (binding.kind === 'global' && binding.name === text && binding.home?.module !== program.id)
    return refuse(`${quote(text)} is declared in another file.`);
  const edits = editsOf(target, written);
  if (canonicalName(written) === text) return edits;
  const objection =
    objectionToName(program, target, written) ??
    (yield* objectionToResult(program, programAfter(program, edits), target, written));
  return objection ? refuse(objection) : edits;
}

/** This file's share in the renaming of a name that it declares or imports. */
export function* renameOf(program: Program, shared: SharedName, newName: string): Work<TextEdit[] | Refusal> {
  const [binding, written] = [bindingOfShared(program, shared), newName.trim()];
  const cycle = shared.uri !== undefined && cycleThatHides(program, shared.name);
  if (cycle) return refuse(cycle);
  if (!binding?.home) return [];
  const home = program.module(binding.home.module);
  const target = yield* targetIn(program, binding, binding.name);
  const refusal =
    objectionToTarget(home, yield* targetIn(home, binding, binding.name)) ??
    (yield* hiddenMention(program, target));
  if (refusal) return refuse(refusal);
  const edits = editsOf(target, written);
  if (canonicalName(written) === target.text) return edits;
  const objection =
    objectionToName(home, target, written) ??
    (yield* objectionToResult(program, yield* renamedEverywhere(program, binding, written), target, written));
  return objection ? refuse(objection) : edits;
}

function* targetAt(program: Program, offset: number): Work<(Target & { span: Span }) | Refusal> {
  const view = viewAt(program, offset);
  const occurrence = view && occurrenceAt(view, offset);
  if (!view || !occurrence) return refuse(whyNothingIsAt(view, offset));
  const name = bindings.unqualified(occurrence.name);
  const target = yield* targetIn(program, bindings.bindingOf(program, view, occurrence), name.text);
  const refusal = objectionToTarget(program, target) ?? (yield* hiddenMention(program, target));
  return refusal ? refuse(refusal) : { ...target, span: shift(name, view.start) };
}

function objectionToTarget(program: Program, { binding, text, mentions }: Target): string | undefined {
  if (binding.kind === 'local' || binding.name !== text) return undefined;
  const [{ namespace, home }, shown] = [binding, quote(text)];
  if (namespace === 'value' && text === 'main')
    return '`main` is where the program starts, so it keeps its name.';
  const isOwnEverywhere =
    home !== undefined &&
    home.module !== PRELUDE &&
    mentions.every(
      ({ view, occurrence }) => bindings.resolutionOf(program, view, occurrence.name)?.module === home.module,
    );
  if (isPredeclared(program, binding, text) && (!isOwnEverywhere || WORLD_OPERATIONS.has(home.id)))
    return `${shown} is predeclared, so it cannot be renamed.`;
  if (home === undefined) return `${shown} is not declared, so there is nothing to rename.`;
  if (libraryPathOf(home.module.uri) !== undefined || home.module === PRIMITIVES)
    return `${shown} is of the standard library, so it cannot be renamed. An import can give it another name, with \`as\`.`;
  return undefined;
}

function* hiddenMention(program: Program, { binding, text }: Target): Work<string | undefined> {
  for (const item of bindings.itemsOf(program, binding)) {
    const stray = unreadMention(program, item, text);
    if (stray !== undefined)
      return `An error hides what ${quote(text)} means on ${lineOf(program, stray)}. Mend that first.`;
    yield;
  }
  return undefined;
}

/** An import on a cycle brings no module, so the names that were meant to come by it are mentions of nothing. */
function cycleThatHides(program: Program, text: string): string | undefined {
  const { importProblems, names, units } = program;
  const onCycle = importsIn(program).find(({ index }) => importProblems.get(index)?.code === 'import-cycle');
  if (!onCycle) return undefined;
  const isListed = importsIn(program).some(
    ({ module, syntax }) => !module && syntax.listed.some(({ name }) => name.text === text),
  );
  const isHidden =
    isListed ||
    units.some(({ item }, index) =>
      globalsIn(item.syntax).some(
        ({ namespace, name }) =>
          bindings.unqualified(name).text === text && names.resolve(namespace, name.text, index)?.isMissing,
      ),
    );
  const line = lineOf(program, program.startOf(onCycle.index) + onCycle.syntax.start);
  return isHidden
    ? `The cycle of imports on ${line} hides what ${quote(text)} means. Mend that first.`
    : undefined;
}

function whyNothingIsAt(view: ItemView | undefined, offset: number): string {
  const isLabel =
    view && structuralLabelsIn(view.syntax).some(({ name }) => touches(name, offset - view.start));
  return isLabel
    ? 'A label of a record or a variant has no declaration, so it cannot be renamed.'
    : 'Only a value, an operation, a type or a variable can be renamed.';
}

/** The offset of a word that spells `text` and whose meaning is not known. */
function unreadMention(program: Program, view: ItemView, text: string): number | undefined {
  if (!bindings.isUnread(view.unit)) return undefined;
  const read = [...view.facts.occurrences, ...structuralLabelsIn(view.syntax)];
  const starts = new Set(read.map(({ name }) => bindings.unqualified(name).start));
  const stray = lex(view.text, program.dialect).tokens.find(
    (token) => isNameToken(token) && canonicalName(token.text) === text && !starts.has(token.start),
  );
  return stray && view.start + stray.start;
}
