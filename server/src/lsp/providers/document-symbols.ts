import * as lsp from 'vscode-languageserver';
import type { DocumentSymbol, NameKind } from '../../service/results';
import type { SourceText } from '../../text/source';
import { toRange } from '../convert';
import { knownSymbolKind } from '../kinds';
import type { Provider } from '../session';

const KINDS: Record<NameKind, lsp.SymbolKind> = {
  variable: lsp.SymbolKind.Variable,
  parameter: lsp.SymbolKind.Variable,
  function: lsp.SymbolKind.Function,
  handler: lsp.SymbolKind.Object,
  operation: lsp.SymbolKind.Event,
  type: lsp.SymbolKind.Class,
  typeParameter: lsp.SymbolKind.TypeParameter,
  field: lsp.SymbolKind.Field,
  label: lsp.SymbolKind.EnumMember,
  rule: lsp.SymbolKind.Method,
};

type KindSupport = lsp.ClientSymbolKindOptions | undefined;

export const documentSymbols: Provider = (session) => {
  const { hierarchicalDocumentSymbolSupport, symbolKind } = session.supports.documentSymbol ?? {};
  session.connection.onDocumentSymbol(
    session.handler(({ document, source, uri }) => {
      const symbols = document.symbols?.() ?? [];
      return hierarchicalDocumentSymbolSupport
        ? nestedSymbols(source, symbols, symbolKind)
        : flatSymbols(uri, source, symbols, symbolKind);
    }),
  );
  return { documentSymbolProvider: true };
};

const nestedSymbols = (
  source: SourceText,
  symbols: readonly DocumentSymbol[],
  kinds: KindSupport,
): lsp.DocumentSymbol[] =>
  symbols.map(({ name, kind, detail, span, nameSpan, children }) => ({
    name,
    kind: knownSymbolKind(kinds, KINDS[kind]),
    detail,
    range: toRange(source, span),
    selectionRange: toRange(source, nameSpan),
    children: children && nestedSymbols(source, children, kinds),
  }));

export const flatSymbols = (
  uri: string,
  source: SourceText,
  symbols: readonly DocumentSymbol[],
  kinds: KindSupport,
  containerName?: string,
): lsp.SymbolInformation[] =>
  symbols.flatMap(({ name, kind, span, children = [] }) => [
    {
      name,
      kind: knownSymbolKind(kinds, KINDS[kind]),
      location: { uri, range: toRange(source, span) },
      containerName,
    },
    ...flatSymbols(uri, source, children, kinds, name),
  ]);
