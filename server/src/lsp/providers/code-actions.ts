import * as lsp from 'vscode-languageserver';
import { asking, editsOf } from '../../language-api/asking';
import type { CodeAction, CodeActionKind } from '../../language-api/results';
import type { Work } from '../../trusted/work';
import { toDiagnostic } from '../convert';
import { badArgument, contentModified, failed } from '../errors';
import { introduceNeighbours } from '../neighbours';
import type { OpenFile } from '../open-file';
import type { Provider, Session } from '../session';
import { fieldOf } from '../settings';

const KINDS: readonly CodeActionKind[] = ['quickfix', 'refactor.rewrite', 'source.fixAll.gimel'];
/** Carries an action for a client that takes only commands. */
const APPLY_ACTION = 'gimel.applyAction';

/** Enough to find an action again, so that the server keeps nothing between offering and resolving it. */
interface ActionData {
  readonly law?: string;
  readonly uri: string;
  readonly version: number;
  readonly range: lsp.Range;
  /** Its place among the actions of the same kind and title. */
  readonly twin: number;
}

type Offer = Pick<lsp.CodeAction, 'title' | 'kind'> & { readonly data: ActionData };

interface Resolved {
  readonly edit: lsp.WorkspaceEdit;
  readonly summary: string | undefined;
}

export const codeActions: Provider = (session) => {
  if (session.supports.codeAction?.codeActionLiteralSupport) return asLiterals(session);
  // A command can change a file only by asking the client to.
  return session.client.capabilities.workspace?.applyEdit ? asCommands(session) : {};
};

function asLiterals(session: Session): lsp.ServerCapabilities {
  const { dataSupport, resolveSupport } = session.supports.codeAction ?? {};
  const isLazy = !!dataSupport && !!resolveSupport?.properties.includes('edit');
  session.connection.onCodeAction(
    session.handler((file, params: lsp.CodeActionParams, token) =>
      offering(session, file, params, token, isLazy),
    ),
  );
  session.connection.onCodeActionResolve(async (action, token) => {
    if (action.edit || !isOffer(action)) return action;
    const { edit, summary } = await editOf(session, action, token);
    return { ...action, edit, ...(summary && { data: { ...action.data, summary } }) };
  });
  return { codeActionProvider: { codeActionKinds: [...KINDS], resolveProvider: true } };
}

function asCommands(session: Session): lsp.ServerCapabilities {
  const { connection } = session;
  connection.onCodeAction(
    session.handler(async (file, params: lsp.CodeActionParams, token) => {
      const offers = await offering(session, file, params, token, true);
      return offers.map(({ title, kind, data }) =>
        lsp.Command.create(title, APPLY_ACTION, { title, kind, data }),
      );
    }),
  );
  session.serverCommands.set(APPLY_ACTION, async (action, token) => {
    if (!isOffer(action)) throw badArgument(APPLY_ACTION, 'the argument that a code action came with');
    const { edit } = await editOf(session, action, token);
    const { applied, failureReason } = await connection.workspace.applyEdit({ label: action.title, edit });
    if (!applied)
      throw failed(`The editor did not apply the edit${failureReason ? `: ${failureReason}` : '.'}`);
    return null;
  });
  return { codeActionProvider: true };
}

function isOffer(action: unknown): action is Offer {
  const data = fieldOf(action, 'data');
  return typeof fieldOf(data, 'uri') === 'string' && lsp.Range.is(fieldOf(data, 'range'));
}

async function editOf(session: Session, action: Offer, token: lsp.CancellationToken): Promise<Resolved> {
  const resolved = await session.withChecked(action.data.uri, token, (file) =>
    session.complete(file, token, resolve(session, file, action)),
  );
  if (!resolved) throw contentModified();
  if (resolved.summary) session.connection.console.info(resolved.summary);
  return resolved;
}

async function offering(
  session: Session,
  file: OpenFile,
  params: lsp.CodeActionParams,
  token: lsp.CancellationToken,
  isLazy: boolean,
): Promise<lsp.CodeAction[]> {
  const { source } = file;
  if (file.document.wantsNeighbours?.(file.spanOf(params.range), 'actions'))
    await introduceNeighbours(session.workspace, file);
  session.demandUnchanged(file, source);
  return session.complete(file, token, offer(session, file, params, isLazy));
}

function* offer(
  session: Session,
  file: OpenFile,
  { range, context }: lsp.CodeActionParams,
  isLazy: boolean,
): Work<lsp.CodeAction[]> {
  if (session.workspace.isCopy(file.uri)) return [];
  const wanted = (kind: string): boolean =>
    !context?.only || context.only.some((only) => only === '' || `${kind}.`.startsWith(`${only}.`));
  const twins = new Map<string, number>();
  const offers: lsp.CodeAction[] = [];

  for (const action of yield* actionsAt(session, file, range, wanted)) {
    const { title, kind, isPreferred, optimization } = action;
    const twin = twins.get(kind + title) ?? 0;
    twins.set(kind + title, twin + 1);
    const data: ActionData = { law: optimization?.law, uri: file.uri, version: file.version, range, twin };
    const diagnostics = answeredBy(session, file, action, context?.diagnostics ?? []);
    const offered = { title, kind, isPreferred, diagnostics, data };
    if (isLazy) offers.push(offered);
    else {
      const edits = yield* editsOf(action);
      if (edits.length > 0) offers.push({ ...offered, edit: yield* session.workspaceEdit(file, edits) });
    }
    yield;
  }
  return offers;
}

function* resolve(
  session: Session,
  file: OpenFile,
  { kind, title, data: { version, range, twin } }: Offer,
): Work<Resolved | undefined> {
  if (file.version !== version) return undefined;
  const actions = yield* actionsAt(session, file, range, (other) => other === kind);
  const chosen = actions.filter((action) => action.title === title)[twin];
  if (!chosen) return undefined;
  const edits = yield* editsOf(chosen);
  if (edits.length === 0) throw failed('This edit could not be confirmed, so nothing was changed.');
  return { edit: yield* session.workspaceEdit(file, edits), summary: chosen.summary?.() };
}

function* actionsAt(
  { workspace }: Session,
  file: OpenFile,
  range: lsp.Range,
  wanted: (kind: string) => boolean,
): Work<CodeAction[]> {
  const actions = yield* asking(file.document, 'codeActions', file.spanOf(range), workspace.settings, wanted);
  return actions?.filter(({ kind }) => wanted(kind)) ?? [];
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
      toDiagnostic(file.buffer, published, file.locate, session.supports.publishDiagnostics ?? {}),
    ]
  );
}
