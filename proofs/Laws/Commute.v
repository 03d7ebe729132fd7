(** The law that swaps two neighbouring computations. *)
From Gimel Require Import Reasoning.

Section Moves.
  Context {Π : primitives}.

  (** * Commuting with a pure computation *)

  Lemma pure_commutes m v n r s : gives m.[s] v ->
    exists between, (Let m (Let n.[skip 1] r)).[s] ≡ between /\ between ≡ (Let n (Let m.[skip 1] r.[swap])).[s].
  Proof.
    intros Gives. eexists. split; [apply let_gives, Gives|]. fold subst. substituting.
    apply let_bodies. intros u. substituting. apply bisimilar_sym.
    replace r.[u .: v .: s] with r.[compose swap (up (u .: s))].[v .: Var] by now substituting.
    now apply let_gives.
  Qed.

  (** * Commuting two computations that at most read, allocate and fail *)

  Lemma lists_steps e k s t s1 u vs : steps e k s t s1 u -> lists t vs -> s1 = s.
  Proof. induction 1; auto; inversion 1; subst; try congruence. apply IHsteps. congruence. Qed.

  Lemma final_store e k s t s1 u vs : steps e k s t s1 u -> lists u vs ->
    forall k2 s2 u2 vs2, steps e k2 s t s2 u2 -> lists u2 vs2 -> s2 = s1.
  Proof.
    intros H L. induction H; intros * H2' L2; [eauto using lists_steps | ..];
      (inversion H2'; subst; [inversion L2; subst | ..]); try congruence; same_moves; eauto.
  Qed.
End Moves.

Section Commute.
  Context {Σ : declarations}.

  (** [m] and [m'] run to their ends: no result, or one. *)
  Lemma both_finish {Γ m A e g w s s'} st st' :
    Γ ⊢ m ∈ A ! e @ g -> commutative e g = true -> substitutions Γ w s s' -> ok w ->
    extends (lstore w) st -> extends (rstore w) st' ->
    exists w1 u u' vs vs', advances ok e (with_stores w st st') m.[s] m.[s'] w1 u u' /\ ok w1 /\
      extends st (lstore w1) /\ extends st' (rstore w1) /\
      lists u vs /\ lists u' vs' /\ counts e g (length vs) /\
      (vs = [] /\ vs' = [] \/ exists v v', vs = [v] /\ vs' = [v'] /\ values A w1 v v').
  Proof.
    unfold commutative. intros M Only S Ok Left Right.
    apply (ok_garbage _ _ _ _) with (2 := le_n _) (3 := Left) (4 := Right) in Ok.
    apply substitutions_later with (2 := with_stores_later w st st') in S.
    destruct (sim_outcome (self_related M _ _ _ S Ok)) as (w1 & u & u' & Adv & Outcome); simpl in *; auto; [by_row|].
    pose proof Adv as [_ ? _ (? & ?%steps_extend & _) (? & ?%steps_extend & _)]; try by_row. exists w1, u, u'.
    destruct Outcome as [|? ?%spent_lists ?%spent_lists|v v' ? ? ?%gives_lists ?%gives_lists];
      [exfalso; by_row | exists [], [] | exists [v], [v']]; eauto 15.
  Qed.

  (** On the left [m] has run before [n], on the right after it. Each has linked cells of its own. *)
  Lemma ok_crossed w wm wn :
    ok wm -> ok wn -> w ⊑ wm -> w ⊑ wn ->
    fresh (with_stores w (lstore w) (rstore wn)) wm -> fresh (with_stores w (lstore wm) (rstore w)) wn ->
    extends (lstore wm) (lstore wn) -> extends (rstore wn) (rstore wm) ->
    ok (World (min (fuel wm) (fuel wn)) (links wm ++ links wn) (lstore wn) (rstore wm)).
  Proof.
    intros OkM OkN [_ InM] [_ InN] FreshM FreshN ? ?. apply ok_merge; auto. intros * I J Shared.
    destruct (FreshM _ _ _ I) as [|[]]; [destruct OkN as [Inj _]; now apply Inj; auto|].
    destruct (FreshN _ _ _ J) as [|[]]; [destruct OkM as [Inj _]; now apply Inj; auto|].
    apply ok_linked in I, J; auto. simpl in *. lia.
  Qed.

  Section Neighbours.
    Context (Γ : env) (m n r : comp) (A B : scheme) (e1 e2 : row) (g1 g2 : grade) (T U : ctype).
    Hypothesis M : Γ ⊢ m ∈ A ! e1 @ g1.
    Hypothesis N : Γ ⊢ n ∈ B ! e2 @ g2.
    Hypothesis R : B ▹ A ▹ Γ ⊢ r ∈ T.
    Hypothesis Becomes : becomes (after e2 g2 T) U.

    Let before := Let m (Let n.[skip 1] r).
    Let swapped := Let n (Let m.[skip 1] r.[swap]).

    Lemma before_related : interchangeable Γ (after e1 g1 U) before before.
    Proof.
      intros w s s' S Ok. unfold before. apply related_let with A; auto using (self_related M).
      intros. fold subst. substituting. eapply related_becomes, related_let; eauto; [apply (self_related N); auto|].
      intros. substituting. apply (self_related R); eauto using values_later.
    Qed.

    Lemma commute_first_pure : pure e1 g1 = true -> interchangeable Γ (after e1 g1 U) before swapped.
    Proof.
      intros Pure w s s' S Ok. destruct (pure_gives (self_related M _ _ _ S Ok) Pure Ok) as (? & v' & _ & Gives & _).
      destruct (pure_commutes _ _ n r _ Gives) as (between & ? & ?). eauto using related_right, before_related.
    Qed.

    Lemma commute_second_pure : pure e2 g2 = true -> interchangeable Γ (after e1 g1 U) before swapped.
    Proof.
      intros Pure w s s' S Ok. destruct (pure_gives (self_related N _ _ _ S Ok) Pure Ok) as (? & v' & _ & Gives & _).
      destruct (pure_commutes _ _ m r.[swap] _ Gives) as (between & ?%bisimilar_sym & Back%bisimilar_sym).
      rewrite swap_swap in Back. eauto using related_right, before_related.
    Qed.

    Lemma commute_readers :
      commutative e1 g1 = true -> commutative e2 g2 = true -> interchangeable Γ (after e1 g1 U) before swapped.
    Proof.
      intros OnlyM OnlyN w s s' S Ok. set (e := effects (after e1 g1 U)).
      assert (InsideM : forall k st t st1 u q, steps e1 k st t st1 u -> steps e k st (Let t q) st1 (Let u q)).
      { intros. eapply (steps_inside (fun t => Let t q)), steps_weaken; [| apply after_keeps_actions |]; auto. }
      assert (KeepsN : keeps_actions e2 e).
      { intros a ?. apply has_union. right. apply (becomes_keeps _ _ _ Becomes). simpl. rows. }
      assert (InsideN : forall k st t st1 u q, steps e2 k st t st1 u -> steps e k st (Let t q) st1 (Let u q)).
      { intros. eapply (steps_inside (fun t => Let t q)), steps_weaken; eauto. }
      (* A trial run finds the store in which the right side starts [m]. *)
      destruct (both_finish (lstore w) (rstore w) N OnlyN S Ok)
        as (w0 & ? & ? & ? & ? & [_ _ _ _ (? & Trial & _)] & _ & _ & ? & _ & Ends & _); auto.
      destruct (both_finish (lstore w) (rstore w0) M OnlyM S Ok) as (wm & um & um' & vs & vs' &
        [LaterM _ FreshM (km & RunM & ?) (km' & RunM' & ?)] & ? & ? & ? & Lm & Lm' & Cm & Vm); auto.
      destruct (both_finish (lstore wm) (rstore w) N OnlyN S Ok) as (wn & un & un' & us & us' &
        [LaterN _ FreshN (kn & RunN & ?) (kn' & RunN' & ?)] & ? & ? & ? & Ln & Ln' & Cn & Vn); auto.
      rewrite <- (final_store _ _ _ _ _ _ _ Trial Ends _ _ _ _ RunN' Ln') in *.
      cbn [with_stores fuel lstore rstore] in *.
      unfold before, swapped. substituting.
      assert (Left : forall v, vs = [v] -> exists t, steps e (km + kn) (lstore w)
                (Let m.[s] (Let n.[compose (skip 1) (up s)] r.[up (up s)])) (lstore wn) t /\
                Let un r.[up (v .: s)] ≡ t).
      { intros v ->. eapply steps_then; [eapply steps_weaken, RunM; apply after_keeps_actions | eauto |].
        substituting. auto. }
      assert (Right : forall u, us' = [u] -> exists t, steps e (kn' + km') (rstore w)
                (Let n.[s'] (Let m.[compose (skip 1) (up s')] r.[compose swap (up (up s'))])) (rstore wm) t /\
                Let um' r.[compose swap (up (u .: s'))] ≡ t).
      { intros u ->. eapply steps_then; [eapply steps_weaken, RunN'; auto | eauto |]. substituting. auto. }
      destruct Vm as [[-> ->]|(v & v' & -> & -> & ?)], Vn as [[-> ->]|(u & u' & -> & -> & ?)];
        try destruct (Left _ eq_refl) as (t & RunL & SameL); try destruct (Right _ eq_refl) as (t' & RunR & SameR);
        clear Left Right; rewrite <- ?spent_lists, <- ?gives_lists in *.
      - (* Both fail. *)
        eapply sim_garbage; [apply InsideM, RunM | apply InsideN, RunN' | auto ..]. intros. apply after_none; auto.
      - (* Only [m] fails. *)
        eapply sim_garbage; [apply InsideM, RunM | apply RunR | eauto using extends_trans ..].
        intros. apply after_none; eauto using bisimilar_spent.
      - (* Only [n] fails. *)
        eapply sim_garbage; [apply RunL | apply InsideN, RunN' | eauto using extends_trans ..].
        intros. eapply after_one, related_becomes, after_none; eauto using bisimilar_spent.
      - (* Both succeed. *)
        set (w2 := World (min (fuel wm) (fuel wn)) (links wm ++ links wn) (lstore wn) (rstore wm)).
        assert (ok w2) by now apply ok_crossed with w.
        assert (wm ⊑ w2 /\ wn ⊑ w2) as [] by (repeat split; simpl; auto using incl_appl, incl_appr, incl_refl; lia).
        change (w ⊑ wm) in LaterM. apply sim_advance with w2 t t'.
        + split; auto; try (eexists; split; [eassumption | simpl; lia]).
          apply steps_grow in RunM, RunN'. intros l l' C [I%FreshM|I%FreshN]%in_app_or; simpl in I; intuition lia.
        + eapply sim_bisimilar; [|eassumption ..].
          eapply related_left; [apply let_gives, Ln|]. eapply related_right; [apply bisimilar_sym, let_gives, Lm'|].
          substituting. eapply after_one, related_becomes, after_one, (self_related R); eauto using values_later.
    Qed.
  End Neighbours.

  (** [let x = m in let y = n in r], where [n] does not use [x], with the two swapped. *)
  Theorem commute Γ m n r A B e1 g1 e2 g2 T U :
    Γ ⊢ m ∈ A ! e1 @ g1 -> Γ ⊢ n ∈ B ! e2 @ g2 ->
    pure e1 g1 || pure e2 g2 || commutative e1 g1 && commutative e2 g2 = true ->
    B ▹ A ▹ Γ ⊢ r ∈ T -> becomes (after e2 g2 T) U ->
    interchangeable Γ (after e1 g1 U) (Let m (Let n.[skip 1] r)) (Let n (Let m.[skip 1] r.[swap])).
  Proof.
    intros M N [[|]%orb_prop|[]%andb_prop]%orb_prop R Becomes;
      eauto using commute_first_pure, commute_second_pure, commute_readers.
  Qed.
End Commute.
