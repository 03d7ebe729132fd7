import { writeModule, type BuiltModule, type Export, type ModuleHost } from '../compiler/module';
import type { Program } from '../project/program';
import { linkAll, type LinkedDeclaration } from '../trusted/modules/link';
import type { Work } from '../trusted/work';

/** The program has no errors. */
export function* buildModule(program: Program, host: ModuleHost): Work<BuiltModule> {
  const { names, main, units } = program;
  const values = names
    .declaredAbove('value')
    .filter(({ id, index }) => index === main || names.exported('value', id.name)?.id === id);
  // `main` comes first, so that what stands before it is just what a run needs.
  const declarations = yield* linkAll(program, [
    ...(main === undefined ? [] : [main]),
    ...values.map(({ index }) => index),
  ]);
  const linked = new Map(declarations.map((declaration) => [declaration.id, declaration]));
  const exports = values.flatMap(({ id, index }): Export[] => {
    const entry = units[index]?.entries.find((one) => one.namespace === 'value');
    const declaration = linked.get(id) as LinkedDeclaration;
    return entry ? [{ declaration, type: entry.scheme.type, computation: entry.computation }] : [];
  });
  return yield* writeModule(declarations, exports, host);
}
