import { quote } from '../text/wording';
import { canonicalName } from '../trusted/syntax/token';
import { allowedBy, effectiveGrade, type EffectRules } from '../trusted/types/effect';
import { sameGrade, showGrade } from '../trusted/types/grade';
import { nameOfLabel, type Label } from '../trusted/types/label';
import { isEmptyRow, resolve, type Row } from '../trusted/types/row';
import { variablesOf, type Variable } from '../trusted/types/substitute';
import { partsOf, type Computation, type Type, type TypeVariable } from '../trusted/types/type';

export interface PrinterOptions {
  /** Past about this many characters, the rest of a type is `…`. */
  readonly width?: number;
  /** With these, an inferred grade is shown wherever it says more than the row. */
  readonly inferredGrades?: EffectRules | undefined;
  /** Spell out every alias. */
  readonly expandAliases?: boolean;
}

/** Its text ends in another type, to which a row after it would belong. */
export const isOpenEnded = ({ kind }: { readonly kind: string }): boolean =>
  kind === 'function' || kind === 'handler' || kind === 'forall';

/** A label, inside a message. */
export const quoteLabel = (label: Label): string => quote(nameOfLabel(label));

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
  ) {}

  /** A printer with further options, which shares the names of this one. */
  restyled(options: PrinterOptions): TypePrinter {
    return new TypePrinter({ ...this.options, ...options }, this.names, this.taken);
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
    if (!types.some(({ hasVariables }) => hasVariables)) return this;
    const seen = new Set(types);
    for (const type of seen) {
      if (type.alias) this.taken.add(canonicalName(type.alias.name));
      if (type.kind === 'opaque') this.taken.add(type.id.name);
      for (const part of [...partsOf(type), ...(type.alias?.arguments ?? [])]) seen.add(part);
    }
    for (const type of types)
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
    const { labels, tail } = resolve(row);
    const parts = [labels.map(nameOfLabel).join(', '), tail ? this.name(tail) : ''];
    return `<${parts.filter((part) => part).join(' | ')}>`;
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
    if (type.alias && !this.options.expandAliases) {
      const words = [
        this.word(type.alias.name),
        ...type.alias.arguments.map((part) => this.typeAt(part, 'atom')),
      ];
      return words.length > 1 ? wrap(words.join(' '), 'operand') : words.join('');
    }
    switch (type.kind) {
      case 'top':
        return this.word('Top');
      case 'unknown':
        return this.word('?');
      case 'opaque':
        return this.word(type.id.name);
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
      case 'nat':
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
    return `${type}${isEmptyRow(computation.row) ? '' : this.word(this.row(computation.row))}${grade}`;
  }

  private gradeOf(computation: Computation): string {
    if (computation.written) return ` @ ${showGrade(computation.grade)}`;
    const rules = this.options.inferredGrades;
    if (!rules) return '';
    const grade = effectiveGrade(computation, rules);
    return sameGrade(grade, allowedBy(computation.row, rules)) ? '' : ` @ ${showGrade(grade)}`;
  }
}
