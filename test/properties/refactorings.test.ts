// A refactoring that is offered anywhere in a random program keeps its comments, its types and what it does.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { repairs } from '../../server/src/features/repairs';
import { termsIn } from '../../server/src/syntax/walk-types';
import { applyEdits } from '../../server/src/trusted/text/edit';
import { shift } from '../../server/src/trusted/text/span';
import { effectPuzzles, gimelPrograms } from '../support/generate';
import { Random } from '../support/generate/random';
import { runs } from '../support/generate/runs';
import { assertSameBehaviour, errorsOf, open, runOf } from './support/programs';

const TITLES = [
  'Extract a variable',
  'Extract a function',
  'Wrap in',
  'Split',
  'Give this handler',
  'Write this handler',
  'Pipe',
  'Write this as',
];
/** These are rare among the terms, so each one is tried. */
const RARE = ['handle', 'inlineHandler', 'pipe'];

describe('the refactorings', () => {
  it('keep the comments of a program, and what it does', () => {
    const seen = new Set<string>();
    const property = fc.property(fc.oneof(gimelPrograms, effectPuzzles), fc.nat(), (text, seed) => {
      const document = open('gimel', text);
      fc.pre(errorsOf(document).length === 0);
      const { program } = document;
      const random = new Random(seed);
      const ranges = program.units.flatMap(({ item, checked }, index) => {
        const terms = random.shuffled(termsIn(item.syntax));
        const binders = random.shuffled(checked.facts.occurrences.filter(({ isDefinition }) => isDefinition));
        const heads = terms
          .filter(({ kind }) => RARE.includes(kind))
          .slice(0, 2)
          .map((term) => (term.kind === 'pipe' ? term : { start: term.start, end: term.start }));
        return [...terms.slice(0, 1), ...binders.slice(0, 1).map(({ name }) => name), ...heads].map((span) =>
          shift(span, program.startOf(index)),
        );
      });
      for (const range of random.shuffled(ranges).slice(0, 6))
        for (const { title, edits } of repairs(program, range)) {
          const known = TITLES.find((start) => title.startsWith(start));
          if (!known) continue;
          seen.add(known);
          const after = open('gimel', applyEdits(text, edits()));
          const fault = `${title} at ${range.start}, in\n${text}\ngives\n${after.source.text}`;
          assert.deepEqual(errorsOf(after), [], fault);
          for (const mark of text.match(/keep\d+/g) ?? []) assert.ok(after.source.text.includes(mark), fault);
          if (known !== 'Wrap in') assertSameBehaviour(runOf(after, 1), runOf(document, 1), fault);
        }
    });
    fc.assert(property, { ...runs(40), endOnFailure: true });
    assert.deepEqual(
      TITLES.filter((title) => !seen.has(title)),
      [],
    );
  });
});
