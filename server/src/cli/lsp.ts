import { SUCCESS, type Command, type Status } from './command';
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

  async run(): Promise<Status> {
    // Loaded only here, so that the other commands start sooner.
    const [{ serveStreams }, { nodeHost }] = await Promise.all([
      import('../lsp/node'),
      import('./node-host'),
    ]);
    const { input, output } = standardStreams();
    serveStreams(input, output, nodeHost);
    return SUCCESS;
  },
};
