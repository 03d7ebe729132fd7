// A clause starts where its operation is performed, as a plain call. If it ends in `k v`, it returns `v`, and
// no continuation is ever taken. Only on a path that needs one, or drops it, does the stack unwind.
import type { Part, Untyped } from '../../trusted/core/erase';
import type { Variable } from '../../trusted/core/term';
import type { DefinitionId } from '../../trusted/names/definition';
import { closure, constant, helper, instance, ROOM, runtime, slots } from '../expressions';
import type { BuiltIn, Expression, Procedure } from '../ir';
import { defineFunction } from './functions';
import { hintOf, partOf, subtermsOf, UNUSED } from './parts';
import type { Translator } from './terms';

const RESUME: BuiltIn = { kind: 'built-in', name: runtime('resume'), arity: 2, isPlain: false };

/** How a term in tail position uses a continuation: as `k v`, so on some path, or in another way. */
type Use = 'resumes' | 'leads to a resumption' | 'needs';

/** Their first part runs, and then one of the others. */
const SEQUENTIAL: readonly Untyped['kind'][] = ['let', 'letRec', 'unpack', 'if', 'match', 'case'];

/** A term that does not mention the continuation has no entry. */
function usesOf(continuation: Variable, body: Untyped): ReadonlyMap<Untyped, Use> {
  const uses = new Map<Untyped, Use>();
  for (const term of subtermsOf(body).reverse()) {
    const [first, ...others] = term.parts.map((part) => uses.get(part.term));
    const isUsedLater = others.some((use) => use !== undefined);
    if (term.kind === 'apply' && partOf(term, 0).term.variable === continuation && !isUsedLater)
      uses.set(term, 'resumes');
    else if (SEQUENTIAL.includes(term.kind) && !first && others.some((use) => use && use !== 'needs'))
      uses.set(term, 'leads to a resumption');
    else if (term.variable === continuation || first || isUsedLater) uses.set(term, 'needs');
  }
  return uses;
}

function clause(translator: Translator, { name }: DefinitionId, part: Part): Procedure {
  const { builder, variables } = translator;
  const continuation = part.binds.at(-1) as Variable;
  const uses = usesOf(continuation, part.term);
  const [argument, owner] = [builder.local(hintOf(part)), builder.local('$owner')];
  const procedure = builder.declare(name, [argument]);

  function takes(term: Untyped): boolean {
    const use = uses.get(term);
    if (use === 'leads to a resumption' && !builder.isCrowded) return false;
    if (use === 'resumes') translator.deliver(partOf(term, 1).term);
    else {
      const taken = builder.local(use ? continuation.name : UNUSED);
      variables.set(continuation, closure(RESUME, [taken]));
      const rest = builder.define(builder.declare(`${name}$rest`, [taken], true), () =>
        translator.deliver(term),
      );
      builder.add({ kind: 'exit', value: helper(use ? 'capture' : 'abort', owner, slots(rest)) });
      [procedure.parameters, procedure.owner] = [[argument, owner], owner];
    }
    return true;
  }

  return builder.define(procedure, () => {
    translator.assign(part, argument);
    translator.deliver(part.term, { ...translator.returning, takes });
  });
}

export function handler(translator: Translator, term: Untyped): Expression {
  const { builder, context } = translator;
  const value = partOf(term, 0);
  const procedure = defineFunction(translator, builder.declare('val', [builder.local(hintOf(value))], true), [
    value,
  ]);
  const clauses = (term.attributes as DefinitionId[]).map(
    (id, index) => [context.operation(id), clause(translator, id, partOf(term, index + 1))] as const,
  );
  // Of two clauses for one operation, the first counts.
  procedure.handler = { id: context.nextHandlerId(), clauses: new Map(clauses.toReversed()) };
  return instance('Handler', constant(procedure.handler.id), slots(procedure));
}

/** The arguments are evaluated in order, so the delimiter is in place while the body runs. */
const delimited = (
  translator: Translator,
  entry: Expression,
  body: Untyped,
  hint: string | undefined,
): Expression =>
  translator.builder.call(
    helper('leave', ROOM, entry, { kind: 'call', callee: translator.procedure('body', body), given: [] }),
    hint,
  );

export const handle = (translator: Translator, term: Untyped, hint: string | undefined): Expression =>
  delimited(translator, helper('enter', translator.value(partOf(term, 0).term)), partOf(term, 1).term, hint);

export function search(translator: Translator, term: Untyped, hint: string | undefined): Expression {
  const { builder } = translator;
  const fallback = builder.declare('fallback', [builder.local(UNUSED)], true);
  builder.define(fallback, () => translator.deliver(partOf(term, 1).term));
  return delimited(translator, helper('enterTry', slots(fallback)), partOf(term, 0).term, hint);
}
