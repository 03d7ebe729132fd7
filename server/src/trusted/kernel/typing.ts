// Types the core again. It solves nothing and believes nothing: it confirms each node's claimed type, and
// computes each node's own row and grade itself.
import { erase, erasePattern } from '../core/erase';
import type { Bound, Core, CoreOf, CorePattern, Variable } from '../core/term';
import type { DefinitionId } from '../names/definition';
import { demand } from '../refusal';
import { elementOf } from '../types/data';
import type { EffectType, OperationType } from '../types/declared';
import { sharpen, type Effect } from '../types/effect';
import { ANY, ERR, hull, iterate, OK, orElse, plus, STOPS, times, type Grade } from '../types/grade';
import {
  findLabel,
  forbidsGeneralizing,
  isEffect,
  type BuiltInLabel,
  type EffectInstance,
  type Label,
} from '../types/label';
import { operationAt, WORLD_OPERATIONS } from '../types/operation';
import { PRIMITIVE_TYPES } from '../types/primitives';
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
  type RowMismatch,
} from '../types/row';
import {
  instantiate,
  open,
  substitute,
  variablesOf,
  type Variable as TypeOrRowVariable,
} from '../types/substitute';
import { Subtyping, type SubtypingRules } from '../types/subtype';
import * as types from '../types/type';
import type { Scheme, Type, TypeOf, TypeVariable } from '../types/type';
import { uncovered } from './coverage';
import { contentIn, eliminated, resultOf, typeOfConstant, typePattern } from './data';
import { demandArguments, demandLacking, labelOfClause } from './lacking';
import { unstructuralMentions } from './termination';

export interface Globals {
  readonly builtInLabels: boolean;
  schemeOf(id: DefinitionId): Scheme;
  operation(id: DefinitionId): EffectType | undefined;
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
  readonly builtInLabels: boolean;
  /** How many things in scope mention each variable. */
  private readonly mentions = new Map<TypeOrRowVariable, number>();

  constructor(private readonly globals: Globals) {
    this.builtInLabels = globals.builtInLabels;
  }

  includeRow(sub: Row, sup: Row): RowMismatch | undefined {
    return includeAsIs(sub, sup) ?? this.clash(resolve(sub), resolve(sup));
  }

  /** An effect that two rows hold at different arguments. */
  private clash({ labels }: Row, row: Row): RowMismatch | undefined {
    for (const label of labels.filter(isEffect)) {
      const other = findLabel(row.labels, label) ?? label;
      if (
        other !== label &&
        (other.effect !== label.effect || !new Subtyping(this).sameArguments(label, other))
      )
        return { kind: 'arguments', label, other, row };
    }
    return undefined;
  }

  private both(a: Row, b: Row, grade: Grade): Effect {
    demand(!a.tail || !b.tail || a.tail === b.tail, 'one row has two variables');
    demand(!this.clash(a, b), 'one row has an effect at two lists of arguments');
    return { row: rowOf([...a.labels, ...b.labels], a.tail ?? b.tail), grade };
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
      case 'primitive':
        return [PRIMITIVE_TYPES[term.name], PURE];
      case 'constant':
        return [typeOfConstant(term.value, claimed), PURE];
      case 'interpolation':
        demand(
          term.parts.every(({ shownAs }) => types.isPlain(shownAs)),
          'a string shows what is not plain',
        );
        return [types.STRING, this.inTurn(term.parts.map((part) => this.judge(part.term, part.shownAs)))];
      case 'construct': {
        demand(claimed.kind === 'data', 'a constructor has no data type');
        const content = contentIn(claimed, term.id);
        demand(!content === !term.operand, 'a constructor is given the wrong number of arguments');
        return [claimed, term.operand ? this.judge(term.operand, content) : PURE];
      }
      case 'list': {
        const element = elementOf(claimed);
        demand(element, 'a list has no list type');
        return [claimed, this.inTurn(term.items.map((item) => this.judge(item, element)))];
      }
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
      case 'apply':
      case 'pipe': {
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
        demand(term.performance, 'an operation has no label');
        const { label, arguments: given } = term.performance;
        const { argument, result } = this.operation(label, term.operation, given, (type, bound) =>
          this.fit(type, bound),
        );
        const row = rowOf(label.effect.isKnot(term.operation) ? [label, 'div'] : [label]);
        const grade = label.effect.members.get(term.operation)?.result.kind === 'empty' ? ERR : OK;
        return [result, this.sequence(this.judge(term.operand, argument), { row, grade })];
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
        if (term.pattern)
          return [term.body.type, this.sequence(this.judge(term.bound), this.under(term, term.bound.type))];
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
        demand(
          isGuarded(term.bound, scheme.type) || isStructural(term),
          'a recursion has no `div`, and is not structural',
        );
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
        const body = this.underType(term.typeVariable, () => this.under(term, content, claimed));
        demand(
          ![body, bound].some(({ row }) => variablesOf(row).has(term.typeVariable)),
          'a hidden type escapes',
        );
        return [claimed, this.sequence(bound, body)];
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
          !uncovered(
            term.arms.map(({ pattern }) => erasePattern(pattern)),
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
          this.both(withoutLabels(body.row, ['fail']), fallback.row, orElse(body.grade, fallback.grade)),
        ];
      }
      case 'choose': {
        const [left, right] = [this.judge(term.left, claimed), this.judge(term.right, claimed)];
        return [
          claimed,
          this.both(withLabels(left.row, ['choose']), right.row, plus(left.grade, right.grade)),
        ];
      }
      case 'prec': {
        const [count, base] = [this.judge(term.count, types.NAT), this.judge(term.base, claimed)];
        const step = this.binding(term.accumulator, claimed, () =>
          this.under({ variable: term.index, body: term.step }, types.NAT, claimed),
        );
        return [
          claimed,
          this.sequence(count, sharpen(this.both(base.row, step.row, iterate(base.grade, step.grade)), this)),
        ];
      }
      case 'succ':
        return [types.NAT, this.judge(term.operand, types.NAT)];
      case 'binary':
        return [
          resultOf(term.operator, term.operands),
          this.sequence(this.judge(term.left, term.operands), this.judge(term.right, term.operands)),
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
          this.inTurn(term.fields.map(([, field]) => this.judge(field))),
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
      variables.every((variable) => !this.mentions.get(variable) && !variablesOf(row).has(variable)),
      'a context variable is generalized',
    );
    demand(
      variables.length === 0 || !row.labels.some(forbidsGeneralizing),
      'a new reference is generalized, or the answer to a polymorphic operation',
    );
  }

  private clauses({ value, clauses }: CoreOf<'handler'>, type: TypeOf<'handler'>): void {
    const { input, output } = type;
    const row = resolve(input.row);
    const isHandled = (label: Label): boolean =>
      isEffect(label) &&
      [...label.effect.members.keys()].every(
        (id) =>
          this.globals.operation(id) === label.effect && clauses.some(({ operation }) => operation === id),
      );
    this.confine(withoutLabels(row, row.labels.filter(isHandled)), output.row);
    this.confine(this.under(value, input.type, output.type).row, output.row);
    for (const clause of clauses) {
      const { operation, typeVariables, continuation, body } = clause;
      const label = labelOfClause(this.globals.operation(operation), row);
      demand(
        !typeVariables.some((variable) => variablesOf(type).has(variable)),
        'a clause works for one instance only',
      );
      const { argument, result } = this.operation(
        label,
        operation,
        typeVariables.map(types.variableType),
        (own, bound) => this.fit(bound, (own as TypeOf<'variable'>).variable.bound),
      );
      const resume = types.functionType(result, types.computation(output.type, output.row));
      const judge = typeVariables.reduceRight(
        (inner, variable) => () => this.underType(variable, inner),
        () =>
          this.destructuring(clause, argument, () =>
            this.under({ variable: continuation, body }, resume, output.type),
          ),
      );
      this.confine(judge().row, output.row);
    }
  }

  /** The type of an operation in a label, at some types, of which `meets` compares each with its bound. */
  private operation(
    label: EffectInstance,
    id: DefinitionId,
    given: readonly Type[],
    meets: (type: Type, bound: Type) => void,
  ): OperationType {
    demandArguments(label.effect, label.arguments);
    const type = this.globals.operation(id) === label.effect ? operationAt(label, id) : undefined;
    demand(type?.parameters.length === given.length, `${id.name} is not an operation at these types`);
    demand(
      WORLD_OPERATIONS.get(id)?.(label.effect.members.get(id) as OperationType) ?? true,
      `the outside world answers ${id.name} at another type`,
    );
    const at = (part: Type): Type => substitute(part, type.parameters, given);
    type.parameters.forEach(({ bound }, index) => meets(given[index] as Type, at(bound)));
    return { parameters: [], argument: at(type.argument), result: at(type.result) };
  }

  private fit(sub: Type, sup: Type): void {
    demand(sub === sup || !new Subtyping(this).relate(sub, sup), 'a claimed type does not hold');
  }

  private confine(row: Row, allowed: Row): void {
    demand(!this.includeRow(row, allowed), 'a claimed row does not hold');
  }

  private inTurn(effects: readonly Effect[]): Effect {
    return effects.reduce((first, next) => this.sequence(first, next), PURE);
  }

  private sequence(...effects: Effect[]): Effect {
    return effects.reduce((first, next) =>
      sharpen(this.both(first.row, next.row, times(first.grade, next.grade)), this),
    );
  }

  private branch(type: Type, test: Effect, branches: readonly Effect[]): [Type, Effect] {
    return [
      type,
      this.sequence(
        test,
        branches.reduce((a, b) => sharpen(this.both(a.row, b.row, hull(a.grade, b.grade)), this)),
      ),
    ];
  }

  private under(bound: Bound, given: Type, expected?: Type): Effect {
    return this.destructuring(bound, given, () => this.judge(bound.body, expected));
  }

  private destructuring({ variable, pattern }: Bound, given: Type, judge: () => Effect): Effect {
    if (!pattern) return this.binding(variable, given, judge);
    demand(!uncovered([erasePattern(pattern)], given), 'a pattern can fail');
    return this.binding(variable, given, () => this.matching(pattern, variable.scheme.type, judge));
  }

  /** Judges under the variables of a pattern that is matched against a value of type `given`. */
  private matching(pattern: CorePattern, given: Type, judge: () => Effect): Effect {
    const { variables, opensKnot } = typePattern(pattern, given);
    const effect = variables.reduceRight(
      (inner, [variable, type]) =>
        () =>
          this.binding(variable, type, inner),
      judge,
    )();
    return opensKnot ? this.sequence(access('div'), effect) : effect;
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
    case 'pipe':
      return [term.argument, term.callee];
    case 'primitive':
    case 'interpolation':
    case 'construct':
    case 'list':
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

function isStructural({ variable, bound }: CoreOf<'letRec'>): boolean {
  const term = erase(bound);
  return (
    term.kind === 'lambda' &&
    unstructuralMentions([term], (name) => (name.variable === variable ? 0 : undefined)).length === 0
  );
}

/** With no rows, a scheme is used at its own variables, as a recursive function is in its body. */
function instance(scheme: Scheme, rows: readonly Row[]): Type {
  if (rows.length === 0) return scheme.type;
  demand(rows.length === scheme.variables.length, 'a scheme is given the wrong number of rows');
  demandLacking(scheme, rows);
  return instantiate(scheme, rows);
}

const access = (...labels: BuiltInLabel[]): Effect => ({ row: rowOf(labels), grade: OK });
