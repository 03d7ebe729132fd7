// The syntax tree of both dialects. Every node is the span of its text, counted from its item's start.
import type { Span } from '../text/span';

export interface Name extends Span {
  /** Canonical: see `canonicalName`. */
  readonly text: string;
  readonly written: string;
  /** The two parts of `list.map`, which is one name once the resolver knows `list` for a module. */
  readonly qualified?: { readonly qualifier: Name; readonly member: Name };
}

export const isWildcard = (name: Name): boolean => name.text === '_';

// Types

export type BaseName = 'nat' | 'bool' | 'unit' | 'empty' | 'Top' | 'int' | 'string';

export interface FieldSyntax<Content> extends Span {
  readonly label: Name;
  readonly content: Content;
}

export interface TypeParameter extends Span {
  readonly kind: 'type';
  readonly name: Name;
  readonly bound: TypeSyntax | undefined;
}

/** A declared type or an effect, with its arguments. */
export interface Applied extends Span {
  readonly name: Name;
  readonly arguments: readonly (TypeSyntax | RowSyntax)[];
}

export type TypeSyntax = Span &
  Readonly<
    | { kind: 'base'; name: BaseName }
    | ({ kind: 'named' } & Applied)
    | { kind: 'group'; inner: TypeSyntax }
    | { kind: 'function'; parameter: TypeSyntax; result: ComputationSyntax }
    | { kind: 'handler'; input: ComputationSyntax; output: ComputationSyntax }
    | { kind: 'ref'; content: TypeSyntax }
    | { kind: 'tuple'; items: readonly TypeSyntax[] }
    | { kind: 'record' | 'variant'; fields: readonly FieldSyntax<TypeSyntax>[] }
    | { kind: 'forall' | 'exists'; parameter: TypeParameter; body: TypeSyntax }
  >;

export interface RowSyntax extends Span {
  readonly labels: readonly Applied[];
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

// Patterns

export type Literal = Readonly<
  | { kind: 'number'; value: bigint }
  | { kind: 'boolean'; value: boolean }
  | { kind: 'string'; value: string }
  | { kind: 'unit' }
>;

export type Pattern = Span &
  Readonly<
    | Literal
    | { kind: 'name'; name: Name }
    | { kind: 'group'; inner: Pattern }
    | { kind: 'annotated'; inner: Pattern; annotation: TypeSyntax }
    | { kind: 'succ'; inner: Pattern }
    | { kind: 'construct'; name: Name; argument: Pattern | undefined }
    | { kind: 'tuple'; items: readonly Pattern[] }
    | { kind: 'list'; items: readonly Pattern[] }
    | { kind: 'cons'; left: Pattern; right: Pattern }
    | { kind: 'record'; fields: readonly FieldSyntax<Pattern>[] }
    | { kind: 'variant'; label: Name; payload: Pattern }
  >;

export type PatternOf<Kind extends Pattern['kind']> = Extract<Pattern, { kind: Kind }>;

/** What a value is bound to. With a pattern that is more than a name, `name` is a `_` of no width. */
export interface Binder {
  readonly name: Name;
  readonly pattern?: Pattern | undefined;
}

// Terms

export interface ValueParameter extends Binder, Span {
  readonly kind: 'value';
  readonly annotation: TypeSyntax | undefined;
}

export type Parameter = ValueParameter | TypeParameter;

export interface Branch extends Binder {
  readonly body: Term;
}

export interface Arm extends Span {
  readonly pattern: Pattern;
  readonly body: Term;
}

export type ValueClause = Branch & Span;

/** It binds the operation's argument. */
export interface Clause extends Branch, Span {
  readonly operation: Name;
  readonly continuation: Name;
}

/** What every `let` has. Its `head` runs from `let` to `in`. */
interface Binding extends Branch {
  readonly bound: Term;
  readonly head: Span;
}

export type Arithmetic = '+' | '-' | '*' | '/' | '%';
export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';

/** One that runs both its operands, and computes. */
export type Operator = Arithmetic | Comparison | '++';

export type Infix = Operator | '::' | '&&' | '||';

export type Term = Span &
  Readonly<
    | { kind: 'variable'; name: Name }
    | Literal
    /** One text more than it has `parts`, which stand between them. */
    | { kind: 'interpolation'; texts: readonly string[]; parts: readonly Term[] }
    | { kind: 'hole'; name: string }
    | { kind: 'fail'; type: TypeSyntax | undefined }
    | { kind: 'group'; inner: Term }
    | { kind: 'val'; inner: Term }
    | { kind: 'ascription'; inner: Term; annotation: ComputationSyntax; style: ':' | 'as' }
    /** The function of an `equation`, `f x y = t`, starts at its first parameter. */
    | { kind: 'function'; parameters: readonly Parameter[]; body: Term; style: 'fun' | 'equation' }
    | { kind: 'application'; callee: Term; argument: Term }
    | { kind: 'pipe'; left: Term; right: Term }
    /** `asList` is its other reading, until the resolver has decided. */
    | { kind: 'typeApplication'; callee: Term; argument: TypeSyntax; asList?: Term | undefined }
    /** The parser takes one with an argument for a `perform`, until the resolver has decided. */
    | { kind: 'construct'; name: Name; argument: Term | undefined }
    | { kind: 'perform'; operation: Name; argument: Term; continuation: Branch | undefined }
    | { kind: 'handler'; value: ValueClause; clauses: readonly Clause[] }
    | { kind: 'handle'; handler: Term; body: Term }
    | { kind: 'inlineHandler'; body: Term; value: ValueClause | undefined; clauses: readonly Clause[] }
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
    | { kind: 'binary'; operator: Infix; left: Term; right: Term }
    | { kind: 'negation'; operand: Term }
    | { kind: 'list'; items: readonly Term[] }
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
  readonly type:
    | {
        readonly parameters: readonly TypeParameter[];
        readonly argument: TypeSyntax;
        readonly result: TypeSyntax;
      }
    | undefined;
}

export interface ConstructorSyntax extends Span {
  readonly name: Name;
  readonly content: TypeSyntax | undefined;
}

/** The head of a declared type or effect. */
interface Declaration {
  readonly name: Name;
  readonly parameters: readonly DeclaredParameter[];
  /** A syntax error hides its parameters, and what its parts hold. */
  readonly isBroken?: true;
}

export interface DeclaredParameter extends Span {
  readonly name: Name;
  readonly isRow: boolean;
}

export interface Signature extends Span {
  readonly name: Name;
  readonly annotation: ComputationSyntax | undefined;
}

/** `name`, or `name as alias`, in the braces of an import. */
export interface ListedName extends Span {
  readonly name: Name;
  readonly alias: Name | undefined;
}

export interface ImportSyntax {
  /** Its span includes the quotes. */
  readonly path: (Span & { readonly text: string }) | undefined;
  readonly alias: Name | undefined;
  readonly listed: readonly ListedName[];
}

export type Item = Span & { readonly isPrivate?: true } & Readonly<
    | { kind: 'value'; name: Name; signature: Signature | undefined; body: Term | undefined }
    | { kind: 'operations'; operations: readonly OperationSyntax[] }
    | ({ kind: 'type'; definition: TypeSyntax | undefined } & Declaration)
    | ({ kind: 'data'; constructors: readonly ConstructorSyntax[] } & Declaration)
    | ({ kind: 'effect'; operations: readonly OperationSyntax[] } & Declaration)
    | { kind: 'pragma'; name: Name }
    | ({ kind: 'import' } & ImportSyntax)
    /** Only spaces and comments, or text in which nothing can be recognized. */
    | { kind: 'nothing' }
  >;

export type ItemOf<Kind extends Item['kind']> = Extract<Item, { kind: Kind }>;
