// In each program, «guillemets» stand around the ranges that the server must answer.
import assert from 'node:assert/strict';
import { MAIN, marked, table } from '../support/features';

const rows = (programs: Record<string, string>): any =>
  Object.fromEntries(
    Object.entries(programs).map(([name, text]) => [
      name,
      [text.replace(/[«»]/g, ''), text.replace('$0', '')],
    ]),
  );

table(
  'definition',
  async (file, expected) => {
    const found = await file.request('textDocument/definition');
    assert.equal(marked(file, found ? [found.range] : []), expected);
  },
  rows({
    'a global': 'f : nat\n«f» = 1;;\nmain = $0f',
    'the innermost binder': 'main = let x = 1 in let «x» = x in x$0',
    'a let does not see itself': 'main = let «x» = 1 in let x = $0x in x',
    'a let rec does': 'main = let rec «f» (n : nat) : nat<div> = $0f n in 1',
    'an operation in a row': 'signature { «Ask» : unit -> nat }\nf : unit -> nat<$0Ask>\nf = fun u -> Ask u',
    'a type': 'type «P» X = (X, X);;\nf = fun (p : $0P nat) -> p',
    'a constructor in a pattern': 'f (t : T) = case t of $0T n -> n;;\ndata T = «T» nat',
    'an effect in a row': 'effect «Ask» { Ask : unit -> nat }\nf (g : unit -> nat<$0Ask>) = 1',
    'a name in a pattern': 'f ((«a» : nat), (b : nat)) = "${$0a}"',
    'a type variable': 'f = fun [«X»] (x : $0X) -> x',
    'a row variable': 'f : (unit -> nat<«e»>) -> nat<$0e>\nf = fun g -> g ()',
    'a declaration below': 'a = $0b;;\n«b» = 1',
    'in half-typed code': 'f = fun («count» : nat) -> if $0count == ',
    'Alef: nothing for a predeclared operation': 'main : unit<Print | e>\nmain = $0Print 1',
    'nothing in a comment': 'x = 1;; -- $0x',
    'nothing in an empty file': '$0',
    'Alef: the declaration that is shadowed': `x : nat\n«x» = 1;;\nx : nat\nx = succ $0x${MAIN}`,
  }),
);

table(
  'references and highlights',
  async (file, expected) => {
    for (const method of ['references', 'documentHighlight']) {
      const found = await file.request(`textDocument/${method}`, { context: { includeDeclaration: true } });
      assert.equal(
        marked(
          file,
          found.map(({ range }) => range),
        ),
        expected,
      );
    }
  },
  rows({
    'a global, but not its namesakes':
      '«f» : nat\n«f» = 1;;\ng = fun (f : nat) -> {f = f};;\nmain = «$0f» + «f»',
    'an operation':
      'signature { «Ask» : unit -> nat }\nh : nat<«Ask» | e> ->> nat<e>\nh = handler val x -> x, { «Ask» u k -> k 1 };;\nmain = with h handle «A$0sk» ()',
    'a predeclared operation': 'f = fun (n : nat) -> «Print» n;;\nmain = «$0Print» 1',
    'a type, but not the operation of that name': 'type «A»;;\nsignature { A : «$0A» -> unit }',
    'the row variables of one annotation':
      'f : (unit -> nat<«e»>) -> nat<«$0e»>\nf = fun g -> ((fun n -> n) : nat -> nat<e>) (g ())',
    'either normal form, and subscripts': '«é1» = 1;;\nmain = «e\u0301₁» + «$0é₁»',
    'in a declaration that is half typed': '«$0x» = 1;;\ny = («x» + ;;\nz = «x»',
    'Alef: one of two declarations': `«x» : nat\n«$0x» = 1;;\nx : nat\nx = succ «x»;;\ny : nat\ny = x${MAIN}`,
  }),
);
