(** What a simulation says once its row is small. *)
From Gimel Require Export Relation.

Section Outcomes.
  Context {Σ : declarations}.

  Lemma sim_spent V e (G : nat -> Prop) w t t' : spent t -> spent t' -> G 0 -> sim_by V e G w t t'.
  Proof. intros (? & ? & ?)%spent_done (? & ? & ?)%spent_done ?. eauto using sim_silently, sim_done. Qed.

  Lemma spent_counts_zero {V e G w t t'} : sim_by V e G w t t' -> spent t -> G 0 \/ has e LDiv /\ fuel w = 0.
  Proof.
    intros H. sim_induction H; intros S; auto; try (inversion S; congruence).
    destruct (advances_spent Adv S) as [? <-]. auto.
  Qed.

  (** Without [choose] there is at most one result. *)
  Lemma sim_at_most_one V e G w t t' :
    sim_by V e G w t t' -> sim_by V e (fun c => G c /\ (has e LChoose \/ c <= 1)) w t t'.
  Proof.
    intros H. destruct (has_dec e LChoose I) as [|No]; [eapply sim_recount; eauto|].
    sim_induction H; eauto using sim_advance, sim_timeout, sim_done; pose proof Lone as [|[S S']]; try tauto.
    - eapply sim_yield; eauto. intros w1 L Ok.
      destruct (spent_counts_zero (Rest w1 L Ok) S) as [|[]]; auto using sim_timeout, sim_spent.
    - eapply sim_perform with (Gk := fun c => Gk c /\ (has e LChoose \/ c <= 1)) (Gr := fun c => Gr c /\ c = 0);
        try eassumption; try tauto.
      + intros x y [] [? ->]. split; auto. now rewrite Nat.add_0_r.
      + intros w1 L Ok. destruct (spent_counts_zero (Rest w1 L Ok) S) as [|[]]; auto using sim_timeout, sim_spent.
  Qed.

  Lemma sim_allowed V e (G : nat -> Prop) w t t' :
    sim_by V e G w t t' -> (G 0 -> has e LFail) -> sim_by V e (counts e (allowed e)) w t t'.
  Proof.
    intros H%sim_at_most_one F. eapply sim_recount; eauto. intros c [].
    split; [apply admits_allowed; auto|]; intros ->; auto.
  Qed.

  (** * Rows of nothing but [fail] and [choose] *)

  Definition choices_only (e : row) := forall l, has e l -> l = LFail \/ l = LChoose.

  Lemma advances_quietly {e w t t' w1 u u'} :
    advances ok e w t t' w1 u u' -> choices_only e -> ok w -> silently t u /\ silently t' u' /\ w1 ⊑ w.
  Proof.
    intros [_ Kept Fresh (k & L & ?) (k' & R & _)] Only Ok.
    assert (Quiet : forall k s t s1 u, steps e k s t s1 u -> k = 0 /\ s1 = s /\ silently t u).
    { induction 1 as [| |? ? ? [] ? ? ? ? ? _ []%Only]; try discriminate; intuition eauto. }
    destruct (Quiet _ _ _ _ _ L) as (-> & Same & ?), (Quiet _ _ _ _ _ R) as (_ & _ & ?). repeat split; auto.
    intros [[l l'] A] I. destruct (Fresh _ _ _ I); auto. apply ok_linked in I; auto. rewrite Same in I. lia.
  Qed.

  Lemma all_later A w w1 vs vs' : Forall2 (values A w) vs vs' -> w ⊑ w1 -> Forall2 (values A w1) vs vs'.
  Proof. induction 1; eauto using values_later. Qed.

  Lemma sim_lists {A e G w t t'} : sim A e G w t t' -> choices_only e -> ok w ->
    exists vs vs', lists t vs /\ lists t' vs' /\ Forall2 (values A w) vs vs' /\ G (length vs).
  Proof.
    intros H Only. sim_induction H; intros Ok.
    - destruct (advances_quietly Adv Only Ok) as (? & ? & ?), IH as (vs & vs' & ? & ? & ? & ?); auto.
      exists vs, vs'. eauto 8 using lists_back, all_later.
    - now apply Only in Div as [].
    - exists [], []. auto.
    - destruct (IH w) as (vs & vs' & ? & ? & ? & ?); auto. exists (v :: vs), (v' :: vs'). eauto 8.
    - now apply Only in Listed as [].
  Qed.

  Lemma sim_each A e vs : forall vs' (G : nat -> Prop) w,
    Forall2 (values A w) vs vs' -> G (length vs) -> has e LChoose \/ length vs <= 1 ->
    sim A e G w (each vs) (each vs').
  Proof.
    induction vs as [|v vs IH]; intros vs' G w H ? Few;
      inversion H as [|? ? ? ? ? Tail]; subst; [now apply sim_done|].
    eapply sim_yield; try reflexivity; auto.
    - destruct Few; [now left | right]. destruct Tail; simpl in *; [auto | lia].
    - intros. eapply sim_step; try reflexivity. apply IH; eauto using all_later. simpl in Few. intuition lia.
  Qed.

  Lemma sim_of_lists A e (G : nat -> Prop) w t t' vs vs' :
    lists t vs -> lists t' vs' -> Forall2 (values A w) vs vs' -> G (length vs) ->
    has e LChoose \/ length vs <= 1 -> sim A e G w t t'.
  Proof. intros L%lists_bisimilar L'%lists_bisimilar ? ? ?. eapply sim_bisimilar; eauto using sim_each. Qed.

  (** * Rows without [choose] or operations *)

  Definition sequential (e : row) := ~ has e LChoose /\ forall o xs, ~ has e (LOp o xs).

  Inductive outcome (A : scheme) (e : row) (G : nat -> Prop) (w : world) (t t' : comp) : Prop :=
  | timed_out : has e LDiv -> fuel w = 0 -> outcome A e G w t t'
  | failed : G 0 -> spent t -> spent t' -> outcome A e G w t t'
  | returned v v' : G 1 -> values A w v v' -> gives t v -> gives t' v' -> outcome A e G w t t'.

  Lemma sim_outcome {A e G w t t'} : sim A e G w t t' -> sequential e -> ok w ->
    exists w1 u u', advances ok e w t t' w1 u u' /\ outcome A e G w1 u u'.
  Proof.
    intros H [NoChoice NoOp]. sim_induction H; intros Ok.
    { destruct IH as (w2 & p & p' & ? & ?); eauto 6 using advances_trans. }
    all: exists w, t, t'; (split; [now apply advances_silently|]).
    - now apply timed_out.
    - apply failed; auto.
    - destruct Lone as [|[S S']]; [tauto|].
      destruct (spent_counts_zero (Rest w (later_refl _) Ok) S) as [|[]]; eauto using outcome.
    - now apply NoOp in Listed.
  Qed.
End Outcomes.
