import { execFileSync, type ChildProcess } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import type { Position } from './programs';

/** A language server in a process of its own, with one open file. */
export interface Server {
  readonly process: ChildProcess;
  /** Each resolves to the number of errors, once the diagnostics of the whole file have arrived. */
  open(path: string, text: string): Promise<number>;
  edit(at: Position, removed: number, inserted: string): Promise<number>;
  /** Each resolves to whether the answer has anything in it. */
  hover(at: Position): Promise<boolean>;
  completion(at: Position): Promise<boolean>;
  codeActions(at: Position): Promise<boolean>;
}

/** Resident memory in MB. Only Linux keeps the peak; elsewhere both are the present size. */
export function memoryOf({ process: { pid } }: Server, which: 'peak' | 'now'): number {
  const status = `/proc/${pid}/status`;
  if (!existsSync(status)) return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)])) / 1024;
  const line = new RegExp(`${which === 'peak' ? 'VmHWM' : 'VmRSS'}:\\s*(\\d+)`);
  return Number(line.exec(readFileSync(status, 'utf8'))?.[1]) / 1024;
}
