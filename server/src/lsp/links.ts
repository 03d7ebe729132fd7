import type { LanguageDocument, LinkedFile } from '../language-api/document';
import { SourceText } from '../text/source';
import type { FileSystem } from './host';
import { keyOf } from './uris';

/** Where the files that a document reads come from. */
export interface LinkOrigin {
  readonly files: Required<FileSystem>;
  /** The key of the file that a path in the document names. */
  resolve(path: string): string | undefined;
  buffer(key: string): LinkedFile | undefined;
  onDiskChange(key: string): void;
}

const NO_FOLDER = 'this buffer has no folder to look in; save it first';

/** The files that one document reads, as it last saw them. */
export class Links {
  private readonly supplied = new Map<string, LinkedFile>();
  private suppliedTo?: LanguageDocument;
  private readonly watches = new Map<string, () => void>();

  constructor(private readonly origin: LinkOrigin) {}

  get keys(): string[] {
    return [...this.watches.keys()];
  }

  /** The URI under which the document knows the file with this key, if it reads that one. */
  uriOf(key: string): string | undefined {
    return [...this.supplied.values()].find(({ uri }) => keyOf(uri) === key)?.uri;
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
    const file = [...this.supplied.values()].find((linked) => linked.uri === uri);
    return file && 'source' in file ? file.source : undefined;
  }

  /** Reads them afresh: they are small, and a notice of a change can come late or never. */
  async read(paths: readonly string[]): Promise<Map<string, LinkedFile>> {
    const targets = paths.map((path) => ({ path, key: this.origin.resolve(path) }));
    for (const { key } of targets) if (key !== undefined) this.watch(key);
    const files = new Map<string, LinkedFile>();
    for (const { path, key } of targets) {
      files.set(path, key === undefined ? { uri: path, problem: NO_FOLDER } : await this.readOne(key));
    }
    return files;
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
    const keys = paths.map((path) => this.origin.resolve(path));
    for (const path of this.supplied.keys()) if (!paths.includes(path)) this.supplied.delete(path);
    for (const [key, stop] of this.watches) {
      if (keys.includes(key)) continue;
      stop();
      this.watches.delete(key);
    }
  }

  private async readOne(key: string): Promise<LinkedFile> {
    const buffer = this.origin.buffer(key);
    if (buffer) return buffer;
    const content = await this.origin.files.read(key);
    return 'text' in content
      ? { uri: key, source: SourceText.of(content.text), realUri: content.realUri }
      : { uri: key, ...content };
  }

  private watch(key: string): void {
    if (this.watches.has(key)) return;
    this.watches.set(
      key,
      this.origin.files.watch(key, () => this.origin.onDiskChange(key)),
    );
  }
}

function isSame(a: LinkedFile, b: LinkedFile | undefined): boolean {
  if (a.uri !== b?.uri) return false;
  if ('source' in a) return 'source' in b && a.source.text === b.source.text;
  return 'problem' in b && a.problem === b.problem;
}
