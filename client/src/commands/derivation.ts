import { currentEditor, identifierOf, nameOf, toRange } from '../editors';
import type { Server } from '../server';
import type { Panel } from '../views/panel';

export async function showDerivation(server: Server, panel: Panel): Promise<void> {
  const { document, selection } = currentEditor();
  const { version } = document;
  const root = await server.ask('gimel/derivation', {
    textDocument: identifierOf(document),
    range: toRange(selection),
  });
  await panel.show(`Derivation in ${nameOf(document)}`, { kind: 'derivation', root }, { document, version });
}
