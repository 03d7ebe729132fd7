// Definitions, references and highlights.
import { binderOf, bindingOf, mentionsOf, type Binding } from '../analysis/bindings';
import { occurrenceAt, viewAt } from '../analysis/view';
import type { Location, Occurrence } from '../language-api/results';
import type { Program } from '../project/program';
import { PRELUDE } from '../trusted/names/definition';
import type { Work } from '../trusted/work';

function bindingAt(program: Program, offset: number): Binding | undefined {
  const view = viewAt(program, offset);
  const occurrence = view && occurrenceAt(view, offset);
  return view && occurrence && bindingOf(program, view, occurrence);
}

export function definition(program: Program, offset: number): Location | undefined {
  const binding = bindingAt(program, offset);
  const location = binding && binderOf(program, binding);
  // The prelude is no file that an editor could open.
  return location?.uri === PRELUDE.uri ? undefined : location;
}

export function* occurrences(program: Program, offset: number): Work<Occurrence[]> {
  const binding = bindingAt(program, offset);
  const mentions = binding ? yield* mentionsOf(program, binding) : [];
  return mentions.map(({ span, occurrence }) => ({ span, isDefinition: occurrence.isDefinition }));
}
