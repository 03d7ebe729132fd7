// Every feature on random programs, whole and damaged.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { openDocument } from '../../server/src/documents/languages';
import { DEFAULT_SETTINGS, isRefusal } from '../../server/src/language-api/results';
import { applyEdits } from '../../server/src/trusted/text/edit';
import { SourceText } from '../../server/src/text/source';
import { encloses } from '../../server/src/trusted/text/span';
import { Answers, libraryTextAt } from '../support/answers';
import { alefPrograms, gimelPrograms, runs } from '../support/generate';

const open = (language, text): any => openDocument(language, SourceText.of(text));
const errorsOf = (document) =>
  document.diagnostics(DEFAULT_SETTINGS).filter(({ severity }) => severity === 'error');
const places = fc.array(fc.noBias(fc.nat()), { minLength: 8, maxLength: 8 });

/** Whatever else is damaged, a name that is highlighted as a value is known to the other features too. */
function assertKnown(ask, { span, isDefinition }) {
  const at = span.start;
  assert.deepEqual(ask('hover', at)?.span, span);
  const occurrences = ask('occurrences', at);
  assert.ok(occurrences.some((occurrence) => occurrence.span.start === at));
  const { span: binder, uri } = ask('definition', at);
  if (uri) assert.match(ask('hover', at).markdown, /^(not|toInt|toNat|println|readLine) : /m);
  assert.equal(
    occurrences.some((occurrence) => occurrence.isDefinition && occurrence.span.start === binder.start),
    !uri,
  );
  assert.deepEqual(ask('selectionRanges', at + 1).filter((range) => encloses(range, span))[0], span);
  if (!isDefinition) assert.notEqual(ask('completions', span.end).length, 0);
}

function askEverything(answers: Answers, language, text: string, offsets: number[]) {
  const document = open(language, text);
  const ask = (request: string, ...parameters: unknown[]) => answers.ask(document, request, ...parameters);
  const whole = { start: 0, end: text.length };
  const inText = (span, uri?) =>
    assert.ok(
      span.start <= span.end && span.start >= 0 && span.end <= (uri ? libraryTextAt(uri) : text).length,
      JSON.stringify(span),
    );
  const tokens = ask('semanticTokens');
  tokens.reduce((end, { span }) => (assert.ok(end <= span.start && span.start < span.end), span.end), 0);
  const values = tokens.filter(({ kind }) => ['variable', 'parameter', 'function'].includes(kind));
  const names = values.length > 0 ? offsets.map((offset) => values[offset % values.length]) : [];
  for (const name of names) assertKnown(ask, name);
  for (const { span } of ask('foldingRanges')) inText(span);
  for (const { offset } of ask('inlayHints', whole, DEFAULT_SETTINGS)) inText({ start: offset, end: offset });
  for (const pending = ask('symbols'); pending.length > 0;) {
    const { name, span, nameSpan, children = [] } = pending.pop();
    assert.ok(
      name && encloses(span, nameSpan) && children.every((child) => encloses(span, child.span)),
      name,
    );
    pending.push(...children);
  }
  const isSyntax = ({ code }) => code === 'syntax';
  for (const action of ask('codeActions', whole, DEFAULT_SETTINGS).filter(
    ({ optimization }) => !optimization,
  )) {
    const after = errorsOf(open(language, applyEdits(text, action.edits())));
    assert.ok(after.filter(isSyntax).length <= errorsOf(document).filter(isSyntax).length, action.title);
  }
  for (const offset of [...offsets, ...names.slice(0, 2).map(({ span }) => span.start)]) {
    const cursor = { start: offset, end: offset };
    for (const found of [ask('hover', offset), ask('definition', offset)])
      if (found) inText(found.span, found.uri);
    const renamed = ask('prepareRename', offset);
    if (!isRefusal(renamed)) assert.ok(encloses(renamed, cursor));
    for (const { label } of ask('completions', offset)) assert.match(label, /^[^•]+$/);
    const explanation = ask('explainEffect', offset);
    if (!isRefusal(explanation)) for (const { span, uri } of explanation.places) inText(span, uri);
    ask('selectionRanges', offset).reduce(
      (inner, outer) => (assert.ok(encloses(outer, inner)), outer),
      cursor,
    );
    const help = ask('signatureHelp', offset);
    if (help) assert.ok(help.parameters[help.activeParameter]);
    for (const { span } of ask('occurrences', offset)) inText(span);
    const edits = ask('rename', offset, 'x');
    if (!isRefusal(edits)) assert.ok(edits.some(({ span }) => encloses(span, cursor)));
    const derivation = ask('derivation', cursor);
    if (!isRefusal(derivation)) assert.ok(derivation.rule);
    for (const { title } of ask('codeActions', cursor, DEFAULT_SETTINGS)) assert.ok(title);
  }
}

for (const [language, programs] of [
  ['gimel', gimelPrograms],
  ['alef', alefPrograms],
] as const) {
  describe(`the features on random ${language} programs`, () => {
    it('answer well-formed results after a stretch is cut out', () => {
      const answers = new Answers();
      const property = fc.property(
        programs,
        places,
        fc.oneof(fc.nat(12), fc.constant(Infinity)),
        (program, [at, ...others], length) => {
          const cut = at % program.length;
          const text = program.slice(0, cut) + program.slice(cut + length);
          askEverything(answers, language, text, [
            cut,
            ...others.map((offset) => offset % (text.length + 1)),
          ]);
        },
      );
      fc.assert(property, runs(12));
      answers.assertEachWasAnswered();
    });

    it('rename any name to a fresh one, and to another only if every name keeps its binder', () => {
      const property = fc.property(programs, places, (text, [subject, other]) => {
        const document = open(language, text);
        const spans = (of) => of.semanticTokens().map(({ span }) => span);
        const binders = (of) => {
          const starts = spans(of).map(({ start }) => start);
          return starts
            .map((start) => of.definition(start))
            .map((found) => (found?.uri ? -1 : starts.indexOf(found?.span.start)));
        };
        const names = spans(document).filter(({ start }) => !isRefusal(document.prepareRename(start)));
        fc.pre(names.length > 0);
        const [old, taken] = [subject, other].map((index) => names[index % names.length]);
        const fresh = `${text.slice(old.start, old.end)}_renamed`;
        assert.ok(binders(document).some((binder) => binder >= 0));
        for (const name of [fresh, text.slice(taken.start, taken.end)]) {
          const edits = document.rename(old.start, name);
          if (isRefusal(edits) && name !== fresh) continue;
          assert.ok(!isRefusal(edits), edits.refused);
          const after = open(language, applyEdits(text, edits));
          assert.ok(edits.some(({ span, text }) => span.start === old.start && text === name));
          assert.deepEqual(errorsOf(after), []);
          assert.deepEqual(binders(after), binders(document));
        }
      });
      fc.assert(property, runs(10));
    });

    it('trace every operation in a row to where it is performed or allowed', () => {
      let traced = 0;
      const property = fc.property(programs, (text) => {
        const document = open(language, text);
        for (const { index } of text.matchAll(/\b(?:Print|Read|Throw)\b/g)) {
          const { title = '', places: chain = [] } = document.explainEffect(index);
          if (!title.startsWith('Why')) continue;
          assert.match(chain.at(-1).text, /performs|allows/);
          traced++;
        }
      });
      fc.assert(property, runs(10));
      assert.notEqual(traced, 0);
    });
  });
}
