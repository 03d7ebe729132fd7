import assert from 'node:assert/strict';
import fc from 'fast-check';
import { applyEdits, difference } from '../server/src/text/edit';
import { codeBlock, codeSpan, prose } from '../server/src/text/markdown';
import { SourceText } from '../server/src/text/source';

const text = fc.string({ unit: fc.constantFrom('a', '\n', '\r', '😀', '😁') });

describe('source text', () => {
  it('has the same lines after an edit as when it is read afresh', () => {
    const property = fc.property(text, text, fc.nat(), fc.nat(), (before, inserted, a, b) => {
      const [start, end] = [a, b].map((n) => n % (before.length + 1)).sort((x, y) => x - y);
      const edited = SourceText.of(before).edited({ span: { start, end }, text: inserted });
      assert.deepEqual(edited, SourceText.of(before.slice(0, start) + inserted + before.slice(end)));
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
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
