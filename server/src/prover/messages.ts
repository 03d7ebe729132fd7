// What a reader is told of a proof.
import type { Program } from '../project/program';
import { moduleNameOf } from '../syntax/paths';
import type { ProofFile } from './proof-file';
import type { OutsideModel } from './translation/outside-model';

/** The construct, and where it stands: in `original`, in a module that this imports, or in a later version. */
export function describeOutside({ construct, item, span }: OutsideModel, original: Program): string {
  if (!item) return construct;
  const { module, index } = item;
  const syntax = module.parsed.items[index]?.syntax;
  const name = syntax?.kind === 'value' ? syntax.name : undefined;
  const { line, character } = module.source.positionAt(module.startOf(index) + ((span ?? name)?.start ?? 0));
  const file =
    module.id !== original.id
      ? ` of the module ${moduleNameOf(module.id.uri)}`
      : module === original
        ? ''
        : ' of the program as the edits have left it';
  return `${construct}, in \`${name?.written}\`, at line ${line + 1}, column ${character + 1}${file}`;
}

/** Why Coq has refused a file, given what it printed. The findings are those of `Checker/Rewriting.v`. */
export function objectionIn(output: string, { editOfStep }: ProofFile): string {
  const [, finding, count] = /The checker finds\s+\(?(\w+)\s*(\d*)/.exec(output) ?? [];
  const step = `step ${(editOfStep[Number(count) - 1] ?? 0) + 1}`;
  if (finding === 'NotJustified')
    return `its checker cannot type the program at ${step}, or meet the law’s condition.`;
  if (finding === 'OtherProgram')
    return `its checker does not find that the steps before ${step} lead to it.`;
  if (finding === 'OtherResult')
    return 'its checker does not find that the steps lead to the second program.';
  if (finding === 'UnmarkedKnot')
    return 'its checker finds a knot in the data or the effects that is not marked.';
  if (/^Error: (Stack overflow|Out of memory)\./m.test(output))
    return 'it runs out of stack or memory. A very long string, list or declaration can cause that.';
  return `\n${output.trim()}`;
}
