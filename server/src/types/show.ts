import { quote } from '../text/wording';
import { PRELUDE, type DefinitionId } from '../trusted/names/definition';
import { canonicalName } from '../trusted/syntax/token';
import { allowedBy, effectiveGrade, type EffectRules } from '../trusted/types/effect';
import { sameGrade, showGrade } from '../trusted/types/grade';
import { isBuiltIn, type Label } from '../trusted/types/label';
import { isEmptyRow, resolve, rowOf, type Row } from '../trusted/types/row';
import { variablesOf, type Variable } from '../trusted/types/substitute';
import {
  isRow,
  partsOf,
  type Argument,
  type Computation,
  type Type,
  type TypeVariable,
} from '../trusted/types/type';

export interface PrinterOptions {
  /** Past about this many characters, the rest of a type is `…`. */
  readonly width?: number;
  /** With these, an inferred grade is shown wherever it says more than the row. */
  readonly inferredGrades?: EffectRules | undefined;
  /** What the file at hand calls a definition, if that may not be the name in its declaration. */
  readonly nameOf?: (id: DefinitionId) => string;
  /** Spell out every alias. */
  readonly expandAliases?: boolean;
}

/** Its text ends in another type, to which a row after it would belong. */
export const isOpenEnded = ({ kind }: { readonly kind: string }): boolean =>
  kind === 'function' || kind === 'handler' || kind === 'forall';

/** A label, inside a message. */
export const quoteLabel = (label: Label, printer: TypePrinter): string => quote(printer.label(label));

const DEFAULT_WIDTH = 200;

/** How tightly a place binds: anything goes, no arrows, or only atoms. */
type Place = 'open' | 'operand' | 'atom';

/** Prints types in the syntax of programs. One printer never gives two variables the same name. */
export class TypePrinter {
  private room = 0;

  constructor(
    private readonly options: PrinterOptions = {},
    private readonly names = new Map<Variable, string>(),
    private readonly taken = new Set<string>(),
    /** The types of the prelude that are shown beside another of their name. */
    private readonly hidden = new Set<DefinitionId>(),
  ) {}

  /** A printer with further options, which shares the names of this one. */
  restyled(options: PrinterOptions): TypePrinter {
    return new TypePrinter({ ...this.options, ...options }, this.names, this.taken, this.hidden);
  }

  /** The free variables so far that could not keep the program's name. */
  get renamed(): Variable[] {
    return [...this.names].flatMap(([variable, name]) => (name === variable.name ? [] : [variable]));
  }

  /**
   * Settles the names in types that are about to be shown together. Then no variable has the name of a declared type
   * among them, and no quantifier that of a free variable.
   */
  introduce(...types: readonly Type[]): this {
    const hasVariables = types.some((type) => type.hasVariables);
    const declared = new Set<DefinitionId>();
    const seen = new Set(types);
    for (const type of seen) {
      if (type.alias) this.taken.add(canonicalName(type.alias.name));
      if (type.kind === 'opaque') declared.add(type.id);
      if (type.kind === 'data') declared.add(type.data.id);
      for (const part of [...partsOf(type), ...(type.alias?.arguments ?? [])])
        if (!isRow(part)) seen.add(part);
    }
    const own = new Set([...declared].flatMap(({ module, name }) => (module === PRELUDE ? [] : name)));
    for (const id of declared) {
      this.taken.add(id.name);
      if (id.module === PRELUDE && own.has(id.name)) this.hidden.add(id);
    }
    for (const type of hasVariables ? types : [])
      for (const variable of variablesOf(type)) if ('bound' in variable) this.name(variable);
    return this;
  }

  type(type: Type): string {
    this.room = this.options.width ?? DEFAULT_WIDTH;
    return this.typeAt(type, 'open');
  }

  computation(computation: Computation): string {
    this.room = this.options.width ?? DEFAULT_WIDTH;
    return this.computationAt(computation, 'open');
  }

  row(row: Row): string {
    this.room = this.options.width ?? DEFAULT_WIDTH;
    return `<${this.rowContent(row)}>`;
  }

  label(label: Label): string {
    return this.row(rowOf([label])).slice(1, -1);
  }

  /** A type as it stands after a constructor, or a row as it stands after a type. */
  argument(argument: Argument): string {
    this.room = this.options.width ?? DEFAULT_WIDTH;
    return this.argumentAt(argument);
  }

  private rowContent(row: Row): string {
    const { labels, tail } = resolve(row);
    const shown = labels.map((label) =>
      isBuiltIn(label)
        ? label
        : label.arguments.length > 0
          ? this.applied(this.nameOf(label.effect.id), label.arguments)
          : this.nameOf(label.effect.id),
    );
    return [shown.join(', '), tail ? this.name(tail) : ''].filter((part) => part).join(' | ');
  }

  nameOf(id: DefinitionId): string {
    return (this.hidden.has(id) ? 'prelude.' : '') + (this.options.nameOf?.(id) ?? id.name);
  }

  private applied(name: string, given: readonly Argument[]): string {
    return [this.word(name), ...given.map((argument) => this.argumentAt(argument))].join(' ');
  }

  private argumentAt(argument: Argument): string {
    return isRow(argument) ? `[${this.rowContent(argument)}]` : this.typeAt(argument, 'atom');
  }

  /** A variable keeps the program's name for it, unless another has taken that. */
  name(variable: Variable): string {
    let name = this.names.get(variable);
    if (name === undefined) {
      name = variable.name;
      for (let suffix = 1; this.taken.has(canonicalName(name)); suffix++)
        name = `${variable.name}${/\d$/.test(variable.name) ? '_' : ''}${suffix}`;
      this.names.set(variable, name);
      this.taken.add(canonicalName(name));
    }
    return name;
  }

  private word(text: string): string {
    this.room -= text.length + 2;
    return text;
  }

  private typeAt(type: Type, place: Place): string {
    if (this.room <= 0) return '…';
    this.room -= 2;
    const wrap = (text: string, loosest: Place): string =>
      place === 'open' || (place === 'operand' && loosest === 'operand') ? text : `(${text})`;
    const applied = (name: string, given: readonly Argument[]): string =>
      given.length > 0 ? wrap(this.applied(name, given), 'operand') : this.word(name);
    if (type.alias && !this.options.expandAliases) {
      const [{ name, arguments: given }, here] = [type.alias, type.alias.id && this.nameOf(type.alias.id)];
      return applied(!here || canonicalName(name) === here || !this.options.nameOf ? name : here, given);
    }
    switch (type.kind) {
      case 'top':
        return this.word('Top');
      case 'unknown':
        return this.word('?');
      case 'opaque':
        return this.word(this.nameOf(type.id));
      case 'variable':
        return this.word(this.name(type.variable));
      case 'function':
        return wrap(
          `${this.typeAt(type.parameter, 'operand')} -> ${this.computationAt(type.result, 'open')}`,
          'open',
        );
      case 'handler':
        return wrap(
          `${this.computationAt(type.input, 'operand')} ->> ${this.computationAt(type.output, 'operand')}`,
          'open',
        );
      case 'ref':
        return wrap(`Ref ${this.typeAt(type.content, 'atom')}`, 'operand');
      case 'record':
        return `{${this.fields(type.fields, true)}}`;
      case 'variant':
        return `<${this.fields(type.fields, true)}>`;
      case 'tuple':
        return `(${this.fields(type.fields, false)})`;
      case 'forall':
        return wrap(`forall ${this.quantified(type.variable, '. ', type.body)}`, 'open');
      case 'exists':
        return `{exists ${this.quantified(type.variable, ', ', type.body)}}`;
      case 'data':
        return applied(this.nameOf(type.data.id), type.arguments);
      case 'nat':
      case 'int':
      case 'string':
      case 'bool':
      case 'unit':
      case 'empty':
        return this.word(type.kind);
    }
  }

  private fields(fields: ReadonlyMap<string, Type>, labelled: boolean): string {
    const shown: string[] = [];
    for (const [label, type] of fields) {
      if (this.room <= 0) return [...shown, '…'].join(', ');
      shown.push(labelled ? `${this.word(label)} : ${this.typeAt(type, 'open')}` : this.typeAt(type, 'open'));
    }
    return shown.join(', ');
  }

  /** A bound variable's name is free again after its body. */
  private quantified(variable: TypeVariable, separator: string, body: Type): string {
    const bound = variable.bound.kind === 'top' ? '' : ` <: ${this.typeAt(variable.bound, 'operand')}`;
    const wasNamed = this.names.has(variable);
    const name = this.name(variable);
    const text = `${this.word(name)}${bound}${separator}${this.typeAt(body, 'open')}`;
    if (!wasNamed) {
      this.names.delete(variable);
      this.taken.delete(canonicalName(name));
    }
    return text;
  }

  private computationAt(computation: Computation, place: Place): string {
    const grade = this.gradeOf(computation);
    if (isEmptyRow(computation.row) && !grade) return this.typeAt(computation.type, place);
    const type = this.typeAt(computation.type, 'operand');
    // `Stream A [e] <e>` is easier to read with its space.
    const gap = type.endsWith(']') ? ' ' : '';
    return `${type}${isEmptyRow(computation.row) ? '' : gap}${isEmptyRow(computation.row) ? '' : this.word(`<${this.rowContent(computation.row)}>`)}${grade}`;
  }

  private gradeOf(computation: Computation): string {
    if (computation.written) return ` @ ${showGrade(computation.grade)}`;
    const rules = this.options.inferredGrades;
    if (!rules) return '';
    const grade = effectiveGrade(computation, rules);
    return sameGrade(grade, allowedBy(computation.row, rules)) ? '' : ` @ ${showGrade(grade)}`;
  }
}
