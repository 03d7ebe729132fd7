// Every feature on random programs, whole and damaged.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { openDocument } from '../../server/src/analysis/languages';
import { DEFAULT_SETTINGS, isRefusal } from '../../server/src/service/results';
import { applyEdits } from '../../server/src/text/edit';
import { SourceText } from '../../server/src/text/source';
import { encloses } from '../../server/src/text/span';
import { alefPrograms, gimelPrograms, runs } from '../support/generate';

const open = (language, text): any => openDocument(language, SourceText.of(text));
const errorsOf = (document) =>
  document.diagnostics(DEFAULT_SETTINGS).filter(({ severity }) => severity === 'error');
const places = fc.array(fc.noBias(fc.nat()), { minLength: 8, maxLength: 8 });

function askEverything(language, text: string, offsets: number[]) {
  const document = open(language, text);
  const whole = { start: 0, end: text.length };
  const inText = (span) => assert.ok(span.start <= span.end && encloses(whole, span), JSON.stringify(span));
  document
    .semanticTokens()
    .reduce((end, { span }) => (assert.ok(end <= span.start && span.start < span.end), span.end), 0);
  for (const { span } of document.foldingRanges()) inText(span);
  for (const { offset } of document.inlayHints(whole, DEFAULT_SETTINGS))
    inText({ start: offset, end: offset });
  for (const pending = document.symbols(); pending.length > 0;) {
    const { name, span, nameSpan, children = [] } = pending.pop();
    assert.ok(
      name && encloses(span, nameSpan) && children.every((child) => encloses(span, child.span)),
      name,
    );
    pending.push(...children);
  }
  const isSyntax = ({ code }) => code === 'syntax';
  for (const action of document
    .codeActions(whole, DEFAULT_SETTINGS)
    .filter(({ optimization }) => !optimization)) {
    const after = errorsOf(open(language, applyEdits(text, action.edits())));
    assert.ok(after.filter(isSyntax).length <= errorsOf(document).filter(isSyntax).length, action.title);
  }
  for (const offset of offsets) {
    const cursor = { start: offset, end: offset };
    for (const ask of ['hover', 'definition', 'prepareRename']) inText(document[ask](offset)?.span ?? whole);
    for (const { label } of document.completions(offset)) assert.match(label, /^[^•]+$/);
    for (const { span } of document.explainEffect(offset).places ?? []) inText(span);
    document
      .selectionRanges(offset)
      .reduce((inner, outer) => (assert.ok(encloses(outer, inner)), outer), cursor);
    const help = document.signatureHelp(offset);
    assert.ok(!help || help.parameters[help.activeParameter]);
    document.occurrences(offset);
    document.rename(offset, 'x');
    document.derivation(cursor);
    document.codeActions(cursor, DEFAULT_SETTINGS);
  }
}

for (const [language, programs] of [
  ['gimel', gimelPrograms],
  ['alef', alefPrograms],
] as const) {
  describe(`the features on random ${language} programs`, () => {
    it('answer well-formed results after a stretch is cut out', () => {
      const property = fc.property(
        programs,
        places,
        fc.oneof(fc.nat(12), fc.constant(Infinity)),
        (program, [at, ...others], length) => {
          const cut = at % program.length;
          const text = program.slice(0, cut) + program.slice(cut + length);
          askEverything(language, text, [cut, ...others.map((offset) => offset % (text.length + 1))]);
        },
      );
      fc.assert(property, runs(12));
    });

    it('rename any name to a fresh one, and to another only if every name keeps its binder', () => {
      const property = fc.property(programs, places, (text, [subject, other]) => {
        const document = open(language, text);
        const spans = (of) => of.semanticTokens().map(({ span }) => span);
        const binders = (of) => {
          const starts = spans(of).map(({ start }) => start);
          return starts.map((start) => starts.indexOf(of.definition(start)?.span.start));
        };
        const names = spans(document).filter(({ start }) => !isRefusal(document.prepareRename(start)));
        fc.pre(names.length > 0);
        const [old, taken] = [subject, other].map((index) => names[index % names.length]);
        const fresh = `${text.slice(old.start, old.end)}_renamed`;
        for (const name of [fresh, text.slice(taken.start, taken.end)]) {
          const edits = document.rename(old.start, name);
          if (isRefusal(edits) && name !== fresh) continue;
          assert.ok(!isRefusal(edits), edits.refused);
          const after = open(language, applyEdits(text, edits));
          assert.deepEqual(errorsOf(after), []);
          assert.deepEqual(binders(after), binders(document));
        }
      });
      fc.assert(property, runs(10));
    });

    it('trace every operation in a row to where it is performed or allowed', () => {
      const property = fc.property(programs, (text) => {
        const document = open(language, text);
        for (const { index } of text.matchAll(/\b(?:Print|Read|Throw)\b/g)) {
          const { title = '', places: chain = [] } = document.explainEffect(index);
          if (title.startsWith('Why')) assert.match(chain.at(-1).text, /performs|allows/);
        }
      });
      fc.assert(property, runs(10));
    });
  });
}
