import { verifyOpened } from '../optimizer/certificate';
import { countOf } from '../text/wording';
import { withCertificate } from './certificate-file';
import { SUCCESS, type Command } from './command';
import { printable } from './excerpt';

export const verify: Command = {
  name: 'verify',
  usage: 'CERTIFICATE',
  summary: 'Replay a certificate of `gimel optimize` through the kernel',
  operands: 'one',
  options: {},

  run({ operand: path, terminal }) {
    withCertificate(path, (opened) => {
      terminal.write(
        'out',
        `Verified: ${countOf(verifyOpened(opened), 'step')}, each checked by the kernel.\n`,
      );
      for (const module of opened.otherVersions)
        terminal.write(
          'out',
          `It rests on its own text of ${printable(module)}, which is not this release’s.\n`,
        );
    });
    return SUCCESS;
  },
};
