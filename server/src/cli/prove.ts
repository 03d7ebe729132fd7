import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { confirmedSteps, type Opened } from '../optimizer/certificate';
import { describeOutside, objectionIn } from '../prover/messages';
import { proofFileOf, THEOREM, type ProofFile } from '../prover/proof-file';
import { OutsideModel } from '../prover/translation/outside-model';
import { remarksOn, withCertificate } from './certificate-file';
import { Failure, REJECTED, SUCCESS, type Command, type Status } from './command';
import { builtLibrary } from './coq-library';
import { checkWithCoq } from './coqc';
import { printable } from './excerpt';
import { leadsToSource, reserveOutput } from './files';
import type { Terminal } from './terminal';
import { userCache } from './user-cache';

export const prove: Command = {
  name: 'prove',
  usage: '[--emit-only] [-o OUT] CERTIFICATE',
  summary: 'Have Coq prove that the two programs of a certificate behave the same',
  operands: 'one',
  options: {
    output: { short: 'o', value: 'OUT', help: 'Write the theorem and its proof to this Coq file' },
    'emit-only': { help: 'Do not run Coq. Without -o, print the file' },
  },

  async run(call): Promise<Status> {
    const { operand: path, terminal } = call;
    const output = call.valueOf('output');
    if (output !== undefined && leadsToSource(output, path))
      throw new Failure(`${output} names a source file or the certificate; the proof should end in .v`);
    const write = output === undefined ? undefined : reserveOutput(output);
    const [file, remarks] = withCertificate(
      path,
      (opened) => [proofOf(opened, path), remarksOn(opened)] as const,
    );
    write?.(file.text);
    if (call.has('emit-only')) {
      if (!write) terminal.write('out', file.text);
      terminal.write('err', remarks);
      return SUCCESS;
    }

    const library = await builtLibrary(proofSources(), userCache(), (built, total) =>
      say(terminal, `Building the checker, this once: ${built} of ${total} files`),
    );
    say(terminal, `Checking with coqc -R ${printable(library)} Gimel`);
    const outcome = await checkWithCoq(file.text, library);
    if (!outcome.isAccepted)
      throw new Failure(
        `Coq does not accept the proof of ${path}: ${objectionIn(outcome.output, file)}`,
        REJECTED,
      );
    const claim = file.isOfModule
      ? 'no program over their data and effects can tell the two modules apart'
      : 'the two programs behave the same';
    terminal.write('out', `Proved: ${claim}. Coq has accepted the theorem ${THEOREM}.\n${remarks}`);
    return SUCCESS;
  },
};

function proofOf(opened: Opened, path: string): ProofFile {
  try {
    return proofFileOf(opened.before, confirmedSteps(opened));
  } catch (thrown) {
    if (!(thrown instanceof OutsideModel)) throw thrown;
    const reason = printable(describeOutside(thrown, opened.before));
    throw new Failure(
      `${path} is outside the proved model: it needs ${reason}. Only the kernel has checked it.`,
      REJECTED,
    );
  }
}

function say(terminal: Terminal, line: string): void {
  terminal.write('err', `${line}\n`);
  terminal.flush();
}

/** They are at the top of the package, whether this runs from its bundle or from its source. */
function proofSources(folder = __dirname): string {
  const isTop = existsSync(join(folder, 'package.json')) || dirname(folder) === folder;
  return isTop ? join(folder, 'proofs') : proofSources(dirname(folder));
}
