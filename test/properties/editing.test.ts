import assert from 'node:assert/strict';
import { DEFAULT_SETTINGS } from '../../server/src/language-api/results';
import { edited, mutationsOf, slip, type Edit } from '../support/generate/mutate';
import type { Random } from '../support/generate/random';
import { GENERATED, open, type Language } from './support/programs';
import { forPrograms } from './support/reduce';

type Document = ReturnType<typeof open>;

const stateOf = (document: Document, cursor: number) => ({
  diagnostics: document.diagnostics(DEFAULT_SETTINGS),
  declarations: document.declarations(),
  tokens: document.semanticTokens(),
  hover: document.hover(cursor),
  actions: document
    .codeActions({ start: cursor, end: cursor }, DEFAULT_SETTINGS, (kind) => kind !== 'source.fixAll.gimel')
    .map((action) => [action.title, action.edits()]),
});

/** Moves, repeats or drops a whole item. */
function rearrangement(random: Random, text: string): Edit {
  const cuts = [0, ...[...text.matchAll(/;;/g)].map(({ index }) => index + 2), text.length];
  const item = () => {
    const index = random.below(cuts.length - 1);
    return { start: cuts[index], end: cuts[index + 1] };
  };
  const [from, to] = [item(), item()];
  const copy = text.slice(from.start, from.end);
  return random.pick([
    { span: to, text: '' },
    { span: to, text: copy },
    { span: { start: to.start, end: to.start }, text: copy },
  ]);
}

/** Edits, often undone so that the text comes back to sense, with analyses that are cut short in between. */
function assertEditsLeaveNoTrace(language: Language, original: string, random: Random, count: number) {
  const document = open(language, original);
  const undoings: Edit[] = [];
  const history: string[] = [];
  for (let text = original; history.length < count;) {
    const isUndoing = undoings.length > 0 && random.chance(0.45);
    const edit = isUndoing
      ? undoings.pop()!
      : random.first<Edit>([
          [3, () => slip(random, text)],
          [3, () => mutationsOf(random, language, text)()],
          [1, () => rearrangement(random, text)],
        ])!;
    const { start, end } = edit.span;
    if (!isUndoing)
      undoings.push({ span: { start, end: start + edit.text.length }, text: text.slice(start, end) });
    text = edited(text, edit);
    document.edit(edit);

    const steps = history.length === count - 1 ? Infinity : random.pick([0, 1, 2, 3, 5, Infinity, Infinity]);
    history.push(`${JSON.stringify(edit)}, then ${steps} steps`);
    if (steps === Infinity) {
      assert.equal(document.source.text, text);
      const cursor = random.below(text.length + 1);
      const [found, fresh] = [document, open(language, text)].map((each) => stateOf(each, cursor));
      assert.deepEqual({ ...found, history }, { ...fresh, history });
    } else {
      const work = document.analyze()[Symbol.iterator]();
      for (let step = 0; step < steps; step++) work.next();
    }
  }
}

/** Puts several hundred lines before the body of `main`. */
const lengthened = (program: string) =>
  program.replace(/^main =/m, (head) => {
    const lines = Array.from({ length: 300 }, (_, index) => `\n  let n${index} = val ${index} in`);
    return head + lines.join('');
  });

describe('any edits give the results of a fresh open', () => {
  for (const [language, programs] of GENERATED) {
    it(`in ${language}`, () => {
      forPrograms(programs, 8, (text, random) => assertEditsLeaveNoTrace(language, text, random, 12));
    });

    it(`in a long ${language} declaration`, () => {
      forPrograms(programs, 1, (text, random) =>
        assertEditsLeaveNoTrace(language, lengthened(text), random, 8),
      );
    });
  }
});
