// The two sides of a mismatch, worded so that they never read the same.
import { grouped, quote } from '../../text/wording';
import type { Work } from '../../trusted/work';
import { excerptsAround, firstDifference, type Excerpts, type Sides } from '../engine/contrast';
import type { Heap } from '../engine/heap';
import { Printer } from '../engine/show';
import type { Term } from '../engine/term';

export const TERM_LENGTH = 60;
export const TYPE_LENGTH = 240;
/** Below this size a difference is plain to see. */
const GLANCE_SIZE = 12;

export interface Comparison {
  /** The variables that it names besides those of the terms, outermost first. */
  readonly variables: readonly Term[];
  word(printer: Printer): { readonly sides: Sides<string>; readonly remark?: string };
}

export function* compare(heap: Heap, terms: Sides<Term>): Work<Comparison> {
  const fit = (sides: Sides<Term>, length: number): boolean =>
    sides.every((term) => new Printer(heap).show(term, length).length < length);
  const difference = yield* firstDifference(heap, terms);
  const { path, parts, closedParts, levelsAbove } = difference;
  if (path.length === 0) return plain(terms, TYPE_LENGTH);
  if (!fit(terms, TYPE_LENGTH)) return excerpted(excerptsAround(heap, difference), levelsAbove);
  const isPlainToSee = terms.every((term) => heap.size(term) < GLANCE_SIZE);
  const helps = !isPlainToSee && closedParts && (closedParts === parts || fit(closedParts, TERM_LENGTH));
  return plain(terms, Infinity, helps ? closedParts : undefined);
}

const quoted = (printer: Printer, [left, right]: Sides<Term>, limit: number, margin = ''): Sides<string> => [
  quote(margin + printer.show(left, limit) + margin),
  quote(margin + printer.show(right, limit) + margin),
];

const plain = (terms: Sides<Term>, limit: number, parts?: Sides<Term>): Comparison => ({
  variables: [],
  word(printer) {
    const sides = quoted(printer, terms, limit);
    const shown = parts && quoted(printer, parts, Infinity);
    return {
      sides,
      remark: shown && `They first differ where one has ${shown[0]} and the other ${shown[1]}.`,
    };
  },
});

const excerpted = ({ sides, boundAbove }: Excerpts, levelsAbove: number): Comparison => ({
  variables: boundAbove,
  word: (printer) => ({
    sides: quoted(printer, sides, Infinity, levelsAbove > 0 ? '…' : ''),
    remark: `They are long, so this shows only where they first differ${
      levelsAbove > 0 ? `, ${grouped(levelsAbove)} levels down` : ''
    }.${boundAbove.length > 0 ? '\nIn both, the variables bound above that place are named as in the first.' : ''}`,
  }),
});
