import { asking, certificateOf } from '../../language-api/asking';
import type { CodeAction, CodeActionKind, Refusal, Settings } from '../../language-api/results';
import type { Span } from '../../trusted/text/span';
import type { Work } from '../../trusted/work';
import type { Certificate } from '../extensions';
import type { OpenFile } from '../open-file';
import type { Provider } from '../session';

/** Each holds the whole program twice, and a selection may have hundreds of edits. */
const MOST_FILES = 16;

export const certificates: Provider = (session) => {
  session.onCommand('gimel/certificates', async (file, { range }, token) => {
    const work = certificatesAt(file, file.spanOf(range), session.workspace.settings);
    const found = await session.complete(file, token, work);
    return found.length > 0 ? found : { refused: 'No optimization is offered here.' };
  });
  session.onCommand('gimel/certificateOfAll', (file, _, token) =>
    session.complete(file, token, certificateOfAll(file, session.workspace.settings)),
  );
  return {};
};

function* certificatesAt({ document }: OpenFile, range: Span, settings: Settings): Work<Certificate[]> {
  const wanted = (kind: CodeActionKind): boolean => kind !== 'source.fixAll.gimel';
  const actions = yield* asking(document, 'codeActions', range, settings, wanted);
  const found: Certificate[] = [];
  for (const action of actions ?? []) {
    const { title, optimization } = action;
    if (optimization) {
      const markdown = yield* certificateOf(optimization);
      const file = found.length < MOST_FILES ? yield* fileOf(action) : undefined;
      found.push({ title, law: optimization.law, markdown, ...(file && { file }) });
    }
    yield;
  }
  return found;
}

function* certificateOfAll(
  { document }: OpenFile,
  settings: Settings,
): Work<{ title: string; file: string } | Refusal> {
  const wanted = (kind: CodeActionKind): boolean => kind === 'source.fixAll.gimel';
  const [action] = (yield* asking(document, 'codeActions', { start: 0, end: 0 }, settings, wanted)) ?? [];
  const file = action && (yield* fileOf(action));
  return file ? { title: action.title, file } : { refused: 'No optimization applies to this file.' };
}

function* fileOf(action: CodeAction): Work<string | undefined> {
  return action.certificateFile && (yield* action.certificateFile());
}
