// The files of one folder, and none outside it. Every step is synchronous, so no request can move a link under another.
import * as fs from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { fingerprintAt, NO_FILE, replaceFile } from '../../server/src/cli/replace-file';
import type { Entry, EntryKind, EntryStatus } from './folder-protocol';
import { Refusal } from './refusal';

const LARGEST_FILE_MB = 64;
export const LARGEST_FILE = LARGEST_FILE_MB * 2 ** 20;
export const tooLarge = (): Refusal => new Refusal('tooLarge', `it is larger than ${LARGEST_FILE_MB} MB`);

const NOT_A_NAME = process.platform === 'win32' ? /^[. ]*$|[\0\\:]/ : /^\.{0,2}$|\0/;

export class ServedFolder {
  readonly root: string;

  constructor(folder: string) {
    this.root = fs.realpathSync.native(folder);
  }

  stat(path: string): EntryStatus {
    const entry = this.entryAt(path);
    const { stats, ...kind } = this.inspect(entry);
    const hasContent = kind.kind === 'file' && stats.size <= LARGEST_FILE && isReadable(entry);
    return {
      ...kind,
      size: stats.size,
      createdMs: stats.birthtimeMs,
      // A file that is copied or moved over this one can bring an older `mtime`.
      changedMs: Math.max(stats.mtimeMs, stats.ctimeMs),
      fingerprint: hasContent ? fingerprintAt(entry) : undefined,
    };
  }

  list(path: string): Entry[] {
    const folder = this.follow(this.entryAt(path));
    return fs.readdirSync(folder, { withFileTypes: true }).map((found) => {
      const { name } = found;
      const kind = found.isSymbolicLink() ? this.inspect(join(folder, name)).kind : kindOf(found);
      return { name, kind, isLink: found.isSymbolicLink() };
    });
  }

  read(path: string): Buffer {
    const file = this.follow(this.entryAt(path));
    demandOrdinary(fs.statSync(file));
    return fs.readFileSync(file);
  }

  write(path: string, bytes: Uint8Array, expected = NO_FILE): void {
    const file = this.follow(this.entryAt(path));
    const old = fs.statSync(file, { throwIfNoEntry: false });
    if (old) demandOrdinary(old);
    if (old && old.nlink > 1)
      throw new Refusal('forbidden', 'it has a hard link, which may be outside the served folder');
    replaceFile(file, bytes, expected);
  }

  createFolder(path: string): void {
    fs.mkdirSync(this.entryAt(path));
  }

  rename(path: string, to: string, overwrite: boolean): void {
    const [source, target] = [this.innerEntryAt(path), this.innerEntryAt(to)];
    const { ino } = fs.lstatSync(source);
    const old = fs.lstatSync(target, { throwIfNoEntry: false });
    const changesOnlyCase = old?.ino === ino && source.toLowerCase() === target.toLowerCase();
    if (old && !overwrite && !changesOnlyCase) throw new Refusal('exists', 'that name is taken');
    fs.renameSync(source, target);
  }

  /** Of a link, only the link goes. */
  delete(path: string, recursive: boolean): void {
    const entry = this.innerEntryAt(path);
    if (!fs.lstatSync(entry).isDirectory()) fs.unlinkSync(entry);
    else if (recursive) fs.rmSync(entry, { recursive });
    else fs.rmdirSync(entry);
  }

  /** Where the path's last name is on disk. That name itself may be a link. */
  private entryAt(path: string): string {
    const names = path === '' ? [] : path.split('/');
    if (names.some((name) => NOT_A_NAME.test(name)))
      throw new Refusal('forbidden', 'it is not a path inside the served folder');
    return names.reduce((folder, name) => join(this.follow(folder), name), this.root);
  }

  private innerEntryAt(path: string): string {
    if (path === '') throw new Refusal('forbidden', 'it is the served folder itself');
    return this.entryAt(path);
  }

  private follow(entry: string): string {
    if (!fs.lstatSync(entry, { throwIfNoEntry: false })?.isSymbolicLink()) return entry;
    const target = this.targetInside(entry);
    if (target) return target;
    throw new Refusal('forbidden', 'a link leads out of the served folder, or to nothing');
  }

  private targetInside(link: string): string | undefined {
    if (!fs.existsSync(link)) return undefined;
    // Node's own version cancels `..` against a name that may be a link.
    const target = fs.realpathSync.native(link);
    const way = relative(this.root, target);
    return isAbsolute(way) || way.split(sep)[0] === '..' ? undefined : target;
  }

  /** A link that leads out is described as itself, so that nothing is told of its target. */
  private inspect(entry: string): EntryKind & { readonly stats: fs.Stats } {
    const own = fs.lstatSync(entry);
    const target = own.isSymbolicLink() ? this.targetInside(entry) : undefined;
    const stats = target ? fs.statSync(target) : own;
    return { kind: kindOf(stats), isLink: own.isSymbolicLink(), stats };
  }
}

const kindOf = (found: fs.Stats | fs.Dirent): EntryKind['kind'] =>
  found.isFile() ? 'file' : found.isDirectory() ? 'folder' : 'other';

function demandOrdinary(stats: fs.Stats): void {
  if (!stats.isFile()) throw new Refusal('forbidden', 'it is not an ordinary file');
  if (stats.size > LARGEST_FILE) throw tooLarge();
}

function isReadable(path: string): boolean {
  try {
    fs.accessSync(path, fs.constants.R_OK);
    return true;
  } catch {
    return false;
  }
}
