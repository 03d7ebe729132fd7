(** The core language. Variables are de Bruijn indices; a comment lists a term's binders, index 0 first. *)
From Gimel Require Export Rows.

(** A number has one form, whether its type is [nat] or [int], so erasing types changes no literal. *)
Inductive literal :=
| CUnit | CBool (b : bool) | CNat (n : N) | CNegative (p : positive) | CString (code_points : list N) | CNoFields.

(** A value as it is printed, with all its fields, whatever its type shows. *)
Inductive shown :=
| Atom (c : literal) | ShownField (l : string) (a rest : shown) | ShownCon (c : tag) (a : shown)
| AFunction | AHandler | AReference | AVariable.

(** A pattern binds its [PVar]s from left to right. In [PField], [rest] looks at the same record. *)
Inductive pattern :=
| PAny | PVar | PLit (c : literal) | PSucc (p : pattern) | PCon (c : tag) (p : pattern)
| PField (l : string) (p rest : pattern).

Inductive val :=
| Var (x : nat)
| Lit (c : literal)
| Succ (k : N) (x : nat)                                  (* [succ], k + 1 times, of the variable x *)
| Field (l : string) (v rest : val)                       (* a record; the last [rest] is [NoFields] *)
| Con (c : tag) (v : val)                                 (* a constructor or a variant *)
| Fun (body : comp)                                       (* argument *)
| Handler (on_value : comp)                               (* value *)
          (clauses : list (string * comp))                (* argument, continuation *)
(* These three arise only in a run. They are closed, and have no typing rule. *)
| Loc (l : nat)
| Member (may_loop : bool) (i : nat) (group : list (nat * comp))
| Resume (k : list frame)

with comp :=
| Ret (v : val)
| Let (m n : comp)                                        (* n: the result of m *)
(* Functions that call each other, each with one more curried parameter than its number says. A body binds its
   arguments from last to first, and then the functions. Unless they [may_loop], their recursion is structural. *)
| LetRec (may_loop : bool) (group : list (nat * comp)) (n : comp)   (* n: the functions *)
| App (f a : val)
| Prim (name : string) (a b : val)
| If (v : val) (m n : comp)
| Case (v : val) (arms : list (pattern * comp))           (* each arm: the variables of its pattern *)
| Prec_ (v : val) (base step : comp)                       (* step: acc, i *)
| Project (v : val) (l : string)
| Call (o : op) (v : val)
| Handle (h : val) (m : comp)
| Fail
| Choose (m n : comp)
(* A [try] that has [found] results and [pending] alternatives: closed, and empty in a program. *)
| Collect (found : list val) (pending : list comp) (m fallback : comp)
| Ref (v : val)
| Get (r : val)
| Set_ (r v : val)
(* A use of [div], which no program can see. It arises only in a run. *)
| Tick (m : comp)
(* A context is a term with holes. *)
| Hole

(** A continuation is a list of frames, outermost first. It never holds an alternative of its own:
    those belong to the nearest [try]. *)
with frame :=
| InLet (n : comp)
| InHandle (h : val)
| InTry (found : list val) (pending : list comp) (fallback : comp).

Notation Try := (Collect [] []).
Notation Unit := (Lit CUnit).
Notation Bool b := (Lit (CBool b)).
Notation Nat n := (Lit (CNat n)).
Notation NoFields := (Lit CNoFields).

Definition Pair (a b : val) := Field "1" a (Field "2" b NoFields).
Definition PPair (p q : pattern) := PField "1" p (PField "2" q PAny).
Definition Match (v : val) (zero succ : comp) := Case v [(PLit (CNat 0), zero); (PSucc PVar, succ)].

(** [bool] is a subtype of [nat]. *)
Definition number (c : literal) := match c with CNat n => Some n | CBool b => Some (N.b2n b) | _ => None end.

Definition integer (c : literal) :=
  match c with CNegative p => Some (Z.neg p) | _ => option_map Z.of_N (number c) end.

Definition of_integer (z : Z) := match z with Z.neg p => CNegative p | _ => CNat (Z.to_N z) end.

(** [succ], [k + 1] times, of any value. That of a numeral is a numeral, so a run never meets [Succ]. *)
Definition succs (k : N) (v : val) :=
  match v with
  | Var x => Succ k x
  | Succ j x => Succ (N.succ k + j) x
  | Lit c => match number c with Some n => Nat (N.succ k + n) | None => v end
  | _ => v
  end.

Fixpoint binders (p : pattern) : nat :=
  match p with
  | PAny | PLit _ => 0
  | PVar => 1
  | PSucc p | PCon _ p => binders p
  | PField _ p rest => binders p + binders rest
  end.

Definition scons {X} (first : X) (rest : nat -> X) (x : nat) := match x with 0 => first | S x => rest x end.
Infix ".:" := scons (at level 55, right associativity).

Definition map_bodies {K} (f : K -> comp -> comp) := map (fun arm : K * comp => let (k, m) := arm in (k, f k m)).

(** * Renaming and substitution *)

Definition lift (r : nat -> nat) := 0 .: fun x => S (r x).
Fixpoint lifts (n : nat) (r : nat -> nat) := match n with 0 => r | S n => lift (lifts n r) end.

Fixpoint rename_val (s : nat -> nat) (v : val) : val :=
  match v with
  | Var x => Var (s x)
  | Succ k x => Succ k (s x)
  | Field l a rest => Field l (rename_val s a) (rename_val s rest)
  | Con c v => Con c (rename_val s v)
  | Fun b => Fun (rename (lift s) b)
  | Handler r clauses => Handler (rename (lift s) r) (map_bodies (fun _ => rename (lift (lift s))) clauses)
  | Lit _ | Loc _ | Member _ _ _ | Resume _ => v
  end
with rename (s : nat -> nat) (u : comp) : comp :=
  match u with
  | Ret v => Ret (rename_val s v)
  | Let m n => Let (rename s m) (rename (lift s) n)
  | LetRec may_loop group n =>
      LetRec may_loop (map_bodies (fun more => rename (lifts (S more + length group) s)) group)
             (rename (lifts (length group) s) n)
  | App f a => App (rename_val s f) (rename_val s a)
  | Prim p a b => Prim p (rename_val s a) (rename_val s b)
  | If v m n => If (rename_val s v) (rename s m) (rename s n)
  | Case v arms => Case (rename_val s v) (map_bodies (fun p => rename (lifts (binders p) s)) arms)
  | Prec_ v m n => Prec_ (rename_val s v) (rename s m) (rename (lift (lift s)) n)
  | Project v l => Project (rename_val s v) l
  | Call o v => Call o (rename_val s v)
  | Handle h m => Handle (rename_val s h) (rename s m)
  | Fail => Fail
  | Choose m n => Choose (rename s m) (rename s n)
  | Collect found pending m n => Collect found pending (rename s m) (rename s n)
  | Ref v => Ref (rename_val s v)
  | Get r => Get (rename_val s r)
  | Set_ r v => Set_ (rename_val s r) (rename_val s v)
  | Tick m => Tick (rename s m)
  | Hole => Hole
  end.

Definition substitution := nat -> val.
Definition up (s : substitution) : substitution := Var 0 .: fun x => rename_val S (s x).
Fixpoint ups (n : nat) (s : substitution) := match n with 0 => s | S n => up (ups n s) end.
Fixpoint push (vs : list val) (s : substitution) := match vs with [] => s | v :: vs => v .: push vs s end.

Fixpoint subst_val (s : substitution) (v : val) : val :=
  match v with
  | Var x => s x
  | Succ k x => succs k (s x)
  | Field l a rest => Field l (subst_val s a) (subst_val s rest)
  | Con c v => Con c (subst_val s v)
  | Fun b => Fun (subst (up s) b)
  | Handler r clauses => Handler (subst (up s) r) (map_bodies (fun _ => subst (up (up s))) clauses)
  | Lit _ | Loc _ | Member _ _ _ | Resume _ => v
  end
with subst (s : substitution) (u : comp) : comp :=
  match u with
  | Ret v => Ret (subst_val s v)
  | Let m n => Let (subst s m) (subst (up s) n)
  | LetRec may_loop group n =>
      LetRec may_loop (map_bodies (fun more => subst (ups (S more + length group) s)) group)
             (subst (ups (length group) s) n)
  | App f a => App (subst_val s f) (subst_val s a)
  | Prim p a b => Prim p (subst_val s a) (subst_val s b)
  | If v m n => If (subst_val s v) (subst s m) (subst s n)
  | Case v arms => Case (subst_val s v) (map_bodies (fun p => subst (ups (binders p) s)) arms)
  | Prec_ v m n => Prec_ (subst_val s v) (subst s m) (subst (up (up s)) n)
  | Project v l => Project (subst_val s v) l
  | Call o v => Call o (subst_val s v)
  | Handle h m => Handle (subst_val s h) (subst s m)
  | Fail => Fail
  | Choose m n => Choose (subst s m) (subst s n)
  | Collect found pending m n => Collect found pending (subst s m) (subst s n)
  | Ref v => Ref (subst_val s v)
  | Get r => Get (subst_val s r)
  | Set_ r v => Set_ (subst_val s r) (subst_val s v)
  | Tick m => Tick (subst s m)
  | Hole => Hole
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
  | Field l a rest => Field l (fill_val t a) (fill_val t rest)
  | Con c v => Con c (fill_val t v)
  | Fun b => Fun (fill t b)
  | Handler r clauses => Handler (fill t r) (map_bodies (fun _ => fill t) clauses)
  | Var _ | Succ _ _ | Lit _ | Loc _ | Member _ _ _ | Resume _ => v
  end
with fill (t : comp) (u : comp) : comp :=
  match u with
  | Ret v => Ret (fill_val t v)
  | Let m n => Let (fill t m) (fill t n)
  | LetRec may_loop group n => LetRec may_loop (map_bodies (fun _ => fill t) group) (fill t n)
  | App f a => App (fill_val t f) (fill_val t a)
  | Prim p a b => Prim p (fill_val t a) (fill_val t b)
  | If v m n => If (fill_val t v) (fill t m) (fill t n)
  | Case v arms => Case (fill_val t v) (map_bodies (fun _ => fill t) arms)
  | Prec_ v m n => Prec_ (fill_val t v) (fill t m) (fill t n)
  | Project v l => Project (fill_val t v) l
  | Call o v => Call o (fill_val t v)
  | Handle h m => Handle (fill_val t h) (fill t m)
  | Fail => Fail
  | Choose m n => Choose (fill t m) (fill t n)
  | Collect found pending m n => Collect found pending (fill t m) (fill t n)
  | Ref v => Ref (fill_val t v)
  | Get r => Get (fill_val t r)
  | Set_ r v => Set_ (fill_val t r) (fill_val t v)
  | Tick m => Tick (fill t m)
  | Hole => t
  end.
