import assert from 'node:assert/strict';
import { LAWS } from '../../server/src/trusted/kernel/laws';
import { DEFAULT_SETTINGS, type CodeAction } from '../../server/src/language-api/results';
import { applyEdits } from '../../server/src/trusted/text/edit';
import {
  effectPuzzles,
  gimelPrograms,
  handlerPuzzles,
  recursionPuzzles,
  rowPuzzles,
  seeds,
  speedPuzzles,
} from '../support/generate';
import { withHole } from '../support/generate/mutate';
import type { Random } from '../support/generate/random';
import { BREACHES, speedPuzzle } from '../support/generate/speed-puzzles';
import {
  assertSameBehaviour,
  errorsOf,
  GENERATED,
  open,
  runBothWays,
  runOf,
  type Language,
} from './support/programs';
import { checkReducing, forPrograms } from './support/reduce';

/** Each edit has its declaration checked again, so short programs try more edits in the same time. */
const LONGEST = 900;

const commentsOf = (text: string) => text.match(/keep\d+/g)?.sort() ?? [];
const nameOf = (action: CodeAction) => action.optimization?.law ?? 'fix-all';

const counts: Record<string, { applied: number; unanswered: number }> = Object.fromEntries(
  [...Object.keys(LAWS), 'fix-all'].map((name) => [name, { applied: 0, unanswered: 0 }]),
);

function assertEveryEditIsHarmless(language: Language, text: string, wanted?: (kind: string) => boolean) {
  const document = open(language, text);
  if (errorsOf(document).length > 0) return;
  const before = runBothWays(document);
  const actions = document
    .codeActions({ start: 0, end: text.length }, DEFAULT_SETTINGS, wanted)
    .filter(({ kind, optimization }) => optimization || kind === 'source.fixAll.gimel');

  for (const action of actions) {
    const after = applyEdits(text, action.edits());
    const fault = (what: string) => `${nameOf(action)} ${what}\n${after}`;
    assert.ok(after !== text, fault('changes nothing'));
    assert.ok(commentsOf(after).join() === commentsOf(text).join(), fault('loses or repeats a comment'));
    const result = open(language, after);
    const [error] = errorsOf(result);
    assert.ok(!error, fault(`adds an error\n${error}`));
    assertSameBehaviour(runOf(result), before, fault('changes the run'));
    counts[nameOf(action)].applied++;
  }
  for (const { code, span } of document.diagnostics(DEFAULT_SETTINGS)) {
    const isAnswered = actions.some(({ fixes }) => fixes?.code === code && fixes.span.start === span.start);
    if (code in LAWS && !isAnswered) counts[code].unanswered++;
  }
}

describe('every offered edit keeps the output and the comments', () => {
  const check = (language: Language, wanted?: (kind: string) => boolean) => (program: string) =>
    checkReducing(language, program, (text) => assertEveryEditIsHarmless(language, text, wanted));

  const withHoleInMain = (text: string, random: Random) => {
    const start = text.search(/^main\b/m);
    check('gimel')(text.slice(0, start) + withHole(random, 'gimel', text.slice(start)));
  };

  // One test, since the count of laws needs all of its programs.
  it('of random programs, in which every law applies', function () {
    this.timeout(4 * this.timeout());
    forPrograms(effectPuzzles, 120, check('gimel'));
    for (const [language, programs] of GENERATED) {
      const short = programs.filter(({ length }) => length <= LONGEST);
      forPrograms(short, language === 'gimel' ? 60 : 20, check(language));
    }
    forPrograms(speedPuzzles, 20, check('gimel'));
    forPrograms(seeds, 1, (_, random) => {
      for (const breach of BREACHES)
        check('gimel', (kind) => kind === 'quickfix')(speedPuzzle(random, 0, breach));
    });
    forPrograms(rowPuzzles, 30, check('gimel'));
    forPrograms(handlerPuzzles, 20, check('gimel'));
    forPrograms(recursionPuzzles, 20, ({ text }) => check('gimel')(text));
    // The hole is in a caller, whose own declaration then gets no edit.
    forPrograms(
      gimelPrograms.filter(({ length }) => length <= LONGEST),
      15,
      withHoleInMain,
    );
    forPrograms(rowPuzzles, 40, withHoleInMain);
    console.table(counts);
    assert.deepEqual(
      Object.keys(counts).filter((name) => counts[name].applied === 0),
      [],
    );
  });
});
