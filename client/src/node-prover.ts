// Runs `gimel prove` on a certificate, in a temporary folder.
import { spawn } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Prover } from './platform';

/** Elsewhere the command gets a group of processes, so that stopping it stops Coq too. */
const HAS_GROUPS = process.platform !== 'win32';

export const proverAt =
  (gimel: string): Prover =>
  async (certificate, onProgress, token) => {
    const folder = await mkdtemp(join(tmpdir(), 'gimel-editor-'));
    try {
      await writeFile(join(folder, 'this edit'), certificate);
      const child = spawn(process.execPath, [gimel, 'prove', 'this edit', '-o', 'Edit.v'], {
        cwd: folder,
        env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
        stdio: ['ignore', 'pipe', 'pipe'],
        detached: HAS_GROUPS,
        windowsHide: true,
      });
      const verdict: string[] = [];
      createInterface(child.stdout).on('line', (line) => verdict.push(line));
      createInterface(child.stderr).on('line', (line) => {
        if (verdict.length > 0 || line.startsWith('gimel: ')) verdict.push(line.replace(/^gimel: /, ''));
        else onProgress(line);
      });
      const stopping = token.onCancellationRequested(() => {
        if (child.pid !== undefined && child.exitCode === null)
          process.kill(HAS_GROUPS ? -child.pid : child.pid);
      });
      const status = await new Promise((resolve, reject) => child.on('error', reject).on('close', resolve));
      stopping.dispose();
      const coqFile = await readFile(join(folder, 'Edit.v'), 'utf8').catch(() => undefined);
      return { isProved: status === 0, message: verdict.join('\n') || 'The proof was stopped.', coqFile };
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  };
