// The types of a built module's exports, for TypeScript. They follow `runtime/boundary.ts`.
import type { DefinitionId } from '../../trusted/names/definition';
import { elementOf } from '../../trusted/types/data';
import { DataType, type Declaration } from '../../trusted/types/declared';
import type { Variable } from '../../trusted/types/substitute';
import {
  isRow,
  type Argument,
  type Computation,
  type Type,
  type TypeVariable,
} from '../../trusted/types/type';
import { isBareKey } from '../expressions';
import { signatureOf, signatureOfComputation, type Signature } from '../signature';
import { exportedAs, Namespace } from './names';
import { stringLiteral } from './printer';

interface Declared {
  readonly name: string;
  readonly type: Type;
  readonly computation: Computation | undefined;
  /** What its definition calls its parameters, where it names them. */
  readonly hints: readonly (string | undefined)[];
}

/** Who makes a value: the module, its caller, or either. Only the caller may give a `number`. */
type Maker = 'module' | 'caller' | 'either';

const OTHER = { module: 'caller', caller: 'module', either: 'either' } as const;

const ABSTRACT = `declare const $abstract: unique symbol;
/** It can only be given back to the module. */
export interface $Abstract<Kind> { readonly [$abstract]: Kind }`;

const keyFor = (label: string): string => (isBareKey(label) ? label : stringLiteral(label));

const tagged = (tag: string, value: string | undefined): string =>
  `{ readonly tag: ${stringLiteral(tag)}${value ? `; readonly value: ${value}` : ''} }`;

const angled = (parts: readonly string[]): string => (parts.length > 0 ? `<${parts.join(', ')}>` : '');

export function printDeclarations(
  values: readonly Declared[],
  keyOf: (operation: DefinitionId) => string,
): string {
  const [printer, locals] = [new TypePrinter(keyOf), new Namespace()];
  const lines = values.flatMap((value) => {
    const { name } = value;
    const [local, shown] = [locals.take(name), printer.ofValue(value)];
    return local === name
      ? [`export declare const ${name}: ${shown};`]
      : [`declare const ${local}: ${shown};`, `export { ${exportedAs(local, name)} };`];
  });
  return [...lines, ...printer.definitions(), 'export {};', ''].join('\n');
}

class TypePrinter {
  private readonly names = new Namespace();
  private readonly declarations = new Map<Declaration, string>();
  private readonly variables = new Map<Variable, string>();
  /** Those of the declaration that is being printed. */
  private parameters: readonly Variable[] = [];
  private letters = new Namespace();
  private hasAbstract = false;

  constructor(private readonly keyOf: (operation: DefinitionId) => string) {}

  ofValue({ type, computation, hints }: Declared): string {
    this.letters = new Namespace();
    return computation
      ? this.callable(signatureOfComputation(computation), [], 'module')
      : this.type(type, 'module', [], hints);
  }

  /** Of all the data and effects that have been named, and those that they name. */
  definitions(): string[] {
    const lines: string[] = [];
    for (const [declaration, name] of this.declarations) {
      [this.parameters, this.letters] = [declaration.parameters, new Namespace()];
      const head = name + this.bind(declaration.parameters.filter((parameter) => 'bound' in parameter));
      if (declaration instanceof DataType) {
        const cases = [...declaration.members].map(
          ([id, content]) => `\n  | ${tagged(id.name, content && this.type(content, 'either'))}`,
        );
        lines.push(`export type ${head} =${cases.join('') || ' never'};`);
        continue;
      }
      const operations = [...declaration.members].map(([id, { parameters, argument, result }]) => {
        const generic = this.bind(parameters.filter(isUnbounded));
        const taken = argument.kind === 'unit' ? '' : `argument: ${this.type(argument, 'module')}`;
        return `\n  readonly ${keyFor(this.keyOf(id))}: ${generic}(${taken}) => ${this.result(result, 'caller')};`;
      });
      lines.push(`export interface ${head} {${operations.join('')}\n}`);
    }
    return this.hasAbstract ? [...lines, ABSTRACT] : lines;
  }

  /** A variable starts with `$`, so that it hides no declared type. */
  private bind(variables: readonly TypeVariable[]): string {
    for (const variable of variables) this.variables.set(variable, `$${this.letters.take(variable.name)}`);
    return angled(variables.map((variable) => this.variables.get(variable) as string));
  }

  private type(
    type: Type,
    maker: Maker,
    quantified: readonly TypeVariable[] = [],
    hints: Declared['hints'] = [],
  ): string {
    switch (type.kind) {
      case 'nat':
      case 'int':
        return maker === 'caller' ? 'bigint | number' : 'bigint';
      case 'bool':
        return 'boolean';
      case 'string':
        return 'string';
      case 'unit':
        return 'undefined';
      case 'empty':
        return 'never';
      case 'top':
        return 'unknown';
      case 'variable':
        return this.variables.get(type.variable) ?? this.type(type.variable.bound, maker);
      case 'forall':
        this.variables.delete(type.variable);
        return this.type(type.body, maker, [...quantified, type.variable].filter(isUnbounded), hints);
      case 'tuple':
        return `readonly [${[...type.fields.values()].map((field) => this.type(field, maker)).join(', ')}]`;
      case 'record':
        return `{ ${[...type.fields].map(([label, field]) => `readonly ${keyFor(label)}: ${this.type(field, maker)}`).join('; ')} }`;
      case 'variant':
        return (
          [...type.fields].map(([label, field]) => tagged(label, this.type(field, maker))).join(' | ') ||
          'never'
        );
      case 'data': {
        const element = elementOf(type);
        if (!element) return this.named(type.data, type.arguments);
        const shown = this.type(element, maker);
        return /^[\w$]+$/.test(shown) ? `readonly ${shown}[]` : `readonly (${shown})[]`;
      }
      case 'function': {
        const signature = signatureOf(type, this.parameters);
        return signature ? this.callable(signature, quantified, maker, hints) : this.abstract(type.kind);
      }
      case 'handler':
      case 'ref':
      case 'exists':
      case 'opaque':
      case 'unknown':
        return this.abstract(type.kind);
    }
  }

  private result(type: Type, maker: Maker): string {
    return type.kind === 'unit' ? 'void' : this.type(type, maker);
  }

  /** One of the caller's has no operations and one result, whatever its type allows. */
  private callable(
    { parameters, result, effects, searches }: Signature,
    quantified: readonly TypeVariable[],
    maker: Maker,
    hints: Declared['hints'] = [],
  ): string {
    const names = new Namespace(['answers']);
    const generic = this.bind(quantified);
    const taken = parameters.flatMap((type, index) =>
      type.kind === 'unit' ? [] : `${names.take(hints[index] ?? 'x')}: ${this.type(type, OTHER[maker])}`,
    );
    const isCallers = maker === 'caller';
    if (effects.length > 0 && !isCallers) {
      const answers = effects.map((label) => this.named(label.effect, label.arguments));
      taken.push(`answers${maker === 'either' ? '?' : ''}: ${answers.join(' & ')}`);
    }
    const given = searches && !isCallers ? `(${this.type(result, maker)})[]` : this.result(result, maker);
    const whole = `${generic}(${taken.join(', ')}) => ${given}`;
    // The module's gives an array and the caller's one result. No type fits both, so the caller makes none.
    return searches && maker === 'either' ? `(${whole}) & ${this.abstract('function')}` : whole;
  }

  private named(declaration: Declaration, given: readonly Argument[]): string {
    if (!this.declarations.has(declaration))
      this.declarations.set(declaration, this.names.take(declaration.id.name));
    return (
      this.declarations.get(declaration) +
      angled(given.flatMap((one) => (isRow(one) ? [] : this.type(one, 'either'))))
    );
  }

  private abstract(kind: Type['kind']): string {
    this.hasAbstract = true;
    return `$Abstract<${stringLiteral(kind)}>`;
  }
}

/** One with a bound is converted as its bound is, so it has that type. */
function isUnbounded({ bound }: TypeVariable): boolean {
  return bound.kind === 'top';
}
