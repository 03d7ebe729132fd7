(** The laws without a condition. *)
From Gimel Require Import Reasoning.

Local Ltac by_moves := apply by_bisimilarity; intros s _; substituting.

Section Structural.
  Context {Σ : declarations}.

  Theorem fails_earlier Γ n : either_way Γ (Let Fail n) Fail.
  Proof. by_moves. intros d. apply near_refl. Qed.

  Theorem failed_try Γ n : either_way Γ (Try Fail n) n.
  Proof. by_moves. intros d. apply near_left, near_refl. Qed.

  Theorem choose_unit Γ m : either_way Γ (Choose Fail m) m /\ either_way Γ (Choose m Fail) m.
  Proof. split; by_moves; [intros d; apply near_left, near_refl | now apply choose_spent]. Qed.

  Theorem let_return Γ m : either_way Γ (Let m (Ret (Var 0))) m.
  Proof. by_moves. apply let_returns. Qed.

  Theorem handler_associative Γ m n r : either_way Γ (Try m (Try n r)) (Try (Try m n) r).
  Proof. by_moves. intros d. apply try_regroups. constructor. Qed.

  Theorem choose_associative Γ m n r : either_way Γ (Choose m (Choose n r)) (Choose (Choose m n) r).
  Proof. by_moves. intros d. apply choose_regroups, near_refl. Qed.

  (** [let y = (let x = m in n) in r] and [let x = m in let y = n in r], where [r] does not use [x]. *)
  Theorem let_associative Γ m n r : either_way Γ (Let (Let m n) r) (Let m (Let n r.[up (skip 1)])).
  Proof. by_moves. apply let_regroups. intros v. now substituting. Qed.

  (** The value may hold [succ] of a variable; [succ_adds_one] says what that means. *)
  Theorem inline_value Γ v n : either_way Γ (Let (Ret v) n) n.[v .: Var].
  Proof.
    by_moves. replace n.[v.{s} .: s] with n.[up s].[v.{s} .: Var] by now substituting.
    apply let_gives. eapply gives_now; [reflexivity | auto].
  Qed.
End Structural.
