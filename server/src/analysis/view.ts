// What editor features read: an item's tree and the facts about it, also while it is half typed.
import type { Entry } from '../check/environment';
import type { Facts, Occurrence } from '../check/facts';
import type { Program } from '../project/program';
import type { Unit } from '../project/unit';
import { repair } from '../syntax/repair';
import { pathTo } from '../syntax/walk';
import type { Item, Term } from '../trusted/syntax/tree';
import { touches } from '../trusted/text/span';

export interface ItemView {
  readonly program: Program;
  readonly index: number;
  /** Add this to any span of the item for an offset into the file. */
  readonly start: number;
  readonly text: string;
  /** With a syntax error, a repaired tree if there is one. Its inserted names and holes have no width. */
  readonly syntax: Item;
  readonly facts: Facts;
  readonly unit: Unit;
}

/** A repaired tree is checked again in each version of the program, since it records no questions. */
const repaired = new WeakMap<Program, Map<number, Pick<ItemView, 'syntax' | 'facts'>>>();

export function viewOf(program: Program, index: number): ItemView | undefined {
  const unit = program.units[index];
  if (!unit) return undefined;
  const { item, checked } = unit;
  const view = {
    program,
    index,
    start: program.startOf(index),
    text: item.text,
    syntax: item.syntax,
    facts: checked.facts,
    unit,
  };
  if (!item.problem) return view;
  const known = repaired.get(program) ?? new Map<number, Pick<ItemView, 'syntax' | 'facts'>>();
  repaired.set(program, known);
  if (!known.has(index)) {
    const syntax = repair(item, program.dialect);
    const checked = syntax && program.checkInPlace(index, syntax, item.text);
    known.set(index, checked ? { syntax: checked.syntax, facts: checked.facts } : view);
  }
  return { ...view, ...known.get(index) };
}

export const viewAt = (program: Program, offset: number): ItemView | undefined =>
  viewOf(program, program.indexAt(offset));

/** The name at an offset into the file. One that starts there wins over one that ends there. */
export function occurrenceAt({ facts, start }: ItemView, offset: number): Occurrence | undefined {
  const touched = facts.occurrences.filter(
    ({ name }) => name.end > name.start && touches(name, offset - start),
  );
  return touched.find(({ name }) => name.end > offset - start) ?? touched[0];
}

/** The terms around a range of the file, outermost first. */
export function termsAt({ syntax, start }: ItemView, from: number, to = from): Term[] {
  return syntax.kind === 'value' && syntax.body ? pathTo(syntax.body, from - start, to - start) : [];
}

/** What a global name in an item stands for, be it declared there or elsewhere. */
export function entryOf({ unit }: ItemView, { name, referent }: Occurrence): Entry | undefined {
  if (referent.kind !== 'global') return undefined;
  return (
    referent.entry ??
    unit.entries.find(
      (own) => referent.isOwn && own.namespace === referent.namespace && own.name === name.text,
    )
  );
}
