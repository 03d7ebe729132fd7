// The syntax errors that lie between items: a missing `;;`, and the order that Alef prescribes.
import { quote } from '../text/wording';
import type { Dialect } from '../trusted/syntax/dialect';
import { tokensOfItem, type ParsedItem } from '../trusted/syntax/parse';
import type { Item } from '../trusted/syntax/tree';
import { error, type Diagnostic } from '../trusted/text/diagnostic';
import type { Span } from '../trusted/text/span';

const isBlank = ({ syntax, problem }: ParsedItem): boolean => syntax.kind === 'nothing' && !problem;

/** Such an item needs no `;;`. */
export const endsByItself = ({ kind }: Item): boolean =>
  kind === 'operations' || kind === 'effect' || kind === 'import';

/** Whether one item in place of another, with the same names, makes no problem appear. */
export const sameLayout = (old: ParsedItem, item: ParsedItem): boolean =>
  old.terminated === item.terminated &&
  old.syntax.kind === item.syntax.kind &&
  !old.problem === !item.problem;

/** The problems by item, with spans that count from that item's start. */
export function layoutProblems(items: readonly ParsedItem[], dialect: Dialect): Map<number, Diagnostic> {
  const problems = new Map<number, Diagnostic>();
  const report = (index: number, at: 'first' | 'last', message: string): void => {
    const { text, problem } = items[index] as ParsedItem;
    if (problem || problems.has(index)) return;
    const { start, end } = tokensOfItem(text, dialect).tokens.at(at === 'first' ? 0 : -1) as Span;
    problems.set(index, error('syntax', { start, end }, message));
  };
  let previous: number | undefined;
  let main: number | undefined;
  let mayHideMain = false;
  let isPastImports = false;
  items.forEach((item, index) => {
    if (isBlank(item)) return;
    const { syntax } = item;
    const before = previous === undefined ? undefined : items[previous];
    if (previous !== undefined && before && !before.terminated && !endsByItself(before.syntax)) {
      const next =
        'name' in syntax ? `the declaration of ${quote(syntax.name.written)}` : 'the next declaration';
      report(previous, 'last', `Expected \`;;\` after this, before ${next}.`);
    }
    if (syntax.kind === 'import' && isPastImports)
      report(index, 'first', 'Imports come first, above every declaration.');
    isPastImports ||= syntax.kind !== 'import' && !item.problem;
    if (dialect.fixedLayout) {
      if (main !== undefined && main === previous)
        report(index, 'first', 'In Alef `main` is the last declaration, so nothing may follow it.');
      if (syntax.kind === 'operations' && before)
        report(index, 'first', 'In Alef there is one `signature`, and it comes first.');
      if (syntax.kind === 'value' && syntax.name.text === 'main') main = index;
      mayHideMain ||= item.problem !== undefined;
    }
    previous = index;
  });
  if (dialect.fixedLayout && previous !== undefined && main === undefined && !mayHideMain) {
    report(
      previous,
      'last',
      'Expected `main` after this: an Alef program ends with it.\nFor example: `main : unit<e>`, then `main = val ()`.',
    );
  }
  return problems;
}
