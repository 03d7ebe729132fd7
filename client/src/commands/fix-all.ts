import { commands, Range, workspace, type CodeAction } from 'vscode';
import { currentEditor, Refused } from '../editors';

export async function fixAll(): Promise<void> {
  const { document } = currentEditor();
  const { version } = document;
  const actionsToResolve = 1;
  const [action] = await commands.executeCommand<CodeAction[]>(
    'vscode.executeCodeActionProvider',
    document.uri,
    new Range(0, 0, document.lineCount, 0),
    'source.fixAll.gimel',
    actionsToResolve,
  );
  if (!action?.edit)
    throw new Refused(
      'No optimization applies. None does in a declaration that has an error or a hole, or relies on one.',
    );
  if (document.version !== version) throw new Refused('The file changed meanwhile, so nothing was applied.');
  await workspace.applyEdit(action.edit);
}
