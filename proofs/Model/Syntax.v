(** The core language. Variables are de Bruijn indices; a comment lists a term's binders, index 0 first. *)
From Gimel Require Export Rows.

Inductive primitive := Plus | Minus | Times | Equal | Less.

Inductive val :=
| Var (x : nat)
| Unit
| Bool (b : bool)
| Nat (n : nat)
| Succ (k x : nat)                                        (* [succ], k + 1 times, of the variable x *)
| Pair (a b : val)
| Inl (v : val)
| Inr (v : val)
| Fun (body : comp)                                       (* argument *)
| Rec (body : comp)                                       (* argument, the function itself *)
| Handler (on_value : comp)                               (* value *)
          (handled : list op) (clause : op -> comp)       (* argument, continuation *)
(* These two arise only in a run. They are closed, and have no typing rule. *)
| Loc (l : nat)
| Resume (k : list frame)

with comp :=
| Ret (v : val)
| Let (m n : comp)                                        (* n: the result of m *)
| App (f a : val)
| Prim (p : primitive) (a b : val)
| If (v : val) (m n : comp)
| Match (v : val) (zero succ : comp)                      (* succ: the predecessor *)
| Prec (v : val) (base step : comp)                       (* step: acc, i *)
| Fst (v : val)
| Snd (v : val)
| Case (v : val) (inl inr : comp)                         (* each: the payload *)
| Call (o : op) (v : val)
| Handle (h : val) (m : comp)
| Fail
| Choose (m n : comp)
(* A [try] that has [found] results and [pending] alternatives: closed, and empty in a program. *)
| Collect (found : list val) (pending : list comp) (m fallback : comp)
| Ref (v : val)
| Get (r : val)
| Set_ (r v : val)
(* A context is a term with holes. *)
| Hole

(** A continuation is a list of frames, outermost first. It never holds an alternative of its own:
    those belong to the nearest [try]. *)
with frame :=
| InLet (n : comp)
| InHandle (h : val)
| InTry (found : list val) (pending : list comp) (fallback : comp).

Notation Try := (Collect [] []).

(** [succ], [k + 1] times, of any value. That of a numeral is a numeral, so a run never meets [Succ]. *)
Definition succs (k : nat) (v : val) :=
  match v with
  | Var x => Succ k x
  | Succ j x => Succ (S k + j) x
  | Nat n => Nat (S k + n)
  | _ => v
  end.

Definition scons {X} (first : X) (rest : nat -> X) (x : nat) := match x with 0 => first | S x => rest x end.
Infix ".:" := scons (at level 55, right associativity).

(** * Renaming and substitution *)

Definition lift (r : nat -> nat) := 0 .: fun x => S (r x).

Fixpoint rename_val (s : nat -> nat) (v : val) : val :=
  match v with
  | Var x => Var (s x)
  | Succ k x => Succ k (s x)
  | Pair a b => Pair (rename_val s a) (rename_val s b)
  | Inl v => Inl (rename_val s v)
  | Inr v => Inr (rename_val s v)
  | Fun b => Fun (rename (lift s) b)
  | Rec b => Rec (rename (lift (lift s)) b)
  | Handler r os c => Handler (rename (lift s) r) os (fun o => rename (lift (lift s)) (c o))
  | Unit | Bool _ | Nat _ | Loc _ | Resume _ => v
  end
with rename (s : nat -> nat) (t : comp) : comp :=
  match t with
  | Ret v => Ret (rename_val s v)
  | Let m n => Let (rename s m) (rename (lift s) n)
  | App f a => App (rename_val s f) (rename_val s a)
  | Prim p a b => Prim p (rename_val s a) (rename_val s b)
  | If v m n => If (rename_val s v) (rename s m) (rename s n)
  | Match v m n => Match (rename_val s v) (rename s m) (rename (lift s) n)
  | Prec v m n => Prec (rename_val s v) (rename s m) (rename (lift (lift s)) n)
  | Fst v => Fst (rename_val s v)
  | Snd v => Snd (rename_val s v)
  | Case v m n => Case (rename_val s v) (rename (lift s) m) (rename (lift s) n)
  | Call o v => Call o (rename_val s v)
  | Handle h m => Handle (rename_val s h) (rename s m)
  | Choose m n => Choose (rename s m) (rename s n)
  | Collect found pending m n => Collect found pending (rename s m) (rename s n)
  | Ref v => Ref (rename_val s v)
  | Get r => Get (rename_val s r)
  | Set_ r v => Set_ (rename_val s r) (rename_val s v)
  | Fail | Hole => t
  end.

Definition substitution := nat -> val.
Definition up (s : substitution) : substitution := Var 0 .: fun x => rename_val S (s x).

Fixpoint subst_val (s : substitution) (v : val) : val :=
  match v with
  | Var x => s x
  | Succ k x => succs k (s x)
  | Pair a b => Pair (subst_val s a) (subst_val s b)
  | Inl v => Inl (subst_val s v)
  | Inr v => Inr (subst_val s v)
  | Fun b => Fun (subst (up s) b)
  | Rec b => Rec (subst (up (up s)) b)
  | Handler r os c => Handler (subst (up s) r) os (fun o => subst (up (up s)) (c o))
  | Unit | Bool _ | Nat _ | Loc _ | Resume _ => v
  end
with subst (s : substitution) (t : comp) : comp :=
  match t with
  | Ret v => Ret (subst_val s v)
  | Let m n => Let (subst s m) (subst (up s) n)
  | App f a => App (subst_val s f) (subst_val s a)
  | Prim p a b => Prim p (subst_val s a) (subst_val s b)
  | If v m n => If (subst_val s v) (subst s m) (subst s n)
  | Match v m n => Match (subst_val s v) (subst s m) (subst (up s) n)
  | Prec v m n => Prec (subst_val s v) (subst s m) (subst (up (up s)) n)
  | Fst v => Fst (subst_val s v)
  | Snd v => Snd (subst_val s v)
  | Case v m n => Case (subst_val s v) (subst (up s) m) (subst (up s) n)
  | Call o v => Call o (subst_val s v)
  | Handle h m => Handle (subst_val s h) (subst s m)
  | Choose m n => Choose (subst s m) (subst s n)
  | Collect found pending m n => Collect found pending (subst s m) (subst s n)
  | Ref v => Ref (subst_val s v)
  | Get r => Get (subst_val s r)
  | Set_ r v => Set_ (subst_val s r) (subst_val s v)
  | Fail | Hole => t
  end.

Notation "v .{ s }" := (subst_val s v) (at level 2, left associativity, format "v .{ s }").
Notation "t .[ s ]" := (subst s t) (at level 2, left associativity, format "t .[ s ]").

(** [t.[skip k]] is [t] below [k] more binders, none of which it uses. *)
Definition skip (k : nat) : substitution := fun x => Var (k + x).

(** [t.[swap]] is [t] with its two nearest binders exchanged. *)
Definition swap : substitution := Var 1 .: Var 0 .: skip 2.

(** Puts [t] in every hole of a context, whose binders capture the variables of [t]. *)
Fixpoint fill_val (t : comp) (v : val) : val :=
  match v with
  | Pair a b => Pair (fill_val t a) (fill_val t b)
  | Inl v => Inl (fill_val t v)
  | Inr v => Inr (fill_val t v)
  | Fun b => Fun (fill t b)
  | Rec b => Rec (fill t b)
  | Handler r os c => Handler (fill t r) os (fun o => fill t (c o))
  | Var _ | Succ _ _ | Unit | Bool _ | Nat _ | Loc _ | Resume _ => v
  end
with fill (t : comp) (context : comp) : comp :=
  match context with
  | Hole => t
  | Ret v => Ret (fill_val t v)
  | Let m n => Let (fill t m) (fill t n)
  | App f a => App (fill_val t f) (fill_val t a)
  | Prim p a b => Prim p (fill_val t a) (fill_val t b)
  | If v m n => If (fill_val t v) (fill t m) (fill t n)
  | Match v m n => Match (fill_val t v) (fill t m) (fill t n)
  | Prec v m n => Prec (fill_val t v) (fill t m) (fill t n)
  | Fst v => Fst (fill_val t v)
  | Snd v => Snd (fill_val t v)
  | Case v m n => Case (fill_val t v) (fill t m) (fill t n)
  | Call o v => Call o (fill_val t v)
  | Handle h m => Handle (fill_val t h) (fill t m)
  | Fail => Fail
  | Choose m n => Choose (fill t m) (fill t n)
  | Collect found pending m n => Collect found pending (fill t m) (fill t n)
  | Ref v => Ref (fill_val t v)
  | Get r => Get (fill_val t r)
  | Set_ r v => Set_ (fill_val t r) (fill_val t v)
  end.
