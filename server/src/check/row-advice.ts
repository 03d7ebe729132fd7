// Why a row cannot hold an effect with parameters.
import { quote } from '../text/wording';
import { justVariable, rowOf, type RowMismatch } from '../trusted/types/row';
import { isRowVariable } from '../trusted/types/substitute';
import { typesAmong } from '../trusted/types/type';
import type { TypePrinter } from '../types/show';
import { adviceOnTypes } from './advice';
import { UNTOLD } from './bottom';
import type { Context } from './context';

const ONE_INSTANCE =
  'Operations reach handlers by name, so a row holds an effect at one list of arguments only.';

/** Whether a mismatch is about the arguments of an effect, and not simply about a label or a variable too many. */
export const isAboutArguments = ({ kind }: RowMismatch): boolean => kind !== 'label' && kind !== 'variable';

/** The mismatch as a clause, which starts in lower case and has no full stop. */
export function describeRowMismatch(mismatch: RowMismatch, printer: TypePrinter): string {
  const row = quote(printer.row(mismatch.row));
  switch (mismatch.kind) {
    case 'label':
      return `the row ${row} does not allow ${quote(printer.label(mismatch.label))}`;
    case 'variable':
      return `the row ${row} does not allow the effects that ${quote(printer.name(mismatch.variable))} stands for`;
    case 'arguments':
      return `this has the effect ${quote(printer.label(mismatch.label))}, but the row has ${quote(printer.label(mismatch.other))}`;
    case 'lacked': {
      const place = mismatch.variable
        ? `the row variable ${quote(printer.name(mismatch.variable))}`
        : 'this row';
      return `${place} lacks ${quote(printer.nameOf(mismatch.effect.id))}, so it cannot be ${quote(printer.row(rowOf(mismatch.row.labels)))}`;
    }
    case 'unlacked':
      return `${quote(printer.name(mismatch.variable))} may stand for ${quote(printer.nameOf(mismatch.effect.id))} at other arguments, so it cannot be in a row with it`;
    case 'cyclic':
      return `the arguments of ${quote(printer.label(mismatch.label))} mention the row that would hold it`;
  }
}

export function adviceOnRows({ solver }: Context, mismatch: RowMismatch, printer: TypePrinter): string[] {
  if (mismatch.kind === 'arguments') {
    const given = typesAmong([...mismatch.label.arguments, ...mismatch.other.arguments]);
    return given.includes(UNTOLD) ? adviceOnTypes([UNTOLD]) : [ONE_INSTANCE];
  }
  if (mismatch.kind === 'lacked')
    return [`It stands behind ${quote(printer.nameOf(mismatch.effect.id))} somewhere. ${ONE_INSTANCE}`];
  if (mismatch.kind !== 'unlacked') return [];
  const { effect, variable } = mismatch;
  const label = [effect.id.name, ...effect.parameters.map((one) => (isRowVariable(one) ? '[]' : 'nat'))].join(
    ' ',
  );
  const row = quote(`<${label} | ${printer.row(justVariable(variable)).slice(1)}`);
  return [
    `Write a row such as ${row} in the parameter’s type, in ${solver.ownerOf(variable)?.description ?? 'its annotation'}.`,
  ];
}

/** The lines of an error about it. */
export function explainRows(context: Context, mismatch: RowMismatch): string[] {
  const printer = context.printer();
  const clause = describeRowMismatch(mismatch, printer);
  return [
    `${clause.charAt(0).toUpperCase()}${clause.slice(1)}.`,
    ...adviceOnRows(context, mismatch, printer),
  ];
}
