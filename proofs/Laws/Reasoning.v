(** Steps of reasoning that several laws share. *)
From Gimel Require Export Conditions Adequacy.

(** Decides a goal about the labels of a row, given [only … e = true]. *)
Ltac by_row :=
  unfold sequential, choices_only; repeat split; repeat intro;
  match goal with
  | O : only _ ?e = true, H : has ?e _ |- _ =>
      apply (has_only _ _ _ O) in H; first [discriminate H | match type of H with mem ?l _ = _ =>
          destruct l; auto; discriminate H end]
  end.

(** Pushes substitutions to the leaves of the goal's terms. *)
Ltac substituting := repeat progress (cbn [subst subst_val scons]; autorewrite with subst).

Lemma steps_then {Π : primitives} e j k s m s1 u v n s2 t :
  steps e j s m s1 u -> lists u [v] -> steps e k s1 n.[v .: Var] s2 t ->
  exists t1, steps e (j + k) s (Let m n) s2 t1 /\ t ≡ t1.
Proof.
  intros M Gives%gives_lists N.
  destruct (bisimilar_steps _ _ _ _ _ _ _ N (bisimilar_sym _ _ (let_gives _ _ n Gives))) as (t1 & ? & ?).
  exists t1. split; auto. eapply steps_trans; eauto. now apply (steps_inside (fun t => Let t n)).
Qed.

Section Reasoning.
  Context {Σ : declarations}.

  (** Either may replace the other, and either's type will do for the hole. *)
  Definition either_way (Γ : env) (a b : comp) :=
    forall T, Γ ⊢ a ∈ T \/ Γ ⊢ b ∈ T -> interchangeable Γ T a b /\ interchangeable Γ T b a.

  Lemma by_bisimilarity Γ a b : (forall s, obeys Γ s -> a.[s] ≡ b.[s]) -> either_way Γ a b.
  Proof.
    intros B T [H|H]; split; intros w s s' S Ok; (eapply sim_bisimilar; [apply (self_related H _ _ _ S Ok) | ..]);
      first [apply bisimilar_refl | apply B, S | apply bisimilar_sym, B, S].
  Qed.

  (** [Δ] is [Γ] with [d] more binders. *)
  Definition deeper (d : nat) (Γ Δ : env) := exists more, length more = d /\ Δ = more ++ Γ.

  (** Any grade may give way to that which a larger row allows. *)
  Lemma at_its_row hole A e Γ t e' g :
    comp_has hole Γ t (A ! e' @ g) -> included e' e -> comp_has hole Γ t (A ! e @ allowed e).
  Proof.
    intros Typed Inc. assert (Subsume : forall e g e' g', included e e' -> within g g' ->
      becomes (A ! e @ g) (A ! e' @ g'))
      by auto using B_subsume, subscheme_refl, included_subrow.
    assert (Wide : comp_has hole Γ t (A ! e @ ANY)) by (eapply T_becomes, Subsume; eauto; clear; bounds; lia).
    eapply T_becomes; [apply (T_becomes _ _ _ _ _ Wide (B_adjust _)) | apply Subsume]; clear.
    - simpl. unfold adjust_row, adjust_grade, allowed. destruct (only _ e) eqn:Only; [|rows].
      replace (aborts e) with false.
      + destruct (mem_spec LFail e I), (mem_spec LChoose e I); simpl; rows.
      + symmetry. apply not_true_iff_false. now intros (l & [->| ->]%(only_choices _ _ Only) & ?)%existsb_exists.
    - simpl. unfold adjust_grade, allowed. destruct (mem LFail e), (aborts e), (mem LChoose e); bounds; lia.
  Qed.

  Lemma becomes_values T U : becomes T U -> forall w v v', values (result T) w v v' -> values (result U) w v v'.
  Proof. induction 1; simpl; eauto using values_subscheme. Qed.

  Lemma becomes_one T U : becomes T U -> counts (effects T) (results T) 1 -> counts (effects U) (results U) 1.
  Proof.
    induction 1; simpl; eauto using counts_subrow; intros One; (split; [|discriminate]); [apply admits_adjusted; auto|].
    apply admits_narrow, admits_allowed; [apply One | discriminate | auto].
  Qed.

  Lemma returned_values {Γ v T w s s'} : Γ ⊢ Ret v ∈ T -> substitutions Γ w s s' ->
    values (result T) w v.{s} v.{s'} /\ counts (effects T) (results T) 1.
  Proof.
    remember (Ret v) as t. induction 1 as [| | |? ? ? ? ? [A0 First] _ IH| | | | | | | | | | | | | | | | | |];
      try discriminate; intros S.
    - injection Heqt as ->. split; [eapply value_related; eauto | apply counts_ok].
    - destruct (IH _ First Heqt S). repeat (split; eauto using values_show). intros A ?. now apply IH.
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

  Lemma ticks_alone T n w t t' : (n <> 0 -> has (effects T) LDiv) -> ok w ->
    (forall w1, w ⊑ w1 -> ok w1 -> related T w1 t t') -> related T w (ticks n t) t'.
  Proof. intros ? ? Then. eapply sim_garbage; [now apply steps_ticks | apply steps_here | auto ..]. apply Then. Qed.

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

  Lemma sim_returns_once {A e g w t t'} : related (A ! e @ g) w t t' ->
    sequential e -> ~ has e LFail -> ~ has e LDiv -> ok w ->
    exists w1 u u' v v', advances ok e w t t' w1 u u' /\ gives u v /\ gives u' v' /\ values A w1 v v' /\ counts e g 1.
  Proof.
    intros H Seq ? ? Ok. destruct (sim_outcome H Seq Ok) as (w1 & u & u' & ? & [|[]|]); simpl in *; try tauto. eauto 10.
  Qed.

  Lemma avoids_spec handled e g : avoids handled e g = true -> forall o xs, has e (LOp o xs) ->
    ~ In (op_name o) handled.
  Proof.
    intros Avoids o xs Has%(proj1 (forallb_forall _ _) Avoids) ?. apply negb_true_iff, not_true_iff_false in Has.
    apply Has, existsb_exists. eauto using String.eqb_refl.
  Qed.

  Lemma handler_passes Γ on_value clauses A input B output l :
    value_has no_hole Γ (Handler on_value clauses) (THandler A input B output) -> built_in l -> has input l ->
      has output l.
  Proof.
    intros Typed Built. change (match THandler A input B output with THandler _ i _ o => has i l -> has o l | _ =>
        False end).
    remember (Handler _ _) as h. induction Typed as [| | | | | |? ? ? ? ? ? ? _ _ Passes|? ? H H' _ IH Sub];
      try discriminate.
    - now intros [(? & ? & -> & _)|]%Passes.
    - specialize (IH Heqh). destruct Sub as [| |? ? []| |[]| | | | |]; try easy. eauto using subrow_built_in.
  Qed.
End Reasoning.
