// Inside a row, and after `@`.
import { probe, type Cursor } from '../../analysis/cursor';
import { LABEL_MEANINGS, resultsInWords } from '../../analysis/describe';
import type { Completion } from '../../language-api/results';
import { canonicalName } from '../../trusted/syntax/token';
import { NAMED_GRADES, range, showGrade } from '../../trusted/types/grade';
import { BUILT_IN_LABELS, isBuiltInName, nameOfLabel } from '../../trusted/types/label';
import { resolve } from '../../trusted/types/row';
import { globals } from './names';
import { RANK } from './rank';

/** The labels that the row lacks. Those that the item performs come first. */
export function rowLabels(cursor: Cursor): Completion[] {
  const { before, after, program } = cursor;
  const end = after.findIndex(({ kind }) => !['$name', '$Name', 'fail', 'choose', ','].includes(kind));
  const neighbours = [
    ...before.slice(before.findLastIndex(({ kind }) => kind === '<' || kind === '[')),
    ...after.slice(0, Math.max(0, end)),
  ];
  const listed = new Set(neighbours.map(({ text }) => canonicalName(text)));
  const facts = [...(probe(cursor, '$Name')?.facts.terms.values() ?? [])];
  const performed = new Set(facts.flatMap(({ effect }) => resolve(effect.row).labels).map(nameOfLabel));
  const rankOf = (label: string): number | undefined =>
    listed.has(label) ? undefined : performed.has(label) ? RANK.fitting : RANK.other;
  const builtIn = (program.dialect.builtInLabels ? BUILT_IN_LABELS : [])
    .filter((label) => !listed.has(label))
    .map((label): Completion => ({
      label,
      kind: 'label',
      detail: LABEL_MEANINGS[label],
      rank: rankOf(label),
    }));
  return [...globals(cursor, 'effect', ({ name }) => rankOf(name)), ...builtIn];
}

/** The variables of the item's other rows, or else a first one. */
export function rowVariables({ before, after }: Cursor): Completion[] {
  const named = [before, after].flatMap((tokens) =>
    tokens.filter(
      ({ kind, text }, index) =>
        kind === '$name' &&
        !isBuiltInName(text) &&
        /^[<|[] [>⟩\]]$/.test(`${tokens[index - 1]?.kind} ${tokens[index + 1]?.kind}`),
    ),
  );
  const labels = named.length > 0 ? new Set(named.map(({ text }) => text)) : ['e'];
  return [...labels].map((label) => ({
    label,
    kind: 'typeParameter',
    detail: 'any further effects',
    rank: RANK.callFitting,
  }));
}

export const grades = (): Completion[] =>
  [...NAMED_GRADES.values(), range(1, Infinity), range(0, Infinity)].map((grade, rank) => ({
    label: showGrade(grade),
    kind: 'label',
    detail: resultsInWords(grade),
    rank,
  }));
