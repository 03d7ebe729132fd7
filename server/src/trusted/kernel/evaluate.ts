// Runs a pure term with no local names on the machine, within a budget, and gives its value as a term.
import { definitionsOf, type Attribute, type Untyped } from '../core/erase';
import { load } from '../machine/code';
import { elementsOf } from '../machine/lists';
import { Machine } from '../machine/machine';
import { Meter, OutOfSteps, partsOf } from '../machine/meter';
import { as, type Value } from '../machine/value';
import type { LinkedDeclaration } from '../modules/link';
import { CONS, NIL, PRELUDE, type DefinitionId } from '../names/definition';
import { demand } from '../refusal';
import { finish } from '../work';
import { isClosed } from './alpha';
import { labelled, make } from './terms';

export const EVALUATION_STEPS = 100_000;

/** Each has to be lowered and loaded first, and an editor asks at every move of the cursor. */
const MOST_DECLARATIONS = 500;

export type Definitions = (id: DefinitionId) => Untyped | undefined;

/** `undefined` if it takes too long. The term must be pure. */
export function valueOf(term: Untyped, definitionOf: Definitions): { value: Value } | undefined {
  demand(isClosed(term), 'the term has a local name');
  const meter = new Meter(EVALUATION_STEPS);
  try {
    const entry = linked(PRELUDE.definition('value', '_'), term);
    const machine = new Machine(finish(load({ declarations: needsOf(term, definitionOf), entry }, true)));
    machine.listener = meter.listener;
    const halt = machine.run(Infinity);
    demand(halt?.kind === 'result', 'the term has no result');
    meter.payFor([halt.value]);
    return halt;
  } catch (thrown) {
    if (thrown instanceof OutOfSteps) return undefined;
    throw thrown;
  }
}

/** No place is ever shown, so any origin will do. */
const linked = (id: DefinitionId, term: Untyped): LinkedDeclaration => ({
  id,
  term,
  origin: { module: id.module, uri: id.module.uri, offset: 0, text: '' },
});

/** The declarations that a term needs, each after those that it uses. Those of a cycle are all functions. */
function needsOf(root: Untyped, definitionOf: Definitions): LinkedDeclaration[] {
  const [needs, seen]: [LinkedDeclaration[], Set<DefinitionId>] = [[], new Set()];
  function visit(term: Untyped): void {
    for (const part of term.parts) visit(part.term);
    const [id] = term.kind === 'global' ? definitionsOf(term) : [];
    if (!id || seen.has(id)) return;
    if (seen.add(id).size > MOST_DECLARATIONS) throw new OutOfSteps();
    const definition = definitionOf(id);
    demand(definition, `the definition of ${id.name} is not known`);
    visit(definition);
    needs.push(linked(id, definition));
  }
  visit(root);
  return needs;
}

/** The value as it is: with the fields that its type hides, and with `true` where a `nat` may be. */
export function quote(value: Value, like: Untyped): Untyped {
  const built = (
    kind: Untyped['kind'],
    attributes: readonly Attribute[],
    parts = partsOf(value),
  ): Untyped => ({
    ...labelled(attributes, make(like, kind)),
    parts: parts.map((part) => ({ binds: [], term: quote(part, like) })),
  });
  if (typeof value !== 'object' || value === null)
    return built('constant', [typeof value === 'number' ? BigInt(value) : value]);
  if (value.kind === 'record' || value.kind === 'tuple') return built(value.kind, value.labels);
  if (value.kind === 'variant') return built('variant', [value.label]);
  demand(value.kind === 'data', 'the value holds code');
  return isLiteralList(value)
    ? built('list', [], elementsOf(value))
    : built('construct', [value.constructor]);
}

/** A longer tuple is a subtype of a pair, so a cell may hold more than `[…]` would give it. */
function isLiteralList(list: Value): boolean {
  for (let cell = as('data', list); cell.constructor !== NIL;) {
    const [, tail, ...hidden] = cell.constructor === CONS ? partsOf(cell.payload as Value) : [];
    if (tail === undefined || hidden.length > 0) return false;
    cell = as('data', tail);
  }
  return true;
}
