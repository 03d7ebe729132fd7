// What each law says and writes, in the shapes that people write. test-fixtures/edits/README.md has the format.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from '../../scripts/support/paths';
import { DEFAULT_SETTINGS } from '../../server/src/language-api/results';
import { globalsOf } from '../../server/src/optimizer/globals';
import { isNearMiss, RESHAPING, search } from '../../server/src/rewriters/catalogue';
import { applyEdits } from '../../server/src/trusted/text/edit';
import { textAt } from '../../server/src/trusted/text/span';
import { assertSameBehaviour, errorsOf, runOf } from '../properties/support/programs';
import { open } from './support';

const SNAPSHOTS = join(ROOT, 'test-fixtures/edits');

/** The lines from the first that differs to the last. */
function changedLines(before: string, after: string) {
  let [old, lines] = [before.split('\n'), after.split('\n')];
  while (lines.length > 1 && old[0] === lines[0]) [old, lines] = [old.slice(1), lines.slice(1)];
  while (lines.length > 1 && old.at(-1) === lines.at(-1))
    [old, lines] = [old.slice(0, -1), lines.slice(0, -1)];
  return lines.join('\n');
}

function render(law: string, name: string, text: string) {
  const language = name.endsWith('.alef') ? 'alef' : 'gimel';
  const document = open(text, language);
  assert.deepEqual(errorsOf(document), [], name);
  const kind = RESHAPING.some((other) => other.name === law) ? 'refactor.rewrite' : 'quickfix';
  const { program } = document;
  const diagnostics = document.diagnostics(DEFAULT_SETTINGS).filter(({ code }) => code === law);
  const said = diagnostics.map(({ span, message }) => `at «${textAt(text, span)}»: ${message}`);
  const kept = program.units.flatMap(({ declaration, nearMisses }, index) =>
    [...nearMisses, ...(declaration ? search(declaration, RESHAPING, globalsOf(program, index)) : [])]
      .filter(isNearMiss)
      .filter((found) => found.law.name === law)
      .map(({ finding }) => {
        const offset = program.startOf(index) + finding.span.start;
        assert.match(document.hover(offset)!.markdown, /but it is kept/, name);
        return `kept «${textAt(declaration!.text, finding.span)}»: ${finding.although}; ${finding.obstacle}`;
      }),
  );
  const edits = document
    .codeActions({ start: 0, end: text.length }, DEFAULT_SETTINGS, (wanted) => wanted === kind)
    .filter(({ optimization }) => optimization?.law === law)
    .map((action) => {
      const after = applyEdits(text, action.edits());
      assertSameBehaviour(runOf(open(after, language)), runOf(document), `${name} runs differently`);
      return `> ${action.title}\n${changedLines(text, after)}`;
    });
  return [...said, ...kept, ...edits].map((part) => `${part}\n`).join('');
}

describe('the edits of each law', () => {
  for (const file of readdirSync(SNAPSHOTS).filter((name) => name.endsWith('.snap'))) {
    const [law, path] = [basename(file, '.snap'), join(SNAPSHOTS, file)];
    it(`read as recorded for ${law}`, () => {
      const recorded = readFileSync(path, 'utf8');
      const [common] = recorded.split(/^==== /m);
      const cases = [...recorded.matchAll(/^==== (.*)\n([^]*?)^----\n/gm)].map(([, name, program]) => {
        const text = name.endsWith('.alef') ? program : common + program;
        return `==== ${name}\n${program}----\n${render(law, name, text)}`;
      });
      assert.notEqual(cases.length, 0);
      if (process.env.UPDATE_SNAPSHOTS) writeFileSync(path, common + cases.join('\n'));
      else assert.equal(common + cases.join('\n'), recorded);
    });
  }
});
