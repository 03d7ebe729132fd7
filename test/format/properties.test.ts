import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import fc from 'fast-check';
import { ROOT } from '../../scripts/support/paths';
import { DIALECTS, type Dialect } from '../../server/src/trusted/syntax/dialect';
import { parseFile } from '../../server/src/syntax/parse';
import { parseBundle } from '../support/cases';
import { alefPrograms, gimelPrograms, runs } from '../support/generate';
import { formatted, formattedFaithfully, respaced } from './support';

const SPACES = [' ', '  ', '\t', '\n', '\n    ', ' \n '];
const COMMENTS = [
  ' -- a\n',
  '\n-- b ;; (*  \n',
  '\n\n-- c\n\n\n-- d\n\n',
  ' (* e *)',
  ' (* f *)\n',
  '\n(* g *) ',
  ' (* h\n  (* i *) *) (* j *) ',
  ' (* k *) -- l\n(* m *)\n\n(* n *) ',
  '\n\n\n',
];

/** Gaps for any number of tokens: from a few comments to one in every gap. */
const gapsOf = (...choices: fc.Arbitrary<string>[]) =>
  fc.array(fc.oneof(...choices), { minLength: 1, maxLength: 200, size: 'max' });
const space = fc.constantFrom(...SPACES);
const comment = fc.constantFrom(...COMMENTS);
const spaces = gapsOf(space);
const trivia = fc.oneof(gapsOf(space, comment), gapsOf(...Array(20).fill(space), comment));

function withGaps(text: string, dialect: Dialect, gaps: string[]) {
  let index = 0;
  return respaced(text, dialect, () => gaps[index++ % gaps.length]);
}

const parses = (text: string, dialect: Dialect) => parseFile(text, dialect).every(({ problem }) => !problem);

function filesIn(folder: string) {
  return readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(alef|gimel|cases)$/.test(name))
    .sort()
    .map((name) => ({ name, text: readFileSync(join(ROOT, folder, name), 'utf8') }));
}

const samples = [
  ...filesIn('test-fixtures/conformance').flatMap(({ text }) => parseBundle(text)),
  ...filesIn('test-fixtures/format/before'),
  ...filesIn('examples'),
];

for (const dialect of Object.values(DIALECTS)) {
  const written = samples.filter(({ name }) => extname(name) === `.${dialect.name}`).map(({ text }) => text);
  const sources = {
    generated: dialect.name === 'alef' ? alefPrograms : gimelPrograms,
    written: fc.constantFrom(...written).filter((text) => parses(text, dialect)),
  };

  describe(`formatting ${dialect.name}`, () => {
    it('is faithful to every conformance program and example', () => {
      assert.ok(written.length > 50);
      for (const text of written) formattedFaithfully(text, dialect);
    });

    for (const [kind, programs] of Object.entries(sources)) {
      it(`is faithful to ${kind} programs with comments between any two tokens`, () => {
        const property = fc.property(programs, trivia, (program, gaps) => {
          const text = withGaps(program, dialect, gaps);
          assert.ok(parses(text, dialect), text);
          const result = formattedFaithfully(text, dialect);
          assert.doesNotMatch(result, /\n\n\n|^\s|\t/);
          assert.doesNotMatch(result.replace(/--.*/g, '--'), / \n/);
        });
        fc.assert(property, runs(30));
      });

      it(`gives ${kind} programs one layout, however they were spaced`, () => {
        const property = fc.property(programs, spaces, (program, gaps) => {
          const layout = (some: string[]) => formatted(withGaps(program, dialect, some), dialect);
          assert.equal(layout(gaps), layout([' ']));
        });
        fc.assert(property, runs(30));
      });

      it(`is faithful to ${kind} programs with a piece cut out`, () => {
        const property = fc.property(programs, fc.nat(), fc.nat(12), (program, place, length) => {
          const start = place % (program.length + 1);
          formattedFaithfully(program.slice(0, start) + program.slice(start + length), dialect);
        });
        fc.assert(property, runs(30));
      });
    }
  });
}
