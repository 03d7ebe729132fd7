import assert from 'node:assert/strict';
import fc from 'fast-check';
import { runs, seeds } from '../support/generate';
import { leastRowPuzzle } from '../support/generate/least-rows';
import { Random } from '../support/generate/random';
import { errorsOf, open } from './support/programs';
import { assertSound } from './support/soundness';

const EVERYTHING = ['Op1', 'Op2', 'Print', 'e'];

describe('rows get their least solution', () => {
  it('whatever the order of the operands, and whichever steps are named', () => {
    const counts = { solved: 0, unsolvable: 0 };
    const property = fc.property(seeds, fc.nat(2), (seed, size) => {
      const { row, allowing } = leastRowPuzzle(new Random(seed), size);
      const tooSmall = row?.map((label) => row.filter((other) => other !== label)) ?? [EVERYTHING];
      for (const text of tooSmall.map(allowing)) {
        const errors = errorsOf(open('gimel', text));
        assert.ok(errors.length > 0, `this is accepted:\n${text}`);
        assert.ok(!errors.some((error) => error.startsWith('internal')), `${errors}\n${text}`);
      }
      counts[row ? 'solved' : 'unsolvable']++;
      if (!row) return;
      const document = open('gimel', allowing(row));
      assert.deepEqual(errorsOf(document), [], `${errorsOf(document)}\n${allowing(row)}`);
      assertSound(document);
    });
    fc.assert(property, { ...runs(300), endOnFailure: true, includeErrorInReport: true });
    assert.ok(counts.solved > counts.unsolvable && counts.unsolvable > 0, JSON.stringify(counts));
  });
});
