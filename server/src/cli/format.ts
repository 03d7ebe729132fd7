import { languageOfPath, LANGUAGES } from '../documents/languages';
import type { LanguageId } from '../language-api/document';
import { isRefusal } from '../language-api/results';
import { applyEdits } from '../trusted/text/edit';
import { Failure, REJECTED, SUCCESS, type Call, type Command, type Status } from './command';
import { rewrite } from './files';
import { forEachFile } from './folders';
import { loadProgram, reportErrors } from './program';

const FORMATTED: readonly (LanguageId | undefined)[] = ['gimel', 'alef'];

export const format: Command = {
  name: 'format',
  usage: '[--write | --check] PATH...',
  summary: 'Lay out .gimel and .alef programs in the standard way',
  operands: 'some',
  options: {
    write: { help: 'Replace the files, and list those that changed' },
    check: { help: 'Change nothing, list the files that would change, and fail if there are any' },
  },

  run(call) {
    if (call.has('write') && call.has('check')) throw new Failure('give `--write` or `--check`, not both');
    // A specification in a folder is passed over. One that is named gets an answer.
    const isWanted = (path: string): boolean =>
      call.operands.includes(path) || FORMATTED.includes(languageOfPath(path));
    return forEachFile(call, LANGUAGES, (path) => (isWanted(path) ? formatFile(path, call) : SUCCESS));
  },
};

function formatFile(path: string, call: Call): Status {
  const { terminal } = call;
  const program = loadProgram(path);
  const edits = program.document.format?.();
  if (!edits) throw new Failure(`cannot format ${path}: only .gimel and .alef files have a formatter`);
  if (isRefusal(edits)) {
    reportErrors(program, terminal, ({ code }) => code === 'syntax' || code === 'limit');
    throw new Failure(`${path}: ${edits.refused}`, REJECTED);
  }
  // An editor formats around a syntax error. A script must not take a half-formatted file for a finished one.
  if (reportErrors(program, terminal, ({ code }) => code === 'syntax')) {
    throw new Failure(`${path} is not formatted, because it has a syntax error`, REJECTED);
  }
  const text = applyEdits(program.source.text, edits);
  if (!call.has('write') && !call.has('check')) {
    terminal.write('out', text);
    return SUCCESS;
  }
  if (text === program.source.text) return SUCCESS;
  if (call.has('write')) rewrite(program, text);
  terminal.write('out', `${path}\n`);
  return call.has('write') ? SUCCESS : REJECTED;
}
