import { DidChangeConfigurationNotification } from 'vscode-languageserver';
import type { Provider, Session } from '../session';
import { fieldOf } from '../settings';

const SECTION = 'gimel';

/** Some clients send the new settings, and others only say that there are some. */
export const configuration: Provider = (session) => {
  session.connection.onDidChangeConfiguration(({ settings }) => {
    const section = fieldOf(settings, SECTION);
    if (section) session.workspace.configure(section);
    else fetchSettings(session);
  });
  return {};
};

export function subscribeToSettings(session: Session): void {
  const { client, connection } = session;
  if (client.capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) {
    client.inBackground(() =>
      connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION }),
    );
  }
  fetchSettings(session);
}

function fetchSettings({ client, connection, workspace }: Session): void {
  if (!client.capabilities.workspace?.configuration) return;
  client.inBackground(async () => {
    const section: unknown = await connection.workspace.getConfiguration(SECTION);
    if (section) workspace.configure(section);
  });
}
