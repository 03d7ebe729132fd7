(** Evaluation. [next] finds a term's next move, and [act] does an action on the store. *)
From Gimel Require Export Patterns.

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

Fixpoint ticks (n : nat) (m : comp) := match n with 0 => m | S n => Tick (ticks n m) end.
Fixpoint lambdas (n : nat) (body : comp) := match n with 0 => body | S n => Ret (Fun (lambdas n body)) end.

Definition members (may_loop : bool) (group : list (nat * comp)) :=
  map (fun i => Member may_loop i group) (seq 0 (length group)).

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
  | Yields v rest, Handler on_value _ => Silent (Choose on_value.[v .: Var] (Handle h rest))
  | Performs o v k rest, Handler _ clauses =>
      match lookup (op_name o) clauses with
      | Some clause =>
          Silent (Choose (ticks (Nat.b2n (op_knot o)) clause.[v .: Resume (InHandle h :: k) .: Var]) (Handle h rest))
      | None => Performs o v (InHandle h :: k) (Handle h rest)
      end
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

Fixpoint show (v : val) : shown :=
  match v with
  | Lit c => Atom c
  | Field l a rest => ShownField l (show a) (show rest)
  | Con c a => ShownCon c (show a)
  | Fun _ | Member _ _ _ | Resume _ => AFunction
  | Handler _ _ => AHandler
  | Loc _ => AReference
  | Var _ | Succ _ _ => AVariable
  end.

(** A primitive is any function of its operands as they are printed. Operators.v has some. *)
Class primitives := calculate : string -> shown -> shown -> val.

(** There is a tick wherever a loop may close: at a call that [may_loop], and where a value comes out of a knot. *)
Fixpoint next {Π : primitives} (t : comp) : move :=
  match t with
  | Ret v => Yields v Fail
  | Fail => Done
  | Call o v => Performs o v (if op_knot o then [InLet (Tick (Ret (Var 0)))] else []) Fail
  | Let m n => in_let n (next m)
  | Choose m n => in_choose n (next m)
  | Handle h m => in_handle h (next m)
  | Collect found pending m n => in_try found pending n (next m)
  | App (Fun body) a => Silent body.[a .: Var]
  | LetRec may_loop group n => Silent n.[push (members may_loop group) Var]
  | App (Member may_loop i group) a =>
      match nth_error group i with
      | Some (more, body) =>
          Silent (lambdas more (ticks (Nat.b2n may_loop) body)).[a .: push (members may_loop group) Var]
      | None => Stuck
      end
  | App (Resume k) a => Silent (resume k a)
  | Prim p a b => Silent (Ret (calculate p (show a) (show b)))
  | If (Bool b) m n => Silent (if b then m else n)
  | Case v arms => Silent (ticks (opened arms) match select v arms with Some arm => arm | None => Hole end)
  | Prec_ (Lit c) base step =>
      match number c with
      | Some n =>
          let i := Nat (N.pred n) in Silent (if N.eqb n 0 then base else Let (Prec_ i base step) step.[up (i .: Var)])
      | None => Stuck
      end
  | Project v l => match field l v with Some a => Silent (Ret a) | None => Stuck end
  | Tick m => Acts Unfold (fun _ => m)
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
