// Specifications and their programs as a project: names across files, and the test of the rules.
import assert from 'node:assert/strict';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { toSpan } from '../../server/src/lsp/convert';
import { SourceText } from '../../server/src/text/source';
import { applyEdits } from '../../server/src/trusted/text/edit';
import { folderWith } from '../support/command-line';
import { TestEditor, type EditorOptions } from '../support/editor';

const FILES: Record<string, string> = {
  'base.fpl': `DependentSorts : tm, ty, kind
FunctionalSymbols : o : ty  c : tm  both : tm * tm -> tm
Notation : infixl 5 "&" both
Axioms :
  O = |--- |- o def
  C = |--- |- c : o
  Both = forall a : tm, b : tm |- a : o |--- |- a & b : o
`,
  'more/extended.fpl': 'import "../base.fpl"\nReductions : Left = forall t : tm |--- |- both(c, t) => c\n',
  'lemmas.fpt': 'language "more/extended.fpl"\nassume K : kind\nlet twice = both(c, c)\n',
  'main.fpt':
    'language "more/extended.fpl"\nimport "lemmas.fpt"\nlet other = c\neval twice & both(c, twice)\n',
  'unrelated.fpl': 'DependentSorts : tm, ty FunctionalSymbols : both : ty Axioms : B = |--- |- both def',
};

describe('the server, given specifications and programs that import one another', () => {
  let editor: TestEditor;
  afterEach(async () => {
    assert.deepEqual(editor.faults, []);
    await editor.stop();
  });

  async function start(files = FILES, options: EditorOptions = {}) {
    const folder = folderWith(files);
    editor = await TestEditor.start({ rootUri: pathToFileURL(folder).href, ...options });
    return (name: string, text = files[name]) => editor.open(join(folder, name), text);
  }

  /** The new text of each file that changes. */
  const applied = ({ changes }: any, files = FILES) =>
    Object.fromEntries(
      Object.entries<any>(changes).map(([uri, edits]) => {
        const name = Object.keys(files).find((it) => uri.endsWith(`/${it}`))!;
        const source = SourceText.of(files[name]);
        return [
          name,
          applyEdits(
            source.text,
            edits.map(({ range, newText }) => ({ span: toSpan(source, range), text: newText })),
          ),
        ];
      }),
    );
  const replaced = (names: string[], from: string, to: string, files = FILES) =>
    Object.fromEntries(names.map((name) => [name, files[name].replaceAll(from, to)]));

  it('lists the references of a symbol in files that are not open, operators among them', async () => {
    const base = await (await start())('base.fpl');
    const found = await base.request('textDocument/references', {
      position: base.positionOf('both'),
      context: { includeDeclaration: false },
    });
    assert.deepEqual(found.map(({ uri }) => basename(uri)).sort(), [
      'base.fpl',
      'base.fpl',
      'extended.fpl',
      'lemmas.fpt',
      'main.fpt',
      'main.fpt',
    ]);
  });

  for (const from of ['base.fpl', 'main.fpt']) {
    it(`renames a symbol everywhere, from ${from}`, async () => {
      const file = await (await start())(from);
      const position = file.positionOf('both');
      assert.equal(file.textAt(await file.request('textDocument/prepareRename', { position })), 'both');
      const edit = await file.request('textDocument/rename', { position, newName: 'and' });
      assert.deepEqual(
        applied(edit),
        replaced(['base.fpl', 'more/extended.fpl', 'lemmas.fpt', 'main.fpt'], 'both', 'and'),
      );
    });
  }

  it('renames a sort, and a definition in an unsaved importer', async () => {
    const open = await start();
    const files = { ...FILES, 'main.fpt': `${FILES['main.fpt']}check twice : o\n` };
    const [lemmas, main] = [await open('lemmas.fpt'), await open('main.fpt', files['main.fpt'])];
    const rename = (name: string) =>
      lemmas.request('textDocument/rename', { position: lemmas.positionOf(name), newName: 'fresh' });
    assert.deepEqual(
      applied(await rename('twice'), files),
      replaced(['lemmas.fpt', 'main.fpt'], 'twice', 'fresh', files),
    );
    assert.deepEqual(applied(await rename('kind')), replaced(['lemmas.fpt', 'base.fpl'], 'kind', 'fresh'));
    const { uri, range } = await main.request('textDocument/definition', {
      position: main.positionOf('twice'),
    });
    assert.deepEqual([uri, lemmas.textAt(range)], [lemmas.uri, 'twice']);
  });

  it('refuses a name that another file has, and a file that cannot be checked', async () => {
    const open = await start({ ...FILES, 'broken.fpt': 'language "base.fpl"\neval both(c,' });
    const base = await open('base.fpl');
    const rename = (name: string, newName: string) =>
      base.request('textDocument/rename', { position: base.positionOf(name), newName });
    await assert.rejects(
      rename('both', 'and'),
      /broken\.fpt: An item that mentions `both` has a syntax error/,
    );
    await assert.rejects(rename('o : ty', 't'), /extended\.fpl: The name `t` is taken/);
    await assert.rejects(rename('o : ty', 'other'), /main\.fpt: The name `other` is taken/);
  });

  const FAULTY = `${FILES['base.fpl']}FunctionalSymbols : u : ty  d : tm
Axioms : U = |--- |- u def  D = |--- |- d : u
Reductions : Right = forall a : tm, b : tm |--- |- a & b => b\n`;

  it('puts the result of a test on its rule, until the next edit', async () => {
    const file = await (
      await start(FILES, { initializationOptions: { runsPrograms: true } })
    )('base.fpl', FAULTY);
    const [{ command, range }] = await file.request('textDocument/codeLens');
    assert.deepEqual([command.command, file.textAt(range)], ['gimel.test', 'Axioms :']);
    const published = file.nextDiagnostics();
    assert.equal((await file.request('gimel/test')).hasPassed, false);
    assert.deepEqual(
      (await published).map((it) => [it.code, file.textAt(it.range)]),
      [['type-not-preserved', 'Right']],
    );
    assert.deepEqual(await file.change(FAULTY.replace('=> b', '=> a')), []);
    assert.equal((await file.request('gimel/test')).hasPassed, true);
  });

  it('runs the test itself for another editor', async () => {
    const file = await (await start())('base.fpl', FAULTY);
    const [{ command }] = await file.request('textDocument/codeLens');
    const message = editor.next('window/showMessage');
    await editor.request('workspace/executeCommand', command);
    assert.match((await message).message, /^1 fault in 6 rules/);
  });
});
