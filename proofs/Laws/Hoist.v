(** [fun x -> let y = m in n] is [let y = m in fun x -> n], where [m] does not use [x].
    There is a statement for each direction, since only the side that is replaced is known to be well typed. *)
From Gimel Require Import Reasoning.

Section Hoist.
  Context {Σ : declarations}.

  Definition holds_outwards := forall Γ m n (X B : ty) A e g T e' g',
    Γ ⊢ m ∈ A ! e @ g -> pure e g = true -> A ▹ X ▹ Γ ⊢ n ∈ T -> becomes (after e g T) (B ! e' @ g') ->
    interchangeable Γ (total (TFun X B e' g')) (Ret (Fun (Let m.[skip 1] n))) (Let m (Ret (Fun n.[swap]))).

  Definition holds_inwards := forall Γ m n (X B : ty) A e g e' g' U,
    Γ ⊢ m ∈ A ! e @ g -> pure e g = true -> X ▹ A ▹ Γ ⊢ n ∈ B ! e' @ g' -> becomes (total (TFun X B e' g')) U ->
    interchangeable Γ (after e g U) (Let m (Ret (Fun n))) (Ret (Fun (Let m.[skip 1] n.[swap]))).

  Lemma hoist_outwards : holds_outwards.
  Proof.
    intros Γ m n X B A e g T e' g' M Pure N Becomes.
    intros w s s' S Ok. substituting.
    destruct (pure_gives (self_related M _ _ _ S Ok) Pure Ok) as (v & v' & Gives & Gives' & Val & ?).
    eapply related_right; [apply bisimilar_sym, let_gives, Gives'|].
    apply sim_ret; [|apply counts_ok]. apply values_fun; auto. intros w1 a a' ? ? ?. eapply sim_step; [reflexivity ..|].
    apply (related_becomes _ _ _ _ _ Becomes); auto. fold subst. substituting.
    eapply related_left; [apply let_gives, Gives|]. substituting.
    apply after_one, (self_related N); eauto using values_later.
  Qed.

  Lemma hoist_inwards : holds_inwards.
  Proof.
    intros Γ m n X B A e g e' g' U M Pure N Becomes.
    intros w s s' S Ok. substituting.
    destruct (pure_gives (self_related M _ _ _ S Ok) Pure Ok) as (v & v' & Gives & Gives' & Val & ?).
    eapply related_left; [apply let_gives, Gives|]. apply after_one, (related_becomes _ _ _ _ _ Becomes); auto.
    apply sim_ret; [|apply counts_ok]. apply values_fun; auto. intros w1 a a' ? ? ?. eapply sim_step; [reflexivity ..|].
    fold subst. substituting. eapply (related_right (_ ! _ @ _)); [apply bisimilar_sym, let_gives, Gives'|].
    substituting. apply (self_related N); eauto using values_later.
  Qed.

  Theorem pure_lambda_hoist : holds_outwards /\ holds_inwards.
  Proof. exact (conj hoist_outwards hoist_inwards). Qed.
End Hoist.
