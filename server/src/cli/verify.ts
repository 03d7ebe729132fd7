import { verifyOpened } from '../optimizer/certificate';
import { countOf } from '../text/wording';
import { remarksOn, withCertificate } from './certificate-file';
import { SUCCESS, type Command } from './command';

export const verify: Command = {
  name: 'verify',
  usage: 'CERTIFICATE',
  summary: 'Replay a certificate of `gimel optimize` through the kernel',
  operands: 'one',
  options: {},

  run({ operand: path, terminal }) {
    withCertificate(path, (opened) => {
      const steps = countOf(verifyOpened(opened), 'step');
      terminal.write('out', `Verified: ${steps}, each checked by the kernel.\n${remarksOn(opened)}`);
    });
    return SUCCESS;
  },
};
