// These show the order of answers and count steps. None measures time.
import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { CancellationTokenSource } from 'vscode-languageserver';
import { inTurns } from '../../server/src/lsp/slices';
import { error } from '../../server/src/trusted/text/diagnostic';
import { folderWith } from '../support/command-line';
import { TestEditor } from '../support/editor';
import { mockEditor, stopMockEditors } from '../support/mock-document';

const [CANCELLED, CONTENT_MODIFIED] = [{ code: -32800 }, { code: -32801 }];
const PUBLISH = 'textDocument/publishDiagnostics';
const span = { start: 0, end: 1 };
const hover = () => ({ span, markdown: 'here' });
const EAGER = {
  textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } },
};

/** Work that never ends, and tells how far it has come. */
function endlessWork() {
  let onStart: () => void;
  const work = {
    steps: 0,
    started: new Promise<void>((resolve) => (onStart = resolve)),
    *run(): any {
      for (onStart(); ; work.steps++) yield;
    },
  };
  return work;
}

const query = (name: string) => (run) => ({ stepwise: { [name]: run } });
const action = (more: object) => ({
  codeActions: () => [{ title: 'Do', kind: 'quickfix', edits: assert.fail, ...more }],
});
const ask = (method: string) => (_editor, file, token) =>
  file.request(method, { query: '', newName: 'x' }, token);
const chosen = (method: string) => async (editor, file, token) =>
  editor.request(method, (await file.codeActions())[0], token);

const REQUESTS: Record<
  string,
  [features: (run) => object, ask: ReturnType<typeof ask>, capabilities?: object]
> = {
  formatting: [query('format'), ask('textDocument/formatting')],
  references: [query('occurrences'), ask('textDocument/references')],
  highlights: [query('occurrences'), ask('textDocument/documentHighlight')],
  'preparing a rename': [query('prepareRename'), ask('textDocument/prepareRename')],
  'a rename': [query('rename'), ask('textDocument/rename')],
  'the outline': [query('symbols'), ask('textDocument/documentSymbol')],
  'workspace symbols': [query('symbols'), ask('workspace/symbol')],
  folding: [query('foldingRanges'), ask('textDocument/foldingRange')],
  'all semantic tokens': [query('semanticTokens'), ask('textDocument/semanticTokens/full')],
  'semantic tokens of a range': [query('semanticTokens'), ask('textDocument/semanticTokens/range')],
  'inlay hints': [query('inlayHints'), ask('textDocument/inlayHint')],
  'explaining an effect': [query('explainEffect'), ask('gimel/explainEffect')],
  'offering code actions': [query('codeActions'), ask('textDocument/codeAction')],
  'offering them with their edits': [(editing) => action({ editing }), ask('textDocument/codeAction'), EAGER],
  'resolving one': [(editing) => action({ editing }), chosen('codeAction/resolve')],
  'executing one': [
    (editing) => action({ editing }),
    chosen('workspace/executeCommand'),
    { workspace: { applyEdit: true } },
  ],
  certificates: [
    (certifying) => action({ optimization: { law: 'law', certifying } }),
    ask('gimel/certificates'),
  ],
};

describe('the server, during a long request', () => {
  afterEach(stopMockEditors);

  for (const [name, [features, request, capabilities]] of Object.entries(REQUESTS)) {
    it(`answers a hover before ${name}, and stops that at a cancellation, an edit or a close`, async () => {
      for (const end of ['cancel', 'edit', 'close']) {
        const [work, stop] = [endlessWork(), new CancellationTokenSource()];
        const editor = await mockEditor({ hover, ...features(work.run) }, { capabilities });
        const file = await editor.open('a.gimel', 'x');
        const ended = assert.rejects(
          request(editor, file, stop.token),
          end === 'cancel' ? CANCELLED : CONTENT_MODIFIED,
        );
        await Promise.race([work.started, ended]);
        assert.equal((await file.request('textDocument/hover')).contents.value, 'here');
        if (end === 'cancel') stop.cancel();
        else await (end === 'edit' ? file.change('y') : file.close());
        await ended;
        const { steps } = work;
        await file.request('textDocument/hover');
        assert.deepEqual([work.steps, editor.faults], [steps, []]);
      }
    });
  }

  it('stops waiting for a check when the request is cancelled', async () => {
    const [work, stop] = [endlessWork(), new CancellationTokenSource()];
    const editor = await mockEditor({ analyze: work.run });
    void editor.open('a.gimel', '');
    await work.started;
    const params = { textDocument: { uri: 'memory:/a.gimel' } };
    const ended = assert.rejects(editor.request('textDocument/foldingRange', params, stop.token), CANCELLED);
    await assert.rejects(editor.request('no/such/method', {}));
    stop.cancel();
    await ended;
  });

  it('answers a hover in the file that is being checked, once the check has passed that place', async () => {
    const work = endlessWork();
    const hoverMeanwhile = () => (work.steps > 1_000_000 ? { hover: hover() } : undefined);
    const editor = await mockEditor({ analyze: work.run, hoverMeanwhile });
    void editor.open('a.fpt', 'x');
    await work.started;
    const params = { textDocument: { uri: 'memory:/a.fpt' }, position: { line: 0, character: 0 } };
    assert.equal((await editor.request('textDocument/hover', params)).contents.value, 'here');
  });

  it('stops indexing a closed file when the search is cancelled', async () => {
    const [work, stop] = [endlessWork(), new CancellationTokenSource()];
    const rootUri = pathToFileURL(folderWith({ 'a.gimel': '' })).href;
    const editor = await mockEditor({ analyze: work.run }, { rootUri });
    const ended = assert.rejects(editor.request('workspace/symbol', { query: '' }, stop.token), CANCELLED);
    await work.started;
    stop.cancel();
    await ended;
  });

  it('lets one piece of work go on at each pause', async () => {
    const order: string[] = [];
    const pause = inTurns(() => (order.push('pause'), setImmediate()));
    await Promise.all(['a', 'b'].map((name) => pause().then(() => order.push(name))));
    assert.deepEqual(order, ['pause', 'a', 'pause', 'b']);
  });
});

describe('the server, during a fix-all of a real program', () => {
  const declarations = Array.from(
    { length: 200 },
    (_, index) => `f${index} = fun (n : nat) -> let wasted = n + 1 in n;;`,
  );
  let editor: TestEditor;
  before(async () => (editor = await TestEditor.start()));
  after(() => editor.stop());

  async function startFixAll(token?) {
    const file = await editor.open('a.gimel', `${declarations.join('\n')}\n$0main = f0 1`);
    const [fixAll] = await file.codeActions(undefined, ['source.fixAll']);
    return { file, resolving: editor.request('codeAction/resolve', fixAll, token) };
  }

  it('answers a later hover first', async () => {
    const { file, resolving } = await startFixAll();
    assert.match(
      (await Promise.race([resolving, file.request('textDocument/hover')])).contents.value,
      /main/,
    );
    assert.doesNotMatch(file.textAfter((await resolving).edit), /wasted/);
  });

  it('stops when it is cancelled', async () => {
    const stop = new CancellationTokenSource();
    const { file, resolving } = await startFixAll(stop.token);
    const ended = assert.rejects(resolving, CANCELLED);
    await file.request('textDocument/hover');
    stop.cancel();
    await ended;
  });
});

describe('the server, after idle work', () => {
  afterEach(stopMockEditors);

  it('publishes again if, and only if, that has changed the diagnostics', async () => {
    let onPrepared: () => void;
    const prepared = new Promise<void>((resolve) => (onPrepared = resolve));
    const editor = await mockEditor({
      *prepare() {
        yield;
        this.isRefused = this.source.text === 'refused';
        onPrepared();
      },
      diagnostics() {
        return [error(this.isRefused ? 'internal' : 'early', { start: 0, end: 1 }, 'Wrong.')];
      },
    });
    const file = await editor.open('a.gimel', 'fine');
    await prepared;
    await file.change('refused');
    await file.nextDiagnostics();
    assert.deepEqual(
      editor.sent(PUBLISH).map(({ version, diagnostics }) => [version, diagnostics[0].code]),
      [
        [1, 'early'],
        [2, 'early'],
        [2, 'internal'],
      ],
    );
  });
});
