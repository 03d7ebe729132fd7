import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { folderWith, gimel } from '../support/command-line';

const QUIET = 'quiet : nat -> nat<e>\nquiet = fun n -> Print n; val n;;\nmain : nat<e>\nmain = quiet 1\n';
const SPECIFICATION = join(__dirname, '../../examples/specifications/lambda-pi.fpl');

const fileWith = (name: string, content: string | Uint8Array) => join(folderWith({ [name]: content }), name);

describe('gimel check', () => {
  it('reports each file of a folder once, and goes on past one that is missing', async () => {
    const folder = folderWith({ 'a b/quiet.ALEF': QUIET, 'año.gimel': 'main = 1', 'empty.gimel': '' });
    const { status, stdout, stderr } = await gimel([
      'check',
      'missing.alef',
      folder,
      join(folder, 'año.gimel'),
    ]);
    assert.equal(status, 2);
    assert.match(stderr, /cannot read missing.alef/);
    const report = stdout.replaceAll(folder + sep, '');
    assert.match(report, /^a b.quiet\.ALEF:2:18: error\[[\w-]+\]: `Print` is performed here/);
    assert.match(report, /quiet\.ALEF:1:\d+: note: /);
    assert.match(report, /\nChecked 3 files: 1 error\.\n$/);
  });

  it('prints diagnostics and declarations as JSON', async () => {
    const path = fileWith('quiet.alef', QUIET);
    const { status, stdout } = await gimel(['check', '--json', path]);
    const [file] = JSON.parse(stdout).files;
    assert.deepEqual(
      [status, Object.keys(file), file.path],
      [1, ['path', 'diagnostics', 'declarations'], path],
    );
    const [{ range, severity, relatedInformation }] = file.diagnostics;
    assert.deepEqual([range.start, severity], [{ line: 1, character: 17 }, 1]);
    assert.match(relatedInformation[0].location.uri, /^file:.*quiet\.alef$/);
    assert.deepEqual(file.declarations[0], { name: 'quiet', type: 'nat -> nat<e>', grade: 'ok' });
  });
});

describe('gimel run', () => {
  it('does not run a program with errors', async () => {
    const { status, stdout, stderr } = await gimel(['run', fileWith('quiet.alef', QUIET)]);
    assert.deepEqual([status, stdout], [1, '']);
    assert.match(stderr, /quiet\.alef:2:18: error/);
  });

  it('locates the operation that stops a run', async () => {
    const { status, stdout, stderr } = await gimel([
      'run',
      fileWith('a.gimel', 'main = Print 1;\n  Throw 7'),
    ]);
    assert.deepEqual([status, stdout], [1, '1\n']);
    assert.match(stderr, /a\.gimel:2:3: error\[run\]: .*Throw 7/);
  });

  it('traces on standard error, up to the limit, and then runs on', async () => {
    const path = fileWith('a.gimel', 'main = prec 50 0 (acc i. acc + 1)');
    const { status, stdout, stderr } = await gimel(['run', '--trace', '--trace-limit', '3', path]);
    assert.deepEqual([status, stdout], [0, '=> 50\n']);
    assert.match(stderr, /^ {3}1 .*\n {3}2 .*\n {3}3 .*\nThe trace ends at its limit of 3 steps.*\n$/);
  });
});

describe('gimel generate', () => {
  it('writes the module, but never over a source file', async () => {
    const folder = folderWith({ 'a.fpl': readFileSync(SPECIFICATION) });
    const [source, output] = [join(folder, 'a.fpl'), join(folder, 'a.ts')];
    assert.equal((await gimel(['generate', source, '-o', output])).status, 0);
    assert.match(readFileSync(output, 'utf8'), /export function infer/);
    assert.equal((await gimel(['generate', source, '-o', source])).status, 2);
    assert.deepEqual(readFileSync(source), readFileSync(SPECIFICATION));
  });
});
