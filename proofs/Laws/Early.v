(** The law that moves a test ahead of a search. *)
From Gimel Require Import Reasoning Commute.

Lemma all_fail {Π : primitives} m vs n : lists m vs -> (forall v, spent n.[v .: Var]) -> spent (Let m n).
Proof. intros L N. induction L; [apply spent_now; moves | eapply spent_later; [moves | auto] ..]. Qed.

Section Early.
  Context {Σ : declarations}.

  (** [let x = m in let y = n in r], where [n] does not use [x], with the two swapped. *)
  Theorem fail_early Γ m n r A B e1 g1 e2 g2 T U :
    Γ ⊢ m ∈ A ! e1 @ g1 -> searches e1 g1 = true -> Γ ⊢ n ∈ B ! e2 @ g2 -> only_fails e2 g2 = true ->
    B ▹ A ▹ Γ ⊢ r ∈ T -> becomes (after e2 g2 T) U ->
    interchangeable Γ (after e1 g1 U) (Let m (Let n.[skip 1] r)) (Let n (Let m.[skip 1] r.[swap])).
  Proof.
    unfold searches, only_fails. intros M OnlyM N OnlyN R Becomes. intros w s s' S Ok.
    pose proof (before_related _ _ _ _ _ _ _ _ _ _ _ _ M N R Becomes _ _ _ S Ok) as Before.
    destruct (sim_lists (self_related M _ _ _ S Ok)) as (_ & vs & _ & Ms & _); simpl; auto; [by_row|].
    destruct (sim_lists (sim_at_most_one _ _ _ _ _ _ (self_related N _ _ _ S Ok)))
      as (us & us' & _ & Ns & Vals & _ & [|Few]); simpl in *; auto; [by_row | exfalso; by_row |].
    destruct Vals as [|u u' ? ? _ []]; simpl in Few; try lia.
    - apply spent_lists in Ns. eapply related_right, Before. apply spent_bisimilar; auto.
      apply (all_fail _ _ _ Ms). intros v. substituting. auto.
    - apply gives_lists in Ns.
      destruct (pure_commutes _ _ m r.[swap] _ Ns) as (between & ?%bisimilar_sym & Back%bisimilar_sym).
      rewrite swap_swap in Back. eauto using related_right.
  Qed.
End Early.
