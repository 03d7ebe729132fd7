import { typeOfEntry } from '../../analysis/describe';
import type { Entry } from '../../check/environment';
import { TypePrinter } from '../../types/show';

const DETAIL_WIDTH = 80;

export const printer = (): TypePrinter => new TypePrinter({ width: DETAIL_WIDTH });

const details = new WeakMap<Entry, string>();

export function detailOf(entry: Entry): string {
  if (!details.has(entry)) details.set(entry, typeOfEntry(entry, printer()));
  return details.get(entry) as string;
}
