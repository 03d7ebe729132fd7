// Takes declarations through the kernel, each after those that it uses, and remembers the verdicts.
import type { Untyped } from '../core/erase';
import { isStackOverflow, messageOf } from '../faults';
import { erasureOf, homeOf, isCoherent, type ClaimedModule, type Claims } from '../modules/claimed-module';
import type { DefinitionId } from '../names/definition';
import type { Group } from '../names/dependencies';
import type { ModuleScope } from '../names/scope';
import { demand, Refused } from '../refusal';
import type { ParsedItem } from '../syntax/parse';
import { TypeTooLarge } from '../types/type';
import { finish, type Work } from '../work';
import { TooManyCases } from './coverage';
import {
  acceptGroup,
  complete,
  saysTheSame,
  type Accepted,
  type GlobalContext,
  type Submission,
  type TypedGlobal,
} from './kernel';
import { Questions } from './questions';

export interface Verdict {
  /** `undefined` if the kernel does not accept the item as the declaration of a value. */
  readonly global: TypedGlobal | undefined;
  /** Why it refuses a declaration that the checker accepts, if it has accepted all that this one uses. */
  readonly objection: string | undefined;
  readonly questions: Questions;
  /** The claims of its whole group, which stand or fall together. */
  readonly group: readonly Claims[];
}

/** By item, and nothing where the kernel has not been asked. */
type Known = (Verdict | undefined)[];

const lastVerdicts = new WeakMap<Claims, Verdict>();
const byModule = new WeakMap<ClaimedModule, Verdicts>();
const newest = new WeakMap<ModuleScope, Verdicts>();

/** The kernel has said no, or has run into a limit before it could say yes. */
export const isUnconfirmed = (thrown: unknown): boolean =>
  thrown instanceof Refused ||
  thrown instanceof TypeTooLarge ||
  thrown instanceof TooManyCases ||
  isStackOverflow(thrown);

/** What the kernel last had against some claims. It asks the kernel nothing. */
export const objectionTo = (claims: Claims): string | undefined => lastVerdicts.get(claims)?.objection;

/** The verdicts on one version of a file. */
export class Verdicts {
  private latest: { index: number; accepted: Accepted } | undefined;
  private known: Known = [];
  private readonly erasures = new Map<DefinitionId, Untyped | undefined>();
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
        for (const used of parsed.graph.groupOf(next).flatMap((member) => parsed.graph.importedBy(member))) {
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
    this.submit(index);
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
      this.latest = { index, accepted: complete(this.submit(index)) };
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
      definition: (id) => {
        const home = homeOf(module, id);
        if (!home || (home.module === module && home.index === index)) return undefined;
        const term = this.erasures.get(id) ?? erasureOf(home.module, home.index);
        this.erasures.set(id, term);
        return term && { term, isRecursive: home.module.parsed.graph.isRecursive(home.index) };
      },
      operation(id) {
        const home = homeOf(module, id);
        return home?.module.claims[home.index]?.operation(id);
      },
    };
  }

  private record(index: number): void {
    const group = this.module.parsed.graph.groupOf(index);
    const old = this.neighbour?.index === index && group.length === 1 ? this.neighbour.known : undefined;
    const verdicts = this.verdictsOn(group, old?.[index]?.global);
    if (old?.[index] && old[index].global === verdicts[0]?.global)
      old.forEach((same, other) => (this.known[other] ??= same));
    group.forEach((member, place) => (this.known[member] = verdicts[place]));
  }

  private verdictsOn(members: Group, before: TypedGlobal | undefined): Verdict[] {
    const group = members.map((index) => this.module.claims[index] as Claims);
    const items = members.map((index) => this.module.parsed.items[index] as ParsedItem);
    const earlier = group.map((claims) => lastVerdicts.get(claims));
    const holds = (verdict: Verdict | undefined, place: number): verdict is Verdict =>
      verdict !== undefined &&
      verdict.group === earlier[0]?.group &&
      verdict.group.length === group.length &&
      verdict.questions.holdIn(items[place] as ParsedItem, this.contextOf(members[place] as number));
    if (earlier.every(holds)) return earlier;
    const questions = items.map((item) => new Questions(item));
    let accepted: Accepted[] = [];
    let objection: string | undefined;
    try {
      if (group.every(({ value, hasError }) => value && !hasError))
        accepted = acceptGroup(members.map((index, place) => this.submissionOf(index, questions[place])));
    } catch (thrown) {
      const isLimit = isUnconfirmed(thrown) && !(thrown instanceof Refused);
      if (!isLimit && !questions.some(({ usesRefused }) => usesRefused)) objection = messageOf(thrown);
    }
    return group.map((claims, place) => {
      // An equal verdict keeps its identity, so that its users need not be submitted again.
      const [now, previous] = [accepted[place], earlier[place]?.global ?? before];
      const global = now && previous && saysTheSame(now, previous) ? previous : now?.global;
      const verdict = { global, objection, questions: questions[place] as Questions, group };
      lastVerdicts.set(claims, verdict);
      return verdict;
    });
  }

  private submit(index: number): Accepted {
    const group = this.module.parsed.graph.groupOf(index);
    return acceptGroup(group.map((member) => this.submissionOf(member)))[group.indexOf(index)] as Accepted;
  }

  private submissionOf(index: number, questions?: Questions): Submission {
    const [item, claimed, context] = [
      this.module.parsed.items[index],
      this.module.claims[index]?.value,
      this.contextOf(index),
    ];
    demand(item && claimed, 'the item is not the declaration of a value');
    return { item, ...claimed, context: questions?.recording(context) ?? context };
  }
}
