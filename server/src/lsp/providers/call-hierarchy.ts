import type { CallHierarchyItem, CancellationToken } from 'vscode-languageserver';
import { asking } from '../../language-api/asking';
import type { Callable } from '../../language-api/results';
import type { OpenFile } from '../open-file';
import type { Provider, Session } from '../session';
import { askUsers } from '../users';
import { SYMBOL_KINDS } from './document-symbols';

export const callHierarchy: Provider = (session) => {
  const requests = session.connection.languages.callHierarchy;
  requests.onPrepare(
    session.handler((file, { position }) => {
      const found = file.document.callableAt?.(file.offsetAt(position));
      return found && toItem(file, found);
    }),
  );

  requests.onOutgoingCalls(async ({ item }, token) => {
    const file = await fileOf(session, item, token);
    if (!file) return null;
    const calls = file.document.callsFrom?.(file.offsetAt(item.selectionRange.start)) ?? [];
    return calls.flatMap(({ other, spans }) =>
      toItem(file, other).map((to) => ({ to, fromRanges: spans.map((span) => file.rangeOf(span)) })),
    );
  });

  requests.onIncomingCalls(async ({ item }, token) => {
    const home = await fileOf(session, item, token);
    if (!home) return null;
    const called = { name: item.name, span: home.spanOf(item.selectionRange) };
    const answers = await askUsers(session, home, called, token, ({ document }, shared) =>
      asking(document, 'callersOf', shared),
    );
    return answers.flatMap(({ file, answer = [] }) =>
      answer.flatMap(({ other, spans }) =>
        toItem(file, other).map((from) => ({ from, fromRanges: spans.map((span) => file.rangeOf(span)) })),
      ),
    );
  });
  return { callHierarchyProvider: true };
};

const fileOf = async (
  session: Session,
  { uri }: CallHierarchyItem,
  token: CancellationToken,
): Promise<OpenFile | undefined> =>
  (await session.withChecked(uri, token, (open) => open)) ?? session.workspace.visit(uri);

function toItem(file: OpenFile, { name, kind, detail, span, nameSpan, uri }: Callable): CallHierarchyItem[] {
  const [whole, named] = [file.locate(span, uri), file.locate(nameSpan, uri)];
  return whole && named
    ? [{ name, kind: SYMBOL_KINDS[kind], detail, ...whole, selectionRange: named.range }]
    : [];
}
