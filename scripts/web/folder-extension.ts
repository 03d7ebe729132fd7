// A second, small extension for the served editor: the served folder as a file system.
import {
  Disposable,
  EventEmitter,
  FileChangeType,
  FileSystemError,
  FileType,
  Uri,
  workspace,
  type ExtensionContext,
  type FileChangeEvent,
  type FileStat,
  type FileSystemProvider,
} from 'vscode';
import {
  FOLDER_SCHEME,
  REFUSAL_STATUS,
  type Entry,
  type EntryKind,
  type EntryStatus,
  type FolderQueries,
} from './folder-protocol';

/** Filled in when this file is bundled. */
declare const IS_CASE_SENSITIVE: boolean;

export function activate({ extensionUri, subscriptions }: ExtensionContext): void {
  const root = workspace.workspaceFolders?.[0]?.uri;
  if (!root) return;
  const files = new FolderFiles(root, Uri.joinPath(extensionUri, '../files').toString(true));
  subscriptions.push(
    workspace.registerFileSystemProvider(FOLDER_SCHEME, files, { isCaseSensitive: IS_CASE_SENSITIVE }),
  );
}

class FolderFiles implements FileSystemProvider {
  private readonly changes = new EventEmitter<FileChangeEvent[]>();
  readonly onDidChangeFile = this.changes.event;
  /** By path, from the last `stat`. VS Code decides by one whether to save, and the server holds the save to it. */
  private readonly fingerprints = new Map<string, string | undefined>();

  constructor(
    private readonly root: Uri,
    private readonly address: string,
  ) {}

  /** VS Code looks at the disk again whenever its window gets the focus. */
  watch(): Disposable {
    return Disposable.from();
  }

  async stat(uri: Uri): Promise<FileStat> {
    const path = this.pathOf(uri);
    const response = await this.ask('stat', { path }).catch((thrown: unknown) => {
      // VS Code takes any failure to mean that there is no file, so a save may then only create one.
      this.fingerprints.set(path, undefined);
      throw thrown;
    });
    const status = (await response.json()) as EntryStatus;
    this.fingerprints.set(path, status.fingerprint);
    return {
      type: typeOf(status),
      ctime: status.createdMs,
      mtime: status.changedMs,
      size: markedSize(status),
    };
  }

  async readDirectory(uri: Uri): Promise<[string, FileType][]> {
    const entries = (await (await this.ask('list', { path: this.pathOf(uri) })).json()) as Entry[];
    return entries.map((entry) => [entry.name, typeOf(entry)]);
  }

  async readFile(uri: Uri): Promise<Uint8Array> {
    return new Uint8Array(await (await this.ask('read', { path: this.pathOf(uri) })).arrayBuffer());
  }

  async writeFile(
    uri: Uri,
    content: Uint8Array,
    options: { create: boolean; overwrite: boolean },
  ): Promise<void> {
    const path = this.pathOf(uri);
    if (!this.fingerprints.has(path)) await this.stat(uri).catch(() => undefined);
    const expected = this.fingerprints.get(path);
    if (expected && !options.overwrite) throw FileSystemError.FileExists(uri);
    if (!expected && !options.create) throw FileSystemError.FileNotFound(uri);
    await this.ask('write', expected ? { path, expected } : { path }, content);
    this.report(expected ? FileChangeType.Changed : FileChangeType.Created, uri);
  }

  async createDirectory(uri: Uri): Promise<void> {
    await this.ask('createFolder', { path: this.pathOf(uri) });
    this.report(FileChangeType.Created, uri);
  }

  async rename(from: Uri, to: Uri, { overwrite }: { overwrite: boolean }): Promise<void> {
    await this.ask('rename', { path: this.pathOf(from), to: this.pathOf(to), overwrite: `${overwrite}` });
    this.report(FileChangeType.Deleted, from);
    this.report(FileChangeType.Created, to);
  }

  async delete(uri: Uri, { recursive }: { recursive: boolean }): Promise<void> {
    await this.ask('delete', { path: this.pathOf(uri), recursive: `${recursive}` });
    this.report(FileChangeType.Deleted, uri);
  }

  private report(type: FileChangeType, uri: Uri): void {
    this.fingerprints.delete(this.pathOf(uri));
    this.changes.fire([{ type, uri }]);
  }

  private pathOf({ path }: Uri): string {
    const prefix = this.root.path.replace(/\/?$/, '/');
    if (`${path}/`.startsWith(prefix)) return path.slice(prefix.length).replace(/\/$/, '');
    throw FileSystemError.NoPermissions('it is outside the served folder');
  }

  private async ask<Operation extends keyof FolderQueries>(
    operation: Operation,
    query: FolderQueries[Operation],
    body?: Uint8Array,
  ): Promise<Response> {
    const url = `${this.address}/${operation}?${new URLSearchParams(query)}`;
    const response = await fetch(url, { method: 'POST', body }).catch(() => {
      throw FileSystemError.Unavailable('`npm start` is no longer running');
    });
    if (response.ok) return response;
    const reason = await response.text();
    if (response.status === REFUSAL_STATUS.missing) throw FileSystemError.FileNotFound(reason);
    if (response.status === REFUSAL_STATUS.exists) throw FileSystemError.FileExists(reason);
    if (response.status === REFUSAL_STATUS.forbidden) throw FileSystemError.NoPermissions(reason);
    throw new FileSystemError(reason);
  }
}

const TYPES = { file: FileType.File, folder: FileType.Directory, other: FileType.Unknown };

const typeOf = ({ kind, isLink }: EntryKind): FileType => TYPES[kind] | (isLink ? FileType.SymbolicLink : 0);

/**
 * VS Code asks before it saves over a newer file only if the size differs too, so it would overwrite a changed
 * digit. With some of the fingerprint as a fraction of a byte, other content has another size.
 */
const markedSize = ({ size, fingerprint }: EntryStatus): number =>
  size > 0 && fingerprint ? size + parseInt(fingerprint.slice(0, 8), 16) / 2 ** 34 : size;
