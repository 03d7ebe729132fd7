// The names that other files can use, by the place of their declaration.
import type { SharedName } from '../language-api/results';
import type { Program } from '../project/program';
import { PRELUDE } from '../trusted/names/definition';
import { binderOf, bindingAt, type Binding } from './bindings';

export type GlobalBinding = Extract<Binding, { kind: 'global' }>;

export function sharedNameOf(program: Program, binding: Binding | undefined): SharedName | undefined {
  if (binding?.kind !== 'global' || !binding.home || program.id.uri === undefined) return undefined;
  const { id, module } = binding.home;
  const isExported = program.module(module).names.exported(id.namespace, id.name) !== undefined;
  const place = isExported && id.module !== PRELUDE && binderOf(program, binding);
  return place ? { ...place, name: binding.name } : undefined;
}

/** The file at a URI, as a program sees it. Without a URI, it is the program itself. */
export const fileAt = (program: Program, uri: string | undefined): Program | undefined =>
  uri === undefined ? program : [...program.imported.values()].find(({ id }) => id.uri === uri);

/** What a shared name stands for, if the program is its file or imports that. */
export function bindingOfShared(program: Program, { uri, span }: SharedName): GlobalBinding | undefined {
  const home = fileAt(program, uri);
  const binding = home && bindingAt(home, span.start);
  return binding?.kind === 'global' ? binding : undefined;
}
