// The kinds of symbols and completions that later versions of the protocol added, and what stands in for them.
import { CompletionItemKind, SymbolKind } from 'vscode-languageserver';

/** Gives the kind itself if the client has it, and otherwise the nearest of the protocol's first version. */
const knownTo =
  <Kind>(older: ReadonlyMap<Kind, Kind>) =>
  (support: { readonly valueSet?: readonly Kind[] } | undefined, kind: Kind): Kind =>
    support?.valueSet?.includes(kind) ? kind : (older.get(kind) ?? kind);

export const knownSymbolKind = knownTo(
  new Map<SymbolKind, SymbolKind>([
    [SymbolKind.Object, SymbolKind.Module],
    [SymbolKind.EnumMember, SymbolKind.Constant],
    [SymbolKind.Event, SymbolKind.Method],
    [SymbolKind.TypeParameter, SymbolKind.Class],
  ]),
);

export const knownCompletionKind = knownTo(
  new Map<CompletionItemKind, CompletionItemKind>([
    [CompletionItemKind.EnumMember, CompletionItemKind.Value],
    [CompletionItemKind.Event, CompletionItemKind.Method],
    [CompletionItemKind.TypeParameter, CompletionItemKind.Class],
  ]),
);
