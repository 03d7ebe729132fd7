(** The law that takes a pure computation out of a loop or a function. *)
From Gimel Require Import Reasoning.

Section Invariant.
  Context {Σ : declarations}.

  (** [t] becomes [let y = m in t], with [y] for [m]. Below that [let], [t] is [context] around copies of [m], each
      under [d] more binders. The context may be any: loops, calls and branches matter only for the gain. *)
  Theorem loop_invariant Γ d t m context A e g U :
    Γ ⊢ m ∈ A ! e @ g -> pure e g = true ->
    t.[skip 1] = fill m.[skip (S d)] context ->
    comp_has (fun Δ T => deeper d (A ▹ Γ) Δ /\ T = A ! e @ g) (A ▹ Γ) context U ->
    interchangeable Γ U t (Let m (fill (Ret (Var d)) context)).
  Proof.
    intros M Pure Is Context. intros w s s' S Ok.
    destruct (pure_gives (self_related M _ _ _ S Ok) Pure Ok) as (v & v' & Gives & Gives' & Val & One).
    eapply related_right; [apply bisimilar_sym, let_gives, Gives'|]. fold subst.
    replace t.[s] with t.[skip 1].[v .: s] by now substituting. rewrite Is. substituting.
    eapply contexts_related with (4 := Context) (given := fun Γ1 _ s1 _ => exists Δ1, Γ1 = Δ1 ++ A ▹ Γ /\
      gives m.[compose (skip (Datatypes.S (length Δ1))) s1] (s1 (length Δ1))); auto.
    - intros ? ? ? ? C ? ? (Δ1 & -> & ?). now exists (C :: Δ1).
    - intros ? ? w1 s1 s1' [(Δ & <- & ->) ->] (Δ1 & <-%app_inv_tail & Again) S1 ?. substituting.
      eapply related_left; [apply gives_bisimilar, Again|]. apply sim_ret; auto.
      apply (variables_related _ _ _ _ S1 _ A). now rewrite nth_error_app2, Nat.sub_diag.
    - now exists [].
  Qed.
End Invariant.
