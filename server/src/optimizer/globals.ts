import { annotationsFrom } from '../check/elaborate';
import type { Program } from '../project/program';
import type { Globals } from '../rewriters/globals';
import { erase } from '../trusted/core/erase';
import { lower } from '../trusted/core/lower';
import { valueOf } from '../trusted/kernel/evaluate';
import { isUnconfirmed, Verdicts } from '../trusted/kernel/verdicts';
import { homeOf } from '../trusted/modules/claimed-module';

/** What the rewriters of one declaration see of the others. */
export function globalsOf(program: Program, index: number): Globals {
  const context = Verdicts.of(program).contextOf(index);
  return {
    resolve: context.resolve,
    nameOf(id) {
      const qualified = [...program.names.importedNames.qualifiers.keys()].map(
        (qualifier) => `${qualifier}.${id.name}`,
      );
      return [id.name, ...qualified].find((name) => context.resolve(id.namespace, name) === id);
    },
    declarationOf(id) {
      const [home, { graph, units }] = [homeOf(program, id), program.module(id.module)];
      return home && !graph.isRecursive(home.index) ? units[home.index]?.declaration : undefined;
    },
    valueOf(term) {
      const facts = program.units[index]?.checked.facts;
      try {
        const closed = facts && erase(lower(term, annotationsFrom(facts), context.resolve));
        return closed && (valueOf(closed, (id) => context.definition(id)?.term) ?? 'too long');
      } catch (thrown) {
        if (isUnconfirmed(thrown)) return undefined;
        throw thrown;
      }
    },
  };
}
