import { grouped } from '../../text/wording';
import { present } from '../faults';
import { LimitExceeded, MAX_RULE_TERM_SIZE } from '../limits';
import { countWork } from '../pace';
import type { ApplicationPattern, Binder, Pattern, ResultPattern, Slot, Template } from '../plan';
import {
  asPattern,
  metasIn,
  type ApplicationExpression,
  type Expression,
  type MetaExpression,
  type Metavariable,
  type Variable,
} from './model';

interface StoredMetavariable {
  readonly slot: Slot;
  /** For each variable bound around the stored term, outermost first, which parameter it is, or -1. */
  readonly parameters: readonly number[];
}

/** Turns the expressions of one rule without errors into patterns and templates. */
export class RuleCompiler {
  private readonly stored = new Map<Metavariable, StoredMetavariable>();
  private readonly binders = new Map<string, Binder>();
  private slots = 0;
  private size = 0;

  get slotCount(): number {
    return this.slots;
  }

  /** Binds the metavariables that it meets for the first time. */
  pattern(
    { symbol, args }: ApplicationExpression,
    outer: readonly Variable[] = [],
    isResult = false,
  ): ApplicationPattern {
    const slot = { name: symbol.name, index: this.slots++ };
    const parts = args.map(({ binders, body }, argument): Pattern => {
      for (const [position, { name }] of binders.entries()) {
        if (!this.binders.has(name))
          this.binders.set(name, { name, namedAfter: { node: slot, argument, position } });
      }
      return this.part(body, [...outer, ...binders], isResult);
    });
    return { kind: 'apply', symbol, slot, args: parts };
  }

  /** For what a premise finds. A part with nothing to bind is built and compared, so it may well reduce. */
  resultPattern(expression: Expression, text: string, assumed: readonly Variable[]): ResultPattern {
    const given = metasIn(expression).flatMap(({ meta }) => this.stored.get(meta)?.slot ?? []);
    return { pattern: this.part(expression, assumed, true), text, given: [...new Set(given)] };
  }

  private part(body: Expression, around: readonly Variable[], isResult: boolean): Pattern {
    const bindsNothing = (): boolean => [...asPattern(body).binds].every((meta) => this.stored.has(meta));
    if (body.kind === 'apply' && !(isResult && bindsNothing())) return this.pattern(body, around, isResult);
    if (body.kind !== 'meta' || this.stored.has(body.meta))
      return { kind: 'same', template: this.template(body, [], around) };
    const { slot, parameters } = this.store(body, around);
    const without = parameters.flatMap((parameter, position) =>
      parameter < 0 ? [around.length - 1 - position] : [],
    );
    return { kind: 'bind', slot, without };
  }

  /** Gives a slot to a bare metavariable whose term will lie under the variables `around`. */
  store({ meta, values }: MetaExpression, around: readonly Variable[]): StoredMetavariable {
    const parameters = around.map((variable) =>
      values.findIndex((value) => value.kind === 'variable' && value.variable === variable),
    );
    const stored = { slot: { name: meta.name, index: this.slots++ }, parameters };
    this.stored.set(meta, stored);
    return stored;
  }

  binder({ name }: Variable): Binder {
    return this.binders.get(name) ?? { name };
  }

  template(
    expression: Expression,
    assumed: readonly Variable[] = [],
    around: readonly Variable[] = [],
  ): Template {
    this.size = 0;
    return this.translate(expression, assumed, around);
  }

  private translate(
    expression: Expression,
    assumed: readonly Variable[],
    around: readonly Variable[],
  ): Template {
    countWork(1 + around.length + assumed.length);
    if (++this.size > MAX_RULE_TERM_SIZE) {
      throw new LimitExceeded(
        `A term of this rule has more than ${grouped(MAX_RULE_TERM_SIZE)} nodes once its substitutions are carried out.`,
      );
    }
    switch (expression.kind) {
      case 'variable': {
        const level = around.lastIndexOf(expression.variable);
        if (level >= 0) return { kind: 'bound', index: around.length - 1 - level };
        return { kind: 'assumed', position: assumed.indexOf(expression.variable) };
      }
      case 'meta': {
        const { slot, parameters } = present(this.stored.get(expression.meta));
        const values = parameters.map((parameter) => {
          const value = expression.values[parameter];
          return value && this.translate(value, assumed, around);
        });
        return { kind: 'meta', slot, values };
      }
      case 'apply': {
        const args = expression.args.map(({ binders, body }) => ({
          binders: binders.map((variable) => this.binder(variable)),
          body: this.translate(body, assumed, [...around, ...binders]),
        }));
        return { kind: 'apply', symbol: expression.symbol, args };
      }
      case 'broken':
        throw new Error('a rule with an error cannot be compiled');
    }
  }
}
