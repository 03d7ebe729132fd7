import { ChangedMeanwhile } from '../../server/src/cli/replace-file';
import { codeOf, describeFailure } from '../../server/src/cli/system-errors';
import { REFUSAL_STATUS } from './folder-protocol';

type Kind = keyof typeof REFUSAL_STATUS;

/** Ends a request with a status and a reason that the user can read. */
export class Refusal extends Error {
  readonly status: number;

  constructor(kind: Kind, reason: string) {
    super(reason);
    this.status = REFUSAL_STATUS[kind];
  }
}

const KIND_BY_CODE: Record<string, Kind> = {
  ENOENT: 'missing',
  ENOTDIR: 'missing',
  EEXIST: 'exists',
  EACCES: 'forbidden',
  EPERM: 'forbidden',
  EROFS: 'forbidden',
};

export function refusalFor(thrown: unknown): Refusal {
  if (thrown instanceof Refusal) return thrown;
  if (thrown instanceof ChangedMeanwhile) return new Refusal('changed', thrown.message);
  if (thrown instanceof URIError) return new Refusal('malformed', thrown.message);
  return new Refusal(KIND_BY_CODE[codeOf(thrown)] ?? 'failed', describeFailure(thrown));
}
