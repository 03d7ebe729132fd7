// The protocol's errors that requests end with.
import { ErrorCodes, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { isRefusal, type Refusal } from '../language-api/results';

export const cancelled = (): ResponseError => new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');

export const contentModified = (): ResponseError =>
  new ResponseError(LSPErrorCodes.ContentModified, 'The file has changed since this was asked for.');

export const failed = (reason: string): ResponseError =>
  new ResponseError(LSPErrorCodes.RequestFailed, reason);

export const badArgument = (command: string, expected: string): ResponseError =>
  new ResponseError(ErrorCodes.InvalidParams, `\`${command}\` takes ${expected}.`);

/** The answer, or the error that carries the reason for refusing to the user. */
export function unlessRefused<T>(answer: T | Refusal): T {
  if (isRefusal(answer)) throw failed(answer.refused);
  return answer;
}
