// The kernel is handed what inference and the rewriters never would hand it.
import assert from 'node:assert/strict';
import { take } from '../../server/src/optimizer/confirm';
import { Verdicts } from '../../server/src/trusted/kernel/verdicts';
import { annotationsFrom } from '../../server/src/check/elaborate';
import { Facts } from '../../server/src/check/facts';
import { accept, certify } from '../../server/src/trusted/kernel/kernel';
import { Refused } from '../../server/src/trusted/refusal';
import { parseItem } from '../../server/src/syntax/parse';
import { descendants } from '../../server/src/syntax/walk';
import { ERR, OK } from '../../server/src/trusted/types/grade';
import { EMPTY_ROW, justVariable } from '../../server/src/trusted/types/row';
import { rowVariablesOf } from '../../server/src/trusted/types/substitute';
import { make, monomorphic, UNKNOWN } from '../../server/src/trusted/types/type';
import { errorsIn, open } from './support';

const PRELUDE = `next = fun (n : nat) -> n + 1;;
maybe = fun (n : nat) -> if n == 0 then fail else n;;
mute : nat<Op1 | e> ->> nat<e>
mute = handler val x -> x, {Op1 u k -> k ()};;
bump : nat<Op1 | e> ->> nat<e>
bump = handler val x -> x + 1, {Op1 u k -> k ()};;`;

/** The site is between « and », and the anchor between ‹ and ›. */
function certifying(law: string, marked: string, after: string) {
  const item = `\nmain = ${marked}`;
  const offset = (mark: string) => item.slice(0, item.indexOf(mark)).replace(/[«»‹›]/g, '').length;
  const text = PRELUDE + item.replace(/[«»‹›]/g, '');
  assert.deepEqual(errorsIn(text), []);
  const { program } = open(text);
  const [verdicts, index] = [Verdicts.of(program), program.units.length - 1];
  const anchor = item.includes('‹') ? { start: offset('‹'), end: offset('›') } : undefined;
  const step: any = { law, site: { start: offset('«'), end: offset('»') }, anchor };
  const accepted = verdicts.accepted(index);
  const edited = parseItem(`\nmain = ${after}`, program.dialect);
  return () => certify(accepted, step, edited, annotationsFrom(new Facts()), verdicts.contextOf(index));
}

const CONDITION = /does not have the form, or meet the condition/;
const RESULT = /is not the right side/;

/** For each law, one use that is right, and then some that are wrong. */
const USES: Record<string, [[string, string], ...[string, string, RegExp][]]> = {
  'dead-computation': [
    ['«let x = next 1 in 2»', '2'],
    ['«let x = Print 1 in 2»', '2', CONDITION],
    ['«let x = maybe 1 in 2»', '2', CONDITION],
    ['«let x = choose 1 2 in 2»', '2', CONDITION],
    ['let r = ref 0 in «let x = (r := 1) in !r»', 'let r = ref 0 in !r', CONDITION],
    ['fun (f : nat -> nat<e>) -> «let x = f 1 in 2»', 'fun (f : nat -> nat<e>) -> 2', CONDITION],
    ['fun (f : nat -> nat<div>) -> «let x = f 1 in 2»', 'fun (f : nat -> nat<div>) -> 2', CONDITION],
    ['let x = 5 in «let x = 1 in x»', 'let x = 5 in x', CONDITION],
    ['«let x = next 1 in 2»', '3', RESULT],
    ['Print 1; «let x = next 1 in 2»', 'Print 2; 2', RESULT],
    ['3 * «let x = 1 in 2 + 4»', '3 * 2 + 4', RESULT],
    ['«let x = next 1 in 2»', '2;; other = 1', /not one declaration/],
    ['«let x = next 1 in 2»', '2;;', /reaches outside/],
    ['«let x = next 1» in 2', '2', /no term at the site/],
  ],
  'duplicate-computation': [
    ['‹let a = maybe 1 in «let b = maybe 1 in a + b»›', 'let a = maybe 1 in a + a'],
    [
      '‹let a = fix (fun (r : {f : nat -> nat<div>}) -> r) in «let b = fix (fun (r : {}) -> r) in b»›',
      'let a = fix (fun (r : {f : nat -> nat<div>}) -> r) in a',
      /differ/,
    ],
    ['‹let a = maybe 1 in «let b = maybe 2 in a + b»›', 'let a = maybe 1 in a + a', /differ/],
    ['let x = 1 in ‹let x = next x in «let y = next x in y»›', 'let x = 1 in let x = next x in x', /differ/],
    ['‹let a = Read () in «let b = Read () in a + b»›', 'let a = Read () in a + a', CONDITION],
    ['‹let a = ref 0 in «let b = ref 0 in (a, b)»›', 'let a = ref 0 in (a, a)', CONDITION],
    [
      'let r = ref 0 in ‹let a = !r in r := 1; «let b = !r in b»›',
      'let r = ref 0 in let a = !r in r := 1; a',
      CONDITION,
    ],
    [
      'let r = ref 0 in ‹let a = !r in fun (u : unit) -> «let b = !r in b»›',
      'let r = ref 0 in let a = !r in fun (u : unit) -> a',
      CONDITION,
    ],
    ['let r = ref 0 in ‹r := 1; next 1; «r := 1; 2»›', 'let r = ref 0 in r := 1; next 1; 2', CONDITION],
    ['‹let a = next 1 in «let b = next 1 in let a = 9 in b»›', 'let a = next 1 in let a = 9 in a', RESULT],
    [
      '(‹let a = maybe 1 in a›) + («let b = maybe 1 in 2»)',
      '(let a = maybe 1 in a) + 2',
      /not a `let` around/,
    ],
  ],
  failure: [
    ['«maybe 1; fail»', 'fail'],
    ['«maybe 1»', 'fail', CONDITION],
    ['«Print 1; fail»', 'fail', CONDITION],
    ['«Throw 1»', 'fail', CONDITION],
  ],
  'both-fail': [
    ['«if true then fail else fail»', 'fail'],
    ['«if true then fail else 1»', 'fail', CONDITION],
    ['«if Read () == 0 then fail else fail»', 'fail', CONDITION],
  ],
  'fails-earlier': [
    ['«let x = fail in Print 1»', 'fail'],
    ['«let x = Print 1 in fail»', 'fail', CONDITION],
  ],
  'handler-idempotent': [
    ['«try maybe 1 with maybe 1»', 'maybe 1'],
    ['«try maybe 1 with maybe 2»', 'maybe 1', CONDITION],
    ['«try maybe (Read ()) with maybe (Read ())»', 'maybe (Read ())', CONDITION],
  ],
  'dead-handler': [
    ['«try Read () with 2»', 'Read ()'],
    ['«try maybe 1 with 2»', 'maybe 1', CONDITION],
    ['«try choose (Read ()) 1 with 2»', 'choose (Read ()) 1', CONDITION],
    ['«try Read () with 2»', '2', RESULT],
  ],
  'failed-try': [
    ['«try fail with 2»', '2'],
    ['«try maybe 0 with 2»', '2', CONDITION],
  ],
  'choose-unit': [
    ['«choose 1 fail»', '1'],
    ['«choose 1 2»', '1', CONDITION],
    ['«choose 1 fail»', 'fail', RESULT],
  ],
  'let-return': [
    ['«let x = Read () in x»', 'Read ()'],
    ['let y = 1 in «let x = Read () in y»', 'let y = 1 in Read ()', CONDITION],
  ],
  'unused-handler': [
    ['«with mute handle Read ()»', 'Read ()'],
    ['«with mute handle Op1 (); 1»', 'Op1 (); 1', CONDITION],
    ['«with bump handle 1»', '1', /changes the result/],
    [
      'fun (mute : nat<Op1> ->> nat) -> «with mute handle 1»',
      'fun (mute : nat<Op1> ->> nat) -> 1',
      /not known/,
    ],
  ],
  'handler-associative': [
    ['«try 1 with try 2 with 3»', 'try (try 1 with 2) with 3'],
    ['«try 1 with try 2 with 3»', 'try (try 2 with 1) with 3', RESULT],
  ],
  'choose-associative': [
    ['«choose 1 (choose 2 3)»', 'choose (choose 1 2) 3'],
    ['«choose 1 (choose 2 3)»', 'choose (choose 2 3) 1', RESULT],
  ],
  'let-associative': [
    ['let x = 1 in «let y = (let x = 2 in x) in x + y»', 'let x = 1 in let z = 2 in let y = z in x + y'],
    [
      'let x = 1 in «let y = (let x = 2 in x) in x + y»',
      'let x = 1 in let x = 2 in let y = x in x + y',
      RESULT,
    ],
    ['let x = 1 in «let x = 2 in let y = 3 in x»', 'let x = 1 in let y = (let x = 2 in 3) in x', CONDITION],
  ],
  'inline-value': [
    ['«let f = next in fun (next : nat) -> f next»', 'fun (n : nat) -> next n'],
    ['«let f = next in fun (next : nat) -> f next»', 'fun (next : nat) -> next next', RESULT],
    ['«let x = Read () in x + x»', 'Read () + Read ()', CONDITION],
  ],
  commute: [
    ['«let a = Read () in let b = next 1 in a + b»', 'let b = next 1 in let a = Read () in a + b'],
    [
      '«let a = Read () in let b = Read () in a - b»',
      'let b = Read () in let a = Read () in a - b',
      CONDITION,
    ],
    ['«let a = 1 in let a = 2 in a»', 'let a = 2 in let a = 1 in a', RESULT],
  ],
  'pure-lambda-hoist': [
    ['«fun (x : nat) -> let y = next 1 in y»', 'let y = next 1 in fun (x : nat) -> y'],
    ['«fun (x : nat) -> let y = ref 1 in y»', 'let y = ref 1 in fun (x : nat) -> y', CONDITION],
    [
      'let x = 1 in «fun (x : nat) -> let y = next x in y»',
      'let x = 1 in let y = next x in fun (x : nat) -> y',
      CONDITION,
    ],
  ],
  'handler-scope': [
    ['«with mute handle let x = choose 1 2 in x»', 'let x = choose 1 2 in with mute handle x'],
    // The whole has no result, so its row, and then the handler's, has no `choose`.
    [
      '«with mute handle let x = choose 1 2 in fail»',
      'let x = choose 1 2 in with mute handle fail',
      CONDITION,
    ],
    ['«with mute handle let x = ‹1› in x»', 'let x = 1 in with mute handle x', /takes no anchor/],
  ],
  evaluate: [
    ['«prec 1000 0 (n _. next n)»', '1000'],
    ['«prec 100000 0 (n _. next n)»', '100000', /takes too long/],
    ['let x = 1 in «next x»', 'let x = 1 in 2', /has a local name/],
    ['«(next, 1)»', '(next, 1)', CONDITION],
  ],
  'inline-call': [
    ['«next 1»', 'let n = 1 in n + 1'],
    [
      'let rec f (n : nat) : nat<div> = f n in «f 1»',
      'let rec f (n : nat) : nat<div> = f n in let n = 1 in f n',
      /not known, or is recursive/,
    ],
  ],
};

const refusal = (reason: RegExp) => (thrown: unknown) =>
  thrown instanceof Refused && reason.test(thrown.message);

describe('the kernel, given an edit', () => {
  for (const [law, [right, ...wrong]] of Object.entries(USES)) {
    it(`certifies a use of ${law}`, () => assert.ok(Array.isArray(certifying(law, ...right)())));
    for (const [before, after, reason] of wrong) {
      it(`refuses ${before} ⟶ ${after}`, () =>
        assert.throws(certifying(law, before, after), refusal(reason)));
    }
  }

  // `f 1` ends before the edit, and calls itself for ever after it.
  it('refuses to hoist a recursive call out of a later parameter', () => {
    const [head, lambda] = ['f : nat -> nat -> nat<div>\nf = fun x -> ', 'fun z -> let y = f 1 in z'];
    const { program } = open(head + lambda);
    const site = { start: head.length, end: head.length + lambda.length };
    const edits = [{ span: site, text: 'let y = f 1 in fun z -> z' }];
    assert.throws(
      () => take(program, 0, { law: 'pure-lambda-hoist', site }, edits),
      refusal(/a recursion has no `div`/),
    );
  });
});

/** Hands the kernel the checker's claims about one declaration, after `forge` has changed them. */
function submitting(text: string, forge: (claims: any) => object = () => ({})) {
  const { program } = open(text);
  const [{ item, checked }] = program.units as any;
  const honest = annotationsFrom(checked.facts);
  const { scheme = checked.entries[0].scheme, ...forged }: any = forge({
    honest,
    scheme: checked.entries[0].scheme,
  });
  return () => accept(item, scheme, { ...honest, ...forged }, Verdicts.of(program).contextOf(0));
}

/** Changes every function type that is claimed, the declaration's own too. */
const everyArrow =
  (change: object) =>
  ({ honest, scheme }) => {
    const forge = (type) =>
      type.kind === 'function' ? make({ ...type, result: { ...type.result, ...change } }) : type;
    return { scheme: { ...scheme, type: forge(scheme.type) }, typeOf: (node) => forge(honest.typeOf(node)) };
  };

describe('the kernel, given claimed types', () => {
  const CLAIM = /a claimed (type|row) does not hold/;
  const FORGERIES: [string, string, (claims: any) => object, RegExp][] = [
    ['a row without its operation', 'f = fun (n : nat) -> Print n', everyArrow({ row: EMPTY_ROW }), CLAIM],
    [
      'a row without its variable',
      'f = fun (r : Ref (unit -> unit<e>)) -> (!r) ()',
      everyArrow({ row: { labels: ['div', 'read'] } }),
      CLAIM,
    ],
    [
      'the grade `ok` for what may fail',
      'f = fun (b : bool) -> if b then 1 else fail',
      everyArrow({ grade: OK }),
      CLAIM,
    ],
    [
      'the grade `err` for what may succeed',
      'f = fun (b : bool) -> if b then 1 else fail',
      everyArrow({ grade: ERR }),
      CLAIM,
    ],
    [
      'recursion without `div`',
      'f : nat -> nat<div>\nf = fun n -> f n',
      everyArrow({ row: EMPTY_ROW }),
      /a recursion has no `div`/,
    ],
    [
      'the type of errors',
      'f = fun (n : nat) -> n',
      () => ({ scheme: monomorphic(UNKNOWN), typeOf: () => UNKNOWN }),
      CLAIM,
    ],
    [
      'a context variable, generalized',
      'f = fun (g : unit -> unit<e>) -> let h = g in h ()',
      ({ honest }) => ({
        schemeOf: (name) => ({
          ...honest.schemeOf(name),
          variables: name.text === 'h' ? rowVariablesOf(honest.schemeOf(name).type) : [],
        }),
        rowsOf: (term) => (term.name.text === 'h' ? [justVariable(undefined)] : []),
      }),
      /a context variable is generalized/,
    ],
    [
      'a polymorphic reference',
      'main = let r = ref (fun u -> () : unit -> unit<e>) in 1',
      ({ honest }) => ({
        schemeOf: (name) => ({
          ...honest.schemeOf(name),
          variables: rowVariablesOf(honest.schemeOf(name).type),
        }),
      }),
      /a new reference is generalized/,
    ],
  ];
  for (const [title, text, forge, reason] of FORGERIES) {
    it(`refuses ${title}`, () => {
      assert.doesNotThrow(submitting(text));
      assert.throws(submitting(text, forge), refusal(reason));
    });
  }

  // The checker goes on after an error, so its claims about such a program are forgeries too.
  const REJECTED = [
    'f : nat -> nat\nf = fun n -> Print n; n',
    'f : nat -> nat<fail> @ ok\nf = fun n -> if n == 0 then fail else n',
    'f = Print 1',
    'f = fun [X] -> Print 1',
    'f : Ref (unit -> unit) -> (unit -> unit)<read>\nf = fun r -> !r',
    'f = fix (fun (g : nat -> nat) -> g)',
    'f = let rec g (n : nat) : nat = g n in g',
    'h : nat<Op1, Op2 | e> ->> nat<e>\nh = handler val x -> x, {Op1 u k -> k ()}',
    'h : nat<a> ->> nat<b>\nh = handler val x -> x, {}',
    'f = fun (v : <a : nat, b : nat>) -> case v of <a = n> -> n',
    'f : Ref {a : nat, b : nat} -> Ref {a : nat}\nf = fun r -> r',
    'f = (fun [X <: nat] (x : X) -> x) [unit]',
    'f : nat\nf = ?later',
  ];
  for (const text of REJECTED) {
    it(`refuses ${text.split('\n').at(-1)}`, () => assert.throws(submitting(text), Refused));
  }

  it('reads the term from the text, whatever tree the types are for', () => {
    const { program } = open('f = fun (n : nat) -> (); ()');
    const [{ item, checked }] = program.units as any;
    const other: any = parseItem('f = fun (n : nat) -> Print n; ()', program.dialect);
    const honest = annotationsFrom(checked.facts);
    const twins = [...descendants(item.syntax.body)];
    const lookalike = (node) =>
      node.kind === 'value'
        ? item.syntax.body.parameters[0]
        : (twins.find(({ kind }) => kind === node.kind) ?? twins.at(-1));
    const parameter = honest.schemeOf(item.syntax.body.parameters[0].name);
    const typeOf = (node) => (node.kind === 'variable' ? parameter.type : honest.typeOf(lookalike(node)));
    const printing: any = open('main = Print 1').program.units[0];
    const performanceOf = () => printing.checked.facts.performances.get(printing.item.syntax.body);
    const claims = { ...honest, typeOf, schemeOf: () => parameter, performanceOf };
    assert.throws(
      () => accept(other, checked.entries[0].scheme, claims, Verdicts.of(program).contextOf(0)),
      refusal(CLAIM),
    );
  });
});
