// Loads a bundle with the bytecode that the build left beside it, which saves compiling it at each start.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

export interface Loaded<Exports> {
  readonly exports: Exports;
  /** That of every function that has run so far. */
  bytecode(): Buffer;
}

export const bytecodePathOf = (path: string): string => path.replace(/\.js$/, '.cache');

/** V8 ignores bytecode from another of its versions, or from a run with other flags. */
export function loadBundle<Exports>(path: string): Loaded<Exports> {
  const script = new Script(`(function (module, require, __dirname) {${readFileSync(path, 'utf8')}\n})`, {
    filename: path,
    cachedData: bytecodeAt(bytecodePathOf(path)),
  });
  const module = { exports: {} as Exports };
  (script.runInThisContext() as (...given: unknown[]) => void)(module, createRequire(path), dirname(path));
  return { exports: module.exports, bytecode: () => script.createCachedData() };
}

function bytecodeAt(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}
