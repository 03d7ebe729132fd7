// Finds handlers that thread a state: each clause is `fun s -> …`, and resumes only as `k v s'`. The source
// evaluates `s'` after the computation has run on to its next operation. To pass it along with `v` instead is
// the same only if nobody can tell when it is evaluated, which is what an empty row says. There may be several
// states, as in `fun s t -> k v s' t'`.
import type { Part, Untyped } from '../../trusted/core/erase';
import type { Variable } from '../../trusted/core/term';
import type { DefinitionId } from '../../trusted/names/definition';
import { isEmptyRow } from '../../trusted/types/row';
import type { Context } from './context';
import { parametersOf, partOf, subtermsOf } from './parts';

/** Whether a form does nothing by itself: `whole` if its parts do not run, and `parts` if they do. */
// prettier-ignore
const PURITY: Readonly<Record<Untyped['kind'], 'whole' | 'parts' | 'by its row' | 'impure'>> = {
  local: 'whole', global: 'whole', constant: 'whole', primitive: 'whole', lambda: 'whole', handler: 'whole',
  interpolation: 'parts', construct: 'parts', list: 'parts', let: 'parts', unpack: 'parts', if: 'parts',
  match: 'parts', case: 'parts', prec: 'parts', succ: 'parts', binary: 'parts', record: 'parts', tuple: 'parts',
  variant: 'parts', project: 'parts', package: 'parts', letRec: 'parts',
  apply: 'by its row', pipe: 'by its row',
  hole: 'impure', fail: 'impure', perform: 'impure', handle: 'impure', try: 'impure', choose: 'impure',
  ref: 'impure', read: 'impure', write: 'impure', fix: 'impure',
};

function isPure(context: Context, term: Untyped): boolean {
  const purity = PURITY[term.kind];
  if (purity === 'whole' || purity === 'impure') return purity === 'whole';
  if (purity === 'by its row') {
    const type = 'callee' in term.core ? term.core.callee.type : undefined;
    // No row tells of a hole.
    if (context.hasHoles || type?.kind !== 'function' || !isEmptyRow(type.result.row)) return false;
  }
  return term.parts.every((part) => isPure(context, part.term));
}

/** The function and the argument of a call: `f a`, `a |> f`, or `let g = f in g a`, which is Alef's way. */
function callIn(term: Untyped): readonly [Untyped, Untyped] | undefined {
  if (term.kind === 'apply') return [partOf(term, 0).term, partOf(term, 1).term];
  if (term.kind === 'pipe') return [partOf(term, 1).term, partOf(term, 0).term];
  if (term.kind !== 'let') return undefined;
  const { binds, pattern, term: body } = partOf(term, 1);
  const isBound = ({ kind, variable }: Untyped): boolean => kind === 'local' && variable === binds[0];
  if (pattern || body.kind !== 'apply' || !isBound(partOf(body, 0).term)) return undefined;
  const argument = partOf(body, 1).term;
  return subtermsOf(argument).some(isBound) ? undefined : [partOf(term, 0).term, argument];
}

/** Sees through `let x = t in x`. */
function unnamed(term: Untyped): Untyped {
  if (term.kind !== 'let') return term;
  const { binds, pattern, term: body } = partOf(term, 1);
  return !pattern && body.kind === 'local' && body.variable === binds[0] ? partOf(term, 0).term : term;
}

/** The arguments of `continuation a b …`, if the term is that with `count` of them. */
export function resumptionIn(term: Untyped, continuation: Variable, count: number): Untyped[] | undefined {
  if (count === 0) return term.variable === continuation ? [] : undefined;
  const call = callIn(unnamed(term));
  const earlier = call && resumptionIn(call[0], continuation, count - 1);
  return earlier && [...earlier, call[1]];
}

function threads(context: Context, { binds, term: body }: Part, count: number): boolean {
  if (parametersOf(body).length < count) return false;
  const [continuation, terms] = [binds.at(-1) as Variable, subtermsOf(body)];
  const resumptions = terms
    .filter((term) => unnamed(term) === term)
    .map((term) => resumptionIn(term, continuation, 1 + count))
    .filter((given) => given !== undefined);
  const mentions = terms.filter(({ variable }) => variable === continuation);
  return (
    resumptions.length === mentions.length &&
    resumptions.every(([, ...states]) => states.every((state) => isPure(context, state)))
  );
}

/** How many states a term threads. It is 0 for any but a handler. */
export function statesOf(context: Context, { kind, parts }: Untyped): number {
  const clauses = kind === 'handler' ? parts.slice(1) : [];
  let count = 0;
  while (clauses.length > 0 && clauses.every((clause) => threads(context, clause, count + 1))) count++;
  return count;
}

/** Whether, in `(handle …) start`, the handler threads one state and can have it from the outset. */
export function startsWith(context: Context, handle: Untyped, start: Untyped): boolean {
  const written = partOf(handle, 0).term;
  const declared = written.kind === 'global' && context.handlers.get(written.attributes[0] as DefinitionId);
  return statesOf(context, declared || written) === 1 && isPure(context, start);
}
