// The peer: TypeScript's own server, from our dependency, with its default settings.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Position } from './programs';
import type { Server } from './server';

interface Message {
  readonly request_seq?: number;
  readonly body?: unknown;
}

export function startTsserver(): Server {
  const entry = require.resolve('typescript/lib/tsserver.js');
  const child = spawn(process.execPath, [entry, '--disableAutomaticTypingAcquisition'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const waiting = new Map<number | undefined, (body: unknown) => void>();
  createInterface({ input: child.stdout }).on('line', (line) => {
    const message = line.startsWith('{') ? (JSON.parse(line) as Message) : {};
    waiting.get(message.request_seq)?.(message.body);
  });
  let [file, seq] = ['', 0];
  const send = (command: string, parameters: object = {}): void => {
    child.stdin.write(
      `${JSON.stringify({ seq: ++seq, type: 'request', command, arguments: { file, ...parameters } })}\n`,
    );
  };
  const ask = (command: string, parameters?: object): Promise<unknown> =>
    new Promise((resolve) => {
      send(command, parameters);
      waiting.set(seq, resolve);
    });
  const errors = async (): Promise<number> => {
    const answers = await Promise.all([ask('syntacticDiagnosticsSync'), ask('semanticDiagnosticsSync')]);
    return answers.flat().length;
  };
  const place = ({ line, character }: Position): { line: number; offset: number } => ({
    line: line + 1,
    offset: character + 1,
  });

  return {
    process: child,
    open(path, fileContent) {
      file = path;
      send('open', { fileContent });
      return errors();
    },
    edit(at, removed, insertString) {
      const { line, offset } = place(at);
      send('change', { line, offset, endLine: line, endOffset: offset + removed, insertString });
      return errors();
    },
    hover: async (at) => !!(await ask('quickinfo', place(at))),
    completion: async (at) => !!(await ask('completionInfo', place(at))),
    codeActions: async (at) => !!(await ask('getApplicableRefactors', place(at))),
  };
}
