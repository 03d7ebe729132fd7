import assert from 'node:assert/strict';
import { applyEdits, insertAt } from '../../server/src/text/edit';
import { MAIN, table } from '../support/features';

/** Each token as `text:type`, with `!` if it is effectful and `=` if it is a declaration. */
async function tokens(file, editor, method = 'full') {
  const { tokenTypes } = editor.capabilities.semanticTokensProvider.legend;
  const { data } = await file.request(`textDocument/semanticTokens/${method}`);
  const shown: string[] = [];
  for (let [at, line, column] = [0, 0, 0]; at < data.length; at += 5) {
    const [down, across, length, type, modifiers] = data.slice(at, at + 5);
    [line, column] = [line + down, (down > 0 ? 0 : column) + across];
    const text = file.source.lineText(line).slice(column, column + length);
    shown.push(`${text}:${tokenTypes[type]}${modifiers & 1 ? '=' : ''}${modifiers & 2 ? '!' : ''}`);
  }
  return shown;
}

table(
  'semantic tokens',
  async (file, expected, editor) => assert.equal((await tokens(file, editor)).join(' '), expected),
  {
    'names by what they are': [
      'type T = <a : nat>;;\nf = fun [X] (p : {x : X}) -> let y = p.x in y',
      'T:type= a:enumMember f:function= X:typeParameter= p:parameter= x:property X:typeParameter y:variable= p:parameter x:property y:variable',
    ],
    'a row': [
      'main : unit<Print, div | e>\nmain = Print 1',
      'main:function= Print:event div:enumMember e:typeParameter= main:function= Print:event!',
    ],
    'half-typed code': ['f = fun (n : nat) -> if n ==', 'f:variable= n:parameter= n:parameter'],
  },
);

table(
  'semantic tokens of a range',
  async (file, expected, editor) => assert.deepEqual(await tokens(file, editor, 'range'), expected),
  {
    'leave out the rest': ['a = 1;;\nb = $0a + 1$0;;\nc = b', ['a:variable']],
  },
);

const APPLY = 'apply : (nat -> nat<e>) -> nat -> nat<e>\napply = fun f n -> f n;;\n';

table(
  'effectful calls',
  async (file, expected, editor) => {
    const effectful = (await tokens(file, editor)).filter((token) => token.endsWith('!'));
    assert.equal(effectful.map((token) => token.split(':')[0]).join(' '), expected);
  },
  {
    'not a pure function of an effectful argument': [
      'id = fun (n : nat) -> n;;\nmain = id (Read ())',
      'Read',
    ],
    'not a partial application': [
      'log = fun (a : nat) (b : nat) -> Print a;;\nl = log 1;;\nmain = l 2',
      'Print l',
    ],
    'a polymorphic function, by what it is given': [
      `${APPLY}main = apply (fun n -> n) 1; apply (fun n -> Read ()) 1`,
      'f apply Read',
    ],
    'Alef: not a call beside an effect': [
      'next : nat -> nat<e>\nnext = fun n -> val n;;\nmain : unit<Print | e>\nmain = let x = next 1 in Print x',
      'Print',
    ],
  },
);

/** A program shows the hints that it expects in «guillemets». */
function hints(title: string, inlayHints: object, programs: Record<string, string>) {
  const rows: any = Object.entries(programs).map(([name, text]) => [
    name,
    [text.replace(/«.*?»/g, ''), text],
  ]);
  table(
    title,
    async (file, expected, editor) => {
      editor.notify('workspace/didChangeConfiguration', { settings: { gimel: { inlayHints } } });
      const found = await file.request('textDocument/inlayHint');
      const edits = found.map(({ position, label }) =>
        insertAt(file.source.offsetAt(position), `«${label}»`),
      );
      assert.equal(applyEdits(file.text, edits), expected);
    },
    Object.fromEntries(rows),
  );
}

hints(
  'inlay hints',
  {},
  {
    'a declaration without a signature': 'log«: nat -> unit<Print>» = fun (n : nat) -> Print n',
    'what a let binds':
      'main : nat<Read, fail>\nmain = let x«: nat<Read>» = Read () in let y«: nat<fail> @ errok» = if x == 0 then fail else x in y',
    'only the row after an annotation': 'main : nat<Read>\nmain = let x : nat«<Read>» = Read () in x',
    'a grade that says more than the row': 'coin : unit -> nat<choose>«@ 2»\ncoin = fun u -> choose 0 1',
    'no grade that the row implies': 'f : nat -> nat<fail>\nf = fun n -> if n == 0 then fail else n',
    'the parameters of a function that is passed': `${APPLY}x : nat\nx = apply (fun n«: nat» -> n) 1`,
    'nothing on constants': 'n = 1;;\nm : bool\nm = let b = true in let _ = n + 1 in b',
    'nothing that is unknown': 'x : nat\nx = let y = nope in y',
    'half-typed code': 'x : nat\nx = let y«: bool» = 1 == 2 in if',
    'Alef: a let': `f : nat -> nat<Read | e>\nf = fun n -> let x«: nat<Read>» = Read () in let y = val 1 in val x${MAIN}`,
  },
);

const lets = (hint: string) => ({
  'a let': `main : nat<Read> @ 2\nmain = let x«${hint}» = choose 1 (Read ()) in x`,
});

hints('inlay hints without types', { types: false }, lets('<Read, choose> @ 2'));
hints('inlay hints without rows', { rows: false, grades: false }, lets(': nat'));
hints('inlay hints with grades alone', { types: false, rows: false }, lets('@ 2'));
