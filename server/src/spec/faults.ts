import { error, type Diagnostic } from '../text/diagnostic';
import type { Span } from '../text/span';
import { LimitExceeded } from './limits';

/** Firefox has a name of its own for a stack overflow. */
const isStackOverflow = (fault: unknown): boolean =>
  fault instanceof RangeError || (fault instanceof Error && fault.name === 'InternalError');

/** What to tell the user about an exception that escaped from the work on one item. */
export function faultDiagnostic(fault: unknown, span: Span): Diagnostic {
  if (fault instanceof LimitExceeded) return error('limit', span, fault.message);
  if (isStackOverflow(fault)) {
    return error(
      'limit',
      span,
      'This is nested too deeply to be checked here.\nSplit it into smaller parts.',
    );
  }
  const reason = fault instanceof Error ? fault.message : String(fault);
  return error('internal', span, `Gimel failed while checking this: ${reason}\nPlease report it as a bug.`);
}

/** For the plan of a rule, whose indices are in range by construction. */
export function present<T>(value: T | undefined): T {
  if (value === undefined) throw new Error('a rule refers to a part that it has not bound');
  return value;
}
