import assert from 'node:assert/strict';
import { basename } from 'node:path';
import type { LanguageDocument } from '../../server/src/language-api/document';
import { DEFAULT_SETTINGS, isRefusal } from '../../server/src/language-api/results';
import { applyEdits, type TextEdit } from '../../server/src/trusted/text/edit';
import { encloses } from '../../server/src/trusted/text/span';
import { finish } from '../../server/src/trusted/work';
import { randomness, ROUNDS } from './random';
import {
  diagnosticsOf,
  EXAMPLES,
  filesIn,
  FIXTURES,
  linkBeside,
  THESIS_STYLE,
  open,
  read,
  specificationOf,
  wholeOf,
} from './support';

const FRAGMENTS = [
  ...'( ) [ ] , . : = => := |- |--- -> * " -- def forall let eval check assume language import Axioms: Reductions: Judgements: Notation: infixl $ ~ ?h x _ tm ty 0 𝔸 \ud835 \0 `'.split(
    ' ',
  ),
  ...[' ', '\n', '\r', '\r\n', '\nlet a = ', '[x:=y]', 'x.', '(x y).'],
];

const SAMPLES = [
  ...filesIn(EXAMPLES),
  ...filesIn(THESIS_STYLE),
  ...filesIn(FIXTURES).filter((path) => /features|errors|layout|restrictions|workbench/.test(path)),
];

function mutation(text: string, { below, pick }: ReturnType<typeof randomness>): TextEdit {
  const words = [...text.matchAll(/[\w-]+/g)];
  const start = below(text.length + 1);
  const span = { start, end: Math.min(text.length, start + pick([0, 0, 1, 3, 30])) };
  const choice = below(4);
  if (choice === 0 || words.length === 0) return { span, text: pick(FRAGMENTS) };
  if (choice === 1) return { span, text: text.slice(below(text.length)).slice(0, pick([0, 10, 80])) };
  // Swapping names keeps the text readable, and so reaches past the parser.
  const at = below(words.length);
  const word = words[at]!;
  const other = words[Math.min(words.length - 1, Math.max(0, at + below(21) - 10))]!;
  return { span: { start: word.index, end: word.index + word[0].length }, text: other[0] };
}

/** Everything that a document says about its whole text and about one place. */
function answers(document: LanguageDocument, offset: number) {
  const whole = wholeOf(document);
  const run = document.run?.({ traceLimit: 5 });
  const all = {
    diagnostics: diagnosticsOf(document),
    declarations: document.declarations(),
    hover: document.hover!(offset),
    definition: document.definition!(offset),
    occurrences: document.occurrences!(offset),
    prepareRename: document.prepareRename!(offset),
    rename: document.rename!(offset, 'fresh'),
    completions: document.completions!(offset),
    signatureHelp: document.signatureHelp!(offset),
    symbols: document.symbols!(),
    folds: document.foldingRanges!(),
    tokens: document.semanticTokens!(),
    hints: document.inlayHints?.(whole, DEFAULT_SETTINGS),
    fixes: document.codeActions!(whole, DEFAULT_SETTINGS).map((action) => action.edits()),
    derivation: document.derivation?.({ start: offset, end: offset }),
    tested: document.test && finish(document.test({ cases: 20 })),
    latex: document.generate?.('latex'),
    entryPoint: document.entryPoint?.(),
    // Where a run pauses depends on the work that was done before it.
    run: run && (isRefusal(run) ? run : [...run].filter(({ kind }) => kind !== 'pause')),
    generated: document.generate?.(),
  };
  assert.deepEqual(
    all.diagnostics.filter(({ code }) => code === 'internal'),
    [],
  );
  for (const { span } of [...all.diagnostics, ...all.occurrences, ...all.tokens, ...all.fixes.flat()]) {
    assert(span.start <= span.end && encloses(whole, span));
  }
  assert(
    all.tokens.every(({ span }, index) => span.start >= (all.tokens[index - 1]?.span.end ?? 0)),
    'tokens overlap',
  );
  assert(
    all.symbols
      .flatMap((it) => [it, ...(it.children ?? [])])
      .every(({ span, nameSpan }) => encloses(span, nameSpan)),
  );
  return all;
}

function withText<T>(document: LanguageDocument, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    throw new Error(`on this text:\n${document.source.text}`, { cause: thrown });
  }
}

describe('specified languages: robustness', function () {
  this.timeout(0);

  for (const path of filesIn(EXAMPLES)) {
    it(`every prefix of ${basename(path)} answers every request`, () => {
      const [text, language] = [read(path), specificationOf(path)];
      const document = open(path, '');
      for (let end = 0; end < text.length; end++) {
        document.edit({ span: { start: end, end }, text: text[end]! });
        linkBeside(document, path, language);
        withText(document, () => answers(document, end + 1));
      }
    });
  }

  for (const [index, path] of SAMPLES.entries()) {
    it(`random edits of ${basename(path)} give what a fresh open gives`, () => {
      const random = randomness(index);
      for (let round = 0; round < 4 * ROUNDS; round++) {
        let language = specificationOf(path);
        const document = open(path);
        for (let step = 0; step < 5; step++) {
          const edit = mutation(document.source.text, random);
          document.edit(edit);
          if (language && random.below(8) === 0)
            language = applyEdits(language, [mutation(language, random)]);
          linkBeside(document, path, language);
          // Sometimes the check is abandoned half way, as when the next keystroke comes.
          if (random.below(4) === 0) {
            for (const done of document.analyze()) if (done > 0.5) break;
            continue;
          }
          const fresh = open(path, document.source.text, language);
          withText(document, () =>
            assert.deepEqual(answers(document, edit.span.start), answers(fresh, edit.span.start)),
          );
        }
      }
    });
  }
});
