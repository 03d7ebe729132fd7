import { cpSync, existsSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths';

/** Copies the examples to `folder`, unless it is there: then it holds the user's work. */
export function ensurePlayground(folder: string): string {
  if (existsSync(folder)) return folder;
  // A start that is cut short must not leave half a copy, which no later one would complete.
  const draft = mkdtempSync(`${folder}-`);
  try {
    cpSync(join(ROOT, 'examples'), join(draft, 'copy'), { recursive: true });
    renameSync(join(draft, 'copy'), folder);
  } finally {
    rmSync(draft, { recursive: true });
  }
  return folder;
}
