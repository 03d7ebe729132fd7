// Rows and grades in plain words.
import { listOf, quote } from '../text/wording';
import type { Condition, Footprint } from '../trusted/kernel/conditions';
import { ERR } from '../trusted/types/grade';
import { isBuiltIn, isEffect, nameOfLabel, type BuiltInLabel } from '../trusted/types/label';

const MAY: Readonly<Record<BuiltInLabel, string>> = {
  fail: 'fail',
  choose: 'have several results',
  div: 'never end',
  alloc: 'make a new reference',
  read: 'read a reference',
  write: 'write to a reference',
};

/** "may perform `Print` and fail". */
export function mayDo({ labels, open }: Pick<Footprint, 'labels' | 'open'>): string {
  const operations = labels.filter(isEffect).map((label) => quote(nameOfLabel(label)));
  const deeds = [
    ...(operations.length > 0 ? [`perform ${listOf(operations)}`] : []),
    ...labels.filter(isBuiltIn).map((label) => MAY[label]),
    ...(open ? ['do whatever the row variable in its type stands for'] : []),
  ];
  return `may ${listOf(deeds, 'or')}`;
}

/** What a computation may do that a condition forbids. If only a mixture is forbidden, all that it may do. */
export function obstacleTo(condition: Condition, footprint: Footprint): string {
  const labels = footprint.labels.filter((label) => !condition({ labels: [label], open: false, grade: ERR }));
  return mayDo(labels.length > 0 || footprint.open ? { labels, open: footprint.open } : footprint);
}

/** "has no effects", or what little it has. */
export function harmlessness({ labels }: Footprint): string {
  const deeds = labels.filter(isBuiltIn).map((label) => MAY[label]);
  return deeds.length === 0 ? 'has no effects' : `has no effect but that it may ${listOf(deeds, 'or')}`;
}
