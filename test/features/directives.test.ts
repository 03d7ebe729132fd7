import assert from 'node:assert/strict';
import { join } from 'node:path';
import { mock } from 'node:test';
import { DEFAULT_SETTINGS } from '../../server/src/language-api/results';
import { Machine } from '../../server/src/trusted/machine/machine';
import { open } from '../properties/support/programs';
import { folderWith, gimel } from '../support/command-line';
import { TestEditor } from '../support/editor';
import { table } from '../support/features';

const LOOP = 'loop : nat -> bool<div>\nloop n = loop n;;\n';

table(
  'a live result',
  async (file, expected) => {
    const hints = await file.request('textDocument/inlayHint');
    const results = hints.filter(({ tooltip }) => tooltip?.value.startsWith('```text'));
    assert.deepEqual(
      results.map(
        ({ position, label }) => `${position.line + 1}:${position.character} ${label.replace('▸ ', '')}`,
      ),
      expected,
    );
  },
  {
    'follows its line, with the output': [
      '#eval 1 + 2;; -- three\n#eval println "a"; Print 1; [1]',
      ['1:13 => 3', '2:31 a · 1 · => [1]'],
    ],
    'lists each result': [
      '#eval choose 1 2\n#eval fail',
      ['1:16 => 1 · => 2', '2:10 The program has no result: every branch failed.'],
    ],
    'marks assertions': ['#assert 1 < 2\n#assert choose true false', ['1:13 ✓', '2:25 ✗']],
    'has no input': ['#eval readLine ()', ['1:17 => None']],
    'ends an endless loop': [`${LOOP}#eval Print 1; loop 0`, ['3:21 1 · stopped after 1,000,000 steps']],
    'ends a number that explodes': ['#eval prec 99 2 (n _. n * n)', ['1:28 stopped after 1,000,000 steps']],
    'ends a string that explodes': [
      '#eval println (prec 99 "ab" (s _. s ++ s))',
      ['1:42 stopped after 1,000,000 steps'],
    ],
    'pays for each handler that an operation crosses': [
      'f : nat -> nat<Read>\nf n = match n with 0 -> 0 | succ m -> handle Read () + f m with Print _ k -> k ();;\n#eval handle f 2000 with Read _ k -> k 0',
      ['3:40 stopped after 1,000,000 steps'],
    ],
    'pays for the length of a string': [
      'import "std/string"\n#eval let s = prec 12 "ab" (s _. s ++ s) in prec 200 0 (_ _. string.length s)',
      ['2:77 stopped after 1,000,000 steps'],
    ],
    'stops at a hole': [
      'f (n : nat) = if n == 0 then 0 else ?todo;;\n#eval f 0\n#eval f 1',
      ['2:9 => 0', '3:9 The run has reached a hole.'],
    ],
    'is there beside an error that it does not use': [
      'bad = 1 + ();;\n#eval 1\n#eval bad\n#eval 1 +',
      ['2:7 => 1'],
    ],
  },
);

describe('an assertion', () => {
  afterEach(() => mock.restoreAll());

  it('is a warning that comes after the check, and follows what it uses', async () => {
    const editor = await TestEditor.start();
    const file = await editor.open('a.gimel', 'two = 3;;\n#assert [two] == [2]');
    assert.deepEqual(file.diagnostics, []);
    const [{ code, severity, message }] = await file.nextDiagnostics();
    assert.deepEqual(
      [code, severity, message],
      [
        'assertion-failed',
        2,
        'This assertion is false: the left side is `[3]`, and the right side is `[2]`.',
      ],
    );
    assert.match((await file.request('gimel/assertions', { run: true }))[0].failure, /left side/);
    await file.change(file.text.replace('3', '2'));
    assert.deepEqual(
      (await file.request('gimel/assertions', { run: true })).map(({ label, failure }) => [label, failure]),
      [['[two] == [2]', undefined]],
    );
    await editor.stop();
  });

  it('runs again only when something that it uses has changed', () => {
    const document = open('gimel', 'a = 1;; b = 2;;\n#assert a == 0');
    const run = mock.method(Machine.prototype, 'run');
    const runsAfter = (start: number, text: string) => {
      run.mock.resetCalls();
      document.edit({ span: { start, end: start + 1 }, text });
      Array.from(document.prepare());
      return [run.mock.callCount() > 0, document.diagnostics(DEFAULT_SETTINGS).length];
    };
    assert.deepEqual(
      [runsAfter(4, '1'), runsAfter(12, '5'), runsAfter(4, '0')],
      [
        [true, 1],
        [false, 1],
        [true, 0],
      ],
    );
  });
});

describe('gimel test', () => {
  const testing = async (files: Record<string, string>, name = '') => {
    const folder = folderWith(files);
    const { status, stdout } = await gimel(['test', join(folder, name)]);
    return [status, stdout.replaceAll(`${folder}/`, '').match(/^\S.*/gm)];
  };

  it('passes over the programs of a folder that assert nothing', async () =>
    assert.deepEqual(
      await testing({
        'a.gimel': 'import "./b"\n#assert b.one == 1\n#eval Throw 1',
        'b.gimel': 'one = 1',
        'c.gimel': '(',
      }),
      [0, ['a.gimel: 1 assertion passed.']],
    ));

  it('fails for one that is false, has no result, or is not written yet', async () =>
    assert.deepEqual(
      await testing({ 'a.gimel': '#assert true\n#assert "a" > "b"\n#assert fail\n#assert ?todo' }),
      [
        1,
        [
          'a.gimel:2:1: error[assertion-failed]: This assertion is false: the left side is `"a"`, and the right side is `"b"`.',
          'a.gimel:3:1: error[assertion-failed]: This assertion stops before it has an answer.',
          'a.gimel:4:1: error[assertion-failed]: This assertion stops before it has an answer.',
          'a.gimel: 3 of 4 assertions failed.',
        ],
      ],
    ));

  it('shows long sides from where they differ', async () =>
    assert.match(
      (
        await testing({ 'a.gimel': 'import "std/list"\n#assert list.range 0 500 == list.range 0 499 ++ [7]' })
      )[1]?.[0],
      /left side is `…[^`]* 498, 499\]`, and the right side is `…[^`]* 498, 7\]`/,
    ));

  it('shows the sides of a comparison that comes after a `let` or a statement', async () =>
    assert.equal(
      (await testing({ 'a.gimel': '#assert let x = 3 in Print x; (x == 4 : bool)' }))[1]?.[0],
      'a.gimel:1:1: error[assertion-failed]: This assertion is false: the left side is `3`, and the right side is `4`.',
    ));

  it('fails for a program with an error, and answers one that is named', async () => {
    assert.equal((await testing({ 'a.gimel': '#assert 1' }))[0], 1);
    assert.deepEqual(await testing({ 'a.gimel': 'main = 1' }, 'a.gimel'), [
      0,
      ['a.gimel: There are no assertions.'],
    ]);
  });
});
