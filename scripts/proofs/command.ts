// Runs the built `gimel prove` as a user would, with the library in its cache.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/paths';
import { buildProduct } from '../support/processes';

/** `folder` is empty. */
export function proveFromCommandLine(folder: string): void {
  const gimel = (...args: string[]) =>
    spawnSync(process.execPath, [join(ROOT, 'dist/gimel.js'), ...args], { cwd: folder, encoding: 'utf8' });
  buildProduct();
  writeFileSync(join(folder, 'a.gimel'), 'import "std/list"\nmain = let spare = list.reverse [1] in "*) \\" é"');
  gimel('optimize', '--certificate', 'steps.json', 'a.gimel');
  for (const certificate of ['steps.json', join(ROOT, 'test-fixtures/certificates/version-1.json')]) {
    const { status, stdout, stderr } = gimel('prove', certificate, '-o', 'my edit.v');
    assert.equal(status, 0, stderr);
    assert.match(stdout, /^Proved: the two programs behave the same/);
    assert.doesNotMatch(stderr, /Building/);
    assert.match(readFileSync(join(folder, 'my edit.v'), 'utf8'), /: behave_the_same L original optimized/);
    assert.deepEqual(readdirSync(folder).sort(), ['a.gimel', 'my edit.v', 'steps.json']);
  }
}
