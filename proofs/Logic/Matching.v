(** A pattern takes related values apart into related values. *)
From Gimel Require Export Subsumption.

Lemma matches_length p : forall v vs, matches p v = Binds vs -> length vs = binders p.
Proof.
  induction p; intros v vs; simpl; try (now intros [= <-]).
  - destruct v; try easy. destruct same_literal; now inversion 1.
  - destruct v; try easy. destruct number; try easy. destruct N.eqb; try easy. apply IHp.
  - destruct v; try easy. destruct tag_eq_dec; try easy. apply IHp.
  - destruct field as [a|]; try easy. specialize (IHp1 a). specialize (IHp2 v).
    destruct (matches p1 a), (matches p2 v); inversion 1. rewrite app_length. auto.
Qed.

Lemma field_size l v a : field l v = Some a -> size (show a) <= size (show v).
Proof. induction v; try easy. simpl. destruct String.eqb; [intros [= <-] | intros ?%IHv2]; lia. Qed.

Section Matching.
  Context {Σ : declarations}.

  Inductive all_related (w : world) : list ty -> list val -> list val -> Prop :=
  | none_related : all_related w [] [] []
  | more_related A As v vs v' vs' :
      values_at A w v v' -> all_related w As vs vs' -> all_related w (A :: As) (v :: vs) (v' :: vs').

  Lemma all_related_app w As vs vs' Bs us us' :
    all_related w As vs vs' -> all_related w Bs us us' -> all_related w (As ++ Bs) (vs ++ us) (vs' ++ us').
  Proof. induction 1; simpl; auto using more_related. Qed.

  Lemma all_related_later w w1 As vs vs' : all_related w As vs vs' -> w ⊑ w1 -> all_related w1 As vs vs'.
  Proof. induction 1; eauto using all_related, values_at_later. Qed.

  Lemma values_bounded b A w v v' :
    values_at (below b A) w v v' <-> values_at A w v v' /\ at_most (Fin (S (size (show v)))) b.
  Proof. destruct b; simpl; [apply values_below | tauto]. Qed.

  Inductive same_verdict (w : world) (As : list ty) : verdict -> verdict -> Prop :=
  | neither_matches : same_verdict w As Mismatch Mismatch
  | both_match vs vs' : all_related w As vs vs' -> same_verdict w As (Binds vs) (Binds vs').

  (** Each knot costs a unit of fuel. *)
  Lemma pattern_related b p A As : pattern_has b p A As -> forall w w1 v v',
    values_at A w v v' -> at_most (Fin (S (size (show v)))) b -> w ⊑ w1 -> knots p + fuel w1 <= fuel w ->
    same_verdict w1 As (matches p v) (matches p v').
  Proof.
    induction 1 as [| |b c| |b c p A B As Content _ IH|b l p rest fields A As Bs Declared _ IHp _ IHr| |];
      intros w w1 v v' Val Size L Fuel; eauto using values_subtype; cbn [knots] in *.
    - repeat constructor.
    - repeat constructor. apply values_bounded. eauto using values_at_later.
    - assert (exists d, v = Lit d /\ v' = Lit d) as (d & -> & ->).
      { apply values_alike in Val as [? F]. destruct c; simpl in F; inversion F; try easy;
          eexists; split; apply show_atom;
          solve [symmetry; eassumption | congruence]. }
      simpl. destruct same_literal; repeat constructor.
    - apply values_nat in Val as (c & n & -> & -> & Is). simpl in *. rewrite Is in *.
      destruct (N.eqb_spec n 0); [constructor|]. apply (IHpattern_has w); auto; [apply (values_literal (CNat _))|].
      destruct b; simpl; lia.
    - apply values_open in Val as (d & a & a' & C & -> & -> & ? & _ & Inside); eauto using content_alternatives.
      simpl. destruct tag_eq_dec as [<-|]; [|constructor]. replace C with B in * by congruence.
      apply (IH (World (knots p + fuel w1) (links w) [] [])); auto.
      + apply Inside; [split; simpl; [lia | apply incl_refl]|]. destruct (tag_knot c); simpl in *; auto.
      + destruct b; simpl in *; lia.
      + split; simpl; [lia | apply L].
    - destruct (values_project _ _ _ _ _ _ Val Declared) as (a & a' & E & E' & Part). simpl. rewrite E, E'.
      apply field_size in E. destruct (IHp w w1 a a'), (IHr w w1 v v'); auto; try lia;
        try (destruct b; simpl in *; lia);
        constructor. now apply all_related_app.
    - apply values_below in Val as []. eauto.
  Qed.

  Lemma fits_both A w v v' : values_at A w v v' -> fits A (show v) /\ fits A (show v').
  Proof. intros [<- ?]%values_alike. auto. Qed.

  (** Both sides take the same arm. *)
  Lemma select_related arms A bound_by f f' w w1 v v' :
    (forall p body, In (p, body) arms -> pattern_has Star p A (bound_by p) \/ never_matches p A) ->
    (exists p, In p (map fst arms) /\ matches p v <> Mismatch) ->
    values_at A w v v' -> w ⊑ w1 -> opened arms + fuel w1 <= fuel w ->
    exists p body vs vs', In (p, body) arms /\ may_match p A /\ all_related w1 (bound_by p) vs vs' /\
      length vs = binders p /\ length vs' = binders p /\
      select v (map_bodies f arms) = Some (f p body).[push vs Var] /\
      select v' (map_bodies f' arms) = Some (f' p body).[push vs' Var].
  Proof.
    intros Typed (q & Listed & Matches) Val L. destruct (fits_both _ _ _ _ Val). unfold opened.
    induction arms as [|[p body] arms IH]; [easy|]. simpl in *. intros Fuel.
    assert (Same : same_verdict w1 (bound_by p) (matches p v) (matches p v')).
    { destruct (Typed p body) as [|Never]; auto; [eapply pattern_related; eauto; simpl; lia|].
      rewrite !Never by auto. constructor. }
    inversion Same as [E E'|vs vs' ? E E']; symmetry in E, E'.
    - destruct IH as (p1 & body1 & vs & vs' & ? & ?); eauto; [destruct Listed; congruence | lia |]. eauto 8.
    - exists p, body, vs, vs'. repeat split; eauto using matches_length. exists v. now rewrite E.
  Qed.
End Matching.
