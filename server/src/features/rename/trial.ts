// The renamed program is checked before it is offered: every name in it must mean what it meant.
import * as bindings from '../../analysis/bindings';
import type { Binding } from '../../analysis/bindings';
import { qualifiedNamesIn } from '../../analysis/qualified-names';
import { newDiagnostic } from '../../analysis/trial';
import { viewOf } from '../../analysis/view';
import type { Program } from '../../project/program';
import { MISLEADING_LAYOUT } from '../../syntax/layout-warning';
import { quote } from '../../text/wording';
import { canonicalName } from '../../trusted/syntax/token';
import type { TextEdit } from '../../trusted/text/edit';
import { indexAt } from '../../trusted/text/span';
import type { Work } from '../../trusted/work';
import { editsOf, lineOf, namespaceOf, NOUNS, type Target } from './target';

export function* objectionToResult(
  program: Program,
  after: Program,
  target: Target,
  written: string,
): Work<string | undefined> {
  for (const _ of after.analyze()) yield;
  const capture =
    (yield* firstCapture(program, after, target, written)) ??
    (yield* objectionToReadings(program, after, editsOf(target, written), written));
  if (capture) return capture;
  // A longer name moves the columns after it, which is no reason to refuse.
  const problem = newDiagnostic(program, after, ({ code }) => code !== MISLEADING_LAYOUT);
  return (
    problem &&
    `That would cause a problem on ${lineOf(after, problem.offset)}: ${problem.message.split('\n')[0]}`
  );
}

/** A new name can turn a field into a module's value, or the other way, where nothing is renamed. */
export function* objectionToReadings(
  before: Program,
  after: Program,
  edits: readonly TextEdit[],
  written: string,
): Work<string | undefined> {
  if (before.importPaths.length === 0) return undefined;
  const moved = offsetsAfter(edits);
  for (const index of before.units.keys()) {
    if (before.units[index]?.item === after.units[index]?.item) continue;
    const [old, now] = [
      new Set(qualifiedNamesIn(before, index).map(moved)),
      new Set(qualifiedNamesIn(after, index)),
    ];
    const hidden = [...old].find((offset) => !now.has(offset));
    if (hidden !== undefined)
      return `On ${lineOf(after, hidden)}, a value called ${quote(written)} would hide the module.`;
    const taken = [...now].find((offset) => !old.has(offset));
    if (taken !== undefined) return `On ${lineOf(after, taken)}, a field would become a value of a module.`;
    yield;
  }
  return undefined;
}

function* firstCapture(
  before: Program,
  after: Program,
  target: Target,
  written: string,
): Work<string | undefined> {
  const { binding, mentions } = target;
  const [text, shown] = [canonicalName(written), quote(written)];
  const moved = offsetsAfter(editsOf(target, written));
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
      if (isSame(meant, means, moved)) continue;
      const newBinder = bindings.binderOf(after, means);
      return renamed.has(old) && newBinder && !newBinder.uri
        ? `The renamed ${place} would be captured by the ${shown} that is bound on ${lineOf(after, newBinder.span.start)}.`
        : `That would capture the ${place}, which means something else.`;
    }
  }
  return undefined;
}

function isSame(meant: Binding, means: Binding, moved: (offset: number) => number): boolean {
  if (meant.kind === 'local')
    return (
      means.kind === 'local' &&
      moved(meant.view.start + meant.local.name.start) === means.view.start + means.local.name.start
    );
  return (
    means.kind === 'global' &&
    meant.home?.module === means.home?.module &&
    meant.home?.index === means.home?.index
  );
}

/** Where the start of each token goes under edits that are in order. */
function offsetsAfter(edits: readonly TextEdit[]): (offset: number) => number {
  const ends = [0, ...edits.map(({ span }) => span.end)];
  const growths = [0];
  for (const { span, text } of edits)
    growths.push((growths.at(-1) ?? 0) + text.length - (span.end - span.start));
  return (offset) => offset + (growths[indexAt(ends, offset)] ?? 0);
}
