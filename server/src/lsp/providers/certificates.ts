import type { Provider } from '../session';

export const certificates: Provider = (session) => {
  session.onCommand('gimel/certificates', (file, { range }) => {
    const actions = file.document.codeActions?.(
      file.spanOf(range),
      session.workspace.settings,
      (kind) => kind !== 'source.fixAll.gimel',
    );
    const found = (actions ?? []).flatMap(({ title, optimization }) =>
      optimization ? [{ title, law: optimization.law, markdown: optimization.certificate() }] : [],
    );
    return found.length > 0 ? found : { refused: 'No optimization is offered here.' };
  });
  return {};
};
