// What each form of the syntax is made of: its parts, its binders, and the names in it. Every walk reads it here.
import type { Branch, ComputationSyntax, Name, Parameter, Pattern, Term, TypeSyntax } from './tree';

/** A written type of a value, or of a computation. */
export type Annotation = TypeSyntax | ComputationSyntax;

/** A name that nothing declares: that of a record's field, or of a variant's alternative. */
export interface StructuralLabel {
  readonly name: Name;
  readonly of: 'record' | 'variant';
}

export interface Part {
  /** The value names that the form binds in it, outermost first. */
  readonly binds: readonly Name[];
  readonly term: Term;
  /** Of its form's `branch`es exactly one runs. A `delayed` part is code that its form only makes a value of. */
  readonly runs?: 'branch' | 'delayed';
}

export interface Anatomy {
  /** In the order of the text. */
  readonly parts: readonly Part[];
  readonly variable?: Name;
  readonly operations?: readonly Name[];
  readonly annotations?: readonly (Annotation | undefined)[];
  readonly patterns?: readonly Pattern[];
  readonly structural?: readonly StructuralLabel[];
}

const NONE: readonly never[] = [];
const LEAF: Anatomy = { parts: NONE };

const free = (term: Term): Part => ({ binds: NONE, term });
const under = ({ name, body }: Branch): Part => ({ binds: [name], term: body });
const branch = (part: Part): Part => ({ ...part, runs: 'branch' });
const delayed = (part: Part): Part => ({ ...part, runs: 'delayed' });
const madeOf = (...terms: Term[]): Anatomy => ({ parts: terms.map(free) });

const valueNames = (parameters: readonly Parameter[]): Name[] =>
  parameters.filter(({ kind }) => kind === 'value').map(({ name }) => name);

const annotationOf = (parameter: Parameter): TypeSyntax | undefined =>
  parameter.kind === 'value' ? parameter.annotation : parameter.bound;

export function anatomyOf(term: Term): Anatomy {
  switch (term.kind) {
    case 'number':
    case 'boolean':
    case 'unit':
    case 'hole':
      return LEAF;
    case 'variable':
      return { parts: NONE, variable: term.name };
    case 'fail':
      return { parts: NONE, annotations: [term.type] };
    case 'group':
    case 'val':
      return madeOf(term.inner);
    case 'ascription':
      return { parts: [free(term.inner)], annotations: [term.annotation] };
    case 'function':
      return {
        parts: [delayed({ binds: valueNames(term.parameters), term: term.body })],
        annotations: term.parameters.map(annotationOf),
      };
    case 'application':
      return madeOf(term.callee, term.argument);
    case 'typeApplication':
      return { parts: [free(term.callee)], annotations: [term.argument] };
    case 'perform':
      return {
        parts: term.continuation ? [free(term.argument), under(term.continuation)] : [free(term.argument)],
        operations: [term.operation],
      };
    case 'handler':
      return {
        parts: [
          under(term.value),
          ...term.clauses.map(({ argument, continuation, body }) => ({
            binds: [argument, continuation],
            term: body,
          })),
        ].map(delayed),
        operations: term.clauses.map(({ operation }) => operation),
      };
    case 'handle':
      return madeOf(term.handler, term.body);
    case 'let':
      return { parts: [free(term.bound), under(term)], annotations: [term.annotation] };
    case 'letRec':
      return {
        parts: [
          delayed({ binds: [term.name, ...valueNames(term.parameters)], term: term.bound }),
          under(term),
        ],
        annotations: [...term.parameters.map(annotationOf), term.result],
      };
    case 'unpack':
      return { parts: [free(term.bound), under(term)] };
    case 'sequence':
      return madeOf(term.bound, term.body);
    case 'if':
      return { parts: [free(term.condition), branch(free(term.then)), branch(free(term.otherwise))] };
    case 'match':
      return { parts: [free(term.scrutinee), branch(free(term.zero)), branch(under(term.successor))] };
    case 'case':
      return {
        parts: [
          free(term.scrutinee),
          ...term.arms.map(({ pattern, body }) => branch({ binds: bindersOf(pattern), term: body })),
        ],
        patterns: term.arms.map(({ pattern }) => pattern),
      };
    case 'try':
      return madeOf(term.body, term.fallback);
    case 'choose':
    case 'write':
    case 'binary':
      return madeOf(term.left, term.right);
    case 'prec':
      return {
        parts: [
          free(term.count),
          free(term.base),
          { binds: [term.accumulator, term.index], term: term.step },
        ],
      };
    case 'succ':
    case 'ref':
    case 'fix':
    case 'read':
      return madeOf(term.operand);
    case 'tuple':
      return { parts: term.items.map(free) };
    case 'record':
      return {
        parts: term.fields.map(({ content }) => free(content)),
        structural: term.fields.map(({ label }) => ({ name: label, of: 'record' })),
      };
    case 'variant':
      return { parts: [free(term.payload)], structural: [{ name: term.label, of: 'variant' }] };
    case 'projection':
      return { parts: [free(term.target)], structural: [{ name: term.label, of: 'record' }] };
    case 'package':
      return { parts: [free(term.content)], annotations: [term.witness] };
  }
}

export interface PatternAnatomy {
  readonly parts: readonly Pattern[];
  readonly binder?: Name;
  readonly structural?: readonly StructuralLabel[];
}

export function anatomyOfPattern(pattern: Pattern): PatternAnatomy {
  switch (pattern.kind) {
    case 'name':
      return { parts: NONE, binder: pattern.name };
    case 'variant':
      return { parts: [pattern.payload], structural: [{ name: pattern.label, of: 'variant' }] };
  }
}

/** A pattern and all that are in it, in the order of the text. */
export const subpatternsOf = (pattern: Pattern): Pattern[] => [
  pattern,
  ...anatomyOfPattern(pattern).parts.flatMap(subpatternsOf),
];

export const bindersOf = (pattern: Pattern): Name[] =>
  subpatternsOf(pattern).flatMap((part) => anatomyOfPattern(part).binder ?? []);

export interface TypeAnatomy {
  /** Each with the type variables that are bound in it. */
  readonly parts: readonly { readonly binds: readonly Name[]; readonly type: Annotation }[];
  /** The declared type or the variable that it names. */
  readonly name?: Name;
  /** Those of its row. */
  readonly labels?: readonly Name[];
  readonly structural?: readonly StructuralLabel[];
}

const plainly = (types: readonly Annotation[]): TypeAnatomy['parts'] =>
  types.map((type) => ({ binds: NONE, type }));

export function anatomyOfType(type: Annotation): TypeAnatomy {
  if (!('kind' in type)) return { parts: plainly([type.type]), labels: type.row?.labels };
  switch (type.kind) {
    case 'base':
      return { parts: NONE };
    case 'named':
      return { parts: plainly(type.arguments), name: type.name };
    case 'group':
      return { parts: plainly([type.inner]) };
    case 'function':
      return { parts: plainly([type.parameter, type.result]) };
    case 'handler':
      return { parts: plainly([type.input, type.output]) };
    case 'ref':
      return { parts: plainly([type.content]) };
    case 'tuple':
      return { parts: plainly(type.items) };
    case 'record':
    case 'variant':
      return {
        parts: plainly(type.fields.map(({ content }) => content)),
        structural: type.fields.map(({ label }) => ({ name: label, of: type.kind })),
      };
    case 'forall':
    case 'exists': {
      const { name, bound } = type.parameter;
      return { parts: [...plainly(bound ? [bound] : []), { binds: [name], type: type.body }] };
    }
  }
}
