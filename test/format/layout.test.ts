// Each file in test-fixtures/format/before becomes the one of its name in after. UPDATE=1 writes those anew.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { ROOT } from '../../scripts/support/paths';
import { ALEF, DIALECTS, GIMEL } from '../../server/src/trusted/syntax/dialect';
import { readsTheSame } from '../../server/src/syntax/format/segment';
import { editsFor, formatted, formattedFaithfully } from './support';

const FIXTURES = join(ROOT, 'test-fixtures/format');

describe('the layout of', () => {
  for (const name of readdirSync(join(FIXTURES, 'before'))) {
    const dialect = DIALECTS[extname(name).slice(1)];
    const read = (folder: string) => readFileSync(join(FIXTURES, folder, name), 'utf8');

    it(name, () => {
      const result = formattedFaithfully(read('before'), dialect);
      if (process.env.UPDATE) writeFileSync(join(FIXTURES, 'after', name), result);
      assert.equal(result, read('after'));
    });

    it(`${name}, with other line ends and a byte-order mark`, () => {
      for (const lineEnd of ['\r\n', '\r']) {
        const convert = (text: string) => `\ufeff${text.replaceAll('\n', lineEnd)}`;
        assert.equal(formattedFaithfully(convert(read('before')), dialect), convert(read('after')));
      }
    });
  }
});

describe('the formatter', () => {
  for (const [what, [before, after]] of Object.entries({
    'an empty file': ['', ''],
    'only spaces': [' \n\t\n', ''],
    'only a comment': ['\n  (* a *)', '(* a *)\n'],
    'a `;;` at the very end': ['a = 1;;', 'a = 1;;\n'],
    'a stray `;;`': ['a = 1;; ;; b = 2', 'a = 1;;\n;;\nb = 2\n'],
    'declarations on one line': ['a = 1;;b = 2\n\n\n', 'a = 1;;\nb = 2\n'],
    'tabs and no-break spaces': ['a\t=\u00a01', 'a = 1\n'],
    'spaces at the end of a comment': ['a = 1 -- b \t\n', 'a = 1 -- b \t\n'],
    'mixed line ends': ['a = 1;;\r\nb=2;;\nc = 3', 'a = 1;;\r\nb = 2;;\nc = 3\r\n'],
    'a comment that is never closed': ['a=1;;\nb  = (* 2', 'a = 1;;\nb  = (* 2'],
    'any layout after a signature': ['signature {} f = (1 +\nx : nat)', 'signature {}\nf = (1 + x : nat)\n'],
    'a type error': ['a=true+()', 'a = true + ()\n'],
  })) {
    it(`takes ${what}`, () => assert.equal(formattedFaithfully(before, GIMEL), after));
  }

  it('formats Alef that has no `main` yet', () => {
    assert.equal(formatted('a:nat a=1', ALEF), 'a : nat\na = 1\n');
  });

  it('fills a line to 100 columns, of which a wide character takes two', () => {
    const lineCount = (name: string) => formatted(`a = ${name}`, GIMEL).trimEnd().split('\n').length;
    const names = ['x'.repeat(96), 'x'.repeat(97), '数'.repeat(48), '数'.repeat(49)];
    assert.deepEqual(names.map(lineCount), [1, 2, 1, 2]);
  });

  it('edits only the spaces that are wrong', () => {
    assert.deepEqual(editsFor('a = 1;;\nb =  f x;;\nc = 3\n', GIMEL), [
      { span: { start: 11, end: 13 }, text: ' ' },
    ]);
  });

  it('has a last check that tells a change of layout from any other', () => {
    const passes = (after: string) => readsTheSame('f x (* a *) - y', after, GIMEL);
    assert.ok(passes('f\nx(* a *)-y'));
    for (const after of [
      'fx (* a *) - y',
      'f x - y',
      'f x - (* a *) y',
      'f x (* a *) -- y',
      'f x (*a*) - y',
    ]) {
      assert.ok(!passes(after), after);
    }
  });
});
