import type { Row } from '../trusted/types/row';
import { because, inside, type Mismatch } from '../trusted/types/subtype';
import { HOLE, type Computation, type Type } from '../trusted/types/type';
import type { Context } from './context';

/** Alef: makes two types equal by instantiating their row variables (figure 3.9 of Locascio's thesis). */
export function unify(context: Context, actual: Type, expected: Type): Mismatch | undefined {
  context.observer?.begin();
  const mismatch = unifyShapes(context, actual, expected);
  context.observer?.end('Unify', actual, expected, !mismatch);
  return mismatch;
}

function unifyShapes(context: Context, actual: Type, expected: Type): Mismatch | undefined {
  if (actual === expected || actual === HOLE) return undefined;
  if (actual.kind === 'unknown' || expected.kind === 'unknown') return undefined;
  if (actual.kind === 'function' && expected.kind === 'function') {
    return (
      inside({ kind: 'argument' }, unify(context, expected.parameter, actual.parameter)) ??
      inside({ kind: 'result' }, unifyComputations(context, actual.result, expected.result))
    );
  }
  if (actual.kind === 'handler' && expected.kind === 'handler') {
    return (
      inside({ kind: 'input' }, unifyComputations(context, expected.input, actual.input)) ??
      inside({ kind: 'output' }, unifyComputations(context, actual.output, expected.output))
    );
  }
  return actual.kind === expected.kind ? undefined : because({ kind: 'shape', sub: actual, sup: expected });
}

function unifyComputations(
  context: Context,
  actual: Computation,
  expected: Computation,
): Mismatch | undefined {
  return unify(context, actual.type, expected.type) ?? unifyRows(context, actual.row, expected.row);
}

function unifyRows(context: Context, actual: Row, expected: Row): Mismatch | undefined {
  const mismatch = context.solver.unify(actual, expected);
  context.observer?.row(actual, expected, !mismatch, 'Unify-Row');
  return mismatch && because({ kind: 'row', mismatch });
}
