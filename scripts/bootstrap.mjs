// Installs the dependencies in a fresh clone. It is JavaScript because nothing can run TypeScript before that.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import process from 'node:process';

if (!existsSync('node_modules/.package-lock.json')) {
  process.exitCode =
    spawnSync('npm ci --include=dev --no-audit --no-fund', { stdio: 'inherit', shell: true }).status ?? 1;
}
