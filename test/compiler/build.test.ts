import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { linkSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { join } from 'node:path';
import { folderWith, gimel } from '../support/command-line';

/** Builds `main.gimel`, and checks that the module runs as the file does, compiled and on the machine. */
async function runOf(files: Record<string, string>, input: string[] = []) {
  const folder = folderWith(files);
  const [path, module] = [join(folder, 'main.gimel'), join(folder, 'out #1.mjs')];
  assert.deepEqual(await gimel(['build', path, '-o', module]), { status: 0, stdout: '', stderr: '' });
  const options = { input: input.join('\n'), encoding: 'utf8', timeout: 60_000 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [module], options);
  for (const flags of [[], ['--machine']])
    assert.deepEqual({ status, stdout, stderr }, await gimel(['run', ...flags, path], input));
  return { status, stdout, stderr, module };
}

describe('a built module, run by Node', () => {
  it('reads, prints and gives each result', async () => {
    const { stdout } = await runOf(
      { 'main.gimel': 'main = Print (Read () + 1); println "é"; choose (readLine ()) None' },
      ['41', 'x'],
    );
    assert.equal(stdout, '42\né\n=> Some "x"\n=> None\n');
  });

  const stops: Record<string, [Record<string, string>, RegExp]> = {
    'a hole': [
      { 'main.gimel': 'main = Print 1;\n  ?rest + 1' },
      /main\.gimel:2:3: error\[run\]: The run has reached a hole/,
    ],
    'no result': [{ 'main.gimel': 'main = fail' }, /^gimel: .*every branch failed/],
    'no main': [{ 'main.gimel': 'one = 1' }, /^gimel: .*has no `main`/],
    'an operation in another file, with a namesake': [
      {
        'main.gimel': `import "./other"
          effect Ask { Ask : string -> nat }
          main = handle other.ask () + Ask "mine" with Ask _ k -> k 1`,
        'other.gimel': 'effect Ask { Ask : string -> nat }\nask () = Ask "\\u{202E}theirs"',
      },
      /other\.gimel:2:10: error\[run\]: `Ask "\ufffdtheirs"` is performed/,
    ],
    'an operation in the library': [
      { 'main.gimel': 'import "std/generator"\nmain = generator.each [1]' },
      /^std\/generator\.gimel:\d+:\d+: error\[run\]: `Yield 1` is performed/,
    ],
  };
  for (const [title, [files, report]] of Object.entries(stops)) {
    it(`stops as a run does at ${title}`, async () => {
      const { status, stderr } = await runOf(files);
      assert.equal(status, 1);
      assert.match(stderr, report);
    });
  }

  it('computes only the values that main needs', async () => {
    assert.equal((await runOf({ 'main.gimel': 'later = ?unwritten;;\nmain = 1' })).stdout, '=> 1\n');
  });

  it('keeps names and strings as data', async () => {
    const names = 'undefined process require arguments eval class __proto__ this μ₁ ⸯ x⃝ export'.split(' ');
    const text = String.raw`\"\\ \${x} ' ${'`'} */ </script> \n\u{2028}\u{0}`;
    const { stdout } = await runOf({
      'main.gimel': `data Global = Math | Error | Map nat | Object (nat, nat) | Nil;;
        effect Number { Number : nat -> nat }
        ${names.map((name, index) => `${name} (${name} : nat) = ${name} - ${index};;`).join('\n')}
        main = (
          handle Number (${names.map((name) => `${name} 14`).join(' + ')}) with Number n k -> k n,
          {__proto__ = 1, constructor = <__proto__ = 2>, x⃝ = 3}, (fun (r : {__proto__ : nat}) -> r.__proto__) {__proto__ = 4},
          [Math, Error, Map 1, Object (1, 2), Nil], "${text}")`,
    });
    const [values] = stdout.split(', "');
    assert.equal(
      values,
      '=> (102, {__proto__ = 1, constructor = <__proto__ = 2>, x⃝ = 3}, 4, [Math, Error, Map 1, Object (1, 2), Nil]',
    );
  });

  it('has a source map that leads into each file', async () => {
    const { module } = await runOf({
      'main.gimel': 'import "./lib/other"\n\nmain =\n  other.greet "\\u{2028}";\n  Print 41',
      'lib/other.gimel': '\ngreet (name : string) =\n    PrintLine name',
    });
    const lines = readFileSync(module, 'utf8')
      .trimEnd()
      .split(/[\n\u2028]/);
    assert.equal(lines.at(-1), '//# sourceMappingURL=out%20%231.mjs.map');
    const map = new SourceMap(JSON.parse(readFileSync(`${module}.map`, 'utf8')));
    const originOf = (code: RegExp) => {
      const entry: any = map.findEntry(
        lines.findIndex((line) => code.test(line)),
        80,
      );
      return `${entry.originalSource}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
    };
    assert.deepEqual([/Print\(.*41/, /PrintLine\(.*name/].map(originOf), [
      'main.gimel:5:3',
      'lib/other.gimel:3:5',
    ]);
  });
});

describe('gimel build', () => {
  const files = { 'main.gimel': 'import "./other"\nmain = other.one', 'other.gimel': 'one = 1' };

  it('writes beside the source unless it is told where', async () => {
    const folder = folderWith(files);
    assert.equal((await gimel(['build', join(folder, 'main.gimel')])).status, 0);
    assert.equal(readdirSync(folder).join(), 'main.d.mts,main.gimel,main.mjs,main.mjs.map,other.gimel');
  });

  it('writes a module with no package in it', async () => {
    const folder = folderWith(files);
    await gimel(['build', join(folder, 'main.gimel')]);
    assert.doesNotMatch(
      readFileSync(join(folder, 'main.mjs'), 'utf8'),
      /node_modules|(require\(|from )"(?!node:)/,
    );
  });

  it('writes nothing for a program with errors', async () => {
    const folder = folderWith({ 'main.gimel': 'main = 1 + ()' });
    const { status, stderr } = await gimel(['build', join(folder, 'main.gimel')]);
    assert.deepEqual([status, readdirSync(folder)], [1, ['main.gimel']]);
    assert.match(stderr, /main\.gimel:1:12: error/);
  });

  for (const [output, link, name] of [
    ['other.gimel'],
    ['out.mjs', symlinkSync, 'out.mjs'],
    ['out.mjs', symlinkSync, 'out.d.mts'],
    ['out.mjs', linkSync, 'out.mjs.map'],
  ] as const) {
    it(`does not write over a source by way of ${name ?? output}`, async () => {
      const folder = folderWith(files);
      link?.(join(folder, 'other.gimel'), join(folder, name));
      const before = readdirSync(folder);
      const { status } = await gimel(['build', join(folder, 'main.gimel'), '-o', join(folder, output)]);
      assert.deepEqual([status, readdirSync(folder)], [2, before]);
      assert.equal(readFileSync(join(folder, 'other.gimel'), 'utf8'), files['other.gimel']);
    });
  }
});

describe('gimel run --quiet', () => {
  it('leaves out the results, and not a line that looks like one', async () => {
    const path = join(folderWith({ 'main.gimel': 'main = println "=> 0"; choose 1 2' }), 'main.gimel');
    assert.deepEqual(await gimel(['run', '--quiet', path]), { status: 0, stdout: '=> 0\n', stderr: '' });
  });
});
