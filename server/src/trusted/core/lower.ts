// From the syntax tree to the core. Inference supplies the types, but has no say in which term it is.
import type { DefinitionId, Namespace } from '../names/definition';
import { demand } from '../refusal';
import { bindersOf } from '../syntax/forms';
import {
  isWildcard,
  type Arm,
  type Branch,
  type Name,
  type Parameter,
  type Pattern,
  type Term,
} from '../syntax/tree';
import type { Span } from '../text/span';
import { monomorphic, TOP, type Type } from '../types/type';
import type { Annotations } from './annotations';
import type { Bound, Core, CoreArm, CorePattern, Form, Variable } from './term';

/** The resolver's answer for a name that no binder of the term has. */
export type ResolveGlobal = (namespace: Namespace, name: string) => DefinitionId | undefined;

export const lower = (term: Term, annotations: Annotations, resolve: ResolveGlobal): Core =>
  new Lowering(annotations, resolve).term(term);

const node = (form: Form, type: Type, { start, end }: Span): Core =>
  Object.assign(form, { type, span: { start, end } });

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
    return opening ? node({ kind: 'open', inner: core, opening }, type, term) : core;
  }

  private form(term: Term): Form {
    const { types } = this;
    switch (term.kind) {
      case 'variable': {
        const variable = this.scope.get(term.name.text);
        const rows = types.rowsOf(term);
        return variable
          ? { kind: 'local', variable, rows }
          : { kind: 'global', id: this.global('value', term.name.text), rows };
      }
      case 'number':
      case 'boolean':
        return { kind: 'constant', value: term.value };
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
          operand: this.term(term.argument),
        };
        if (!term.continuation) return call;
        const rest = this.branch(term.continuation);
        const bound = node(call, rest.variable.scheme.type, { start: term.start, end: term.argument.end });
        return { kind: 'let', bound, ...rest };
      }
      case 'handler': {
        const clauses = term.clauses.map(({ operation, argument, continuation, body }) =>
          this.under(argument, (variable) =>
            this.under(continuation, (resume) => ({
              operation: this.global('operation', operation.text),
              variable,
              continuation: resume,
              body: this.term(body),
            })),
          ),
        );
        return { kind: 'handler', value: this.branch(term.value), clauses };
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
        return {
          kind: 'binary',
          operator: term.operator,
          left: this.term(term.left),
          right: this.term(term.right),
        };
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

  /** One function for each parameter. The first has the span of the whole, the others start at their parameter. */
  private abstraction(parameters: readonly Parameter[], body: Term, span: Span, index = 0): Core {
    const parameter = parameters[index];
    if (!parameter) return this.term(body);
    const rest = (): Core => this.abstraction(parameters, body, span, index + 1);
    const form: Form =
      parameter.kind === 'type'
        ? { kind: 'typeLambda', typeVariable: this.types.typeVariableOf(parameter.name), inner: rest() }
        : this.under(parameter.name, (variable) => ({ kind: 'lambda', variable, body: rest() }));
    return node(
      form,
      this.types.typeOf(parameter),
      index === 0 ? span : { start: parameter.start, end: span.end },
    );
  }

  private global(namespace: Namespace, name: string): DefinitionId {
    const id = this.resolve(namespace, name);
    demand(id, `${name} is not declared`);
    return id;
  }

  private arm({ pattern, body }: Arm): CoreArm {
    const variables = new Map<Name, Variable>();
    const enter = ([name, ...rest]: readonly Name[]): Core =>
      name ? this.under(name, (variable) => (variables.set(name, variable), enter(rest))) : this.term(body);
    const lowered = enter(bindersOf(pattern));
    return { pattern: lowerPattern(pattern, variables), body: lowered };
  }

  private branch({ name, body }: Branch): Bound {
    return this.under(name, (variable) => ({ variable, body: this.term(body) }));
  }

  private under<Result>(name: Name, build: (variable: Variable) => Result): Result {
    const variable = { name: name.written, scheme: this.types.schemeOf(name) };
    if (isWildcard(name)) return build(variable);
    const shadowed = this.scope.get(name.text);
    this.scope.set(name.text, variable);
    const result = build(variable);
    this.scope.set(name.text, shadowed);
    return result;
  }
}

function lowerPattern(pattern: Pattern, variables: ReadonlyMap<Name, Variable>): CorePattern {
  switch (pattern.kind) {
    case 'name':
      return { kind: 'variable', variable: variables.get(pattern.name) as Variable };
    case 'variant':
      return {
        kind: 'variant',
        label: pattern.label.text,
        payload: lowerPattern(pattern.payload, variables),
      };
  }
}
