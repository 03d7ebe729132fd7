import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { ROOT } from '../../scripts/support/paths';
import type { ProgramDocument } from '../../server/src/documents/program-document';
import { DEFAULT_SETTINGS } from '../../server/src/language-api/results';
import { applyEdits, difference, insertAt, type TextEdit } from '../../server/src/trusted/text/edit';
import { TypePrinter } from '../../server/src/types/show';
import { alefPrograms, effectPuzzles, gimelPrograms, gradePuzzles, rowPuzzles } from '../support/generate';
import { Random } from '../support/generate/random';
import { assertSameBehaviour, errorsOf, open, runOf, type Language } from './support/programs';
import { checkReducing, forPrograms } from './support/reduce';

/** How many of a program's edits are tried, since each has the program checked and run again. */
const MOST_EDITS = 3;

const EXAMPLES = readdirSync(join(ROOT, 'examples'))
  .filter((name) => /\.(alef|gimel)$/.test(name))
  .map(
    (name) =>
      [extname(name).slice(1) as Language, readFileSync(join(ROOT, 'examples', name), 'utf8')] as const,
  );

/** Without the signatures that the program can do without. */
function unsigned(text: string) {
  const document = open('gimel', text);
  for (const { index, 0: signature } of [...text.matchAll(/^\w+ : .*\n(?=\w+ =)/gm)].reverse()) {
    const { program } = document;
    document.edit({ span: { start: index, end: index + signature.length }, text: '' });
    if (errorsOf(document).length > 0) document.program = program;
  }
  return document.source.text;
}

/** The type of every declaration, with all its grades, and without the suffixes that keep variables apart. */
function typesOf({ program }: ProgramDocument) {
  const printer = () =>
    new TypePrinter({ width: Infinity, expandAliases: true, inferredGrades: program.effectRules });
  const declarations = program.units.flatMap(({ entries: [entry] }) => {
    if (entry?.namespace !== 'value') return [];
    const { name, computation, scheme } = entry;
    return `${name} : ${computation ? printer().computation(computation) : printer().type(scheme.type)}`;
  });
  const normal = (type: string) =>
    type.replace(/\b[a-z]\d*>/g, (name) => name.replace(/\w+/, 'e')).replace(/\b([A-Z])[\d_]+/g, '$1');
  return declarations.map(normal);
}

function assertMeansTheSame(before: ProgramDocument, edits: readonly TextEdit[], what: string) {
  const { text } = before.source;
  // It starts from the same version, so only what the edits touch is checked again.
  const result = open(before.program.dialect.name, '');
  result.program = before.program;
  const after = applyEdits(text, edits);
  result.edit(difference(text, after));
  const fault = (how: string) => `${what} ${how}\n${after}`;
  const [error] = errorsOf(result);
  assert.ok(!error, fault(`adds an error\n${error}`));
  const [old, fresh] = [typesOf(before), typesOf(result)];
  const changed = old.findIndex((type, index) => type !== fresh[index]);
  assert.ok(changed < 0, fault(`changes a type\n${old[changed]}\n${fresh[changed]}`));
  assertSameBehaviour(runOf(result, 1), runOf(before, 1), fault('changes the run'));
}

function forSamples(check: (language: Language, text: string, random: Random) => void) {
  const checking = (language: Language, text: string, seed: number) =>
    checkReducing(language, text, (smaller) => {
      if (errorsOf(open(language, smaller)).length === 0) check(language, smaller, new Random(seed));
    });
  for (const [language, text] of EXAMPLES)
    checking(language, language === 'gimel' ? unsigned(text) : text, 1);
  for (const programs of [gimelPrograms, effectPuzzles, rowPuzzles]) {
    const short = programs.filter(({ length }) => length <= 900);
    forPrograms(short, 15, (text, random) => checking('gimel', unsigned(text), random.below(1000)));
  }
  forPrograms(gradePuzzles, 30, (text, random) => checking('gimel', text, random.below(1000)));
  forPrograms(alefPrograms, 5, (text) => checking('alef', text, 1));
}

describe('what the editor inserts', () => {
  it('for an inlay hint is what the hint shows, and changes no type and no run', () => {
    const counts = { inserted: 0, graded: 0, remarks: 0 };
    forSamples((language, text, random) => {
      const document = open(language, text);
      const hints = document.inlayHints({ start: 0, end: text.length }, DEFAULT_SETTINGS);
      for (const { label } of hints.filter(({ edits }) => !edits)) {
        assert.match(label, /^▸ (type|row|grade) /);
        counts.remarks++;
      }
      const all = [...new Set(hints.flatMap(({ edits }) => (edits ? [edits] : [])))];
      for (const edits of random.shuffled(all).slice(0, MOST_EDITS)) {
        const own = hints.filter((hint) => hint.edits === edits);
        const shown = applyEdits(
          text,
          own.map(({ offset, label }) => insertAt(offset, label)),
        );
        assert.equal(applyEdits(text, edits).replace(/\s/g, ''), shown.replace(/\s/g, ''));
        assertMeansTheSame(document, edits, `the hint \`${own.at(-1)!.label}\``);
        counts.inserted++;
        if (own.at(-1)!.label.includes('@')) counts.graded++;
      }
      assertMeansTheSame(document, all.flat(), 'inserting all hints');
    });
    assert.ok(counts.inserted > 100 && counts.graded > 0 && counts.remarks > 100, JSON.stringify(counts));
  });

  it('as a signature changes no type and no run', () => {
    const counts = { inserted: 0, graded: 0 };
    forSamples((language, text, random) => {
      const document = open(language, text);
      for (const { nameSpan } of random.shuffled(document.symbols()).slice(0, MOST_EDITS)) {
        const action = document
          .codeActions(nameSpan, DEFAULT_SETTINGS, (kind) => kind === 'refactor.rewrite')
          .find(({ title }) => title.startsWith('Insert the signature'));
        if (!action) continue;
        assertMeansTheSame(document, action.edits(), action.title);
        counts.inserted++;
        if (action.edits()[0].text.includes('@')) counts.graded++;
      }
    });
    assert.ok(counts.inserted > 50 && counts.graded > 0, JSON.stringify(counts));
  });
});
