import assert from 'node:assert/strict';
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { version } from '../../package.json';
import { COMMAND_NAMES } from '../../server/src/cli/commands';
import { folderWith, gimel } from '../support/command-line';

describe('calls of the command', () => {
  it('show the version, and help for every command', async () => {
    assert.deepEqual(await gimel(['--version']), { status: 0, stdout: `gimel ${version}\n`, stderr: '' });
    const { stdout } = await gimel(['--help']);
    for (const name of COMMAND_NAMES) {
      assert.match(stdout, new RegExp(`^  ${name} `, 'm'));
      assert.match((await gimel([name, '--help'])).stdout, new RegExp(`^Usage: gimel ${name} `));
    }
  });

  for (const [call, complaint] of Object.entries({
    '': /a command is needed/,
    chek: /no command `chek`; did you mean `check`\?/,
    check: /a file is needed\nUsage: gimel check/,
    'check --jsno a.gimel': /no option `--jsno`; did you mean `--json`\?/,
    'check --json=yes a.gimel': /`--json` takes no value/,
    'check missing.gimel': /cannot read missing.gimel: no such file or directory/,
    'check package.json': /cannot tell the language of package.json/,
    'check scripts': /scripts holds no .gimel, .alef, .fpl or .fpt file/,
    'run a.gimel b.gimel': /`b.gimel` is one argument too many/,
    'run scripts': /scripts: it is a folder/,
    'run --trace-limit 0 a.gimel': /above 0/,
    'format --write --check a.gimel': /not both/,
    'generate a.fpl -o': /`-o` needs a value/,
  })) {
    it(`exit with 2 for "gimel ${call}"`, async () => {
      const { status, stdout, stderr } = await gimel(call.split(' ').filter(Boolean));
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, complaint);
    });
  }

  it('locate the first byte of a legacy code page', async () => {
    const folder = folderWith({ 'a.alef': Buffer.from('\n-- año', 'latin1') });
    const { status, stderr } = await gimel(['run', join(folder, 'a.alef')]);
    assert.equal(status, 2);
    assert.match(stderr, /a\.alef:2:5: error\[encoding\]: This file is not valid UTF-8/);
  });

  it('give a limit diagnostic for a huge file', async () => {
    const path = join(folderWith({ 'a.gimel': '' }), 'a.gimel');
    truncateSync(path, 40_000_000);
    const { status, stdout } = await gimel(['check', '--json', path]);
    assert.deepEqual([status, JSON.parse(stdout).files[0].diagnostics[0].code], [1, 'limit']);
  });
});
