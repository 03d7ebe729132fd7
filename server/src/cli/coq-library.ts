// The part of `proofs/` that a proof of an edit needs, built once for each version of it and of Coq.
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Failure } from './command';
import { coqc } from './coqc';
import { describeFailure } from './system-errors';

const ROOT_MODULE = 'Edits';
const MOST_JOBS = 4;
const UNFINISHED = 'unfinished-proofs-';
/** No build takes this long, so its folder was left by one that was killed. */
const ABANDONED_MS = 24 * 60 * 60 * 1000;

interface Module {
  /** Within `proofs/`. */
  readonly path: string;
  readonly text: string;
  readonly imports: readonly Module[];
}

/** Each after those that it imports. */
function neededModules(sources: string): Module[] {
  const paths = fs
    .readdirSync(sources, { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll('\\', '/'));
  const modules = new Map<string, Module>();
  const load = (name: string): Module => {
    const known = modules.get(name);
    if (known) return known;
    const path = paths.find((one) => one.endsWith(`/${name}.v`)) ?? `${name}.v`;
    const text = fs.readFileSync(join(sources, path), 'utf8');
    const lines = [...text.matchAll(/^From Gimel Require \w+ ([^.]+)\./gm)];
    const module = { path, text, imports: lines.flatMap(([, names = '']) => names.split(/\s+/).map(load)) };
    modules.set(name, module);
    return module;
  };
  load(ROOT_MODULE);
  return [...modules.values()];
}

/** The folder of the built library, in `cache`. Throws a `Failure`. */
export async function builtLibrary(
  sources: string,
  cache: string,
  onProgress: (built: number, total: number) => void,
): Promise<string> {
  const { output: version } = await coqc(['--print-version'], tmpdir());
  try {
    const modules = neededModules(sources);
    const digest = createHash('sha256').update(
      JSON.stringify([version, modules.map(({ path, text }) => [path, text])]),
    );
    const library = join(cache, `proofs-${digest.digest('hex').slice(0, 16)}`);
    const isWhole = (): boolean => modules.every(({ path }) => fs.existsSync(join(library, `${path}o`)));
    if (isWhole()) return library;
    // It gets its name only when it is whole, so no other process sees a part of it.
    const folder = unfinishedFolderIn(cache);
    try {
      await build(modules, folder, version, onProgress);
      if (fs.existsSync(library) && !isWhole()) fs.rmSync(library, { recursive: true, force: true });
      fs.renameSync(folder, library);
    } catch (thrown) {
      // Another build may have finished first.
      if (!isWhole()) throw thrown;
    } finally {
      fs.rmSync(folder, { recursive: true, force: true });
    }
    return library;
  } catch (thrown) {
    if (thrown instanceof Failure) throw thrown;
    throw new Failure(`cannot build the proofs of ${sources} in ${cache}: ${describeFailure(thrown)}`);
  }
}

function unfinishedFolderIn(cache: string): string {
  fs.mkdirSync(cache, { recursive: true });
  for (const name of fs.readdirSync(cache).filter((one) => one.startsWith(UNFINISHED))) {
    const changed = fs.statSync(join(cache, name), { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (Date.now() - changed > ABANDONED_MS) fs.rmSync(join(cache, name), { recursive: true, force: true });
  }
  return fs.mkdtempSync(join(cache, UNFINISHED));
}

async function build(
  modules: readonly Module[],
  folder: string,
  version: string,
  onProgress: (built: number, total: number) => void,
): Promise<void> {
  const [waiting, built, running] = [new Set(modules), new Set<Module>(), new Set<Promise<void>>()];
  async function compile(module: Module): Promise<void> {
    const { path, text } = module;
    fs.mkdirSync(dirname(join(folder, path)), { recursive: true });
    fs.writeFileSync(join(folder, path), text);
    const { isAccepted, output } = await coqc(['-q', '-noglob', '-R', '.', 'Gimel', path], folder);
    if (!isAccepted)
      throw new Failure(
        `Coq ${version.split(' ')[0]} cannot build ${path}. Proofs need Coq 8.16.\n${output.trim()}`,
      );
    onProgress(built.add(module).size, modules.length);
  }
  onProgress(0, modules.length);
  try {
    while (built.size < modules.length) {
      const ready = [...waiting].filter(({ imports }) => imports.every((one) => built.has(one)));
      for (const module of ready.slice(0, Math.min(availableParallelism(), MOST_JOBS) - running.size)) {
        waiting.delete(module);
        const job: Promise<void> = compile(module).then(() => void running.delete(job));
        running.add(job);
      }
      await Promise.race(running);
    }
  } finally {
    await Promise.allSettled(running);
  }
}
