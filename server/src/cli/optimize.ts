import { ProgramDocument } from '../documents/program-document';
import { acceptWhole, certificateOf, record, type CertifiedStep } from '../optimizer/certificate';
import { shrink } from '../optimizer/fix-all';
import type { Program } from '../project/program';
import { countOf } from '../text/wording';
import { Refused } from '../trusted/refusal';
import { Failure, REJECTED, SUCCESS, type Command } from './command';
import { printable } from './excerpt';
import { demandAsRead, leadsToSource, reserveOutput, rewrite } from './files';
import { loadProgram, reportErrors } from './program';

export const optimize: Command = {
  name: 'optimize',
  usage: '[--write] [--certificate OUT] FILE',
  summary: 'Optimize a .gimel or .alef program by certified steps',
  operands: 'one',
  options: {
    write: { help: 'Replace the file, instead of printing the result' },
    certificate: { value: 'OUT', help: 'Write the steps as a certificate, for `gimel verify`' },
  },

  run(call) {
    const { operand: path, terminal } = call;
    const output = call.valueOf('certificate');
    const file = loadProgram(path);
    const { document } = file;
    if (!(document instanceof ProgramDocument))
      throw new Failure(`cannot optimize ${path}: it is not a .gimel or .alef program`);
    if (output !== undefined && leadsToSource(output, path)) {
      throw new Failure(`${output} names a source file; the certificate should end in .json`);
    }
    const writeCertificate = output === undefined ? undefined : reserveOutput(output);
    if (reportErrors(file, terminal)) return REJECTED;

    let { program } = document;
    const steps: CertifiedStep[] = [];
    demandAccepted(program, path);
    for (const { before, step, reason } of shrink(program)) {
      const certified = record(before, step);
      steps.push(certified);
      terminal.write('err', `${printable(`${certified.law} in ${certified.declaration}: ${reason}`)}\n`);
      program = step.result;
    }
    demandAccepted(program, path);
    terminal.write(
      'err',
      steps.length === 0
        ? 'Nothing to optimize.\n'
        : `${countOf(steps.length, 'step')}, each checked by the kernel.\n`,
    );

    const [before, after] = [file.source.text, program.source.text];
    const isRewritten = call.has('write') && after !== before;
    if (writeCertificate) {
      // The certificate goes first, so that no rewrite lacks one. It is not left for a rewrite that is refused.
      if (isRewritten) demandAsRead(file);
      const certificate = certificateOf(document.program, program, steps);
      writeCertificate(`${JSON.stringify(certificate, undefined, 2)}\n`);
    }
    if (!call.has('write')) terminal.write('out', after);
    else if (isRewritten) rewrite(file, after);
    return SUCCESS;
  },
};

function demandAccepted(program: Program, path: string): void {
  try {
    acceptWhole(program);
  } catch (thrown) {
    if (!(thrown instanceof Refused)) throw thrown;
    throw new Failure(
      `cannot optimize ${path}: the kernel does not confirm its types (${thrown.message})`,
      REJECTED,
    );
  }
}
