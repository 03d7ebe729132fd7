import { getSystemErrorMap } from 'node:util';
import { messageOf } from '../language-api/faults';

export const codeOf = (thrown: unknown): string => (thrown as NodeJS.ErrnoException | undefined)?.code ?? '';

/** The reason alone, such as "permission denied", without Node's code, system call and path. */
export function describeFailure(thrown: unknown): string {
  if (codeOf(thrown) === 'EISDIR') return 'it is a folder';
  const errno = (thrown as NodeJS.ErrnoException | undefined)?.errno;
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || messageOf(thrown);
}
