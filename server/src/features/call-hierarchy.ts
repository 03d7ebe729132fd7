// Who calls whom, among the declared functions, handlers and operations. Passing a function on counts as a call.
import {
  binderOf,
  bindingAt,
  bindingOf,
  mentionsOf,
  unqualified,
  writtenOccurrences,
  type Binding,
} from '../analysis/bindings';
import { kindOfEntry, typeOfEntry } from '../analysis/describe';
import { printerIn } from '../analysis/printing';
import { bindingOfShared } from '../analysis/shared-names';
import { viewAt, type ItemView } from '../analysis/view';
import type { Callable, Calls, NameKind, SharedName } from '../language-api/results';
import type { Program } from '../project/program';
import { termsIn } from '../syntax/walk-types';
import type { Name } from '../trusted/syntax/tree';
import { shift, type Span } from '../trusted/text/span';
import type { Work } from '../trusted/work';

const CALLED: readonly NameKind[] = ['function', 'handler', 'operation'];
const DETAIL_WIDTH = 80;

function callableOf(program: Program, binding: Binding | undefined): Callable | undefined {
  const home = binding?.kind === 'global' ? binding.home : undefined;
  const file = home && program.module(home.module);
  const [unit, place] = [home && file?.units[home.index], binding && binderOf(program, binding)];
  const entry = home && unit?.entryOf(home.id);
  if (!entry || !unit || !place || !file) return undefined;
  const detail = typeOfEntry(entry, printerIn(file, { width: DETAIL_WIDTH }));
  const span = shift(unit.item.syntax, file.startOf(home.index));
  return { ...place, name: entry.name, kind: kindOfEntry(entry), detail, span, nameSpan: place.span };
}

export function callableAt(program: Program, offset: number): Callable | undefined {
  const found = callableOf(program, bindingAt(program, offset));
  return found && (CALLED.includes(found.kind) || found.kind === 'variable') ? found : undefined;
}

/** A clause names an operation without performing it, and so does a row. */
const usesIn = ({ syntax }: ItemView): Set<Name> =>
  new Set(
    termsIn(syntax).flatMap((term) =>
      term.kind === 'variable' ? term.name : term.kind === 'perform' ? term.operation : [],
    ),
  );

function grouped(calls: readonly (readonly [Callable | undefined, Span])[]): Calls[] {
  const byOther = new Map<string, { other: Callable; spans: Span[] }>();
  for (const [other, span] of calls) {
    if (!other) continue;
    const key = `${other.uri} ${other.nameSpan.start}`;
    if (!byOther.get(key)?.spans.push(span)) byOther.set(key, { other, spans: [span] });
  }
  return [...byOther.values()];
}

export function callsFrom(program: Program, offset: number): Calls[] {
  const view = viewAt(program, offset);
  if (!view) return [];
  const uses = usesIn(view);
  const calls = writtenOccurrences(view)
    .filter(({ name }) => uses.has(name))
    .map(
      (use) =>
        [
          callableOf(program, bindingOf(program, view, use)),
          shift(unqualified(use.name), view.start),
        ] as const,
    );
  return grouped(calls).filter(({ other }) => CALLED.includes(other.kind));
}

export function* callersOf(program: Program, shared: SharedName): Work<Calls[]> {
  const binding = bindingOfShared(program, shared);
  const mentions = binding ? yield* mentionsOf(program, binding) : [];
  return grouped(
    mentions.flatMap(({ view, occurrence, span }) =>
      view.syntax.kind === 'value' && usesIn(view).has(occurrence.name)
        ? [[callableAt(program, view.start + view.syntax.name.start), span] as const]
        : [],
    ),
  );
}
