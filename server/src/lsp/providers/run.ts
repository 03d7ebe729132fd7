import { runProgram } from '../running';
import type { Provider } from '../session';

export const run: Provider = (session) => {
  const { client, workspace } = session;
  session.onCommand('gimel/run', (file, { runId, traceLimit, wholeTerms }, token) => {
    // A client that has cancelled may never answer what it was asked.
    const cancelled = new Promise<null>((resolve) => token.onCancellationRequested(() => resolve(null)));
    return runProgram(
      workspace.host,
      file,
      { traceLimit, wholeTerms },
      {
        write: (entries) => client.request('gimel/runOutput', { runId, entries }),
        readLine: async (isText) =>
          (await Promise.race([client.request('gimel/runInput', { runId, isText }), cancelled])) ?? undefined,
        isStopped: () => token.isCancellationRequested,
      },
    );
  });
  return {};
};
