// From the syntax tree to the core. Inference supplies the types, but has no say in which term it is.
import { CONS, PRIMITIVES, type DefinitionId, type Namespace } from '../names/definition';
import { demand } from '../refusal';
import { subpatternsOf } from '../syntax/forms';
import {
  isWildcard,
  type Arm,
  type Binder,
  type Branch,
  type Clause,
  type Name,
  type Parameter,
  type Pattern,
  type Term,
  type TermOf,
} from '../syntax/tree';
import type { Span } from '../text/span';
import { isPrimitive } from '../types/primitives';
import { BOOL, INT, monomorphic, TOP, tupleType, type Type } from '../types/type';
import type { Annotations } from './annotations';
import { lowerPattern } from './lower-pattern';
import type { Bound, Core, CoreArm, CoreClause, CorePattern, Form, Variable } from './term';

/** The resolver's answer for a name that no binder of the term has. */
export type ResolveGlobal = (namespace: Namespace, name: string) => DefinitionId | undefined;

export const lower = (term: Term, annotations: Annotations, resolve: ResolveGlobal): Core =>
  new Lowering(annotations, resolve).term(term);

const node = (form: Form, type: Type, { start, end }: Span): Core =>
  Object.assign(form, { type, span: { start, end } });

const pointAt = (offset: number): Span => ({ start: offset, end: offset });

/** The variables that a binder brings into scope hide these, until the binder ends. */
type Hidden = [name: string, variable: Variable | undefined][];

class Lowering {
  private readonly scope = new Map<string, Variable | undefined>();

  constructor(
    private readonly types: Annotations,
    private readonly resolve: ResolveGlobal,
  ) {}

  term(term: Term): Core {
    const opening = this.types.openingOf(term);
    const type = this.types.typeOf(term);
    const core = node(this.form(term), opening?.scheme.type ?? type, term);
    return this.coerced(term, opening ? node({ kind: 'open', inner: core, opening }, type, term) : core);
  }

  private coerced(source: Term | Parameter, core: Core): Core {
    return this.types.coercionsOf(source).reduce((inner, coercion) => {
      const form: Form =
        coercion.kind === 'instantiate'
          ? { kind: 'typeApply', inner, argument: coercion.argument }
          : { kind: 'typeLambda', typeVariable: coercion.variable, inner };
      return node(form, coercion.type, inner.span);
    }, core);
  }

  private form(term: Term): Form {
    const { types } = this;
    switch (term.kind) {
      case 'variable': {
        const { text } = term.name;
        const [variable, rows] = [this.scope.get(text), types.rowsOf(term)];
        if (variable) return { kind: 'local', variable, rows };
        const id = this.global('value', text);
        return id.module === PRIMITIVES && isPrimitive(text)
          ? { kind: 'primitive', name: text }
          : { kind: 'global', id, rows };
      }
      case 'number':
      case 'boolean':
      case 'string':
        return { kind: 'constant', value: term.value };
      case 'interpolation': {
        const parts = term.parts.map((part) => ({ term: this.term(part), shownAs: types.shownTypeOf(part) }));
        return { kind: 'interpolation', texts: term.texts, parts };
      }
      case 'construct':
        return {
          kind: 'construct',
          id: this.global('operation', term.name.text),
          operand: term.argument && this.term(term.argument),
        };
      case 'list':
        return { kind: 'list', items: term.items.map((item) => this.term(item)) };
      case 'pipe':
        return { kind: 'pipe', argument: this.term(term.left), callee: this.term(term.right) };
      case 'negation': {
        if (term.operand.kind === 'number') return { kind: 'constant', value: -term.operand.value };
        const left = node({ kind: 'constant', value: 0n }, INT, pointAt(term.start));
        return { kind: 'binary', operator: '-', operands: INT, left, right: this.term(term.operand) };
      }
      case 'unit':
        return { kind: 'constant', value: null };
      case 'hole':
      case 'fail':
        return { kind: term.kind };
      case 'group':
      case 'val':
      case 'ascription':
        return { kind: 'cast', inner: this.term(term.inner) };
      case 'function':
        return { kind: 'cast', inner: this.abstraction(term.parameters, term.body, term) };
      case 'application':
        return { kind: 'apply', callee: this.term(term.callee), argument: this.term(term.argument) };
      case 'typeApplication':
        return { kind: 'typeApply', inner: this.term(term.callee), argument: types.typeArgumentOf(term) };
      case 'perform': {
        const call: Form = {
          kind: 'perform',
          operation: this.global('operation', term.operation.text),
          performance: types.performanceOf(term),
          operand: this.term(term.argument),
        };
        if (!term.continuation) return call;
        const rest = this.branch(term.continuation);
        const bound = node(call, rest.variable.scheme.type, { start: term.start, end: term.argument.end });
        return { kind: 'let', bound, ...rest };
      }
      case 'handler':
        return {
          kind: 'handler',
          value: this.branch(term.value),
          clauses: term.clauses.map((clause) => this.clause(clause)),
        };
      case 'inlineHandler': {
        const [type, span] = [types.operandTypeOf(term), { start: term.body.end, end: term.end }];
        const variable = { name: 'x', scheme: monomorphic(type.kind === 'handler' ? type.input.type : type) };
        const identity = {
          variable,
          body: node({ kind: 'local', variable, rows: [] }, variable.scheme.type, pointAt(term.end)),
        };
        const value = term.value ? this.branch(term.value) : identity;
        const handler = node(
          { kind: 'handler', value, clauses: term.clauses.map((clause) => this.clause(clause)) },
          type,
          span,
        );
        return { kind: 'handle', handler, body: this.term(term.body) };
      }
      case 'handle':
        return { kind: 'handle', handler: this.term(term.handler), body: this.term(term.body) };
      case 'let':
        return { kind: 'let', bound: this.term(term.bound), ...this.branch(term) };
      case 'sequence': {
        const variable = { name: '_', scheme: monomorphic(TOP) };
        return { kind: 'let', bound: this.term(term.bound), variable, body: this.term(term.body) };
      }
      case 'letRec':
        return this.under(term.name, (variable) => {
          const bound = this.abstraction(term.parameters, term.bound, term.head);
          return { kind: 'letRec', variable, bound, body: this.term(term.body) };
        });
      case 'unpack':
        return {
          kind: 'unpack',
          typeVariable: types.typeVariableOf(term.typeName),
          bound: this.term(term.bound),
          ...this.branch(term),
        };
      case 'if':
        return {
          kind: 'if',
          condition: this.term(term.condition),
          then: this.term(term.then),
          otherwise: this.term(term.otherwise),
        };
      case 'match':
        return {
          kind: 'match',
          scrutinee: this.term(term.scrutinee),
          zero: this.term(term.zero),
          successor: this.branch(term.successor),
        };
      case 'case':
        return {
          kind: 'case',
          scrutinee: this.term(term.scrutinee),
          arms: term.arms.map((arm) => this.arm(arm)),
        };
      case 'try':
        return { kind: 'try', left: this.term(term.body), right: this.term(term.fallback) };
      case 'choose':
      case 'write':
        return { kind: term.kind, left: this.term(term.left), right: this.term(term.right) };
      case 'binary':
        return this.infix(term);
      case 'prec': {
        const [count, base] = [this.term(term.count), this.term(term.base)];
        return this.under(term.accumulator, (accumulator) =>
          this.under(term.index, (index) => ({
            kind: 'prec',
            count,
            base,
            accumulator,
            index,
            step: this.term(term.step),
          })),
        );
      }
      case 'succ':
      case 'ref':
      case 'read':
      case 'fix':
        return { kind: term.kind, operand: this.term(term.operand) };
      case 'tuple':
        return {
          kind: 'tuple',
          fields: term.items.map((item, index) => [String(index + 1), this.term(item)]),
        };
      case 'record':
        return {
          kind: 'record',
          fields: term.fields.map(({ label, content }) => [label.text, this.term(content)]),
        };
      case 'variant':
        return { kind: 'variant', label: term.label.text, operand: this.term(term.payload) };
      case 'projection':
        return { kind: 'project', label: term.label.text, operand: this.term(term.target) };
      case 'package':
        return { kind: 'package', witness: types.typeArgumentOf(term), operand: this.term(term.content) };
    }
  }

  private infix(term: TermOf<'binary'>): Form {
    const [{ operator }, left, right] = [term, this.term(term.left), this.term(term.right)];
    if (operator === '::') {
      const pair = node(
        {
          kind: 'tuple',
          fields: [
            ['1', left],
            ['2', right],
          ],
        },
        tupleType([left.type, right.type]),
        term,
      );
      return { kind: 'construct', id: CONS, operand: pair };
    }
    if (operator !== '&&' && operator !== '||')
      return { kind: 'binary', operator, operands: this.types.operandTypeOf(term), left, right };
    const decided = node({ kind: 'constant', value: operator === '||' }, BOOL, pointAt(term.end));
    const [then, otherwise] = operator === '&&' ? [right, decided] : [decided, right];
    return { kind: 'if', condition: left, then, otherwise };
  }

  /**
   * One function for each parameter. The first has the span of the whole, the others start at their parameter.
   * A pattern that opens data may have `div`, so it waits as `matches` until the last value is given.
   */
  private abstraction(
    parameters: readonly Parameter[],
    body: Term,
    span: Span,
    index = 0,
    matches: readonly Bound[] = [],
  ): Core {
    const parameter = parameters[index];
    if (!parameter) return this.term(body);
    const isLast = !parameters.slice(index + 1).some(({ kind }) => kind === 'value');
    const rest = (waiting: readonly Bound[]): Core =>
      this.abstraction(parameters, body, span, index + 1, waiting);
    const lambda = (variable: Variable, pattern: CorePattern | undefined): Form => {
      if (!isLast && pattern && opensData(parameter))
        return {
          kind: 'lambda',
          variable,
          body: rest([
            ...matches,
            {
              variable,
              pattern,
              body: node({ kind: 'local', variable, rows: [] }, variable.scheme.type, parameter),
            },
          ]),
        };
      return {
        kind: 'lambda',
        variable,
        pattern,
        body: isLast ? matches.reduceRight(matchBefore, rest([])) : rest(matches),
      };
    };
    const form: Form =
      parameter.kind === 'type'
        ? {
            kind: 'typeLambda',
            typeVariable: this.types.typeVariableOf(parameter.name),
            inner: rest(matches),
          }
        : this.binding(parameter, lambda);
    const own = index === 0 ? span : { start: parameter.start, end: span.end };
    return this.coerced(parameter, node(form, this.types.typeOf(parameter), own));
  }

  private global(namespace: Namespace, name: string): DefinitionId {
    const id = this.resolve(namespace, name);
    demand(id, `${name} is not declared`);
    return id;
  }

  private arm({ pattern, body }: Arm): CoreArm {
    const hidden: Hidden = [];
    const arm = { pattern: this.pattern(pattern, hidden), body: this.term(body) };
    this.reveal(hidden);
    return arm;
  }

  private clause(clause: Clause): CoreClause {
    const [operation, typeVariables] = [
      this.global('operation', clause.operation.text),
      this.types.typeVariablesOf(clause),
    ];
    return this.binding(clause, (variable, pattern) =>
      this.under(clause.continuation, (continuation) => ({
        operation,
        typeVariables,
        variable,
        pattern,
        continuation,
        body: this.term(clause.body),
      })),
    );
  }

  private branch(branch: Branch): Bound {
    return this.binding(branch, (variable, pattern) => ({ variable, pattern, body: this.term(branch.body) }));
  }

  private under<Result>(name: Name, build: (variable: Variable) => Result): Result {
    return this.binding({ name }, build);
  }

  private binding<Result>(
    { name, pattern }: Binder,
    build: (variable: Variable, pattern: CorePattern | undefined) => Result,
  ): Result {
    const hidden: Hidden = [];
    const result = build(this.enter(name, hidden), pattern && this.pattern(pattern, hidden));
    this.reveal(hidden);
    return result;
  }

  private pattern(pattern: Pattern, hidden: Hidden): CorePattern {
    return lowerPattern(pattern, {
      variable: (name) => this.enter(name, hidden),
      constructorId: ({ text }) => this.global('operation', text),
    });
  }

  private enter(name: Name, hidden: Hidden): Variable {
    const variable = { name: name.written, scheme: this.types.schemeOf(name) };
    if (isWildcard(name)) return variable;
    hidden.push([name.text, this.scope.get(name.text)]);
    this.scope.set(name.text, variable);
    return variable;
  }

  private reveal(hidden: Hidden): void {
    for (const [name, variable] of hidden.reverse()) this.scope.set(name, variable);
  }
}

const opensData = ({ pattern }: Binder): boolean =>
  !!pattern && subpatternsOf(pattern).some(({ kind }) => kind === 'construct');

/** `let pattern = parameter in rest`, where the parameter is the `body` of `match`. */
function matchBefore(rest: Core, { variable, pattern, body: parameter }: Bound): Core {
  const form: Form = { kind: 'let', bound: parameter, variable: { ...variable }, pattern, body: rest };
  return node(form, rest.type, { start: parameter.span.start, end: rest.span.end });
}
