import assert from 'node:assert/strict';
import fc from 'fast-check';
import { applyEdits, difference } from '../server/src/trusted/text/edit';
import { codeBlock, codeSpan, prose } from '../server/src/text/markdown';
import { SourceText } from '../server/src/text/source';

const text = fc.string({ unit: fc.constantFrom('a', '\n', '\r', '😀', '😁') });

describe('source text', () => {
  it('has the text and the lines of a plain string after any edits', () => {
    const piece = fc.constantFrom('a', '\n', '\r', '\r\n', 'b'.repeat(4095), `${'c'.repeat(4095)}\r`);
    const long = fc.string({ unit: piece });
    const property = fc.property(
      long,
      fc.array(fc.tuple(long, fc.nat(), fc.nat(), fc.boolean())),
      (first, edits) => {
        let [source, plain] = [SourceText.of(first), first];
        for (const [inserted, a, b, atLineEnd] of edits) {
          const place = (n: number) =>
            atLineEnd ? plain.indexOf('\r', n % (plain.length + 1)) + 1 : n % (plain.length + 1);
          const [start, end] = [place(a), place(b)].sort((x, y) => x - y);
          source = source.edited({ span: { start, end }, text: inserted });
          plain = plain.slice(0, start) + inserted + plain.slice(end);
        }
        const starts = [0, ...[...plain.matchAll(/\r\n?|\n/g)].map((found) => found.index + found[0].length)];
        assert.deepEqual(
          [source.text, source.length, source.lineCount],
          [plain, plain.length, starts.length],
        );
        plain.split(/\r\n?|\n/).forEach((content, line) => {
          assert.equal(source.lineText(line), content);
          assert.equal(source.offsetAt({ line, character: Infinity }), starts[line] + content.length);
          assert.deepEqual(source.positionAt(starts[line]), { line, character: 0 });
        });
      },
    );
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it('finds an edit between any two texts', () => {
    const property = fc.property(text, text, (a, b) => applyEdits(a, [difference(a, b)]) === b);
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it('reads a position past the end of a line as that end', () => {
    assert.equal(SourceText.of('ab\r\ncd').offsetAt({ line: 0, character: 9 }), 2);
  });
});

describe('Markdown', () => {
  it('keeps program text from closing a fence or making a link', () => {
    assert.equal(codeBlock('```'), '````\n```\n````');
    assert.equal(codeSpan('a`b'), '`` a`b ``');
    assert.equal(prose('[x](y) `a<b>`'), '\\[x\\]\\(y\\) `a<b>`');
  });
});
