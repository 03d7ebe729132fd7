import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { DEFAULT_SETTINGS, isRefusal } from '../../server/src/language-api/results';
import { Answers, libraryTextAt } from '../support/answers';
import { IS_LONG, runs } from '../support/generate';
import { edited, mutationsOf, slip } from '../support/generate/mutate';
import { Random } from '../support/generate/random';
import { GENERATED, open, type Language } from './support/programs';
import { forPrograms } from './support/reduce';

const EXAMPLES = join(__dirname, '../../examples');

/** Every span anywhere in an answer lies in its text. */
function assertInText(answer: any, length: number) {
  if (typeof answer !== 'object' || answer === null) return;
  if (typeof answer.start === 'number')
    assert.ok(
      0 <= answer.start && answer.start <= answer.end && answer.end <= length,
      JSON.stringify(answer),
    );
  else
    for (const part of Object.values(answer))
      assertInText(part, answer.uri ? libraryTextAt(answer.uri).length : length);
}

/** Makes every request: those that take a place at `cursor` and at one other. */
function assertAnswers(answers: Answers, language: Language, text: string, cursor: number, random: Random) {
  const document = open(language, text);
  const whole = { start: 0, end: text.length };
  const ask = (request: string, ...parameters: unknown[]) => {
    try {
      const answer = answers.ask(document, request, ...parameters);
      assertInText(answer, text.length);
      return answer;
    } catch (thrown) {
      const message = `${request} ${JSON.stringify(parameters[0])} fails on this ${language} text:\n${text}`;
      throw new Error(`${(thrown as Error).stack}\n${message}`, { cause: thrown });
    }
  };
  const faults = ask('diagnostics', DEFAULT_SETTINGS).filter(({ code }) => code === 'internal');
  assert.deepEqual(faults, [], `${faults[0]?.message}\n${text}`);
  for (const request of [
    'declarations',
    'symbols',
    'foldingRanges',
    'semanticTokens',
    'format',
    'entryPoint',
  ])
    ask(request);
  ask('inlayHints', whole, DEFAULT_SETTINGS);
  for (const offset of [cursor, random.below(text.length + 1)]) {
    const range = { start: offset, end: Math.min(text.length, offset + random.pick([0, 0, 20])) };
    for (const request of ['hover', 'definition', 'occurrences', 'prepareRename', 'completions'])
      ask(request, offset);
    for (const request of ['signatureHelp', 'selectionRanges', 'explainEffect']) ask(request, offset);
    ask('rename', offset, random.pick(['x', 'renamed', 'Renamed', '', 'let']));
    ask('derivation', range);
    ask('semanticTokens', range);
    for (const action of random.shuffled<any>(ask('codeActions', range, DEFAULT_SETTINGS)).slice(0, 2)) {
      assertInText(action.edits(), text.length);
      action.optimization?.certificate();
    }
  }
  const run = ask('run', { traceLimit: 20 });
  for (let events = 0; !isRefusal(run) && events < 30; events++) {
    const { done, value } = run.next('1');
    assert.doesNotMatch(value.message ?? '', /stuck/, text);
    if (done || value.kind === 'pause') break;
  }
}

function assertMutantAnswers(answers: Answers, language: Language, text: string, random: Random) {
  const edit = random.chance(0.6) ? slip(random, text) : mutationsOf(random, language, text)();
  assertAnswers(answers, language, edited(text, edit), edit.span.start + edit.text.length, random);
}

describe('every request is answered', () => {
  const answers = new Answers();

  for (const name of readdirSync(EXAMPLES, { recursive: true, encoding: 'utf8' })) {
    const language = extname(name).slice(1);
    if (language !== 'gimel' && language !== 'alef') continue;

    it(`for prefixes and mutations of ${name}`, () => {
      const text = readFileSync(join(EXAMPLES, name), 'utf8');
      const { seed, numRuns } = runs(3);
      const random = new Random(seed);
      const ends = Array.from({ length: text.length + 1 }, (_, end) => end);
      for (const end of IS_LONG ? ends : random.shuffled(ends).slice(0, numRuns))
        assertAnswers(answers, language, text.slice(0, end), end, random);
      for (let count = 0; count < numRuns; count++) assertMutantAnswers(answers, language, text, random);
    });
  }

  for (const [language, programs] of GENERATED) {
    it(`for prefixes and mutations of generated ${language} programs`, () => {
      forPrograms(programs, 6, (text, random) => {
        const end = random.below(text.length + 1);
        assertAnswers(answers, language, text.slice(0, end), end, random);
        for (let count = 0; count < 3; count++) assertMutantAnswers(answers, language, text, random);
      });
    });
  }

  it('and none with nothing every time', () => {
    // So that this also holds when it runs alone.
    for (const [language, programs] of GENERATED) {
      forPrograms(programs, 6, (text, random) => {
        for (let count = 0; count < 3; count++)
          assertAnswers(answers, language, text, random.below(text.length + 1), random);
      });
    }
    answers.assertEachWasAnswered();
  });
});
