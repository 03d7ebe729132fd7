(** The laws that take steps of a run ahead of time. *)
From Gimel Require Import Reasoning.

(** A branch on a value whose form is known, and the arm that runs. Parts that are not values are named first. *)
Inductive selects : comp -> comp -> Prop :=
| selects_if b m n : selects (If (Bool b) m n) (if b then m else n)
| selects_zero m n : selects (Match (Nat 0) m n) m
| selects_succ k m n : selects (Match (Nat (S k)) m n) (Let (Ret (Nat k)) n)
| selects_left v m n : selects (Case (Inl v) m n) (Let (Ret v) m)
| selects_right v m n : selects (Case (Inr v) m n) (Let (Ret v) n).

Theorem known_case t arm : selects t arm -> always_equivalent t arm.
Proof.
  intros Selects Γ T Typed. apply bisimilar_equivalent; auto. intros s d.
  destruct Selects as [[]| | | |]; apply near_left; auto; apply near_sym, let_gives, gives_ret.
Qed.

Theorem inline_call body a : always_equivalent (App (Fun body) a) (Let (Ret a) body).
Proof.
  intros Γ T Typed. apply bisimilar_equivalent; auto. intros s d. apply near_left, near_sym, let_gives, gives_ret.
Qed.

Definition has_no_variables (t : comp) := forall s, t.[s] = t.

(** [gives] allows silent steps only. By [pure_terms_evaluate], a pure term needs no others. *)
Theorem evaluate m v : has_no_variables m -> has_no_variables (Ret v) -> gives m v -> always_equivalent m (Ret v).
Proof.
  intros M V Gives Γ T Typed. apply bisimilar_equivalent; auto. intros s. rewrite M, V. now apply gives_bisimilar.
Qed.
