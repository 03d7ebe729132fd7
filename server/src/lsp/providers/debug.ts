import type { DebugProtocol } from '@vscode/debugprotocol';
import { CancellationToken } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { DebugAdapter, DebugHost } from '../../debug/adapter';
import { DEBUG_MESSAGE } from '../extensions';
import type { Provider, Session } from '../session';
import { inSlices } from '../slices';

/** Carries the debugger's protocol inside ours. So it sees unsaved buffers, and runs wherever the server does. */
export const debug: Provider = (session) => {
  let adapter: Promise<DebugAdapter> | undefined;
  session.connection.onNotification(DEBUG_MESSAGE, (message: DebugProtocol.ProtocolMessage) =>
    session.client.inBackground(async () => (await (adapter ??= start(session))).handleMessage(message)),
  );
  return {};
};

async function start(session: Session): Promise<DebugAdapter> {
  const adapter = new (await import('../../debug/adapter')).DebugAdapter(hostIn(session));
  adapter.onDidSendMessage((message) =>
    session.client.inBackground(() => session.connection.sendNotification(DEBUG_MESSAGE, message)),
  );
  return adapter;
}

/** A drive letter is no scheme. */
const uriOf = (path: string): string => (/^[a-z][\w+.-]+:/i.test(path) ? path : URI.file(path).toString());

const hostIn = (session: Session): DebugHost => ({
  async load(program) {
    const file =
      (await session.withChecked(uriOf(program), CancellationToken.None, (open) => open)) ??
      (await session.workspace.visit(uriOf(program)));
    const work = file?.document.debuggee?.();
    return work
      ? inSlices(work, () => session.workspace.host.pause())
      : { refused: 'Only a .gimel or .alef file that is there can be debugged.' };
  },
  keyOf: (path) => session.workspace.realKeyOf(uriOf(path)),
  shownUriOf: (uri) => session.workspace.shownUriOf(uri),
  pause: () => session.workspace.host.pause(),
  end: () => undefined,
});
