// The code blocks of docs/specifications.md do what they say.
import { grouped } from '../../server/src/text/wording';
import assert from 'node:assert/strict';
import { transformSync } from 'esbuild';
import { ROOT } from '../../scripts/support/paths';
import * as limits from '../../server/src/fpl/limits';
import type { TestReport } from '../../server/src/language-api/results';
import { finish } from '../../server/src/trusted/work';
import { generated } from './generated';
import {
  diagnosticsOf,
  EXAMPLES,
  expectationsIn,
  filesIn,
  findingsOf,
  FIXTURES,
  linkedProgram,
  read,
  project,
} from './support';

const PAGE = read(ROOT, 'docs/specifications.md').replaceAll('\r\n', '\n');

function blocks(language: string) {
  const found = [...PAGE.matchAll(/^```(\w+)\n([^]*?)^```/gm)].flatMap(([, name, code]) =>
    name === language ? [code!] : [],
  );
  assert(found.length > 0, language);
  return found;
}

describe('docs/specifications.md', () => {
  const [first] = blocks('fpl');

  it('has specifications and programs with the errors and results that they state', () => {
    for (const code of blocks('fpl'))
      assert.deepEqual(findingsOf(project({ 'main.fpl': code })), expectationsIn(code));
    for (const code of blocks('fpt'))
      assert.deepEqual(findingsOf(linkedProgram(first!, code)), expectationsIn(code));
  });

  it('quotes real messages', () => {
    const [mismatch, hole] = blocks('fpt').map((code) => diagnosticsOf(linkedProgram(first!, code))[0]);
    const faulty = read(EXAMPLES, 'simply-typed.fpl').replace('fst(pair(a, b)) => a', 'fst(pair(a, b)) => b');
    const { findings } = finish(project({ 'main.fpl': faulty }).test!({})) as TestReport;
    assert.deepEqual(
      blocks('text'),
      [mismatch, findings[0], hole].map(({ message }) => `${message}\n`),
    );
  });

  it('uses the generated module as it is', () => {
    for (const code of blocks('ts')) {
      const printed: string[] = [];
      const script = transformSync(code, { loader: 'ts', format: 'cjs' }).code;
      new Function('require', 'console', script)(() => generated(first!), {
        log: (line: string) => printed.push(line),
      });
      assert.deepEqual(printed, code.match(/(?<=\/\/ ).*/g));
    }
  });

  it('lists every code that the fixtures expect, and every limit', () => {
    const codes = filesIn(FIXTURES).flatMap((path) => read(path).match(/(?<=--! )[\w-]+/g) ?? []);
    assert.deepEqual(
      codes.filter((code) => code !== 'syntax' && !PAGE.includes(`\`${code}\``)),
      [],
    );
    const figures = Object.values(limits).flatMap((value) =>
      typeof value === 'number' ? [grouped(value)] : [],
    );
    assert.deepEqual(
      figures.filter((figure) => !PAGE.includes(`| ${figure} `)),
      [],
    );
  });
});
