(** The operators. The theorems hold for any other primitive too, such as that which prints a value in a string. *)
From Gimel Require Export Shapes.

Definition nat_of (x : shown) := match x with Atom c => match number c with Some n => n | None => 0 end | _ => 0 end%N.
Definition int_of (x : shown) := match x with Atom (CInt z) => z | _ => 0%Z end.
Definition string_of (x : shown) := match x with Atom (CString s) => s | _ => [] end.

(** [N.sub] stops at 0. *)
Definition on_nats (f : N -> N -> N) (x y : shown) := Nat (f (nat_of x) (nat_of y)).
Definition on_ints (f : Z -> Z -> Z) (x y : shown) := Int (f (int_of x) (int_of y)).
Definition test_nats (f : N -> N -> bool) (x y : shown) := Bool (f (nat_of x) (nat_of y)).
Definition test_ints (f : Z -> Z -> bool) (x y : shown) := Bool (f (int_of x) (int_of y)).
Definition concatenate (x y : shown) := Lit (CString (string_of x ++ string_of y)).

(** Euclidean division, so no remainder is negative unless the divisor is 0. *)
Definition quotient (a b : Z) := (Z.sgn b * (a / Z.abs b))%Z.
Definition remainder (a b : Z) := (a - b * quotient a b)%Z.

Fixpoint precedes (a b : list N) : bool :=
  match a, b with
  | _, [] => false
  | [], _ => true
  | c :: a, d :: b => (c <? d)%N || (c =? d)%N && precedes a b
  end.
Definition test_strings (x y : shown) := Bool (precedes (string_of x) (string_of y)).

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
End Equality.
