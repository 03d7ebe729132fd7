(** The operators, and the other functions that Gimel cannot define. The theorems hold for any others too. *)
From Gimel Require Export Shapes.

Definition nat_of (x : shown) := match x with Atom c => match number c with Some n => n | None => 0 end | _ => 0 end%N.
Definition int_of (x : shown) := match x with Atom c => match integer c with Some z => z | None => 0 end | _ => 0 end%Z.
Definition string_of (x : shown) := match x with Atom (CString s) => s | _ => [] end.

Notation Text s := (Lit (CString s)).

(** [N.sub] stops at 0. *)
Definition on_nats (f : N -> N -> N) (x y : shown) := Nat (f (nat_of x) (nat_of y)).
Definition on_ints (f : Z -> Z -> Z) (x y : shown) := Lit (of_integer (f (int_of x) (int_of y))).
Definition test_nats (f : N -> N -> bool) (x y : shown) := Bool (f (nat_of x) (nat_of y)).
Definition concatenate (x y : shown) := Text (string_of x ++ string_of y).

(** A function of one argument ignores the second operand. *)
Definition to_int (x _ : shown) := Nat (nat_of x).
Definition to_nat (x _ : shown) := Nat (Z.to_N (int_of x)).
Definition text_length (x _ : shown) := Nat (N.of_nat (length (string_of x))).
Definition split_first (x _ : shown) := Pair (Text (firstn 1 (string_of x))) (Text (skipn 1 (string_of x))).

(** Euclidean division, so no remainder is negative unless the divisor is 0. *)
Definition quotient (a b : Z) := (Z.sgn b * (a / Z.abs b))%Z.
Definition remainder (a b : Z) := (a - b * quotient a b)%Z.

Fixpoint compare_texts (a b : list N) : comparison :=
  match a, b with
  | [], [] => Eq
  | [], _ => Lt
  | _, [] => Gt
  | c :: a, d :: b => match (c ?= d)%N with Eq => compare_texts a b | other => other end
  end.

(** Compares two strings or two numbers, and gives the answer for less, equal or greater. *)
Definition comparing (less equal greater : bool) (x y : shown) :=
  let order := match x with Atom (CString s) => compare_texts s (string_of y) | _ => (int_of x ?= int_of y)%Z end in
  Bool match order with Lt => less | Eq => equal | Gt => greater end.

Section Equality.
  Context {signed : signature}.

  (** [==] sees only the fields that its type shows, so that type is part of the term. *)
  Fixpoint same_at (A : ty) (x y : shown) : bool :=
    match x, y, A with
    | ShownField l a rest, _, TRecord fields =>
        match lookup l fields, shown_field l y with Some B, Some b => same_at B a b | _, _ => true end &&
        same_at A rest y
    | _, _, TRecord _ => true
    | Atom c, Atom d, _ => same_literal c d
    | ShownCon c a, ShownCon d b, _ =>
        if tag_eq_dec c d then match content A c with Some B => same_at B a b | None => false end else false
    | _, _, _ => false
    end.

  Definition equal_at (A : ty) (x y : shown) := Bool (same_at A x y).
  Definition unequal_at (A : ty) (x y : shown) := Bool (negb (same_at A x y)).
End Equality.
