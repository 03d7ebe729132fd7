// The files that may use a shared name: the one that declares it, and all that read that one, open or not.
import type { CancellationToken } from 'vscode-languageserver';
import type { SharedName } from '../language-api/results';
import type { SourceText } from '../text/source';
import type { Work } from '../trusted/work';
import { contentModified } from './errors';
import type { OpenFile } from './open-file';
import type { Session } from './session';
import { inSlices } from './slices';
import { keyOf } from './uris';

export interface UserAnswer<Answer> {
  readonly file: OpenFile;
  readonly answer: Answer;
}

/** Asks each of them, with the name as that file knows it. It fails if one changes before the last has answered. */
export async function askUsers<Answer>(
  session: Session,
  origin: OpenFile,
  shared: SharedName,
  token: CancellationToken,
  ask: (file: OpenFile, shared: SharedName) => Work<Answer>,
): Promise<UserAnswer<Answer>[]> {
  const { workspace } = session;
  const home = workspace.realKeyOf(shared.uri ?? origin.uri);
  const declaring = shared.uri === undefined ? origin.source : origin.links.sourceOf(shared.uri);
  const seen = new Map<string, SourceText | undefined>([
    [home, declaring],
    [origin.place.realUri, origin.source],
  ]);
  const answers: UserAnswer<Answer>[] = [];

  function* asked(file: OpenFile, uri: string | undefined): Work<Answer> {
    for (const _ of file.document.analyze()) yield;
    return yield* ask(file, { ...shared, uri });
  }

  // What the first file reads may lie outside the workspace.
  const keys = [keyOf(origin.uri), home, ...origin.links.keys, ...(await workspace.allKeys())];
  const asking = new Map<string, string>();
  for (const key of keys) {
    const real = workspace.realKeyOf(key);
    if (!asking.has(real)) asking.set(real, workspace.fileReallyAt(real)?.uri ?? origin.links.shown(key));
  }
  for (const [key, shown] of asking) {
    await session.pause(token);
    const file = (await session.withChecked(shown, token, (open) => open)) ?? (await workspace.visit(shown));
    const uri = key === home ? undefined : file?.links.uriOf(home);
    if (!file || (key !== home && uri === undefined)) continue;
    // The name is known by its place, so all must have read the same text.
    if ((uri === undefined ? file.source : file.links.sourceOf(uri))?.text !== declaring?.text)
      throw contentModified();
    if (!seen.has(key)) seen.set(key, file.source);
    answers.push({ file, answer: await inSlices(asked(file, uri), () => session.pause(token)) });
  }
  for (const [key, source] of seen) {
    const open = workspace.fileReallyAt(key);
    if (open && open.source.text !== source?.text) throw contentModified();
  }
  return answers;
}
