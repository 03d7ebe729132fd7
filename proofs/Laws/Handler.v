(** The law that drops a handler with nothing to do. *)
From Gimel Require Import Reasoning.

Definition returning (handled : list op) (clause : op -> comp) := Handler (Ret (Var 0)) handled clause.

Lemma sim_unhandled A e handled clause G w t t' :
  sim A e G w t t' -> (forall o, In o handled -> ~ has e (LOp o)) ->
  sim A e G w (Handle (returning handled clause) t) t'.
Proof.
  intros H Avoids. sim_induction H.
  - eapply sim_advance, IH. now apply (advances_inside (Handle _) (fun t => t) Adv).
  - now apply sim_timeout.
  - apply sim_done; auto. moves.
  - eapply sim_silently; [eapply silently_step; [moves | constructor] | constructor |].
    eapply sim_yield; [reflexivity | eassumption | auto | lone |]. intros.
    eapply sim_silently, IH; eauto using spent_skipped.
  - eapply sim_perform with (Gk := Gk) (Gr := Gr); [|exact E'|..].
    { moves. destruct in_dec; [now destruct (Avoids o) | reflexivity]. }
    all: first [assumption | lone].
Qed.

(** * What the type of such a handler says *)

Definition fits (A B : ty) := forall w v v', values A w v v' -> values B w v v'.

Lemma becomes_fits T U : becomes T U -> fits (result T) (result U).
Proof. unfold fits. induction 1; simpl; eauto using values_subtype. Qed.

Lemma variable_fits Γ A B : value_has no_hole (A :: Γ) (Var 0) B -> fits A B.
Proof.
  remember (A :: Γ) as Δ. remember (Var 0) as v. unfold fits.
  induction 1; try discriminate; eauto using values_subtype. injection Heqv as ->. subst. now injection H as ->.
Qed.

Lemma returned_fits Γ A T : A :: Γ ⊢ Ret (Var 0) ∈ T -> fits A (result T).
Proof.
  remember (A :: Γ) as Δ. remember (Ret (Var 0)) as t. induction 1; try discriminate; subst.
  - injection Heqt as ->. eapply variable_fits; eauto.
  - intros w v v' ?. eapply becomes_fits, IHcomp_has; eauto.
Qed.

Definition forwards (handled : list op) (H : ty) :=
  match H with
  | THandler A input B output => fits A B /\ forall l, has input l -> In l (map LOp handled) \/ has output l
  | _ => False
  end.

Lemma returning_forwards Γ handled clause H :
  value_has no_hole Γ (returning handled clause) H -> forwards handled H.
Proof.
  remember (returning handled clause) as h.
  induction 1 as [| | | | | | | | |? ? ? ? ? ? ? ? OnValue|? ? ? ? _ IH Sub];
    try discriminate.
  - injection Heqh as -> -> ->. split; auto. apply (returned_fits _ _ _ OnValue).
  - specialize (IH Heqh). destruct Sub; try easy. destruct IH as [Fits Passes]. split.
    + unfold fits in *. eauto using values_subtype.
    + intros l ?. destruct (Passes l); auto.
Qed.

Theorem unused_handler Γ m handled clause A e g input B output :
  value_has no_hole Γ (returning handled clause) (THandler A input B output) ->
  Γ ⊢ m ∈ A ! e @ g -> included e input -> avoids handled e g = true ->
  equivalent Γ (B ! output @ allowed output) (Handle (returning handled clause) m) m.
Proof.
  intros [Fits Passes]%returning_forwards M Input [Closed%negb_true_iff None%negb_true_iff]%andb_prop.
  assert (Avoids : forall o, In o handled -> ~ has e (LOp o)).
  { intros o ? [|]; [congruence|]. rewrite <- not_true_iff_false, existsb_exists in None.
    apply None. exists o. now destruct (mem_spec (LOp o) (labels e)). }
  assert (Output : included e output).
  { intros l Has. destruct (Passes l) as [(o & <- & ?)%in_map_iff|]; auto. now destruct (Avoids o). }
  apply interchangeable_equivalent. intros w s s' S Ok. apply sim_allowed with (counts e g); [|intros []; auto].
  eapply sim_widen; [apply sim_unhandled, Avoids; now apply (self_related M) | ..]; auto. tauto.
Qed.
