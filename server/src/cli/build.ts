import { basename, dirname, relative, sep } from 'node:path';
import type { ModuleHost } from '../compiler/module';
import { ProgramDocument } from '../documents/program-document';
import { buildModule } from '../features/build';
import type { RunPlace } from '../language-api/run';
import { libraryPathOf } from '../project/library';
import { finish } from '../trusted/work';
import { Failure, REJECTED, SUCCESS, type Command } from './command';
import { leadsToSource, reserveOutput } from './files';
import { loadProgram, reportErrors, type LoadedFile } from './program';
import { renderStop, type NamedText } from './report';
import STANDALONE from './standalone.embed';

const EXTENSION = /\.mjs$/;
/** Where a message goes in a report. No path before it holds a lone surrogate. */
const MESSAGE = '\ud800';

export const build: Command = {
  name: 'build',
  usage: 'FILE [-o OUT.mjs]',
  summary: 'Compile a program to an ES module, with its types and a source map',
  operands: 'one',
  options: {
    output: { short: 'o', value: 'OUT.mjs', help: 'The module to write (beside FILE unless given)' },
  },

  run(call) {
    const { operand: path, terminal } = call;
    const file = loadProgram(path);
    const { document } = file;
    if (!(document instanceof ProgramDocument))
      throw new Failure(`cannot build ${path}: it is not a .gimel or .alef program`);
    const output = call.valueOf('output') ?? path.replace(/\.\w+$/, '.mjs');
    if (!EXTENSION.test(output)) throw new Failure(`cannot build to ${output}: its name should end in .mjs`);
    const reserve = (target: string): ((text: string) => void) => {
      if ([file, ...file.linked.values()].some((source) => leadsToSource(target, source.path)))
        throw new Failure(`${target} leads to a source file`);
      return reserveOutput(target);
    };
    const write = {
      module: reserve(output),
      map: reserve(`${output}.map`),
      types: reserve(output.replace(EXTENSION, '.d.mts')),
    };
    if (reportErrors(file, terminal)) return REJECTED;
    const built = finish(buildModule(document.program, hostFor(file, output)));
    // The module comes last, so that a failure leaves the old one in place.
    for (const part of ['types', 'map', 'module'] as const) write[part](built[part]);
    return SUCCESS;
  },
};

function hostFor(file: LoadedFile, output: string): ModuleHost {
  const toUrl = (path: string): string => path.split(sep).map(encodeURIComponent).join('/');
  return {
    runtime: STANDALONE,
    url: toUrl(basename(output)),
    sourceOf(uri) {
      const { path, source } = (uri === undefined ? file : file.linked.get(uri)) as NamedText;
      return { url: libraryPathOf(uri) ? (uri as string) : toUrl(relative(dirname(output), path)), source };
    },
    reportAt(place: RunPlace) {
      const report = renderStop(file, place, MESSAGE, false);
      const at = report.indexOf(MESSAGE);
      return [report.slice(0, at), report.slice(at + 1)];
    },
  };
}
