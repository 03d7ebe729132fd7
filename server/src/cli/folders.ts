import { readdir, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { languageOfPath } from '../documents/languages';
import type { LanguageId } from '../language-api/document';
import { listOf } from '../text/wording';
import { Failure, SUCCESS, worstOf, type Call, type Status } from './command';
import { UnreadableFile } from './files';
import { describeFailure } from './system-errors';

const isFolder = (path: string): Promise<boolean> =>
  stat(path).then(
    (stats) => stats.isDirectory(),
    () => false,
  );

/**
 * The files of the given languages under a folder, in order. It enters neither `node_modules`, folders whose
 * names start with a dot, nor links to folders, which could form a loop.
 */
export async function sourceFilesIn(
  folder: string,
  languages: readonly LanguageId[],
  onUnreadable: (failure: Failure) => void,
): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((thrown: unknown) => {
    onUnreadable(new UnreadableFile(folder, describeFailure(thrown)));
    return [];
  });
  const found: string[][] = [];
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    // Editors and macOS leave dot-files beside a source, with its extension.
    if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
    if (entry.isDirectory()) found.push(await sourceFilesIn(path, languages, onUnreadable));
    else if (languages.some((language) => language === languageOfPath(entry.name))) {
      if (entry.isFile() || (entry.isSymbolicLink() && !(await isFolder(path)))) found.push([path]);
    }
  }
  return found.flat();
}

/** Visits each file that the call names or that is in a folder it names, once. One failure stops no other file. */
export async function forEachFile(
  { operands, terminal }: Call,
  languages: readonly LanguageId[],
  visit: (path: string) => Status,
): Promise<Status> {
  let status: Status = SUCCESS;
  const fail = (failure: Failure): void => void (status = worstOf(status, failure.report(terminal)));
  const seen = new Set<string>();
  for (const operand of operands) {
    const paths = (await isFolder(operand)) ? await sourceFilesIn(operand, languages, fail) : [operand];
    if (paths.length === 0) {
      fail(
        new Failure(
          `${operand} holds no ${listOf(
            languages.map((language) => `.${language}`),
            'or',
          )} file`,
        ),
      );
    }
    for (const path of paths) {
      if (seen.has(resolve(path))) continue;
      seen.add(resolve(path));
      try {
        status = worstOf(status, visit(path));
      } catch (thrown) {
        if (!(thrown instanceof Failure)) throw thrown;
        fail(thrown);
      }
      terminal.flush();
    }
  }
  return status;
}
