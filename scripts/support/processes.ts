import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { ROOT } from './paths';

/** Runs a command to its end, and throws if it fails. */
export function run(command: string, args: readonly string[], options: SpawnSyncOptions = {}): void {
  // Windows starts a batch file only through its shell.
  const isBatch = /\.(cmd|bat)$/i.test(command);
  const quoted = (word: string): string => (isBatch ? `"${word}"` : word);
  const { status, error } = spawnSync(quoted(command), args.map(quoted), {
    cwd: ROOT,
    stdio: 'inherit',
    shell: isBatch,
    ...options,
  });
  if (status !== 0)
    throw new Error(`${[command, ...args].join(' ')} failed${error ? `: ${error.message}` : ''}`);
}

export const runNode = (args: readonly string[], options?: SpawnSyncOptions): void =>
  run(process.execPath, args, options);

export const runNpm = (args: readonly string[], options?: SpawnSyncOptions): void =>
  run(findOnPath('npm') ?? 'npm', args, options);

export const buildProduct = (): void => runNode(['--import', 'tsx', 'scripts/build.ts']);

export function findOnPath(name: string): string | undefined {
  const endings = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))).find(isExecutable);
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The body of a script. If it throws, the message is printed and the status is 1. */
export function script(main: () => unknown): void {
  (async () => main())().catch((thrown: unknown) => {
    console.error(thrown instanceof Error ? thrown.message : thrown);
    process.exit(1);
  });
}
