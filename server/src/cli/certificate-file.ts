import { MAX_FILE_LENGTH, messageOf } from '../language-api/faults';
import { openCertificate, type Opened } from '../optimizer/certificate';
import { Refused } from '../trusted/refusal';
import { Failure, REJECTED } from './command';
import { printable } from './excerpt';
import { readSourceFile } from './files';

/** A certificate holds two programs, and its steps. */
const LONGEST_CERTIFICATE = 10 * MAX_FILE_LENGTH;

/** Reads a certificate and uses it. A refusal becomes a `Failure` that names the file. */
export function withCertificate<Result>(path: string, use: (opened: Opened) => Result): Result {
  const { text } = readSourceFile(path, LONGEST_CERTIFICATE).source;
  const refusal = (reason: string): Failure =>
    new Failure(`${path} is refused: ${printable(reason)}`, REJECTED);
  let certificate: unknown;
  try {
    certificate = JSON.parse(text);
  } catch (thrown) {
    throw refusal(`it is not JSON (${messageOf(thrown)})`);
  }
  try {
    return use(openCertificate(certificate));
  } catch (thrown) {
    throw thrown instanceof Refused ? refusal(thrown.message) : thrown;
  }
}

/** What is confirmed holds for the certificate's texts, so a reader must know where those are not the library's. */
export const remarksOn = ({ otherVersions }: Opened): string =>
  otherVersions
    .map((module) => `It rests on its own text of ${printable(module)}, which is not this release’s.\n`)
    .join('');
