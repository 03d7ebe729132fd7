import { repairs } from '../support/repairs';

const ASK = 'effect Ask { Ask : unit -> nat }\n';
const STATE = 'effect State S { Get : unit -> S, Set : S -> unit }\n';

repairs(/^Extract a variable/, {
  'before its statement': 'main =\n  Print 1;\n⟦  let value = 2 * 3 in\n⟧  Print (⟦$02 * 3$0⟹value⟧ + 1)',
  'under a name that is free': 'f (value:nat) = ⟦let value2 = value + 1 in ⟧succ ⟦($0value + 1$0)⟹value2⟧',
  'inside the branch that runs it':
    'f (b:bool) = if b then ⟦let value = Read () in ⟧1 + ⟦$0Read ()$0⟹value⟧ else 0',
  'inside the right side of `&&`': 'f (b:bool) = b && ⟦(let value = Read () in ⟧⟦$0Read ()$0⟹value⟧ == 1⟦)⟧',
  'inside the handler that takes its effect':
    'main=handle ⟦let value = Read () in ⟧⟦$0Read ()$0⟹value⟧ with Read () k -> k 1',
  'past an effect, if it is pure': 'main=⟦let value = 1 + 2 in ⟧(Read (), ⟦$01 + 2$0⟹value⟧)',
  'not past an effect, if it has one': 'main = (Print 1, $0Read ()$0)',
  'with the type that its place gave it': 'f (n:int) = ⟦let value : int = 2 - 3 in ⟧n + ⟦$0(2 - 3)$0⟹value⟧',
  'with its comments': 'main=⟦let value = 1 (* one *) + 2 in ⟧[⟦$01 (* one *) + 2$0⟹value⟧]',
  'not half a term': 'main = 1 * $02 + 3$0',
  'Alef: not at all': 'main : nat<e>\nmain = val $0succ 1$0',
});

repairs(/^Extract a function/, {
  'with its row, above the comment':
    '⟦extracted : nat -> unit<Print>\nextracted n = Print (n + 1);;\n\n⟧-- It prints.\nmain = let n = 1 in ⟦$0Print (n + 1)$0⟹extracted n⟧',
  'of no names, as an argument':
    '⟦extracted : unit -> nat<Read>\nextracted () = Read ();;\n\n⟧main = succ (⟦$0Read ()$0⟹extracted ()⟧)\n',
  'private in a module, with type and row variables':
    '⟦private extracted : (A -> A<e>) -> A -> A<e>\nextracted f x = f x;;\n\n⟧twice : (A -> A<e>) -> A -> A<e>\ntwice f x = f (⟦$0f x$0⟹extracted f x⟧)',
  'under a grade':
    '⟦private extracted : nat -> nat<choose>\nextracted n = choose n 0;;\n\n⟧f : nat -> nat @ 2\nf n = ⟦$0choose n 0$0⟹extracted n⟧',
  'of some lines of a block':
    '⟦extracted : nat -> unit<Print>\nextracted n = Print n; Print 2;;\n\n⟧main=let n = 1 in ⟦$0Print n; Print 2⟹extracted n⟧;$0 Print 3\n',
  'of lines with their own `let`, and a comment at the edge':
    '⟦extracted : unit -> unit<Print>\nextracted () = let n = 1 in Print n;;\n\n⟧main=$0(* a *) ⟦let n = 1 in Print n⟹extracted ()⟧; -- b\n$0  Print 3',
  'not of lines that bind a name for those below': 'main = let n = 2 in $0let n = 1 in Print n;$0 Print n',
  'from a directive that has no `;;` before it':
    'one = 1⟦;;⟧ -- one\n⟦private extracted : unit -> nat\nextracted () = one + 2;;\n\n⟧#eval  ⟦$0one + 2$0⟹extracted ()⟧',
  'not out of a recursion that would no longer be seen to end':
    'f : nat -> nat\nf n = match n with 0 -> 0 | succ m -> $0f (if true then m else m) + 1$0',
});

repairs(/^Wrap in a handler/, {
  'with a clause for each operation': `${STATE}f : unit -> nat<State nat>\nf ()=⟦handle ⟧$0Get () + 1$0⟦ with | Get x k -> ?get | Set x k -> ?set⟧`,
  'in parentheses, before more code': `${ASK}main=⟦(handle ⟧$0Ask ()$0⟦ with | Ask x k -> ?ask)⟧; 1`,
  'as the fix for an effect that is not allowed': `${ASK}f : unit -> nat\nf ()=1 + ⟦(handle ⟧$0Ask ()⟦ with | Ask x k -> ?ask)⟧`,
  'around some lines of a block':
    'main=⟦(handle (⟧$0Print 1; Print 2$0⟦) with | Print x k -> ?print)⟧; Print 3',
  'not for a built-in label': 'main = $0choose 1 2$0',
});

repairs(/^Split/, {
  'a parameter':
    'size : List nat -> nat\nsize $0xs =⟦ ?size⟹\n  case xs of\n  | [] -> ?size\n  | x :: xs2 -> ?size⟧\n',
  'a number': 'f ($0n:nat) = ⟦n⟹case n of | 0 -> n | succ m -> n⟧',
  'a part of an arm, in place':
    'f (o:Option (Option nat)) = case o of ⟦Some $0inner -> ?a⟹Some None -> ?a | Some (Some x) -> ?a⟧ | None -> 0',
  'a part that the arm uses':
    'f (o:Option bool) = case o of Some $0b -> ⟦b⟹(case b of | true -> b | false -> b)⟧ | None -> false',
  'not a function': 'f ($0g : nat -> nat) = g 1',
});

repairs(/^Give this handler a name/, {
  'at the top level': `${ASK}⟦handling : nat<Ask> ->> nat\nhandling = handler val x -> x, { Ask () k -> k 1 };;\n\n⟧main=⟦with handling ⟧$0handle Ask ()⟦ with Ask () k -> k 1⟹⟧`,
  'with a `let`, if it uses a local name': `${ASK}f (n:nat) = ⟦let handling : nat<Ask> ->> nat = handler val r -> r + n, { (* why *) Ask () k -> k 1 } in with handling ⟧$0handle Ask ()⟦ with (* why *) Ask () k -> k 1 | val r -> r + n⟹⟧`,
});

const NAMED = `${ASK}one = 1;;\nh : nat<Ask | e> ->> nat<e>\nh = handler val x -> x, { Ask () k -> k one };;\n`;

repairs(/^Write this handler in place/, {
  'a declared one': `${NAMED}main=⟦$0with h ⟹⟧handle Ask ()⟦ with | Ask () k -> k one⟧`,
  'not where one of its names is hidden': `${NAMED}main = let one = 2 in $0with h handle Ask () + one`,
  'with the type that makes its `-` one of `int`s': `${ASK}less (n:nat) = n - 1;;\nh : nat<Ask> ->> int\nh = handler val x -> 0, { Ask () k -> 2 - 3 };;\n#eval  ⟦$0with h ⟹(⟧handle Ask ()⟦ with | val x -> 0 | Ask () k -> 2 - 3 : int)⟧`,
  'not if a string would then show more fields':
    'h : {a : nat}<Read> ->> string\nh = handler val x -> "${x}", { Read () k -> k 1 };;\nmain = $0with h handle {a = Read (), b = 2}',
  'not a parameter': `${ASK}f (h : nat<Ask> ->> nat) = $0with h handle Ask ()`,
});

repairs(/^Pipe the last argument/, {
  'from the head of a call':
    'import "std/list"\nmain=⟦list.$0map toInt (list.range 0 3)⟹list.range 0 3 |> list.map toInt⟧',
  'not into a function at the end of the argument, which would capture a name':
    'g (a:nat) (b:nat)=a;; f (x:nat)=⟦$0g x (5 |> fun (x:nat) -> x)⟹(5 |> fun (x:nat) -> x) |> g x⟧',
  'in parentheses, beside an operator': 'f (n:nat)=n;; main=1 + ⟦$0f 2$0⟹(2 |> f)⟧',
  'not if both sides have effects': 'f () = Print 1; fun (n : nat) -> n;;\nmain = $0f () (Read ())',
});

repairs(/^Write this as a call/, {
  'one stage': 'f (a:nat) (b:nat)=a + b;; main=⟦1 + 2 $0|> f 3⟹f 3 (1 + 2)⟧ |> f 4',
  'with its comment': 'f (a:nat)=a;; main=⟦1 (* one *) $0|> f⟹(* one *) f 1⟧',
  'not if both sides have effects': 'f () = Print 1; fun (n : nat) -> n;;\nmain = Read () $0|> f ()',
});
