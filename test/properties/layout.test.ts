import assert from 'node:assert/strict';
import { DEFAULT_SETTINGS } from '../../server/src/language-api/results';
import { DIALECTS } from '../../server/src/trusted/syntax/dialect';
import { readsTheSame } from '../../server/src/syntax/format/segment';
import { parseFile } from '../../server/src/syntax/parse';
import { applyEdits } from '../../server/src/trusted/text/edit';
import { formatted, respaced } from '../format/support';
import { alefPrograms, gimelPrograms, statementPuzzles } from '../support/generate';
import type { Random } from '../support/generate/random';
import { errorsOf, open, type Language } from './support/programs';
import { checkReducing, forPrograms } from './support/reduce';

const SOURCES = [
  ['gimel', statementPuzzles, 50],
  ['gimel', gimelPrograms, 5],
  ['alef', alefPrograms, 5],
] as const;
const GAPS = [' -- a\n', '\n-- b\n', ' (* c *) ', '\n(* d *) ', ' (* e\n f *) ', '\n\n'];

const misleadingIn = (language: Language, text: string) =>
  parseFile(text, DIALECTS[language]).flatMap(({ warnings }) => warnings);

function assertPlain(language: Language, text: string, cause: string) {
  assert.ok(misleadingIn(language, text).length === 0, `${cause} gives a misleading layout\n${text}`);
}

/** Moves some lines to the column of one above them. */
function misindented(random: Random, text: string) {
  const lines = text.split('\n');
  const indentationOf = (line: string) => /^ */.exec(line)![0];
  return lines
    .map((line, index) => {
      const other = indentationOf(lines[Math.max(0, index - 1 - random.below(4))]);
      return other && line.startsWith(' ') && random.chance(0.4) ? other + line.trimStart() : line;
    })
    .join('\n');
}

describe('a misleading layout', () => {
  it('is not what the formatter prints, wherever the comments are', () => {
    for (const [language, programs, count] of SOURCES) {
      forPrograms(programs, count, (program, random) => {
        const dialect = DIALECTS[language];
        const density = random.pick([0, 0.05, 0.4]);
        const spaced = respaced(program, dialect, () => (random.chance(density) ? random.pick(GAPS) : ' '));
        assertPlain(language, formatted(spaced, dialect), 'formatting');
      });
    }
  });

  it('does not come from optimizing formatted code', () => {
    let edits = 0;
    for (const [language, programs, count] of SOURCES) {
      const check = (program: string) => {
        const text = formatted(program, DIALECTS[language]);
        for (const action of open(language, text).codeActions(
          { start: 0, end: text.length },
          DEFAULT_SETTINGS,
        )) {
          if (!action.optimization && action.kind !== 'source.fixAll.gimel') continue;
          assertPlain(language, applyEdits(text, action.edits()), action.optimization?.law ?? 'fix-all');
          edits++;
        }
      };
      const short = programs.filter(({ length }) => length <= 700);
      forPrograms(short, 2 * count, (program) => checkReducing(language, program, check));
    }
    assert.ok(edits > 100, `only ${edits} edits`);
  });

  it('is mended by each of its fixes', () => {
    const counts = { End: 0, Indent: 0 };
    for (const [language, programs, count] of SOURCES) {
      forPrograms(programs, 2 * count, (program, random) => {
        const dialect = DIALECTS[language];
        const text = misindented(random, formatted(program, dialect));
        if (misleadingIn(language, text).length === 0) return;
        const document = open(language, text);
        for (const { code, span } of document.diagnostics(DEFAULT_SETTINGS)) {
          if (code !== 'misleading-layout') continue;
          const fixes = document
            .codeActions(span, DEFAULT_SETTINGS, (kind) => kind === 'quickfix')
            .filter((action) => action.fixes?.code === code && action.fixes.span.start === span.start);
          assert.notEqual(fixes.length, 0);
          for (const fix of fixes) {
            const [kind, edits] = [fix.title.split(' ')[0], fix.edits()];
            const after = applyEdits(text, edits);
            const earlier = edits.filter((edit) => edit.span.end <= span.start);
            const moved = applyEdits(text.slice(0, span.start), earlier).length;
            const result = open(language, after);
            const remains = result
              .diagnostics(DEFAULT_SETTINGS)
              .some((found) => found.code === code && found.span.start === moved);
            assert.ok(!remains, `${fix.title} leaves the warning\n${text}\n\n${after}`);
            if (kind === 'Indent') {
              assert.ok(readsTheSame(text, after, dialect));
              assert.equal(errorsOf(result).length, errorsOf(document).length);
            }
            counts[kind]++;
          }
        }
      });
    }
    assert.ok(counts.End > 10 && counts.Indent > 10, JSON.stringify(counts));
  });
});
