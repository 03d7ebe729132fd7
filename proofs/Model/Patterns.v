(** Matching a value against the arms of a [case]. *)
From Gimel Require Export Syntax.

Definition literal_eq_dec (a b : literal) : {a = b} + {a <> b}.
Proof. decide equality; auto using bool_dec, N.eq_dec, Pos.eq_dec, list_eq_dec. Defined.

Definition tag_eq_dec (a b : tag) : {a = b} + {a <> b}.
Proof. decide equality; auto using bool_dec, string_dec. Defined.

(** [true] is 1. *)
Definition same_literal (a b : literal) :=
  match number a, number b with
  | Some m, Some n => N.eqb m n
  | _, _ => if literal_eq_dec a b then true else false
  end.

Fixpoint field (l : string) (v : val) : option val :=
  match v with Field other a rest => if String.eqb l other then Some a else field l rest | _ => None end.

(** [Undecided]: a variable is in the way, or a value of another kind. *)
Inductive verdict := Binds (vs : list val) | Mismatch | Undecided.

Definition both (a b : verdict) :=
  match a, b with
  | Mismatch, _ | _, Mismatch => Mismatch
  | Binds vs, Binds ws => Binds (vs ++ ws)
  | _, _ => Undecided
  end.

Fixpoint matches (p : pattern) (v : val) : verdict :=
  match p, v with
  | PAny, _ => Binds []
  | PVar, _ => Binds [v]
  | PLit c, Lit d => if same_literal c d then Binds [] else Mismatch
  | PSucc p, Lit c =>
      match number c with
      | Some n => if N.eqb n 0 then Mismatch else matches p (Nat (N.pred n))
      | None => Undecided
      end
  | PCon c p, Con d a => if tag_eq_dec c d then matches p a else Mismatch
  | PField l p rest, _ => match field l v with Some a => both (matches p a) (matches rest v) | None => Undecided end
  | _, _ => Undecided
  end.

(** The first arm that matches, with the parts of [v] for its variables. *)
Fixpoint select (v : val) (arms : list (pattern * comp)) : option comp :=
  match arms with
  | [] => None
  | (p, body) :: arms =>
      match matches p v with Binds vs => Some body.[push vs Var] | Mismatch => select v arms | Undecided => None end
  end.

Fixpoint knots (p : pattern) : nat :=
  match p with
  | PAny | PVar | PLit _ => 0
  | PSucc p => knots p
  | PCon c p => Nat.b2n (tag_knot c) + knots p
  | PField _ p rest => knots p + knots rest
  end.

(** How many knots the patterns of a [case] open. *)
Definition opened (arms : list (pattern * comp)) := list_sum (map knots (map fst arms)).
