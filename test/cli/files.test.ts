import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import { join, relative } from 'node:path';
import { readSourceFile, writeAtomically } from '../../server/src/cli/files';
import { sourceFilesIn } from '../../server/src/cli/folders';
import { folderWith } from '../support/command-line';

describe('files on the command line', () => {
  it('are replaced through a link, keeping their encoding and mode, and leaving nothing behind', () => {
    const folder = folderWith({ 'real/a.gimel': Buffer.from('\ufeffold', 'utf16le') });
    const [real, link] = [join(folder, 'real/a.gimel'), join(folder, 'link.gimel')];
    fs.chmodSync(real, 0o664);
    fs.symlinkSync('real/a.gimel', link);
    const before = fs.statSync(real);
    writeAtomically(link, 'año', readSourceFile(link).encoding);
    assert.deepEqual(fs.readFileSync(real), Buffer.from('\ufeffaño', 'utf16le'));
    assert.ok(fs.lstatSync(link).isSymbolicLink());
    assert.equal(fs.statSync(real).mode, before.mode);
    assert.notEqual(fs.statSync(real).ino, before.ino);
    assert.deepEqual(fs.readdirSync(join(folder, 'real')), ['a.gimel']);
  });

  it('say why they cannot be written', () => {
    const folder = folderWith({});
    assert.throws(() => writeAtomically(folder, ''), /cannot write .*: it is a folder$/);
    assert.throws(() => writeAtomically(join(folder, 'no/a.ts'), ''), /no such file or directory$/);
  });

  it('are found in folders, in order, but not in hidden ones, packages or loops', async () => {
    const names = [
      'b.gimel',
      'a/z.ALEF',
      'a/notes.txt',
      'c.fpl',
      '.git/d.gimel',
      'node_modules/e.gimel',
      '._b.gimel',
    ];
    const folder = folderWith(Object.fromEntries(names.map((name) => [name, ''])));
    fs.symlinkSync('..', join(folder, 'a/loop.gimel'));
    const found = await sourceFilesIn(folder, ['gimel', 'alef'], assert.ifError);
    assert.deepEqual(
      found.map((path) => relative(folder, path)),
      [join('a', 'z.ALEF'), 'b.gimel'],
    );
  });
});
