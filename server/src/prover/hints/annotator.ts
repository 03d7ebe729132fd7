// From the typed core to the terms that the checker takes, in which every operand is a value.
import { decidingTypes, erase } from '../../trusted/core/erase';
import type { Bound, Core, CoreClause, CoreOf, CorePattern, Variable } from '../../trusted/core/term';
import { CONS, NIL, type DefinitionId } from '../../trusted/names/definition';
import { expose, type Type } from '../../trusted/types/type';
import { quoted } from '../translation/coq-syntax';
import { recursionOf } from '../translation/outline';
import { at, OutsideModel } from '../translation/outside-model';
import { literal } from '../translation/terms';
import type { Theorem } from '../translation/theorem';
import {
  code,
  lets,
  listOf,
  nameOf,
  pairOf,
  recordOf,
  returning,
  run,
  under,
  type Binding,
  type Code,
} from './code';
import { isA } from './forms';
import { EMPTY_TYPE, type Given, type Instances } from './instances';
import { onlyInstanceOf } from './only-instance';
import { binderOf, packed, type Binder, type LetStep } from './packing';
import { fixedPoint, Recursions } from './recursions';

const UNIT = code('Literal', 'CUnit');

export class Annotator {
  /** What to write for some terms, once, in place of their own annotation. */
  readonly replacements = new Map<Core, (given: Given) => Code>();
  /** The `let`s whose patterns are to be written as a straight chain of steps. */
  readonly flattened = new Set<Core>();
  /** The values to write for some variables. */
  readonly substituted = new Map<Variable, Code>();
  /** What each `let` so far binds its name to. */
  readonly definitions = new Map<Variable, Core>();
  /** The variables that the `let`s around the current term generalize, outermost first. */
  readonly generalizing: string[] = [];
  readonly recursions = new Recursions(this);

  constructor(
    readonly theorem: Theorem,
    readonly types: Instances,
  ) {}

  term(wrapped: Core, types: Given = []): Code {
    return at({ span: wrapped.span }, () => {
      const [core, given] = this.types.unwrapped(wrapped, types);
      const steps: Binding[] = [];
      const value = this.replacements.has(core) ? undefined : this.value(core, given, steps);
      const last = value ? returning(value) : this.computation(core, given, steps);
      return lets(steps, last);
    });
  }

  /** The value of a term. Whatever must run for it is added to `steps`. */
  operand(wrapped: Core, steps: Binding[], types: Given = []): Code {
    return at({ span: wrapped.span }, () => {
      const [core, given] = this.types.unwrapped(wrapped, types);
      const value = this.replacements.has(core) ? undefined : this.value(core, given, steps);
      return value ?? run(steps, this.term(core, given));
    });
  }

  /** An operand that is taken apart. The checker may find it `empty`, so it is cast to a type of the right form. */
  eliminated(core: Core, steps: Binding[], ifEmpty: () => Code | string): Code {
    const value = this.operand(core, steps);
    if (this.recursions.isStructuralCall(core)) return value;
    return code('Cast', value, expose(core.type).kind === 'empty' ? ifEmpty() : this.types.type(core.type));
  }

  cell(core: Core, steps: Binding[], content?: Type): Code {
    return this.eliminated(core, steps, () => code('Ref_', content ? this.types.type(content) : EMPTY_TYPE));
  }

  /** A `let` without its pattern. */
  binding(step: LetStep): Binding {
    const [{ variable, pattern }, { types }] = [binderOf(step), this];
    const { scheme } = variable;
    const isKnown = isA(step.bound, 'lambda', 'handler', 'local', 'global');
    const rows = !isKnown && scheme.variables.length > 0 && step.body && onlyInstanceOf(variable, step.body);
    if (rows) types.fix(scheme, rows);
    const given = step.pattern ? [] : types.generalize(variable, scheme);
    const generalized = types.namesOf(variable);
    const bound = this.generalizingOver(generalized, () => this.term(step.bound, given));
    if (!pattern) this.definitions.set(variable, step.bound);
    return { slot: variable, bound, generalized, isKnown };
  }

  generalizingOver<Result>(names: readonly string[], write: () => Result): Result {
    const { length } = this.generalizing;
    this.generalizing.push(...names);
    const result = write();
    this.generalizing.length = length;
    return result;
  }

  /** A term of that `type`, after the binder's pattern has taken its value apart. */
  matched(binder: Binder, body: Code, type: () => Code | string): Code {
    const { variable, pattern } = binderOf(binder);
    return pattern ? code('Cases', nameOf(variable), listOf([this.arm(pattern, body)]), type()) : body;
  }

  /** The body of a binder, one binder down. */
  abstraction(bound: Bound, given: Given = []): Code {
    return under([binderOf(bound).variable], this.scopeOf(bound, given));
  }

  clause(clause: CoreClause): Code {
    return under([clause.continuation], this.abstraction(clause));
  }

  private scopeOf(bound: Bound, given: Given): Code {
    return this.matched(bound, this.term(bound.body, given), () => this.types.type(bound.body.type, given));
  }

  /** `undefined` for a form that computes. */
  private value(core: Core, given: Given, steps: Binding[]): Code | undefined {
    const { types, theorem } = this;
    const operand = (part: Core): Code => this.operand(part, steps);
    const made = (tag: DefinitionId | string, content: Code): Code =>
      code('Construct', theorem.table.tag(tag), content, types.type(core.type, given));
    if (core.kind === 'local' && this.substituted.has(core.variable))
      return this.substituted.get(core.variable);
    if (core.kind === 'local' || core.kind === 'global') {
      const slot = core.kind === 'local' ? core.variable : core.id;
      return types.name(slot, given, core.rows, this.recursions.formAt(core));
    }
    if (core.kind === 'constant') return code('Literal', literal(core.value));
    if (core.kind === 'succ') return code('successor', operand(core.operand));
    if (core.kind === 'construct') return made(core.id, core.operand ? operand(core.operand) : UNIT);
    if (core.kind === 'variant') return made(core.label, operand(core.operand));
    if (core.kind === 'record' || core.kind === 'tuple')
      return recordOf(core.fields.map(([label, field]) => [label, operand(field)]));
    if (core.kind === 'list')
      return core.items.map(operand).reduceRight(
        (rest, item) =>
          made(
            CONS,
            recordOf([
              ['1', item],
              ['2', rest],
            ]),
          ),
        made(NIL, UNIT),
      );
    if (core.kind === 'lambda')
      return code('Lambda', types.type(core.variable.scheme.type), this.abstraction(core));
    if (core.kind === 'primitive' && core.type.kind === 'function')
      return code(
        'Lambda',
        types.type(core.type.parameter),
        code('Primitive', quoted(core.name), '(just 0)', UNIT),
      );
    if (core.kind !== 'handler' || core.type.kind !== 'handler') return undefined;
    const clauses = core.clauses.map((one) =>
      pairOf(theorem.table.operation(one.operation), this.clause(one)),
    );
    const sides = [core.type.input, core.type.output].flatMap(({ type, row }) => [
      types.type(type),
      types.row(row),
    ]);
    return code('Handling', ...sides, this.abstraction(core.value), listOf(clauses));
  }

  private computation(core: Core, given: Given, steps: Binding[]): Code {
    const replacement = this.replacements.get(core);
    if (replacement && this.replacements.delete(core)) return replacement(given);
    const { types, theorem } = this;
    const operand = (part: Core): Code => this.operand(part, steps);
    const branch = (part: Core): Code => this.term(part, given);
    const result = (): string => types.type(core.type, given);
    switch (core.kind) {
      case 'apply':
      case 'pipe': {
        const early = core.kind === 'pipe' && operand(core.argument);
        const ifEmpty = (): Code => code('Fun_', types.type(core.argument.type), EMPTY_TYPE, '[]', 'OK');
        return code('Apply', this.eliminated(core.callee, steps, ifEmpty), early || operand(core.argument));
      }
      case 'binary':
        return this.binary(core, operand(core.left), operand(core.right));
      case 'interpolation':
        return this.interpolation(core, steps);
      case 'let': {
        if (!this.flattened.has(core)) return lets([this.binding(core)], this.scopeOf(core, given));
        const { whole, parts } = packed(this, [core]);
        return lets([whole, ...parts], branch(core.body));
      }
      case 'letRec': {
        const { variable, bound } = core;
        const recursion = recursionOf([{ term: erase(bound), type: variable.scheme.type }]);
        const members = [{ slot: variable, core: bound, scheme: variable.scheme }];
        return this.recursions.group(members, recursion, () => branch(core.body));
      }
      case 'if':
        return code('Branch', operand(core.condition), branch(core.then), branch(core.otherwise), result());
      case 'match': {
        const [scrutinee, zero] = [operand(core.scrutinee), pairOf('PLit (CNat 0)', branch(core.zero))];
        const successor = pairOf('PSucc PVar', this.abstraction(core.successor, given));
        return code('Cases', scrutinee, listOf([zero, successor]), result());
      }
      case 'case': {
        const scrutinee = operand(core.scrutinee);
        const arms = core.arms.map(({ pattern, body }) => this.arm(pattern, branch(body)));
        return code('Cases', scrutinee, listOf(arms), result());
      }
      case 'prec': {
        const [count, base] = [operand(core.count), branch(core.base)];
        return code('Loop', count, base, under([core.accumulator, core.index], branch(core.step)), result());
      }
      case 'project': {
        const ifEmpty = (): Code => code('Record_', listOf([pairOf(quoted(core.label), EMPTY_TYPE)]));
        return code('Projection', this.eliminated(core.operand, steps, ifEmpty), quoted(core.label));
      }
      case 'perform': {
        const name = theorem.table.operation(core.operation);
        return code(
          'Perform',
          name,
          ...types.arguments(core.performance?.label.arguments ?? []),
          operand(core.operand),
        );
      }
      case 'handle':
        return code(
          'With',
          this.eliminated(core.handler, steps, () => EMPTY_TYPE),
          this.term(core.body),
        );
      case 'fail':
        return code('Failure', EMPTY_TYPE);
      case 'choose':
      case 'try':
        return code(
          core.kind === 'try' ? 'Attempt' : 'Choice',
          branch(core.left),
          branch(core.right),
          result(),
        );
      case 'ref':
        return code(
          'NewCell',
          operand(core.operand),
          core.type.kind === 'ref' ? types.type(core.type.content) : EMPTY_TYPE,
        );
      case 'read':
        return code('ReadCell', this.cell(core.operand, steps));
      case 'write':
        return code('WriteCell', this.cell(core.left, steps, core.right.type), operand(core.right));
      case 'fix':
        return fixedPoint(this, operand(core.operand), core.type);
      case 'hole':
        throw new OutsideModel('a hole');
      case 'package':
      case 'unpack':
        throw new OutsideModel('a package');
      case 'local':
      case 'global':
      case 'constant':
      case 'succ':
      case 'construct':
      case 'variant':
      case 'record':
      case 'tuple':
      case 'list':
      case 'lambda':
      case 'primitive':
      case 'handler':
      case 'cast':
      case 'open':
      case 'typeLambda':
      case 'typeApply':
        // These are values or wrappers, unless their type hides that.
        throw new OutsideModel('the type `Top`');
    }
  }

  private binary(core: CoreOf<'binary'>, left: Code, right: Code): Code {
    if (core.operator === '++' && core.operands.kind === 'data')
      return code('appending', this.types.type(core.operands), under([{}], left), under([{}, {}], right));
    return code(
      'Primitive',
      this.theorem.primitives.operator(core.operator, decidingTypes(core)),
      left,
      right,
    );
  }

  private interpolation({ texts, parts }: CoreOf<'interpolation'>, steps: Binding[]): Code {
    const text = (place: number): Code => code('Literal', literal(texts[place] as string));
    const joined = (left: Code, right: Code): Code => code('Primitive', '"++"', left, right);
    return parts.reduce(
      (before, { term, shownAs }, place) => {
        const [start, value] = [run(steps, before), this.operand(term, steps)];
        const shown = run(steps, code('Primitive', this.theorem.primitives.printing(shownAs), value, UNIT));
        return joined(run(steps, joined(start, shown)), text(place + 1));
      },
      returning(text(0)),
    );
  }

  arm(pattern: CorePattern, body: Code): Code {
    const variables: Variable[] = [];
    return pairOf(this.pattern(pattern, variables), under(variables, body));
  }

  /** Adds its variables to `variables`. */
  private pattern(pattern: CorePattern, variables: Variable[]): string {
    const { table } = this.theorem;
    const part = (inner: CorePattern | undefined): string =>
      inner ? this.pattern(inner, variables) : 'PAny';
    switch (pattern.kind) {
      case 'variable':
        variables.push(pattern.variable);
        return 'PVar';
      case 'constant':
        return pattern.value === null ? 'PAny' : `(PLit ${literal(pattern.value)})`;
      case 'succ':
        return `(PSucc ${part(pattern.payload)})`;
      case 'construct':
      case 'variant':
        return `(PCon ${table.tag(pattern.kind === 'variant' ? pattern.label : pattern.id)} ${part(pattern.payload)})`;
      case 'record':
      case 'tuple':
        return pattern.fields
          .map(([label, field]) => `PField ${quoted(label)} ${part(field)}`)
          .reduceRight((rest, field) => `(${field} ${rest})`, 'PAny');
    }
  }
}
