import type * as lsp from 'vscode-languageserver';
import type { Hover } from '../../language-api/results';
import { toMarkup } from '../markup';
import type { OpenFile } from '../open-file';
import type { Provider } from '../session';

export const hover: Provider = (session) => {
  const convert = (file: OpenFile, found: Hover | undefined): lsp.Hover | undefined =>
    found && {
      range: file.rangeOf(found.span),
      contents: toMarkup(found.markdown, session.supports.hover?.contentFormat),
    };
  const afterCheck = session.handler((file, { position }: lsp.HoverParams) =>
    convert(file, file.document.hover?.(file.offsetAt(position))),
  );

  session.connection.onHover(async (params, token) => {
    const { workspace } = session;
    const file = workspace.file(params.textDocument.uri);
    if (!file?.document.hoverMeanwhile) return afterCheck(params, token);
    const { source } = file;
    workspace.checkOf(file)?.hurry();
    while (workspace.checkOf(file)?.isUnderWay) {
      const early = file.document.hoverMeanwhile?.(file.offsetAt(params.position));
      if (early) return convert(file, early.hover) ?? null;
      await session.pause(token);
      session.demandUnchanged(file, source);
    }
    return afterCheck(params, token);
  });
  return { hoverProvider: true };
};
