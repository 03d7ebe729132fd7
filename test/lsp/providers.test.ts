import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { error } from '../../server/src/trusted/text/diagnostic';
import { folderWith } from '../support/command-line';
import { mockEditor, spanOf, stopMockEditors } from '../support/mock-document';

const span = (start, end) => ({ start, end });
const bare = { capabilities: {} };

/** The answers that a client with every capability, and one with none, get to one request. */
async function answers(features, method, params = {}, text = 'one\ntwo bad\nthree') {
  const ask = async (options) =>
    (await (await mockEditor(features, options)).open('a.gimel', text)).request(method, params);
  return [await ask({}), await ask(bare)];
}

describe('the server, answering as each client can understand', () => {
  afterEach(stopMockEditors);

  it('gives Markdown or plain text', async () => {
    const markdown = '```gimel\nf : a\\b\n```\n**Kept**\\: `x\\y` may fail\\.';
    const [full, few] = await answers(
      { hover: () => ({ span: span(0, 3), markdown }) },
      'textDocument/hover',
    );
    assert.deepEqual(full.contents, { kind: 'markdown', value: markdown });
    assert.deepEqual(few.contents, { kind: 'plaintext', value: 'f : a\\b\nKept: `x\\y` may fail.' });
  });

  it('gives related places, or puts them in the message', async () => {
    const diagnostics = () => [
      error('e', span(0, 1), 'Wrong.', [{ span: span(4, 7), message: 'Declared here.' }]),
    ];
    const [full] = (await (await mockEditor({ diagnostics })).open('a.gimel', 'one\ntwo')).diagnostics;
    assert.equal(full.relatedInformation[0].location.range.start.line, 1);
    const [few] = (await (await mockEditor({ diagnostics }, bare)).open('a.gimel', 'one\ntwo')).diagnostics;
    assert.equal(few.message, 'Wrong.\nLine 2: Declared here.');
  });

  it('gives snippets only to a client that expands them, and sorts by rank', async () => {
    const completions = () => [
      { label: 'a', kind: 'keyword', snippet: 'a $1', rank: 10 },
      { label: 'b', kind: 'snippet', snippet: 'b $1', rank: 9 },
    ];
    const [full, few] = await answers({ completions }, 'textDocument/completion');
    assert.deepEqual(
      full.map(({ insertText }) => insertText),
      ['a $1', 'b $1'],
    );
    assert.ok(full[1].sortText < full[0].sortText);
    assert.deepEqual(
      few.map(({ label, insertText }) => [label, insertText]),
      [['a', undefined]],
    );
  });

  it('gives parameters by offset or by text', async () => {
    const signatureHelp = () => ({ label: 'f : nat -> nat', parameters: [span(4, 7)], activeParameter: 0 });
    const both = await answers({ signatureHelp }, 'textDocument/signatureHelp');
    assert.deepEqual(
      both.map(({ signatures }) => signatures[0].parameters[0].label),
      [[4, 7], 'nat'],
    );
  });

  it('gives symbols nested or flat', async () => {
    const symbol = (name, children?) => ({
      name,
      kind: 'type',
      span: span(0, 3),
      nameSpan: span(0, 3),
      children,
    });
    const [full, few] = await answers(
      { symbols: () => [symbol('T', [symbol('l')])] },
      'textDocument/documentSymbol',
    );
    assert.equal(full[0].children[0].name, 'l');
    assert.deepEqual(
      few.map(({ name, containerName }) => [name, containerName]),
      [
        ['T', undefined],
        ['l', 'T'],
      ],
    );
  });

  it('gives only the kinds of symbols and completions that the client has', async () => {
    const names = 'variable parameter function handler operation type typeParameter field label rule'.split(
      ' ',
    );
    const features: any = {
      symbols: () => names.map((kind) => ({ name: kind, kind, span: span(0, 1), nameSpan: span(0, 1) })),
      completions: () => [...names, 'keyword'].map((kind) => ({ label: kind, kind })),
    };
    /** Those that the first version of the protocol lacks. */
    async function newerKinds(capabilities?: object) {
      const file = await (await mockEditor(features, { capabilities })).open('a.gimel', 'x');
      const methods = ['textDocument/documentSymbol', 'workspace/symbol', 'textDocument/completion'];
      const lists = await Promise.all(methods.map((method) => file.request(method, { query: '' })));
      assert.deepEqual(
        lists.map(({ length }) => length),
        [10, 10, 11],
      );
      return lists.map((list) => list.map(({ kind }) => kind).filter((kind) => !(kind <= 18)));
    }
    assert.deepEqual(await newerKinds(), [
      [19, 24, 26, 22],
      [19, 24, 26, 22],
      [23, 25, 20],
    ]);
    assert.deepEqual(await newerKinds({}), [[], [], []]);
    const documentSymbol = { hierarchicalDocumentSymbolSupport: true, symbolKind: { valueSet: [24] } };
    const some = {
      textDocument: { documentSymbol, completion: { completionItemKind: { valueSet: [25] } } },
      workspace: { symbol: { symbolKind: { valueSet: [19] } } },
    };
    assert.deepEqual(await newerKinds(some), [[24], [19], [25]]);
  });

  it('gives the tooltip of a hint in the format of a hover', async () => {
    const inlayHints = () => [{ offset: 0, label: ': nat', markdown: '**Inferred**' }];
    const both = await answers({ inlayHints }, 'textDocument/inlayHint');
    assert.deepEqual(
      both.map(([{ tooltip }]) => tooltip.value),
      ['**Inferred**', 'Inferred'],
    );
  });

  it('encodes semantic tokens by its legend', async () => {
    const semanticTokens = () => [
      { span: span(4, 7), kind: 'function', isDefinition: true },
      { span: span(8, 11), kind: 'operation', isEffectful: true },
    ];
    const editor = await mockEditor({ semanticTokens } as any);
    const { tokenTypes, tokenModifiers } = editor.capabilities.semanticTokensProvider.legend;
    const { data } = await (
      await editor.open('a.gimel', 'one\ntwo bad')
    ).request('textDocument/semanticTokens/full');
    const bit = (name) => 1 << tokenModifiers.indexOf(name);
    assert.deepEqual(data.slice(0, 5), [1, 0, 3, tokenTypes.indexOf('function'), bit('declaration')]);
    assert.deepEqual(data.slice(5), [0, 4, 3, tokenTypes.indexOf('event'), bit('effectful')]);
  });

  it('passes on the reason for refusing a rename', async () => {
    const editor = await mockEditor({ rename: () => ({ refused: '`in` is a keyword.' }) });
    const file = await editor.open('a.gimel', 'x');
    await assert.rejects(file.request('textDocument/rename', { newName: 'in' }), {
      message: '`in` is a keyword.',
    });
  });

  it('finds symbols in open buffers and in the rest of the workspace', async () => {
    const folder = folderWith({
      'a.gimel': 'stale',
      'deep/b.ALEF': 'stable',
      'c.fpl': 'other',
      'node_modules/d.gimel': 'stage',
    });
    const editor = await mockEditor(
      {
        symbols() {
          return [{ name: this.source.text, kind: 'function', span: span(0, 1), nameSpan: span(0, 1) }];
        },
      },
      { rootUri: pathToFileURL(folder).href },
    );
    await editor.open(join(folder, 'a.gimel'), 'start');
    const found = await editor.request('workspace/symbol', { query: 'SA' });
    assert.deepEqual(
      found.map(({ name }) => name),
      ['start', 'stable'],
    );
  });

  it('cuts a derivation that is too deep, without hiding its failure', async () => {
    const step = { rule: 'Let', judgement: 'checking', subject: '', object: '', assumptions: [], notes: [] };
    let tree: any = { ...step, premises: [], failure: 'No.' };
    for (let depth = 0; depth < 10_000; depth++) tree = { ...step, premises: [tree] };
    let [top] = await answers({ derivation: () => tree }, 'gimel/derivation');
    while (top.premises.length > 0) top = top.premises[0];
    assert.deepEqual([top.isCut, top.failure], [true, 'No.']);
  });

  describe('code actions', () => {
    let computed: string[];
    beforeEach(() => (computed = []));
    const features = {
      codeActions() {
        const bad = spanOf(this.source, 'bad');
        const action = (kind, text, more = {}) => ({
          title: 'Replace',
          kind,
          edits: () => (computed.push(text), [{ span: bad, text }]),
          ...more,
        });
        const optimization = { law: 'bad', certificate: () => '# Why' };
        return [
          action('quickfix', 'first', { optimization, fixes: { code: 'bad', span: bad } }),
          action('quickfix', 'second'),
          action('source.fixAll.gimel', 'all'),
        ];
      },
    } as any;

    it('computes an edit only when it is resolved, and only for the same text', async () => {
      const file = await (await mockEditor(features)).open('a.gimel', 'a bad');
      const [first, second] = await file.request('textDocument/codeAction', { context: { diagnostics: [] } });
      assert.deepEqual([first.data.law, first.diagnostics, first.edit], ['bad', file.diagnostics, undefined]);
      assert.equal(await file.preview(second), 'a second');
      assert.deepEqual(computed, ['second']);
      await file.change('moved a bad');
      await assert.rejects(file.preview(first), { code: -32801 });
    });

    it('sends edits at once to a client that cannot resolve, with a version if it takes one', async () => {
      const capabilities = {
        workspace: { workspaceEdit: { documentChanges: true } },
        textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } },
      };
      const file = await (await mockEditor(features, { capabilities })).open('a.gimel', 'a bad');
      const [{ edit }] = await file.codeActions();
      assert.deepEqual([file.textAfter(edit), edit.documentChanges[0].textDocument.version], ['a first', 1]);
    });

    describe('for a client without literals', () => {
      async function offered(answer: object) {
        const editor = await mockEditor(features, {
          capabilities: { workspace: { applyEdit: true } },
          answers: { 'workspace/applyEdit': () => answer },
        });
        const file = await editor.open('a.gimel', 'a bad');
        const execute = (command) => editor.request('workspace/executeCommand', command);
        return { editor, file, execute, commands: await file.codeActions() };
      }

      it('gives commands, which have the client apply the edit', async () => {
        const { editor, file, execute, commands } = await offered({ applied: true });
        assert.equal(editor.capabilities.codeActionProvider, true);
        assert.deepEqual(Object.keys(commands[1]), ['title', 'command', 'arguments']);
        assert.ok(editor.capabilities.executeCommandProvider.commands.includes(commands[1].command));
        await execute(commands[1]);
        const [{ label, edit }] = editor.sent('workspace/applyEdit');
        assert.deepEqual([label, file.textAfter(edit), computed], ['Replace', 'a second', ['second']]);
      });

      it('applies nothing for a stale, ill-formed or unknown command', async () => {
        const { editor, file, execute, commands } = await offered({ applied: true });
        await file.change('moved a bad');
        await assert.rejects(execute(commands[0]), { code: -32801 });
        await assert.rejects(execute({ ...commands[0], arguments: [{ data: 1 }] }), { code: -32602 });
        await assert.rejects(execute({ command: 'gimel.runToMessage' }), { code: -32602 });
        await assert.rejects(execute({ command: 'nothing' }), { code: -32602 });
        assert.deepEqual(editor.sent('workspace/applyEdit'), []);
      });

      it('says so when the client does not apply the edit', async () => {
        const { execute, commands } = await offered({ applied: false, failureReason: 'read-only' });
        await assert.rejects(execute(commands[0]), { code: -32803, message: /read-only/ });
      });

      it('announces none if it cannot apply edits either', async () => {
        assert.equal((await mockEditor(features, bare)).capabilities.codeActionProvider, undefined);
      });
    });

    it('offers only the kinds that are asked for', async () => {
      const file = await (await mockEditor(features)).open('a.gimel', 'a bad');
      const kinds = async (only) => (await file.codeActions(undefined, [only])).map(({ kind }) => kind);
      assert.deepEqual(await kinds('source.fixAll'), ['source.fixAll.gimel']);
      assert.deepEqual(await kinds('source.fix'), []);
    });

    it('gives the certificates of the optimizations', async () => {
      const [found] = await answers(features, 'gimel/certificates');
      assert.deepEqual(found, [{ title: 'Replace', law: 'bad', markdown: '# Why' }]);
    });
  });
});
