import { quote } from '../../text/wording';
import { present } from '../faults';
import { grouped, LimitExceeded, MAX_TYPING_DEPTH, MAX_TYPING_WORK } from '../limits';
import type { Axiom, Goal, Language, Mark, Subject } from '../plan';
import { Bindings } from './bindings';
import { Budget } from './budget';
import { TypingFailure } from './failure';
import { equal, freeVariables } from './inspect';
import { Normalizer } from './normalize';
import { abstract } from './substitute';
import type { Application, Free, Term } from './term';
import { Variables } from './variables';

/** What is known of an application, even if its check failed half way. */
export interface Typing {
  readonly term: Application;
  state: 'checking' | 'checked' | 'failed';
  /** Only terms of the sort `tm` have one. */
  type?: Term;
  /** Each argument as its premise saw it, with variables for the names that it binds. */
  readonly opened: { readonly body: Term; readonly variables: readonly Term[] }[];
}

/** The terms that earlier items have checked, with their types. */
export type Definitions = WeakMap<Term, { readonly type: Term | undefined }>;

/** Types terms by the plans of their rules. Every term is typed once, however often the premises ask. */
export class Checker {
  readonly normalizer = new Normalizer();
  private readonly budget = new Budget(
    MAX_TYPING_WORK,
    () =>
      new LimitExceeded(
        `Checking this builds more than ${grouped(MAX_TYPING_WORK)} nodes.\nSplit it into smaller parts.`,
      ),
  );
  private readonly variables = new Variables(this.budget);
  private readonly typings = new Map<number, Typing[]>();
  /** The rules that are being applied, outermost first. */
  private readonly active: Axiom[] = [];

  constructor(
    private readonly language: Language,
    private readonly definitions: Pick<Definitions, 'get'> = new WeakMap(),
  ) {}

  /** The type of a term; a well-formed term of another sort has none. */
  infer(term: Term): Term | undefined {
    if (term.kind === 'bound') throw new Error('a variable has left its binder');
    if (term.kind === 'free') {
      if (!term.type) throw new TypingFailure({ kind: 'consequence' });
      return term.type;
    }
    const known = this.typingOf(term);
    const finished = this.definitions.get(term) ?? (known?.state === 'checked' ? known : undefined);
    if (finished) return finished.type;
    const axiom = present(term.symbol.axiom);
    if (known?.state === 'checking' || this.active.length >= MAX_TYPING_DEPTH) {
      const { name } = known ? axiom : present(this.active[MAX_TYPING_DEPTH >> 1]);
      throw new LimitExceeded(
        `The check does not end: the premises of the rule ${quote(name)} lead back to it.`,
      );
    }
    const typing = known ?? this.newTyping(term);
    typing.state = 'checking';
    this.active.push(axiom);
    try {
      typing.type = this.applyRule(axiom, typing);
      typing.state = 'checked';
      return typing.type;
    } finally {
      this.active.pop();
      if (typing.state === 'checking') typing.state = 'failed';
    }
  }

  check(term: Term, expected: Term): void {
    this.requireType(term, present(this.infer(term)), expected);
  }

  /** The mark at the top of the specification limits the types of all variables. */
  admit(variable: Free): void {
    const { mark } = this.language;
    if (mark && !this.isListed(variable, mark))
      throw new TypingFailure({ kind: 'forbidden-variable', variable, mark });
  }

  typingOf(term: Application): Typing | undefined {
    return this.typings.get(term.hash)?.find((typing) => equal(typing.term, term, this.budget, true));
  }

  private newTyping(term: Application): Typing {
    this.budget.spend();
    const typing: Typing = { term, state: 'checking', opened: [] };
    this.typings.set(term.hash, [...(this.typings.get(term.hash) ?? []), typing]);
    return typing;
  }

  private applyRule(axiom: Axiom, typing: Typing): Term | undefined {
    const bindings = new Bindings(this.budget);
    bindings.match(axiom.pattern, typing.term);
    const outer = this.variables.depth;
    for (const step of axiom.steps) {
      // The part of the step that is running, so that a failure can be traced to an argument.
      let asked: Subject | undefined;
      try {
        const assumed: Free[] = [];
        bindings.assumed = assumed;
        for (const { binder, type: template, needsCheck } of step.context) {
          const type = bindings.build(template);
          if (needsCheck) this.infer(type);
          const variable = this.variables.assume(bindings.nameOf(binder), type);
          this.admit(variable);
          assumed.push(variable);
        }
        const { goal } = step;
        if (goal.kind === 'equal') {
          this.requireEqual(bindings.build(goal.left), bindings.build(goal.right));
        } else {
          asked = goal.subject;
          const subject = this.open(goal.subject, bindings, typing);
          this.conclude(goal, subject, this.infer(subject), bindings);
        }
      } catch (failure) {
        if (failure instanceof TypingFailure) failure.passThrough(axiom, step, asked, typing.term);
        throw failure;
      } finally {
        this.variables.leaveTo(outer);
      }
    }
    if (axiom.mark) this.requireStable(typing.term, axiom, axiom.mark);
    return axiom.type && bindings.build(axiom.type);
  }

  private open({ template, argument }: Subject, bindings: Bindings, typing: Typing): Term {
    const body = bindings.build(template);
    if (argument !== undefined && template.kind === 'meta') {
      typing.opened[argument] ??= {
        body,
        variables: template.values.map((value) => bindings.build(present(value))),
      };
    }
    return body;
  }

  private conclude(goal: Goal, subject: Term, type: Term | undefined, bindings: Bindings): void {
    if (goal.kind === 'check') this.requireType(subject, present(type), bindings.build(goal.type));
    if (goal.kind !== 'infer') return;
    const kept = goal.kept.map((position) => present(bindings.assumed[position]));
    const dropped = bindings.assumed.filter((variable) => !kept.includes(variable));
    const oldest = Math.min(...dropped.map(({ newest }) => newest));
    const escapee = (from: Term): Free | undefined =>
      freeVariables(from, oldest, this.budget).find((variable) => dropped.includes(variable));
    let found = present(type);
    // A variable that reduces away is no dependency.
    if (escapee(found)) found = this.normalizer.normalize(found);
    const variable = escapee(found);
    if (variable)
      throw new TypingFailure({ kind: 'escape', term: subject, type: found, variable, slot: goal.slot });
    bindings.slots[goal.slot.index] = abstract(found, kept, this.budget);
  }

  private requireType(term: Term, actual: Term, expected: Term): void {
    const { normalizer } = this;
    if (normalizer.convertible(actual, expected)) return;
    throw new TypingFailure({
      kind: 'mismatch',
      term,
      actual: normalizer.normalize(actual),
      expected: normalizer.normalize(expected),
    });
  }

  private requireEqual(left: Term, right: Term): void {
    const { normalizer } = this;
    if (normalizer.convertible(left, right)) return;
    throw new TypingFailure({
      kind: 'unequal',
      left: normalizer.normalize(left),
      right: normalizer.normalize(right),
    });
  }

  private requireStable(term: Term, axiom: Axiom, mark: Mark): void {
    const variable = freeVariables(term, 1, this.budget).find(
      (it) => !it.isStandIn && !this.isListed(it, mark),
    );
    if (!variable) return;
    const failure = new TypingFailure({ kind: 'unstable', variable, mark });
    failure.site = { axiom };
    throw failure;
  }

  private isListed({ type }: Free, mark: Mark): boolean {
    const closed = new Bindings(this.budget);
    return mark.types.some((listed) => this.normalizer.convertible(present(type), closed.build(listed)));
  }
}
