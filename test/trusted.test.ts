import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/support/paths';

function linesIn(folder: string) {
  const root = join(ROOT, 'server/src', folder);
  const files = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((name) =>
    /\.\w+$/.test(name),
  );
  return files.reduce((sum, name) => sum + readFileSync(join(root, name), 'utf8').split('\n').length - 1, 0);
}

describe('the trusted base', () => {
  it('is as large as the docs say, to a hundred lines', () => {
    const page = readFileSync(join(ROOT, 'docs/optimizations.md'), 'utf8');
    const stated = /It has ([\d,]+) lines, of which the kernel is ([\d,]+)\./.exec(page)!.slice(1);
    ['trusted', 'trusted/kernel'].map(linesIn).forEach((lines, index) => {
      assert.ok(
        Math.abs(lines - Number(stated[index].replace(',', ''))) < 100,
        `${lines}, not ${stated[index]}`,
      );
    });
  });
});
