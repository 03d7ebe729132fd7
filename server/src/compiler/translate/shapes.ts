// Writes types as the `Shape`s of `runtime/shapes.ts`.
import { elementOf } from '../../trusted/types/data';
import { DataType, type Declaration } from '../../trusted/types/declared';
import type { Variable } from '../../trusted/types/substitute';
import {
  isRow,
  partsOf,
  tupleType,
  type Argument,
  type Computation,
  type Type,
} from '../../trusted/types/type';
import { array, constant, heightOf, named, object, thunk } from '../expressions';
import type { Expression, Global } from '../ir';
import type { Shape } from '../runtime/shapes';
import { signatureOf, signatureOfComputation, type Signature } from '../signature';
import type { Context } from './context';
import { keyOf } from './layout';

/** A taller shape is named, so that the engine's parser stays shallow. */
const TALLEST = 32;

const shape = (kind: Shape['kind'], details: Record<string, Expression> = {}): Expression =>
  object([['kind', constant(kind)], ...Object.entries(details)]);

export class Shapes {
  private readonly known = new Map<Type, Expression>();
  private readonly members = new Map<Declaration, Global>();

  constructor(private readonly context: Context) {}

  /** It is built once, when the program is loaded. */
  of(type: Type): Expression {
    if (!this.known.has(type)) this.known.set(type, named('$shape', this.describe(type, [])));
    return this.known.get(type) as Expression;
  }

  /** That of a function of no arguments that performs it. */
  ofComputation(computation: Computation): Expression {
    return this.callable(signatureOfComputation(computation), []);
  }

  /** `parameters` are those of the declaration in which it stands. */
  describe(type: Argument, parameters: readonly Variable[] = []): Expression {
    const described = this.inFull(type, parameters);
    return heightOf(described) > TALLEST ? named('$shape', described) : described;
  }

  private inFull(type: Argument, parameters: readonly Variable[]): Expression {
    if (isRow(type)) return shape('any');
    switch (type.kind) {
      case 'nat':
      case 'int':
      case 'bool':
      case 'string':
      case 'unit':
      case 'empty':
        return shape(type.kind);
      case 'top':
        return shape('any');
      case 'variable': {
        const index = parameters.indexOf(type.variable);
        return index < 0
          ? this.describe(type.variable.bound, parameters)
          : shape('parameter', { index: constant(index) });
      }
      case 'forall':
        return this.describe(type.body, parameters);
      case 'record':
      case 'tuple':
      case 'variant': {
        const fields = [...type.fields].map(([label, field]) =>
          array([constant(keyOf(label)), this.describe(field, parameters)]),
        );
        return shape(type.kind, { fields: array(fields) });
      }
      case 'data': {
        const element = elementOf(type);
        return element
          ? shape('list', { element: this.describe(element, parameters) })
          : this.declared(type.data, type.arguments, parameters);
      }
      case 'function': {
        const signature = signatureOf(type, parameters);
        return signature ? this.callable(signature, parameters) : this.abstract(type, parameters);
      }
      case 'handler':
      case 'ref':
      case 'exists':
      case 'opaque':
      case 'unknown':
        return this.abstract(type, parameters);
    }
  }

  private abstract(type: Type, parameters: readonly Variable[]): Expression {
    const parts = partsOf(type).map((part) => this.describe(part, parameters));
    return shape('abstract', { form: constant(type.kind), parts: array(parts) });
  }

  private callable(signature: Signature, parameters: readonly Variable[]): Expression {
    return shape('function', {
      parameters: array(signature.parameters.map((type) => this.describe(type, parameters))),
      result: this.describe(signature.result, parameters),
      effects: array(
        signature.effects.map((label) => this.declared(label.effect, label.arguments, parameters)),
      ),
      searches: constant(signature.searches),
    });
  }

  private declared(
    declaration: Declaration,
    given: readonly Argument[],
    parameters: readonly Variable[],
  ): Expression {
    let members = this.members.get(declaration);
    if (!members) {
      this.members.set(
        declaration,
        (members = { ...named(`${declaration.id.name}$members`), isDelayed: true }),
      );
      members.definition = thunk(array(this.membersOf(declaration)));
    }
    return shape('declared', {
      members,
      arguments: array(given.map((one) => this.describe(one, parameters))),
    });
  }

  private membersOf(declaration: Declaration): Expression[] {
    const member = (name: string, content: Type | undefined): Expression =>
      array([constant(name), ...(content ? [this.describe(content, declaration.parameters)] : [])]);
    if (declaration instanceof DataType) {
      this.context.layout.declare(declaration);
      return [...declaration.members].map(([id, content]) => member(id.name, content));
    }
    return [...declaration.members].map(([id, { argument, result }]) =>
      member(this.context.operation(id).key, tupleType([argument, result])),
    );
  }
}
