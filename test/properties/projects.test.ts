// After any sequence of edits, opens, closes and changes on disk, each open file has the diagnostics of a fresh start.
import assert from 'node:assert/strict';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import fc from 'fast-check';
import { TestEditor, type TestFile } from '../support/editor';
import { runs } from '../support/generate/runs';
import { projectEditor } from '../support/project-editor';

const NAMES = ['a', 'b', 'c', 'in/d', 'in/a'];

/** Declarations that several files may have, in versions that differ in a body, a type or their privacy. */
const declarationsUsing = (m: string) => [
  [
    'p (n : nat) = n',
    'p (n : nat) = n + 1',
    'p (n : nat) = Print n; n',
    `p (n : nat) = let unused = ${m}.p n in n`,
    `p (n : nat) = let unused = ${m}.p 0 in 1`,
  ],
  [
    '',
    'f : nat -> nat\nf n = n',
    'f : nat -> nat\nf n = n + 1',
    'f (n : nat) = Print n; n',
    'private f (n : nat) = n',
    'f = (',
    `f (n : nat) = ${m}.f n`,
    'f : nat -> nat\nf n = ?hole',
  ],
  ['', '', 'data T = A | B nat', 'data T = A | B bool', 'private data T = A', 'type T = nat', 'data T = A |'],
  [
    '',
    '',
    'effect E { Ask : unit -> nat }',
    'effect E { Ask : unit -> bool }',
    'signature { E : unit -> nat }',
  ],
  [
    '',
    'g = B 1',
    `g = ${m}.g`,
    'g () = Ask ()',
    `g () = (${m}.g (), Ask ())`,
    'g (t : T) = case t of A -> 1',
  ],
  [
    '',
    `main = let unused = ${m}.f 1 in 2`,
    `main = ${m}.g ()`,
    `main = (${m}.g : T)`,
    'main = handle f 1 with Ask () k -> k 1',
    'main = list.sum [f 1]',
  ],
];

const textOf = (name: string) =>
  fc
    .tuple(
      fc.array(
        fc.tuple(
          fc.constantFrom(...NAMES),
          fc.constantFrom('', '', ' {T}', ' {f, E}', ' {T as U, E as F}', ' as a'),
        ),
        { maxLength: 2 },
      ),
      fc.boolean(),
      fc.array(fc.nat(100), { minLength: 6, maxLength: 6 }),
    )
    .map(([imports, usesLibrary, picks]) => {
      // Most imports point down the list, so that not every project is one cycle.
      const kept = imports.filter(
        ([target], at) => NAMES.indexOf(target) > NAMES.indexOf(name) || picks[at] % 5 === 0,
      );
      const lines = kept.map(
        ([target, rest]) => `import "./${posix.relative(dirname(name), target)}"${rest}\n`,
      );
      const declarations = declarationsUsing(posix.basename(kept[0]?.[0] ?? 'a')).map(
        (versions, at) => versions[picks[at] % versions.length],
      );
      return (
        (usesLibrary ? 'import "std/list"\n' : '') +
        lines.join('') +
        declarations.filter((one) => one).join(';;\n')
      );
    });

const step = fc.constantFrom(...NAMES).chain((name) =>
  fc.record({
    name: fc.constant(name),
    does: fc.constantFrom('edit', 'edit', 'edit', 'mix', 'mix', 'open', 'close', 'write', 'delete'),
    text: textOf(name),
    part: fc.nat(5),
    waits: fc.boolean(),
  }),
);

/** One piece between `;;` from the other text, as an edit of a single declaration. */
const mixed = (old: string, other: string, part: number) =>
  old
    .split(';;')
    .map((piece, at) => (at === part ? (other.split(';;')[at] ?? piece) : piece))
    .join(';;');

/** A request waits for the checks that are due, and the second sees to those that the first has set off. */
async function settled(editor: TestEditor, open: Map<string, TestFile>) {
  for (const round of [1, 2])
    for (const file of open.values())
      await file.request('textDocument/foldingRange', { round }).catch(() => undefined);
  const published = editor.sent('textDocument/publishDiagnostics');
  return Object.fromEntries(
    [...open].map(([name, { uri }]) => [name, published.findLast((sent) => sent.uri === uri).diagnostics]),
  );
}

describe('a project', () => {
  it('has the diagnostics of a fresh start, after whatever has happened to its files', async () => {
    const codes = new Set<string>();
    const history = fc.tuple(fc.tuple(...NAMES.map(textOf)), fc.array(step, { minLength: 8, maxLength: 16 }));
    await fc.assert(
      fc.asyncProperty(history, async ([texts, steps]) => {
        const project = await projectEditor(
          Object.fromEntries(NAMES.map((name, at) => [`${name}.gimel`, texts[at]])),
        );
        const { editor, folder, uriOf } = project;
        const open = new Map<string, TestFile>();
        const notify = (name: string, type: number) =>
          editor.notify('workspace/didChangeWatchedFiles', {
            changes: [{ uri: uriOf(`${name}.gimel`), type }],
          });
        try {
          open.set('a', await project.open('a.gimel'));
          for (const [at, { name, does, text, part, waits }] of steps.entries()) {
            const [file, path] = [open.get(name), join(folder, `${name}.gimel`)];
            if (does === 'write') {
              mkdirSync(dirname(path), { recursive: true });
              writeFileSync(path, text);
              notify(name, 2);
            } else if (does === 'delete' || does === 'close') {
              await file?.close();
              open.delete(name);
              if (does === 'delete') rmSync(path, { force: true });
              if (does === 'delete') notify(name, 3);
            } else if (!file)
              open.set(
                name,
                await project.open(`${name}.gimel`, does === 'open' ? texts[NAMES.indexOf(name)] : text),
              );
            else void file.change(does === 'mix' ? mixed(file.text, text, part) : text);
            if (!waits && at < steps.length - 1) continue;

            const fresh = await TestEditor.start({ rootUri: uriOf('') });
            const again = new Map<string, TestFile>();
            for (const [name, { uri, text }] of [...open].reverse())
              again.set(name, await fresh.open(uri, text, 'gimel'));
            const expected = await settled(fresh, again);
            await fresh.stop();
            assert.deepEqual(await settled(editor, open), expected);
            for (const { code } of Object.values<any[]>(expected).flat()) codes.add(code);
          }
          assert.deepEqual(editor.faults, []);
        } finally {
          await editor.stop();
        }
      }),
      { ...runs(25), endOnFailure: true },
    );
    const expected = [
      'unknown-module',
      'import-cycle',
      'broken-import',
      'unknown-name',
      'unused-import',
      'dead-computation',
      'type-mismatch',
    ];
    assert.deepEqual([expected.filter((code) => !codes.has(code)), codes.has('internal')], [[], false]);
  });
});
