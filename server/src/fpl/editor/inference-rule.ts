import { printJudgement, printMark } from '../syntax/print';
import type { RuleSyntax } from '../syntax/tree';

/** About what fits in a hover without wrapping. */
const WIDTH = 60;
const GAP = '    ';

const widthOf = (line: string): number => Array.from(line).length;

/** A rule as a paper would set it: its premises over a line with its name, and its conclusion below. */
export function inferenceRule({ mark, name, premises, conclusion }: RuleSyntax): string {
  const rows: string[] = [];
  for (const premise of premises.map((it) => printJudgement(it, 'paper'))) {
    const row = rows.at(-1);
    if (row && widthOf(row + GAP + premise) <= WIDTH) rows[rows.length - 1] = row + GAP + premise;
    else rows.push(premise);
  }
  const whole = printJudgement(conclusion, 'paper');
  const below = widthOf(whole) > WIDTH ? whole.split(/ (?=⇒ )/) : [whole];
  const width = Math.min(
    WIDTH,
    [...rows, ...below].reduce((widest, row) => Math.max(widest, widthOf(row)), 0),
  );
  const centred = (row: string): string => ' '.repeat(Math.max(0, (width - widthOf(row)) >> 1)) + row;
  const line = `${'─'.repeat(width)} ${name.text}${mark ? ` ${printMark(mark)}` : ''}`;
  return [...rows.map(centred), line, ...below.map(centred)].join('\n');
}
