// The syntax tree of both dialects. Every node is the span of its text, counted from its item's start.
import type { Span } from '../text/span';

export interface Name extends Span {
  /** Canonical: see `canonicalName`. */
  readonly text: string;
  readonly written: string;
}

export const isWildcard = (name: Name): boolean => name.text === '_';

// Types

export type BaseName = 'nat' | 'bool' | 'unit' | 'empty' | 'Top';

export interface FieldSyntax<Content> extends Span {
  readonly label: Name;
  readonly content: Content;
}

export interface TypeParameter extends Span {
  readonly kind: 'type';
  readonly name: Name;
  readonly bound: TypeSyntax | undefined;
}

export type TypeSyntax = Span &
  Readonly<
    | { kind: 'base'; name: BaseName }
    | { kind: 'named'; name: Name; arguments: readonly TypeSyntax[] }
    | { kind: 'group'; inner: TypeSyntax }
    | { kind: 'function'; parameter: TypeSyntax; result: ComputationSyntax }
    | { kind: 'handler'; input: ComputationSyntax; output: ComputationSyntax }
    | { kind: 'ref'; content: TypeSyntax }
    | { kind: 'tuple'; items: readonly TypeSyntax[] }
    | { kind: 'record' | 'variant'; fields: readonly FieldSyntax<TypeSyntax>[] }
    | { kind: 'forall' | 'exists'; parameter: TypeParameter; body: TypeSyntax }
  >;

export interface RowSyntax extends Span {
  readonly labels: readonly Name[];
  readonly variable: Name | undefined;
}

export interface GradeSyntax extends Span {
  readonly lo: number;
  readonly hi: number;
}

export interface ComputationSyntax extends Span {
  readonly type: TypeSyntax;
  readonly row: RowSyntax | undefined;
  readonly grade: GradeSyntax | undefined;
}

// Terms

export interface ValueParameter extends Span {
  readonly kind: 'value';
  readonly name: Name;
  readonly annotation: TypeSyntax | undefined;
}

export type Parameter = ValueParameter | TypeParameter;

/** A term with one name bound in it. */
export interface Branch {
  readonly name: Name;
  readonly body: Term;
}

export type Pattern = Span &
  Readonly<{ kind: 'name'; name: Name } | { kind: 'variant'; label: Name; payload: Pattern }>;

export interface Arm extends Span {
  readonly pattern: Pattern;
  readonly body: Term;
}

export interface Clause extends Span {
  readonly operation: Name;
  readonly argument: Name;
  readonly continuation: Name;
  readonly body: Term;
}

/** What every `let` has. Its `head` runs from `let` to `in`. */
interface Binding extends Branch {
  readonly bound: Term;
  readonly head: Span;
}

export type Arithmetic = '+' | '-' | '*';
export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';

export type Operator = Arithmetic | Comparison;

export type Term = Span &
  Readonly<
    | { kind: 'variable'; name: Name }
    | { kind: 'number'; value: bigint }
    | { kind: 'boolean'; value: boolean }
    | { kind: 'unit' }
    | { kind: 'hole'; name: string }
    | { kind: 'fail'; type: TypeSyntax | undefined }
    | { kind: 'group'; inner: Term }
    | { kind: 'val'; inner: Term }
    | { kind: 'ascription'; inner: Term; annotation: ComputationSyntax; style: ':' | 'as' }
    | { kind: 'function'; parameters: readonly Parameter[]; body: Term }
    | { kind: 'application'; callee: Term; argument: Term }
    | { kind: 'typeApplication'; callee: Term; argument: TypeSyntax }
    | { kind: 'perform'; operation: Name; argument: Term; continuation: Branch | undefined }
    | { kind: 'handler'; value: Branch; clauses: readonly Clause[] }
    | { kind: 'handle'; handler: Term; body: Term }
    | ({ kind: 'let'; annotation: TypeSyntax | undefined } & Binding)
    | ({ kind: 'letRec'; parameters: readonly Parameter[]; result: ComputationSyntax } & Binding)
    | ({ kind: 'unpack'; typeName: Name } & Binding)
    /** Its `head` is `bound` and the `;`. */
    | { kind: 'sequence'; bound: Term; body: Term; head: Span }
    | { kind: 'if'; condition: Term; then: Term; otherwise: Term }
    | { kind: 'match'; scrutinee: Term; zero: Term; successor: Branch }
    | { kind: 'case'; scrutinee: Term; arms: readonly Arm[] }
    | { kind: 'try'; body: Term; fallback: Term }
    | { kind: 'choose'; left: Term; right: Term }
    | { kind: 'prec'; count: Term; base: Term; accumulator: Name; index: Name; step: Term }
    | { kind: 'succ'; operand: Term }
    | { kind: 'ref'; operand: Term }
    | { kind: 'fix'; operand: Term }
    | { kind: 'read'; operand: Term }
    | { kind: 'write'; left: Term; right: Term }
    | { kind: 'binary'; operator: Operator; left: Term; right: Term }
    | { kind: 'tuple'; items: readonly Term[] }
    | { kind: 'record'; fields: readonly FieldSyntax<Term>[] }
    | { kind: 'variant'; label: Name; payload: Term }
    | { kind: 'projection'; target: Term; label: Name }
    | { kind: 'package'; witness: TypeSyntax; content: Term }
  >;

export type TermOf<Kind extends Term['kind']> = Extract<Term, { kind: Kind }>;

// Items. A part that a syntax error has made unreadable is `undefined`.

export interface OperationSyntax extends Span {
  readonly name: Name;
  readonly type: { readonly argument: TypeSyntax; readonly result: TypeSyntax } | undefined;
}

export interface Signature extends Span {
  readonly name: Name;
  readonly annotation: ComputationSyntax | undefined;
}

export type Item = Span &
  Readonly<
    | { kind: 'value'; name: Name; signature: Signature | undefined; body: Term | undefined }
    | { kind: 'operations'; operations: readonly OperationSyntax[] }
    | {
        kind: 'type';
        name: Name;
        parameters: readonly Name[];
        definition: TypeSyntax | undefined;
        isBroken?: true;
      }
    | { kind: 'pragma'; name: Name }
    /** Only spaces and comments, or text in which nothing can be recognized. */
    | { kind: 'nothing' }
  >;

export type ItemOf<Kind extends Item['kind']> = Extract<Item, { kind: Kind }>;
