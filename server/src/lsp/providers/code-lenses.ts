import {
  MessageType,
  ShowMessageNotification,
  type CancellationToken,
  type CodeLens,
} from 'vscode-languageserver';
import { isRefusal } from '../../language-api/results';
import type { Span } from '../../trusted/text/span';
import { badArgument } from '../errors';
import type { OpenFile } from '../open-file';
import { runProgram } from '../running';
import type { Provider, Session } from '../session';
import { TEST_ON_SERVER } from './test';

/** For editors without our client: the server runs the program, within these bounds, and shows a message. */
const RUN_ON_SERVER = 'gimel.runToMessage';
const MOST_SECONDS = 5;
const MOST_LINES = 200;

export const codeLenses: Provider = (session) => {
  const { runsPrograms } = session.client.options;
  session.connection.onCodeLens(
    session.handler((file) => {
      const lens = (span: Span, title: string, command: string): CodeLens => ({
        range: file.rangeOf(span),
        command: { title, command, arguments: [file.uri] },
      });
      const lenses: CodeLens[] = [];
      const [entry, tests] = [file.document.entryPoint?.(), file.document.testPoint?.()];
      if (entry && runsPrograms)
        lenses.push(
          lens(entry, '$(play) Run', 'gimel.run'),
          lens(entry, 'Show evaluation', 'gimel.showEvaluation'),
        );
      else if (entry) lenses.push(lens(entry, 'Run', RUN_ON_SERVER));
      if (tests && runsPrograms) lenses.push(lens(tests.span, `$(beaker) ${tests.title}`, 'gimel.test'));
      else if (tests) lenses.push(lens(tests.span, tests.title, TEST_ON_SERVER));
      return lenses;
    }),
  );
  if (!runsPrograms) {
    session.serverCommands.set(RUN_ON_SERVER, (uri, token) => {
      if (typeof uri !== 'string') throw badArgument(RUN_ON_SERVER, 'the URI of an open file');
      return session.withChecked(uri, token, (file) => runToMessage(session, file, token));
    });
  }
  return { codeLensProvider: {} };
};

async function runToMessage(
  { connection, workspace }: Session,
  file: OpenFile,
  token: CancellationToken,
): Promise<null> {
  const deadline = performance.now() + MOST_SECONDS * 1000;
  const lines: string[] = [];
  const end = await runProgram(
    workspace.host,
    file,
    {},
    {
      write: (entries) => {
        for (const entry of entries) if (entry.kind === 'output') lines.push(entry.line);
        return workspace.host.pause();
      },
      readLine: () => Promise.resolve(undefined),
      isStopped: () =>
        token.isCancellationRequested || lines.length > MOST_LINES || performance.now() > deadline,
    },
  );
  const shown = lines.slice(0, MOST_LINES);
  if (isRefusal(end)) shown.push(end.refused);
  else if (end.status === 'failed') shown.push(end.message);
  else if (end.status === 'stopped' || lines.length > MOST_LINES) {
    shown.push(
      `Stopped: this shows at most ${MOST_LINES} lines and ${MOST_SECONDS} seconds. Use \`gimel run\`.`,
    );
  }
  const type = !isRefusal(end) && end.status === 'finished' ? MessageType.Info : MessageType.Warning;
  await connection.sendNotification(ShowMessageNotification.type, { type, message: shown.join('\n') });
  return null;
}
