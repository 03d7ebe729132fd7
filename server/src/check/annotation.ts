// From written types to types.
import { countOf, quote } from '../text/wording';
import type {
  ComputationSyntax,
  FieldSyntax,
  Name,
  RowSyntax,
  TypeParameter,
  TypeSyntax,
} from '../trusted/syntax/tree';
import { spanOf, type Span } from '../trusted/text/span';
import { ANY, range } from '../trusted/types/grade';
import { isBuiltInName, type Label } from '../trusted/types/label';
import { rowOf, withLabels, type Row, type RowVariable } from '../trusted/types/row';
import { substitute } from '../trusted/types/substitute';
import * as types from '../trusted/types/type';
import type { Computation, Type, TypeVariable } from '../trusted/types/type';
import type { Context } from './context';
import type { LocalRow, Source } from './facts';
import type { Annotation } from './solver';

const BASE_TYPES = { nat: types.NAT, bool: types.BOOL, unit: types.UNIT, empty: types.EMPTY, Top: types.TOP };

/** Reads one annotation, whose row variables are its own, but for those that a parameter shares. */
export class AnnotationReader implements Annotation, Source {
  released = false;
  private readonly own = new Map<string, LocalRow>();
  private readonly named: RowVariable[] = [];

  constructor(
    private readonly context: Context,
    readonly description: string,
    readonly span: Span,
    /** Why a row variable is an error here, if it is. */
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
        return this.namedType(
          syntax.name,
          syntax.arguments.map((argument) => this.type(argument)),
          syntax,
        );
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

  private namedType(name: Name, given: readonly Type[], span: Span): Type {
    const { context } = this;
    const local = context.local('type', name);
    if (local) context.mention(name, local);
    else if (context.environment.lookup('type', name.text) === 'own') {
      context.mention(name, { kind: 'global', namespace: 'type', isOwn: true, entry: undefined });
      context.error(
        'bad-type',
        name,
        `${context.quote(name)} mentions itself, but an alias cannot be recursive.`,
      );
      return types.UNKNOWN;
    }
    const entry = local
      ? { parameters: [], definition: types.variableType(local.variable) }
      : context.global('type', name);
    if (!entry?.parameters) return types.UNKNOWN;
    if (entry.parameters.length !== given.length) {
      const takes = countOf(entry.parameters.length, 'type argument');
      context.error('bad-type', span, `${context.quote(name)} takes ${takes}, but is given ${given.length}.`);
      return types.UNKNOWN;
    }
    const type = given.length > 0 ? substitute(entry.definition, entry.parameters, given) : entry.definition;
    // A variable prints under its own name, and substitution must find it bare.
    const keepsOwnName =
      type.kind === 'variable' ||
      type.kind === 'unknown' ||
      (type.kind === 'opaque' && type.id.name === name.text);
    return keepsOwnName ? type : types.make(type, { name: name.written, arguments: given });
  }

  private row(syntax: RowSyntax | undefined): Row {
    const { context } = this;
    const labels = (syntax?.labels ?? []).map((name) =>
      isBuiltInName(name.text) ? name.text : (context.global('operation', name)?.id ?? context.labelOf(name)),
    );
    return rowOf(labels, syntax?.variable && this.rowVariable(syntax.variable));
  }

  private rowVariable(name: Name): RowVariable | undefined {
    const { context } = this;
    if (this.noVariables) {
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
    } else if (/^\p{Lu}/u.test(name.text) && context.environment.lookup('operation', name.text)) {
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
