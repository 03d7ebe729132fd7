// Compiles a file to an ES module that stands alone.
import type { RunPlace } from '../language-api/run';
import { locate } from '../run/place';
import type { LinkedDeclaration } from '../trusted/modules/link';
import type { Computation, Type } from '../trusted/types/type';
import type { Work } from '../trusted/work';
import { printDeclarations } from './emit/declarations';
import { exportedAs, Namespace } from './emit/names';
import { stringLiteral, type Line } from './emit/printer';
import { printProgram, RUNTIME } from './emit/program';
import { sourceMapOf, type SourceOf } from './emit/source-map';
import { array } from './expressions';
import { hintOf, parametersOf } from './translate/parts';
import { Translation } from './translate/program';

export interface Export {
  readonly declaration: LinkedDeclaration;
  readonly type: Type;
  /** Only for `main`. */
  readonly computation: Computation | undefined;
}

/** What the front end knows. */
export interface ModuleHost {
  /** The body of a function of `require`. It returns the runtime, with an `open` that runs or exports. */
  readonly runtime: string;
  /** Of the module, from its own folder. */
  readonly url: string;
  readonly sourceOf: SourceOf;
  /** The text before and after the message of a stop. */
  reportAt(place: RunPlace): readonly [string, string];
}

export type BuiltModule = Readonly<Record<'module' | 'map' | 'types', string>>;

const HEADER = '// Written by `gimel build`.';

export function* writeModule(
  declarations: readonly LinkedDeclaration[],
  exports: readonly Export[],
  host: ModuleHost,
): Work<BuiltModule> {
  const translation = new Translation();
  const { context } = translation;
  const entry = exports.find(({ computation }) => computation)?.declaration;
  // JavaScript may build values of these types, so their layout is fixed first.
  const shapes = array(
    exports.map(({ type, computation }) =>
      computation ? context.shapes.ofComputation(computation) : context.shapes.describe(type),
    ),
  );
  yield* translation.add(declarations, entry);
  const start =
    entry && translation.startOf({ declarations: declarations.slice(0, declarations.indexOf(entry)), entry });
  const load = translation.start('$load', declarations, () =>
    array(exports.map(({ declaration }) => translation.valueOf(declaration))),
  );
  const { lines: program, textOf } = yield* printProgram(start ? [start, load] : [load], [shapes]);

  const report = (place: RunPlace): string => `[${host.reportAt(place).map(stringLiteral).join(', ')}]`;
  const locals = new Namespace();
  const names = exports.map(({ declaration: { id } }) => ({
    name: id.name,
    local: locals.take(`${id.name}$export`),
  }));
  const plain = (...texts: string[]): Line[] => texts.map((text) => ({ text }));
  const lines = [
    ...plain(HEADER, 'import { createRequire } from "node:module";', '', `function $program(${RUNTIME}) {`),
    ...program.map(({ text, place }) => ({ text: text && `  ${text}`, place })),
    ...plain(
      '',
      '  return {',
      `    start: ${start ? textOf(start.name) : 'undefined'},`,
      `    load: ${textOf(load.name)},`,
      `    shapes: ${textOf(shapes)},`,
      '  };',
      '}',
      '',
      'const $reports = {',
      `  elsewhere: ${report({})},`,
      '  sites: [',
    ),
    ...context.sites.map((site) => ({ text: `    ${report(locate(site))},` })),
    ...plain(
      '  ],',
      '};',
      '',
      `const ${RUNTIME} = $loadRuntime(createRequire(import.meta.url));`,
      `const [${names.map(({ local }) => local).join(', ')}] = ${RUNTIME}.open(import.meta.url, $program(${RUNTIME}), $reports);`,
      `export { ${names.map(({ name, local }) => exportedAs(local, name)).join(', ')} };`,
      '',
      `function $loadRuntime(require) {\n${host.runtime}\n}`,
      `//# sourceMappingURL=${host.url}.map`,
    ),
  ];
  return {
    module: lines.map(({ text }) => `${text}\n`).join(''),
    map: sourceMapOf(lines, host.url, host.sourceOf),
    types: `${HEADER}\n${printDeclarations(
      exports.map(({ declaration, type, computation }) => ({
        name: declaration.id.name,
        type,
        computation,
        hints: parametersOf(declaration.term).map(hintOf),
      })),
      (id) => context.operation(id).key,
    )}`,
  };
}
