import type { LinkedFile } from '../../language-api/document';
import type { SourceText } from '../../text/source';
import { MAX_LINKED_FILES } from '../limits';
import { endsInProse } from '../syntax/tokens';

/** `written` is relative to the file at `from`. That and the result are relative to the document itself. */
export function pathFrom(from: string, written: string): string {
  const portable = written.replaceAll('\\', '/');
  if (from === '' || /^([a-z]:)?\//i.test(portable)) return written;
  const parts: string[] = [];
  for (const part of [...from.split(/[\\/]/).slice(0, -1), ...portable.split('/')]) {
    if (part === '..' && !['..', '', undefined].includes(parts.at(-1))) parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return parts.join('/');
}

export function fileNameOf(uri: string): string {
  const name = uri.replace(/[?#].*/, '').replace(/.*\//, '');
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

const NAMED_FILE = /(?:import|language)(?:[\s\u200b]|--[^\r\n]*[\r\n])*"([^"\r\n]*)"/g;
/** How far back on its line a comment is looked for. */
const LINE_LENGTH = 1000;
const namedFiles = new WeakMap<SourceText, readonly string[]>();

/** The paths after `import` and `language`. Its caller cannot pause, so it does not scan the rest of the text. */
function pathsIn(source: SourceText): readonly string[] {
  let paths = namedFiles.get(source);
  if (paths) return paths;
  const { text } = source;
  const found = new Set<string>();
  const pattern = new RegExp(NAMED_FILE);
  for (let match; found.size <= MAX_LINKED_FILES && (match = pattern.exec(text));) {
    const line = text
      .slice(Math.max(0, match.index - LINE_LENGTH), match.index)
      .split(/[\r\n]/)
      .at(-1);
    // What follows a word in a comment may hold a real import.
    if (endsInProse(line ?? '')) pattern.lastIndex = match.index + 1;
    else found.add(match[1] ?? '');
  }
  namedFiles.set(source, (paths = [...found]));
  return paths;
}

/** The files that a document has been given, by their paths relative to it. */
export class LinkedFiles {
  private readonly supplied = new Map<string, LinkedFile>();

  supply(path: string, file: LinkedFile): void {
    this.supplied.set(path, file);
  }

  get(path: string): LinkedFile {
    const problem =
      this.supplied.size >= MAX_LINKED_FILES
        ? `a file may read ${MAX_LINKED_FILES} others at most`
        : 'it is not available here';
    return this.supplied.get(path) ?? { uri: path, problem };
  }

  /** What the file at `from` reads, directly or through the files that have been supplied so far. */
  reachedFrom(source: SourceText, from = ''): string[] {
    const paths = new Set(pathsIn(source).map((written) => pathFrom(from, written)));
    for (const path of paths) {
      const file = this.supplied.get(path);
      if (!file || !('source' in file) || paths.size > MAX_LINKED_FILES) continue;
      for (const written of pathsIn(file.source)) paths.add(pathFrom(path, written));
    }
    return [...paths].slice(0, MAX_LINKED_FILES);
  }
}
