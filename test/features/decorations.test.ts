import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { toSpan } from '../../server/src/lsp/convert';
import { DEFAULT_SETTINGS } from '../../server/src/language-api/results';
import { applyEdits, insertAt } from '../../server/src/trusted/text/edit';
import { errorsOf, open } from '../properties/support/programs';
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
    'data and effects': [
      'data T = C nat;;\neffect E { Op : T -> unit }\nf (C n) = C n |> fun t -> Op t',
      'T:type= C:enumMember= E:event= Op:event= T:type f:function= C:enumMember n:parameter= C:enumMember n:parameter t:parameter= Op:event! t:parameter',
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

/** A program shows the hints that it expects in «guillemets». Those that are code must insert what they show. */
function hints(title: string, inlayHints: object, programs: Record<string, string>) {
  const rows: any = Object.entries(programs).map(([name, text]) => [
    name,
    [text.replace(/«.*?»/g, ''), text],
  ]);
  const packed = (text: string) => text.replace(/\s/g, '');
  table(
    title,
    async (file, expected, editor) => {
      editor.notify('workspace/didChangeConfiguration', { settings: { gimel: { inlayHints } } });
      const found = await file.request('textDocument/inlayHint');
      const showing = (some: any[], mark = (label: string) => label) =>
        applyEdits(
          file.text,
          some.map(({ position, label }) => insertAt(file.source.offsetAt(position), mark(label))),
        );
      assert.equal(
        showing(found, (label) => `«${label}»`),
        expected,
      );
      for (const { label, textEdits } of found) {
        assert.equal(textEdits === undefined, label.startsWith('▸'));
        if (!textEdits) continue;
        const edits = textEdits.map(({ range, newText }) => ({
          span: toSpan(file.source, range),
          text: newText,
        }));
        const together = found.filter((other) => isDeepStrictEqual(other.textEdits, textEdits));
        const after = applyEdits(file.text, edits);
        assert.equal(packed(after), packed(showing(together)));
        assert.equal(errorsOf(open('gimel', after)).length, errorsOf(open('gimel', file.text)).length);
      }
    },
    Object.fromEntries(rows),
  );
}

const ROLL = 'fun (_ : unit) -> choose 1 2';

hints(
  'inlay hints',
  {},
  {
    'a declaration without a signature': 'log«▸ type nat -> unit<Print>» = fun (n : nat) -> Print n',
    'a main without a signature': 'main«▸ type nat · row <Read, choose> · grade 2» = choose 1 (Read ())',
    'what a let binds':
      'main : nat<Read, fail>\nmain = let x«: nat»«▸ row <Read>» = Read () in let y«: nat»«▸ row <fail> · grade errok» = if x == 0 then fail else x in y',
    'only the row after an annotation': 'main : nat<Read>\nmain = let x : nat«▸ row <Read>» = Read () in x',
    'a grade that says more than the row': 'coin : unit -> nat<choose>«@ 2»\ncoin = fun u -> choose 0 1',
    'the grade of main, not of its result':
      'main : (nat -> nat<Print>)<choose>«@ 2»\nmain = choose (fun _ -> 1) (fun _ -> 2)',
    'a grade that would add to the row': 'stop : unit -> nat<Throw>«▸ grade err»\nstop = fun u -> Throw 1',
    'a grade that a user could not bear':
      'coin : unit -> nat<choose>«▸ grade 2»\ncoin = fun u -> choose 0 1;;\nmain : unit<alloc, write>\nmain = ref coin := fun _ -> 1',
    'no grade that the row implies': 'f : nat -> nat<fail>\nf = fun n -> if n == 0 then fail else n',
    'a grade inside a type': `x : nat\nx = let dice«: {roll : unit -> nat<choose> @ 2}» = {roll = ${ROLL}} in 1`,
    'the grade of a local function': `x : nat\nx = let f«: unit -> nat<choose> @ 2» = ${ROLL} in 1`,
    'a type whose grade cannot be written':
      'x : nat\nx = let f«▸ type unit -> empty<Throw>» = fun (_ : unit) -> Throw 1 in 1',
    'the parameters of a function that is passed': `${APPLY}x : nat\nx = apply (fun «(»n«: nat)» -> n) 1`,
    'a row variable of its own': `${APPLY}x : nat\nx = let f«: (nat -> nat<e>) -> nat -> nat<e>» = apply in 1`,
    'a row variable of a parameter':
      'f«▸ type (nat -> nat<e>) -> nat» = fun (g : nat -> nat<e>) -> let h«: nat -> nat<e>» = g in 1',
    'a parameter whose annotation would keep `fix` from passing on its type':
      'f : nat -> nat<div>\nf = fix (fun go«▸ type nat -> nat<div>» «(»n«: nat)» -> go n)',
    'patterns, which have no annotation':
      'x : nat\nx = let {X, p«▸ type X»} = ({*nat, 1} : {exists X, X}) in case <a = 1> of <a = n«▸ type nat»> -> n',
    'a type variable that another hides':
      'f : forall X. X -> forall Y. X\nf = fun [X] x [X] -> let y«▸ type X» = x in y',
    'an alias that a type variable hides':
      'type Id = nat;;\nf : Id -> forall X. nat\nf = fun n [Id] -> let m«: nat» = n in m',
    'an alias that is declared anew':
      'a : Nat\na = 1;;\ntype Nat = bool;;\nb : nat\nb = let c«: nat» = a in c',
    'a type that is cut short': `t«▸ type (nat, nat, nat, nat, nat, nat, nat, …)» = (${Array(30).fill(1)})`,
    'nothing on constants': 'n = 1;;\nm : bool\nm = let b = true in let _ = n + 1 in b',
    'nothing that is unknown': 'x : nat\nx = let y = nope in y',
    'nothing that a hole leaves open': 'f = fun (n : nat) -> let y = ?later in y',
    'half-typed code': 'x : nat\nx = let y«: bool» = 1 == 2 in if',
    'Alef: a let, which has no annotation': `f : nat -> nat<Read | e>\nf = fun n -> let x«▸ type nat · row <Read>» = Read () in let y = val 1 in val x${MAIN}`,
  },
);

const lets = (hints: string) => ({
  'a let': `main : nat<Read> @ 2\nmain = let x${hints} = choose 1 (Read ()) in x`,
});

hints(
  'inlay hints without types',
  { types: false },
  { ...lets('«▸ row <Read, choose> · grade 2»'), main: 'main«▸ row <Read>» = Read ()' },
);
hints(
  'inlay hints without rows and grades',
  { rows: false, grades: false },
  {
    ...lets('«: nat»'),
    'no signature that lacks its row': 'main«▸ type nat» = Read ()',
    'no signature that lacks its grade': `dice«▸ type {roll : unit -> nat<choose>}» = {roll = ${ROLL}}`,
  },
);
hints('inlay hints with grades alone', { types: false, rows: false }, lets('«▸ grade 2»'));

describe('inlay hints for a long range', () => {
  it('try only some of the annotations, and leave the others as remarks', () => {
    const text = Array.from(
      { length: 300 },
      (_, index) => `d${index} : nat\nd${index} = let d = {roll = ${ROLL}} in 1;;\n`,
    ).join('');
    const labels = (start: number) =>
      open('gimel', text)
        .inlayHints({ start, end: text.length }, DEFAULT_SETTINGS)
        .map(({ label }) => label.split(' ')[0]);
    const all = labels(0);
    assert.deepEqual([all.length, all[0], all.at(-1)], [300, ':', '▸']);
    assert.equal(labels(text.length - 200).at(-1), ':');
  });
});
