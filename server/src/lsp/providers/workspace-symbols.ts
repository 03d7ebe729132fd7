import type { CancellationToken, SymbolInformation } from 'vscode-languageserver';
import { languageOfPath } from '../../analysis/languages';
import type { LanguageDocument } from '../../service/document';
import { MAX_FILE_LENGTH } from '../../service/faults';
import { SourceText } from '../../text/source';
import { SLICE_MS } from '../check';
import type { Provider } from '../session';
import { baseNameOf, keyOf } from '../uris';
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

  const symbolsOf = (uri: string, document: LanguageDocument): SymbolInformation[] =>
    flatSymbols(
      uri,
      document.source,
      document.symbols?.() ?? [],
      client.capabilities.workspace?.symbol?.symbolKind,
    );

  async function symbolsOnDisk(uri: string): Promise<readonly SymbolInformation[]> {
    const content = await workspace.files.read(uri);
    const language = languageOfPath(baseNameOf(uri));
    if (!language || !('text' in content) || content.text.length > MAX_FILE_LENGTH) return [];
    const known = index.get(uri);
    if (known?.text === content.text) return known.symbols;
    const document = workspace.host.openDocument(language, SourceText.of(content.text));
    const steps = document.analyze()[Symbol.iterator]();
    for (let deadline = performance.now() + SLICE_MS; !steps.next().done;) {
      if (performance.now() < deadline) continue;
      await workspace.host.pause();
      deadline = performance.now() + SLICE_MS;
    }
    const symbols = symbolsOf(uri, document);
    index.set(uri, { text: content.text, symbols });
    return symbols;
  }

  async function search(query: string, token: CancellationToken): Promise<SymbolInformation[]> {
    const listed = await Promise.all(client.folders.map((folder) => workspace.files.list(folder)));
    const open = [...workspace.openFiles].map(({ uri }) => uri).filter((uri) => !workspace.isCopy(uri));
    const keys = new Set([...open, ...listed.flat()].map(keyOf));
    for (const key of index.keys()) if (!keys.has(key)) index.delete(key);
    const found: SymbolInformation[][] = [];
    for (const key of keys) {
      if (token.isCancellationRequested) break;
      try {
        const symbols =
          (await session.withChecked(key, token, ({ uri, document }) => symbolsOf(uri, document))) ??
          (await symbolsOnDisk(key));
        found.push(symbols.filter(({ name }) => matches(name, query)));
      } catch (thrown) {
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
