import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Failure } from './command';
import { codeOf, describeFailure } from './system-errors';

export interface CoqOutcome {
  readonly isAccepted: boolean;
  /** From both of its streams. */
  readonly output: string;
}

/** Throws a `Failure` if it cannot be started. */
export function coqc(args: readonly string[], cwd: string): Promise<CoqOutcome> {
  return new Promise((resolve, reject) => {
    const child = spawn('coqc', args, { cwd, stdio: ['ignore', 'pipe', 'pipe'], windowsHide: true });
    let output = '';
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding('utf8').on('data', (text: string) => (output += text));
    child.on('error', (error) => {
      const reason = codeOf(error) === 'ENOENT' ? 'there is no `coqc` on the PATH' : describeFailure(error);
      reject(new Failure(`cannot run Coq: ${reason}. Proofs need Coq 8.16.`));
    });
    child.on('close', (status, signal) =>
      resolve({
        isAccepted: status === 0,
        output: signal ? `${output}\nIt was stopped by ${signal}.` : output,
      }),
    );
  });
}

/** Checks a copy in a temporary folder, so the file may have any name and Coq leaves nothing beside it. */
export async function checkWithCoq(text: string, library: string): Promise<CoqOutcome> {
  const folder = mkdtempSync(join(tmpdir(), 'gimel-prove-'));
  try {
    writeFileSync(join(folder, 'Edit.v'), text);
    return await coqc(['-q', '-noglob', '-R', library, 'Gimel', 'Edit.v'], folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
