// No command loses a change, or a file's owner, group, mode or links.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { mock } from 'node:test';
import { folderWith, gimel } from '../support/command-line';

const PROGRAM = 'main = let unused  =  1 + 1 in 2\n';
const SPECIFICATION = fs.readFileSync(join(__dirname, '../../examples/specifications/lambda-pi.fpl'));
/** As long as the program, so that only the content tells them apart. */
const NEWER = PROGRAM.replace('2', '3');

/** Each command's arguments, given the file that it replaces, which holds `PROGRAM`. */
const WRITERS: Record<string, [name: string, args: (path: string) => string[]]> = {
  'optimize --write': ['a.gimel', (path) => ['optimize', '--write', path]],
  'format --write': ['a.gimel', (path) => ['format', '--write', path]],
  'optimize --certificate': [
    'a.json',
    (path) => ['optimize', '--certificate', path, beside(path, 'in.gimel')],
  ],
  'generate -o': ['a.ts', (path) => ['generate', beside(path, 'in.fpl'), '-o', path]],
};

const beside = (path: string, name: string) => join(dirname(path), name);
const read = (path: string) => fs.readFileSync(path, 'utf8');
const hiddenBeside = (path: string) => fs.readdirSync(dirname(path)).filter((name) => name.startsWith('.'));
const identityOf = (path: string) => (({ uid, gid, mode }) => ({ uid, gid, mode }))(fs.statSync(path));

/** Does something just after the command has first read the file. */
function afterReading(path: string, act: () => void) {
  const original = fs.readFileSync;
  const spy = mock.method(fs, 'readFileSync', (...args: Parameters<typeof original>) => {
    const content = original(...args);
    if (args[0] === path) {
      spy.mock.restore();
      act();
    }
    return content;
  });
}

/** Lets the next `count` writes into this file put down a few bytes and then fail. */
function fillDiskFor(path: string, count: number) {
  const [original, { ino }] = [fs.writeSync, fs.statSync(path)];
  mock.method(fs, 'writeSync', (descriptor: number, ...rest: [Uint8Array]) => {
    if (fs.fstatSync(descriptor).ino !== ino || count-- <= 0) return original(descriptor, ...rest);
    original(descriptor, 'torn', 0);
    throw new Error('the disk is full');
  });
}

for (const [command, [name, argsFor]] of Object.entries(WRITERS)) {
  describe(`gimel ${command}`, () => {
    let path: string;
    beforeEach(() => {
      path = join(folderWith({ [name]: PROGRAM, 'in.gimel': PROGRAM, 'in.fpl': SPECIFICATION }), name);
    });
    afterEach(() => mock.restoreAll());

    async function expectWritten() {
      assert.equal((await gimel(argsFor(path))).status, 0);
      assert.notEqual(read(path), PROGRAM);
      assert.deepEqual(hiddenBeside(path), []);
    }

    async function expectRefused(reason: RegExp) {
      const { status, stderr } = await gimel(argsFor(path));
      assert.match(stderr, reason);
      assert.equal(status, 2);
    }

    for (const isLinked of [false, true]) {
      it(`keeps a change made while it ran${isLinked ? ', in a file with two names' : ''}`, async () => {
        if (isLinked) fs.linkSync(path, beside(path, 'other'));
        const { atime, mtime } = fs.statSync(path);
        afterReading(path, () => {
          fs.writeFileSync(path, NEWER);
          fs.utimesSync(path, atime, mtime);
        });
        await expectRefused(/cannot write .*: something else changed it meanwhile/);
        assert.deepEqual([read(path), hiddenBeside(path)], [NEWER, []]);
      });
    }

    it('does not bring back a file that was deleted while it ran', async () => {
      afterReading(path, () => fs.rmSync(path));
      await expectRefused(/changed it meanwhile/);
      assert.ok(!fs.existsSync(path));
    });

    it('keeps hard links together, with nothing left of a longer content', async () => {
      await expectWritten();
      const written = read(path);
      fs.writeFileSync(path, PROGRAM + '\n'.repeat(written.length));
      fs.linkSync(path, beside(path, 'other'));
      await expectWritten();
      assert.equal(fs.statSync(path).nlink, 2);
      assert.equal(read(beside(path, 'other')).trimEnd(), written.trimEnd());
      // The optimizer alone keeps the empty lines.
      if (command !== 'optimize --write') assert.equal(read(path), written);
    });

    it('keeps the file itself when a new one may not be given its owner and group', async () => {
      fs.chmodSync(path, 0o660);
      const before = [fs.statSync(path).ino, identityOf(path)];
      mock.method(fs, 'fchownSync', () => {
        throw Object.assign(new Error('not permitted'), { code: 'EPERM' });
      });
      await expectWritten();
      assert.deepEqual([fs.statSync(path).ino, identityOf(path)], before);
    });

    it('keeps the owner, group and mode', async () => {
      const isRoot = process.getuid?.() === 0;
      fs.chownSync(path, isRoot ? 4321 : -1, isRoot ? 4322 : (process.getgroups?.().at(-1) ?? -1));
      fs.chmodSync(path, 0o674);
      const before = identityOf(path);
      await expectWritten();
      assert.deepEqual(identityOf(path), before);
    });

    it('puts the old content back when writing into the file fails', async () => {
      fs.linkSync(path, beside(path, 'other'));
      fillDiskFor(path, 1);
      await expectRefused(/cannot write .*: the disk is full\n/);
      assert.deepEqual([read(path), hiddenBeside(path)], [PROGRAM, []]);
    });

    it('says where the old content is when that fails too', async () => {
      fs.linkSync(path, beside(path, 'other'));
      fillDiskFor(path, 2);
      const { stderr } = await gimel(argsFor(path));
      assert.equal(read(/its old content is in (.*)\n/.exec(stderr)![1]), PROGRAM);
    });
  });
}

describe('an output file', () => {
  afterEach(() => mock.restoreAll());

  it('is not left as the certificate of a rewrite that was refused', async () => {
    const path = join(folderWith({ 'a.gimel': PROGRAM }), 'a.gimel');
    afterReading(path, () => fs.writeFileSync(path, NEWER));
    const { status } = await gimel(['optimize', '--write', '--certificate', beside(path, 'a.json'), path]);
    assert.deepEqual([status, fs.readdirSync(dirname(path)), read(path)], [2, ['a.gimel'], NEWER]);
  });

  it('is not written through a link over another source file', async () => {
    const path = join(folderWith({ 'a.gimel': PROGRAM, 'b.gimel': NEWER }), 'a.gimel');
    fs.symlinkSync('b.gimel', beside(path, 'a.json'));
    const { status } = await gimel(['optimize', '--certificate', beside(path, 'a.json'), path]);
    assert.deepEqual([status, read(beside(path, 'b.gimel'))], [2, NEWER]);
  });

  it('is found as the system finds it, when its link has `..` after another link', async () => {
    const folder = folderWith({ 'in.fpl': SPECIFICATION, 'a.ts': 'mine', 'far/deep/x': '' });
    fs.symlinkSync('far/deep', join(folder, 'short'));
    fs.symlinkSync('short/../a.ts', join(folder, 'out.ts'));
    await gimel(['generate', join(folder, 'in.fpl'), '-o', join(folder, 'out.ts')]);
    assert.equal(read(join(folder, 'a.ts')), 'mine');
    assert.match(read(join(folder, 'far/a.ts')), /export function infer/);
  });
});
