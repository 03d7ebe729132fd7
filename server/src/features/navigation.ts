// Definitions, references and highlights.
import type { Location, Occurrence } from '../language-api/results';
import type { Work } from '../trusted/work';
import { binderOf, bindingOf, mentionsOf, type Binding } from '../analysis/bindings';
import type { Program } from '../project/program';
import { occurrenceAt, viewAt } from '../analysis/view';

function bindingAt(program: Program, offset: number): Binding | undefined {
  const view = viewAt(program, offset);
  const occurrence = view && occurrenceAt(view, offset);
  return view && occurrence && bindingOf(program, view, occurrence);
}

export function definition(program: Program, offset: number): Location | undefined {
  const binding = bindingAt(program, offset);
  const span = binding && binderOf(program, binding);
  return span && { span };
}

export function* occurrences(program: Program, offset: number): Work<Occurrence[]> {
  const binding = bindingAt(program, offset);
  const mentions = binding ? yield* mentionsOf(program, binding) : [];
  return mentions.map(({ span, occurrence }) => ({ span, isDefinition: occurrence.isDefinition }));
}
