import { MAIN } from '../support/features';
import { repairs } from '../support/repairs';

const PRINTS = '\nf = fun n -> $0Print 1';

const STATE = 'effect State S { Get : unit -> S, Set : S -> unit }\n';

repairs(/^Add `.+` to the (signature|annotation)/, {
  'no row': `f : nat -> unit⟦<Print>⟧${PRINTS}`,
  'an empty row': `f : nat -> unit<⟦Print⟧>${PRINTS}`,
  'a closed row': `f : nat -> unit<Read⟦, Print⟧>${PRINTS}`,
  'a bare variable': `f : nat -> unit<⟦Print | ⟧e>${PRINTS}`,
  'a bar': `f : nat -> unit⟨⟦Print ⟧| e⟩${PRINTS}`,
  'before built-in labels': `f : nat -> unit<⟦Print, ⟧div>${PRINTS}`,
  'before a grade': `f : nat -> unit⟦<Print>⟧ @ ok${PRINTS}`,
  'a result that is a function': `f : nat -> ⟦(⟧nat -> nat⟦)<Print>⟧${PRINTS}; fun m -> m`,
  'under a quantifier': 'f : forall X. X -> X⟦<Print>⟧\nf = fun [X] x -> $0Print 1; x',
  'several labels at once': `f : nat -> nat⟦<Print, Read>⟧${PRINTS}; Read ()`,
  main: 'main : nat⟦<alloc>⟧\nmain = $0ref 1; 2',
  recursion: 'f : nat -> nat⟦<div>⟧\nf = fun n -> $0f n',
  'let rec': 'main = let rec f (n : nat) : nat⟦<div>⟧ = $0f n in 1',
  'an effect with its arguments': `${STATE}f : unit -> nat<⟦State (List nat), ⟧div>\nf () = $0Set [1]; 0`,
  'the opening of a knot': 'data K = K (K -> nat);;\nf : K -> nat⟦<div>⟧\nf k = case k of $0K g -> g k',
  'an ascription': 'main = ($0Print 1 : unit<Read⟦, Print⟧>)',
  'a function that is only named': 'log = fun (n : nat) -> Print n;;\nf : nat -> unit⟦<Print>⟧\nf = $0log',
  'the output of a handler': 'h : nat<Read> ->> nat⟦<Read>⟧\nh = $0handler val x -> x, {}',
  'an alias': `type Act = nat -> unit;;\nf : ⟦Act⟹nat -> unit<Print>⟧${PRINTS}`,
  'not where no row can be written': 'x : nat\nx = $0Read ()',
  'not away from the error': 'f : nat -> unit\nf = $0fun n -> Print 1',
  'Alef: an open row': 'main : unit<⟦Print | ⟧e>\nmain = $0Print 1',
  'Alef: rows that must stay equal': `f : (unit -> unit<⟦Print | ⟧e>) -> unit<⟦Print | ⟧e>\nf = fun g -> g (); $0Print 1${MAIN}`,
  'Alef: the row of a parameter': `f : (unit -> unit<⟦Print | ⟧e>) -> unit<Print | e>\nf = fun g -> $0g ()${MAIN}`,
  'Alef: the output of a handler alone': `h : nat<Read | e> ->> nat<⟦Print | ⟧e>\nh = handler val x -> val x, { Read u k -> $0Print 1; k 1 }${MAIN}`,
});

repairs(/^Add `\w+` to the type/, {
  'an alias with a parameter': `type Act X = X -> unit⟦<Print>⟧;;\nf : Act nat${PRINTS}`,
  'an alias of an alias': `type A = nat -> unit⟦<Print>⟧;;\ntype B = A;;\nf : B${PRINTS}`,
});

repairs(/^Remove the unused/, {
  'the whole row': 'f : nat -> nat⟦<$0Print>⟹⟧\nf = fun n -> n',
  'the first label': 'f : nat -> nat<⟦Print, ⟹⟧Read>$0\nf = fun n -> Read ()',
  'the last label': '$0f : nat -> nat<Read⟦, div⟹⟧ | e>\nf = fun n -> Read ()',
  'around a comment': '$0f : nat -> nat<Read⟦,⟹⟧ (* keep *) ⟦div⟹⟧>\nf = fun n -> Read ()',
  'not one that is used': 'f : nat -> nat<$0Read>\nf = fun n -> Read ()',
  'not the div of recursion': 'f : nat -> nat<$0div>\nf = fun n -> f n',
  'not beside a hole': 'f : nat -> nat<$0Print>\nf = fun n -> ?later',
  'not if a user needs it': 'f : nat -> unit<$0Print>\nf = fun n -> ();;\nmain = ref f := fun n -> Print n',
  'Alef: before the variable': 'main : nat<⟦$0Print | ⟹⟧e>\nmain = val 1',
});

repairs(/^Insert the signature/, {
  'a function, under its comment': '-- Logs.\n⟦log : nat -> unit<Print>\n⟧$0log = fun (n : nat) -> Print n',
  'a polymorphic function':
    '⟦f : forall X. (X -> X<e>) -> X -> X<e>\n⟧$0f = fun [X] (g : X -> X<e>) (x : X) -> g x\n',
  'an indented main': 'a = 1;;\n  ⟦main : nat<Read>\n  ⟧main$0 = Read ()',
  'a grade that only the text can keep':
    '⟦dice : {roll : unit -> nat<choose> @ 2}\n⟧$0dice = {roll = fun (_ : unit) -> choose 1 2};;\nmain : nat @ 2\nmain = dice.roll ()',
  'no grade that the body gives':
    '⟦coin : unit -> nat<choose>\n⟧$0coin = fun (_ : unit) -> choose 1 2;;\nmain : nat @ 2\nmain = coin ()',
  'a grade that an alias would hide':
    'type Roll = unit -> nat<choose>;;\nr : Roll\nr = fun _ -> choose 1 2;;\n⟦pair : (unit -> nat<choose> @ 2, nat)\n⟧$0pair = (r, 1)',
  'a quantifier that would capture an alias':
    'type Id = nat;;\nn : Id\nn = 1;;\n⟦f : forall Id1. Id1 -> Id\n⟧$0f = fun [Id] (x : Id) -> n',
  'not if a grade would be lost': '$0stop = {now = fun (_ : unit) -> Throw 1}',
  'not if a written grade would break a user':
    '$0dice = {roll = fun (_ : unit) -> choose 1 2};;\nmain = ref dice := {roll = fun _ -> 1}',
  'not if it would break a user that has a hole':
    '$0dice = {roll = fun (_ : unit) -> choose 1 2};;\nmain = ref dice := {roll = fun _ -> 1}; ?more',
  'not if a hole leaves the type open': '$0f = fun (n : nat) -> ?later',
  'not a second one': 'x : nat\n$0x = 1',
  'not with an error': '$0x = y',
  'not from the body': 'x = 1 + $02',
  'Alef: main': '⟦main : unit<Print | e>\n⟧main $0= Print 1\n',
  'Alef: a value': `⟦x : nat\n⟧$0x = succ 1${MAIN}`,
});

const SHAPE = 'type S = <a : nat, b : unit, c : bool>;;\nf = fun (s : S) ->';

repairs(/^Add (an arm|\d+ missing arms)/, {
  'on one line': `${SHAPE} $0case s of <a = n> -> n⟦ | <b = _> -> ?b | <c = x> -> ?c⟧`,
  'on their own lines, after a comment': `${SHAPE}\n  case $0s of\n  | <a = n> -> n\n  | <b = _> -> 0 -- none⟦\n  | <c = x> -> ?c⟧\n`,
  'before an arm that ends in a case': `${SHAPE} $0case s of <a = n> -> n | ⟦<c = x> -> ?c | ⟧<b = _> -> case <z = 1> of <z = n> -> n`,
  'not when all are there': `${SHAPE} $0case s of <a = n> -> n | <b = _> -> 0 | <c = _> -> 1`,
});

const HANDLER = 'h : nat<Print, Read | e> ->> nat<e>\nh = $0handler val x -> val x,';

repairs(/^Add (a clause|clauses)/, {
  'in empty braces': `${HANDLER} {⟦ Print x k -> ?print, Read x k -> ?read ⟧}`,
  'on its own line': `${HANDLER} {\n  Read u k -> k 1⟦,⟧ -- one⟦\n  Print x k -> ?print⟧\n}`,
  'not for a built-in label': 'h : nat<div> ->> nat\nh = $0handler val x -> x, {}',
  'Alef: after the last': `${HANDLER} { Read u k -> k 1⟦, Print x k -> ?print⟧ }${MAIN}`,
});

repairs(/^Declare/, {
  'from an expected type': '⟦signature { Ask : nat -> bool }\n\n⟧-- Starts.\nmain = if $0Ask 1 then 1 else 2',
  'from the use of its result':
    'signature { A : nat -> nat⟦, Get : unit -> nat⟧ }\nmain = let x = $0Get () in x + 1',
  'from a clause':
    '⟦signature { Ask : nat -> bool }\n\n⟧h : nat<$0Ask> ->> nat\nh = handler val x -> x, { Ask n k -> k true + succ n }',
  'below the type that it needs':
    'signature {}\ntype T;;\n⟦signature { Use : T -> unit }\n\n⟧f = fun (t : T) -> $0Use t; 1',
  'not one that is declared below': 'main = $0Ask ();;\nsignature { Ask : unit -> nat }',
  'Alef: at the top':
    '-- Title\n\n⟦signature { Tick : bool -> unit }\n\n⟧x : nat\nx = 1;;\nmain : unit<Tick | e>\nmain = $0Tick true',
  'Alef: on its own line':
    'signature {\n  A : nat -> nat⟦,\n  B : unit -> bool⟧\n}\nmain : nat<B | e>\nmain = $0B () (y. if y then val 1 else val 2)',
});

repairs(/^Change to/, {
  'a value': 'main = let total = 1 in $0⟦totl⟹total⟧',
  'an operation': 'main = $0⟦Pritn⟹Print⟧ 1',
  'a type': 'type Point;;\nf = fun (p : $0⟦Pont⟹Point⟧) -> p',
  'a field': 'main = {width = 1}.$0⟦widht⟹width⟧',
  'a constructor': 'main = $0⟦Somme⟹Some⟧ 1',
  'an arm': 'main = case <some = 1> of <$0⟦som⟹some⟧ = n> -> n',
  'not with nothing close': 'main = let total = 1 in $0other',
});

repairs(/^Fill the hole/, {
  'with the name that fits': 'f = fun (n : nat) (u : unit) -> succ $0⟦?what⟹n⟧',
  'apart from the word before': 'f = fun (n : nat) -> succ⟦?$0what⟹ n⟧',
  'not with one that does not': 'f = fun (u : unit) -> succ $0?what',
  'Alef: a value': `f : nat -> unit<Print | e>\nf = fun n -> Print ($0⟦?what⟹n⟧)${MAIN}`,
  'Alef: a computation': `f : nat -> nat<e>\nf = fun n -> $0⟦?what⟹val n⟧${MAIN}`,
});

const ASK = 'signature { Ask : unit -> nat, Quit : unit -> empty }\n';
const ASKING = 'with (handler val x -> val x, { Ask x k -> ?ask } : nat<Ask | e> ->> nat<e>) handle';

const ASKED = '\n  | Ask x k -> ?ask';

repairs(/^Handle .* in `main`/, {
  'on one line': `${ASK}main =⟦ ⟹\n  handle ⟧$0Ask () + 1⟦ with${ASKED}⟧\n`,
  'before a comment': `${ASK}main =⟦ ⟹\n  handle\n    ⟧$0Ask () + 1 -- two⟦\n  with${ASKED}⟧\n`,
  'with a signature': `${ASK}main : nat<Ask, Print> @ ok\nmain =⟦ ⟹\n  handle\n    ⟧Print 1; $0Ask ()⟦\n  with${ASKED}⟧;;`,
  'around comments': `${ASK}main = -- a⟦\n  handle⟧\n⟦  ⟧  (* b\n  c *)\n⟦  ⟧  let n = $0Ask () in -- d\n\n⟦  ⟧  n⟦\n  with${ASKED}⟧\n  -- e`,
  'before a comment on its line': `${ASK}main =⟦ ⟹\n  handle\n    ⟧(* a *) $0Ask ()⟦\n  with${ASKED}⟧`,
  'with tabs': `${ASK}main =\n\t⟦handle ⟧$0Ask ()⟦ with\n\t| Ask x k -> ?ask⟧`,
  'all operations at once': `${ASK}main =⟦\n  handle⟧\n⟦  ⟧  $0Op1 (); choose 1 (Ask ()) == 1⟦\n  with${ASKED}\n  | Op1 x k -> ?op1⟧`,
  'each operation of an effect': `${STATE}main =⟦ ⟹\n  handle ⟧$0Get () + 1⟦ with\n  | Get x k -> ?get\n  | Set x k -> ?set⟧`,
  'a body that never returns': `${ASK}main =⟦ ⟹\n  handle ⟧$0Quit ()⟦ with\n  | Quit x k -> ?quit⟧`,
  'not if a written grade would no longer hold': `${ASK}main : nat<Ask> @ 2\nmain = choose 1 ($0Ask ())`,
  'Alef: with val': `${ASK}main : nat<Ask, Print | e>\nmain =⟦ ⟹\n  ${ASKING}\n    ⟧Print 1; $0Ask ()`,
});

const IF = 'if true then Print 1 else';
const CASES = 'f = fun (s : <a : <p : nat, q : nat>, b : nat>) ->\n  case s of\n  | <a = t> ->';

repairs(/^End the .* with parentheses/, {
  'an if': `main =\n  ⟦(⟧${IF} Print 2⟦)⟧ (* a *); -- b\n  $0Print 3`,
  'a ladder, which stays aligned': `main =\n  ⟦(⟧if false then ()\n  ⟦ ⟧else ${IF} Print 2⟦)⟧;\n  $0Print 3`,
  'the outermost term that the line seems to follow': `main =\n  ⟦(⟧try () with ${IF} Print 2⟦)⟧;\n  $0Print 3`,
  'only the inner term': `main =\n  try () with\n    ⟦(⟧${IF} Print 2⟦)⟧;\n    $0Print 3`,
  'a handler around it': `h : unit<e> ->> unit<e>\nh = handler val x -> x, {};;\nmain =\n  ⟦(⟧with h handle ${IF} Print 2⟦)⟧;\n  $0Print 3`,
  'where it mends an error': `main =\n  ⟦(⟧${IF} Print 2⟦)⟧;\n  $03`,
  'an operand': 'main =\n  1\n  + ⟦(⟧if true then 2 else 3⟦)⟧\n  $0+ 4',
  'an inner case': `${CASES} ⟦(⟧case t of <p = n> -> n | <q = n> -> n⟦)⟧\n  $0| <b = n> -> n`,
  'not if the line needs a name of the branch': `main =\n  ${IF} let n = 2 in Print n;\n  $0Print n`,
  'not for the body of a let': `main =\n  ${IF} let n = 2 in\n  $0Print 3`,
  'Alef: a match':
    'main : unit<Print | e>\nmain =\n\t⟦(⟧match 1 with\n\t⟦ ⟧| 0 -> val ()\n\t⟦ ⟧| succ n -> Print n⟦)⟧;\n\t$0Print 3',
});

repairs(/^Indent this/, {
  'with the rest of the branch': `main =\n  ${IF}⟦ ⟹\n    ⟧Print 2; -- a\n⟦  ⟧  (* b\n  c *)\n⟦  ⟧  $0Print\n⟦  ⟧    3;\n\n⟦  ⟧  Print 4\n  -- d`,
  'under a branch on its own line': `main =\n  ${IF}\n     Print 2;\n⟦   ⟧  $0Print 3`,
  'an arm': 'main =\n  match 1 with\n  | 0 -> ()\n  | succ n ->⟦ ⟹\n      ⟧Print n;\n⟦    ⟧  $0Print 3',
  'the body of a let': `main =\n\t${IF}⟦ ⟹\n\t\t⟧let n = 2 in\n⟦\t⟧\t$0Print n`,
  'an arm of an inner case':
    'f = fun (s : <a : <p : nat, q : nat>>) ->\n  case s of\n  | <a = t> -> case t of\n      | <p = n> -> n\n⟦    ⟧  $0| <q = n> -> n',
  'Alef: an if': `main : unit<Print | e>\nmain =\n  ${IF}⟦ ⟹\n    ⟧Print 2;\n⟦  ⟧  $0Print 3`,
});

const TREE = 'data Tree = Leaf | Node (Tree, nat, Tree);;\n';

repairs(/^Add (an arm|\d+ missing arms)/, {
  'a constructor, with its tuple taken apart': `${TREE}f (t : Tree) = $0case t of Leaf -> 0⟦ | Node (x, y, z) -> ?node⟧`,
  'a list': 'f (l : List nat) = $0case l of [] -> 0⟦ | x :: xs -> ?cons⟧',
  'inside a tuple':
    'f (p : (bool, bool)) = $0case p of (true, _) -> 0 | (_, true) -> 1⟦ | (false, false) -> ?result⟧',
  'all other strings': 'f (s : string) = $0case s of "a" -> 0⟦ | _ -> ?rest⟧',
});

repairs(/^Add (a clause|clauses)/, {
  'the operations that an effect still needs': `${STATE}h : nat<State nat> ->> nat\nh = $0handler val x -> x, { Get _ k -> k 0⟦, Set x k -> ?set⟧ }`,
});

repairs(/^Declare/, { 'not what is used as a constructor': 'main = $0Purple' });

repairs(/^Add the field/, {
  one: 'origin : {x : nat, y : nat}\norigin = $0{x = 0⟦, y = ?y⟧}',
  'several, in an argument': 'f (p : {x : nat, y : nat}) = p.x;;\nmain = f $0{⟦x = ?x, y = ?y⟧}',
  'on lines of their own': 'p : {x : nat, y : nat}\np = $0{\n  x = 0⟦,⟧ -- left⟦\n  y = ?y⟧\n}',
  'not for a field of another type': 'p : {x : nat}\np = {x = $0()}',
});

repairs(/^Widen the grade/, {
  'no further than is needed': 'coin : unit -> nat ⟦@ 2⟹@ 2..3⟧\ncoin () = $0choose 0 (choose 1 2)$0',
  'downwards, in an annotation': 'f (b : bool) = ($0if b then choose 1 2 else 1$0 : nat ⟦@ 2⟹@ 1..2⟧)',
});

repairs(/^Insert the missing/, {
  'a separator': 'one = $01⟦;;⟧\ntwo = 2',
  'an `in`, where the line ends': 'main =\n  let x = succ 1⟦ in⟧\n  x + $01',
  'the first of two': '$0main =\n  let x = 1⟦ in⟧\n  let y = 2 in\n  x + y$0',
  'a parenthesis, before what cannot be inside': 'main = let x = (1 + 2⟦)⟧ $0in x',
  'a parenthesis, where the line ends': '$0main =\n  Print (1 + 2⟦)⟧ -- three\n  ; Print 4$0',
  'a bracket at the end': 'main = [1, $02⟦]⟧',
  'a brace': '$0main = ({x = 1⟦}⟧).x$0',
  'Alef: a separator': `x : nat\nx = $01⟦;;⟧\ny : nat\ny = 2${MAIN}`,
  'nothing for another mistake': 'main = 1 + $0;; x = 1',
});

repairs(/^(Write `_`|Remove `)/, {
  'a parameter': 'f (⟦$0n⟹_⟧ : nat) = 1',
  'a name in a pattern': 'f (p : (nat, nat)) = let (a, ⟦$0b⟹_⟧) = p in a',
  'a continuation': 'main = handle Throw 1 with Throw n ⟦$0k⟹_⟧ -> n',
  'a private declaration, with the comment at the end of its line':
    'a = 1;;⟦\nprivate $0b = 2;; -- about b⟹⟧\nmain = a',
  'not so that the rest of its line joins a comment': 'a = 1;; -- about a\n⟦private $0b = 2;;⟹⟧ main = a',
  'a private declaration that only uses itself':
    'one = 1;;⟦\n\n-- Idle.\nprivate f : nat -> nat<div>\n$0f n = f n;;⟹⟧\n\nmain = one',
  'not a name that says so': 'f ($0_n : nat) = 1',
  'not beside a hole': 'f ($0n : nat) = ?todo',
  'not what is exported': '$0f = 1',
});
