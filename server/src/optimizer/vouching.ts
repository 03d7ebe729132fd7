// Takes declarations through the kernel, each after those that it relies on, and remembers the verdicts.
import { annotationsFrom } from '../check/elaborate';
import type { Annotations } from '../trusted/core/annotations';
import {
  accept,
  acceptWithHoles,
  saysTheSame,
  type Above,
  type Accepted,
  type Vouched,
} from '../trusted/kernel/kernel';
import { Refused } from '../trusted/kernel/refusal';
import { isStackOverflow, messageOf } from '../language-api/faults';
import { finish, type Work } from '../trusted/work';
import type { ParsedItem } from '../syntax/parse';
import { TypeTooLarge, type Scheme } from '../trusted/types/type';
import type { NameIndex } from '../project/names';
import type { Program } from '../project/program';
import type { Unit } from '../project/unit';

/** The kernel's verdict on one unit, and each answer about the others that it rests on. */
interface Verdict {
  readonly vouched: Vouched | undefined;
  /** Why it refuses a declaration that the checker accepts, if it has accepted all that this one uses. */
  readonly objection: string | undefined;
  readonly questions: readonly (readonly ['value' | 'operation', string, unknown])[];
}

/** By item, and nothing where the kernel has not been asked. */
type Verdicts = (Verdict | undefined)[];

const verdicts = new WeakMap<Unit, Verdict>();
const ledgers = new WeakMap<Program, Ledger>();
const newest = new WeakMap<NameIndex, Ledger>();

/** The kernel has said no, or has run into a limit before it could say yes. */
export const isUnconfirmed = (thrown: unknown): boolean =>
  thrown instanceof Refused || thrown instanceof TypeTooLarge || isStackOverflow(thrown);

/** What the kernel last had against a unit. It asks the kernel nothing. */
export const objectionTo = (unit: Unit): string | undefined => verdicts.get(unit)?.objection;

export class Ledger {
  private latest: { index: number; accepted: Accepted } | undefined;
  private known: Verdicts = [];
  /** The verdicts of a version that differs in one item. They hold here if that item's comes out the same. */
  private neighbour: { index: number; known: Verdicts } | undefined;

  private constructor(private readonly program: Program) {}

  static of(program: Program): Ledger {
    let ledger = ledgers.get(program);
    if (!ledger) ledgers.set(program, (ledger = new Ledger(program).inherit(newest.get(program.names))));
    newest.set(program.names, ledger);
    return ledger;
  }

  /** Takes the verdicts above the first item that differs in another version with the same names. */
  private inherit(other: Ledger | undefined): this {
    if (!other) return this;
    const [{ units }, old] = [this.program, other.program.units];
    const changed: number[] = [];
    for (let index = 0; index < units.length; index++) if (units[index] !== old[index]) changed.push(index);
    if (changed.some((index) => units[index]?.item.syntax.kind === 'operations')) return this;
    this.known = other.known.slice(0, changed[0]);
    if (changed.length === 1) this.neighbour = { index: changed[0] as number, known: other.known };
    return this;
  }

  /** Gets the verdict on a declaration, after those on all that it relies on. */
  *judge(index: number): Work<Verdict> {
    if (!this.known[index]) yield* this.judgeAbove(index);
    if (!this.known[index]) {
      this.record(index);
      yield;
    }
    return this.known[index] as Verdict;
  }

  /** The kernel is known to accept every declaration. It is much quicker than finding the users of one. */
  get acceptsAll(): boolean {
    const { units } = this.program;
    for (let index = 0; index < units.length; index++)
      if (!this.known[index]?.vouched && units[index]?.item.syntax.kind === 'value') return false;
    return true;
  }

  /** Throws the kernel's reason unless it accepts the declaration, which may have holes. */
  *demand(index: number): Work<void> {
    if (!(yield* this.judge(index)).vouched) acceptWithHoles(...this.claimsOf(index), this.above(index));
  }

  /** Throws `Refused` unless the kernel accepts the declaration, and all that it relies on. */
  accepted(index: number): Accepted {
    if (this.latest?.index !== index) {
      finish(this.judgeAbove(index));
      this.latest = { index, accepted: accept(...this.claimsOf(index), this.above(index)) };
    }
    return this.latest.accepted;
  }

  above(index: number): Above {
    const { program } = this;
    // Every declaration sees an operation at one type: the last that the file gives it.
    const end = program.surroundings(program.units.length);
    return {
      dialect: program.dialect,
      value: (name) => this.known[program.names.find('value', name, index) ?? -1]?.vouched,
      operation(name) {
        const entry = end.lookup('operation', name);
        return typeof entry === 'object' ? entry : undefined;
      },
    };
  }

  private *judgeAbove(index: number): Work<void> {
    const { units, names } = this.program;
    const needed = new Set([index]);
    for (const user of needed) {
      for (const used of units[user]?.dependencies(names, user) ?? [])
        if (!this.known[used]) needed.add(used);
    }
    needed.delete(index);
    for (const used of [...needed].sort((a, b) => a - b)) {
      if (this.known[used]) continue;
      this.record(used);
      yield;
    }
  }

  private record(index: number): void {
    const old = this.neighbour?.index === index ? this.neighbour.known : undefined;
    const verdict = this.verdictOn(index, old?.[index]?.vouched);
    if (old?.[index] && old[index].vouched === verdict.vouched)
      for (let below = index + 1; below < old.length; below++) this.known[below] ??= old[below];
    this.known[index] = verdict;
  }

  private verdictOn(index: number, before: Vouched | undefined): Verdict {
    const [unit, above] = [this.program.units[index] as Unit, this.above(index)];
    const earlier = verdicts.get(unit);
    if (earlier?.questions.every(([kind, name, answer]) => above[kind](name) === answer)) return earlier;
    const questions = new Map<string, Verdict['questions'][number]>();
    let usesRefused = false;
    const noted = <Answer>(kind: 'value' | 'operation', name: string, answer: Answer): Answer => {
      questions.set(`${kind} ${name}`, [kind, name, answer]);
      usesRefused ||= kind === 'value' && !answer;
      return answer;
    };
    let vouched: Vouched | undefined;
    let objection: string | undefined;
    try {
      if (!unit.hasError && unit.item.syntax.kind === 'value') {
        const accepted = acceptWithHoles(...this.claimsOf(index), {
          dialect: above.dialect,
          value: (name) => noted('value', name, above.value(name)),
          operation: (name) => noted('operation', name, above.operation(name)),
        });
        // An equal verdict keeps its identity, so that those below it need not be submitted again.
        const previous = earlier?.vouched ?? before;
        vouched = previous && saysTheSame(accepted, previous) ? previous : accepted.vouched;
      }
    } catch (thrown) {
      const isLimit = isUnconfirmed(thrown) && !(thrown instanceof Refused);
      if (!isLimit && !usesRefused) objection = messageOf(thrown);
    }
    const verdict = { vouched, objection, questions: [...questions.values()] };
    verdicts.set(unit, verdict);
    return verdict;
  }

  private claimsOf(index: number): [ParsedItem, Scheme, Annotations] {
    const { item, checked } = this.program.units[index] as Unit;
    const [entry] = checked.entries;
    if (entry?.namespace !== 'value') throw new Refused('the item is not the declaration of a value');
    return [item, entry.scheme, annotationsFrom(checked.facts)];
  }
}
