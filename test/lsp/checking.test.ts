import assert from 'node:assert/strict';
import fc from 'fast-check';
import { toSpan } from '../../server/src/lsp/convert';
import { MAX_FILE_LENGTH } from '../../server/src/language-api/faults';
import { SourceText } from '../../server/src/text/source';
import { mockEditor, stopMockEditors } from '../support/mock-document';

const PUBLISH = 'textDocument/publishDiagnostics';
const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });
const codes = (diagnostics) => diagnostics.map(({ code }) => code);

/** An analysis that never ends while the text says `slow`. */
const endless = {
  *analyze() {
    while (this.source.text.includes('slow')) yield 0.5;
  },
  hover: () => ({ span: { start: 0, end: 1 }, markdown: 'here' }),
} as any;

describe('the server, checking files', () => {
  afterEach(stopMockEditors);

  for (const uri of [
    'untitled:Untitled-1',
    'file:///c%3A/My%20Files/a%C3%B1o.GIMEL',
    'vscode-vfs://host/a.gimel',
  ]) {
    it(`publishes once for each version of ${uri}, and clears on close`, async () => {
      const editor = await mockEditor();
      const file = await editor.open(uri, '😀 bad', 'gimel');
      assert.deepEqual(file.diagnostics[0].range, range(0, 3, 6));
      await file.change('😀\r\nok\rbad');
      assert.deepEqual(file.diagnostics[0].range, range(2, 0, 3));
      await file.close();
      const published = editor.sent(PUBLISH).map((sent) => [sent.uri, sent.version, sent.diagnostics.length]);
      assert.deepEqual(published, [
        [uri, 1, 1],
        [uri, 2, 1],
        [uri, undefined, 0],
      ]);
    });
  }

  it('takes the language from the extension when it does not know the id', async () => {
    const editor = await mockEditor({
      hover() {
        return { span: { start: 0, end: 0 }, markdown: this.language };
      },
    });
    const file = await editor.open('A.ALEF', '', 'plaintext');
    assert.equal((await file.request('textDocument/hover')).contents.value, 'alef');
  });

  it('applies several changes in order, and narrows a whole new text to what differs', async () => {
    const edits: any[] = [];
    const editor = await mockEditor({
      edit(change) {
        edits.push(change);
        this.source = this.source.edited(change);
      },
    });
    const { uri } = await editor.open('a.gimel', 'one two');
    const contentChanges = [{ text: 'one six two' }, { range: range(0, 4, 7), text: 'bad' }];
    editor.notify('textDocument/didChange', { textDocument: { uri, version: 7 }, contentChanges });
    const { version, diagnostics } = await editor.next(PUBLISH);
    assert.deepEqual([version, diagnostics[0].range], [7, range(0, 4, 7)]);
    assert.deepEqual(edits[0], { span: { start: 4, end: 4 }, text: 'six ', result: 'one six two' });
  });

  it('keeps its lines in step with the text, also after ranges that are reversed or reach past it', async () => {
    const editor = await mockEditor();
    const small = fc.nat(6);
    const position = fc.record({ line: small, character: small });
    const text = fc.string({ unit: fc.constantFrom('bad', '\n', '\r', ' '), maxLength: 5 });
    const changes = fc.array(fc.record({ range: fc.record({ start: position, end: position }), text }));
    const property = fc.asyncProperty(text, changes, async (first, contentChanges) => {
      const { uri } = await editor.open('a.gimel', first);
      editor.notify('textDocument/didChange', { textDocument: { uri, version: 2 }, contentChanges });
      const last = contentChanges.reduce(
        (source, change) => source.edited({ span: toSpan(source, change.range), text: change.text }),
        SourceText.of(first),
      );
      const expected = last.text
        .split(/\r\n?|\n/)
        .flatMap((content, line) =>
          [...content.matchAll(/bad/g)].map(({ index }) => range(line, index, index + 3)),
        );
      assert.deepEqual(
        (await editor.next(PUBLISH)).diagnostics.map((found) => found.range),
        expected,
      );
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('reports the progress of long work, and abandons it and its requests at an edit', async () => {
    const editor = await mockEditor(endless, { capabilities: { window: { workDoneProgress: true } } });
    const file = await editor.open('a.gimel', 'quick');
    const begun = editor.next('$/progress');
    void file.change('slow');
    const hover = file.request('textDocument/hover').catch(({ code }) => code);
    assert.equal((await begun).value.title, 'Checking a.gimel');
    const ended = editor.next('$/progress', ({ value }) => value.kind === 'end');
    assert.deepEqual(codes(await file.change('bad')), ['bad']);
    assert.equal(await hover, -32801);
    await ended;
    assert.deepEqual(
      editor.sent(PUBLISH).map(({ version }) => version),
      [1, 3],
    );
  });

  it('serves one file while another is being checked', async () => {
    const editor = await mockEditor(endless);
    void editor.open('a.gimel', 'slow');
    const other = await editor.open('b.gimel', 'bad');
    assert.equal((await other.request('textDocument/hover')).contents.value, 'here');
  });

  for (const method of ['analyze', 'diagnostics', 'linkedPaths']) {
    it(`turns an exception in ${method} into a diagnostic, and recovers at the next edit`, async () => {
      const editor = await mockEditor({
        [method]() {
          if (this.source.text === 'boom') throw new Error('Boom.');
          return [];
        },
      });
      const file = await editor.open('a.gimel', 'boom');
      assert.deepEqual(codes(file.diagnostics), ['internal']);
      assert.deepEqual(await file.change('fine'), []);
    });
  }

  it('keeps the text when an edit throws, and answers null when a provider does', async () => {
    const fail = () => assert.fail('on purpose');
    const editor = await mockEditor({ edit: fail, hover: fail });
    const file = await editor.open('a.gimel', 'ok');
    assert.deepEqual((await file.change('ok bad'))[0].range, range(0, 3, 6));
    assert.equal(await file.request('textDocument/hover'), null);
    assert.match(editor.faults[0], /on purpose/);
  });

  it('calls an overflow of the stack a limit', async () => {
    const deeper = () => [...deeper()];
    const file = await (await mockEditor({ analyze: deeper })).open('a.gimel', '');
    assert.deepEqual(codes(file.diagnostics), ['limit']);
  });

  it('refuses a file above the size limit, until it shrinks', async () => {
    const file = await (await mockEditor()).open('a.gimel', 'bad'.padEnd(MAX_FILE_LENGTH));
    assert.deepEqual(codes(file.diagnostics), ['bad']);
    assert.deepEqual(codes(await file.change(`${file.text} `)), ['limit']);
    assert.deepEqual(codes(await file.change('bad')), ['bad']);
  });

  const uri = 'file:///C:/folder/a.gimel';
  for (const [method, params] of Object.entries({
    didChangeWatchedFiles: { changes: [{ uri: 'file:///c%3A/folder/a.gimel', type: 3 }] },
    didDeleteFiles: { files: [{ uri: 'file:///c:/folder' }] },
    didRenameFiles: { files: [{ oldUri: uri, newUri: 'file:///c:/b.gimel' }] },
  })) {
    it(`clears the diagnostics of a file that ${method} says is gone`, async () => {
      const editor = await mockEditor();
      const file = await editor.open(uri, 'bad');
      editor.notify(`workspace/${method}`, params);
      assert.deepEqual(await editor.next(PUBLISH), { uri, diagnostics: [] });
      editor.notify('workspace/didChangeWatchedFiles', { changes: [{ uri, type: 1 }] });
      assert.deepEqual(codes(await file.nextDiagnostics()), ['bad']);
    });
  }

  it('follows settings that are given at the start, pushed, or fetched', async () => {
    const severity = (name) => ({ optimizations: { severity: name } });
    let fetched: unknown = null;
    const editor = await mockEditor(
      {
        diagnostics: (settings) => [
          { code: settings.optimizationSeverity, severity: 'hint', span: { start: 0, end: 0 }, message: '' },
        ],
      },
      {
        initializationOptions: { settings: severity('hint') },
        capabilities: { workspace: { configuration: true } },
        answers: { 'workspace/configuration': () => [fetched] },
      },
    );
    const file = await editor.open('a.gimel', '');
    assert.deepEqual(codes(file.diagnostics), ['hint']);
    editor.notify('workspace/didChangeConfiguration', { settings: { gimel: severity('nonsense') } });
    assert.deepEqual(codes(await file.nextDiagnostics()), ['information']);
    fetched = severity('off');
    editor.notify('workspace/didChangeConfiguration', { settings: null });
    assert.deepEqual(codes(await file.nextDiagnostics()), ['off']);
  });
});
