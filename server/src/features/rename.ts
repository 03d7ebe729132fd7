// Renaming. The new program is checked before it is offered: every name in it must mean what it meant.
import * as bindings from '../analysis/bindings';
import type { Binding, Mention } from '../analysis/bindings';
import { newDiagnostic, programAfter } from '../analysis/trial';
import { occurrenceAt, viewAt, viewOf, type ItemView } from '../analysis/view';
import { isRefusal, type Refusal } from '../language-api/results';
import type { Program } from '../project/program';
import { MISLEADING_LAYOUT } from '../syntax/layout-warning';
import { isNameToken } from '../syntax/salvage';
import { structuralLabelsIn } from '../syntax/walk-types';
import { excerpt, quote } from '../text/wording';
import { PRELUDE } from '../trusted/names/definition';
import { lex } from '../trusted/syntax/lexer';
import { canonicalName, keywordsOf } from '../trusted/syntax/token';
import type { TextEdit } from '../trusted/text/edit';
import { indexAt, shift, touches, type Span } from '../trusted/text/span';
import { isBuiltInName } from '../trusted/types/label';
import { WORLD_OPERATIONS } from '../trusted/types/operation';
import type { Work } from '../trusted/work';

interface Target {
  readonly binding: Binding;
  readonly text: string;
  readonly span: Span;
  readonly mentions: readonly Mention[];
}

const refuse = (refused: string): Refusal => ({ refused });

const lineOf = (program: Program, offset: number): string =>
  `line ${program.source.positionAt(offset).line + 1}`;

export function* prepareRename(program: Program, offset: number): Work<Span | Refusal> {
  const target = yield* targetAt(program, offset);
  return isRefusal(target) ? target : target.span;
}

export function* rename(program: Program, offset: number, newName: string): Work<TextEdit[] | Refusal> {
  const target = yield* targetAt(program, offset);
  if (isRefusal(target)) return target;
  const written = newName.trim();
  const edits = target.mentions.map(({ span }) => ({ span, text: written }));
  if (canonicalName(written) === target.text) return edits;
  const objection =
    objectionToName(program, target, written) ?? (yield* objectionToResult(program, target, edits));
  return objection ? refuse(objection) : edits;
}

function* targetAt(program: Program, offset: number): Work<Target | Refusal> {
  const view = viewAt(program, offset);
  const occurrence = view && occurrenceAt(view, offset);
  if (!view || !occurrence) return refuse(whyNothingIsAt(view, offset));
  const binding = bindings.bindingOf(program, view, occurrence);
  const { text, written } = occurrence.name;
  const mentions = yield* bindings.mentionsOf(program, binding);
  const shown = quote(written);
  if (binding.kind === 'global') {
    const { namespace, home } = binding;
    if (namespace === 'value' && text === 'main')
      return refuse('`main` is where the program starts, so it keeps its name.');
    const isOwnEverywhere =
      home?.module === program.id &&
      mentions.every(
        ({ view, occurrence }) =>
          bindings.resolutionOf(program, view, occurrence.name)?.module === program.id,
      );
    if (isPredeclared(program, binding, text) && (!isOwnEverywhere || WORLD_OPERATIONS.has(home.id)))
      return refuse(`${shown} is predeclared, so it cannot be renamed.`);
    if (home && home.module !== program.id) return refuse(`${shown} is declared in another file.`);
    if (home === undefined) return refuse(`${shown} is not declared, so there is nothing to rename.`);
  }
  for (const item of bindings.itemsOf(program, binding)) {
    const stray = unreadMention(program, item, text);
    if (stray !== undefined)
      return refuse(`An error hides what ${shown} means on ${lineOf(program, stray)}. Mend that first.`);
    yield;
  }
  return { binding, text, span: shift(occurrence.name, view.start), mentions };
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
  const starts = new Set(read.map(({ name }) => name.start));
  const stray = lex(view.text, program.dialect).tokens.find(
    (token) => isNameToken(token) && canonicalName(token.text) === text && !starts.has(token.start),
  );
  return stray && view.start + stray.start;
}

const namespaceOf = (binding: Binding): keyof typeof NOUNS =>
  binding.kind === 'local' ? binding.local.kind : binding.namespace;

const NOUNS = {
  value: 'a value',
  row: 'a row variable',
  operation: 'an operation or a constructor',
  effect: 'an effect',
  type: 'a type',
};

function isPredeclared(program: Program, binding: Binding, text: string): boolean {
  const namespace = namespaceOf(binding);
  return namespace !== 'row' && program.imported.get(PRELUDE)?.names.first(namespace, text) !== undefined;
}

function objectionToName(
  program: Program,
  { binding, mentions }: Target,
  written: string,
): string | undefined {
  const { dialect } = program;
  const [token] = lex(written, dialect).tokens;
  const [text, shown, namespace] = [canonicalName(written), quote(excerpt(written)), namespaceOf(binding)];
  if (text === 'main') return '`main` is the name of the computation that the program runs.';
  if (keywordsOf(dialect).has(written)) return `${shown} is a keyword.`;
  if (!token) return 'The new name is empty.';
  if (token.text !== written || !isNameToken(token))
    return `${shown} is not a name. A name is a letter or \`_\`, then letters, digits and \`_\`.`;
  const needsUpperCase = namespace !== 'value' && namespace !== 'row';
  if (needsUpperCase ? token.kind !== '$Name' : token.kind === '$Name' && !dialect.upperCaseValues)
    return `The name of ${NOUNS[namespace]} starts in ${needsUpperCase ? 'upper' : 'lower'} case.`;
  if (text === '_' && namespace === 'value' && mentions.some(({ occurrence }) => !occurrence.isDefinition))
    return '`_` binds nothing, and this name is used.';
  if (namespace !== 'value' && isPredeclared(program, binding, text)) return `${shown} is predeclared.`;
  if (namespace === 'row' && dialect.builtInLabels && isBuiltInName(text))
    return `${shown} is a built-in label.`;
  // Alef lets a value shadow an earlier one, so there only a capture is in the way.
  if (binding.kind === 'local' || (namespace === 'value' && !dialect.recursion)) return undefined;
  const home = program.names.first(binding.namespace, text);
  const other = bindings.binderOf(program, { ...binding, name: text, home });
  return other && `${shown} is declared already, on ${lineOf(program, other.span.start)}.`;
}

function* objectionToResult(
  program: Program,
  target: Target,
  edits: readonly TextEdit[],
): Work<string | undefined> {
  const after = programAfter(program, edits);
  for (const _ of after.analyze()) yield;
  const capture = yield* firstCapture(program, after, target, edits);
  if (capture) return capture;
  // A longer name moves the columns after it, which is no reason to refuse.
  const problem = newDiagnostic(program, after, ({ code }) => code !== MISLEADING_LAYOUT);
  return (
    problem &&
    `That would cause a problem on ${lineOf(after, problem.offset)}: ${problem.message.split('\n')[0]}`
  );
}

function* firstCapture(
  before: Program,
  after: Program,
  { binding, mentions }: Target,
  edits: readonly TextEdit[],
): Work<string | undefined> {
  const written = edits[0]?.text ?? '';
  const [text, shown] = [canonicalName(written), quote(written)];
  const moved = offsetsAfter(edits);
  const renamed = new Set(mentions.map(({ occurrence }) => occurrence));
  const namesakes =
    binding.kind === 'global' ? bindings.itemsThatMayMention(before, binding.namespace, text) : [];
  const views = new Map(
    [...mentions.map(({ view }) => view), ...namesakes].map((view) => [view.index, view]),
  );
  for (const view of views.values()) {
    yield;
    const newView = viewOf(after, view.index);
    const byStart = new Map(newView?.facts.occurrences.map((now) => [newView.start + now.name.start, now]));
    for (const old of bindings.writtenOccurrences(view)) {
      if (!renamed.has(old) && old.name.text !== text) continue;
      const place = `${shown} on ${lineOf(before, view.start + old.name.start)}`;
      const now = byStart.get(moved(view.start + old.name.start));
      if (!newView || !now) return `${place} would no longer be read as the same name.`;
      const [meant, means] = [bindings.bindingOf(before, view, old), bindings.bindingOf(after, newView, now)];
      if (namespaceOf(meant) !== namespaceOf(means))
        return `${place} would be read as ${NOUNS[namespaceOf(means)]}${before.dialect.upperCaseValues ? ', because of its case' : ', since one has that name'}.`;
      if (meant.kind === 'local' && means.kind === 'global' && !means.home)
        return 'A type variable that no `forall` binds has one letter, and perhaps digits.';
      const [oldBinder, newBinder] = [bindings.binderOf(before, meant), bindings.binderOf(after, means)];
      const oldStart = oldBinder && (oldBinder.uri ? oldBinder.span.start : moved(oldBinder.span.start));
      if (oldBinder?.uri === newBinder?.uri && oldStart === newBinder?.span.start) continue;
      return renamed.has(old) && newBinder && !newBinder.uri
        ? `The renamed ${place} would be captured by the ${shown} that is bound on ${lineOf(after, newBinder.span.start)}.`
        : `That would capture the ${place}, which means something else.`;
    }
  }
  return undefined;
}

/** Where the start of each token goes under edits that are in order. */
function offsetsAfter(edits: readonly TextEdit[]): (offset: number) => number {
  const ends = [0, ...edits.map(({ span }) => span.end)];
  const growths = [0];
  for (const { span, text } of edits)
    growths.push((growths.at(-1) ?? 0) + text.length - (span.end - span.start));
  return (offset) => offset + (growths[indexAt(ends, offset)] ?? 0);
}
