// Holds the checker's subtyping and joins against the generators' own definition, on types that nearly agree.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { runs, seeds } from '../support/generate';
import { BUILT_IN, someComputation, someType } from '../support/generate/gimel-types';
import { Random } from '../support/generate/random';
import type { Place } from '../support/generate/scope';
import * as types from '../support/generate/types';
import type { Computation, Type } from '../support/generate/types';
import { errorsOf, open } from './support/programs';

/** The type with a few of its parts made larger or smaller. */
function varied(place: Place, type: Type): Type {
  const { random } = place;
  const part = (inner: Type) => varied(place, inner);
  const computation = (old: Computation, mayHaveGrade = true): Computation => {
    const other = random.chance(0.25) ? someComputation(place, 0, random.pick([old.row, undefined])) : old;
    return { row: other.row, grade: mayHaveGrade ? other.grade : undefined, type: part(old.type) };
  };
  if (random.chance(0.12))
    return random.pick([types.TOP, types.EMPTY, type.kind === 'variable' ? type.bound : type]);
  switch (type.kind) {
    case 'function':
      return { ...type, parameter: part(type.parameter), result: computation(type.result) };
    case 'handler':
      return { ...type, input: computation(type.input, false), output: computation(type.output, false) };
    case 'ref':
      return { ...type, content: part(type.content) };
    case 'record':
    case 'variant':
    case 'tuple': {
      const fewest = type.kind === 'tuple' ? 2 : 1;
      const fields = type.kind === 'tuple' ? type.fields : random.shuffled(type.fields);
      const kept = fields.length > fewest && random.chance(0.3) ? fields.slice(0, -1) : fields;
      return { ...type, fields: kept.map(([label, field]) => [label, part(field)]) };
    }
    case 'forall':
    case 'exists': {
      const binder = { name: random.unique('Y'), bound: part(type.bound) };
      return { ...type, ...binder, body: part(types.open(type, types.variableOf(binder))) };
    }
    default:
      return type;
  }
}

function similarTypes(random: Random): Type[] {
  const row = { labels: ['Print', 'Throw', ...BUILT_IN] };
  const place: Place = {
    random,
    operations: types.PREDECLARED,
    aliases: [],
    variables: [],
    witnesses: [],
    row,
    size: 0,
  };
  for (;;) {
    const type = someType(place, 3);
    const other = varied(place, type);
    if (types.showType(type) !== types.showType(other) && types.showType(type).length > 8)
      return random.shuffled([type, other]);
  }
}

describe('subtyping', () => {
  it('agrees with a plain definition, and a join is the larger of two related types', () => {
    const verdicts = new Set<boolean>();
    const property = fc.property(seeds, (seed) => {
      const [sub, sup] = similarTypes(new Random(seed));
      const holds = types.isSubtype(sub, sup);
      const result = holds ? '((x : T), let j = if true then x else y in (j : T))' : '(x : T)';
      const text = `type S = ${types.showType(sub)};;\ntype T = ${types.showType(sup)};;\nf = fun (x : S) (y : T) -> ${result}`;
      const errors = errorsOf(open('gimel', text));
      assert.deepEqual(
        errors.map((error) => error.split(' ')[0]),
        holds ? [] : ['type-mismatch'],
        `${errors}\n${text}`,
      );
      verdicts.add(holds);
    });
    fc.assert(property, { ...runs(300), includeErrorInReport: true });
    assert.equal(verdicts.size, 2);
  });
});
