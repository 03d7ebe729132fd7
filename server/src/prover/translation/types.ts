// Types and rows as `Checker/OpenTypes.v` writes them, and the table of the data and effects that they mention.
import type { Program } from '../../project/program';
import { homeOf } from '../../trusted/modules/claimed-module';
import { CONS, NIL, type DefinitionId } from '../../trusted/names/definition';
import { demand } from '../../trusted/refusal';
import { type DataType, EffectType, type Declaration } from '../../trusted/types/declared';
import type { Grade } from '../../trusted/types/grade';
import { isBuiltIn, type BuiltInLabel } from '../../trusted/types/label';
import { resolve, type Row, type RowVariable } from '../../trusted/types/row';
import { isRowVariable, type Variable } from '../../trusted/types/substitute';
import { isRow, UNIT, type Argument, type Type, type TypeVariable } from '../../trusted/types/type';
import { form, list, Names, quoted, tuple } from './coq-syntax';
import { OutsideModel } from './outside-model';

/** The `forall`s at the front of a type. */
export function quantifiersOf(type: Type): { variables: TypeVariable[]; body: Type } {
  const variables: TypeVariable[] = [];
  for (; type.kind === 'forall'; type = type.body) variables.push(type.variable);
  return { variables, body: type };
}

/** What the variables stand for, and perhaps a shorter way to write a type. */
export interface Reading {
  type(variable: TypeVariable): string;
  row(variable: RowVariable): readonly string[];
  abbreviated?(type: string): string;
}

/** The counts of a `heading`. Coq tests them, and no theorem's meaning depends on them. */
export type Weights = (declaration: Declaration) => { own: number; parameters: readonly number[] };

// prettier-ignore
const BASES = { nat: 'Nat_', int: 'Int_', string: 'String_', bool: 'Bool_', unit: 'Unit_', empty: 'Empty_' };
// prettier-ignore
const LABELS: Readonly<Record<BuiltInLabel, string>> = {
  fail: 'Fails', choose: 'Chooses', div: 'Diverges', alloc: 'Allocates', read: 'Reads', write: 'Writes',
};
/** Coq counts in unary, so a larger bound is widened. */
const LARGEST_BOUND = 1000;

export class Table {
  private readonly typeNames = new Names<DataType | DefinitionId>();
  /** Constructors and the labels of variants. `Model/Printing.v` drops the primes. */
  private readonly tagNames = new Names<DefinitionId | string>();
  private readonly operationNames = new Names<DefinitionId>();
  private readonly datas = new Map<DataType, string>();
  private readonly operations = new Map<DefinitionId, string>();

  constructor(
    private readonly program: Program,
    private readonly weights: Weights,
  ) {
    // The model knows lists by these names.
    this.typeNames.of(NIL, 'List');
    for (const constructor of [NIL, CONS]) this.tagName(constructor);
  }

  get text(): string {
    return form('Table', list([...this.datas.values()]), list([...this.operations.values()]));
  }

  /** Those so far that have no content. */
  get bareConstructors(): string {
    const members = [...this.datas.keys()].flatMap((data) => [...data.members]);
    return list(members.flatMap(([id, content]) => (content ? [] : [this.tagName(id)])));
  }

  type(type: Type, reading: Reading): string {
    const text = this.shape(type, reading);
    return reading.abbreviated?.(text) ?? text;
  }

  /** An effect stands for its operations. A polymorphic one is left out, and cannot be performed. */
  row(row: Row, reading: Reading): string[] {
    const { labels, tail } = resolve(row);
    const items = labels.flatMap((label) =>
      isBuiltIn(label)
        ? [form('BuiltIn', LABELS[label])]
        : this.operationsOf(label.effect).map((name) =>
            form('Op', name, ...this.arguments(label.arguments, reading)),
          ),
    );
    return tail ? [...items, ...reading.row(tail)] : items;
  }

  /** Alef's rows hold no `fail` or `choose`, so its grades say nothing that a law needs. */
  grade({ lo, hi }: Grade): string {
    if (!this.program.dialect.builtInLabels || (lo === 0 && hi > LARGEST_BOUND)) return 'ANY';
    return form('Range', `${Math.min(lo, LARGEST_BOUND)}`, hi > LARGEST_BOUND ? 'Star' : `(Fin ${hi})`);
  }

  /** The types among them, and the rows. */
  arguments(given: readonly Argument[], reading: Reading): [string, string] {
    return [
      list(given.flatMap((argument) => (isRow(argument) ? [] : [this.type(argument, reading)]))),
      list(given.filter(isRow).map((row) => list(this.row(row, reading)))),
    ];
  }

  /** Reads each variable as one of that name. */
  named(nameOf: (variable: Variable) => string): Reading {
    return {
      type(variable) {
        if (variable.bound.kind !== 'top') throw new OutsideModel('a bound on a type variable');
        return form('TypeVar', quoted(nameOf(variable)));
      },
      row: (variable) => [
        form(
          'RowVar',
          quoted(nameOf(variable)),
          list(variable.lacks.flatMap((one) => this.operationsOf(one))),
        ),
      ],
    };
  }

  tag(of: DefinitionId | string): string {
    const isKnot = typeof of !== 'string' && this.ownerOf(of).isKnot(of);
    return isKnot ? form('Tag', this.tagName(of), 'true') : this.tagName(of);
  }

  operation(id: DefinitionId, effect = this.ownerOf(id)): string {
    const type = effect instanceof EffectType && effect.members.get(id);
    demand(type, `${id.name} is not an operation`);
    if (type.parameters.length > 0) throw new OutsideModel('a polymorphic operation');
    const name = quoted(this.operationNames.of(id, id.name));
    this.declare(this.operations, id, effect, (heading, write) =>
      tuple(
        name,
        form('OpDeclaration', heading, `${effect.isKnot(id)}`, write(type.argument), write(type.result)),
      ),
    );
    return name;
  }

  private tagName(of: DefinitionId | string): string {
    return quoted(this.tagNames.of(of, `${of}`));
  }

  private operationsOf(effect: EffectType): string[] {
    return [...effect.members].flatMap(([id, { parameters }]) =>
      parameters.length === 0 ? [this.operation(id, effect)] : [],
    );
  }

  private data(data: DataType): string {
    const name = quoted(this.typeNames.of(data.members.has(NIL) ? NIL : data, data.id.name));
    this.declare(this.datas, data, data, (heading, write) => {
      const constructors = [...data.members].map(([id, content]) =>
        tuple(form('Tag', this.tagName(id), `${data.isKnot(id)}`), write(content ?? UNIT)),
      );
      return tuple(name, form('DataDeclaration', heading, list(constructors)));
    });
    return name;
  }

  private declare<Key>(
    entries: Map<Key, string>,
    key: Key,
    declaration: Declaration,
    entry: (heading: string, write: (type: Type) => string) => string,
  ): void {
    if (entries.has(key)) return;
    // Its types may mention it.
    entries.set(key, '');
    const [names, { own, parameters }] = [new Names<Variable>(), this.weights(declaration)];
    const nameOf = (variable: Variable): string => names.of(variable, variable.name);
    const ofSort = (areRows: boolean): string =>
      list(
        declaration.parameters.flatMap((variable, index) =>
          isRowVariable(variable) === areRows
            ? [tuple(quoted(nameOf(variable)), `${parameters[index]}`)]
            : [],
        ),
      );
    const heading = form('Heading', ofSort(false), ofSort(true), `${own}`);
    entries.set(
      key,
      entry(heading, (type) => this.type(type, this.named(nameOf))),
    );
  }

  private shape(type: Type, reading: Reading): string {
    const part = (inner: Type): string => this.type(inner, reading);
    const row = (inner: Row): string => list(this.row(inner, reading));
    switch (type.kind) {
      case 'nat':
      case 'int':
      case 'string':
      case 'bool':
      case 'unit':
      case 'empty':
        return form('Base', BASES[type.kind]);
      case 'variable':
        return reading.type(type.variable);
      case 'record':
      case 'tuple':
      case 'variant': {
        // In one order, so that a type has one spelling.
        const fields = [...type.fields].sort(([a], [b]) => (a < b ? -1 : 1));
        const entries = fields.map(([label, field]) =>
          tuple(type.kind === 'variant' ? this.tagName(label) : quoted(label), part(field)),
        );
        return form(type.kind === 'variant' ? 'Variant_' : 'Record_', list(entries));
      }
      case 'data':
        return form('Data', this.data(type.data), ...this.arguments(type.arguments, reading));
      case 'opaque':
        return form('Data', quoted(this.typeNames.of(type.id, type.id.name)), '[]', '[]');
      case 'ref':
        return form('Ref_', part(type.content));
      case 'function': {
        const { parameter, result } = type;
        return form('Fun_', part(parameter), part(result.type), row(result.row), this.grade(result.grade));
      }
      case 'handler': {
        const { input, output } = type;
        return form('Handler_', part(input.type), row(input.row), part(output.type), row(output.row));
      }
      case 'top':
        throw new OutsideModel('the type `Top`');
      case 'forall':
        throw new OutsideModel('a quantifier inside a type');
      case 'exists':
        throw new OutsideModel('a package');
      case 'unknown':
        throw new OutsideModel('a term with an error');
    }
  }

  private ownerOf(member: DefinitionId): Declaration {
    const entries = this.program.module(member.module).units[homeOf(this.program, member)?.index ?? -1]
      ?.entries;
    const entry = entries?.find(({ namespace, name }) => namespace === 'operation' && name === member.name);
    demand(entry?.namespace === 'operation' && entry.owner, `${member.name} is not declared`);
    return entry.owner;
  }
}
