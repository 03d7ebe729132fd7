// Runs `gimel prove` as a user would, with the library in its cache.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, gimel } from '../../test/support/command-line';
import { ROOT } from '../support/paths';

export async function proveFromCommandLine(): Promise<void> {
  const folder = folderWith({ 'a.gimel': 'import "std/list"\nmain = let spare = list.reverse [1] in "*) \\" é"' });
  const [certificate, output] = [join(folder, 'steps.json'), join(folder, 'my edit.v')];
  await gimel(['optimize', '--certificate', certificate, join(folder, 'a.gimel')]);
  for (const path of [certificate, join(ROOT, 'test-fixtures/certificates/version-1.json')]) {
    const { status, stdout, stderr } = await gimel(['prove', path, '-o', output]);
    assert.equal(status, 0, stderr);
    assert.match(stdout, /^Proved: the two programs behave the same/);
    assert.doesNotMatch(stderr, /Building/);
    assert.match(readFileSync(output, 'utf8'), /Theorem edit_is_correct : behave_the_same L original optimized/);
    assert.ok(!existsSync(`${output}o`));
  }
}
