import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { ROOT } from '../../../scripts/support/paths';
import { loadProgram } from '../../../server/src/cli/program';
import { options } from '../support/session';
import { Typist } from '../support/typist';
import { TRY, type Scenario } from '../support/workbench';

const FOLDER = join(ROOT, 'examples');
const EXAMPLES = readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
  .filter((path) => /\.(gimel|alef|fpl|fpt)$/.test(path))
  // Of the one long program, a file that imports and exports stands for the rest.
  .filter((path) => dirname(path) !== 'ml' || basename(path) === 'problem.gimel')
  .sort()
  .map((path) => join(FOLDER, path));
const copyOf = (path: string) => `typed-${basename(path)}`;

/** Comments are a large part of the keys. Unless every key is asked for, all but their ends go in at once. */
async function typeLine(typist: Typist, line: string) {
  const parts = options['every-key'] ? undefined : /^(.*?(?<!\S)-- )(.+)(..)$/.exec(line);
  if (!parts) return typist.press(line);
  await typist.press(parts[1]);
  await typist.insert(parts[2]);
  await typist.press(parts[3]);
}

export default {
  name: 'keeps every example as it is typed',
  hasDefaultSettings: true,
  isLong: true,
  // A key costs code-server's page several times as much.
  onlyOn: options['every-key'] ? undefined : 'web',
  files: Object.fromEntries([
    ...EXAMPLES.map((path) => [copyOf(path), '']),
    // The programs' languages.
    ...EXAMPLES.filter((path) => path.endsWith('.fpl')).map((path) => [basename(path), readFileSync(path)]),
  ]),
  async run(workbench) {
    const typist = await Typist.at(workbench);
    let entersOverList = 0;
    for (const path of EXAMPLES) {
      const { source, document } = loadProgram(path);
      await typist.begin(copyOf(path));
      for (const { 0: whole, 1: line, index } of source.text.matchAll(/ *(.*)\n/g)) {
        await typeLine(typist, line);
        // Enter is a risk only once the list is up, so it is given time where the last word begins a completion.
        const word = /\b[a-z]\w*$/i.exec(line)?.[0];
        if (
          word &&
          document.completions?.(index + whole.length - 1).some(({ label }) => label.startsWith(word))
        )
          entersOverList += await workbench.suggestions.waitFor(TRY).then(
            () => 1,
            () => 0,
          );
        await typist.endLine(line);
      }
      await typist.expectSaved(copyOf(path), source.text);
    }
    assert.ok(entersOverList > 0, 'the list was never open');
  },
} satisfies Scenario;
