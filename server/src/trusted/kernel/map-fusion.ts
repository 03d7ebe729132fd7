// `map g (map f xs)` in one pass. It rests on what `map` is defined as, whatever its name and its file.
import { definitionsOf, type Untyped, type UntypedPattern } from '../core/erase';
import { CONS, NIL, type DefinitionId } from '../names/definition';
import { demand } from '../refusal';
import { same } from './alpha';
import type { Site } from './site';
import { asCall, fresh, isValue, labelled, letIn, local, make, type Binder } from './terms';

export function mapFusion(term: Untyped, site: Site): Untyped[] {
  const outer = asCall(term);
  const inner = outer && asCall(outer.argument);
  const [first, second] = [inner && asCall(inner.callee), outer && asCall(outer.callee)];
  if (!outer || !inner || !first || !second) return [];
  const [map, f, g, xs] = [second.callee, first.argument, second.argument, inner.argument];
  demand(same(first.callee, map) && isMap(map, site), 'the function is not defined as `map` is');
  if (!isValue(f) || !isValue(g)) return [];
  if (!site.takesPureFunction(inner.callee) && !site.takesPureFunction(outer.callee)) return [];
  return compositions(f, g).flatMap((composed) => {
    const mapping = make(term, 'apply', map, composed);
    return [make(term, 'apply', mapping, xs), make(term, 'pipe', xs, mapping)];
  });
}

/** `fun x -> g (f x)`. Where `f` or `g` is a `fun`, `inline-call` may have put its body for the call. */
function compositions(f: Untyped, g: Untyped): Untyped[] {
  const x = fresh();
  const bodyOf = ({ kind, parts }: Untyped): Untyped['parts'] => (kind === 'lambda' ? parts : []);
  return [{ binds: [x], term: make(f, 'apply', f, local(f, x)) }, ...bodyOf(f)].flatMap((first) =>
    [
      make(g, 'apply', g, first.term),
      ...bodyOf(g).map((second) => letIn({ x: second, bound: first.term }, second.term)),
    ].map((body) => make(f, 'lambda', [first, body])),
  );
}

function isMap(name: Untyped, site: Site): boolean {
  const map = site.known(name);
  const definition = map.kind === 'global' && site.definitionOf(definitionsOf(map)[0] as DefinitionId);
  return !!definition && same(definition.term, definitionOfMap(map));
}

/** `fun f xs -> case xs of | [] -> [] | x :: rest -> f x :: map f rest`. */
function definitionOfMap(map: Untyped): Untyped {
  const [f, xs, x, rest] = [fresh(), fresh(), fresh(), fresh()];
  const name: UntypedPattern = { kind: 'variable', attributes: [], parts: [] };
  const pair: UntypedPattern = { kind: 'tuple', attributes: ['1', '2'], parts: [name, name] };
  const empty: Binder = { binds: [], pattern: { kind: 'construct', attributes: [NIL], parts: [] } };
  const cell: Binder = {
    binds: [x, rest],
    pattern: { kind: 'construct', attributes: [CONS], parts: [pair] },
  };
  const call = (callee: Untyped, argument: typeof f): Untyped =>
    make(map, 'apply', callee, local(map, argument));
  const mapped = labelled(['1', '2'], make(map, 'tuple', call(local(map, f), x), call(call(map, f), rest)));
  const body = make(
    map,
    'case',
    local(map, xs),
    [empty, make(map, 'list')],
    [cell, labelled([CONS], make(map, 'construct', mapped))],
  );
  return make(map, 'lambda', [{ binds: [f] }, make(map, 'lambda', [{ binds: [xs] }, body])]);
}
