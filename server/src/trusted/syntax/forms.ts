// What each form of the syntax is made of: its parts, its binders, and the names in it. Every walk reads it here.
import type {
  Binder,
  Branch,
  Clause,
  ComputationSyntax,
  Name,
  Parameter,
  Pattern,
  RowSyntax,
  Term,
  TypeSyntax,
} from './tree';

/** A written type of a value or of a computation, or a row. */
export type Annotation = TypeSyntax | ComputationSyntax | RowSyntax;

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
  /** Operations and constructors, which share a namespace. */
  readonly operations?: readonly Name[];
  readonly typeVariables?: readonly Name[];
  readonly annotations?: readonly (Annotation | undefined)[];
  readonly patterns?: readonly Pattern[];
  readonly structural?: readonly StructuralLabel[];
}

const NONE: readonly never[] = [];
const LEAF: Anatomy = { parts: NONE };

const free = (term: Term): Part => ({ binds: NONE, term });
const under = (branch: Branch): Part => ({ binds: namesOf(branch), term: branch.body });
const underClause = (clause: Clause): Part => ({
  binds: [...namesOf(clause), clause.continuation],
  term: clause.body,
});
const branch = (part: Part): Part => ({ ...part, runs: 'branch' });
const delayed = (part: Part): Part => ({ ...part, runs: 'delayed' });
const madeOf = (...terms: Term[]): Anatomy => ({ parts: terms.map(free) });

const valueNames = (parameters: readonly Parameter[]): Name[] =>
  parameters.flatMap((parameter) => (parameter.kind === 'value' ? namesOf(parameter) : []));

const patternsOf = (binders: readonly Binder[]): Pattern[] => binders.flatMap(({ pattern }) => pattern ?? []);

const typeNames = (parameters: readonly Parameter[]): Name[] =>
  parameters.filter(({ kind }) => kind === 'type').map(({ name }) => name);

/** The names that a binder binds. */
export const namesOf = ({ name, pattern }: Binder): Name[] => (pattern ? bindersOf(pattern) : [name]);

const annotationOf = (parameter: Parameter): TypeSyntax | undefined =>
  parameter.kind === 'value' ? parameter.annotation : parameter.bound;

export function anatomyOf(term: Term): Anatomy {
  switch (term.kind) {
    case 'number':
    case 'boolean':
    case 'string':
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
        patterns: patternsOf(term.parameters),
        typeVariables: typeNames(term.parameters),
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
        parts: [under(term.value), ...term.clauses.map(underClause)].map(delayed),
        operations: term.clauses.map(({ operation }) => operation),
        patterns: patternsOf([term.value, ...term.clauses]),
      };
    case 'inlineHandler': {
      const value = term.value ? [term.value] : [];
      return {
        parts: [free(term.body), ...value.map(under), ...term.clauses.map(underClause)].sort(
          (a, b) => a.term.start - b.term.start,
        ),
        operations: term.clauses.map(({ operation }) => operation),
        patterns: patternsOf([...value, ...term.clauses]),
      };
    }
    case 'handle':
      return madeOf(term.handler, term.body);
    case 'let':
      return {
        parts: [free(term.bound), under(term)],
        annotations: [term.annotation],
        patterns: patternsOf([term]),
      };
    case 'letRec':
      return {
        parts: [
          delayed({ binds: [term.name, ...valueNames(term.parameters)], term: term.bound }),
          under(term),
        ],
        annotations: [...term.parameters.map(annotationOf), term.result],
        patterns: patternsOf(term.parameters),
        typeVariables: typeNames(term.parameters),
      };
    case 'unpack':
      return { parts: [free(term.bound), under(term)], typeVariables: [term.typeName] };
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
    case 'pipe':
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
    case 'negation':
      return madeOf(term.operand);
    case 'interpolation':
      return { parts: term.parts.map(free) };
    case 'construct':
      return { parts: term.argument ? [free(term.argument)] : NONE, operations: [term.name] };
    case 'tuple':
    case 'list':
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
  /** The constructor that it opens, if it names one. */
  readonly opens?: Name;
  readonly annotation?: Annotation;
  readonly structural?: readonly StructuralLabel[];
}

export function anatomyOfPattern(pattern: Pattern): PatternAnatomy {
  switch (pattern.kind) {
    case 'number':
    case 'boolean':
    case 'string':
    case 'unit':
      return { parts: NONE };
    case 'name':
      return { parts: NONE, binder: pattern.name };
    case 'group':
    case 'succ':
      return { parts: [pattern.inner] };
    case 'annotated':
      return { parts: [pattern.inner], annotation: pattern.annotation };
    case 'construct':
      return { parts: pattern.argument ? [pattern.argument] : NONE, opens: pattern.name };
    case 'tuple':
    case 'list':
      return { parts: pattern.items };
    case 'cons':
      return { parts: [pattern.left, pattern.right] };
    case 'record':
      return {
        parts: pattern.fields.map(({ content }) => content),
        structural: pattern.fields.map(({ label }) => ({ name: label, of: 'record' })),
      };
    case 'variant':
      return { parts: [pattern.payload], structural: [{ name: pattern.label, of: 'variant' }] };
  }
}

/** A pattern and all that are in it, in the order of the text. */
export function subpatternsOf(root: Pattern): Pattern[] {
  const [found, pending]: [Pattern[], Pattern[]] = [[], [root]];
  for (let pattern; (pattern = pending.pop());) {
    found.push(pattern);
    for (const part of anatomyOfPattern(pattern).parts.toReversed()) pending.push(part);
  }
  return found;
}

export const bindersOf = (pattern: Pattern): Name[] =>
  subpatternsOf(pattern).flatMap((part) => anatomyOfPattern(part).binder ?? []);

export interface TypeAnatomy {
  /** Each with the type variables that are bound in it. */
  readonly parts: readonly { readonly binds: readonly Name[]; readonly type: Annotation }[];
  /** The declared type or the variable that it names. */
  readonly name?: Name;
  /** Those of a row. */
  readonly labels?: readonly Name[];
  readonly structural?: readonly StructuralLabel[];
}

const plainly = (types: readonly Annotation[]): TypeAnatomy['parts'] =>
  types.map((type) => ({ binds: NONE, type }));

export function anatomyOfType(type: Annotation): TypeAnatomy {
  if ('labels' in type)
    return {
      parts: plainly(type.labels.flatMap((label) => label.arguments)),
      labels: type.labels.map(({ name }) => name),
    };
  if (!('kind' in type)) return { parts: plainly(type.row ? [type.type, type.row] : [type.type]) };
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
