import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../../scripts/support/paths';
import { Typist } from '../support/typist';
import type { Scenario } from '../support/workbench';

/** The list is open at each `·`, and the keys after it must not take from it. */
const TYPED: Record<string, string> = {
  'unchosen.gimel': [
    // The labels of snippets have spaces.
    'a = f· 1\n;;\nb = h· 1\n;;\nc = t· 1\n;;\nd = try· 1\n;;\n',
    // A new name can be the start of an old one, or some of its letters.
    'count = 1;;\ne = co·\n;;\ng = cnt·\n;;\n',
    // The list that a dot opens, and keys that accept in other languages.
    'p = {size = 1};;\ni = p.·\n;;\nj = co·.x + co·(co·, co·);;\n',
    // The snippets in syntaxes/.
    'def·\n;;\nmain·\n',
  ].join(''),
  'unchosen.alef': 'signature·\n{ Ask : unit -> nat }\nmain : nat<e>\nmain = let a = h· 1\nin v·\n',
  'unchosen.fpl': 'DependentSorts :\ntm, ty\nFunctionalSymbols :\nup : (tm, 0) -> t·\nAx·\n',
  'unchosen.fpt': 'language "unchosen-language.fpl"\neval lam·\neval tr·\n',
};

export default {
  name: 'replaces nothing by a completion that was not chosen',
  hasDefaultSettings: true,
  files: {
    ...Object.fromEntries([...Object.keys(TYPED), 'chosen.gimel'].map((name) => [name, ''])),
    'unchosen-language.fpl': readFileSync(join(ROOT, 'examples/specifications/lambda-pi.fpl'), 'utf8'),
  },
  async run(workbench) {
    const { page, suggestions } = workbench;
    const typist = await Typist.at(workbench);
    async function type(keys: string) {
      for (const part of keys.split(/([·\n\t])/)) {
        if (part === '·') await typist.expectList();
        else if (part === '\n' || part === '\t') await page.keyboard.press(part === '\n' ? 'Enter' : 'Tab');
        else await typist.press(part);
      }
    }
    async function choose(label: RegExp) {
      await page.keyboard.press('Control+Space');
      await suggestions.locator('.focused', { hasText: label }).waitFor();
    }

    for (const [name, keys] of Object.entries(TYPED)) {
      await typist.begin(name);
      await type(keys);
      await typist.expectSaved(name, keys.replaceAll('·', ''));
    }

    await typist.begin('chosen.gimel');
    await type('count = 1;;\na = fun·');
    await workbench.snapshot('completion');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('ArrowDown');
    await suggestions.locator('.focused', { hasText: '…' }).waitFor();
    // Tab goes from the snippet's parameter to its body, whatever the list holds by then.
    await type('\nm·\tcou·');
    await choose(/count/);
    await type('\t;;\nb = f·');
    // A list that was asked for has a chosen entry, so it must end with its word.
    await page.keyboard.press('Escape');
    await choose(/f/);
    await type(' 1\n');
    await typist.expectSaved('chosen.gimel', 'count = 1;;\na = fun m -> count;;\nb = f 1\n');
  },
} satisfies Scenario;
