// The laws of the grade algebra, and its soundness for the numbers of results that grades stand for.
import assert from 'node:assert/strict';
import {
  ANY,
  ERR,
  ERROK,
  hull,
  iterate,
  LARGEST_BOUND,
  narrow,
  OK,
  orElse,
  plus,
  range,
  showGrade,
  times,
  within,
  type Grade,
} from '../server/src/trusted/types/grade';

const COUNTS = [0, 1, 2, 3];
/** Every grade with small bounds, so that the laws are tried exhaustively. */
const GRADES = COUNTS.flatMap((lo) =>
  [...COUNTS, Infinity].filter((hi) => lo <= hi).map((hi) => range(lo, hi)),
);

const holds = (grade: Grade, count: number) => grade.lo <= count && count <= grade.hi;
const countsIn = (grade: Grade) => [...COUNTS, 10].filter((count) => holds(grade, count));
const same = (a: Grade, b: Grade) => a.lo === b.lo && a.hi === b.hi;

function law(name: string, property: (...grades: Grade[]) => boolean) {
  it(name, () => {
    let tuples: Grade[][] = [[]];
    for (let arity = 0; arity < property.length; arity++)
      tuples = tuples.flatMap((tuple) => GRADES.map((grade) => [...tuple, grade]));
    assert.equal(
      tuples
        .find((tuple) => !property(...tuple))
        ?.map(showGrade)
        .join(', '),
      undefined,
    );
  });
}

describe('grades', () => {
  describe('are ordered', () => {
    law('reflexively, below 0..*', (a) => within(a, a) && within(a, ANY));
    law('transitively', (a, b, c) => !(within(a, b) && within(b, c)) || within(a, c));
    law('antisymmetrically', (a, b) => !(within(a, b) && within(b, a)) || same(a, b));
    law(
      'with the hull as least upper bound',
      (a, b, c) => within(hull(a, b), c) === (within(a, c) && within(b, c)),
    );
    law(
      'with narrowing as greatest lower bound, where there is one',
      (a, b, c) =>
        !(within(c, a) && within(c, b)) ||
        (within(c, narrow(a, b)) && within(narrow(a, b), a) && within(narrow(a, b), b)),
    );
  });

  for (const [name, operation, unit] of [
    ['sequence', times, OK],
    ['choose', plus, ERR],
    ['try', orElse, ERR],
  ] as const) {
    describe(`form an ordered monoid under ${name}`, () => {
      law('with a unit', (a) => same(operation(unit, a), a) && same(operation(a, unit), a));
      law('associatively', (a, b, c) => same(operation(operation(a, b), c), operation(a, operation(b, c))));
      law(
        'monotonically',
        (a, b, c) =>
          !within(a, b) ||
          (within(operation(a, c), operation(b, c)) && within(operation(c, a), operation(c, b))),
      );
    });
  }

  describe('relate their operations', () => {
    law(
      'sequence and choose commute',
      (a, b) => same(times(a, b), times(b, a)) && same(plus(a, b), plus(b, a)),
    );
    law('sequence distributes over choose', (a, b, c) =>
      same(times(a, plus(b, c)), plus(times(a, b), times(a, c))),
    );
    law('err absorbs a sequence', (a) => same(times(ERR, a), ERR));
    law('try is idempotent', (a) => same(orElse(a, a), a));
    law(
      'a loop holds its base and one more step',
      (base, step) =>
        within(base, iterate(base, step)) && within(times(iterate(base, step), step), iterate(base, step)),
    );
    law(
      'and is the least grade that does',
      (base, step, other) =>
        !(within(base, other) && within(times(other, step), other)) || within(iterate(base, step), other),
    );
  });

  law('hold the number of results that a run has', (a, b) =>
    countsIn(a).every((m) =>
      countsIn(b).every(
        (n) =>
          holds(times(a, b), m * n) &&
          holds(plus(a, b), m + n) &&
          holds(orElse(a, b), m > 0 ? m : n) &&
          COUNTS.every((steps) => holds(iterate(a, b), m * n ** steps)),
      ),
    ),
  );

  it('only widen when a bound is huge', () => {
    const huge = range(LARGEST_BOUND, LARGEST_BOUND);
    assert.deepEqual(times(huge, range(2, 2)), { lo: LARGEST_BOUND, hi: Infinity });
    assert.deepEqual(plus(huge, OK), { lo: LARGEST_BOUND, hi: Infinity });
    assert.deepEqual(times(huge, OK), huge);
  });

  it('are shown by name, as a number or as a range', () => {
    const shown = [OK, ERR, ERROK, range(2, 2), range(0, 3), range(1, Infinity)].map(showGrade);
    assert.deepEqual(shown, ['ok', 'err', 'errok', '2', '0..3', '1..*']);
  });
});
