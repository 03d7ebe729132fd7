import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ROOT } from '../../scripts/support/paths';
import { runCommandLine } from '../../server/src/cli/command-line';

/** Runs `gimel` in this process, and so on an ordinary stack. */
export async function gimel(args: string[], input: string[] = []) {
  const written = { out: '', err: '' };
  const lines = [...input];
  const status = await runCommandLine(args, {
    write: (channel, text) => void (written[channel] += text),
    flush() {},
    readLine: () => lines.shift(),
    hasColours: () => false,
    isClosed: false,
  });
  return { status, stdout: written.out, stderr: written.err };
}

let isBuilt = false;

/** The path of the real command, built on first use. It has the large stack. */
export function builtGimel() {
  if (!isBuilt) execFileSync(process.execPath, ['--import', 'tsx', 'scripts/build.ts'], { cwd: ROOT });
  isBuilt = true;
  return join(ROOT, 'dist/gimel.js');
}

let scratch: string | undefined;

/** A new folder with these files, which is removed when the tests end. */
export function folderWith(files: Record<string, string | Uint8Array>) {
  if (!scratch) {
    const created = (scratch = mkdtempSync(join(tmpdir(), 'gimel-test-')));
    process.on('exit', () => rmSync(created, { recursive: true, force: true }));
  }
  const folder = mkdtempSync(join(scratch, 'case-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
