import assert from 'node:assert/strict';
import { finish } from '../../server/src/trusted/work';
import { splitEdited, splitProgram } from '../../server/src/fpl/syntax/split-program';
import type { Chunk } from '../../server/src/fpl/syntax/tokens';
import { SourceText } from '../../server/src/text/source';
import { randomness, ROUNDS } from './random';

const FRAGMENTS = [
  ...'let eval check a - -- " ( ) , : ='.split(' '),
  ' ',
  ' ',
  '\n',
  '\n',
  '\nlet ',
  '\neval',
];

const outline = (chunks: readonly Chunk[]) =>
  chunks.map(({ start, end, text, tokens }) => [start, end, text, tokens.map((it) => [it.start, it.text])]);

describe('specified languages: splitting', () => {
  it('finds after an edit the items that a whole scan finds', () => {
    const { below, pick } = randomness(1);
    const soup = (length: number) => Array.from({ length }, () => pick(FRAGMENTS)).join('');
    for (let round = 0; round < 200 * ROUNDS; round++) {
      let source = SourceText.of(soup(below(60)));
      let chunks = finish(splitProgram(source.text));
      for (let step = 0; step < 20; step++) {
        const start = below(source.length + 1);
        const edit = {
          span: { start, end: Math.min(source.length, start + below(5)) },
          text: soup(below(3)),
        };
        source = source.edited(edit);
        chunks = finish(splitEdited(chunks, edit, source));
        assert.deepEqual(
          outline(chunks),
          outline(finish(splitProgram(source.text))),
          JSON.stringify(source.text),
        );
      }
    }
  });
});
