import { existsSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { URI } from 'vscode-uri';
import { languageOfPath, LANGUAGES, newDocuments } from '../documents/languages';
import type { LanguageDocument } from '../language-api/document';
import { faultDiagnostic } from '../language-api/faults';
import { DEFAULT_SETTINGS, type Settings } from '../language-api/results';
import { LIBRARY } from '../project/library';
import { listOf } from '../text/wording';
import { isError, type Diagnostic } from '../trusted/text/diagnostic';
import { Failure } from './command';
import { readLinkedFile, readSourceFile, realUriOf, UnreadableFile, type SourceFile } from './files';
import { renderDiagnostic, type NamedText } from './report';
import type { Terminal } from './terminal';

/** A file from the disk with its document, which has been given the files that it reads. */
export interface LoadedFile extends SourceFile {
  readonly document: LanguageDocument;
  /** By URI. */
  readonly linked: ReadonlyMap<string, NamedText>;
}

/** Throws a `Failure` if the file cannot be read or is in none of our languages. */
export function loadProgram(path: string, documents = newDocuments()): LoadedFile {
  const language = languageOfPath(path);
  if (!language) {
    const stats = existsSync(path) && statSync(path);
    if (!stats) throw new UnreadableFile(path, 'no such file or directory');
    if (stats.isDirectory()) throw new UnreadableFile(path, 'it is a folder');
    const extensions = listOf(
      LANGUAGES.map((known) => `.${known}`),
      'or',
    );
    throw new Failure(`cannot tell the language of ${path}: its name should end in ${extensions}`);
  }
  const file = readSourceFile(path);
  const place = { uri: URI.file(resolve(path)).toString(), realUri: realUriOf(path) };
  const document = documents.open(language, file.source, place);
  const linked = new Map<string, NamedText>(
    [...LIBRARY].map(([name, { uri, source }]) => [uri, { path: `${name}.gimel`, source }]),
  );
  // A file that is supplied may name further ones.
  const supplied = new Set<string>();
  for (
    let paths;
    (paths = (document.linkedPaths?.() ?? []).filter((one) => !supplied.has(one))).length > 0;
  ) {
    for (const written of paths) {
      const portable = written.replaceAll('\\', '/');
      const target = isAbsolute(portable) ? portable : join(dirname(path), portable);
      const uri = pathToFileURL(target).href;
      const found = readLinkedFile(target);
      if ('source' in found) linked.set(uri, found).set(found.realUri, found);
      document.link?.(
        written,
        'source' in found
          ? { uri, source: found.source, realUri: found.realUri }
          : { uri, problem: found.problem },
      );
      supplied.add(written);
    }
  }
  return { ...file, document, linked };
}

/** A thorough look also does the work that an editor leaves for idle time. */
export function diagnosticsOf({ document }: LoadedFile, settings: Settings, look?: 'thorough'): Diagnostic[] {
  try {
    if (look) Array.from(document.prepare?.() ?? []);
    return document.diagnostics(settings).toSorted((a, b) => a.span.start - b.span.start);
  } catch (thrown) {
    return [faultDiagnostic(thrown)];
  }
}

/** Prints the program's errors, or those that `isWanted` picks, on standard error. Says whether it had any. */
export function reportErrors(
  program: LoadedFile,
  terminal: Terminal,
  isWanted: (error: Diagnostic) => boolean = () => true,
): boolean {
  const errors = diagnosticsOf(program, { ...DEFAULT_SETTINGS, optimizationSeverity: 'off' })
    .filter(isError)
    .filter(isWanted);
  const hasColours = terminal.hasColours('err');
  terminal.write('err', errors.map((error) => renderDiagnostic(program, error, hasColours)).join('\n'));
  return errors.length > 0;
}
