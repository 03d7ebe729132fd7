// Translates the terms of one declaration. A term gives an expression, after the statements that it needs.
import type { Part, Untyped } from '../../trusted/core/erase';
import type { Constant, Variable } from '../../trusted/core/term';
import type { Place } from '../../trusted/machine/code';
import type { Origin } from '../../trusted/modules/link';
import type { DefinitionId } from '../../trusted/names/definition';
import {
  all,
  array,
  assignment,
  closure,
  constant,
  element,
  heightOf,
  helper,
  instance,
  js,
  member,
  object,
  runtime,
  UNIT,
} from '../expressions';
import type { Expression, Procedure } from '../ir';
import { arithmetic, monus } from './arithmetic';
import type { Builder } from './builder';
import { application } from './calls';
import type { Context } from './context';
import { fix, lambda, loop, recursive } from './functions';
import { handle, handler, search } from './handlers';
import { keyOf } from './layout';
import { binary, interpolation } from './operators';
import { hintOf, partOf, UNUSED } from './parts';
import { match, type Match } from './patterns';
import type { Specializer } from './specialize';

/** Where the value of a term in tail position goes. */
export interface Destination {
  give(value: Expression): void;
  /** Sees each term in tail position first, and says whether it has dealt with it. */
  takes?(term: Untyped): boolean;
  readonly hint?: string | undefined;
}

/** A taller expression is named, so that lines stay readable and the engine's parser shallow. */
const TALLEST = 8;
/** The forms of which programs write long chains. */
const NESTING: readonly Untyped['kind'][] = [
  'let',
  'letRec',
  'unpack',
  'if',
  'match',
  'case',
  'choose',
  'construct',
  'binary',
];
const MOST_LOOSE = 16;
/** Its cells are written out. */
const SHORT_LIST = 2;
/** More parts of a list, a tuple, a record or a string are computed in groups, so that few wait at once. */
const MOST_WAITING = 32;

const areMany = (terms: readonly Untyped[]): boolean =>
  terms.length > MOST_WAITING && terms.some(({ parts }) => parts.length > 0);

const groupSizeOf = ({ length }: readonly Untyped[]): number =>
  Math.max(MOST_WAITING, Math.ceil(length / MOST_WAITING));

/** It binds something, and then goes on with its second part. */
const isBinding = ({ kind, parts }: Untyped): boolean =>
  kind === 'let' || kind === 'letRec' || kind === 'unpack' || (kind === 'case' && parts.length === 2);

export class Translator {
  readonly variables = new Map<Variable, Expression>();
  readonly returning: Destination = { give: (value) => this.builder.return(value) };

  constructor(
    readonly context: Context,
    readonly builder: Builder,
    readonly specializer: Specializer,
    private readonly origin: Origin,
  ) {}

  /** Ends the current block with a term. */
  deliver(whole: Untyped, destination = this.returning): void {
    const { builder } = this;
    const bound: Variable[] = [];
    for (let term = whole; !builder.isEnded; term = this.bind(term, bound)) {
      builder.place = this.placeOf(term);
      if (destination.takes?.(term)) return;
      if (builder.isCrowded && term.parts.length > 0)
        return destination.give(this.apart(term, destination.hint, bound));
      if (isBinding(term)) continue;
      if (!this.branch(term, destination)) destination.give(this.value(term, destination.hint));
      return;
    }
  }

  /** `hint` names its value, if that needs a name. */
  value(whole: Untyped, hint?: string): Expression {
    const { builder } = this;
    const [outer, bound] = [builder.place, [] as Variable[]];
    let term = whole;
    while (isBinding(term) && !builder.isCrowded) term = this.bind(term, bound);
    builder.place = this.placeOf(term);
    // What follows a hole may be anything, and never runs.
    if (builder.isEnded) return UNIT;
    const value =
      builder.isCrowded && NESTING.includes(term.kind)
        ? this.apart(term, hint, bound)
        : this.form(term, hint);
    const short = heightOf(value) > TALLEST ? builder.name(value, hint) : value;
    builder.place = outer;
    return short;
  }

  values({ parts }: Untyped): Expression[] {
    return this.valuesOf(parts.map(({ term }) => term));
  }

  atom(term: Untyped): Expression {
    return this.builder.atom(this.value(term));
  }

  /** Gives the variables of a binder, whose pattern cannot fail, their parts of a value. */
  assign(part: Part, value: Expression): void {
    this.accept(match(this.context, part, part.pattern ? this.matchable(value) : value));
  }

  /** One that takes nothing, and gives the value of a term. */
  procedure(role: string, term: Untyped): Procedure {
    return this.builder.define(this.builder.declare(role, []), () => this.deliver(term));
  }

  private placeOf({ core }: Untyped): Place {
    return { origin: this.origin, span: core.span };
  }

  /** Moves a term to a procedure of its own. If many variables were just `bound`, they go there as one. */
  private apart(term: Untyped, hint: string | undefined, bound: readonly Variable[]): Expression {
    const { builder, variables } = this;
    const named = bound.filter((variable) => variables.get(variable)?.kind === 'local');
    if (named.length > MOST_LOOSE) {
      const bundle = builder.name(
        array(named.map((variable) => variables.get(variable) as Expression)),
        '$earlier',
      );
      named.forEach((variable, index) => variables.set(variable, element(bundle, constant(index))));
    }
    return builder.call({ kind: 'call', callee: this.procedure('rest', term), given: [] }, hint);
  }

  private accept({ bindings }: Match): void {
    for (const [variable, value] of bindings) {
      if (variable.name === UNUSED) continue;
      this.variables.set(
        variable,
        value.kind === 'closure' ? value : this.builder.atom(value, variable.name),
      );
    }
  }

  /** A tuple that is taken apart at once is never built. */
  private matchable(value: Expression): Expression {
    const { builder } = this;
    if (value.kind !== 'object' || value.fields[0]?.[0] !== '$1') return builder.atom(value);
    return object(value.fields.map(([key, field]) => [key, builder.atom(field)]));
  }

  /** Gives the body, and adds to `variables`. */
  private bind(term: Untyped, variables: Variable[]): Untyped {
    const [bound, rest] = [partOf(term, 0), partOf(term, 1)];
    variables.push(...rest.binds);
    this.builder.place = this.placeOf(term);
    if (term.kind === 'letRec') recursive(this, bound.binds[0] as Variable, bound.term);
    else if (term.kind === 'unpack') this.assign(rest, member(this.value(bound.term), 'content'));
    else this.assign(rest, this.value(bound.term, hintOf(rest)));
    return rest.term;
  }

  /** Says whether the term is one that branches. */
  private branch(term: Untyped, destination: Destination): boolean {
    const { builder } = this;
    const arm = (index: number, enter?: () => void) => (): void => {
      enter?.();
      this.deliver(partOf(term, index).term, destination);
    };
    if (term.kind === 'choose') builder.branch([[builder.call(helper('choose'), 'isLeft'), arm(0)]], arm(1));
    else if (term.kind === 'if') builder.branch([[this.value(partOf(term, 0).term), arm(1)]], arm(2));
    else if (term.kind === 'match') {
      const number = this.atom(partOf(term, 0).term);
      const successor = arm(2, () => this.assign(partOf(term, 2), monus(number, constant(1), true)));
      builder.branch([[js`${number} == 0`, arm(1)]], successor);
    } else if (term.kind === 'case') {
      const whole = this.matchable(this.value(partOf(term, 0).term));
      const arms = term.parts.slice(1).map((part, index): [Expression, () => void] => {
        const matched = match(this.context, part, whole);
        return [all(matched.tests), arm(index + 1, () => this.accept(matched))];
      });
      // The arms cover every value, so the last needs no test.
      builder.branch(arms.slice(0, -1), arms.at(-1)?.[1] ?? (() => builder.return(UNIT)));
    } else return false;
    return true;
  }

  private form(term: Untyped, hint: string | undefined): Expression {
    const { builder, context } = this;
    const [attribute] = term.attributes;
    const operand = (): Expression => this.value(partOf(term, 0).term);
    switch (term.kind) {
      case 'local':
        return this.variables.get(term.variable as Variable) as Expression;
      case 'global':
        return context.globals.get(attribute as DefinitionId) as Expression;
      case 'constant':
        return context.constant(attribute as Constant);
      case 'primitive': {
        const name = member(runtime('primitives'), attribute as string);
        return closure({ kind: 'built-in', name, arity: 1, isPlain: true });
      }
      case 'let':
      case 'letRec':
      case 'unpack':
        return this.value(term, hint);
      case 'if':
      case 'match':
      case 'case':
      case 'choose':
        return builder.join(hint, () =>
          this.branch(term, { hint, give: (value) => builder.add({ kind: 'yield', value }) }),
        );
      case 'lambda':
        return lambda(this, term, hint);
      case 'apply':
      case 'pipe':
        return application(this, term, hint);
      case 'fix':
        return fix(this, term, hint);
      case 'prec':
        return loop(this, term, hint);
      case 'perform': {
        const given = [operand(), context.site(this.placeOf(term))];
        return builder.call(
          { kind: 'call', callee: context.operation(attribute as DefinitionId), given },
          hint,
        );
      }
      case 'handler':
        return handler(this, term);
      case 'handle':
        return handle(this, term, hint);
      case 'try':
        return search(this, term, hint);
      case 'fail':
        builder.add({ kind: 'exit', value: helper('fail') });
        return UNIT;
      case 'hole':
        builder.add({ kind: 'return', value: helper('hole', context.site(this.placeOf(term))) });
        return UNIT;
      case 'binary':
        return binary(this, term, hint);
      case 'succ':
        return arithmetic('+', 'nat', builder.atom(operand()), constant(1));
      case 'interpolation':
        return interpolation(this, term, hint);
      case 'ref':
        return builder.name(helper('ref', operand()), hint);
      case 'read':
        return builder.name(member(operand(), 'content'), hint);
      case 'write': {
        const [reference, content] = this.values(term) as [Expression, Expression];
        builder.add({ kind: 'do', value: assignment(member(builder.atom(reference), 'content'), content) });
        return UNIT;
      }
      case 'construct': {
        const id = attribute as DefinitionId;
        return term.parts.length === 0 ? context.layout.nullary(id) : context.layout.construct(id, operand());
      }
      case 'list':
        return this.list(term.parts.map((part) => part.term));
      case 'record':
      case 'tuple':
        return object(
          this.values(term).map((field, index) => [keyOf(term.attributes[index] as string), field]),
        );
      case 'project':
        return member(operand(), keyOf(attribute as string));
      case 'variant':
        return instance('Variant', constant(attribute as string), operand());
      case 'package':
        return instance('Package', operand());
    }
  }

  private list(items: readonly Untyped[]): Expression {
    if (items.length <= SHORT_LIST) return this.context.layout.list(items.map((item) => this.value(item)));
    if (!areMany(items)) return helper('list', array(this.valuesOf(items)));
    return helper('concatenate', array(this.inGroups(items, (group) => this.list(group))));
  }

  private valuesOf(terms: readonly Untyped[]): Expression[] {
    if (!areMany(terms)) return terms.map((term) => this.value(term));
    const groups = this.inGroups(terms, (group) => array(this.valuesOf(group)));
    const size = groupSizeOf(terms);
    return terms.map((_, index) =>
      element(groups[Math.floor(index / size)] as Expression, constant(index % size)),
    );
  }

  /** Each group is computed by a procedure of its own. */
  private inGroups(
    terms: readonly Untyped[],
    whole: (group: readonly Untyped[]) => Expression,
  ): Expression[] {
    const { builder } = this;
    const size = groupSizeOf(terms);
    return Array.from({ length: Math.ceil(terms.length / size) }, (_, index) => {
      const write = (): void => builder.return(whole(terms.slice(index * size, (index + 1) * size)));
      return builder.call({
        kind: 'call',
        callee: builder.define(builder.declare('group', []), write),
        given: [],
      });
    });
  }
}
