import { isStackOverflow, messageOf } from '../language-api/faults';
import { error, type Diagnostic } from '../trusted/text/diagnostic';
import type { Span } from '../trusted/text/span';
import type { Work } from '../trusted/work';
import { LimitExceeded } from './limits';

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
  return error('internal', span, `Gimel failed on this, through a fault of its own: ${messageOf(fault)}`);
}

/** The result of work that is only a courtesy, or nothing if it runs into a limit. */
export function* withinLimits<T>(work: Work<T>): Work<T | undefined> {
  try {
    return yield* work;
  } catch (fault) {
    if (fault instanceof LimitExceeded || isStackOverflow(fault)) return undefined;
    throw fault;
  }
}

/** For the plan of a rule, whose indices are in range by construction. */
export function present<T>(value: T | undefined): T {
  if (value === undefined) throw new Error('a rule refers to a part that it has not bound');
  return value;
}
