import { languageOfPath } from '../analysis/languages';
import { isRefusal } from '../service/results';
import { Failure, REJECTED, SUCCESS, type Command } from './command';
import { isSameFile, writeAtomically } from './files';
import { loadProgram, reportErrors } from './program';

export const generate: Command = {
  name: 'generate',
  usage: 'SPEC [-o OUT.ts]',
  summary: 'Write a TypeScript checker for the language that a .fpl file specifies',
  operands: 'one',
  options: {
    output: { short: 'o', value: 'OUT.ts', help: 'The file to write (standard output unless given)' },
  },

  run(call) {
    const { operand: path, terminal } = call;
    const output = call.valueOf('output');
    const program = loadProgram(path);
    if (!program.document.generate) throw new Failure(`${path} is not a .fpl specification`);
    if (output !== undefined && (languageOfPath(output) || isSameFile(path, output))) {
      throw new Failure(`${output} names a source file; the output should end in .ts`);
    }
    if (reportErrors(program, terminal)) return REJECTED;
    const text = program.document.generate();
    if (isRefusal(text)) throw new Failure(`${path}: ${text.refused}`, REJECTED);
    if (output === undefined) terminal.write('out', text);
    else writeAtomically(output, text);
    return SUCCESS;
  },
};
