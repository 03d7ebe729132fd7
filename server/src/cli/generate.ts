import { isRefusal } from '../language-api/results';
import { Failure, REJECTED, SUCCESS, type Command } from './command';
import { leadsToSource, reserveOutput } from './files';
import { loadProgram, reportErrors } from './program';

export const generate: Command = {
  name: 'generate',
  usage: '[--latex] SPEC [-o OUT.ts]',
  summary: 'Write a TypeScript checker for the language that a .fpl file specifies',
  operands: 'one',
  options: {
    latex: { help: 'Typeset its rules as a LaTeX document instead' },
    output: { short: 'o', value: 'OUT.ts', help: 'The file to write (standard output unless given)' },
  },

  run(call) {
    const { operand: path, terminal } = call;
    const output = call.valueOf('output');
    const program = loadProgram(path);
    if (!program.document.generate) throw new Failure(`${path} is not a .fpl specification`);
    if (output !== undefined && leadsToSource(output, path)) {
      throw new Failure(
        `${output} names a source file; the output should end in ${call.has('latex') ? '.tex' : '.ts'}`,
      );
    }
    const writeOutput = output === undefined ? undefined : reserveOutput(output);
    if (reportErrors(program, terminal)) return REJECTED;
    const text = program.document.generate(call.has('latex') ? 'latex' : 'typescript');
    if (isRefusal(text)) throw new Failure(`${path}: ${text.refused}`, REJECTED);
    if (writeOutput) writeOutput(text);
    else terminal.write('out', text);
    return SUCCESS;
  },
};
