import { serveStreams } from '../lsp/node';
import { SUCCESS, type Command, type Status } from './command';
import { nodeHost } from './node-host';
import { standardStreams } from './streams';

export const lsp: Command = {
  name: 'lsp',
  usage: '[--stdio]',
  summary: 'Start the language server, for an editor',
  operands: 'none',
  options: {
    stdio: { help: 'Talk over standard input and output (the default)' },
    clientProcessId: { value: 'ID', help: 'Exit when this process has', isHidden: true },
  },

  run(): Status {
    const { input, output } = standardStreams();
    serveStreams(input, output, nodeHost);
    return SUCCESS;
  },
};
