import type * as lsp from 'vscode-languageserver';
import { languageNamed, languageOfPath } from '../documents/languages';
import type { Settings } from '../language-api/results';
import { Check } from './check';
import type { Client } from './client';
import { isCopy } from './copies';
import { reachableFiles } from './files';
import type { FileSystem, Host } from './host';
import { Links } from './links';
import { OpenFile } from './open-file';
import { readSettings } from './settings';
import { baseNameOf, isWithin, keyOf, resolveLink } from './uris';

/** The open files and their checks. It decides what a change makes stale. */
export class Workspace {
  settings: Settings;
  readonly files: Required<FileSystem>;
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
  }

  get openFiles(): Iterable<OpenFile> {
    return this.buffers.values();
  }

  file(uri: string): OpenFile | undefined {
    return this.buffers.get(keyOf(uri));
  }

  /** A read-only copy of a file can be read with the server's help, but is no part of the workspace. */
  isCopy(uri: string): boolean {
    return isCopy(uri, this.client.folders);
  }

  checkOf(file: OpenFile): Check | undefined {
    return this.checks.get(file);
  }

  open(item: lsp.TextDocumentItem): void {
    const { uri, languageId } = item;
    const language = languageNamed(languageId) ?? languageOfPath(baseNameOf(uri));
    if (!language) return;
    this.forget(uri);
    const file = new OpenFile(this.host, item, language, this.linksOf(uri, this.files));
    this.buffers.set(keyOf(uri), file);
    this.check(file);
    this.relinkReadersOf(keyOf(uri));
  }

  /** A file that is not open, as it is on the disk, for one request. Nothing watches it or publishes its diagnostics. */
  async visit(uri: string): Promise<OpenFile | undefined> {
    const language = languageOfPath(baseNameOf(uri));
    const content = language && (await this.files.read(uri));
    if (!content || !('text' in content)) return undefined;
    const links = this.linksOf(uri, { ...this.files, watch: () => () => undefined });
    const file = new OpenFile(
      this.host,
      { uri, languageId: language, version: 0, text: content.text },
      language,
      links,
    );
    await links.supplyAll(file.document);
    return file;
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
    this.relinkReadersOf(keyOf(file.uri));
  }

  close(uri: string): void {
    const file = this.forget(uri);
    if (!file) return;
    this.withdrawDiagnostics(file);
    this.relinkReadersOf(keyOf(uri));
  }

  /** A file or folder has appeared on the disk, or has changed there. */
  noteWritten(uri: string): void {
    for (const file of this.openWithin(uri)) if (this.deleted.has(file)) this.check(file);
    this.relinkReadersOf(keyOf(uri));
  }

  /** A file or folder has left the disk. A buffer that stays open is checked again when it is edited. */
  noteDeleted(uri: string): void {
    for (const file of this.openWithin(uri)) {
      this.checks.get(file)?.abandon();
      this.checks.delete(file);
      this.deleted.add(file);
      this.withdrawDiagnostics(file);
    }
    this.relinkReadersOf(keyOf(uri));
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

  private linksOf(uri: string, files: Required<FileSystem>): Links {
    return new Links({
      files,
      resolve: (path) => resolveLink(uri, path, this.client.folders[0]),
      buffer: (key) => {
        const buffer = this.buffers.get(key);
        return buffer && { uri: buffer.uri, source: buffer.source };
      },
      onDiskChange: (key) => this.relinkReadersOf(key),
    });
  }

  private check(file: OpenFile, onPublished?: () => void): void {
    this.checks.get(file)?.abandon();
    this.deleted.delete(file);
    this.checks.set(file, new Check(this, file, onPublished));
  }

  /** Checks again each file that reads the one at `key`, if what it would read has changed. */
  private relinkReadersOf(key: string): void {
    for (const [file, check] of this.checks) {
      if (keyOf(file.uri) === key || !file.links.keys.some((linked) => isWithin(linked, key))) continue;
      this.client.inBackground(async () => {
        if (check.isPublished) {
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
