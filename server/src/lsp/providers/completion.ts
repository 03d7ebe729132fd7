import { CompletionItemKind, InsertTextFormat, type CompletionItem } from 'vscode-languageserver';
import { MANY_COMPLETIONS, type Completion } from '../../language-api/results';
import { knownCompletionKind } from '../kinds';
import { toMarkup } from '../markup';
import type { Provider } from '../session';

const KINDS: Record<Completion['kind'], CompletionItemKind> = {
  variable: CompletionItemKind.Variable,
  parameter: CompletionItemKind.Variable,
  function: CompletionItemKind.Function,
  handler: CompletionItemKind.Module,
  operation: CompletionItemKind.Event,
  effect: CompletionItemKind.Interface,
  constructor: CompletionItemKind.EnumMember,
  type: CompletionItemKind.Class,
  typeParameter: CompletionItemKind.TypeParameter,
  field: CompletionItemKind.Field,
  label: CompletionItemKind.EnumMember,
  rule: CompletionItemKind.Reference,
  keyword: CompletionItemKind.Keyword,
  snippet: CompletionItemKind.Snippet,
};

/** Clients sort by text, so ranks become numerals of one length. Negative ones are in range too. */
const sortTextOf = (rank: number): string => String(Math.round(rank) + 5_000_000);

export const completion: Provider = (session) => {
  const { snippetSupport, documentationFormat } = session.supports.completion?.completionItem ?? {};

  function toItem({ label, kind, detail, markdown, snippet, rank = 0 }: Completion): CompletionItem {
    const known = knownCompletionKind(session.supports.completion?.completionItemKind, KINDS[kind]);
    const item: CompletionItem = { label, kind: known, detail, sortText: sortTextOf(rank) + label };
    // Matched against a label such as `fun … ->`, the list would stay open past `f `, and take the next words too.
    if (label.includes(' ')) item.filterText = label.slice(0, label.indexOf(' '));
    if (markdown) item.documentation = toMarkup(markdown, documentationFormat);
    if (snippet && snippetSupport) {
      item.insertText = snippet;
      item.insertTextFormat = InsertTextFormat.Snippet;
    }
    return item;
  }

  session.connection.onCompletion(
    session.handler((file, { position }) => {
      const found = file.document.completions?.(file.offsetAt(position));
      const items = found?.filter(({ kind }) => snippetSupport || kind !== 'snippet').map(toItem);
      return items && found && found.length >= MANY_COMPLETIONS ? { isIncomplete: true, items } : items;
    }),
  );
  return { completionProvider: { triggerCharacters: ['.'] } };
};
