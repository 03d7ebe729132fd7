// Two types in one message, shown so that the reader sees where they differ.
import { quote } from '../text/wording';
import type { Related } from '../trusted/text/diagnostic';
import { spanOf } from '../trusted/text/span';
import type { EffectRules } from '../trusted/types/effect';
import type { Type } from '../trusted/types/type';
import type { TypePrinter } from '../types/show';
import type { Context } from './context';

/** Room for the whole of the largest type, unless its names are very long. */
const WHOLE_WIDTH = 2_000_000;
/** About how many characters are kept of the start of a long type, and on each side of the difference. */
const KEPT = 40;

/** Both types, quoted. Inferred grades, the meaning of aliases and the far part of a long type show only if needed. */
export function contrast(
  rules: EffectRules,
  printer: TypePrinter,
  first: Type,
  second: Type,
): [string, string] {
  printer.introduce(first, second);
  const both = (styled: TypePrinter): [string, string] => [styled.type(first), styled.type(second)];
  const quoted = ([a, b]: readonly [string, string]): [string, string] => [quote(a), quote(b)];
  for (const style of [{}, { inferredGrades: rules }, { inferredGrades: rules, expandAliases: true }]) {
    const short = both(printer.restyled(style));
    if (short[0] !== short[1]) return quoted(short);
    const [a, b] = both(printer.restyled({ ...style, width: WHOLE_WIDTH }));
    if (a === b) continue;
    let same = 0;
    while (a[same] === b[same]) same++;
    return quoted([around(a, same), around(b, same)]);
  }
  return quoted(both(printer));
}

/** The start of a text and its part near `offset`, in whole words. */
function around(text: string, offset: number): string {
  const wordEnd = (from: number): number =>
    text.includes(' ', from) ? text.indexOf(' ', from) : text.length;
  const [headEnd, end] = [wordEnd(KEPT), wordEnd(offset + KEPT)];
  const start = text.lastIndexOf(' ', offset - KEPT);
  const shown = start > headEnd ? `${text.slice(0, headEnd)} …${text.slice(start, end)}` : text.slice(0, end);
  return end < text.length ? `${shown} …` : shown;
}

/** A note at each variable of the program that a message had to give another name. */
export function notesOnRenaming({ facts }: Context, printer: TypePrinter): Related[] {
  return printer.renamed.flatMap((variable) => {
    const binder = facts.occurrences.find(
      ({ referent, isDefinition }) =>
        isDefinition && 'variable' in referent && referent.variable === variable,
    );
    if (!binder) return [];
    const [own, given] = [quote(variable.name), quote(printer.name(variable))];
    const message = `The message calls this variable ${given}, to tell it from another ${own}.`;
    return [{ span: spanOf(binder.name), message }];
  });
}
