(** Programs as people write them, with names and nested computations; and the terms that they stand for. *)
From Gimel Require Export Printing.

Inductive source_pattern :=
| named (x : string)
| anything
| just_ (c : literal)
| above (p : source_pattern)                              (* [succ p] *)
| made_by (c : tag) (p : source_pattern)
| with_fields (fields : list (string * source_pattern)).

Inductive source :=
| var (x : string)
| lit (c : literal)
| succ_ (t : source)
| record (fields : list (string * source))
| con (c : tag) (t : source)
| fun_ (p : source_pattern) (body : source)
| handler (p : source_pattern) (on_value : source) (clauses : list (string * (source_pattern * string * source)))
| let_ (p : source_pattern) (m n : source)
(* Each function has a name, one or more parameters, and a body. *)
| let_rec (may_loop : bool) (group : list (string * (list string * source))) (n : source)
| call (f a : source)
| pipe (a f : source)
| operate (name : string) (a b : source)
| append (xs ys : source)                                 (* [++] on lists *)
| if_ (test m n : source)
| case (t : source) (arms : list (source_pattern * source))
| prec (count base : source) (acc i : string) (step : source)
| project (t : source) (l : string)
| perform (name : string) (t : source)
| handle (h m : source)
| fail
| choose (m n : source)
| try (m n : source)
| ref (t : source)
| read (r : source)
| write (r t : source)
| fix_ (fields : option (list string)) (t : source).      (* the fields, if it defines a record *)

(** * Abbreviations *)

Definition no_knot (name : string) := Tag name false.

Definition number_ (z : Z) := lit (of_integer z).
Definition text (s : string) := lit (CString (utf8 s)).
Definition unit_ := lit CUnit.

Definition Nil := no_knot "Nil".
Definition Cons := no_knot "Cons".

Definition list_ := fold_right (fun x rest => con Cons (record [("1", x); ("2", rest)]%string)) (con Nil unit_).

(** * What the larger forms stand for *)

(** [f a b]. *)
Definition call_twice (f a b : val) := Let (App f a) (App (Var 0) b.{skip 1}).

(** [append xs ys = case xs of | [] -> ys | x :: rest -> x :: append rest ys]. *)
Definition appended (xs ys : val) :=
  let body :=
    Case (Var 1)
      [ (PCon Nil PAny, Ret (Var 0));
        (PCon Cons (PPair PVar PVar),
         Let (call_twice (Var 4) (Var 1) (Var 2)) (Ret (Con Cons (Pair (Var 1) (Var 0))))) ] in
  LetRec false [(1, body)] (call_twice (Var 0) xs.{skip 1} ys.{skip 1}).

Fixpoint record_of_variables (first : nat) (labels : list string) :=
  match labels with [] => NoFields | l :: labels => Field l (Var first) (record_of_variables (S first) labels) end.

(** [fix f] calls [f] on a delayed copy of itself. *)
Definition fixed_point (fields : option (list string)) (f : val) :=
  let delayed (unfolded : comp) := (0, Let unfolded (App (Var 0) (Var 1))) in
  match fields with
  | None => LetRec true [delayed (App f.{skip 2} (Var 1))] (App f.{skip 1} (Var 0))
  | Some labels =>
      let unfolded d := App f.{skip (d + length labels)} (record_of_variables d labels) in
      LetRec true (map (fun l => delayed (Let (unfolded 1) (Project (Var 0) l))) labels) (unfolded 0)
  end.

(** * Names and operands *)

Fixpoint bare_pattern (p : source_pattern) : pattern :=
  match p with
  | named _ => PVar
  | anything => PAny
  | just_ c => PLit c
  | above p => PSucc (bare_pattern p)
  | made_by c p => PCon c (bare_pattern p)
  | with_fields fields => fold_right (fun '(l, p) => PField l (bare_pattern p)) PAny fields
  end.

Fixpoint names_in (p : source_pattern) : list string :=
  match p with
  | named x => [x]
  | anything | just_ _ => []
  | above p | made_by _ p => names_in p
  | with_fields fields => flat_map (fun '(_, p) => names_in p) fields
  end.

Fixpoint index_of (x : string) (scope : list string) : nat :=
  match scope with [] => 0 | y :: scope => if String.eqb x y then 0 else S (index_of x scope) end.

(** [body] below one more binder, whose value [p] takes apart. No program has an empty name. *)
Definition below_binder (p : source_pattern) (body : list string -> comp) (scope : list string) :=
  match p with
  | named x => body (x :: scope)
  | _ => Case (Var 0) [(bare_pattern p, body (names_in p ++ EmptyString :: scope))]
  end.

(** Runs [m] first. [use] is given its value, and how many binders that took. *)
Definition operand (m : comp) (use : nat -> val -> comp) :=
  match m with Ret v => use 0 v | _ => Let m (use 1 (Var 0)) end.

Definition unary (m : comp) (use : val -> comp) := operand m (fun _ => use).

Definition binary (m n : comp) (use : val -> val -> comp) :=
  operand m (fun i a => operand n.[skip i] (fun j => use a.{skip j})).

Section Meaning.
  Variable operation : string -> op.

  (** Evaluation is by value, and from left to right. *)
  Fixpoint core_of (t : source) (scope : list string) : comp :=
    let here u := core_of u scope in
    let further i := repeat EmptyString i ++ scope in
    match t with
    | var x => Ret (Var (index_of x scope))
    | lit c => Ret (Lit c)
    | succ_ t => unary (here t) (fun v => Ret (succs 0 v))
    | record fields =>
        fold_right (fun '(l, t) rest => binary (here t) rest (fun a r => Ret (Field l a r))) (Ret NoFields) fields
    | con c t => unary (here t) (fun v => Ret (Con c v))
    | fun_ p body => Ret (Fun (below_binder p (core_of body) scope))
    | handler p on_value clauses =>
        Ret (Handler (below_binder p (core_of on_value) scope)
                     (map (fun '(name, (p, k, body)) => (name, below_binder p (core_of body) (k :: scope))) clauses))
    | let_ p m n => Let (here m) (below_binder p (core_of n) scope)
    | let_rec may_loop group n =>
        let inside := map fst group ++ scope in
        LetRec may_loop (map (fun '(_, (xs, body)) => (pred (length xs), core_of body (rev xs ++ inside))) group)
               (core_of n inside)
    | call f a => binary (here f) (here a) App
    | pipe a f => binary (here a) (here f) (fun a f => App f a)
    | operate name a b => binary (here a) (here b) (Prim name)
    | append xs ys => binary (here xs) (here ys) appended
    | if_ test m n => operand (here test) (fun i v => If v (core_of m (further i)) (core_of n (further i)))
    | case t arms =>
        operand (here t) (fun i v =>
          Case v (map (fun '(p, body) => (bare_pattern p, core_of body (names_in p ++ further i))) arms))
    | prec count base acc index step =>
        operand (here count) (fun i v => Prec_ v (core_of base (further i)) (core_of step (acc :: index :: further i)))
    | project t l => unary (here t) (fun v => Project v l)
    | perform name t => unary (here t) (Call (operation name))
    | handle h m => operand (here h) (fun i v => Handle v (core_of m (further i)))
    | fail => Fail
    | choose m n => Choose (here m) (here n)
    | try m n => Try (here m) (here n)
    | ref t => unary (here t) Ref
    | read r => unary (here r) Get
    | write r t => binary (here r) (here t) Set_
    | fix_ fields t => unary (here t) (fixed_point fields)
    end.
End Meaning.

(** With these, a string is a variable, a pattern or a constructor, as its place asks. *)
Module Notations.
  Arguments pair {A B} & _ _.
  Arguments cons {A} & _ _.
  Coercion var : string >-> source.
  Coercion named : string >-> source_pattern.
  Coercion no_knot : string >-> tag.
  Notation "'let:' p := m 'in' n" := (let_ p m n) (at level 200, p at level 10, m at level 200, right associativity).
End Notations.
