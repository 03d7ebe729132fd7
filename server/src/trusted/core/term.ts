// The explicitly typed core. Every node carries the type that inference claims for it.
import type { DefinitionId } from '../names/definition';
import type { Operator } from '../syntax/tree';
import type { Span } from '../text/span';
import type { Primitive } from '../types/primitives';
import type { Row } from '../types/row';
import type { Scheme, Type, TypeVariable } from '../types/type';
import type { Opening, Performance } from './annotations';

/** Variables are told apart by identity, so no substitution can capture one. */
export interface Variable {
  readonly name: string;
  readonly scheme: Scheme;
}

export interface Bound {
  readonly variable: Variable;
  /** If there is one, it takes the value apart, and nothing mentions `variable`. */
  readonly pattern?: CorePattern | undefined;
  readonly body: Core;
}

export interface CoreClause extends Bound {
  readonly operation: DefinitionId;
  readonly continuation: Variable;
  readonly typeVariables: readonly TypeVariable[];
}

export type CorePattern = Readonly<
  | { kind: 'variable'; variable: Variable }
  | { kind: 'constant'; value: Constant }
  | { kind: 'succ'; payload: CorePattern }
  | { kind: 'construct'; id: DefinitionId; payload: CorePattern | undefined }
  | { kind: 'variant'; label: string; payload: CorePattern }
  | { kind: 'record' | 'tuple'; fields: readonly (readonly [string, CorePattern])[] }
>;

export interface CoreArm {
  readonly pattern: CorePattern;
  readonly body: Core;
}

/** `null` is `()`. */
export type Constant = bigint | boolean | string | null;

export type Form = Readonly<
  | { kind: 'local'; variable: Variable; rows: readonly Row[] }
  | { kind: 'global'; id: DefinitionId; rows: readonly Row[] }
  | { kind: 'constant'; value: Constant }
  | { kind: 'primitive'; name: Primitive }
  | {
      kind: 'interpolation';
      texts: readonly string[];
      parts: readonly { readonly term: Core; readonly shownAs: Type }[];
    }
  | { kind: 'construct'; id: DefinitionId; operand: Core | undefined }
  | { kind: 'list'; items: readonly Core[] }
  | { kind: 'hole' }
  | { kind: 'fail' }
  | { kind: 'cast'; inner: Core }
  | { kind: 'open'; inner: Core; opening: Opening }
  | ({ kind: 'lambda' } & Bound)
  /** A `pipe` runs its argument first. */
  | { kind: 'apply' | 'pipe'; callee: Core; argument: Core }
  | { kind: 'typeLambda'; typeVariable: TypeVariable; inner: Core }
  | { kind: 'typeApply'; inner: Core; argument: Type }
  | { kind: 'perform'; operation: DefinitionId; performance: Performance | undefined; operand: Core }
  | { kind: 'handler'; value: Bound; clauses: readonly CoreClause[] }
  | { kind: 'handle'; handler: Core; body: Core }
  | ({ kind: 'let'; bound: Core } & Bound)
  | ({ kind: 'letRec'; bound: Core } & Bound)
  | ({ kind: 'unpack'; typeVariable: TypeVariable; bound: Core } & Bound)
  | { kind: 'if'; condition: Core; then: Core; otherwise: Core }
  | { kind: 'match'; scrutinee: Core; zero: Core; successor: Bound }
  | { kind: 'case'; scrutinee: Core; arms: readonly CoreArm[] }
  | { kind: 'try'; left: Core; right: Core }
  | { kind: 'choose'; left: Core; right: Core }
  | { kind: 'prec'; count: Core; base: Core; accumulator: Variable; index: Variable; step: Core }
  | { kind: 'succ' | 'ref' | 'read' | 'fix'; operand: Core }
  | { kind: 'write'; left: Core; right: Core }
  | { kind: 'binary'; operator: Operator; operands: Type; left: Core; right: Core }
  | { kind: 'record' | 'tuple'; fields: readonly (readonly [string, Core])[] }
  | { kind: 'variant' | 'project'; label: string; operand: Core }
  | { kind: 'package'; witness: Type; operand: Core }
>;

export type Core = Form & { readonly type: Type; readonly span: Span };

export type CoreOf<Kind extends Core['kind']> = Core & { kind: Kind };
