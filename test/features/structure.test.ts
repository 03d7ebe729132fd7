import assert from 'node:assert/strict';
import { MAIN, table } from '../support/features';

const outline = (symbols: any[]): string =>
  symbols
    .map(
      ({ name, detail, children }) =>
        name + (detail ? ` : ${detail}` : '') + (children ? ` [${outline(children)}]` : ''),
    )
    .join('; ');

table(
  'document symbols',
  async (file, expected) =>
    assert.equal(outline(await file.request('textDocument/documentSymbol')), expected),
  {
    'every kind of item': [
      'signature { Ask : unit -> nat }\ntype A;;\ntype P = {x : nat};;\nn = 1;;\nmain = Ask ()',
      'Ask : unit -> nat; A; P : {x : nat} [x]; n : nat; main : nat<Ask>',
    ],
    'data and effects, with their members': [
      'data T A = T | U A;;\neffect E S { E : unit -> S }',
      'T : T | U A [T : T A; U : A -> T A]; E : E : unit -> S [E : unit -> S]',
    ],
    'local functions and clauses': [
      'h : nat<Read> ->> nat\nh = handler val x -> x, { Read u k -> let n = 1 in let f = fun (m : nat) -> m in k (f n) }',
      'h : nat<Read> ->> nat [Read [f : nat -> nat]]',
    ],
    'half-typed items': ['f : nat -> nat\nf = fun n -> (;;\ntype ;;\ng = ', 'f : nat -> nat; g'],
    'Alef: a name that is declared twice': [
      `x : nat\nx = 1;;\nx : bool\nx = true${MAIN}`,
      'x : nat; x : bool; main : unit<e>',
    ],
  },
);

table(
  'folding',
  async (file, expected) => {
    const ranges = await file.request('textDocument/foldingRange');
    assert.equal(
      ranges.map(({ startLine, endLine, kind = '' }) => `${kind}${startLine + 1}-${endLine + 1}`).join(' '),
      expected,
    );
  },
  {
    'a definition, under its signature': [
      'f : nat -> nat\nf = fun n ->\n  match n with\n  | 0 -> 0\n  | succ m ->\n    m;;\ng = 1',
      '2-6 3-6 5-6',
    ],
    'what a let binds, and not the rest': ['main =\n  let x =\n    1 in\n  let y = 2 in\n  x', '1-5 2-3'],
    comments: ['-- a\n-- b\n\n(* c\n d *)\nx = 1;; -- e\n-- f\ny = 2', 'comment1-2 comment4-5'],
    'Alef: half-typed code': [
      'signature {\n  A : nat -> nat\n}\nmain : nat<e>\nmain =\n  let x =',
      '1-3 5-6',
    ],
  },
);

table(
  'selection ranges',
  async (file, expected) => {
    const texts: string[] = [];
    const [innermost] = await file.request('textDocument/selectionRange', {
      positions: [file.selection.start],
    });
    for (let step = innermost; step; step = step.parent) texts.push(file.textAt(step.range));
    assert.deepEqual(texts, expected);
  },
  {
    'in a term': [
      'x = let y = (1 + 2$0) in y',
      ['2', '1 + 2', '(1 + 2)', 'let y = (1 + 2) in', 'let y = (1 + 2) in y', 'x = let y = (1 + 2) in y'],
    ],
    'in a row': [
      'f : nat -> nat<$0Read>\nf = g',
      [
        'Read',
        '<Read>',
        'nat<Read>',
        'nat -> nat<Read>',
        'f : nat -> nat<Read>',
        'f : nat -> nat<Read>\nf = g',
      ],
    ],
    'Alef: in a comment': [`-- a $0note\nx : nat\nx = 1${MAIN}`, ['-- a note']],
  },
);
