import assert from 'node:assert/strict';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/support/paths';

function linesIn(path: string): number {
  const whole = join(ROOT, path);
  if (!statSync(whole).isDirectory()) return readFileSync(whole, 'utf8').split('\n').length - 1;
  return readdirSync(whole).reduce((sum, name) => sum + linesIn(join(path, name)), 0);
}

function assertSizes(page: string, claim: RegExp, parts: string[][]) {
  const stated = claim.exec(readFileSync(join(ROOT, 'docs', page), 'utf8'))!.slice(1);
  parts.forEach((paths, index) => {
    const lines = paths.reduce((sum, path) => sum + linesIn(path), 0);
    assert.ok(
      Math.abs(lines - Number(stated[index].replace(',', ''))) < 100,
      `${lines}, not ${stated[index]}`,
    );
  });
}

describe('the trusted base', () => {
  it('is as large as the docs say, to a hundred lines', () => {
    assertSizes('optimizations.md', /It has ([\d,]+) lines, of which the kernel is ([\d,]+)\./, [
      ['server/src/trusted'],
      ['server/src/trusted/kernel'],
    ]);
  });

  it('of a proof of an edit is too', () => {
    const definitions = ['Model', 'Checker/OpenTypes.v', 'Checker/Library.v', 'Theorems/Edits.v'];
    assertSizes('proofs.md', /They have ([\d,]+) lines;[^]*?- the translation.*? has ([\d,]+) lines/, [
      definitions.map((path) => `proofs/${path}`),
      ['server/src/prover/translation'],
    ]);
  });
});
