import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtGimel, folderWith, gimel } from '../support/command-line';
import { TestEditor } from '../support/editor';

const [UNTIDY, TIDY] = ['main=let x=1 in x', 'main =\n  let x = 1 in\n  x\n'];
const BROKEN = 'a=1;;\nb  = let;;\nc=3\n';
const nested = (depth: number) => `main = ${'succ ('.repeat(depth)}0${')'.repeat(depth)}`;

describe('formatting in an editor', () => {
  let editor: TestEditor;
  before(async () => (editor = await TestEditor.start()));
  after(async () => {
    assert.deepEqual(editor.faults, []);
    await editor.stop();
  });
  const edits = (file) =>
    file.request('textDocument/formatting', { options: { tabSize: 8, insertSpaces: false } });

  it('follows the edits to a buffer', async () => {
    const file = await editor.open('edited.gimel', UNTIDY);
    await file.change(file.textAfter(await edits(file)));
    assert.equal(file.text, TIDY);
    assert.deepEqual(await edits(file), []);
    await file.change(`(* 😀 *) 𝕒x=0;;\r\n${UNTIDY}`);
    assert.equal(file.textAfter(await edits(file)), `(* 😀 *) 𝕒x = 0;;\n${TIDY}`.replaceAll('\n', '\r\n'));
  });

  it('goes around a declaration with a syntax error', async () => {
    const file = await editor.open('broken.gimel', BROKEN);
    assert.equal(file.textAfter(await edits(file)), 'a = 1;;\nb  = let;;\nc = 3\n');
  });

  it('refuses a declaration that is too deep for the parser', async () => {
    const file = await editor.open('deep.gimel', `a=1;;\n${nested(3000)}`);
    await assert.rejects(edits(file), /declaration on line 2 is too long or too deeply nested/);
  });

  it('refuses one that parses, but overflows an ordinary stack in the formatter', async () => {
    const file = await editor.open('long.gimel', `main = r${'.a'.repeat(30_000)}`);
    await assert.rejects(edits(file), /declaration on line 1 is too long or too deeply nested/);
  });

  it('leaves a specification alone', async () => {
    assert.deepEqual(await edits(await editor.open('a.fpl', 'DependentSorts :   tm, ty')), []);
  });
});

describe('gimel format', () => {
  const read = (folder: string, name: string) => readFileSync(join(folder, name), 'utf8');

  it('prints the formatted program', async () => {
    const folder = folderWith({ 'a.gimel': UNTIDY });
    assert.deepEqual(await gimel(['format', join(folder, 'a.gimel')]), {
      status: 0,
      stdout: TIDY,
      stderr: '',
    });
    assert.equal(read(folder, 'a.gimel'), UNTIDY);
  });

  it('checks and writes the programs of a folder, and passes over other languages', async () => {
    const folder = folderWith({ 'a.gimel': UNTIDY, 'b.gimel': TIDY, 'c.fpl': 'x  y', 'd.fpt': 'x  y' });
    const listed = { stdout: `${join(folder, 'a.gimel')}\n`, stderr: '' };
    assert.deepEqual(await gimel(['format', '--check', folder]), { status: 1, ...listed });
    assert.equal(read(folder, 'a.gimel'), UNTIDY);
    assert.deepEqual(await gimel(['format', '--write', folder]), { status: 0, ...listed });
    assert.deepEqual([read(folder, 'a.gimel'), read(folder, 'c.fpl')], [TIDY, 'x  y']);
    assert.deepEqual(await gimel(['format', '--check', folder]), { status: 0, stdout: '', stderr: '' });
  });

  it('has nothing to do in a folder of specifications', async () => {
    const { status, stdout } = await gimel(['format', '--check', folderWith({ 'a.fpl': '', 'b.fpt': '' })]);
    assert.deepEqual([status, stdout], [0, '']);
  });

  it('says that it cannot format a specification that is named', async () => {
    const { status, stderr } = await gimel(['format', join(folderWith({ 'a.fpl': '' }), 'a.fpl')]);
    assert.equal(status, 2);
    assert.match(stderr, /only \.gimel and \.alef files/);
  });

  it('reports a syntax error, leaves that file alone and goes on', async () => {
    const folder = folderWith({ 'a.gimel': BROKEN, 'b.gimel': UNTIDY });
    const { status, stderr } = await gimel(['format', '--write', folder]);
    assert.equal(status, 1);
    assert.match(stderr, /a\.gimel:2:\d+: error\[syntax\][^]*a\.gimel is not formatted/);
    assert.deepEqual([read(folder, 'a.gimel'), read(folder, 'b.gimel')], [BROKEN, TIDY]);
  });

  it('writes a file back in its encoding', async () => {
    const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
    const path = join(folderWith({ 'a.gimel': utf16('año=1;;\r\nb=2') }), 'a.gimel');
    await gimel(['format', '--write', path]);
    assert.deepEqual(readFileSync(path), utf16('año = 1;;\r\nb = 2\r\n'));
  });

  it('takes nesting 500 deep, 10,000 lets in a row and a sum of 5,000 terms', () => {
    const texts = {
      'deep.gimel': nested(500),
      'lets.gimel': `main = ${'let x = 1 in '.repeat(10_000)}x`,
      'sum.gimel': `main = 1${'+1'.repeat(4999)}`,
    };
    const folder = folderWith(texts);
    for (const flag of ['--write', '--check'])
      execFileSync(process.execPath, [builtGimel(), 'format', flag, folder]);
    const lines = (name: string) => read(folder, name).trimEnd().split('\n');
    for (const [name, text] of Object.entries(texts)) {
      assert.equal(read(folder, name).replace(/\s/g, ''), text.replace(/\s/g, ''));
    }
    assert.ok(lines('deep.gimel').every((line) => line.search(/\S/) <= 100));
    assert.equal(lines('lets.gimel').length, 10_002);
    assert.ok(lines('sum.gimel').every((line) => line.length <= 100));
  });
});
