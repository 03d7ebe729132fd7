import { MAX_FILE_LENGTH, messageOf } from '../language-api/faults';
import { openCertificate, verifyOpened } from '../optimizer/certificate';
import { countOf } from '../text/wording';
import { Refused } from '../trusted/refusal';
import { Failure, REJECTED, SUCCESS, type Command } from './command';
import { printable } from './excerpt';
import { readSourceFile } from './files';

/** A certificate holds two programs, and its steps. */
const LONGEST_CERTIFICATE = 10 * MAX_FILE_LENGTH;

export const verify: Command = {
  name: 'verify',
  usage: 'CERTIFICATE',
  summary: 'Replay a certificate of `gimel optimize` through the kernel',
  operands: 'one',
  options: {},

  run({ operand: path, terminal }) {
    const { text } = readSourceFile(path, LONGEST_CERTIFICATE).source;
    const refusal = (reason: string): Failure =>
      new Failure(`${path} is refused: ${printable(reason)}`, REJECTED);
    let certificate: unknown;
    try {
      certificate = JSON.parse(text);
    } catch (thrown) {
      throw refusal(`it is not JSON (${messageOf(thrown)})`);
    }
    try {
      const opened = openCertificate(certificate);
      terminal.write(
        'out',
        `Verified: ${countOf(verifyOpened(opened), 'step')}, each checked by the kernel.\n`,
      );
      for (const module of opened.otherVersions)
        terminal.write(
          'out',
          `It rests on its own text of ${printable(module)}, which is not this release’s.\n`,
        );
    } catch (thrown) {
      throw thrown instanceof Refused ? refusal(thrown.message) : thrown;
    }
    return SUCCESS;
  },
};
