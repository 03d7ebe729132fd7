import { ProgressLocation, ViewColumn, window, workspace } from 'vscode';
import { asPlainNotice, currentEditor, identifierOf, Refused } from '../editors';
import type { Platform, Prover } from '../platform';
import type { Server } from '../server';
import { chooseCertificate } from './choose-certificate';

const SHOW = 'Show the Coq File';

function proverOf({ prover }: Platform): Prover {
  if (!prover)
    throw new Refused(
      'A browser cannot run Coq. Use VS Code on the desktop, or `gimel prove` in a terminal.',
    );
  if (!workspace.isTrusted)
    throw new Refused('A proof runs the program `coqc`, so it needs a trusted workspace.');
  return prover;
}

/** The optimization at the cursor, or else all that Apply All Optimizations would make. */
export async function proveHere(server: Server, platform: Platform): Promise<void> {
  proverOf(platform);
  const { document, selection } = currentEditor();
  const chosen = await chooseCertificate(server, document, selection, 'Prove which optimization?').catch(
    (thrown: unknown) => {
      if (!(thrown instanceof Refused)) throw thrown;
      return window.withProgress({ location: ProgressLocation.Window, title: 'Optimizing' }, () =>
        server.ask('gimel/certificateOfAll', { textDocument: identifierOf(document) }),
      );
    },
  );
  if (chosen) await prove(platform, chosen);
}

export async function prove(
  platform: Platform,
  { title, file }: { title: string; file?: string },
): Promise<void> {
  const prover = proverOf(platform);
  if (file === undefined)
    throw new Refused('The kernel does not confirm this edit, so there is nothing to prove.');
  const options = { location: ProgressLocation.Notification, title: 'Proving in Coq', cancellable: true };
  const outcome = await window.withProgress(options, async (progress, token) => {
    const answer = await prover(file, (line) => progress.report({ message: asPlainNotice(line) }), token);
    return token.isCancellationRequested ? undefined : answer;
  });
  if (!outcome) return;
  const { isProved, message, coqFile: content } = outcome;
  const [notice, buttons] = [
    asPlainNotice(`${title}. ${message.replace(/^./, (first) => first.toUpperCase())}`),
    content ? [SHOW] : [],
  ];
  const answer = isProved
    ? window.showInformationMessage(notice, ...buttons)
    : window.showWarningMessage(notice, ...buttons);
  // The command is over once the notice is up.
  void answer.then(async (pressed) => {
    if (pressed)
      await window.showTextDocument(await workspace.openTextDocument({ content }), ViewColumn.Beside);
  });
}
