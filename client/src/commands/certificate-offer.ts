import { CodeAction, type CodeActionContext, type Command, type Range } from 'vscode';

/** Adds "Show certificate" to a light bulb menu that has an optimization in it. */
export function withCertificateOffer(
  actions: (CodeAction | Command)[],
  range: Range,
  { only }: CodeActionContext,
): (CodeAction | Command)[] {
  const count = actions.filter((action) => (action as { data?: { law?: string } }).data?.law).length;
  if (only || count === 0) return actions;
  const offer = new CodeAction(
    count === 1 ? 'Show the certificate of this optimization' : 'Show a certificate…',
  );
  offer.command = { title: offer.title, command: 'gimel.showCertificate', arguments: [range] };
  return [...actions, offer];
}
