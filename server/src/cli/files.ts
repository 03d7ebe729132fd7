import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { FILE_TOO_LARGE, MAX_FILE_LENGTH } from '../service/faults';
import { error, type Diagnostic } from '../text/diagnostic';
import { decode, encode, UTF_8, type Encoding } from '../text/encoding';
import { SourceText } from '../text/source';
import { Failure, REJECTED, UNUSABLE, type Status } from './command';
import { renderDiagnostic, type NamedText } from './report';
import { codeOf, describeFailure } from './system-errors';

export interface SourceFile extends NamedText {
  readonly encoding: Encoding;
}

export class UnreadableFile extends Failure {
  constructor(
    path: string,
    readonly reason: string,
  ) {
    super(`cannot read ${path}: ${reason}`);
  }
}

/** A file that is there, but is too large or is not text in a known encoding. */
export class UnacceptableFile extends Failure {
  constructor(
    readonly file: NamedText,
    readonly diagnostic: Diagnostic,
    status: Status,
  ) {
    super(diagnostic.message, status);
  }

  override render(hasColours: boolean): string {
    return renderDiagnostic(this.file, this.diagnostic, hasColours);
  }
}

/** No encoding spends more on one UTF-16 unit. */
const MOST_BYTES_PER_UNIT = 3;

/** Reads and decodes a file, or throws a `Failure`. `longest` is for files that hold more than one program. */
export function readSourceFile(path: string, longest = MAX_FILE_LENGTH): SourceFile {
  const tooLarge = (): Failure =>
    new UnacceptableFile({ path, source: SourceText.of('') }, FILE_TOO_LARGE, REJECTED);
  let bytes: Uint8Array;
  try {
    if (fs.statSync(path).size > (longest + 1) * MOST_BYTES_PER_UNIT) throw tooLarge();
    bytes = fs.readFileSync(path);
  } catch (thrown) {
    throw thrown instanceof Failure ? thrown : new UnreadableFile(path, describeFailure(thrown));
  }
  const { text, encoding, problem } = decode(bytes);
  if (text.length > longest) throw tooLarge();
  const file = { path, source: SourceText.of(text), encoding };
  if (!problem) return file;
  const span = { start: problem.offset, end: problem.offset + 1 };
  throw new UnacceptableFile(file, error('encoding', span, problem.message), UNUSABLE);
}

/** Reads a file that a program names, which therefore must not be a device or a pipe that never ends. */
export function readLinkedFile(path: string): SourceFile | { readonly problem: string } {
  try {
    const stats = fs.statSync(path);
    if (!stats.isFile())
      return { problem: stats.isDirectory() ? 'it is a folder' : 'it is not an ordinary file' };
    return readSourceFile(path);
  } catch (thrown) {
    return { problem: thrown instanceof UnreadableFile ? thrown.reason : describeFailure(thrown) };
  }
}

/**
 * Replaces a file in one step, so that a failure leaves the old text whole. A symbolic link stays one, and the
 * file keeps its mode and, where that is allowed, its owner. Throws a `Failure`.
 */
export function writeAtomically(path: string, text: string, encoding: Encoding = UTF_8): void {
  try {
    const bytes = encode(text, encoding);
    const old = fs.statSync(path, { throwIfNoEntry: false });
    // There is nothing to replace in /dev/stdout or a pipe.
    if (old && !old.isFile()) fs.writeFileSync(path, bytes);
    else replace(targetOf(path), bytes, old);
  } catch (thrown) {
    throw new Failure(`cannot write ${path}: ${describeFailure(thrown)}`);
  }
}

/** Whether two paths lead to one existing file. */
export function isSameFile(a: string, b: string): boolean {
  try {
    const [first, second] = [fs.statSync(a, { bigint: true }), fs.statSync(b, { bigint: true })];
    return first.dev === second.dev && first.ino === second.ino;
  } catch {
    return false;
  }
}

/** Follows links, even to a file that does not exist yet. */
function targetOf(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return targetOf(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}

function replace(target: string, bytes: Uint8Array, old: fs.Stats | undefined): void {
  if (old) fs.accessSync(target, fs.constants.W_OK);
  const draft = join(dirname(target), `.${basename(target).slice(0, 40)}.${randomBytes(6).toString('hex')}`);
  const descriptor = fs.openSync(draft, 'wx', old?.mode);
  try {
    try {
      fs.writeFileSync(descriptor, bytes);
      if (old) copyOwnerAndMode(descriptor, old);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(draft, target);
  } catch (thrown) {
    fs.rmSync(draft, { force: true });
    throw thrown;
  }
}

function copyOwnerAndMode(descriptor: number, { uid, gid, mode }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch (thrown) {
    if (!['EPERM', 'EINVAL', 'ENOTSUP'].includes(codeOf(thrown))) throw thrown;
  }
  fs.fchmodSync(descriptor, mode);
}
