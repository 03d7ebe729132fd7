// A clause starts where its operation is performed, as a plain call. If it ends in `k v`, it returns `v`, and
// no continuation is ever taken. Only on a path that needs one, or drops it, does the stack unwind.
import type { Part, Untyped } from '../../trusted/core/erase';
import type { Variable } from '../../trusted/core/term';
import { assignment, closure, helper, member, runtime, slots } from '../expressions';
import type { Expression, Operation, Procedure } from '../ir';
import { hintOf, partOf, subtermsOf, UNUSED } from './parts';
import type { Translator } from './terms';
import { resumptionIn } from './threading';

/** How a term in tail position uses a continuation: by resuming it, by doing so on some path, or in another way. */
type Use = 'resumes' | 'leads to a resumption' | 'needs';

/** Their first part runs, and then one of the others. */
const SEQUENTIAL: readonly Untyped['kind'][] = ['let', 'letRec', 'unpack', 'if', 'match', 'case'];

/** A term that does not mention the continuation has no entry. */
function usesOf(continuation: Variable, arity: number, body: Untyped): ReadonlyMap<Untyped, Use> {
  const uses = new Map<Untyped, Use>();
  for (const term of subtermsOf(body).reverse()) {
    const [first, ...others] = term.parts.map((part) => uses.get(part.term));
    if (resumptionIn(term, continuation, arity)?.every((argument) => !uses.has(argument)))
      uses.set(term, 'resumes');
    else if (SEQUENTIAL.includes(term.kind) && !first && others.some((use) => use && use !== 'needs'))
      uses.set(term, 'leads to a resumption');
    else if (term.variable === continuation || first || others.some((use) => use)) uses.set(term, 'needs');
  }
  return uses;
}

/** In a handler that `isThreaded`, the clause is `fun s -> …`, and its continuation takes the next state too. */
export function clause(
  translator: Translator,
  operation: Operation,
  part: Part,
  isThreaded: boolean,
): Procedure {
  const { builder, variables } = translator;
  const { name } = operation.id;
  const continuation = part.binds.at(-1) as Variable;
  const [inner, arity] = isThreaded ? [partOf(part.term, 0), 2] : [part, 1];
  const uses = usesOf(continuation, arity, inner.term);
  const [argument, owner] = [builder.local(hintOf(part)), builder.local('$owner')];
  const state = member(owner, 'parameter');
  const procedure = builder.declare(name, [argument]);
  procedure.clause = { operation, owner };
  const needsOwner = (): void => void (procedure.parameters = [argument, owner]);

  function resume(term: Untyped, current: Expression | undefined): void {
    const [answer, next] = resumptionIn(term, continuation, arity) as [Untyped, Untyped?];
    if (!next) return translator.deliver(answer);
    const [value, changed] = [translator.value(answer), translator.value(next)];
    if (changed !== current) builder.add({ kind: 'do', value: assignment(state, changed) });
    builder.return(value);
  }

  function leave(term: Untyped, keeps: boolean): void {
    const taken = builder.local(keeps ? continuation.name : UNUSED);
    const callee = { kind: 'built-in', name: runtime('resume'), arity: 1 + arity, isPlain: false } as const;
    variables.set(continuation, closure(callee, [taken]));
    const rest = builder.define(builder.declare(`${name}$rest`, [taken], true), () =>
      translator.deliver(term),
    );
    builder.add({ kind: 'exit', value: helper(keeps ? 'capture' : 'abort', owner, slots(rest)) });
    needsOwner();
  }

  return builder.define(procedure, () => {
    translator.assign(part, argument);
    const current = isThreaded && hintOf(inner) !== UNUSED ? builder.name(state, hintOf(inner)) : undefined;
    if (current) translator.assign(inner, current);
    if (isThreaded) needsOwner();
    translator.deliver(inner.term, {
      ...translator.returning,
      takes(term) {
        const use = uses.get(term);
        if (use === 'leads to a resumption' && !builder.isCrowded) return false;
        if (use === 'resumes') resume(term, current);
        else leave(term, use !== undefined);
        return true;
      },
    });
  });
}
