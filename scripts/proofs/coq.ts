// Runs Coq on a copy of `proofs/`, so that nothing is built in the repository and nothing is stale.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const coqList = (items: readonly string[]): string => `[${items.join('; ')}]`;

export class Coq {
  private readonly folder = mkdtempSync(join(tmpdir(), 'gimel-proofs-'));

  /** `built` holds some of the files, compiled. */
  constructor(sources: string, built: string) {
    cpSync(sources, this.folder, { recursive: true, filter: (path) => !/\.vo[ks]?$/.test(path) });
    cpSync(built, this.folder, { recursive: true });
  }

  isBuilt(file: string): boolean {
    return existsSync(join(this.folder, `${file}o`));
  }

  /** The files, each after those that it imports. */
  inOrder(files: readonly string[]): string[] {
    return this.call('coqdep', ['-sort', ...files])
      .trim()
      .split(/\s+/);
  }

  compile(file: string): string {
    return this.call('coqc', ['-q', file]);
  }

  /** What these commands print. */
  ask(commands: string): string {
    writeFileSync(join(this.folder, 'Question.v'), commands);
    return this.compile('Question.v');
  }

  close(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }

  private call(tool: string, args: readonly string[]): string {
    const { status, stdout, stderr, error } = spawnSync(tool, ['-R', '.', 'Gimel', ...args], {
      cwd: this.folder,
      encoding: 'utf8',
    });
    if (error) throw new Error(`Cannot run ${tool} (${error.message}). The proofs need Coq 8.16.`);
    if (status !== 0) throw new Error(stderr.trim());
    return stdout;
  }
}
