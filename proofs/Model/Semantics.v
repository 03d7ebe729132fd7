(** Evaluation. [next] finds a term's next move; [run] is the top level, which owns the one store. *)
From Gimel Require Export Syntax.

Inductive action := Allocate (v : val) | Read (l : nat) | Write (l : nat) (v : val) | Unfold.

(** [rest] holds the alternatives that [choose] has left pending, each with its continuation. *)
Inductive move :=
| Silent (t : comp)
| Acts (a : action) (k : val -> comp)
| Done                                                    (* no more results *)
| Yields (v : val) (rest : comp)
| Performs (o : op) (v : val) (k : list frame) (rest : comp)
| Stuck.

Definition plug (f : frame) (m : comp) :=
  match f with
  | InLet n => Let m n
  | InHandle h => Handle h m
  | InTry found pending n => Collect found pending m n
  end.

Fixpoint resume (k : list frame) (v : val) : comp :=
  match k with [] => Ret v | f :: k => plug f (resume k v) end.

Fixpoint each (vs : list val) : comp :=
  match vs with [] => Fail | v :: vs => Choose (Ret v) (each vs) end.

(** The moves that no surrounding term can see or stop. *)
Definition inside (around : comp -> comp) (m : move) :=
  match m with
  | Silent t => Silent (around t)
  | Acts a k => Acts a (fun v => around (k v))
  | _ => Stuck
  end.

Definition in_let (n : comp) (m : move) :=
  match m with
  | Done => Done
  | Yields v rest => Silent (Choose n.[v .: Var] (Let rest n))
  | Performs o v k rest => Performs o v (InLet n :: k) (Let rest n)
  | _ => inside (fun t => Let t n) m
  end.

Definition in_choose (second : comp) (m : move) :=
  match m with
  | Done => Silent second
  | Yields v rest => Yields v (Choose rest second)
  | Performs o v k rest => Performs o v k (Choose rest second)
  | _ => inside (fun t => Choose t second) m
  end.

(** Handlers are deep, and let [choose] and [fail] pass. *)
Definition in_handle (h : val) (m : move) :=
  match m, h with
  | Done, _ => Done
  | Yields v rest, Handler on_value _ _ => Silent (Choose on_value.[v .: Var] (Handle h rest))
  | Performs o v k rest, Handler _ handled clause =>
      if in_dec op_eq_dec o handled
      then Silent (Choose (clause o).[v .: Resume (InHandle h :: k) .: Var] (Handle h rest))
      else Performs o v (InHandle h :: k) (Handle h rest)
  | _, _ => inside (Handle h) m
  end.

(** [try] keeps its body's alternatives, so a continuation that crosses it takes them along. *)
Definition in_try (found : list val) (pending : list comp) (fallback : comp) (m : move) :=
  match m with
  | Done =>
      match pending, found with
      | t :: pending, _ => Silent (Collect found pending t fallback)
      | [], [] => Silent fallback
      | [], _ => Silent (each found)
      end
  | Yields v rest => Silent (Collect (found ++ [v]) pending rest fallback)
  | Performs o v k rest => Performs o v (InTry found (rest :: pending) fallback :: k) Fail
  | _ => inside (fun t => Collect found pending t fallback) m
  end.

Definition calculate (p : primitive) (a b : nat) :=
  match p with
  | Plus => Nat (a + b)
  | Minus => Nat (a - b)
  | Times => Nat (a * b)
  | Equal => Bool (a =? b)
  | Less => Bool (a <? b)
  end.

Fixpoint next (t : comp) : move :=
  match t with
  | Ret v => Yields v Fail
  | Fail => Done
  | Call o v => Performs o v [] Fail
  | Let m n => in_let n (next m)
  | Choose m n => in_choose n (next m)
  | Handle h m => in_handle h (next m)
  | Collect found pending m n => in_try found pending n (next m)
  | App (Fun body) a => Silent body.[a .: Var]
  | App (Rec body) a => Acts Unfold (fun _ => body.[a .: Rec body .: Var])
  | App (Resume k) a => Silent (resume k a)
  | Prim p (Nat a) (Nat b) => Silent (Ret (calculate p a b))
  | If (Bool b) m n => Silent (if b then m else n)
  | Match (Nat 0) zero _ => Silent zero
  | Match (Nat (S n)) _ succ => Silent succ.[Nat n .: Var]
  | Prec (Nat 0) base _ => Silent base
  | Prec (Nat (S i)) base step => Silent (Let (Prec (Nat i) base step) step.[up (Nat i .: Var)])
  | Fst (Pair a _) => Silent (Ret a)
  | Snd (Pair _ b) => Silent (Ret b)
  | Case (Inl v) m _ => Silent m.[v .: Var]
  | Case (Inr v) _ n => Silent n.[v .: Var]
  | Ref v => Acts (Allocate v) Ret
  | Get (Loc l) => Acts (Read l) Ret
  | Set_ (Loc l) v => Acts (Write l v) Ret
  | _ => Stuck
  end.

(** * The store *)

Definition store := list val.

Fixpoint update (s : store) (l : nat) (v : val) : store :=
  match s, l with
  | [], _ => []
  | _ :: s, 0 => v :: s
  | old :: s, S l => old :: update s l v
  end.

Definition act (a : action) (s : store) : option (val * store) :=
  match a with
  | Allocate v => Some (Loc (length s), s ++ [v])
  | Read l => option_map (fun v => (v, s)) (nth_error s l)
  | Write l v => if l <? length s then Some (Unit, update s l v) else None
  | Unfold => Some (Unit, s)
  end.

Definition label_of (a : action) :=
  match a with Allocate _ => LAlloc | Read _ => LRead | Write _ _ => LWrite | Unfold => LDiv end.

(** * The top level *)

Fixpoint inhabits (d : data) (v : val) : Prop :=
  match d, v with
  | DUnit, Unit | DBool, Bool _ | DNat, Nat _ => True
  | DPair a b, Pair x y => inhabits a x /\ inhabits b y
  | DSum a _, Inl x | DSum _ a, Inr x => inhabits a x
  | _, _ => False
  end.

(** A result as it is printed. *)
Inductive shown :=
| Atom (v : val) | ShownPair (a b : shown) | ShownInl (a : shown) | ShownInr (a : shown)
| AFunction | AHandler | AReference.

Fixpoint show (v : val) : shown :=
  match v with
  | Pair a b => ShownPair (show a) (show b)
  | Inl a => ShownInl (show a)
  | Inr a => ShownInr (show a)
  | Fun _ | Rec _ | Resume _ => AFunction
  | Handler _ _ _ => AHandler
  | Loc _ => AReference
  | _ => Atom v
  end.

Inductive event :=
| Did (l : label) | Result (v : shown) | Asked (o : op) (v : val) | Answered (v : val) | Ended | Crashed.

(** [run s ts log]: with store [s], running the alternatives [ts] in turn may begin with the events [log].
    The outside answers an operation once, with any value of the right type, or never. *)
Inductive run : store -> list comp -> list event -> Prop :=
| run_so_far s ts : run s ts []
| run_end s : run s [] [Ended]
| run_silent s t ts u log : next t = Silent u -> run s (u :: ts) log -> run s (t :: ts) log
| run_act s t ts a k v s' log :
    next t = Acts a k -> act a s = Some (v, s') -> run s' (k v :: ts) log ->
    run s (t :: ts) (Did (label_of a) :: log)
| run_done s t ts log : next t = Done -> run s ts log -> run s (t :: ts) log
| run_yield s t ts v rest log :
    next t = Yields v rest -> run s (rest :: ts) log -> run s (t :: ts) (Result (show v) :: log)
| run_ask s t ts o v k rest : next t = Performs o v k rest -> run s (t :: ts) [Asked o v]
| run_answer s t ts o v k rest a log :
    next t = Performs o v k rest -> inhabits (answer o) a -> run s (resume k a :: rest :: ts) log ->
    run s (t :: ts) (Asked o v :: Answered a :: log)
| run_stuck s t ts : next t = Stuck -> run s (t :: ts) [Crashed]
| run_dangling s t ts a k : next t = Acts a k -> act a s = None -> run s (t :: ts) [Crashed].

(** Every run ends, or waits for an answer that does not come. *)
Inductive halts : store -> list comp -> Prop :=
| halts_end s : halts s []
| halts_silent s t ts u : next t = Silent u -> halts s (u :: ts) -> halts s (t :: ts)
| halts_act s t ts a k v s' :
    next t = Acts a k -> act a s = Some (v, s') -> halts s' (k v :: ts) -> halts s (t :: ts)
| halts_done s t ts : next t = Done -> halts s ts -> halts s (t :: ts)
| halts_yield s t ts v rest : next t = Yields v rest -> halts s (rest :: ts) -> halts s (t :: ts)
| halts_ask s t ts o v k rest :
    next t = Performs o v k rest ->
    (forall a, inhabits (answer o) a -> halts s (resume k a :: rest :: ts)) -> halts s (t :: ts).

(** The outside sees results, operations and the end, but not the use of the store or of recursion. *)
Definition visible (e : event) := match e with Did _ => false | _ => true end.

Definition behaves (program : comp) (seen : list event) :=
  exists log, run [] [program] log /\ filter visible log = seen.

Definition same_behaviour (p q : comp) := forall seen, behaves p seen <-> behaves q seen.
