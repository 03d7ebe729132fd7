// The units of one version of a file, and as much of their checking as is done.
import { layoutProblems, sameLayout } from '../syntax/between-items';
import type { ParsedModule } from '../trusted/modules/parsed-module';
import type { ModuleId } from '../trusted/names/definition';
import type { Group } from '../trusted/names/dependencies';
import type { ParsedItem } from '../trusted/syntax/parse';
import type { Diagnostic } from '../trusted/text/diagnostic';
import { ResolvedEnvironment, type CheckedModule } from './environment';
import type { ItemEnvironment } from './questions';
import { Unit } from './unit';

export class CheckTable {
  readonly layoutProblems: ReadonlyMap<number, Diagnostic>;
  /** Those of the groups from `settled` on come from an earlier version, and may be stale. */
  readonly units: (Unit | undefined)[];
  /** The units that have a diagnostic or a proposal, so that reporting need not visit the others. */
  readonly noteworthy: Set<number>;
  private readonly checked = (module: ModuleId): CheckedModule =>
    this.imported.get(module) ?? { names: this.parsed.names, units: this.units };
  /** The same object for as long as every name and entry stays. An importer then has nothing to ask again. */
  interface: object = {};
  private readonly groups: readonly Group[];
  /** How many of the groups are up to date. */
  private settled = 0;
  /** From this group on no text has changed, so nothing is to do unless an entry has. */
  private unchangedFrom: number;

  /** `parsed` derives from the file of `old`. */
  constructor(
    readonly parsed: ParsedModule,
    private readonly imported: ReadonlyMap<ModuleId, CheckedModule>,
    /** The `interface` of each file that it imports. */
    private readonly interfaces: readonly object[],
    old: CheckTable | undefined,
  ) {
    const { items, changed, graph, dialect } = parsed;
    this.groups = graph.order.groups;
    this.unchangedFrom = this.groups.length;
    if (old && changed) {
      this.units = old.units.slice();
      this.noteworthy = new Set(old.noteworthy);
      const seesTheSame =
        old.interfaces.length === interfaces.length &&
        interfaces.every((one, at) => one === old.interfaces[at]);
      this.interface = old.interface;
      if (old.groups === this.groups && seesTheSame) {
        const ranks = changed.map((index) => graph.rankOf(index));
        this.settled = ranks.reduce((least, rank) => Math.min(least, rank), old.settled);
        if (old.isSettled) this.unchangedFrom = ranks.reduce((most, rank) => Math.max(most, rank + 1), 0);
      }
    } else {
      const kept = new Map(old?.units.map((unit) => [unit?.item, unit]));
      this.units = items.map((item, index) => kept.get(item) ?? old?.units[index]);
      this.noteworthy = new Set();
    }
    const keepsLayout =
      old?.layoutProblems.size === 0 &&
      changed?.every((index) =>
        sameLayout(old.parsed.items[index] as ParsedItem, items[index] as ParsedItem),
      );
    this.layoutProblems = keepsLayout ? old.layoutProblems : layoutProblems(items, dialect);
  }

  get isSettled(): boolean {
    return this.settled === this.groups.length;
  }

  /** From 0 to 1. */
  get progress(): number {
    return this.settled / this.groups.length;
  }

  /** Brings the next group up to date, and says whether any of it had to be checked. */
  settleNext(): boolean {
    if (this.settled >= this.unchangedFrom) {
      this.settled = this.groups.length;
      return false;
    }
    const group = this.groups[this.settled++] as Group;
    const members = group.map((index) => ({
      item: this.parsed.items[index] as ParsedItem,
      environment: new ResolvedEnvironment(this.parsed, index, true, this.checked),
      previous: this.units[index],
    }));
    const holds = members.every(
      ({ item, environment, previous }, place) =>
        previous?.item === item &&
        previous.group.length === group.length &&
        members[0]?.previous?.group[place] === previous &&
        previous.holdsIn(environment),
    );
    const units = holds ? (members[0]?.previous as Unit).group : Unit.check(members, this.parsed.dialect);
    group.forEach((index, place) => {
      const unit = units[place] as Unit;
      if (!unit.declaresSameAs(this.units[index]))
        [this.unchangedFrom, this.interface] = [this.groups.length, {}];
      if (unit.diagnostics.length > 0 || unit.proposals.length > 0) this.noteworthy.add(index);
      else this.noteworthy.delete(index);
      this.units[index] = unit;
    });
    return !holds;
  }

  /** What an item sees once all are checked. */
  environmentOf(index: number): ItemEnvironment {
    return new ResolvedEnvironment(this.parsed, index, false, this.checked);
  }
}
