// A clause starts where its operation is performed, as a plain call. If it ends in `k v`, it returns `v`, and
// no continuation is ever taken. Only on a path that needs one, or drops it, does the stack unwind.
import type { Part, Untyped } from '../../trusted/core/erase';
import type { Variable } from '../../trusted/core/term';
import {
  array,
  assignment,
  closure,
  constant,
  element,
  helper,
  instance,
  member,
  runtime,
  slots,
} from '../expressions';
import type { Expression, Operation, Procedure } from '../ir';
import { hintOf, parametersOf, subtermsOf, UNUSED } from './parts';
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

/** In a handler that threads `states`, the clause is `fun s … -> …`, and its continuation takes the next ones too. */
export function clause(translator: Translator, operation: Operation, part: Part, states: number): Procedure {
  const { builder, variables } = translator;
  const { name } = operation.id;
  const continuation = part.binds.at(-1) as Variable;
  const [binders, arity] = [parametersOf(part.term).slice(0, states), 1 + states];
  const inner = binders.at(-1) ?? part;
  const uses = usesOf(continuation, arity, inner.term);
  const [argument, owner] = [builder.local(hintOf(part)), builder.local('$owner')];
  const state = member(member(owner, 'parameter'), 'content');
  const procedure = builder.declare(name, [argument]);
  procedure.clause = { operation, owner };
  const needsOwner = (): void => void (procedure.parameters = [argument, owner]);

  function resume(term: Untyped, current: readonly (Expression | undefined)[]): void {
    const [answer, ...next] = resumptionIn(term, continuation, arity) as [Untyped, ...Untyped[]];
    if (states === 0) return translator.deliver(answer);
    const [value, changed] = [translator.value(answer), next.map((one) => translator.value(one))];
    if (changed.some((one, index) => one !== current[index]))
      builder.add({
        kind: 'do',
        value: assignment(
          state,
          states > 1 ? instance('States', array(changed)) : (changed[0] as Expression),
        ),
      });
    builder.return(value);
  }

  function leave(term: Untyped, keeps: boolean): void {
    const taken = builder.local(keeps ? continuation.name : UNUSED);
    const resumer = runtime(states > 1 ? 'resumeWithSeveral' : 'resume');
    const callee = { kind: 'built-in', name: resumer, arity: 1 + arity, isPlain: false } as const;
    variables.set(continuation, closure(callee, [taken]));
    const rest = builder.define(builder.declare(`${name}$rest`, [taken], true), () =>
      translator.deliver(term),
    );
    builder.add({ kind: 'exit', value: helper(keeps ? 'capture' : 'abort', owner, slots(rest)) });
    needsOwner();
  }

  return builder.define(procedure, () => {
    translator.assign(part, argument);
    const current = binders.map((binder, index) => {
      if (hintOf(binder) === UNUSED) return undefined;
      const value = builder.name(
        states > 1 ? element(member(state, 'values'), constant(index)) : state,
        hintOf(binder),
      );
      translator.assign(binder, value);
      return value;
    });
    if (states > 0) needsOwner();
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
