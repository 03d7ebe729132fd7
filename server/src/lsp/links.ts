import type { LanguageDocument, LinkedFile } from '../language-api/document';
import { LIBRARY, libraryPathOf } from '../project/library';
import { SourceText } from '../text/source';
import type { FileSystem } from './host';
import { keyOf } from './uris';

/** Where the files that a document reads come from. */
export interface LinkOrigin {
  readonly files: Required<FileSystem>;
  /** The key of the file that a path in the document names. */
  resolve(path: string): string | undefined;
  /** The open file that has this key, or to which it really leads. */
  buffer(key: string): LinkedFile | undefined;
  /** The URI under which the editor is to open a file. */
  shown(uri: string): string;
  onDiskChange(key: string): void;
}

const NO_FOLDER = 'this buffer has no folder to look in; save it first';

/** The files that one document reads, as it last saw them. */
export class Links {
  private readonly supplied = new Map<string, LinkedFile>();
  private suppliedTo?: LanguageDocument;
  private readonly resolved = new Map<string, string | undefined>();
  private readonly watches = new Map<string, () => void>();

  constructor(private readonly origin: LinkOrigin) {}

  get keys(): string[] {
    return [...this.watches.keys()];
  }

  /** Those, and the keys of the files to which they really lead. */
  get allKeys(): string[] {
    return [...this.keys, ...[...this.supplied.values()].flatMap((file) => realUriOf(file) ?? [])];
  }

  /** The URI under which the document knows the file with this real key, if it reads that one. */
  uriOf(key: string): string | undefined {
    if (libraryPathOf(key) !== undefined) return key;
    return [...this.supplied.values()].find((file) => (realUriOf(file) ?? keyOf(file.uri)) === key)?.uri;
  }

  /** Gives the document all that it reads, for a file that has no check of its own to do so. */
  async supplyAll(document: LanguageDocument): Promise<void> {
    for (
      let paths;
      (paths = (document.linkedPaths?.() ?? []).filter((path) => !this.supplied.has(path))).length > 0;
    )
      this.supply(document, await this.read(paths));
  }

  sourceOf(uri: string): SourceText | undefined {
    const file =
      LIBRARY.get(libraryPathOf(uri) ?? '') ??
      [...this.supplied.values()].find((linked) => linked.uri === uri || realUriOf(linked) === uri);
    return file && 'source' in file ? file.source : undefined;
  }

  shown(uri: string): string {
    return this.origin.shown(uri);
  }

  /** Asks for them afresh, since a notice of a change can come late or never. */
  async read(paths: readonly string[]): Promise<Map<string, LinkedFile>> {
    const targets = paths.map((path) => ({ path, key: this.keyOf(path) }));
    for (const { key } of targets) if (key !== undefined) this.watch(key);
    const files = targets.map(async ({ path, key }): Promise<[string, LinkedFile]> => [
      path,
      key === undefined ? { uri: path, problem: NO_FOLDER } : await this.readOne(key),
    ]);
    return new Map(await Promise.all(files));
  }

  differFrom(files: ReadonlyMap<string, LinkedFile>): boolean {
    return [...files].some(([path, file]) => !isSame(file, this.supplied.get(path)));
  }

  /** Gives the document those of `files` that it has not seen. */
  supply(document: LanguageDocument, files: ReadonlyMap<string, LinkedFile>): void {
    if (document !== this.suppliedTo) this.supplied.clear();
    this.suppliedTo = document;
    for (const [path, file] of files) {
      if (!isSame(file, this.supplied.get(path))) document.link?.(path, file);
      this.supplied.set(path, file);
    }
  }

  /** Forgets the other files, and stops watching them. */
  keepOnly(paths: readonly string[]): void {
    const [kept, keys] = [new Set(paths), new Set(paths.map((path) => this.keyOf(path)))];
    for (const known of [this.supplied, this.resolved])
      for (const path of known.keys()) if (!kept.has(path)) known.delete(path);
    for (const [key, stop] of this.watches) {
      if (keys.has(key)) continue;
      stop();
      this.watches.delete(key);
    }
  }

  async readOne(key: string): Promise<LinkedFile> {
    const buffer = this.origin.buffer(key);
    if (buffer) return buffer;
    const content = await this.origin.files.read(key);
    if (!('text' in content)) return { uri: key, ...content };
    const { text, realUri = key } = content;
    return this.origin.buffer(realUri) ?? { uri: key, source: SourceText.of(text), realUri };
  }

  private keyOf(path: string): string | undefined {
    const key = this.resolved.get(path) ?? this.origin.resolve(path);
    this.resolved.set(path, key);
    return key;
  }

  private watch(key: string): void {
    if (this.watches.has(key)) return;
    this.watches.set(
      key,
      this.origin.files.watch(key, () => this.origin.onDiskChange(key)),
    );
  }
}

const realUriOf = (file: LinkedFile): string | undefined => ('source' in file ? file.realUri : undefined);

function isSame(a: LinkedFile, b: LinkedFile | undefined): boolean {
  if (a.uri !== b?.uri) return false;
  if ('source' in a) return 'source' in b && a.realUri === b.realUri && a.source.text === b.source.text;
  return 'problem' in b && a.problem === b.problem;
}
