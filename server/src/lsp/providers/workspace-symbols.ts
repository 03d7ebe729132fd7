import { ResponseError, type CancellationToken, type SymbolInformation } from 'vscode-languageserver';
import { languageOfPath } from '../../documents/languages';
import { asking } from '../../language-api/asking';
import type { LanguageDocument } from '../../language-api/document';
import { MAX_FILE_LENGTH } from '../../language-api/faults';
import { SourceText } from '../../text/source';
import { flatMapping, type Work } from '../../trusted/work';
import type { Lines } from '../convert';
import type { Provider } from '../session';
import { inSlices } from '../slices';
import { baseNameOf } from '../uris';
import { flatSymbols } from './document-symbols';

const MOST_RESULTS = 1000;

interface IndexedFile {
  readonly text: string;
  readonly symbols: readonly SymbolInformation[];
}

/** Searches the open files, then the rest of the workspace, which is indexed on first use. */
export const workspaceSymbols: Provider = (session) => {
  const { workspace, client } = session;
  const index = new Map<string, IndexedFile>();

  function* symbolsOf(uri: string, document: LanguageDocument, lines: Lines): Work<SymbolInformation[]> {
    for (const _ of document.analyze()) yield;
    const symbols = (yield* asking(document, 'symbols')) ?? [];
    const kinds = client.capabilities.workspace?.symbol?.symbolKind;
    return yield* flatMapping(symbols, (symbol) => flatSymbols(uri, lines, [symbol], kinds));
  }

  async function symbolsOnDisk(uri: string, token: CancellationToken): Promise<readonly SymbolInformation[]> {
    const content = await workspace.files.read(uri);
    const language = languageOfPath(baseNameOf(uri));
    if (!language || !('text' in content) || content.text.length > MAX_FILE_LENGTH) return [];
    const known = index.get(uri);
    if (known?.text === content.text) return known.symbols;
    const document = workspace.documents.open(language, SourceText.of(content.text));
    const symbols = await inSlices(symbolsOf(uri, document, document.source), () => session.pause(token));
    index.set(uri, { text: content.text, symbols });
    return symbols;
  }

  async function search(query: string, token: CancellationToken): Promise<SymbolInformation[]> {
    const keys = await workspace.allKeys();
    for (const key of index.keys()) if (!keys.has(key)) index.delete(key);
    const found: SymbolInformation[][] = [];
    for (const key of keys) {
      await session.pause(token);
      try {
        const symbols =
          (await session.withChecked(key, token, (file) =>
            session.complete(file, token, symbolsOf(file.uri, file.document, file.buffer)),
          )) ?? (await symbolsOnDisk(key, token));
        found.push(symbols.filter(({ name }) => matches(name, query)));
      } catch (thrown) {
        if (thrown instanceof ResponseError) throw thrown;
        client.logFault(thrown);
      }
    }
    // The shorter a matching name, the more of it was typed.
    const ranked = query ? found.flat().sort((a, b) => a.name.length - b.name.length) : found.flat();
    return ranked.slice(0, MOST_RESULTS);
  }

  session.connection.onWorkspaceSymbol(({ query }, token) => search(query, token));
  return { workspaceSymbolProvider: true };
};

/** Whether the letters of `query` occur in `name` in order, in either case. */
function matches(name: string, query: string): boolean {
  const folded = name.normalize().toLowerCase();
  let next = 0;
  for (const letter of query.normalize().toLowerCase()) {
    next = folded.indexOf(letter, next) + 1;
    if (next === 0) return false;
  }
  return true;
}
