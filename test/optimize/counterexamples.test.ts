// Why each law that saves work has its conditions: an edit that breaks one changes the run, and the kernel refuses it.
import assert from 'node:assert/strict';
import { take } from '../../server/src/optimizer/confirm';
import type { LawName } from '../../server/src/trusted/kernel/laws';
import { Refused } from '../../server/src/trusted/refusal';
import { difference } from '../../server/src/trusted/text/edit';
import { errorsOf, runOf } from '../properties/support/programs';
import { open } from './support';

const HEAD = `import "std/list"
signature { Ask : unit -> nat }
next (n : nat) = n + 1;;
maybe (n : nat) = if n == 0 then fail else n;;
spin : nat -> nat<div>
spin n = spin n;;
bump (cell : Ref nat) = cell := !cell + 1; !cell;;
twice : nat<Ask | e> ->> nat<e>
twice = handler val x -> x + 1, {Ask () k -> k 1 + k 2};;
backwards : (A -> B<e>) -> List A -> List B<e>
backwards f xs = case xs of [] -> [] | x :: rest -> backwards f rest ++ [f x];;
main = let r = ref 0 in `;

/** The site is between « and », and the anchor between ‹ and ›. */
type Edit = [before: string, after: string];

const invariant = (m: string, count = 2, use = (y: string) => y): Edit => [
  `«prec ${count} 0 (sum _. r := sum + 1; sum + ${use(`(‹${m}›)`)})»`,
  `let y = ${m} in prec ${count} 0 (sum _. r := sum + 1; sum + ${use('y')})`,
];

const early = (m: string, n: string, rest = 'r := !r + 1; (y, z)'): Edit => [
  `(try Print («let y = (${m}) in let z = (${n}) in ${rest}»).1 with ()); !r`,
  `(try Print (let z = (${n}) in let y = (${m}) in ${rest}).1 with ()); !r`,
];

const store = (a: string, b: string): Edit => [
  `handle (try «r := (${a}); r := (${b})» with ()); !r with Throw _ _ -> !r`,
  `handle (try r := (${b}) with ()); !r with Throw _ _ -> !r`,
];

const read = (between: string): Edit => [
  `let s = r in with twice handle ‹r := 1; ${between}; let a = «!r» in r := 5; a›`,
  `let s = r in with twice handle r := 1; ${between}; let a = 1 in r := 5; a`,
];

const fusion = (f: string, g: string, map = 'list.map'): Edit => [
  `(try list.length («${map} (fun b -> ${g}) (${map} (fun a -> ${f}) [0, 1])») with 0) + !r`,
  `(try list.length (${map} (fun a -> let b = (${f}) in ${g}) [0, 1]) with 0) + !r`,
];

/** For each law, an edit that is right, and then what goes wrong without each condition. */
const LAWS: Partial<Record<LawName, [Edit, Record<string, Edit>]>> = {
  'loop-invariant': [
    invariant('next 1'),
    {
      fail: invariant('maybe 0', 0),
      choose: invariant('choose 1 2'),
      read: invariant('next !r'),
      alloc: invariant('ref 0', 2, (cell) => `bump ${cell}`),
      write: ['«prec 0 () (_ _. ‹r := 1›)»; !r', '(let y = r := 1 in prec 0 () (_ _. y)); !r'],
      div: invariant('spin 0', 0),
      'an operation': invariant('Read ()'),
      'a context variable': [
        '(fun (f : unit -> nat<e>) -> «prec 0 0 (_ _. ‹f ()›)») (fun () -> Read ())',
        '(fun (f : unit -> nat<e>) -> let y = f () in prec 0 0 (_ _. y)) (fun () -> Read ())',
      ],
      'a name of the loop': [
        'let i = 7 in «prec 2 0 (sum i. sum + ‹next i›)»',
        'let i = 7 in let y = next i in prec 2 0 (sum i. sum + y)',
      ],
    },
  ],
  'fail-early': [
    early('choose 1 2', 'maybe 0'),
    {
      'a search that writes': early('r := 5; choose 1 2', 'maybe 0'),
      'a search with div': early('choose 1 (spin 0)', 'maybe 0'),
      'a search with an operation': early('choose 1 (Read ())', 'maybe 0'),
      'a test that chooses': early('choose 1 2', 'choose 3 4'),
      'a test that reads': early('choose 1 2', 'maybe (1 - !r)'),
      'a test that allocates': early('choose 1 2', 'ref 0', '(bump z, y)'),
      'a test that writes': early('choose 1 2', 'r := 0'),
      'a test with div': early('maybe 0', 'spin 0'),
      'a test with an operation': early('choose 1 2', 'Read ()'),
      'a test that uses the choice': [
        'let y = 0 in «let y = choose 1 2 in maybe y; y»',
        'let y = 0 in maybe y; let y = choose 1 2 in y',
      ],
      'a step in between with an operation': [
        '«let y = choose 1 2 in Print y; ‹maybe 0; y›»',
        'maybe 0; let y = choose 1 2 in Print y; y',
      ],
    },
  ],
  'known-case': [
    ['«case (Print 1, 2) of (_, 0) -> 0 | (_, n) -> n»', 'Print 1; let n = 2 in n'],
    {
      'a part that is left out': ['«case (Print 1, 2) of (_, n) -> n»', 'let n = 2 in n'],
      'parts in another order': [
        '«case {b = Read (), a = Read ()} of {a = x, b = y} -> (x, y)»',
        'let x = Read () in let y = Read () in (x, y)',
      ],
      'an earlier arm that may match': [
        '«case Some (next 0) of Some 1 -> 7 | Some n -> n | None -> 0»',
        'let n = next 0 in n',
      ],
      'true as another number than 1': ['«case (true : nat) of 1 -> 7 | _ -> 8»', '8'],
    },
  ],
  'handle-pure': [
    ['«with twice handle Read ()»', 'let x = Read () in x + 1'],
    {
      'an operation of the handler': [
        'with twice handle «with twice handle Ask ()»',
        'with twice handle let x = Ask () in x + 1',
      ],
      'a context variable': [
        'let run (f : unit -> nat<e>) = «with twice handle f ()» in with twice handle run (fun () -> Ask ())',
        'let run (f : unit -> nat<e>) = let x = f () in x + 1 in with twice handle run (fun () -> Ask ())',
      ],
      'a hidden name': [
        'let n = 1 in let h : nat ->> nat = handler val x -> x + n, {} in let n = 2 in «with h handle 0»',
        'let n = 1 in let h : nat ->> nat = handler val x -> x + n, {} in let n = 2 in let x = 0 in x + n',
      ],
    },
  ],
  'dead-store': [
    store('!r', '(ref 1, 2).2'),
    {
      'a first value that fails': store('maybe 0', '2'),
      'a first value that chooses': store('choose 1 2', '2'),
      'a first value with div': store('spin 0', '2'),
      'a first value with an operation': store('Read ()', '2'),
      'a first value that writes': [
        'let s = ref 0 in «r := (s := 1; 1); r := 2; !s»',
        'let s = ref 0 in r := 2; !s',
      ],
      'a second value that reads': store('1', '!r'),
      'a second value that fails': store('1', 'maybe 0'),
      'a second value with an operation': store('1', 'Throw 0'),
      'another name': ['let s = ref 0 in «r := 1; s := 2; !r»', 'let s = ref 0 in s := 2; !r'],
    },
  ],
  'known-read': [
    read('maybe !s'),
    {
      'a write in between': read('s := 2'),
      'a choice in between': read('choose () ()'),
      'an operation in between': read('Ask ()'),
      'a write in an earlier operand': ['‹r := 1; bump r + «!r»›', 'r := 1; bump r + 1'],
      'a function': ['‹r := 1; let f () = «!r» in r := 2; f ()›', 'r := 1; let f () = 1 in r := 2; f ()'],
      'a loop': [
        '‹r := 1; prec 2 0 (_ _. r := «!r» + 1; 0); !r›',
        'r := 1; prec 2 0 (_ _. r := 1 + 1; 0); !r',
      ],
      'what is no value': ['‹r := Read (); «!r»›', 'r := Read (); Read ()'],
      'another name': ['let s = ref 0 in ‹r := 1; «!s»›', 'let s = ref 0 in r := 1; 1'],
    },
  ],
  'map-fusion': [
    fusion('next a', 'Print b'),
    {
      'two operations': fusion('Print a; a', 'Print (10 + b)'),
      'a write and a failure': fusion('r := a; a', 'maybe b'),
      'another definition of map': fusion('next a', 'Print b', 'backwards'),
      'a function that has to run': [
        '«list.map next (list.map (Print 1; next) [0, 1])»',
        'list.map (fun x -> next ((Print 1; next) x)) [0, 1]',
      ],
    },
  ],
  evaluate: [
    ['«(fun (n : nat) -> ({a = n, b = true} : {a : nat})) 1»', '{a = 1, b = true}'],
    {
      'an effect': ['«Print 1; 2»', '2'],
      'a second result': ['«choose 1 2»', '1'],
      'a hidden field that is dropped': ['«(fun (n : nat) -> ({a = n, b = 2} : {a : nat})) 1»', '{a = 1}'],
      'true as 1': ['«(fun (n : nat) -> n) true»', '1'],
      'a hidden part of a list’s cell that is dropped': [
        'case «[0] ++ Cons (1, [], 5)» of | _ :: Cons cell -> cell | _ -> (0, [])',
        'case [0, 1] of | _ :: Cons cell -> cell | _ -> (0, [])',
      ],
    },
  ],
  'inline-call': [
    [
      'let f (x : nat) (y : nat) = (x, y) in «Read () |> f (Read ())»',
      'let f (x : nat) (y : nat) = (x, y) in let y = Read () in let x = Read () in (x, y)',
    ],
    {
      'a hidden name': [
        'let n = 1 in let f (x : nat) = x + n in let n = 2 in «f 0»',
        'let n = 1 in let f (x : nat) = x + n in let n = 2 in let x = 0 in x + n',
      ],
      'arguments in another order': [
        'let f (x : nat) (y : nat) = (x, y) in «Read () |> f (Read ())»',
        'let f (x : nat) (y : nat) = (x, y) in let x = Read () in let y = Read () in (x, y)',
      ],
      'a subtraction at another type': [
        'let f (x : int) = x - 2 in «f 0»',
        'let f (x : int) = x - 2 in let x = 0 in x - 2',
      ],
    },
  ],
  'handler-scope': [
    ['«with twice handle let x = Read () in x + Ask ()»', 'let x = Read () in with twice handle x + Ask ()'],
    {
      'an operation of the handler': [
        'with twice handle «with twice handle let x = Ask () in x»',
        'with twice handle let x = Ask () in with twice handle x',
      ],
      'a name that the clauses use': [
        'let x = 1 in «handle let x = 2 in Ask () with Ask () k -> k x»',
        'let x = 1 in let x = 2 in handle Ask () with Ask () k -> k x',
      ],
    },
  ],
  'inline-operation': [
    ['«with twice handle let y = Ask () in y»', 'let k = fun (y : nat) -> with twice handle y in k 1 + k 2'],
    {
      'an argument that has to run': [
        'handle «handle Print (Throw 1); 2 with | Print _ _ -> 3 | Throw _ _ -> 4» with Throw _ _ -> 5',
        'handle let _ = Throw 1 in 3 with Throw _ _ -> 5',
      ],
      'a continuation without its handler': [
        '«with twice handle let y = Ask () in y»',
        'let k = fun (y : nat) -> y in k 1 + k 2',
      ],
    },
  ],
};

function trial(law: LawName, [marked, after]: Edit) {
  const unmarked = (text: string) => text.replace(/[«»‹›]/g, '');
  const [before, changed] = [HEAD + unmarked(marked), HEAD + after];
  const [document, edited] = [open(before), open(changed)];
  assert.deepEqual([document, edited].flatMap(errorsOf), []);
  const { program } = document;
  const index = program.main!;
  const offset = (mark: string) => unmarked(HEAD + marked.split(mark)[0]).length - program.startOf(index);
  const site = { start: offset('«'), end: offset('»') };
  const step = {
    law,
    site,
    ...(marked.includes('‹') && { anchor: { start: offset('‹'), end: offset('›') } }),
  };
  const edit = difference(program.units[index].item.text, changed.slice(program.startOf(index)));
  return { runs: [runOf(document), runOf(edited)], certify: () => take(program, index, step, [edit]) };
}

for (const [law, [right, wrong]] of Object.entries(LAWS) as [LawName, [Edit, Record<string, Edit>]][]) {
  describe(law, () => {
    it('holds under its conditions', () => {
      const { runs, certify } = trial(law, right);
      assert.deepEqual(runs[1], runs[0]);
      assert.equal(certify().law, law);
    });

    for (const [fault, edit] of Object.entries(wrong)) {
      it(`is false, and refused, with ${fault}`, () => {
        const { runs, certify } = trial(law, edit);
        assert.notDeepEqual(runs[1], runs[0]);
        const isByTheLaw = /meet the condition|not the right side|not defined as `map`/;
        assert.throws(certify, (thrown) => thrown instanceof Refused && isByTheLaw.test(thrown.message));
      });
    }
  });
}
