// How long a hover waits while the server does something long. Hovers follow one another until that has ended.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as lsp from 'vscode-languageserver/node';
import { CAPABILITIES, connectToGimel } from './gimel-server';
import { manyDeclarations, type Position } from './programs';
import { ms, printTable, timed } from './report';

const LINES = 10_000;
/** Of the declarations, so that fix-all is long but not the longest part of the benchmark. */
const WASTEFUL_SHARE = 0.1;

const at = (position: Position): lsp.Range => ({ start: position, end: position });

export async function measureWaiting(): Promise<void> {
  const workload = manyDeclarations('gimel', LINES);
  let count = 0;
  const text = workload.text.replaceAll('  let b =', (line) =>
    count++ % (1 / WASTEFUL_SHARE) === 0 ? `  let wasted = n + 1 in${line}` : line,
  );
  const folder = mkdtempSync(join(tmpdir(), 'gimel-bench-'));
  writeFileSync(join(folder, 'closed.gimel'), text);
  const { child, connection } = connectToGimel();
  const rows: string[][] = [];
  let onPublished: (() => void) | undefined;
  connection.onNotification(lsp.PublishDiagnosticsNotification.type, () => onPublished?.());
  connection.onRequest('gimel/runOutput', () => null);
  connection.listen();

  const checkedAfter = (method: string, params: object): Promise<boolean> =>
    new Promise((resolve, reject) => {
      onPublished = () => resolve(true);
      connection.sendNotification(method, params).catch(reject);
    });
  const open = (uri: string, content: string): Promise<boolean> =>
    checkedAfter('textDocument/didOpen', {
      textDocument: { uri, languageId: 'gimel', version: 1, text: content },
    });
  const [textDocument, other] = [{ uri: 'untitled:long' }, { uri: 'untitled:short' }];
  const ask = <Answer>(method: string, params: object = {}): Promise<Answer> =>
    connection.sendRequest(method, { textDocument, ...params });

  async function measure(name: string, work: () => Promise<unknown>): Promise<void> {
    let isOver = false;
    const total = timed(async () => {
      const answer = await work().finally(() => (isOver = true));
      assert.ok(
        answer && !(Array.isArray(answer) && answer.length === 0) && !Object.hasOwn(answer, 'refused'),
        name,
      );
    });
    const hover = { textDocument: other, position: { line: 0, character: 0 } };
    let longest = 0;
    while (!isOver)
      longest = Math.max(longest, await timed(async () => assert.ok(await ask('textDocument/hover', hover))));
    rows.push([name, ms(await total), ms(longest)]);
  }

  try {
    const rootUri = pathToFileURL(folder).href;
    await connection.sendRequest('initialize', {
      processId: process.pid,
      rootUri,
      capabilities: CAPABILITIES,
    });
    await open(other.uri, 'main = 1');
    const range = { start: { line: 0, character: 0 }, end: { line: LINES + 10, character: 0 } };
    const [usedByAll, last] = [
      { line: workload.signature.line, character: 0 },
      workload.calls.at(-1) as Position,
    ];
    const context = { diagnostics: [] };
    const requests: Record<string, [string, object?]> = {
      'Code actions at the end': ['textDocument/codeAction', { range: at(last), context }],
      'Code actions for the whole file': ['textDocument/codeAction', { range, context }],
      'Certificates for the whole file': ['gimel/certificates', { range }],
      'Semantic tokens': ['textDocument/semanticTokens/full'],
      'Inlay hints for the whole file': ['textDocument/inlayHint', { range }],
      Outline: ['textDocument/documentSymbol'],
      Folding: ['textDocument/foldingRange'],
      Format: ['textDocument/formatting', { options: { tabSize: 2, insertSpaces: true } }],
      'References to a name that all use': ['textDocument/references', { position: usedByAll }],
      'Rename it': ['textDocument/rename', { position: usedByAll, newName: 'renamed' }],
      'Workspace symbols, with a closed file as long': ['workspace/symbol', { query: '' }],
      'Why This Effect?, up from the first call': ['gimel/explainEffect', { position: workload.bodies[0] }],
      Run: ['gimel/run', { runId: 'only' }],
    };
    await measure('Open', () => open(textDocument.uri, text));
    for (const [name, [method, params]] of Object.entries(requests))
      await measure(name, () => ask(method, params));
    const only = ['source.fixAll.gimel'];
    const [fixAll] = await ask<lsp.CodeAction[]>('textDocument/codeAction', {
      range,
      context: { ...context, only },
    });
    await measure(
      `Fix-all, of ${Math.ceil(count * WASTEFUL_SHARE)} optimizations`,
      async () =>
        (await connection.sendRequest(lsp.CodeActionResolveRequest.type, fixAll as lsp.CodeAction)).edit,
    );
    const { right, wrong, ...start } = workload.signature;
    const replaced = { start, end: { ...start, character: start.character + right.length } };
    await measure('An edit to a signature that all use', () =>
      checkedAfter('textDocument/didChange', {
        textDocument: { ...textDocument, version: 2 },
        contentChanges: [{ range: replaced, text: wrong }],
      }),
    );
    printTable('A hover behind other work, at 10,000 lines', ['', 'The work', 'The longest wait'], rows);
  } finally {
    child.kill();
    rmSync(folder, { recursive: true });
  }
}
