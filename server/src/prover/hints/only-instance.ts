// The kernel generalizes the rows of some computations whose rows the model cannot. One instance needs no generalizing.
import { erase, type Untyped } from '../../trusted/core/erase';
import type { Core, Variable } from '../../trusted/core/term';
import { compareLabels } from '../../trusted/types/label';
import { EMPTY_ROW, resolve, type Row } from '../../trusted/types/row';
import { isRowVariable, variablesOf } from '../../trusted/types/substitute';

function areAlike(first: Row, second: Row): boolean {
  const [a, b] = [resolve(first), resolve(second)];
  return (
    a.tail === b.tail &&
    a.labels.length === b.labels.length &&
    a.labels.every((label, place) => compareLabels(label, b.labels[place] ?? label) === 0)
  );
}

/** The rows at which `scope` uses a variable, if they are the same throughout and can be written outside it. */
export function onlyInstanceOf(variable: Variable, scope: Core): readonly Row[] | undefined {
  const [uses, boundInside]: [(readonly Row[])[], Set<unknown>] = [[], new Set()];
  (function visit({ core, parts }: Untyped): void {
    if (core.kind === 'local' && core.variable === variable) uses.push(core.rows);
    for (const { binds, term } of parts) {
      for (const row of binds.flatMap(({ scheme }) => scheme.variables)) boundInside.add(row);
      visit(term);
    }
  })(erase(scope));
  const [rows = variable.scheme.variables.map(() => EMPTY_ROW)] = uses;
  const isTheOnly = (row: Row, place: number): boolean =>
    uses.every((use) => areAlike(use[place] ?? EMPTY_ROW, row)) &&
    [...variablesOf(row)].every((one) => isRowVariable(one) && !boundInside.has(one));
  return rows.length > 0 && rows.every(isTheOnly) ? rows : undefined;
}
