import type * as lsp from 'vscode-languageserver';
import type { CodeAction, CodeActionKind } from '../../service/results';
import { toDiagnostic } from '../convert';
import type { OpenFile } from '../open-file';
import { contentModified, unlessRefused, type Provider, type Session } from '../session';

const KINDS: readonly CodeActionKind[] = ['quickfix', 'refactor.rewrite', 'source.fixAll.gimel'];

/** Enough to find an action again, so that the server keeps nothing between offering and resolving it. */
interface ActionData {
  readonly law?: string;
  readonly uri: string;
  readonly version: number;
  readonly range: lsp.Range;
  /** Its place among the actions of the same kind and title. */
  readonly twin: number;
}

export const codeActions: Provider = (session) => {
  session.connection.onCodeAction(session.handler((file, params) => offer(session, file, params)));
  session.connection.onCodeActionResolve(async (action, token) => {
    const data = action.data as ActionData | undefined;
    if (action.edit || !data?.uri) return action;
    const edit = await session.withChecked(data.uri, token, (file) => resolve(session, file, action, data));
    if (!edit) throw contentModified();
    return { ...action, edit };
  });
  return { codeActionProvider: { codeActionKinds: [...KINDS], resolveProvider: true } };
};

function offer(session: Session, file: OpenFile, { range, context }: lsp.CodeActionParams): lsp.CodeAction[] {
  const { dataSupport, resolveSupport } = session.supports.codeAction ?? {};
  const isLazy = dataSupport && resolveSupport?.properties.includes('edit');
  const wanted = (kind: string): boolean =>
    !context?.only || context.only.some((only) => only === '' || `${kind}.`.startsWith(`${only}.`));
  const twins = new Map<string, number>();

  return actionsAt(session, file, range, wanted).flatMap((action): lsp.CodeAction[] => {
    const { title, kind, isPreferred, optimization } = action;
    const twin = twins.get(kind + title) ?? 0;
    twins.set(kind + title, twin + 1);
    const data: ActionData = { law: optimization?.law, uri: file.uri, version: file.version, range, twin };
    const diagnostics = answeredBy(session, file, action, context?.diagnostics ?? []);
    const offered = { title, kind, isPreferred, diagnostics, data };
    if (isLazy) return [offered];
    const edits = action.edits();
    return edits.length > 0 ? [{ ...offered, edit: session.workspaceEdit(file, edits) }] : [];
  });
}

function resolve(
  session: Session,
  file: OpenFile,
  { kind, title }: lsp.CodeAction,
  { version, range, twin }: ActionData,
): lsp.WorkspaceEdit | undefined {
  if (file.version !== version) return undefined;
  const namesakes = actionsAt(session, file, range, (other) => other === kind).filter(
    (action) => action.title === title,
  );
  const edits = namesakes[twin]?.edits();
  if (edits?.length === 0)
    unlessRefused({ refused: 'This edit could not be confirmed, so nothing was changed.' });
  return edits && session.workspaceEdit(file, edits);
}

function actionsAt(
  { workspace }: Session,
  file: OpenFile,
  range: lsp.Range,
  wanted: (kind: string) => boolean,
): CodeAction[] {
  const actions = file.document.codeActions?.(file.spanOf(range), workspace.settings, wanted) ?? [];
  return actions.filter(({ kind }) => wanted(kind));
}

/** The diagnostic that an action answers: the client's copy if it sent one, else the one published. */
function answeredBy(
  session: Session,
  file: OpenFile,
  { fixes }: CodeAction,
  sent: readonly lsp.Diagnostic[],
): lsp.Diagnostic[] | undefined {
  if (!fixes) return undefined;
  const { start, end } = fixes.span;
  const copy = sent.find(
    ({ code, range }) =>
      code === fixes.code && file.offsetAt(range.start) === start && file.offsetAt(range.end) === end,
  );
  if (copy) return [copy];
  const published = session.workspace
    .checkOf(file)
    ?.diagnostics.find(({ code, span }) => code === fixes.code && span.start === start && span.end === end);
  return (
    published && [
      toDiagnostic(file.source, published, file.locate, session.supports.publishDiagnostics ?? {}),
    ]
  );
}
