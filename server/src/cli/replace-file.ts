// Writes a file without losing its old content, a newer change, or its owner, group, mode and links.
import { createHash, randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { codeOf, describeFailure } from './system-errors';

/** Stands for what a file holds, so that a change can be noticed. Times can be too coarse, or be set back. */
export type Fingerprint = string;

export const NO_FILE: Fingerprint = 'none';

export const fingerprintOf = (bytes: Uint8Array): Fingerprint =>
  createHash('sha256').update(bytes).digest('hex');

/** A device, a pipe or a folder holds nothing to lose, and is not read. */
export const fingerprintAt = (path: string): Fingerprint =>
  fs.statSync(path, { throwIfNoEntry: false })?.isFile() ? fingerprintOf(fs.readFileSync(path)) : NO_FILE;

export class ChangedMeanwhile extends Error {
  constructor() {
    super('something else changed it meanwhile, and that change is kept');
  }
}

export function demandUnchanged(path: string, expected: Fingerprint | undefined): void {
  if (expected !== undefined && fingerprintAt(path) !== expected) throw new ChangedMeanwhile();
}

/** Makes or replaces the file that `path` leads to, unless it no longer holds what is `expected`. */
export function replaceFile(path: string, bytes: Uint8Array, expected?: Fingerprint): void {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  // There is nothing to replace in /dev/stdout or a pipe.
  if (old && !old.isFile()) return fs.writeFileSync(path, bytes);
  const target = targetOf(path);
  if (old) fs.accessSync(target, fs.constants.W_OK);
  const hasOtherNames = old !== undefined && old.nlink > 1;
  if (hasOtherNames || !renameOver(target, bytes, old, expected)) overwrite(target, bytes, expected);
}

/** Follows links, even to a file that does not exist yet. Only the system knows where `..` leads after a link. */
export function targetOf(path: string): string {
  const entry = join(fs.realpathSync.native(dirname(path)), basename(path));
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return entry;
  const link = fs.readlinkSync(entry);
  return targetOf(isAbsolute(link) ? link : dirname(entry) + sep + link);
}

/** Replaces the file in one step. Gives false, and changes nothing, if a new file cannot pass for the old one. */
function renameOver(
  target: string,
  bytes: Uint8Array,
  old: fs.Stats | undefined,
  expected: Fingerprint | undefined,
): boolean {
  const draft = writeBeside(target, bytes, old ? OWNER_ONLY : undefined);
  try {
    if (old && !copyOwnerAndMode(draft, old)) return false;
    demandUnchanged(target, expected);
    fs.renameSync(draft, target);
    return true;
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/** Writes into the file itself. Until that has worked, a copy of the old content lies beside it. */
function overwrite(target: string, bytes: Uint8Array, expected: Fingerprint | undefined): void {
  const before = fs.readFileSync(target);
  const backup = writeBeside(target, before, OWNER_ONLY);
  let isWhole = true;
  try {
    demandUnchanged(target, expected ?? fingerprintOf(before));
    closing(fs.openSync(target, 'r+'), (descriptor) => {
      try {
        fill(descriptor, bytes);
      } catch (thrown) {
        isWhole = false;
        fill(descriptor, before);
        isWhole = true;
        throw thrown;
      }
    });
  } catch (thrown) {
    if (isWhole) throw thrown;
    throw new Error(`${describeFailure(thrown)}; its old content is in ${backup}`, { cause: thrown });
  } finally {
    if (isWhole) fs.rmSync(backup);
  }
}

const OWNER_ONLY = 0o600;

/** Gives the path of a new hidden file in the target's folder. */
function writeBeside(target: string, bytes: Uint8Array, mode: number | undefined): string {
  const path = join(dirname(target), `.${basename(target).slice(0, 40)}.${randomBytes(6).toString('hex')}`);
  const descriptor = fs.openSync(path, 'wx', mode);
  try {
    closing(descriptor, () => fill(descriptor, bytes));
  } catch (thrown) {
    fs.rmSync(path, { force: true });
    throw thrown;
  }
  return path;
}

function closing(descriptor: number, use: (descriptor: number) => void): void {
  try {
    use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Cuts the file only at the end, so that the room for its old content is not given up on a full disk. */
function fill(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;)
    done += fs.writeSync(descriptor, bytes, done, bytes.length - done, done);
  fs.ftruncateSync(descriptor, bytes.length);
  fs.fsyncSync(descriptor);
}

/** Says whether that was allowed. */
function copyOwnerAndMode(path: string, { uid, gid, mode }: fs.Stats): boolean {
  try {
    // By descriptor, so that a link put in the draft's place gives no other file away.
    closing(fs.openSync(path, fs.constants.O_WRONLY | fs.constants.O_NOFOLLOW), (descriptor) => {
      fs.fchownSync(descriptor, uid, gid);
      fs.fchmodSync(descriptor, mode);
    });
    return true;
  } catch (thrown) {
    if (['EPERM', 'EINVAL', 'ENOTSUP'].includes(codeOf(thrown))) return false;
    throw thrown;
  }
}
