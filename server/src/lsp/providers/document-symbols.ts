import * as lsp from 'vscode-languageserver';
import { asking } from '../../language-api/asking';
import type { DocumentSymbol, NameKind } from '../../language-api/results';
import { flatMapping } from '../../trusted/work';
import { toRange, type Lines } from '../convert';
import { knownSymbolKind } from '../kinds';
import type { Provider } from '../session';

const KINDS: Record<NameKind, lsp.SymbolKind> = {
  variable: lsp.SymbolKind.Variable,
  parameter: lsp.SymbolKind.Variable,
  function: lsp.SymbolKind.Function,
  handler: lsp.SymbolKind.Object,
  operation: lsp.SymbolKind.Event,
  effect: lsp.SymbolKind.Interface,
  constructor: lsp.SymbolKind.EnumMember,
  type: lsp.SymbolKind.Class,
  typeParameter: lsp.SymbolKind.TypeParameter,
  field: lsp.SymbolKind.Field,
  label: lsp.SymbolKind.EnumMember,
  module: lsp.SymbolKind.Module,
  rule: lsp.SymbolKind.Method,
};

type KindSupport = lsp.ClientSymbolKindOptions | undefined;

export const documentSymbols: Provider = (session) => {
  const { hierarchicalDocumentSymbolSupport, symbolKind } = session.supports.documentSymbol ?? {};
  session.connection.onDocumentSymbol(
    session.stepwiseHandler(function* ({ document, buffer, uri }) {
      const symbols = (yield* asking(document, 'symbols')) ?? [];
      return hierarchicalDocumentSymbolSupport
        ? yield* flatMapping(symbols, (symbol) => nestedSymbols(buffer, [symbol], symbolKind))
        : yield* flatMapping(symbols, (symbol) => flatSymbols(uri, buffer, [symbol], symbolKind));
    }),
  );
  return { documentSymbolProvider: true };
};

const nestedSymbols = (
  lines: Lines,
  symbols: readonly DocumentSymbol[],
  kinds: KindSupport,
): lsp.DocumentSymbol[] =>
  symbols.map(({ name, kind, detail, span, nameSpan, children }) => ({
    name,
    kind: knownSymbolKind(kinds, KINDS[kind]),
    detail,
    range: toRange(lines, span),
    selectionRange: toRange(lines, nameSpan),
    children: children && nestedSymbols(lines, children, kinds),
  }));

export const flatSymbols = (
  uri: string,
  lines: Lines,
  symbols: readonly DocumentSymbol[],
  kinds: KindSupport,
  containerName?: string,
): lsp.SymbolInformation[] =>
  symbols.flatMap(({ name, kind, span, children = [] }) => [
    {
      name,
      kind: knownSymbolKind(kinds, KINDS[kind]),
      location: { uri, range: toRange(lines, span) },
      containerName,
    },
    ...flatSymbols(uri, lines, children, kinds, name),
  ]);
