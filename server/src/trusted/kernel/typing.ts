// Types the core again. It solves nothing and believes nothing: it confirms each node's claimed type, and
// computes each node's own row and grade itself.
import type { Bound, Core, CoreOf, CorePattern, Variable } from '../core/term';
import type { DefinitionId } from '../names/definition';
import { demand } from '../refusal';
import { sharpen, type Effect } from '../types/effect';
import { ANY, ERR, hull, iterate, OK, orElse, plus, STOPS, times, type Grade } from '../types/grade';
import { isBuiltIn, type BuiltInLabel, type Label } from '../types/label';
import type { OperationType } from '../types/operation';
import { endomorphism, isFixable, mayDiverge } from '../types/recursion';
import {
  EMPTY_ROW,
  includeAsIs,
  isEmptyRow,
  resolve,
  rowOf,
  withLabels,
  withoutLabels,
  type Row,
} from '../types/row';
import { instantiate, open, variablesOf, type Variable as TypeOrRowVariable } from '../types/substitute';
import { Subtyping, type SubtypingRules } from '../types/subtype';
import * as types from '../types/type';
import type { Scheme, Type, TypeOf, TypeVariable } from '../types/type';
import { isExhaustive } from './coverage';

export interface Globals {
  readonly builtInLabels: boolean;
  schemeOf(id: DefinitionId): Scheme;
  operation(id: DefinitionId): OperationType | undefined;
}

const PURE: Effect = { row: EMPTY_ROW, grade: OK };

export class Typing implements SubtypingRules {
  /** The own row and grade of every node that has been judged. */
  readonly effects = new Map<Core, Effect>();
  /** A hole was met. It is typed as `empty`, which shows that the code around it keeps to its types. */
  hasHole = false;
  // The full rule accepts whatever the kernel rule does, and is as sound.
  readonly full = true;
  readonly forgivesUnknown = false;
  readonly includeRow = includeAsIs;
  readonly builtInLabels: boolean;
  /** How many things in scope mention each variable. */
  private readonly mentions = new Map<TypeOrRowVariable, number>();

  constructor(private readonly globals: Globals) {
    this.builtInLabels = globals.builtInLabels;
  }

  aborts(label: Label): boolean {
    return !isBuiltIn(label) && this.globals.operation(label)?.result.kind === 'empty';
  }

  /** The effect of a term, once its claimed type is confirmed and fits `expected`. */
  judge(term: Core, expected = term.type): Effect {
    const [type, own] = this.upToHole(term) ?? this.rule(term);
    this.fit(type, term.type);
    this.fit(term.type, expected);
    const effect = term.type === types.HOLE ? this.stopAfter(own) : sharpen(own, this);
    this.effects.set(term, effect);
    return effect;
  }

  /** Where the part that would tell the types of the others gives no value, those others never run. */
  private upToHole(term: Core): [Type, Effect] | undefined {
    const parts = leadingParts(term);
    const last = parts.at(-1);
    if (!last || !types.awaitsHole(last.type)) return undefined;
    return [types.EMPTY, this.stopAfter(...parts.map((part) => this.judge(part)))];
  }

  private stopAfter(...effects: Effect[]): Effect {
    this.hasHole = true;
    return this.sequence(...effects, { row: EMPTY_ROW, grade: STOPS });
  }

  private rule(term: Core): [Type, Effect] {
    const claimed = term.type;
    switch (term.kind) {
      case 'local':
        return [instance(term.variable.scheme, term.rows), PURE];
      case 'global':
        return [instance(this.globals.schemeOf(term.id), term.rows), PURE];
      case 'constant':
        return [
          term.value === null ? types.UNIT : typeof term.value === 'boolean' ? types.BOOL : types.NAT,
          PURE,
        ];
      case 'hole':
        return [types.EMPTY, this.stopAfter()];
      case 'fail':
        return [types.EMPTY, { row: rowOf(['fail']), grade: ERR }];
      case 'cast':
        return [term.inner.type, this.judge(term.inner)];
      case 'open':
        return this.opening(term);
      case 'lambda': {
        const effect = this.under(term, term.variable.scheme.type);
        return [
          types.functionType(
            term.variable.scheme.type,
            types.computation(term.body.type, effect.row, effect.grade),
          ),
          PURE,
        ];
      }
      case 'apply': {
        const before = [this.judge(term.callee), this.judge(term.argument)];
        const arrow = eliminated(term.callee, 'function');
        if (arrow) this.fit(term.argument.type, arrow.parameter);
        return [
          arrow?.result.type ?? types.EMPTY,
          this.sequence(...before, arrow ? sharpen(arrow.result, this) : PURE),
        ];
      }
      case 'typeLambda': {
        const { row } = this.underType(term.typeVariable, () => this.judge(term.inner));
        demand(isEmptyRow(row), 'the body of a type function is not pure');
        return [types.make({ kind: 'forall', variable: term.typeVariable, body: term.inner.type }), PURE];
      }
      case 'typeApply': {
        const [effect, quantified] = [this.judge(term.inner), eliminated(term.inner, 'forall')];
        if (quantified) this.fit(term.argument, quantified.variable.bound);
        return [quantified ? open(quantified, term.argument) : types.EMPTY, effect];
      }
      case 'perform': {
        const { argument, result } = this.operation(term.operation);
        const call = { row: rowOf([term.operation]), grade: result.kind === 'empty' ? ERR : OK };
        return [result, this.sequence(this.judge(term.operand, argument), call)];
      }
      case 'handler':
        demand(claimed.kind === 'handler', 'a handler has no handler type');
        this.clauses(term, claimed);
        return [claimed, PURE];
      case 'handle': {
        const [effect, type] = [this.judge(term.handler), eliminated(term.handler, 'handler')];
        const body = this.judge(term.body, type?.input.type);
        if (!type) return [types.EMPTY, this.sequence(effect, body)];
        this.confine(body.row, type.input.row);
        return [type.output.type, this.sequence(effect, sharpen({ row: type.output.row, grade: ANY }, this))];
      }
      case 'let': {
        const { scheme } = term.variable;
        const bound = this.judge(term.bound, scheme.type);
        this.generalizes(scheme, bound.row);
        demand(
          scheme.variables.length === 0 || !bound.row.tail || !this.builtInLabels,
          'a context variable may allocate',
        );
        return [
          term.body.type,
          this.sequence(
            bound,
            this.assuming(scheme, () => this.judge(term.body)),
          ),
        ];
      }
      case 'letRec': {
        const { scheme } = term.variable;
        this.generalizes(scheme, EMPTY_ROW);
        demand(isGuarded(term.bound, scheme.type), 'a recursive function has no `div`');
        return this.assuming(scheme, () => {
          this.judge(term.bound, scheme.type);
          return [term.body.type, this.judge(term.body)];
        });
      }
      case 'unpack': {
        const [bound, packed] = [this.judge(term.bound), eliminated(term.bound, 'exists')];
        if (packed) this.fit(packed.variable.bound, term.typeVariable.bound);
        demand(!variablesOf(claimed).has(term.typeVariable), 'a hidden type escapes');
        demand(!variablesOf(term.bound.type).has(term.typeVariable), 'a hidden type is not new');
        const content = packed ? open(packed, types.variableType(term.typeVariable)) : types.EMPTY;
        return [
          claimed,
          this.sequence(
            bound,
            this.underType(term.typeVariable, () => this.under(term, content, claimed)),
          ),
        ];
      }
      case 'if':
        return this.branch(claimed, this.judge(term.condition, types.BOOL), [
          this.judge(term.then, claimed),
          this.judge(term.otherwise, claimed),
        ]);
      case 'match':
        return this.branch(claimed, this.judge(term.scrutinee, types.NAT), [
          this.judge(term.zero, claimed),
          this.under(term.successor, types.NAT, claimed),
        ]);
      case 'case': {
        const { type } = term.scrutinee;
        const arms = term.arms.map(({ pattern, body }) =>
          this.matching(pattern, type, () => this.judge(body, claimed)),
        );
        demand(
          isExhaustive(
            term.arms.map(({ pattern }) => pattern),
            type,
          ),
          'a `case` lacks an arm',
        );
        return this.branch(claimed, this.judge(term.scrutinee), arms);
      }
      case 'try': {
        const [body, fallback] = [this.judge(term.left, claimed), this.judge(term.right, claimed)];
        return [
          claimed,
          both(withoutLabels(body.row, ['fail']), fallback.row, orElse(body.grade, fallback.grade)),
        ];
      }
      case 'choose': {
        const [left, right] = [this.judge(term.left, claimed), this.judge(term.right, claimed)];
        return [claimed, both(withLabels(left.row, ['choose']), right.row, plus(left.grade, right.grade))];
      }
      case 'prec': {
        const [count, base] = [this.judge(term.count, types.NAT), this.judge(term.base, claimed)];
        const step = this.binding(term.accumulator, claimed, () =>
          this.under({ variable: term.index, body: term.step }, types.NAT, claimed),
        );
        return [
          claimed,
          this.sequence(count, sharpen(both(base.row, step.row, iterate(base.grade, step.grade)), this)),
        ];
      }
      case 'succ':
        return [types.NAT, this.judge(term.operand, types.NAT)];
      case 'binary':
        return [
          '+-*'.includes(term.operator) ? types.NAT : types.BOOL,
          this.sequence(this.judge(term.left, types.NAT), this.judge(term.right, types.NAT)),
        ];
      case 'ref':
        demand(claimed.kind === 'ref', 'a new reference has no reference type');
        return [claimed, this.sequence(this.judge(term.operand, claimed.content), access('alloc'))];
      case 'read': {
        const content = eliminated(term.operand, 'ref')?.content ?? types.EMPTY;
        return [
          content,
          this.sequence(
            this.judge(term.operand),
            types.mayHoldCode(content) ? access('read', 'div') : access('read'),
          ),
        ];
      }
      case 'write':
        return [
          types.UNIT,
          this.sequence(
            this.judge(term.left),
            this.judge(term.right, eliminated(term.left, 'ref')?.content),
            access('write'),
          ),
        ];
      case 'fix':
        demand(
          isFixable(claimed) || !eliminated(term.operand, 'function'),
          '`fix` defines a function with no `div`',
        );
        return [claimed, this.judge(term.operand, endomorphism(claimed))];
      case 'record':
      case 'tuple': {
        const fields = new Map(term.fields.map(([label, field]) => [label, field.type]));
        demand(fields.size === term.fields.length, 'a label appears twice');
        return [
          types.make({ kind: term.kind, fields }),
          term.fields.reduce((effect, [, field]) => this.sequence(effect, this.judge(field)), PURE),
        ];
      }
      case 'variant':
        return [
          types.make({ kind: 'variant', fields: new Map([[term.label, term.operand.type]]) }),
          this.judge(term.operand),
        ];
      case 'project': {
        const whole = eliminated(term.operand, 'record', 'tuple');
        const field = whole ? whole.fields.get(term.label) : types.EMPTY;
        demand(field, 'a field is missing');
        return [field, this.judge(term.operand)];
      }
      case 'package':
        demand(claimed.kind === 'exists', 'a package has no existential type');
        this.fit(term.witness, claimed.variable.bound);
        return [claimed, this.judge(term.operand, open(claimed, term.witness))];
    }
  }

  /** A term that is the same for every choice of a row variable does none of what that variable stands for. */
  private opening({ inner, opening: { scheme, rows } }: CoreOf<'open'>): [Type, Effect] {
    const { row, grade } = this.judge(inner, scheme.type);
    demand(!row.tail || scheme.variables.includes(row.tail), 'a context variable may allocate');
    this.generalizes(scheme, rowOf(row.labels));
    const effect = sharpen({ row: rowOf(row.labels), grade }, this);
    this.effects.set(inner, effect);
    return [instance(scheme, rows), effect];
  }

  private generalizes({ variables }: Scheme, row: Row): void {
    demand(
      variables.every((variable) => !this.mentions.get(variable) && variable !== row.tail),
      'a context variable is generalized',
    );
    demand(variables.length === 0 || !row.labels.includes('alloc'), 'a new reference is generalized');
  }

  private clauses({ value, clauses }: CoreOf<'handler'>, { input, output }: TypeOf<'handler'>): void {
    this.confine(
      withoutLabels(
        resolve(input.row),
        clauses.map(({ operation }) => operation),
      ),
      output.row,
    );
    this.confine(this.under(value, input.type, output.type).row, output.row);
    for (const { operation, variable, continuation, body } of clauses) {
      const { argument, result } = this.operation(operation);
      const resume = types.functionType(result, types.computation(output.type, output.row));
      const { row } = this.binding(variable, argument, () =>
        this.under({ variable: continuation, body }, resume, output.type),
      );
      this.confine(row, output.row);
    }
  }

  private operation(id: DefinitionId): OperationType {
    const type = this.globals.operation(id);
    demand(
      type && types.isFirstOrder(type.argument) && types.isFirstOrder(type.result),
      `${id.name} is no first-order operation`,
    );
    return type;
  }

  private fit(sub: Type, sup: Type): void {
    demand(sub === sup || !new Subtyping(this).relate(sub, sup), 'a claimed type does not hold');
  }

  private confine(row: Row, allowed: Row): void {
    demand(!includeAsIs(row, allowed), 'a claimed row does not hold');
  }

  private sequence(...effects: Effect[]): Effect {
    return effects.reduce((first, next) =>
      sharpen(both(first.row, next.row, times(first.grade, next.grade)), this),
    );
  }

  private branch(type: Type, test: Effect, branches: readonly Effect[]): [Type, Effect] {
    return [
      type,
      this.sequence(
        test,
        branches.reduce((a, b) => sharpen(both(a.row, b.row, hull(a.grade, b.grade)), this)),
      ),
    ];
  }

  private under({ variable, body }: Bound, given: Type, expected?: Type): Effect {
    return this.binding(variable, given, () => this.judge(body, expected));
  }

  /** Judges under the variables of a pattern that is matched against a value of type `given`. */
  private matching(pattern: CorePattern, given: Type, judge: () => Effect): Effect {
    switch (pattern.kind) {
      case 'variable':
        return this.binding(pattern.variable, given, judge);
      case 'variant': {
        const payload = eliminated({ type: given }, 'variant')?.fields.get(pattern.label);
        return this.matching(pattern.payload, payload ?? types.EMPTY, judge);
      }
    }
  }

  /** Only `let` binds a variable with a scheme. Any other is given one type. */
  private binding({ scheme }: Variable, given: Type, judge: () => Effect): Effect {
    demand(scheme.variables.length === 0, 'a parameter is generalized');
    this.fit(given, scheme.type);
    return this.assuming(scheme, judge);
  }

  private underType(variable: TypeVariable, judge: () => Effect): Effect {
    demand(!this.mentions.get(variable), 'a type variable is bound twice');
    return this.assuming(
      types.monomorphic(types.tupleType([types.variableType(variable), variable.bound])),
      judge,
    );
  }

  private assuming<Result>({ variables, type }: Scheme, judge: () => Result): Result {
    const mentioned = [...variablesOf(type)].filter((variable) => !variables.some((own) => own === variable));
    const count = (step: number): void => {
      for (const variable of mentioned)
        this.mentions.set(variable, (this.mentions.get(variable) ?? 0) + step);
    };
    count(1);
    const result = judge();
    count(-1);
    return result;
  }
}

/** The parts that run first, in a form that takes its other types from them. */
function leadingParts(term: Core): readonly Core[] {
  switch (term.kind) {
    case 'apply':
      return [term.callee];
    case 'handle':
      return [term.handler];
    case 'unpack':
      return [term.bound];
    case 'ref':
      return [term.operand];
    case 'write':
      return [term.left];
    case 'prec':
      return [term.count, term.base];
    case 'local':
    case 'global':
    case 'constant':
    case 'hole':
    case 'fail':
    case 'cast':
    case 'open':
    case 'lambda':
    case 'typeLambda':
    case 'typeApply':
    case 'perform':
    case 'handler':
    case 'let':
    case 'letRec':
    case 'if':
    case 'match':
    case 'case':
    case 'try':
    case 'choose':
    case 'succ':
    case 'read':
    case 'fix':
    case 'binary':
    case 'record':
    case 'tuple':
    case 'variant':
    case 'project':
    case 'package':
      return [];
  }
}

/** Whether a recursive definition is a function, one of whose leading parameters comes with `div`. */
export function isGuarded(term: Core, type: Type): boolean {
  if (term.kind === 'cast') return isGuarded(term.inner, type);
  if (term.kind === 'typeLambda') return type.kind === 'forall' && isGuarded(term.inner, type.body);
  return (
    term.kind === 'lambda' &&
    type.kind === 'function' &&
    (mayDiverge(type) || isGuarded(term.body, type.result.type))
  );
}

/** A term's type as one of the given kinds, or `undefined` if it is `empty`, which has no values to take apart. */
function eliminated<Kind extends Type['kind']>(
  term: Pick<Core, 'type'>,
  ...kinds: Kind[]
): TypeOf<Kind> | undefined {
  const type = types.expose(term.type);
  if (type.kind === 'empty') return undefined;
  demand(kinds.includes(type.kind as Kind), `expected a ${kinds.join(' or ')}`);
  return type as TypeOf<Kind>;
}

/** With no rows, a scheme is used at its own variables, as a recursive function is in its body. */
function instance(scheme: Scheme, rows: readonly Row[]): Type {
  if (rows.length === 0) return scheme.type;
  demand(rows.length === scheme.variables.length, 'a scheme is given the wrong number of rows');
  return instantiate(scheme, rows);
}

const access = (...labels: BuiltInLabel[]): Effect => ({ row: rowOf(labels), grade: OK });

function both(a: Row, b: Row, grade: Grade): Effect {
  demand(!a.tail || !b.tail || a.tail === b.tail, 'one row has two variables');
  return { row: rowOf([...a.labels, ...b.labels], a.tail ?? b.tail), grade };
}
