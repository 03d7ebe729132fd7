import { setImmediate } from 'node:timers/promises';
import { DebugAdapter, type DebugHost } from '../debug/adapter';
import { DEFAULT_SETTINGS } from '../language-api/results';
import { isError } from '../trusted/text/diagnostic';
import { finish } from '../trusted/work';
import { SUCCESS, type Command, type Status } from './command';
import { realUriOf } from './files';
import { diagnosticsOf, loadProgram } from './program';
import { renderDiagnostic } from './report';
import { standardStreams } from './streams';

export const dap: Command = {
  name: 'dap',
  usage: '',
  summary: 'Start the debugger, for an editor',
  operands: 'none',
  options: {},

  async run(): Promise<Status> {
    const { input, output } = standardStreams();
    await new Promise<void>((end) => new DebugAdapter({ ...ON_DISK, end }).start(input, output));
    await new Promise((flushed) => output.end(flushed));
    input.destroy();
    return SUCCESS;
  },
};

const ON_DISK: Omit<DebugHost, 'end'> = {
  async load(path) {
    const file = loadProgram(path);
    const error = diagnosticsOf(file, DEFAULT_SETTINGS).find(isError);
    if (error) return { refused: renderDiagnostic(file, error, false) };
    const work = file.document.debuggee?.();
    return work ? finish(work) : { refused: 'Only .gimel and .alef programs can be debugged.' };
  },
  keyOf: realUriOf,
  shownUriOf: (uri) => uri,
  pause: () => setImmediate(),
};
