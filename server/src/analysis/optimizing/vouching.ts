// Takes declarations through the kernel, each after those that it relies on, and remembers the verdicts.
import { annotationsFrom } from '../../check/elaborate';
import { accept, type Above, type Accepted, type Vouched } from '../../core/kernel/kernel';
import { Refused } from '../../core/kernel/refusal';
import { isStackOverflow } from '../../service/faults';
import { TypeTooLarge } from '../../types/type';
import type { NameIndex } from '../names';
import type { Program } from '../program';
import type { Unit } from '../unit';

/** The kernel's verdict on one unit, and each answer about the others that it rests on. */
interface Verdict {
  readonly vouched: Vouched | undefined;
  readonly questions: readonly (readonly ['value' | 'operation', string, unknown])[];
}

const verdicts = new WeakMap<Unit, Verdict>();
const ledgers = new WeakMap<Program, Ledger>();
const newest = new WeakMap<NameIndex, Ledger>();

/** The kernel has said no, or has run into a limit before it could say yes. */
export const isUnconfirmed = (thrown: unknown): boolean =>
  thrown instanceof Refused || thrown instanceof TypeTooLarge || isStackOverflow(thrown);

export class Ledger {
  private latest: { index: number; accepted: Accepted } | undefined;

  private constructor(
    private readonly program: Program,
    /** By item: `null` if the kernel refused it, and nothing if it has not been asked. */
    private readonly known: (Vouched | null | undefined)[],
  ) {}

  static of(program: Program): Ledger {
    let ledger = ledgers.get(program);
    if (!ledger) {
      ledger = new Ledger(program, newest.get(program.names)?.stillTrueIn(program) ?? []);
      ledgers.set(program, ledger);
      newest.set(program.names, ledger);
    }
    return ledger;
  }

  /** The verdicts above the first item that differs in another version with the same names. */
  private stillTrueIn({ units }: Program): Ledger['known'] {
    const own = this.program.units;
    const differs = (unit: Unit, index: number): boolean => unit !== own[index];
    if (units.some((unit, index) => differs(unit, index) && unit.item.syntax.kind === 'operations'))
      return [];
    const first = units.findIndex(differs);
    return this.known.slice(0, first < 0 ? undefined : first);
  }

  /** Gets the verdict on one declaration ahead of need. */
  prepare(index: number): void {
    this.vouchForAbove(index);
    this.known[index] ??= this.vouchFor(index) ?? null;
  }

  /** Throws `Refused` unless the kernel accepts the declaration, and all that it relies on. */
  accepted(index: number): Accepted {
    if (this.latest?.index !== index) {
      this.vouchForAbove(index);
      this.latest = { index, accepted: this.submit(index, this.above(index)) };
    }
    return this.latest.accepted;
  }

  above(index: number): Above {
    const { program, known } = this;
    // Every declaration sees an operation at one type: the last that the file gives it.
    const end = program.surroundings(program.units.length);
    return {
      dialect: program.dialect,
      value: (name) => known[program.names.find('value', name, index) ?? -1] ?? undefined,
      operation(name) {
        const entry = end.lookup('operation', name);
        return typeof entry === 'object' ? entry : undefined;
      },
    };
  }

  private vouchForAbove(index: number): void {
    const { units, names } = this.program;
    const needed = new Set([index]);
    for (const user of needed) {
      for (const used of units[user]?.dependencies(names, user) ?? [])
        if (this.known[used] === undefined) needed.add(used);
    }
    needed.delete(index);
    for (const used of [...needed].sort((a, b) => a - b)) this.known[used] = this.vouchFor(used) ?? null;
  }

  private vouchFor(index: number): Vouched | undefined {
    const [unit, above] = [this.program.units[index] as Unit, this.above(index)];
    const earlier = verdicts.get(unit);
    if (earlier?.questions.every(([kind, name, answer]) => above[kind](name) === answer))
      return earlier.vouched;
    const questions = new Map<string, Verdict['questions'][number]>();
    const noted = <Answer>(kind: 'value' | 'operation', name: string, answer: Answer): Answer => {
      questions.set(`${kind} ${name}`, [kind, name, answer]);
      return answer;
    };
    let vouched: Vouched | undefined;
    try {
      ({ vouched } = this.submit(index, {
        dialect: above.dialect,
        value: (name) => noted('value', name, above.value(name)),
        operation: (name) => noted('operation', name, above.operation(name)),
      }));
    } catch (thrown) {
      if (!isUnconfirmed(thrown)) throw thrown;
    }
    // An equal verdict keeps its identity, so that those below it need not be submitted again.
    const previous = earlier?.vouched;
    if (vouched && previous?.scheme === vouched.scheme && !previous.handler && !vouched.handler)
      vouched = previous;
    verdicts.set(unit, { vouched, questions: [...questions.values()] });
    return vouched;
  }

  private submit(index: number, above: Above): Accepted {
    const { item, checked } = this.program.units[index] as Unit;
    const [entry] = checked.entries;
    if (entry?.namespace !== 'value') throw new Refused('the item is not the declaration of a value');
    return accept(item, entry.scheme, annotationsFrom(checked.facts), above);
  }
}
