// Every message, as the command line shows it. test-fixtures/diagnostics/README.md has the format.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { ROOT } from '../scripts/support/paths';
import { ERROR_CODES, WARNING_CODES } from '../server/src/check/codes';
import { checkItem } from '../server/src/check/item';
import { renderDiagnostic } from '../server/src/cli/report';
import { ModuleId } from '../server/src/trusted/names/definition';
import { GIMEL } from '../server/src/trusted/syntax/dialect';
import { parseItem } from '../server/src/syntax/parse';
import { SourceText } from '../server/src/text/source';
import { builtGimel, folderWith, gimel } from './support/command-line';

const SNAPSHOTS = join(ROOT, 'test-fixtures/diagnostics');
const IMPORT_CODES = ['unknown-module', 'import-cycle', 'broken-import'];
const CODES = [...ERROR_CODES, ...WARNING_CODES, 'syntax', 'misleading-layout', 'run', ...IMPORT_CODES];
/** What the programs may import. */
const MODULES = {
  'shapes.gimel':
    'data Shape = Dot | Square nat;;\neffect Ask { Ask : unit -> nat }\nask () = Ask ();;\ndot = Dot;;\nprivate secret = 1;;\nmain = 1',
  'figures.gimel': 'data Figure = Dot',
  'plane-figures.gimel': 'dot = 1',
  'broken.gimel': 'two = 1 + ();;',
  'indirect.gimel': 'import "./broken"',
  'ping.gimel': 'import "./pong"',
  'pong.gimel': 'import "./cycle"',
};

const expand = (program: string) =>
  program.replace(/«(.*?)»×(\d+)/g, (_, text, count) => text.repeat(Number(count)));

/** No program should cause an internal error, so this one comes from an environment that is broken. */
function renderFault(path: string, text: string) {
  const broken: any = {
    isDeclaredAbove: () => false,
    identify: (namespace, name) => new ModuleId().definition(namespace, name),
    lookup: () => assert.fail(new Error('the table of names is damaged')),
  };
  const { diagnostics } = checkItem(parseItem(text, GIMEL).syntax, text, GIMEL, broken);
  return renderDiagnostic({ path, source: SourceText.of(text) }, diagnostics[0], false);
}

async function outputFor(code: string, path: string) {
  if (code === 'run') return (await gimel(['run', path], ['seven'])).stderr;
  // Without the large stack of the real command, the host's limit would come before Gimel's.
  if (code === 'limit')
    return spawnSync(process.execPath, [builtGimel(), 'check', path], { encoding: 'utf8' }).stdout;
  return (await gimel(['check', path])).stdout;
}

async function render(code: string, name: string, program: string) {
  if (code === 'internal') return renderFault(name, program);
  const folder = folderWith({ ...MODULES, [name]: expand(program) });
  const path = join(folder, name);
  return (await outputFor(code, path)).replaceAll(folder + sep, '').replace(/\nChecked 1 file.*\n$/, '');
}

describe('diagnostics', () => {
  const snapshotted = readdirSync(SNAPSHOTS)
    .filter((name) => name.endsWith('.snap'))
    .map((name) => basename(name, '.snap'));

  it('have one snapshot file for each code', () => {
    assert.deepEqual(snapshotted.toSorted(), CODES.toSorted());
  });

  it('have one row of docs/diagnostics.md for each code', () => {
    const page = readFileSync(join(ROOT, 'docs/diagnostics.md'), 'utf8');
    const documented = [...page.matchAll(/^\| `([a-z-]+)` /gm)].map(([, code]) => code);
    assert.deepEqual(documented.toSorted(), [...CODES, 'encoding', 'unused-import'].toSorted());
  });

  for (const code of snapshotted) {
    it(`read as recorded for ${code}`, async () => {
      const path = join(SNAPSHOTS, `${code}.snap`);
      const recorded = readFileSync(path, 'utf8');
      const cases = [];
      for (const [, name, program] of recorded.matchAll(/^==== (.*)\n([^]*?)^----\n/gm)) {
        const shown = await render(code, name, program);
        assert.ok(shown.includes(`[${code}]`), `${name} does not have this code:\n${shown}`);
        cases.push(`==== ${name}\n${program}----\n${shown}`);
      }
      assert.notEqual(cases.length, 0);
      if (process.env.UPDATE_SNAPSHOTS) writeFileSync(path, cases.join('\n'));
      else assert.equal(cases.join('\n'), recorded);
    });
  }
});
