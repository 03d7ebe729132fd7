// The `.cases` bundle format, which test-fixtures/conformance/README.md describes.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { loadProgram } from '../../server/src/cli/program';
import { languageOfPath } from '../../server/src/documents/languages';
import { DEFAULT_SETTINGS } from '../../server/src/language-api/results';
import { folderWith, gimel } from './command-line';
import { TestEditor, type TestFile } from './editor';

const DIRECTIVES = [
  'reject',
  'warning',
  'no-warning',
  'in',
  'out',
  'exit',
  'type',
  'grade',
  'hover',
  'offer',
  'never',
  'every-offer',
] as const;
/** How many optimizations are applied in a case that is not about them. */
const INCIDENTAL_OFFERS = 2;

type Case = Record<(typeof DIRECTIVES)[number], string[]> & {
  name: string;
  text: string;
  marks: { line: number; kind: string }[];
};

export function parseBundle(bundle: string): Case[] {
  const cases: Case[] = [];
  let lineCount = 0;
  for (const line of bundle.split('\n')) {
    const current = cases.at(-1);
    const [, directive, argument = ''] = /^--\? (\S+)(?: (.*))?$/.exec(line) ?? [];
    if (line.startsWith('==== ')) {
      const expectations: any = Object.fromEntries(DIRECTIVES.map((name) => [name, []]));
      cases.push({ ...expectations, name: line.slice(5), text: '', marks: [] });
      lineCount = 0;
    } else if (current && directive) {
      assert.ok(DIRECTIVES.includes(directive as any), `${current.name}: unknown directive ${line}`);
      current[directive].push(argument);
    } else if (current) {
      const [, code, kind] = /^(.*?) *--! ([\w-]+)$/.exec(line) ?? [line, line];
      if (kind) current.marks.push({ line: lineCount, kind });
      current.text += `${code}\n`;
      lineCount++;
    }
  }
  return cases;
}

/** Declares one test for each case of a bundle. */
export function describeBundle(path: string) {
  const cases = parseBundle(readFileSync(path, 'utf8'));
  describe(basename(path), () => {
    let editor: TestEditor;
    let folder: string;
    before(async () => {
      editor = await TestEditor.start();
      folder = folderWith(Object.fromEntries(cases.map(({ name, text }) => [name, text])));
    });
    after(() => editor.stop());

    for (const expected of cases) {
      it(expected.name, async () => {
        const path = join(folder, expected.name);
        editor.received.length = 0;
        const file = await editor.open(path, expected.text);
        try {
          expectDiagnostics(expected, file.diagnostics);
          expectKernelToAgree(path);
          await expectRun(expected, path);
          await expectDeclarations(expected, path);
          await expectHovers(expected, file);
          await expectOptimizations(expected, file, path);
          assert.deepEqual(editor.faults, []);
        } finally {
          await file.close();
        }
      });
    }
  });
}

const errorsOf = (diagnostics: any[]) => diagnostics.filter(({ severity }) => severity === 1);
const listed = (diagnostics: any[]) =>
  diagnostics
    .map(({ range, code, message }) => `\n  line ${range.start.line + 1} [${code}] ${message}`)
    .join('');

function expectDiagnostics({ marks, reject, warning, 'no-warning': unwanted }: Case, diagnostics: any[]) {
  const errors = errorsOf(diagnostics);
  const isOfKind = ({ code }, kind: string) =>
    kind === 'error' ? code !== 'syntax' && code !== 'internal' : code === kind;
  const meets = (error, { line, kind }) =>
    isOfKind(error, kind) && error.range.start.line <= line && line <= error.range.end.line;
  const isExpected = (error) =>
    reject.length > 0 ? isOfKind(error, 'error') : marks.some((mark) => meets(error, mark));

  assert.ok(errors.every(isExpected), `unexpected errors:${listed(errors)}`);
  assert.ok(reject.length === 0 || errors.length > 0, 'it was accepted');
  for (const mark of marks) {
    assert.ok(
      errors.some((error) => meets(error, mark)),
      `no ${mark.kind} on line ${mark.line + 1}:${listed(errors)}`,
    );
  }
  for (const wanted of warning) {
    assert.ok(
      diagnostics.some(({ severity, code }) => severity === 2 && code === wanted),
      `no warning ${wanted}`,
    );
  }
  assert.equal(listed(diagnostics.filter(({ code }) => unwanted.includes(code))), '');
}

/** The server asks the kernel only in idle time, so this asks a document of its own. */
function expectKernelToAgree(path: string) {
  const language = languageOfPath(path);
  if (language !== 'gimel' && language !== 'alef') return;
  const { document } = loadProgram(path);
  Array.from(document.prepare!());
  assert.deepEqual(
    document.diagnostics(DEFAULT_SETTINGS).filter(({ code }) => code === 'internal'),
    [],
  );
}

async function expectRun(expected: Case, path: string, when = 'as written') {
  if (expected.out.length === 0 && expected.exit.length === 0) return;
  const { stdout, status } = await gimel(['run', path], expected.in);
  assert.deepEqual(
    { when, stdout, status },
    { when, stdout: expected.out.map((line) => `${line}\n`).join(''), status: Number(expected.exit[0] ?? 0) },
  );
}

async function expectDeclarations(expected: Case, path: string) {
  if (expected.type.length + expected.grade.length === 0) return;
  const { declarations } = JSON.parse((await gimel(['check', '--json', path])).stdout).files[0];
  for (const property of ['type', 'grade'] as const) {
    const found = expected[property].map((line) => {
      const [wanted] = line.split(' ');
      return `${wanted} ${declarations.find(({ name }) => name === wanted)?.[property]}`;
    });
    assert.deepEqual(found, expected[property]);
  }
}

async function expectHovers({ hover }: Case, file: TestFile) {
  for (const line of hover) {
    const [place, part] = line.split(' shows ');
    const shown = (await file.request('textDocument/hover', { position: file.positionOf(place) }))?.contents
      .value;
    assert.ok(shown?.includes(part), `the hover on "${place}" lacks "${part}": ${shown}`);
  }
}

async function expectOptimizations(expected: Case, file: TestFile, path: string) {
  const { text, diagnostics } = file;
  const isAboutThem = expected.offer.length + expected.never.length + expected['every-offer'].length > 0;
  const whole = { start: { line: 0, character: 0 }, end: file.source.positionAt(text.length) };
  const actions = (await file.codeActions(whole)).filter(({ data }) => data?.law);
  const offers: { law: string; after: string }[] = [];
  for (const action of isAboutThem ? actions : actions.slice(0, INCIDENTAL_OFFERS)) {
    const { law } = action.data;
    if (action.kind === 'quickfix') assert.equal(action.diagnostics?.[0].code, law);
    offers.push({ law, after: await file.preview(action) });
  }

  for (const law of expected.never)
    assert.ok(
      offers.every((offer) => offer.law !== law),
      `${law} is offered`,
    );
  for (const line of expected.offer) {
    const [wanted, removed] = line.split(' removing ');
    assert.ok(!removed || text.includes(removed), `the case has no "${removed}"`);
    const isWanted = ({ law, after }) => law === wanted && !(removed && after.includes(removed));
    assert.ok(offers.some(isWanted), `not offered: ${line}`);
  }

  const marksIn = (program: string) => program.match(/keep\d+/g)?.sort();
  for (const { law, after } of offers) {
    assert.notEqual(after, text, `${law} changes nothing`);
    assert.deepEqual(marksIn(after), marksIn(text), `${law} loses or repeats a comment`);
    const errors = errorsOf(await file.change(after));
    assert.ok(errors.length <= errorsOf(diagnostics).length, `after ${law}:${listed(errors)}\n${after}`);
    writeFileSync(path, after);
    await expectRun(expected, path, `after ${law}`);
  }
}
