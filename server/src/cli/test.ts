import { newDocuments } from '../documents/languages';
import type { LanguageId } from '../language-api/document';
import { isRefusal, type TestOptions } from '../language-api/results';
import { isError } from '../trusted/text/diagnostic';
import { finish } from '../trusted/work';
import { Failure, REJECTED, SUCCESS, type Call, type Command, type Status } from './command';
import { printable } from './excerpt';
import { forEachFile } from './folders';
import { loadProgram, reportErrors, type LoadedFile } from './program';
import { renderDiagnostic } from './report';
import type { Terminal } from './terminal';

/** The languages whose documents have `test`. */
const TESTED: readonly LanguageId[] = ['fpl', 'gimel'];

export const test: Command = {
  name: 'test',
  usage: '[--seed N] [--cases N] PATH...',
  summary: 'Run the assertions of programs, and test the rules of specifications',
  operands: 'some',
  options: {
    seed: { value: 'N', help: 'Draw other random cases' },
    cases: { value: 'N', help: 'How many to draw for each file' },
  },

  run(call) {
    const options = { seed: numberOf(call, 'seed', 0), cases: numberOf(call, 'cases', 1) };
    const documents = newDocuments();
    return forEachFile(call, TESTED, (path) => {
      const file = loadProgram(path, documents);
      // In a folder, a program without assertions is passed over. One that is named gets an answer.
      const isWanted =
        call.operands.includes(path) || !file.document.assertions || file.source.text.includes('#assert');
      return isWanted ? testFile(file, options, call.terminal) : SUCCESS;
    });
  },
};

function numberOf(call: Call, option: string, least: number): number | undefined {
  const written = call.valueOf(option);
  if (written === undefined) return undefined;
  if (/^\d{1,9}$/.test(written) && Number(written) >= least) return Number(written);
  throw new Failure(`\`--${option}\` needs a whole number from ${least} to 999999999`);
}

function testFile(file: LoadedFile, options: TestOptions, terminal: Terminal): Status {
  const { path } = file;
  if (!file.document.test || !TESTED.includes(file.document.language))
    throw new Failure(`${path} is not a kind of file that has tests`);
  if (reportErrors(file, terminal)) return REJECTED;
  const report = finish(file.document.test(options));
  if (isRefusal(report)) throw new Failure(`${path}: ${report.refused}`, REJECTED);
  const failures = report.findings.filter(isError);
  for (const failure of failures)
    terminal.write('out', `${renderDiagnostic(file, failure, terminal.hasColours('out'))}\n`);
  terminal.write('out', `${printable(`${path}: ${report.summary}`)}\n`);
  return failures.length > 0 ? REJECTED : SUCCESS;
}
