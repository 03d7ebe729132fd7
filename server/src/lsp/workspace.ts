import type * as lsp from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { languageNamed, languageOfPath } from '../documents/languages';
import type { Documents, Place } from '../language-api/document';
import type { Settings } from '../language-api/results';
import { libraryPathOf } from '../project/library';
import { Check } from './check';
import type { Client } from './client';
import { isCopy } from './copies';
import { reachableFiles, type ReachableFiles } from './files';
import type { FileSystem, Host } from './host';
import { Links } from './links';
import { OpenFile } from './open-file';
import { readSettings } from './settings';
import { baseNameOf, isWithin, keyOf, resolveLink } from './uris';

/** The open files and their checks. It decides what a change makes stale. */
export class Workspace {
  settings: Settings;
  readonly files: ReachableFiles;
  readonly documents: Documents;
  private readonly buffers = new Map<string, OpenFile>();
  private readonly checks = new Map<OpenFile, Check>();
  /** Open files whose diagnostics were withdrawn because they left the disk. */
  private readonly deleted = new Set<OpenFile>();

  constructor(
    readonly host: Host,
    readonly client: Client,
  ) {
    this.settings = readSettings(client.options.settings);
    this.files = reachableFiles(client, host.disk);
    this.documents = host.newDocuments();
  }

  get openFiles(): Iterable<OpenFile> {
    return this.buffers.values();
  }

  file(uri: string): OpenFile | undefined {
    return this.buffers.get(keyOf(uri));
  }

  /** One key for all the ways in which a file is reached. */
  realKeyOf(uri: string): string {
    const key = keyOf(uri);
    return (
      this.buffers.get(key)?.place.realUri ??
      this.host.libraryCopies?.originalOf(key) ??
      this.files.realUriOf(key)
    );
  }

  /** The open file with a real key. */
  fileReallyAt(realKey: string): OpenFile | undefined {
    for (const file of this.buffers.values()) if (file.place.realUri === realKey) return file;
    return undefined;
  }

  /** A read-only copy of a file can be read with the server's help, but is no part of the workspace. */
  isCopy(uri: string): boolean {
    return isCopy(uri, this.client.folders) || libraryPathOf(this.file(uri)?.place.realUri) !== undefined;
  }

  checkOf(file: OpenFile): Check | undefined {
    return this.checks.get(file);
  }

  open(item: lsp.TextDocumentItem): void {
    const { uri, languageId } = item;
    const language = languageNamed(languageId) ?? languageOfPath(baseNameOf(uri));
    if (!language) return;
    this.forget(uri);
    const file = new OpenFile(
      this.documents,
      item,
      language,
      this.placeOf(uri),
      this.linksOf(uri, this.files),
    );
    this.buffers.set(keyOf(uri), file);
    this.check(file);
    this.relinkReadersOf(uri);
  }

  /** A file that is not open, as it is on the disk, for one request. Nothing watches it or publishes its diagnostics. */
  async visit(uri: string): Promise<OpenFile | undefined> {
    const file = await this.glanceAt(uri);
    await file?.links.supplyAll(file.document);
    return file;
  }

  /** The same, without the files that it reads. */
  async glanceAt(uri: string): Promise<OpenFile | undefined> {
    const language = languageOfPath(baseNameOf(uri));
    const content = language && (await this.files.read(uri));
    if (!content || !('text' in content)) return undefined;
    const links = this.linksOf(uri, { ...this.files, watch: () => () => undefined });
    return new OpenFile(
      this.documents,
      { uri, languageId: language, version: 0, text: content.text },
      language,
      this.placeOf(uri),
      links,
    );
  }

  /** The keys of the open files, and then of the others in the workspace's folders. */
  async allKeys(): Promise<Set<string>> {
    const listed = await Promise.all(this.client.folders.map((folder) => this.files.list(folder)));
    const open = [...this.openFiles].map(({ uri }) => uri).filter((uri) => !this.isCopy(uri));
    return new Set([...open, ...listed.flat()].map(keyOf));
  }

  change({ textDocument, contentChanges }: lsp.DidChangeTextDocumentParams): void {
    const file = this.file(textDocument.uri);
    if (!file) return;
    this.checks.get(file)?.abandon();
    file.update(contentChanges, textDocument.version);
    this.check(file);
    // At once, so that no request is answered from the text that has gone.
    for (const reader of this.readersOf(file.uri)) this.check(reader, () => this.client.refreshViews());
  }

  close(uri: string): void {
    const file = this.forget(uri);
    if (!file) return;
    this.withdrawDiagnostics(file);
    this.relinkReadersOf(uri);
    this.documents.keepOnly?.(
      new Set([...this.openFiles].flatMap(({ place, links }) => [place.realUri, ...links.allKeys])),
    );
  }

  /** A file or folder has appeared on the disk, or has changed there. */
  noteWritten(uri: string): void {
    for (const file of this.openWithin(uri)) if (this.deleted.has(file)) this.check(file);
    this.relinkReadersOf(uri);
  }

  /** A file or folder has left the disk. A buffer that stays open is checked again when it is edited. */
  noteDeleted(uri: string): void {
    for (const file of this.openWithin(uri)) {
      this.checks.get(file)?.abandon();
      this.checks.delete(file);
      this.deleted.add(file);
      this.withdrawDiagnostics(file);
    }
    this.relinkReadersOf(uri);
  }

  configure(section: unknown): void {
    const [before, after] = [this.settings, readSettings(section)];
    if (JSON.stringify(before) === JSON.stringify(after)) return;
    this.settings = after;
    if (before.optimizationSeverity !== after.optimizationSeverity) {
      for (const file of [...this.checks.keys()]) this.check(file);
    }
    this.client.refreshViews();
  }

  dispose(): void {
    for (const { uri } of [...this.buffers.values()]) this.forget(uri);
  }

  /** An untitled buffer counts as in the first folder. */
  private placeOf(uri: string): Place {
    const key = keyOf(uri);
    const isInFolder = URI.parse(key).path.startsWith('/');
    const located = isInFolder ? key : (resolveLink(uri, baseNameOf(uri), this.client.folders[0]) ?? key);
    return { uri: located, realUri: this.realKeyOf(located) };
  }

  /** The editor is to open a file as it knows it, and not where links lead. */
  private shownUriOf(uri: string): string {
    if (libraryPathOf(uri) !== undefined) {
      const canAsk = this.client.capabilities.workspace?.textDocumentContent;
      return (!canAsk && this.host.libraryCopies?.copyOf(uri)) || uri;
    }
    const open = this.file(uri) ?? this.fileReallyAt(uri);
    if (open) return open.uri;
    for (const folder of this.client.folders.map(keyOf)) {
      const real = this.realKeyOf(folder);
      if (isWithin(uri, real)) return folder.replace(/\/$/, '') + uri.slice(real.replace(/\/$/, '').length);
    }
    return uri;
  }

  private linksOf(uri: string, files: Required<FileSystem>): Links {
    return new Links({
      files,
      resolve: (path) => resolveLink(uri, path, this.client.folders[0]),
      buffer: (key) => {
        const buffer = this.buffers.get(key) ?? this.fileReallyAt(key);
        return buffer && { uri: buffer.uri, source: buffer.source, realUri: buffer.place.realUri };
      },
      shown: (linked) => this.shownUriOf(linked),
      onDiskChange: (key) => this.relinkReadersOf(key),
    });
  }

  private check(file: OpenFile, onPublished?: () => void): void {
    this.checks.get(file)?.abandon();
    this.deleted.delete(file);
    this.checks.set(file, new Check(this, file, onPublished));
  }

  /** The checked files that read a file, or one in a folder. */
  private readersOf(uri: string): OpenFile[] {
    const keys = [keyOf(uri), this.realKeyOf(uri)];
    return [...this.checks.keys()].filter(
      (file) =>
        keyOf(file.uri) !== keys[0] &&
        file.links.allKeys.some((linked) => keys.some((key) => isWithin(linked, key))),
    );
  }

  /** Checks each of them again, if what it would read has changed. */
  private relinkReadersOf(uri: string): void {
    this.files.forget(keyOf(uri));
    for (const file of this.readersOf(uri)) {
      this.client.inBackground(async () => {
        if (this.checks.get(file)?.isPublished) {
          const linked = await file.links.read(file.document.linkedPaths?.() ?? []);
          if (!this.checks.has(file) || !file.links.differFrom(linked)) return;
        }
        this.check(file, () => this.client.refreshViews());
      });
    }
  }

  private openWithin(uri: string): OpenFile[] {
    const outer = keyOf(uri);
    return [...this.buffers].filter(([key]) => isWithin(key, outer)).map(([, file]) => file);
  }

  private forget(uri: string): OpenFile | undefined {
    const file = this.file(uri);
    if (!file) return undefined;
    this.checks.get(file)?.abandon();
    this.checks.delete(file);
    this.deleted.delete(file);
    this.buffers.delete(keyOf(uri));
    file.links.keepOnly([]);
    return file;
  }

  private withdrawDiagnostics({ uri }: OpenFile): void {
    this.client.inBackground(() => this.client.connection.sendDiagnostics({ uri, diagnostics: [] }));
  }
}
