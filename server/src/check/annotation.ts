// From written types to types.
import { countOf, quote } from '../text/wording';
import type {
  Applied,
  ComputationSyntax,
  FieldSyntax,
  Name,
  RowSyntax,
  TypeParameter,
  TypeSyntax,
} from '../trusted/syntax/tree';
import { spanOf, type Span } from '../trusted/text/span';
import { EffectType } from '../trusted/types/declared';
import { ANY, range } from '../trusted/types/grade';
import { hasArguments, isBuiltInName, type Label } from '../trusted/types/label';
import {
  justVariable,
  rowOf,
  shadowedBy,
  withLabels,
  type Row,
  type RowVariable,
} from '../trusted/types/row';
import { isRowVariable, substitute, type Variable } from '../trusted/types/substitute';
import * as types from '../trusted/types/type';
import type { Computation, Type, TypeVariable } from '../trusted/types/type';
import type { Context } from './context';
import type { LocalRow, LocalType, Source } from './facts';
import { explainRows } from './row-advice';
import type { Annotation } from './solver';

const BASE_TYPES = {
  nat: types.NAT,
  bool: types.BOOL,
  unit: types.UNIT,
  empty: types.EMPTY,
  Top: types.TOP,
  int: types.INT,
  string: types.STRING,
};

/** Reads one annotation, whose row variables are its own, but for those that a parameter shares. */
export class AnnotationReader implements Annotation, Source {
  released = false;
  private readonly own = new Map<string, LocalRow>();
  private readonly named: RowVariable[] = [];
  /** In a signature, the type variables that it mentions without binding them, in order. */
  quantified: Map<string, LocalType> | undefined;
  /** Inside declarations of types, what must be asked about rows waits here until those are complete. */
  postponed: (() => void)[] | undefined;

  get isFixed(): boolean {
    return this.quantified !== undefined;
  }

  constructor(
    private readonly context: Context,
    readonly description: string,
    readonly span: Span,
    /** Why a row variable that is not a parameter is an error here, if it is. */
    private readonly noVariables?: string,
  ) {}

  /** Keeps the variables bare and distinct, until `release`. */
  hold(): this {
    for (const variable of this.named) this.context.solver.hold(variable, this);
    return this;
  }

  release(): void {
    this.released = true;
  }

  /** Lets the later annotations of a function name the same variables. */
  share(): void {
    for (const local of this.own.values()) this.context.enter(local);
  }

  type(syntax: TypeSyntax): Type {
    switch (syntax.kind) {
      case 'base':
        return BASE_TYPES[syntax.name];
      case 'group':
        return this.type(syntax.inner);
      case 'named':
        return this.namedType(syntax);
      case 'function':
        return types.functionType(this.type(syntax.parameter), this.computation(syntax.result));
      case 'handler':
        return types.make({
          kind: 'handler',
          input: this.ungraded(syntax.input),
          output: this.ungraded(syntax.output),
        });
      case 'ref':
        return types.make({ kind: 'ref', content: this.type(syntax.content) });
      case 'tuple':
        return types.tupleType(syntax.items.map((item) => this.type(item)));
      case 'record':
      case 'variant':
        return types.make({
          kind: syntax.kind,
          fields: fieldsOf(this.context, syntax.fields, ({ content }) => this.type(content)),
        });
      case 'forall':
      case 'exists': {
        const outer = this.context.scope;
        const variable = this.bindTypeParameter(syntax.parameter);
        const body = this.type(syntax.body);
        this.context.leave(outer);
        return types.make({ kind: syntax.kind, variable, body });
      }
    }
  }

  computation(syntax: ComputationSyntax): Computation {
    const type = this.type(syntax.type);
    const grade = syntax.grade ? range(syntax.grade.lo, syntax.grade.hi) : ANY;
    const implied: Label[] = [];
    if (syntax.grade && grade.lo === 0) implied.push('fail');
    if (syntax.grade && grade.hi > 1) implied.push('choose');
    const row = withLabels(this.row(syntax.row), implied);
    this.context.facts.rows.set(row, syntax);
    return types.computation(type, row, grade, syntax.grade !== undefined);
  }

  bindTypeParameter({ name, bound }: TypeParameter): TypeVariable {
    return bindTypeVariable(this.context, name, bound ? this.type(bound) : types.TOP);
  }

  private ungraded(syntax: ComputationSyntax): Computation {
    if (!syntax.grade) return this.computation(syntax);
    const reason = 'How many results a handled computation has depends on how often the handler resumes it.';
    this.context.error('bad-type', syntax.grade, `A handler’s type carries no grade.\n${reason}`);
    return { ...this.computation(syntax), grade: ANY, written: false };
  }

  private namedType(syntax: Applied): Type {
    const [{ context }, { name }] = [this, syntax];
    const given = this.arguments(syntax);
    const found = context.local('type', name) ? undefined : context.lookup('type', name.text);
    const local = context.local('type', name) ?? (found ? undefined : this.quantify(syntax));
    if (local) context.mention(name, local, local.name === name);
    else if (found === 'own') {
      context.mention(name, { kind: 'global', namespace: 'type', isOwn: false, entry: undefined });
      const advice = 'For a recursive type, declare it with `data`.';
      context.error(
        'bad-type',
        name,
        `${context.quote(name)} mentions itself, but an alias cannot be recursive.\n${advice}`,
      );
      return types.UNKNOWN;
    }
    const entry = local
      ? { parameters: [], definition: types.variableType(local.variable) }
      : context.global('type', name);
    if (!entry?.parameters || !this.suits(syntax, entry.parameters, given)) return types.UNKNOWN;
    const { parameters, definition } = entry;
    const isData = definition.kind === 'data' && !local && 'id' in entry && definition.data.id === entry.id;
    this.demandLacking(syntax, given, (index) =>
      isData ? definition.data.lackedBy(index) : (parameters[index] as RowVariable).lacks,
    );
    const type = substitute(definition, parameters, given);
    // A variable prints under its own name, and substitution must find it bare.
    const keepsOwnName =
      isData ||
      type.kind === 'variable' ||
      type.kind === 'unknown' ||
      (type.kind === 'opaque' && 'id' in entry && type.id === entry.id);
    return keepsOwnName || !('id' in entry)
      ? type
      : types.make(type, { id: entry.id, name: name.written, arguments: given });
  }

  /** In a signature, an undeclared letter, perhaps with digits, stands for any type. */
  private quantify({ name }: Applied): LocalType | undefined {
    const { quantified } = this;
    if (!quantified || !/^\p{L}\p{M}*\d*$/u.test(name.text)) return undefined;
    if (!quantified.has(name.text))
      quantified.set(name.text, { kind: 'type', name, variable: { name: name.written, bound: types.TOP } });
    return quantified.get(name.text);
  }

  private arguments(syntax: Applied): types.Argument[] {
    return syntax.arguments.map((argument) =>
      'labels' in argument ? this.row(argument) : this.type(argument),
    );
  }

  /** Whether a name is given as many arguments as it has parameters, each of the right sort. */
  private suits(syntax: Applied, parameters: readonly Variable[], given: readonly types.Argument[]): boolean {
    const { context } = this;
    const example = (): string =>
      quote(
        [
          syntax.name.written,
          ...parameters.map((one) => (isRowVariable(one) ? `[${one.name}]` : one.name)),
        ].join(' '),
      );
    if (parameters.length !== given.length) {
      const takes = countOf(parameters.length, parameters.some(isRowVariable) ? 'argument' : 'type argument');
      const advice =
        parameters.length === 0
          ? ''
          : `\nIt is written ${example()}${given.length > parameters.length ? ', with parentheses around an argument of several words' : ''}.`;
      context.error(
        'bad-type',
        syntax,
        `${context.quote(syntax.name)} takes ${takes}, but is given ${given.length}.${advice}`,
      );
      return false;
    }
    const wrong = parameters.findIndex(
      (parameter, index) => isRowVariable(parameter) !== types.isRow(given[index] as types.Argument),
    );
    if (wrong < 0) return true;
    const wanted = isRowVariable(parameters[wrong] as Variable) ? 'a row, in brackets' : 'a type';
    context.error(
      'bad-type',
      syntax.arguments[wrong] as Span,
      `Here ${context.quote(syntax.name)} takes ${wanted}.\nIt is written ${example()}.`,
    );
    return false;
  }

  private demandLacking(
    syntax: Applied,
    given: readonly types.Argument[],
    lackedBy: (index: number) => readonly EffectType[],
  ): void {
    given.forEach((argument, index) => {
      if (types.isRow(argument))
        this.forbid(argument, () => lackedBy(index), syntax.arguments[index] as Span);
    });
  }

  private forbid(row: Row, effects: () => readonly EffectType[], span: Span): void {
    const { context } = this;
    const ask = (): void => {
      const mismatch = context.solver.forbid(row, effects(), 'written');
      if (mismatch) context.error('row-mismatch', span, explainRows(context, mismatch).join('\n'));
    };
    if (this.postponed) this.postponed.push(ask);
    else ask();
  }

  private row(syntax: RowSyntax | undefined): Row {
    if (!syntax) return rowOf([]);
    const labels = syntax.labels.map((label) => this.label(label));
    const repeated = syntax.labels
      .filter((_, index) => hasArguments(labels[index] as Label))
      .map(({ name }) => name);
    reportRepeats(this.context, repeated, 'effect');
    const row = rowOf(labels, syntax.variable && this.rowVariable(syntax.variable));
    if (repeated.length > 0) this.forbid(justVariable(row.tail), () => shadowedBy(row), syntax);
    return row;
  }

  private label(syntax: Applied): Label {
    const [{ context }, { name }] = [this, syntax];
    if (isBuiltInName(name.text)) return name.text;
    const [entry, given] = [context.global('effect', name), this.arguments(syntax)];
    // An unknown effect has a label too, so that it causes one error.
    const effect = entry?.effect ?? new EffectType(context.environment.identify('effect', name.text), []);
    if (entry && !entry.isBroken && this.suits(syntax, effect.parameters, given)) {
      this.demandLacking(syntax, given, (index) => effect.lackedBy(index));
      return { effect, arguments: given };
    }
    const unknown = (parameter: Variable, index: number): types.Argument =>
      isRowVariable(parameter)
        ? justVariable(
            this.noVariables ? undefined : context.solver.fresh(parameter.name, effect.lackedBy(index)),
          )
        : types.UNKNOWN;
    return { effect, arguments: effect.parameters.map(unknown) };
  }

  private rowVariable(name: Name): RowVariable | undefined {
    const { context } = this;
    if (this.noVariables && !context.local('row', name)) {
      context.error('bad-type', name, this.noVariables);
      return undefined;
    }
    let local = this.own.get(name.text) ?? context.local('row', name);
    if (local) context.mention(name, local);
    else {
      this.own.set(name.text, (local = { kind: 'row', name, variable: context.solver.fresh(name.written) }));
      context.mention(name, local, true);
      context.observer?.reserveName(local.variable);
      this.warnOfLabel(name);
    }
    this.named.push(local.variable);
    return local.variable;
  }

  private warnOfLabel(name: Name): void {
    const { context } = this;
    if (context.dialect.builtInLabels) {
      if (isBuiltInName(name.text))
        context.error('bad-type', name, `${quote(name.text)} is a label, so it goes before the bar.`);
    } else if (/^\p{Lu}/u.test(name.text) && context.lookup('operation', name.text)) {
      const advice = `In Alef every row ends in a variable. To allow the operation, write ${quote(`<${name.written} | e>`)}.`;
      context.warn(
        'operation-as-variable',
        name,
        `${context.quote(name)} is a row variable here, not the operation.\n${advice}`,
      );
    }
  }
}

export function bindTypeVariable(context: Context, name: Name, bound: Type): TypeVariable {
  return context.bind({ kind: 'type', name, variable: { name: name.written, bound } }).variable;
}

/** A type that is only mentioned, as in `f [T]`: no term is checked against it. */
export const readType = (context: Context, syntax: TypeSyntax): Type =>
  new AnnotationReader(context, 'this type', syntax).type(syntax);

/** Reads fields in order. Of two with one label, the first counts. */
export function fieldsOf<Content>(
  context: Context,
  fields: readonly FieldSyntax<Content>[],
  typeOf: (field: FieldSyntax<Content>) => Type,
): types.Fields {
  const read = new Map<string, Type>();
  reportRepeats(
    context,
    fields.map(({ label }) => label),
    'label',
  );
  for (const field of fields) {
    const type = typeOf(field);
    if (!read.has(field.label.text)) read.set(field.label.text, type);
  }
  return read;
}

export function reportRepeats(context: Context, names: readonly Name[], noun: string): void {
  const seen = new Map<string, Name>();
  for (const name of names) {
    const first = seen.get(name.text);
    if (!first) seen.set(name.text, name);
    else {
      const related = [{ span: spanOf(first), message: 'The first one is here.' }];
      context.error('duplicate-label', name, `The ${noun} ${context.quote(name)} appears twice.`, related);
    }
  }
}
