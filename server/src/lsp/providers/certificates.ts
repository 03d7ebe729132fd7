import { asking, certificateOf } from '../../language-api/asking';
import type { CodeActionKind, Settings } from '../../language-api/results';
import type { Span } from '../../trusted/text/span';
import type { Work } from '../../trusted/work';
import type { Certificate } from '../extensions';
import type { OpenFile } from '../open-file';
import type { Provider } from '../session';

export const certificates: Provider = (session) => {
  session.onCommand('gimel/certificates', async (file, { range }, token) => {
    const work = certificatesAt(file, file.spanOf(range), session.workspace.settings);
    const found = await session.complete(file, token, work);
    return found.length > 0 ? found : { refused: 'No optimization is offered here.' };
  });
  return {};
};

function* certificatesAt({ document }: OpenFile, range: Span, settings: Settings): Work<Certificate[]> {
  const wanted = (kind: CodeActionKind): boolean => kind !== 'source.fixAll.gimel';
  const actions = yield* asking(document, 'codeActions', range, settings, wanted);
  const found: Certificate[] = [];
  for (const { title, optimization } of actions ?? []) {
    if (optimization)
      found.push({ title, law: optimization.law, markdown: yield* certificateOf(optimization) });
    yield;
  }
  return found;
}
