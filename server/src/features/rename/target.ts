// What is to be renamed, and where one file mentions it.
import * as bindings from '../../analysis/bindings';
import type { Binding, Mention } from '../../analysis/bindings';
import type { Program } from '../../project/program';
import { NAMESPACES, PRELUDE } from '../../trusted/names/definition';
import type { TextEdit } from '../../trusted/text/edit';
import type { Work } from '../../trusted/work';

export interface Target {
  readonly binding: Binding;
  /** The spelling that changes. It is not the binding's own if an import gives it with `as`. */
  readonly text: string;
  readonly mentions: readonly Mention[];
}

export function* targetIn(program: Program, binding: Binding, text: string): Work<Target> {
  const byStart = new Map<number, Mention>();
  for (const named of [binding, ...othersWithAlias(program, binding, text)])
    for (const mention of yield* bindings.mentionsOf(program, named))
      if (bindings.unqualified(mention.occurrence.name).text === text)
        byStart.set(mention.span.start, mention);
  return { binding, text, mentions: [...byStart.values()].sort((a, b) => a.span.start - b.span.start) };
}

/** One `as` names both a type or an effect and its member of the same name. */
function othersWithAlias({ names }: Program, binding: Binding, text: string): Binding[] {
  if (binding.kind === 'local' || binding.name === text) return [];
  return NAMESPACES.flatMap((namespace) => {
    const home = namespace === binding.namespace ? undefined : names.imported(namespace, text);
    const isAlike = home?.id.name === binding.name && home.module === binding.home?.module;
    return isAlike ? [{ ...binding, namespace, home }] : [];
  });
}

export const editsOf = ({ mentions }: Target, written: string): TextEdit[] =>
  mentions.map(({ span }) => ({ span, text: written }));

export const lineOf = (program: Program, offset: number): string =>
  `line ${program.source.positionAt(offset).line + 1}`;

export const namespaceOf = (binding: Binding): keyof typeof NOUNS =>
  binding.kind === 'local' ? binding.local.kind : binding.namespace;

export const NOUNS = {
  value: 'a value',
  row: 'a row variable',
  operation: 'an operation or a constructor',
  effect: 'an effect',
  type: 'a type',
};

export function isPredeclared(program: Program, binding: Binding, text: string): boolean {
  const namespace = namespaceOf(binding);
  return namespace !== 'row' && program.imported.get(PRELUDE)?.names.first(namespace, text) !== undefined;
}
