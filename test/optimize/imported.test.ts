// The laws that copy or run the code of another module.
import assert from 'node:assert/strict';
import {
  nearMissesAt,
  optimizationActions,
  optimizationDiagnostics,
} from '../../server/src/features/optimizations';
import { DEFAULT_SETTINGS } from '../../server/src/language-api/results';
import { applyEdits } from '../../server/src/trusted/text/edit';
import { finish } from '../../server/src/trusted/work';
import { Files } from '../support/files';

const lib = `signature { Ask : unit -> nat }
scale = 10;;
private secret = 7;;
square (n : nat) = n * n;;
scaled (n : nat) = scale * n;;
hidden (n : nat) = secret * n;;
scaling : nat<Ask | e> ->> nat<e>
scaling = handler val x -> scale * x, {Ask () k -> k scale};;
hiding : nat<Ask | e> ->> nat<e>
hiding = handler val x -> secret * x, {Ask () k -> k secret}`;

const HEAD = 'import "./lib" {Ask}\nscale = 2;;\nmain = ';

function outcomes(law: string, body: string) {
  const text = HEAD + body;
  const program = new Files({ lib, main: text }).program('main');
  return {
    isReported: optimizationDiagnostics(program, DEFAULT_SETTINGS).some(({ code }) => code === law),
    edited: finish(optimizationActions(program, { start: 0, end: text.length }, () => true))
      .filter(({ optimization }) => optimization?.law === law)
      .map((action) => applyEdits(text, action.edits()).slice(HEAD.length)),
    hover: (part: string) => nearMissesAt(program, text.lastIndexOf(part)).join('\n'),
  };
}

describe('code of another module', () => {
  it('is evaluated, private names and all', () => {
    assert.deepEqual(outcomes('evaluate', 'lib.hidden scale').edited, ['14']);
  });

  it('is inlined if it has no free names', () => {
    assert.deepEqual(outcomes('inline-call', 'lib.square scale').edited, ['let n = scale in n * n']);
  });

  for (const [call, name] of [
    ['lib.scaled 1', 'scale'],
    ['lib.hidden 1', 'secret'],
  ]) {
    it(`is not inlined if it uses ${name}`, () => {
      const { edited, hover } = outcomes('inline-call', call);
      assert.deepEqual(edited, []);
      assert.ok(hover(call).includes(`it uses \`${name}\`, which does not mean the same here`));
    });
  }

  it('has the names in a clause qualified', () => {
    assert.deepEqual(outcomes('handle-pure', 'with lib.scaling handle scale').edited, [
      'let x = scale in lib.scale * x',
    ]);
    assert.deepEqual(outcomes('inline-operation', 'with lib.scaling handle let y = Ask () in y').edited, [
      'let k = fun (y : nat) -> with lib.scaling handle y in k lib.scale',
    ]);
  });

  for (const [law, body, place] of [
    ['handle-pure', 'with lib.hiding handle 1', 'with'],
    ['inline-operation', 'with lib.hiding handle let y = Ask () in y', 'let'],
  ]) {
    it(`keeps its private names from ${law}`, () => {
      const { isReported, edited, hover } = outcomes(law, body);
      assert.deepEqual([isReported, edited], [false, []]);
      assert.match(hover(place), /the clause uses `secret`, which has no name here/);
    });
  }
});
