import assert from 'node:assert/strict';
import { DEFAULT_SETTINGS, isRefusal } from '../../server/src/language-api/results';
import { applyEdits } from '../../server/src/trusted/text/edit';
import { effectPuzzles, rowPuzzles } from '../support/generate';
import { errorsOf, GENERATED, open, type Language } from './support/programs';
import { checkReducing, forPrograms } from './support/reduce';

const CODE = 'unhandled-in-main';

const warningsIn = (language: Language, text: string) =>
  open(language, text)
    .diagnostics(DEFAULT_SETTINGS)
    .filter(({ code }) => code === CODE);

/** The operation at which a short run stops. */
function stoppingOperation(language: Language, text: string) {
  const run = open(language, text).run({});
  if (isRefusal(run)) assert.fail(run.refused);
  for (let left = 200; left > 0; left--) {
    const { done, value } = run.next('1');
    if (done) return value.ok ? undefined : /`(\w+)[^]*no handler takes it/.exec(value.message)?.[1];
    if (value.kind === 'pause') break;
  }
  return undefined;
}

describe('an operation that leaves main', () => {
  it('has a warning if a run stops at it, and none after the fix', () => {
    const counts = { stopped: 0, fixed: 0 };
    const check = (language: Language, text: string) => {
      const document = open(language, text);
      if (errorsOf(document).length > 0) return;
      const warnings = warningsIn(language, text);
      const operation = stoppingOperation(language, text);
      if (operation && operation !== 'Throw') {
        assert.ok(
          warnings.some(({ message }) => message.startsWith(`\`${operation}\``)),
          `no warning about \`${operation}\``,
        );
        counts.stopped++;
      }
      const actions = warnings[0]
        ? document.codeActions(warnings[0].span, DEFAULT_SETTINGS, (kind) => kind === 'quickfix')
        : [];
      const fix = actions.find(({ fixes }) => fixes?.code === CODE);
      if (!fix) return;
      const after = applyEdits(text, fix.edits());
      assert.deepEqual([...errorsOf(open(language, after)), ...warningsIn(language, after)], []);
      assert.deepEqual(after.match(/keep\d+/g), text.match(/keep\d+/g));
      counts.fixed++;
    };
    for (const [language, programs] of [
      ...GENERATED,
      ['gimel', effectPuzzles],
      ['gimel', rowPuzzles],
    ] as const) {
      const short = programs.filter(({ length }) => length <= 900);
      // The top level takes `Print`, so another operation in its place makes more runs stop.
      forPrograms(short, 20, (text) => {
        const renamed = `signature { Tell : nat -> unit }\n${text.replaceAll('Print', 'Tell')}`;
        checkReducing(language, language === 'gimel' ? renamed : text, (program) => check(language, program));
      });
    }
    assert.ok(counts.stopped > 5 && counts.fixed > 10, JSON.stringify(counts));
  });
});
