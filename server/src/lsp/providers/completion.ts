import {
  CompletionItemKind,
  InsertTextFormat,
  type CompletionItem,
  type CompletionParams,
} from 'vscode-languageserver';
import { MANY_COMPLETIONS, type Completion } from '../../language-api/results';
import { toTextEdits } from '../convert';
import { knownCompletionKind } from '../kinds';
import { toMarkup } from '../markup';
import { introduceNeighbours } from '../neighbours';
import type { OpenFile } from '../open-file';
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
  module: CompletionItemKind.Module,
  keyword: CompletionItemKind.Keyword,
  snippet: CompletionItemKind.Snippet,
};

/** Clients sort by text, so ranks become numerals of one length. Negative ones are in range too. */
const sortTextOf = (rank: number): string => String(Math.round(rank) + 5_000_000);

/** Anywhere else these start a string or divide. */
const IN_PATHS = ['"', '/'];

export const completion: Provider = (session) => {
  const { snippetSupport, documentationFormat } = session.supports.completion?.completionItem ?? {};

  function toItem(
    file: OpenFile,
    { label, kind, detail, markdown, snippet, replaces, edits, rank = 0 }: Completion,
  ): CompletionItem {
    const known = knownCompletionKind(session.supports.completion?.completionItemKind, KINDS[kind]);
    const item: CompletionItem = { label, kind: known, detail, sortText: sortTextOf(rank) + label };
    // Matched against a label such as `fun … ->`, the list would stay open past `f `, and take the next words too.
    if (label.includes(' ') && !replaces) item.filterText = label.slice(0, label.indexOf(' '));
    if (replaces) item.textEdit = { range: file.rangeOf(replaces), newText: label };
    if (edits) item.additionalTextEdits = toTextEdits(file.buffer, edits);
    if (markdown) item.documentation = toMarkup(markdown, documentationFormat);
    if (snippet && snippetSupport) {
      item.insertText = snippet;
      item.insertTextFormat = InsertTextFormat.Snippet;
    }
    return item;
  }

  session.connection.onCompletion(
    session.handler(async (file, { position, context }: CompletionParams) => {
      const [{ document, source }, offset] = [file, file.offsetAt(position)];
      const isInPath = document.wantsNeighbours?.({ start: offset, end: offset }, 'completion');
      if (isInPath) await introduceNeighbours(session.workspace, file);
      else if (IN_PATHS.includes(context?.triggerCharacter ?? '')) return [];
      session.demandUnchanged(file, source);
      const found = document.completions?.(offset);
      const items = found
        ?.filter(({ kind }) => snippetSupport || kind !== 'snippet')
        .map((one) => toItem(file, one));
      return items && found && found.length >= MANY_COMPLETIONS ? { isIncomplete: true, items } : items;
    }),
  );
  return { completionProvider: { triggerCharacters: ['.', ...IN_PATHS] } };
};
