// The same program, saved in the ways that real files are, gets the same answers from both front ends.
import assert from 'node:assert/strict';
import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { folderWith, gimel } from './support/command-line';
import { TestEditor, type TestFile } from './support/editor';

const GIMEL = `signature { Pedí : unit -> nat }

-- Adds one.
-- Twice over.
año : nat -> nat
año = fun n ->
  let sobró = n * n in -- keep
  n + 1;;

main =
  let a = año 1 in
  let b = año 1 in
  Print (a + b)
`;

const GIMEL_WITH_ERRORS = `type Opción = <no : unit, sí : nat>;;

-- Prints.
eco : nat -> nat
eco = fun n ->
  Print n;
  Pedí ();;

leer = fun (o : Opción) ->
  case o of
  | <no = _> -> ?qué;;

h : nat<Read> ->> nat
h = handler val x -> x, {};;

roto = (1 +

main = ecó 1
`;

const ALEF = `-- Adds one.
año : nat -> nat<e>
año = fun n ->
  let sobró = val n in -- keep
  val (succ n);;

main : unit<Print | e>
main =
  let a = año 1 in
  Print a
`;

const FPL = `-- Parity.
DependentSorts :
  tm, ty
FunctionalSymbols :
  par : ty
  único : tm
  más : (tm, 0) -> tm
Axioms :
  Par = |--- |- par def
  Único = |--- |- único : par
  Más =
    forall n : tm
      |- n : par |--- |- más(n) : par
`;

const FPT = `language "a.fpl"

-- One.
check más(único) : par
eval más(único)
`;

const PROGRAMS: Record<string, [string, string]> = {
  Gimel: ['gimel', GIMEL],
  'Gimel with errors': ['gimel', GIMEL_WITH_ERRORS],
  Alef: ['alef', ALEF],
  'a specification': ['fpl', FPL],
  'a specification that lacks a rule': ['fpl', FPL.replace(/ {2}Único.*\n/, '')],
  'a specified program': ['fpt', FPT],
  'a specified program with errors': ['fpt', `${FPT}check par : único\neval más(\n`],
};

/** Decomposes every other accent, so that a name is declared in one form and used in the other. */
function mixedForms(text: string) {
  const seen = new Map<string, number>();
  return text.replace(/\p{L}+/gu, (word) =>
    seen.set(word, (seen.get(word) ?? 0) + 1).get(word)! % 2 ? word.normalize('NFD') : word,
  );
}

const SPELLINGS: Record<string, (text: string) => string> = {
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'a byte-order mark': (text) => `\ufeff${text}`,
  tabs: (text) => text.replaceAll(' ', '\t'),
  'no-break spaces': (text) => text.replaceAll(' ', '\u00a0'),
  'both normal forms': mixedForms,
  'no final newline': (text) => text.trimEnd(),
};

/** A text without what the spellings change. */
const plain = (text: string) =>
  text
    .normalize()
    .replaceAll('\ufeff', '')
    .replace(/\r\n?/g, '\n')
    .replace(/[ \t\u00a0]+/g, ' ')
    .trim();

/** An answer without what the spellings change, columns included. */
const comparable = (answer: unknown) =>
  JSON.parse(
    JSON.stringify(answer ?? null, (key, value) =>
      ['uri', 'path', 'character', 'data', 'arguments'].includes(key)
        ? undefined
        : typeof value === 'string'
          ? plain(value)
          : value,
    ),
  );

const lineEndsOf = (text: string) => [...new Set(text.match(/\r\n?|\n/g))];

async function answersAbout(file: TestFile) {
  const edited = (text: string) => (assert.deepEqual(lineEndsOf(text), lineEndsOf(file.text)), text);
  const ask = (method: string, params?: object) =>
    file.request(`textDocument/${method}`, params).catch(({ message }) => message);
  const editOf = (edit) => (edit && typeof edit === 'object' ? edited(file.textAfter(edit)) : edit);
  const answers: Record<string, unknown> = { diagnostics: file.diagnostics };
  for (const method of ['documentSymbol', 'foldingRange', 'inlayHint', 'codeLens'])
    answers[method] = await ask(method);
  answers.formatting = editOf((await ask('formatting', { options: {} })) ?? []);
  answers.tokens = (await ask('semanticTokens/full'))?.data.filter((_, index) => index % 5 >= 3);
  for (const [index, word] of [...file.text.matchAll(/[\p{L}\p{M}]+/gu)].entries()) {
    const position = file.source.positionAt(word.index);
    const actions = await file.codeActions({ start: position, end: position });
    answers[`${index} ${plain(word[0])}`] = {
      hover: await ask('hover', { position }),
      references: await ask('references', { position, context: { includeDeclaration: true } }),
      rename: editOf(await ask('rename', { position, newName: 'otro' })),
      actions: await Promise.all(actions.map(async (one) => [one.title, edited(await file.preview(one))])),
    };
  }
  return comparable(answers);
}

describe('input, in the editor', () => {
  let editor: TestEditor;
  beforeEach(async () => (editor = await TestEditor.start()));
  afterEach(async () => {
    assert.deepEqual(editor.faults, []);
    await editor.stop();
  });

  async function answersFor(uri: string, text: string, language: string, specification = FPL) {
    const linked = await editor.open('memory:/a.fpl', specification);
    const file = await editor.open(uri, text, language);
    const answers = await answersAbout(file);
    await Promise.all([file.close(), linked.close()]);
    assert.deepEqual(file.diagnostics, []);
    return answers;
  }

  for (const [title, [language, text]] of Object.entries(PROGRAMS)) {
    let clean: unknown;
    const expected = async () => (clean ??= await answersFor(`memory:/b.${language}`, text, language));

    for (const [spelling, spell] of Object.entries(SPELLINGS)) {
      it(`${title}, with ${spelling}`, async () => {
        const answers = await answersFor(`memory:/b.${language}`, spell(text), language, spell(FPL));
        assert.deepEqual(answers, await expected());
      });
    }

    if (language === 'fpt') continue;
    it(`${title}, untitled or at a Windows URI with an upper-case extension`, async () => {
      const windows = `file:///C%3A/Mis%20a%C3%B1os/B.${language.toUpperCase()}`;
      assert.deepEqual(await answersFor(windows, text, 'plaintext'), await expected());
      assert.deepEqual(await answersFor('untitled:Untitled-1', text, language), await expected());
    });
  }

  for (const language of ['gimel', 'alef', 'fpl', 'fpt']) {
    it(`an empty .${language} file has no diagnostics`, async () => {
      assert.deepEqual((await answersFor(`memory:/b.${language}`, '', language)).diagnostics, []);
    });
  }

  it('finds an open specification under another spelling of a Windows URI', async () => {
    await editor.open('file:///c%3A/Mis%20a%C3%B1os/a.fpl', FPL);
    assert.deepEqual((await editor.open('file:///C:/Mis años/b.fpt', FPT)).diagnostics, []);
  });

  it('follows a specification that is renamed, renamed back and deleted', async () => {
    const folder = folderWith({ 'a.fpl': FPL });
    const [here, there] = [join(folder, 'a.fpl'), join(folder, 'other.fpl')];
    const program = await editor.open(join(folder, 'b.fpt'), FPT);
    const errorsAfter = async (method: string, file: object) => {
      editor.notify(method, { files: [file] });
      return (await program.nextDiagnostics()).length;
    };
    const rename = (from: string, to: string) => {
      renameSync(from, to);
      const [oldUri, newUri] = [from, to].map((path) => pathToFileURL(path).href);
      return errorsAfter('workspace/didRenameFiles', { oldUri, newUri });
    };
    assert.equal(await rename(here, there), 1);
    assert.equal(await rename(there, here), 0);
    rmSync(here);
    assert.equal(await errorsAfter('workspace/didDeleteFiles', { uri: pathToFileURL(here).href }), 1);
  });
});

describe('input, on the command line', () => {
  const BYTES: Record<string, (text: string) => string | Buffer> = {
    ...SPELLINGS,
    'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
  };

  async function resultsFor(name: string, content: string | Buffer, specification: string | Buffer) {
    const folder = join(
      folderWith({ [`mis años/${name}`]: content, 'mis años/a.fpl': specification }),
      'mis años',
    );
    const path = join(folder, name);
    const results: unknown[] = [JSON.parse((await gimel(['check', '--json', path])).stdout)];
    for (const command of ['run', 'optimize', 'format']) {
      const { status, stdout } = await gimel([command, path]);
      if (command !== 'run' && stdout && typeof content === 'string')
        assert.deepEqual(lineEndsOf(stdout), lineEndsOf(content));
      results.push({ command, status, stdout });
    }
    return comparable(results);
  }

  for (const [title, [language, text]] of Object.entries(PROGRAMS)) {
    for (const [spelling, spell] of Object.entries(BYTES)) {
      it(`${title}, with ${spelling} and an upper-case extension`, async () => {
        assert.deepEqual(
          await resultsFor(`B.${language.toUpperCase()}`, spell(text), spell(FPL)),
          await resultsFor(`b.${language}`, text, FPL),
        );
      });
    }

    it(`${title}, in a legacy code page, gets a message that names one`, async () => {
      const folder = folderWith({ [`b.${language}`]: Buffer.from(text, 'latin1') });
      assert.match((await gimel(['check', folder])).stdout, /error\[encoding\][^]*Windows-1252/);
    });
  }
});
