// Taking untyped terms apart and building them, for the two sides of the laws.
import type { Attribute, Part, Untyped } from '../core/erase';
import type { Variable } from '../core/term';
import { monomorphic, TOP } from '../types/type';
import { mentions, substitute } from './alpha';

/** What a `let`, a `fun` or a clause binds. */
export type Binder = Omit<Part, 'term'>;

export interface Binding {
  readonly x: Binder;
  readonly bound: Untyped;
}

export interface Let extends Binding {
  readonly body: Untyped;
}

export const uses = (term: Untyped, { binds }: Binder): boolean =>
  binds.some((variable) => mentions(term, variable));

/** The variable of a binder that is only a name. */
export const nameOf = ({ pattern, binds }: Binder): Variable | undefined => (pattern ? undefined : binds[0]);

export const partsOf = (term: Untyped, kind: Untyped['kind']): Untyped[] =>
  term.kind === kind ? term.parts.map((part) => part.term) : [];

export function asLet(term: Untyped): Let | undefined {
  const [bound, body] = partsOf(term, 'let');
  const x = term.parts[1];
  return bound && body && x && { x, bound, body };
}

/** `f a`, or `a |> f`. */
export function asCall(term: Untyped): { callee: Untyped; argument: Untyped } | undefined {
  const [callee, argument] = term.kind === 'pipe' ? partsOf(term, 'pipe').reverse() : partsOf(term, 'apply');
  return callee && argument && { callee, argument };
}

/** No comparison looks at the `core` of a term, so a new one borrows that of `like`. */
export const make = (
  like: Untyped,
  kind: Untyped['kind'],
  ...parts: (Untyped | [Binder, Untyped])[]
): Untyped => ({
  kind,
  attributes: [],
  types: [],
  core: like.core,
  parts: parts.map((part) =>
    Array.isArray(part) ? { ...part[0], term: part[1] } : { binds: [], term: part },
  ),
});

export const labelled = (attributes: readonly Attribute[], term: Untyped): Untyped => ({
  ...term,
  attributes,
});

export const fresh = (): Variable => ({ name: '_', scheme: monomorphic(TOP) });

export const local = (like: Untyped, variable: Variable | undefined): Untyped => ({
  ...make(like, 'local'),
  variable,
});

export const letIn = ({ x, bound }: Binding, body: Untyped): Untyped => make(bound, 'let', bound, [x, body]);

/** Which forms are values: always, if their parts are, or never. */
// prettier-ignore
const IS_VALUE: Readonly<Record<Untyped['kind'], boolean | 'if its parts are'>> = {
  primitive: true, construct: 'if its parts are', list: 'if its parts are', interpolation: false, pipe: false,
  local: true, global: true, constant: true, lambda: true, handler: true,
  succ: 'if its parts are', tuple: 'if its parts are', record: 'if its parts are', variant: 'if its parts are',
  package: 'if its parts are',
  hole: false, fail: false, apply: false, perform: false, handle: false, let: false, letRec: false, unpack: false,
  if: false, match: false, case: false, try: false, choose: false, prec: false, ref: false, read: false, write: false,
  fix: false, binary: false, project: false,
};

export const isValue = ({ kind, parts }: Untyped): boolean =>
  IS_VALUE[kind] === 'if its parts are' ? parts.every((part) => isValue(part.term)) : IS_VALUE[kind];

/** `let x₁ = m₁ in … body`; and the same without the `let`s that nobody would write, by `inline-value`. */
export const letsIn = (bindings: readonly Binding[], body: Untyped): Untyped[] =>
  [letIn, tidyLetIn].map((bind) => bindings.reduceRight((rest, binding) => bind(binding, rest), body));

/** It leaves out `let unused = v`, `let x = x` and `let () = ()`. */
function tidyLetIn({ x, bound }: Binding, body: Untyped): Untyped {
  const name = nameOf(x);
  if (name && isValue(bound) && (!mentions(body, name) || bound.variable?.name === name.name))
    return substitute(body, name, bound);
  const isUnit = [x.pattern, bound].every((side) => side?.kind === 'constant' && side.attributes[0] === null);
  return isUnit ? body : letIn({ x, bound }, body);
}
