(** Grades: bounds on the number of results. The product's copy is server/src/trusted/types/grade.ts. *)
From Coq Require Export String ZArith Arith Bool Lia List.
Export ListNotations.

Inductive bound := Fin (n : nat) | Star.
Record grade := Range { lo : nat; hi : bound }.

Definition OK := Range 1 (Fin 1).
Definition ERR := Range 0 (Fin 0).
Definition ERROK := Range 0 (Fin 1).
Definition ANY := Range 0 Star.

Definition at_most (a b : bound) : Prop :=
  match a, b with
  | _, Star => True
  | Star, Fin _ => False
  | Fin a, Fin b => a <= b
  end.

Definition within (inner outer : grade) := lo outer <= lo inner /\ at_most (hi inner) (hi outer).
Definition admits (g : grade) (count : nat) := lo g <= count /\ at_most (Fin count) (hi g).

Definition is_zero (b : bound) := match b with Fin 0 => true | _ => false end.
Definition above_one (b : bound) := match b with Fin 0 | Fin 1 => false | _ => true end.

Definition bound_times (a b : bound) :=
  match a, b with
  | Fin a, Fin b => Fin (a * b)
  | _, _ => if is_zero a || is_zero b then Fin 0 else Star
  end.
Definition bound_plus a b := match a, b with Fin a, Fin b => Fin (a + b) | _, _ => Star end.
Definition bound_max a b := match a, b with Fin a, Fin b => Fin (max a b) | _, _ => Star end.
Definition bound_min a b := match a, b with Fin a, Fin b => Fin (min a b) | Star, c | c, Star => c end.

(** One computation after another. *)
Definition times a b := Range (lo a * lo b) (bound_times (hi a) (hi b)).

(** [choose m n]. *)
Definition plus a b := Range (lo a + lo b) (bound_plus (hi a) (hi b)).

(** One branch or the other. *)
Definition hull a b := Range (min (lo a) (lo b)) (bound_max (hi a) (hi b)).

(** [try body with fallback]. *)
Definition or_else body fallback :=
  if 0 <? lo body then body
  else if is_zero (hi body) then fallback
  else Range (min 1 (lo fallback)) (bound_max (hi body) (hi fallback)).

(** [base], then [step] any number of times. *)
Definition iterate base step :=
  Range (if lo step =? 0 then 0 else lo base)
        (if above_one (hi step) then bound_times (hi base) Star else hi base).

(** What two true bounds say together. If they contradict each other no run ends. *)
Definition narrow g allowed :=
  let both := Range (max (lo g) (lo allowed)) (bound_min (hi g) (hi allowed)) in
  match hi both with
  | Fin n => if lo both <=? n then both else allowed
  | Star => both
  end.
