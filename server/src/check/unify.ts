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
  if (actual.kind !== expected.kind) return because({ kind: 'shape', sub: actual, sup: expected });
  switch (actual.kind) {
    case 'function': {
      const { parameter, result } = expected as typeof actual;
      return (
        inside({ kind: 'argument' }, unify(context, parameter, actual.parameter)) ??
        inside({ kind: 'result' }, unifyComputations(context, actual.result, result))
      );
    }
    case 'handler': {
      const { input, output } = expected as typeof actual;
      return (
        inside({ kind: 'input' }, unifyComputations(context, input, actual.input)) ??
        inside({ kind: 'output' }, unifyComputations(context, actual.output, output))
      );
    }
    case 'nat':
    case 'bool':
    case 'unit':
    case 'empty':
      return undefined;
    case 'int':
    case 'string':
    case 'data':
    case 'top':
    case 'opaque':
    case 'variable':
    case 'ref':
    case 'record':
    case 'tuple':
    case 'variant':
    case 'forall':
    case 'exists':
      throw new Error(`Alef has no ${actual.kind} type`);
  }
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
