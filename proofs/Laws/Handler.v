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

Lemma variable_fits Γ A B : value_has no_hole (A :: Γ) (Var 0) B -> fits A B.
Proof.
  remember (A :: Γ) as Δ. remember (Var 0) as v. unfold fits.
  induction 1; try discriminate; eauto using values_subtype. injection Heqv as ->. subst. now injection H as ->.
Qed.

Lemma returned_fits Γ A T : A :: Γ ⊢ Ret (Var 0) ∈ T -> fits A (result T).
Proof.
  remember (A :: Γ) as Δ. remember (Ret (Var 0)) as t. induction 1; try discriminate; subst.
  - injection Heqt as ->. eapply variable_fits; eauto.
  - intros w v v' ?. eapply becomes_values, IHcomp_has; eauto.
Qed.

Definition forwards (handled : list op) (H : ty) :=
  match H with
  | THandler A input B output => fits A B /\ forall l, has input l -> In l (map LOp handled) \/ has output l
  | _ => False
  end.

Lemma subtype_forwards handled H H' : subtype H H' -> forwards handled H -> forwards handled H'.
Proof.
  destruct 1; try easy. intros [Fits Passes]. split.
  - unfold fits in *. eauto using values_subtype.
  - intros l ?. destruct (Passes l); auto.
Qed.

Lemma returning_forwards Γ handled clause H :
  value_has no_hole Γ (returning handled clause) H -> forwards handled H.
Proof.
  remember (returning handled clause) as h.
  induction 1 as [| | | | | | | | | |? ? ? ? ? ? ? ? OnValue|]; try discriminate; eauto using subtype_forwards.
  injection Heqh as -> -> ->. split; auto. apply (returned_fits _ _ _ OnValue).
Qed.

Lemma variable_forwards handled Γ h H H' :
  value_has no_hole Γ (Var h) H' -> nth_error Γ h = Some H -> forwards handled H -> forwards handled H'.
Proof. remember (Var h) as v. induction 1; try discriminate; eauto using subtype_forwards; congruence. Qed.

Lemma returned_forwards handled Γ v T :
  Γ ⊢ Ret v ∈ T -> (forall H, value_has no_hole Γ v H -> forwards handled H) -> forwards handled (result T).
Proof.
  assert (forall T U, becomes T U -> forwards handled (result T) -> forwards handled (result U))
    by (induction 1; simpl; eauto using subtype_forwards).
  remember (Ret v) as t. induction 1; try discriminate; eauto. injection Heqt as ->. auto.
Qed.

(** * The handler in place *)

Lemma handler_dropped Γ m handled clause A e g input B output w s s' :
  forwards handled (THandler A input B output) ->
  Γ ⊢ m ∈ A ! e @ g -> included e input -> avoids handled e g = true -> substitutions Γ w s s' -> ok w ->
  related (B ! output @ allowed output) w (Handle (returning handled clause) m.[s]) m.[s'].
Proof.
  intros [Fits Passes] M Input None S Ok. pose proof (avoids_spec _ _ _ None) as Avoids.
  assert (Output : included e output).
  { intros l Has. destruct (Passes l) as [(o & <- & ?)%in_map_iff|]; auto. now destruct (Avoids o). }
  apply sim_allowed with (counts e g); [|intros []; auto].
  eapply sim_widen; [apply sim_unhandled, Avoids; now apply (self_related M) | ..]; auto. tauto.
Qed.

Definition holds_in_place := forall Γ m handled clause A e g input B output,
  value_has no_hole Γ (returning handled clause) (THandler A input B output) ->
  Γ ⊢ m ∈ A ! e @ g -> included e input -> avoids handled e g = true ->
  equivalent Γ (B ! output @ allowed output) (Handle (returning handled clause) m) m.

Lemma unused_in_place : holds_in_place.
Proof.
  unfold holds_in_place. intros * F%returning_forwards ? ? ?. apply interchangeable_equivalent. intros w s s' ? ?.
  eapply handler_dropped; eauto.
Qed.

(** * The handler behind a name *)

(** [dropped handled Γ h T a b]: [a] has type [T] in [Γ], and [b] is [a] without a [with … handle] whose body
    avoids [handled]. Its handler is the variable [h], or a name for [h] through any number of [let]s. *)
Inductive dropped (handled : list op) (Γ : env) (h : nat) : ctype -> comp -> comp -> Prop :=
| dropped_here m A e g input B output :
    value_has no_hole Γ (Var h) (THandler A input B output) ->
    Γ ⊢ m ∈ A ! e @ g -> included e input -> avoids handled e g = true ->
    dropped handled Γ h (B ! output @ allowed output) (Handle (Var h) m) m
| dropped_inside Δ context a b T U :
    comp_has (hole_at (Δ ++ Γ) T) Γ context U -> dropped handled (Δ ++ Γ) (length Δ + h) T a b ->
    dropped handled Γ h U (fill a context) (fill b context)
| dropped_renamed a b H e g T :
    Γ ⊢ Ret (Var h) ∈ H ! e @ g -> dropped handled (H :: Γ) 0 T a b ->
    dropped handled Γ h (after e g T) (Let (Ret (Var h)) a) (Let (Ret (Var h)) b).

Lemma related_named Γ v A e g T a b w s s' : Γ ⊢ Ret v ∈ A ! e @ g -> substitutions Γ w s s' -> ok w ->
  (values A w v.{s} v.{s'} -> related T w a.[v.{s} .: s] b.[v.{s'} .: s']) ->
  related (after e g T) w (Let (Ret v) a).[s] (Let (Ret v) b).[s'].
Proof.
  intros V S Ok Then. destruct (returned_values V S) as [Val One]. substituting.
  eapply related_left; [apply let_gives, gives_ret|]. eapply related_right; [apply bisimilar_sym, let_gives, gives_ret|].
  substituting. auto using after_one.
Qed.

Lemma dropped_related handled Γ h T a b : dropped handled Γ h T a b ->
  forall H clause w s s', nth_error Γ h = Some H -> forwards handled H -> s h = returning handled clause ->
  substitutions Γ w s s' -> ok w -> related T w a.[s] b.[s'].
Proof.
  induction 1 as [|Γ h Δ context a b T U Context _ IH|Γ h a b H1 e g T Name _ IH];
    intros H3 clause w s s' Declared Forwards Is S Ok.
  - simpl. rewrite Is. eapply handler_dropped; eauto using variable_forwards.
  - eapply contexts_related with (4 := Context)
      (known := fun Γ1 _ s1 _ => exists Δ1, Γ1 = Δ1 ++ Γ /\ s1 (length Δ1 + h) = s h); auto.
    + intros ? ? ? ? B ? ? (Δ1 & -> & ?). now exists (B :: Δ1).
    + intros ? ? ? ? ? [-> ->] (Δ1 & <-%app_inv_tail & Same) ? ?. rewrite Is in Same. eapply IH; eauto.
      rewrite nth_error_app2 by lia. now replace (length Δ + h - length Δ) with h by lia.
    + now exists [].
  - eapply related_named; eauto. intros. apply (IH H1 clause); auto.
    apply (returned_forwards _ _ _ _ Name). eauto using variable_forwards.
Qed.

Definition holds_behind_a_name := forall Γ handled clause H e g T a b,
  Γ ⊢ Ret (returning handled clause) ∈ H ! e @ g -> dropped handled (H :: Γ) 0 T a b ->
  equivalent Γ (after e g T) (Let (Ret (returning handled clause)) a) (Let (Ret (returning handled clause)) b).

Lemma unused_behind_a_name : holds_behind_a_name.
Proof.
  intros Γ handled clause H e g T a b Typed Dropped. apply interchangeable_equivalent. intros w s s' S Ok.
  eapply related_named; eauto. intros. eapply dropped_related with (1 := Dropped); auto; try reflexivity.
  apply (returned_forwards _ _ _ _ Typed), returning_forwards.
Qed.

Theorem unused_handler : holds_in_place /\ holds_behind_a_name.
Proof. exact (conj unused_in_place unused_behind_a_name). Qed.
