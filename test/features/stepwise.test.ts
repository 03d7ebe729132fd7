import assert from 'node:assert/strict';
import { repairs } from '../../server/src/features/repairs';
import { editsOf } from '../../server/src/language-api/asking';
import { DEFAULT_SETTINGS, isRefusal } from '../../server/src/language-api/results';
import { finish, type Work } from '../../server/src/trusted/work';
import { open } from '../properties/support/programs';

const COUNT = 100;
const lines = (line: (index: number) => string) =>
  Array.from({ length: COUNT }, (_, index) => line(index + 1)).join('\n');
const CHAIN = `base = 1;;
f0 = fun (n : nat) -> Print n;;
${lines((index) => `f${index} = fun (n : nat) ->\n let wasted = n + base in f${index - 1} n;;`)}
main = f${COUNT} 1`;
const wholeOf = (text: string) => ({ start: 0, end: text.length });

function checked(text: string) {
  const document = open('gimel', text);
  for (const _ of document.prepare());
  return document;
}

function stepsOf(work: Work<any>): number {
  for (let steps = 0; ; steps++) {
    const { done, value } = work.next();
    if (!done) continue;
    assert.ok(!isRefusal(value) && value.length !== 0, 'there is no answer');
    return steps;
  }
}

describe('a feature that reads the whole file', () => {
  let document: ReturnType<typeof open>;
  before(() => (document = checked(CHAIN)));
  const whole = wholeOf(CHAIN);

  for (const [name, parameters, fewest] of [
    ['occurrences', [0], COUNT],
    ['prepareRename', [0], COUNT],
    // It finds the mentions, then parses and checks each declaration again, and then compares the bindings.
    ['rename', [0, 'renamed'], 5 * COUNT],
    ['symbols', [], COUNT],
    ['foldingRanges', [], COUNT],
    ['semanticTokens', [], COUNT],
    ['format', [], COUNT],
    ['run', [{}], COUNT],
    ['explainEffect', [CHAIN.indexOf('Print')], COUNT],
    ['inlayHints', [whole, DEFAULT_SETTINGS], 3],
    ['codeActions', [whole, DEFAULT_SETTINGS], 3 * COUNT],
  ] as const) {
    it(`comes in steps: ${name}`, () => {
      const steps = stepsOf((document.stepwise[name] as any)(...parameters));
      assert.ok(steps >= fewest, `${steps} steps`);
    });
  }

  it('comes in steps: fix-all, also within each optimization', () => {
    const [fixAll] = document.codeActions(whole, DEFAULT_SETTINGS, (kind) => kind === 'source.fixAll.gimel');
    assert.ok(stepsOf(editsOf(fixAll)) >= 3 * COUNT);
  });

  it('keeps to its version when the document is edited between two steps', () => {
    const edited = checked(CHAIN);
    const work = edited.stepwise.symbols();
    work.next();
    edited.edit({ span: whole, text: 'main = 1' });
    assert.deepEqual(finish(work), document.symbols());
  });

  it('gives the same hints and repairs in pieces as at once, also where a `;;` is missing', () => {
    const text = `base = 1;;\n${lines((index) => `f${index} = let a = base + 1 in bas${index % 3 === 0 ? ';;' : ''}`)}`;
    const damaged = checked(text);
    const shown = (actions) => actions.map((action) => [action.title, action.edits()]);
    for (const range of [wholeOf(text), { start: 40, end: text.length - 40 }]) {
      const hints = damaged.inlayHints(range, DEFAULT_SETTINGS);
      const expected = shown(repairs(damaged.program, range));
      assert.ok(hints.length > COUNT / 2 && expected.length > COUNT / 2);
      assert.deepEqual(finish(damaged.stepwise.inlayHints(range, DEFAULT_SETTINGS)), hints);
      assert.deepEqual(shown(damaged.codeActions(range, DEFAULT_SETTINGS)), expected);
    }
  });
});
