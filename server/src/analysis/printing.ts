import { nameIn } from '../project/name-advice';
import type { Program } from '../project/program';
import type { Label } from '../trusted/types/label';
import { quoteLabel, TypePrinter, type PrinterOptions } from '../types/show';
import type { NameOf } from '../types/show-pattern';

export const namingIn =
  ({ names }: Program): NameOf =>
  (id) =>
    nameIn(names, id);

/** It calls the types and effects of other files what this program does. */
export const printerIn = (program: Program, options?: PrinterOptions): TypePrinter =>
  new TypePrinter({ ...options, nameOf: namingIn(program) });

/** A label, inside a message about a program. */
export const labelIn = (program: Program, label: Label): string => quoteLabel(label, printerIn(program));
