import { MessageType, ShowMessageNotification, type CancellationToken } from 'vscode-languageserver';
import { isRefusal, type Refusal } from '../../language-api/results';
import { isError } from '../../trusted/text/diagnostic';
import { badArgument, contentModified } from '../errors';
import type { TestOutcome } from '../extensions';
import type { OpenFile } from '../open-file';
import type { Provider, Session } from '../session';

/** For editors without our client: the server runs the tests, and shows a message. */
export const TEST_ON_SERVER = 'gimel.testToMessage';

export const test: Provider = (session) => {
  session.onCommand('gimel/test', (file, _, token) => testFile(session, file, token));
  if (session.client.options.runsPrograms) return {};
  session.serverCommands.set(TEST_ON_SERVER, (uri, token) => {
    if (typeof uri !== 'string') throw badArgument(TEST_ON_SERVER, 'the URI of an open file');
    return session.withChecked(uri, token, async (file) => {
      const outcome = await testFile(session, file, token);
      const type = !isRefusal(outcome) && outcome.hasPassed ? MessageType.Info : MessageType.Warning;
      const message = isRefusal(outcome) ? outcome.refused : outcome.summary;
      await session.connection.sendNotification(ShowMessageNotification.type, { type, message });
    });
  });
  return {};
};

async function testFile(
  session: Session,
  file: OpenFile,
  token: CancellationToken,
): Promise<TestOutcome | Refusal> {
  const { workspace } = session;
  const work = file.document.test?.({});
  if (!work) return { refused: 'This kind of file has no tests.' };
  const check = workspace.checkOf(file);
  const report = await session.complete(file, token, work);
  if (isRefusal(report)) return report;
  // A file that it reads has changed meanwhile.
  if (workspace.checkOf(file) !== check) throw contentModified();
  check?.showTestFindings(report.findings);
  return { hasPassed: !report.findings.some(isError), summary: report.summary };
}
