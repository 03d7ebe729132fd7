import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { URI } from 'vscode-uri';
import { languageOfPath } from '../documents/languages';
import { FILE_TOO_LARGE, MAX_FILE_LENGTH } from '../language-api/faults';
import { decode, encode, UTF_8, type Encoding } from '../text/encoding';
import { SourceText } from '../text/source';
import { error, type Diagnostic } from '../trusted/text/diagnostic';
import { Failure, REJECTED, UNUSABLE, type Status } from './command';
import {
  demandUnchanged,
  fingerprintAt,
  fingerprintOf,
  replaceFile,
  targetOf,
  type Fingerprint,
} from './replace-file';
import { renderDiagnostic, type NamedText } from './report';
import { describeFailure } from './system-errors';

export interface SourceFile extends NamedText {
  readonly encoding: Encoding;
  readonly fingerprint: Fingerprint;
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
  const file = { path, source: SourceText.of(text), encoding, fingerprint: fingerprintOf(bytes) };
  if (!problem) return file;
  const span = { start: problem.offset, end: problem.offset + 1 };
  throw new UnacceptableFile(file, error('encoding', span, problem.message), UNUSABLE);
}

/** Reads a file that a program names, which therefore must not be a device or a pipe that never ends. */
export function readLinkedFile(
  path: string,
): (SourceFile & { readonly realUri: string }) | { readonly problem: string } {
  try {
    const stats = fs.statSync(path);
    if (!stats.isFile())
      return { problem: stats.isDirectory() ? 'it is a folder' : 'it is not an ordinary file' };
    return { ...readSourceFile(path), realUri: realUriOf(path) };
  } catch (thrown) {
    return { problem: thrown instanceof UnreadableFile ? thrown.reason : describeFailure(thrown) };
  }
}

/** Where links lead, in the disk's own spelling. Of a file that is not there, as far as its folders are. */
export function realUriOf(path: string): string {
  const realPathOf = (absolute: string): string => {
    try {
      return fs.realpathSync.native(absolute);
    } catch {
      return dirname(absolute) === absolute
        ? absolute
        : join(realPathOf(dirname(absolute)), basename(absolute));
    }
  };
  return URI.file(realPathOf(resolve(path))).toString();
}

/** Writes as `replaceFile` does, or throws a `Failure`. */
export function writeAtomically(
  path: string,
  text: string,
  encoding: Encoding = UTF_8,
  expected?: Fingerprint,
): void {
  toWrite(path, () => replaceFile(path, encode(text, encoding), expected));
}

/** Gives a source file new text, unless it has changed since it was read. */
export const rewrite = ({ path, encoding, fingerprint }: SourceFile, text: string): void =>
  writeAtomically(path, text, encoding, fingerprint);

/** Throws the `Failure` that `rewrite` would for a file that has changed. */
export const demandAsRead = ({ path, fingerprint }: SourceFile): void =>
  toWrite(path, () => demandUnchanged(path, fingerprint));

/** Notes what a file holds before the work starts. The function that it gives writes there, if that is still so. */
export function reserveOutput(path: string): (text: string) => void {
  const expected = toWrite(path, () => fingerprintAt(path));
  return (text) => writeAtomically(path, text, UTF_8, expected);
}

function toWrite<Result>(path: string, step: () => Result): Result {
  try {
    return step();
  } catch (thrown) {
    throw new Failure(`cannot write ${path}: ${describeFailure(thrown)}`);
  }
}

/** Whether an output at `path` would land on the `input` or on another source file, perhaps through a link. */
export function leadsToSource(path: string, input: string): boolean {
  if (languageOfPath(path) || isSameFile(path, input)) return true;
  return fs.existsSync(path) && languageOfPath(targetOf(path)) !== undefined;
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
