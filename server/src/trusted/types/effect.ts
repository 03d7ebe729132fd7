// How rows and grades bound each other. Inference and the kernel both use these rules.
import { narrow, range, type Grade } from './grade';
import { aborts } from './label';
import { resolve, withoutLabels, type Row } from './row';

/** What a computation may do by itself, and how many results it has. */
export interface Effect {
  readonly row: Row;
  readonly grade: Grade;
}

/** What the rules need to know of the program. */
export interface EffectRules {
  /** Whether a row variable may stand for built-in labels. In Alef it may not. */
  readonly builtInLabels: boolean;
  /** During inference, the most that a row with an unsolved variable can come to hold. */
  widest?(row: Row): Row;
}

export const widestOf = (row: Row, rules: EffectRules): Row => resolve(rules.widest?.(row) ?? row);

/** The widest grade that a computation with this row can have. */
export function allowedBy(row: Row, rules: EffectRules): Grade {
  const { labels, tail } = widestOf(row, rules);
  const mayHaveNone = tail !== undefined || labels.some((label) => label === 'fail' || aborts(label));
  const mayHaveMany = labels.includes('choose') || (tail !== undefined && rules.builtInLabels);
  return range(mayHaveNone ? 0 : 1, mayHaveMany ? Infinity : 1);
}

export const effectiveGrade = ({ row, grade }: Effect, rules: EffectRules): Grade =>
  narrow(grade, allowedBy(row, rules));

/** Whether writing a grade would add neither `fail` nor `choose` to its row. */
export function isWritable({ row, grade }: Effect): boolean {
  const { labels } = resolve(row);
  return (grade.lo > 0 || labels.includes('fail')) && (grade.hi <= 1 || labels.includes('choose'));
}

/** The three adjustments that follow every typing step. */
export function adjust(effect: Effect, rules: EffectRules): Effect {
  const { row, grade } = sharpen(effect, rules);
  return { row, grade: row.labels.some(aborts) ? range(0, grade.hi) : grade };
}

/**
 * The two adjustments that make row and grade say more. The third only tells the reader that a run may be
 * aborted, of which `lo` says nothing. Without it, solving a row variable never widens a grade.
 */
export function sharpen(effect: Effect, rules: EffectRules): Effect {
  const row = resolve(effect.row);
  const grade = effectiveGrade(effect, rules);
  if (row.labels.length === 0) return { row, grade };
  const { labels, tail } = widestOf(row, rules);
  if (tail || labels.some((label) => label !== 'fail' && label !== 'choose')) return { row, grade };
  const needless = labels.filter((label) => (label === 'fail' ? grade.lo > 0 : grade.hi <= 1));
  return { row: withoutLabels(row, needless), grade };
}
