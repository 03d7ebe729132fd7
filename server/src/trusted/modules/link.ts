// The one form in which a program is handed over to be run: untyped terms, with their names and places.
import type { Untyped } from '../core/erase';
import type { DefinitionId, ModuleId } from '../names/definition';
import { demand } from '../refusal';
import type { Work } from '../work';
import { erasureOf, isCoherent, moduleSeenFrom, type ClaimedModule } from './claimed-module';

/** The item that some code comes from. */
export interface Origin {
  readonly module: ModuleId;
  /** That of its file, unless it is the file that runs. */
  readonly uri: string | undefined;
  /** Where `text` starts in its file. Spans count from here. */
  readonly offset: number;
  readonly text: string;
}

export interface LinkedDeclaration {
  readonly id: DefinitionId;
  readonly term: Untyped;
  readonly origin: Origin;
}

export interface LinkedProgram {
  /** The values that `entry` needs, from whichever file, each after those that it uses. */
  readonly declarations: readonly LinkedDeclaration[];
  readonly entry: LinkedDeclaration;
}

/** Declarations other than `main` are pure, so those that the entry cannot reach need not run. */
export function* link(root: ClaimedModule, entry: number): Work<LinkedProgram> {
  demand(isCoherent(root), 'the modules see different versions of one file');
  const declarations: LinkedDeclaration[] = [];
  const linked = new Map<ClaimedModule, Set<number>>();

  function* add(module: ClaimedModule, wanted: number): Work<void> {
    const { id: moduleId, items, starts, names, graph } = module.parsed;
    const done = linked.get(module) ?? new Set();
    linked.set(module, done);
    for (const index of graph.withUsed(wanted, (used) => done.has(used))) {
      const item = items[index];
      if (done.has(index) || item?.syntax.kind !== 'value') continue;
      done.add(index);
      for (const used of graph.importedBy(index))
        yield* add(moduleSeenFrom(root, used.module) as ClaimedModule, used.index);
      const term = erasureOf(module, index);
      demand(term, `${item.syntax.name.text} has an error`);
      const uri = module === root ? undefined : moduleId.uri;
      const origin = { module: moduleId, uri, offset: starts[index] as number, text: item.text };
      declarations.push({ id: names.identify('value', item.syntax.name.text, index), term, origin });
      yield;
    }
  }

  yield* add(root, entry);
  return { entry: declarations.pop() as LinkedDeclaration, declarations };
}
