// Takes declarations through the kernel, each after those that it uses, and remembers the verdicts.
import type { Annotations } from '../core/annotations';
import { isStackOverflow, messageOf } from '../faults';
import { homeOf, isCoherent, type ClaimedModule, type Claims } from '../modules/claimed-module';
import type { ModuleScope } from '../names/scope';
import { demand, Refused } from '../refusal';
import type { ParsedItem } from '../syntax/parse';
import { TypeTooLarge, type Scheme } from '../types/type';
import { finish, type Work } from '../work';
import {
  accept,
  acceptWithHoles,
  saysTheSame,
  type Accepted,
  type GlobalContext,
  type TypedGlobal,
} from './kernel';
import { Questions } from './questions';

export interface Verdict {
  /** `undefined` if the kernel does not accept the item as the declaration of a value. */
  readonly global: TypedGlobal | undefined;
  /** Why it refuses a declaration that the checker accepts, if it has accepted all that this one uses. */
  readonly objection: string | undefined;
  readonly questions: Questions;
}

/** By item, and nothing where the kernel has not been asked. */
type Known = (Verdict | undefined)[];

const lastVerdicts = new WeakMap<Claims, Verdict>();
const byModule = new WeakMap<ClaimedModule, Verdicts>();
const newest = new WeakMap<ModuleScope, Verdicts>();

/** The kernel has said no, or has run into a limit before it could say yes. */
export const isUnconfirmed = (thrown: unknown): boolean =>
  thrown instanceof Refused || thrown instanceof TypeTooLarge || isStackOverflow(thrown);

/** What the kernel last had against some claims. It asks the kernel nothing. */
export const objectionTo = (claims: Claims): string | undefined => lastVerdicts.get(claims)?.objection;

/** The verdicts on one version of a file. */
export class Verdicts {
  private latest: { index: number; accepted: Accepted } | undefined;
  private known: Known = [];
  /** The verdicts of a version that differs in one item. They hold here if that item's comes out the same. */
  private neighbour: { index: number; known: Known } | undefined;

  private constructor(private readonly module: ClaimedModule) {}

  static of(module: ClaimedModule): Verdicts {
    const { names } = module.parsed;
    let verdicts = byModule.get(module);
    if (!verdicts) byModule.set(module, (verdicts = new Verdicts(module).inherit(newest.get(names))));
    newest.set(names, verdicts);
    return verdicts;
  }

  /** From another version with the same names and imports, takes the verdicts that come before any difference. */
  private inherit(other: Verdicts | undefined): this {
    const { parsed, claims, imported } = this.module;
    if (other?.module.imported !== imported) return this;
    const [{ items, graph }, old] = [parsed, other.module];
    const changed: number[] = [];
    for (let index = 0; index < items.length; index++)
      if (claims[index] !== old.claims[index] || items[index] !== old.parsed.items[index])
        changed.push(index);
    if (changed.some((index) => items[index]?.syntax.kind !== 'value')) return this;
    const first = changed.reduce((least, index) => Math.min(least, graph.rankOf(index)), Infinity);
    this.known = other.known.map((verdict, index) => (graph.rankOf(index) < first ? verdict : undefined));
    const [index] = changed;
    if (index !== undefined && changed.length === 1 && graph.order === old.parsed.graph.order)
      this.neighbour = { index, known: other.known };
    return this;
  }

  /** Gets the verdict on a declaration, after those on all that it uses. */
  *judge(index: number): Work<Verdict> {
    if (!this.known[index]) {
      const { parsed, imported } = this.module;
      for (const next of parsed.graph.withUsed(index, (used) => this.known[used] !== undefined)) {
        for (const used of parsed.graph.importedBy(next)) {
          const home = imported.get(used.module);
          if (home) yield* Verdicts.of(home).judge(used.index);
        }
        if (this.known[next]) continue;
        this.record(next);
        yield;
      }
    }
    return this.known[index] as Verdict;
  }

  /** Throws the kernel's reason unless it accepts the declaration, which may have holes. */
  *demand(index: number): Work<void> {
    if ((yield* this.judge(index)).global) return;
    acceptWithHoles(...this.submissionOf(index), this.contextOf(index));
    throw new Refused('the declaration has an error');
  }

  /**
   * Whether it accepts a declaration and all its users in the file. A law's condition rests on the types of the
   * parameters, so it holds only if every caller keeps to them, those with a hole too.
   */
  *acceptsWithUsers(index: number): Work<boolean> {
    const { items, graph } = this.module.parsed;
    // This is much quicker than finding the users.
    if (items.every(({ syntax }, at) => this.known[at]?.global || syntax.kind !== 'value')) return true;
    for (const user of graph.withUsers([index])) if (!(yield* this.judge(user)).global) return false;
    return true;
  }

  /** Throws `Refused` unless the kernel accepts the declaration and all that it uses, and finds no hole in them. */
  accepted(index: number): Accepted {
    if (this.latest?.index !== index) {
      finish(this.judge(index));
      this.latest = { index, accepted: accept(...this.submissionOf(index), this.contextOf(index)) };
    }
    return this.latest.accepted;
  }

  contextOf(index: number): GlobalContext {
    const { module } = this;
    const { names, items, dialect, graph } = module.parsed;
    const syntax = items[index]?.syntax;
    return {
      dialect,
      self: syntax?.kind === 'value' ? names.identify('value', syntax.name.text, index) : undefined,
      resolve: (namespace, name) => names.resolve(namespace, name, index)?.id,
      value: (id) => {
        const home = homeOf(module, id);
        if (home?.module !== module)
          return home && isCoherent(module) ? Verdicts.of(home.module).known[home.index]?.global : undefined;
        // The users of a declaration are found in the graph, so no use may be missing there.
        return graph.usedBy(index).includes(home.index) ? this.known[home.index]?.global : undefined;
      },
      operation(id) {
        const home = homeOf(module, id);
        return home?.module.claims[home.index]?.operation(id);
      },
    };
  }

  private record(index: number): void {
    const old = this.neighbour?.index === index ? this.neighbour.known : undefined;
    const verdict = this.verdictOn(index, old?.[index]?.global);
    if (old?.[index] && old[index].global === verdict.global)
      old.forEach((same, other) => (this.known[other] ??= same));
    this.known[index] = verdict;
  }

  private verdictOn(index: number, before: TypedGlobal | undefined): Verdict {
    const [claims, item] = [
      this.module.claims[index] as Claims,
      this.module.parsed.items[index] as ParsedItem,
    ];
    const earlier = lastVerdicts.get(claims);
    if (earlier?.questions.holdIn(item, this.contextOf(index))) return earlier;
    const questions = new Questions(item);
    const context = questions.recording(this.contextOf(index));
    let global: TypedGlobal | undefined;
    let objection: string | undefined;
    try {
      if (claims.value && !claims.hasError) {
        const accepted = acceptWithHoles(...this.submissionOf(index), context);
        // An equal verdict keeps its identity, so that its users need not be submitted again.
        const previous = earlier?.global ?? before;
        global = previous && saysTheSame(accepted, previous) ? previous : accepted.global;
      }
    } catch (thrown) {
      const isLimit = isUnconfirmed(thrown) && !(thrown instanceof Refused);
      if (!isLimit && !questions.usesRefused) objection = messageOf(thrown);
    }
    const verdict = { global, objection, questions };
    lastVerdicts.set(claims, verdict);
    return verdict;
  }

  private submissionOf(index: number): [ParsedItem, Scheme, Annotations] {
    const [item, claimed] = [this.module.parsed.items[index], this.module.claims[index]?.value];
    demand(item && claimed, 'the item is not the declaration of a value');
    return [item, claimed.scheme, claimed.annotations];
  }
}
