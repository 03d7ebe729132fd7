(** The laws without a condition. *)
From Gimel Require Import Reasoning.

Local Ltac by_bisimilarity := intros Γ T Typed; apply bisimilar_equivalent; auto; intros s; substituting.

Theorem fails_earlier n : always_equivalent (Let Fail n) Fail.
Proof. by_bisimilarity. intros d. apply near_refl. Qed.

Theorem failed_try n : always_equivalent (Try Fail n) n.
Proof. by_bisimilarity. intros d. apply near_left, near_refl. Qed.

Theorem choose_unit m : always_equivalent (Choose Fail m) m /\ always_equivalent (Choose m Fail) m.
Proof. split; by_bisimilarity; [intros d; apply near_left, near_refl | now apply choose_spent]. Qed.

Theorem let_return m : always_equivalent (Let m (Ret (Var 0))) m.
Proof. by_bisimilarity. apply let_returns. Qed.

Theorem handler_associative m n r : always_equivalent (Try m (Try n r)) (Try (Try m n) r).
Proof. by_bisimilarity. intros d. apply try_regroups. constructor. Qed.

Theorem choose_associative m n r : always_equivalent (Choose m (Choose n r)) (Choose (Choose m n) r).
Proof. by_bisimilarity. intros d. apply choose_regroups, near_refl. Qed.

(** [let y = (let x = m in n) in r] and [let x = m in let y = n in r], where [r] does not use [x]. *)
Theorem let_associative m n r : always_equivalent (Let (Let m n) r) (Let m (Let n r.[up (skip 1)])).
Proof. by_bisimilarity. apply let_regroups. intros v. now substituting. Qed.

(** The value may hold [succ] of a variable; [succ_adds_one] says what that means. *)
Theorem inline_value v n : always_equivalent (Let (Ret v) n) n.[v .: Var].
Proof.
  by_bisimilarity. replace n.[v.{s} .: s] with n.[up s].[v.{s} .: Var] by now substituting.
  apply let_gives. eapply gives_now; [reflexivity | auto].
Qed.
