// Definitions, references and highlights.
import { binderOf, bindingAt, mentionsOf, type Binding } from '../analysis/bindings';
import { moduleAt } from '../analysis/modules';
import { bindingOfShared } from '../analysis/shared-names';
import { viewAt } from '../analysis/view';
import type { Location, Occurrence, SharedName } from '../language-api/results';
import type { Program } from '../project/program';
import { PRELUDE } from '../trusted/names/definition';
import type { Work } from '../trusted/work';

export function definition(program: Program, offset: number): Location | undefined {
  const view = viewAt(program, offset);
  const module = view && moduleAt(view, offset)?.module;
  if (module) return { uri: module.id.uri, span: { start: 0, end: 0 } };
  const binding = bindingAt(program, offset);
  const location = binding && binderOf(program, binding);
  // Without modules, the prelude is no file that an editor could open.
  return location?.uri === PRELUDE.uri && !program.dialect.modules ? undefined : location;
}

export const occurrences = (program: Program, offset: number): Work<Occurrence[]> =>
  occurrencesIn(program, bindingAt(program, offset));

export const occurrencesOf = (program: Program, shared: SharedName): Work<Occurrence[]> =>
  occurrencesIn(program, bindingOfShared(program, shared));

function* occurrencesIn(program: Program, binding: Binding | undefined): Work<Occurrence[]> {
  const mentions = binding ? yield* mentionsOf(program, binding) : [];
  return mentions.map(({ span, occurrence }) => ({ span, isDefinition: occurrence.isDefinition }));
}
