(** Steps of reasoning that several laws share. *)
From Gimel Require Export Conditions Adequacy.

(** Decides a goal about the labels of a row, given [only … e = true]. *)
Ltac by_row :=
  unfold sequential, choices_only; repeat split; repeat intro;
  match goal with
  | O : only _ ?e = true, H : has ?e _ |- _ =>
      apply (has_only _ _ _ O) in H; simpl in H; solve [intuition congruence]
  end.

(** Pushes substitutions to the leaves of the goal's terms. *)
Ltac substituting := repeat progress (cbn [subst subst_val scons]; autorewrite with subst).

Lemma related_right T w t t' u' : t' ≡ u' -> related T w t t' -> related T w t u'.
Proof. intros. eapply sim_bisimilar; eauto. Qed.

Lemma related_left T w t t' u : u ≡ t -> related T w t t' -> related T w u t'.
Proof. intros ?%bisimilar_sym ?. eapply sim_bisimilar; eauto. Qed.

Lemma bisimilar_equivalent Γ T a b :
  Γ ⊢ a ∈ T \/ Γ ⊢ b ∈ T -> (forall s, a.[s] ≡ b.[s]) -> equivalent Γ T a b.
Proof.
  intros Typed B. apply interchangeable_equivalent. intros w s s' S Ok.
  destruct Typed; [eapply related_right | eapply related_left]; eauto using self_related.
Qed.

Lemma after_one e g T w t t' : counts e g 1 -> related T w t t' -> related (after e g T) w t t'.
Proof.
  intros One H. eapply sim_weaken; [apply H | simpl; rows |]. intros c C.
  apply counts_after with 1; auto. rewrite <- (Nat.add_0_r c). auto using sums.
Qed.

Lemma after_none e g T w t t' : counts e g 0 -> spent t -> spent t' -> related (after e g T) w t t'.
Proof. intros. apply sim_spent; auto. apply counts_after with 0; auto using sums_none. Qed.

Lemma after_keeps_actions e g T : keeps_actions e (effects (after e g T)).
Proof. intros a. simpl. rows. Qed.

Lemma pure_gives {A e g w t t'} : related (A ! e @ g) w t t' -> only [] e = true -> ok w ->
  exists v v', gives t v /\ gives t' v' /\ values A w v v' /\ counts e g 1.
Proof.
  intros H%sim_at_most_one Pure Ok. simpl in H.
  destruct (sim_lists H ltac:(by_row) Ok) as (vs & vs' & ? & ? & Vals & C & [?|?]); [exfalso; by_row|].
  destruct Vals as [|v v' ? ? ? []]; simpl in *; [|exists v, v'; now rewrite !gives_lists | lia].
  destruct C as [_ F]. specialize (F eq_refl). exfalso. by_row.
Qed.

Lemma gives_ret v : gives (Ret v) v.
Proof. eapply gives_now; [reflexivity | auto]. Qed.

Lemma becomes_values T U : becomes T U -> forall w v v', values (result T) w v v' -> values (result U) w v v'.
Proof. induction 1; simpl; eauto using values_subtype. Qed.

Lemma becomes_one T U : becomes T U -> counts (effects T) (results T) 1 -> counts (effects U) (results U) 1.
Proof. induction 1; simpl; eauto using counts_within. split; [apply admits_adjusted; auto | discriminate]. Qed.

Lemma returned_values {Γ v T w s s'} : Γ ⊢ Ret v ∈ T -> substitutions Γ w s s' ->
  values (result T) w v.{s} v.{s'} /\ counts (effects T) (results T) 1.
Proof.
  remember (Ret v) as t. induction 1; try discriminate; intros S.
  - injection Heqt as ->. split; [|apply counts_ok]. rewrite <- (proj1 fill_hole v).
    eapply contexts_related with (known := fun _ _ _ _ => True); eauto. intros * [].
  - destruct IHcomp_has; eauto using becomes_values, becomes_one.
Qed.

(** The world after each side has allocated cells that the other knows nothing of. *)
Definition with_stores (w : world) (s s' : store) := World (fuel w) (links w) s s'.

Lemma with_stores_later w s s' : w ⊑ with_stores w s s'.
Proof. split; auto using incl_refl. Qed.

Lemma sim_garbage A e G w k k' t t' s s' u u' :
  steps e k (lstore w) t s u -> steps e k' (rstore w) t' s' u' -> extends (lstore w) s -> extends (rstore w) s' ->
  ok w -> (w ⊑ with_stores w s s' -> ok (with_stores w s s') -> sim A e G (with_stores w s s') u u') ->
  sim A e G w t t'.
Proof.
  intros ? ? ? ? Ok Then. assert (ok (with_stores w s s')) by now apply ok_garbage.
  eapply sim_advance, Then; auto using with_stores_later.
  split; unfold fresh; simpl; auto using with_stores_later; eexists; (split; [eassumption | lia]).
Qed.

(** The left side runs a part [m] that does not write, while the right side waits. *)
Lemma left_alone K T e k w m s u t' :
  evaluates K -> steps e k (lstore w) m s u -> ~ has e LWrite -> keeps_actions e (effects T) -> ok w ->
  (forall w1, w ⊑ w1 -> ok w1 -> related T w1 (K u) t') -> related T w (K m) t'.
Proof.
  intros ? Steps ? ? ? Then. eapply sim_garbage with (s := s) (u := K u); eauto using steps_extend.
  eauto using steps_inside, steps_weaken. apply Then.
Qed.

(** A [let] whose first part has at most one result. What is left to show is the case in which it has one. *)
Lemma let_outcome A e g T w m m' n n' : related (A ! e @ g) w m m' -> sequential e -> ok w ->
  (forall w1 u u' v v', advances ok e w m m' w1 u u' -> gives u v -> gives u' v' -> values A w1 v v' ->
     exists w2, advances ok e w m m' w2 u u' /\ related T w2 n.[v .: Var] n'.[v' .: Var]) ->
  related (after e g T) w (Let m n) (Let m' n').
Proof.
  intros M Seq Ok Then. destruct (sim_outcome M Seq Ok) as (w1 & u & u' & Adv & Outcome). simpl in Adv, Outcome.
  assert (Go : forall w2, advances ok e w m m' w2 u u' -> related (after e g T) w2 (Let u n) (Let u' n') ->
                          related (after e g T) w (Let m n) (Let m' n')).
  { intros w2 Adv2. apply sim_advance, (advances_inside (fun t => Let t n) (fun t => Let t n') Adv2);
      auto using after_keeps_actions. }
  destruct Outcome as [| |v v' ? Val Gives Gives'].
  - apply (Go w1 Adv), sim_timeout; auto. simpl. rows.
  - apply (Go w1 Adv), after_none; auto.
  - destruct (Then _ _ _ _ _ Adv Gives Gives' Val) as (w2 & Adv2 & ?). apply (Go w2 Adv2).
    eapply related_left; [apply let_gives, Gives|]. eapply related_right; [apply bisimilar_sym, let_gives, Gives'|].
    auto using after_one.
Qed.

(** Either side's type will do for the hole. *)
Definition always_equivalent (a b : comp) := forall Γ T, Γ ⊢ a ∈ T \/ Γ ⊢ b ∈ T -> equivalent Γ T a b.

Lemma steps_then e j k s m s1 u v n s2 t :
  steps e j s m s1 u -> lists u [v] -> steps e k s1 n.[v .: Var] s2 t ->
  exists t1, steps e (j + k) s (Let m n) s2 t1 /\ t ≡ t1.
Proof.
  intros M Gives%gives_lists N.
  destruct (bisimilar_steps _ _ _ _ _ _ _ N (bisimilar_sym _ _ (let_gives _ _ n Gives))) as (t1 & ? & ?).
  exists t1. split; auto. eapply steps_trans; eauto. now apply (steps_inside (fun t => Let t n)).
Qed.

Lemma sim_returns_once {A e g w t t'} : related (A ! e @ g) w t t' ->
  sequential e -> ~ has e LFail -> ~ has e LDiv -> ok w ->
  exists w1 u u' v v', advances ok e w t t' w1 u u' /\ gives u v /\ gives u' v' /\ values A w1 v v' /\ counts e g 1.
Proof.
  intros H Seq ? ? Ok. destruct (sim_outcome H Seq Ok) as (w1 & u & u' & ? & [|[]|]); simpl in *; try tauto. eauto 10.
Qed.

Lemma avoids_spec handled e g : avoids handled e g = true -> forall o, In o handled -> ~ has e (LOp o).
Proof.
  intros [Closed%negb_true_iff None%negb_true_iff]%andb_prop o ? [|]; [congruence|].
  rewrite <- not_true_iff_false, existsb_exists in None.
  apply None. exists o. now destruct (mem_spec (LOp o) (labels e)).
Qed.
