// `proofs/proved.json`: what Coq has proved and computed, kept for the tests, which run without it.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/paths';

export interface Proved {
  /** The theorems of `proofs/Laws/`, each named after its law with underscores, whose law the kernel has. */
  readonly laws: readonly string[];
  /** The other theorems of `proofs/Laws/`. */
  readonly unapplied: readonly string[];
  /** Those of `proofs/Theorems/`. */
  readonly theorems: readonly string[];
  /** See `tables.ts`. */
  readonly tables: Readonly<Record<string, string>>;
}

export const PROOFS = join(ROOT, 'proofs');
const PATH = join(PROOFS, 'proved.json');

export const readProved = (): Proved => JSON.parse(readFileSync(PATH, 'utf8')) as Proved;

export const writeProved = (proved: Proved): void => writeFileSync(PATH, `${JSON.stringify(proved, null, 2)}\n`);
