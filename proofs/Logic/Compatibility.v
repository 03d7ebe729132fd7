(** The typing rules, read as facts about related closed terms. *)
From Gimel Require Export Congruence.

Definition related {Σ : declarations} (T : ctype) := sim (result T) (effects T) (counts (effects T) (results T)).

Lemma counts_within e g e' g' c : included e e' -> within g g' -> counts e g c -> counts e' g' c.
Proof. intros ? ? []. split; eauto using admits_within. Qed.

Lemma counts_ok e : counts e OK 1.
Proof. repeat split; simpl; auto. discriminate. Qed.
#[export] Hint Resolve counts_ok : core.

Section Compatibility.
  Context {Σ : declarations}.

  (** * Subsumption and the adjustments *)

  Lemma related_adjust T w t t' : ok w -> related T w t t' -> related (adjust T) w t t'.
  Proof.
    destruct T as [A e g]. unfold related, adjust, adjust_row. cbn [result effects results].
    intros Ok H%sim_at_most_one. destruct (only _ e) eqn:O.
    - destruct (sim_lists H (fun l => only_choices _ l O) Ok) as (vs & vs' & L & L' & Vals & C & Few).
      apply admits_adjusted in C; auto. clear H Few. destruct (adjust_grade e g) as [l h].
      eapply sim_of_lists; eauto.
      + split; auto. intros Z. destruct C as [C _]. simpl in C. replace l with 0 by lia. now left.
      + destruct C as [_ C]. unfold has. rewrite in_app_iff. destruct h as [[|[|]]|]; simpl in *; auto.
    - eapply sim_recount; eauto. intros c [C ?]. split; [now apply admits_adjusted | apply C].
  Qed.

  Lemma related_becomes T U w t t' : becomes T U -> ok w -> related T w t t' -> related U w t t'.
  Proof.
    induction 1; auto using related_adjust; intros _.
    - apply sim_subrow; eauto using counts_subrow, values_subscheme.
    - apply sim_confined. intros c. apply admits_narrow.
  Qed.

  Lemma becomes_keeps T U a : becomes T U -> has (effects T) (label_of a) -> has (effects U) (label_of a).
  Proof.
    induction 1; simpl; auto; destruct a; try (apply subrow_built_in; easy); intros; now apply adjust_row_keeps.
  Qed.

  (** * Sequences, branches and loops *)

  Lemma counts_after e g e' g' k c :
    counts e g k -> sums (counts e' g') k c -> counts (union e e') (times g g') c.
  Proof.
    intros [] S. split.
    - apply admits_times with (counts e' g') k; auto. now intros x [].
    - intros ->. apply sums_zero in S as [|[]]; rows.
  Qed.

  Lemma related_let A e g T w m m' n n' : related (A ! e @ g) w m m' -> ok w ->
    (forall w1 v v', w ⊑ w1 -> ok w1 -> values A w1 v v' -> related T w1 n.[v .: Var] n'.[v' .: Var]) ->
    related (after e g T) w (Let m n) (Let m' n').
  Proof.
    unfold related. destruct T as [B e' g']. simpl. intros M Ok N.
    eapply sim_recount; [apply (sim_let (values A) (values B) _ (counts e g) (counts e' g')); auto|].
    - eapply sim_weaken; eauto. rows.
    - intros. eapply sim_weaken; eauto. rows.
    - intros []. rows.
    - intros c (k & ? & ?). eauto using counts_after.
  Qed.

  Lemma related_branch A e1 g1 e2 g2 w t t' :
    related (A ! e1 @ g1) w t t' \/ related (A ! e2 @ g2) w t t' -> related (A ! union e1 e2 @ hull g1 g2) w t t'.
  Proof.
    intros [H|H]; (eapply sim_weaken; [apply H | simpl; rows |]); simpl; intros c [];
      (split; [apply admits_hull; auto | rows]).
  Qed.

  Lemma related_prec A e1 g1 e2 g2 base base' step step' i : forall c w, number c = Some i -> ok w ->
    related (A ! e1 @ g1) w base base' ->
    (forall w1 i v v', w ⊑ w1 -> ok w1 -> values A w1 v v' ->
       related (A ! e2 @ g2) w1 step.[v .: Nat i .: Var] step'.[v' .: Nat i .: Var]) ->
    related (A ! union e1 e2 @ iterate g1 g2) w (Prec_ (Lit c) base step) (Prec_ (Lit c) base' step').
  Proof.
    induction i using N.peano_ind; intros c w Is Ok Base Step; (eapply sim_step; [simpl; now rewrite Is ..|]).
    - eapply sim_weaken; [apply Base | simpl; rows |]. simpl. intros n []. split; [now apply admits_base | rows].
    - rewrite (proj2 (N.eqb_neq _ _) (N.neq_succ_0 i)), N.pred_succ.
      eapply sim_weaken; [eapply related_let with (T := A ! e2 @ g2); [apply IHi | |] | simpl; rows |]; auto.
      + intros. autorewrite with subst. auto.
      + intros n. apply counts_within; [simpl; rows | apply iterate_absorbs].
  Qed.

  Lemma related_right T w t t' u' : t' ≡ u' -> related T w t t' -> related T w t u'.
  Proof. intros. eapply sim_bisimilar; eauto. Qed.

  Lemma related_left T w t t' u : u ≡ t -> related T w t t' -> related T w u t'.
  Proof. intros ?%bisimilar_sym ?. eapply sim_bisimilar; eauto. Qed.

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
    intros H%sim_at_most_one Pure Ok. destruct e; [|easy]. simpl in H.
    destruct (sim_lists H ltac:(easy) Ok) as (vs & vs' & ? & ? & Vals & C & [[]|?]).
    destruct Vals as [|v v' ? ? ? []]; simpl in *;
      [now destruct C as [_ []] | exists v, v'; now rewrite !gives_lists | lia].
  Qed.

  (** * Choice *)

  Lemma related_choose A e1 g1 e2 g2 w m m' n n' : related (A ! e1 @ g1) w m m' -> ok w ->
    (forall w1, w ⊑ w1 -> ok w1 -> related (A ! e2 @ g2) w1 n n') ->
    related (A ! union [LChoose] (union e1 e2) @ plus g1 g2) w (Choose m n) (Choose m' n').
  Proof.
    unfold related. simpl. intros M Ok N. apply sim_choose with (G := counts e1 g1) (Gb := counts e2 g2); auto.
    - eapply sim_weaken; eauto. rows.
    - intros. eapply sim_weaken; eauto. rows.
    - left. rows.
    - intros x y [] []. split; [now apply admits_plus|]. intros [-> ->]%Nat.eq_add_0. rows.
  Qed.

  Lemma related_try A e1 g1 e2 g2 w m m' n n' : related (A ! e1 @ g1) w m m' -> ok w ->
    (forall w1, w ⊑ w1 -> ok w1 -> related (A ! e2 @ g2) w1 n n') ->
    related (A ! union (without_fail e1) e2 @ or_else g1 g2) w (Try m n) (Try m' n').
  Proof.
    unfold related. simpl. intros M%sim_at_most_one Ok N.
    assert (Inc : forall l, has e1 l -> l <> LFail -> has (union (without_fail e1) e2) l)
      by (intros; apply has_union; auto using has_without_fail).
    eapply sim_collect; eauto; [intros []; auto|].
    intros w1 more more' u u' ? ? Vals [[? _] Few] ? ?.
    inversion Vals as [|v v' vs vs']; subst; (eapply sim_step; [moves ..|]).
    - eapply sim_weaken; [apply N; auto | rows |]. intros c []. split; [now apply admits_fallback | rows].
    - apply (sim_each _ _ (v :: vs) (v' :: vs')); auto.
      + split; [now apply admits_body | discriminate].
      + destruct Few; auto. left. now apply Inc.
  Qed.

  (** * Operations and the store *)

  Lemma related_call o xs w v v' : values (argument o xs) w v v' -> (never_returns o = true -> answer o xs = TEmpty) ->
    related (answer o xs ! (LOp o xs :: if op_knot o then [LDiv] else []) @ if never_returns o then ERR else OK)
      w (Call o v) (Call o v').
  Proof.
    intros Arg Never. unfold related. cbn [result effects results]. set (e := _ :: _).
    assert (op_knot o = true -> has e LDiv) by (subst e; intros ->; rows).
    eapply sim_perform with (Gk := fun c => c = 1 /\ never_returns o = false) (Gr := eq 0) (xs := xs);
      try reflexivity; auto; [now left | | now intros [] | now apply guarded_now | | intros; now apply sim_done].
    - intros x y [-> ->] <-. apply counts_ok.
    - intros w1 a a' _ Ok Answer. destruct (never_returns o).
      { destruct Answer as [[_ F] _]. simpl in F. rewrite Never in F by auto. now inversion F. }
      eapply sim_bisimilar; [eapply sim_unguard with (t := Ret a) (t' := Ret a'); [apply Answer | auto ..] | ..].
      + intros. apply sim_ret; auto.
      + destruct (op_knot o); auto. apply bisimilar_sym, (let_gives _ a (Tick (Ret (Var 0)))), gives_ret.
      + destruct (op_knot o); auto. apply bisimilar_sym, (let_gives _ a' (Tick (Ret (Var 0)))), gives_ret.
  Qed.

  Lemma sim_act A e G w w1 t t' a a' k k' v v' :
    next t = Acts a k -> next t' = Acts a' k' -> has e (label_of a) -> has e (label_of a') ->
    act a (lstore w) = Some (v, lstore w1) -> act a' (rstore w) = Some (v', rstore w1) ->
    w ⊑ w1 -> fuel w <= S (fuel w1) -> ok w1 -> fresh w w1 ->
    sim A e G w1 (k v) (k' v') -> sim A e G w t t'.
  Proof. intros. eapply sim_advance; eauto. split; auto; exists 1; eauto. Qed.

  Lemma related_ref (A : ty) w v v' : ok w -> values A w v v' -> related (TRef A ! [LAlloc] @ OK) w (Ref v) (Ref v').
  Proof.
    intros Ok HV. eapply sim_act with (9 := ok_allocate _ _ _ _ Ok HV); try reflexivity; simpl; auto.
    - split; simpl; auto using incl_tl, incl_refl.
    - intros l l' B [[= <- <- <-]|]; auto.
    - apply sim_ret; auto. apply values_unfold. split; [repeat constructor|]. intros w1 [_ Links].
      do 2 eexists. repeat split. exists A. split; [apply Links; now left | apply rst_refl].
  Qed.

  Lemma values_ref A w r r' : ok w -> values_at (TRef A) w r r' -> exists l l', r = Loc l /\ r' = Loc l' /\
    l < length (lstore w) /\ l' < length (rstore w) /\ forall w1, w ⊑ w1 -> linked w1 l l' A.
  Proof.
    intros Ok (l & l' & ? & ? & A0 & I & ?)%values_layer. destruct (ok_linked _ _ _ _ Ok I).
    exists l, l'. repeat split; auto. intros w1 []. exists A0. auto.
  Qed.

  Lemma related_get A w r r' : ok w -> values (TRef A) w r r' ->
    related (A ! (if holds_code A then [LRead; LDiv] else [LRead]) @ OK) w (Get r) (Get r').
  Proof.
    intros Ok (l & l' & -> & -> & I)%values_layer. destruct (ok_read _ _ _ _ Ok I) as (v & v' & L & R & _ & HV).
    destruct (holds_code A); [eapply sim_tick | eapply sim_act with (w1 := w)];
      try reflexivity; unfold fresh; simpl; rewrite ?L, ?R; try reflexivity; auto using sim_ret.
  Qed.

  Lemma related_set A w r r' v v' : ok w -> values (TRef A) w r r' -> values A w v v' ->
    related (TUnit ! [LWrite] @ OK) w (Set_ r v) (Set_ r' v').
  Proof.
    intros Ok (l & l' & -> & -> & L%Nat.ltb_lt & R%Nat.ltb_lt & I)%values_ref HV; auto.
    eapply sim_act with (9 := ok_write _ _ _ _ _ _ Ok (I _ (later_refl _)) HV); try reflexivity; unfold fresh; simpl;
      rewrite ?L, ?R; try reflexivity; auto.
    - split; auto using incl_refl.
    - apply sim_ret; auto. apply (values_literal CUnit).
  Qed.
End Compatibility.
