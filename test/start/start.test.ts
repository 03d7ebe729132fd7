import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { delimiter, join } from 'node:path';
import { ROOT } from '../../scripts/support/paths';
import { ensurePlayground } from '../../scripts/support/playground';
import { folderWith } from '../support/command-line';

/** Runs the script as npm does from `home`, with a `code` that prints its arguments. */
function start(home: string, ...args: string[]) {
  const bin = folderWith({ code: '#!/bin/sh\nprintf "%s\\n" "$@"\n' });
  fs.chmodSync(join(bin, 'code'), 0o755);
  const env = { ...process.env, INIT_CWD: home, PATH: bin + delimiter + process.env.PATH };
  const command = ['--import', 'tsx', 'scripts/start.ts', ...args];
  return spawnSync(process.execPath, command, { cwd: ROOT, env, encoding: 'utf8' });
}

describe('npm start', () => {
  it('gives VS Code the folder that is named, from where the user is', () => {
    const home = folderWith({ 'my work/a.gimel': '' });
    assert.deepEqual(start(home, 'my work').stdout.split('\n').slice(0, 3), [
      '--new-window',
      `--extensionDevelopmentPath=${ROOT}`,
      join(home, 'my work'),
    ]);
  });

  it('says what is wrong with a call', () => {
    const home = folderWith({ 'a.gimel': '' });
    const calls: [string[], RegExp][] = [
      [['none'], /^There is no folder .*none\.\n$/],
      [['a.gimel'], /a\.gimel is not a folder\.\n$/],
      [['.', '.'], /^Name one folder/],
      [['.', '--port', 'http'], /^--port is a number/],
    ];
    for (const [args, message] of calls) {
      const { status, stderr } = start(home, ...args);
      assert.match(stderr, message);
      assert.equal(status, 1);
    }
  });

  it('copies the examples once, and then leaves the copy to the user', () => {
    const home = folderWith({});
    const folder = ensurePlayground(join(home, 'playground'));
    const namesIn = (path: string) => fs.readdirSync(path, { recursive: true }).sort();
    assert.deepEqual(namesIn(folder), namesIn(join(ROOT, 'examples')));
    fs.writeFileSync(join(folder, '01-first-steps.gimel'), 'mine');
    fs.rmSync(join(folder, 'README.md'));
    ensurePlayground(folder);
    assert.equal(fs.readFileSync(join(folder, '01-first-steps.gimel'), 'utf8'), 'mine');
    assert.ok(!fs.existsSync(join(folder, 'README.md')));
    assert.deepEqual(fs.readdirSync(home), ['playground']);
  });
});
