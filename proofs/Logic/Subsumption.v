(** Subtyping keeps values related; so a cell may be written at any spelling of its type. *)
From Gimel Require Export Outcomes.

Lemma within_refl g : within g g.
Proof. bounds; lia. Qed.

Lemma within_confines e g g' : within g g' -> confines e g g'.
Proof. intros ? c ? _. eauto using admits_within. Qed.

Fixpoint size_bounds (A : ty) := match A with TBelow _ A => S (size_bounds A) | _ => 0 end.

Section Subsumption.
  Context {Σ : declarations}.

  Lemma included_subrow e e' : included e e' -> subrow e e'.
  Proof. intros H l. auto. Qed.

  Lemma subrow_built_in e e' l : subrow e e' -> built_in l -> has e l -> has e' l.
  Proof. now intros H B [|(? & ? & ? & -> & _)]%H. Qed.

  Lemma counts_subrow e g e' g' c : subrow e e' -> within g g' -> counts e g c -> counts e' g' c.
  Proof. intros S ? []. split; eauto using admits_within. intros. apply (subrow_built_in _ _ LFail S I). auto. Qed.

  Lemma fits_more_numbers A B x : fewer_numbers A B -> fits A x -> fits B x.
  Proof.
    intros [] F; inversion F as [| |[] ? [=]| | | | | | | |]; try easy;
      solve [eapply fits_nat; reflexivity | eapply fits_int; reflexivity].
  Qed.

  Lemma sim_confined V e g g' w t t' : confines e g g' ->
    sim_by V e (counts e g) w t t' -> sim_by V e (counts e g') w t t'.
  Proof.
    intros Within H%sim_at_most_one. eapply sim_recount; [apply H|]. intros c [[] ?]. split; auto using admits_allowed.
  Qed.

  Lemma fits_subtype A x : fits A x -> forall B, subtype A B -> fits B x.
  Proof.
    induction 1 as [| | | | |fields x Present Fields IH|A c B x C F IH| | | |]; intros B' Sub;
      inversion Sub as [| |? ? Fewer|? ? Wider|? ? ? ? More| | | | |]; subst; try easy;
      try apply (fits_more_numbers _ _ _ Fewer); try solve [econstructor; eauto; lia].
    - constructor; [intros l ? (? & ? & ?)%Wider | intros l ? a (? & ? & ?)%Wider]; eauto.
    - destruct (More _ _ C) as (? & ? & ?). eauto using fits_con.
    - auto.
  Qed.

  Lemma guarded_subtype delayed A B w v v' : subtype A B ->
    (forall w1, w ⊑ w1 -> delayed = false \/ fuel w1 < fuel w -> values_at A w1 v v' -> values_at B w1 v v') ->
    guarded delayed values_at A w v v' -> guarded delayed values_at B w v v'.
  Proof. intros ? ? [[] ?]. repeat split; eauto using fits_subtype. Qed.

  (** [values_subtype] holds with less fuel than [n], and with as much for orders that sum to less than [k]. *)
  Definition holds_before (n k : nat) := forall A B w v v', subtype A B ->
    fuel w < n \/ fuel w <= n /\ order A + order B < k -> values_at A w v v' -> values_at B w v v'.

  Lemma sim_subrow_before n k e e' (V V' : valuation) (G G' : nat -> Prop) w t t' :
    holds_before n k -> fuel w <= n -> subrow e e' ->
    (forall A B, carries e A -> carries e' B -> order A + order B < k) ->
    (forall c, G c -> G' c) -> (forall w1 v v', w ⊑ w1 -> V w1 v v' -> V' w1 v v') ->
    sim_by V e G w t t' -> sim_by V' e' G' w t t'.
  Proof.
    intros Before ? Sub Lower ? ? Sim. eapply sim_map; eauto using subrow_built_in; try tauto.
    intros o xs Has. destruct (Sub _ Has) as [|(? & ? & ys & [= <- <-] & ? & ? & ?)]; [now exists xs|].
    exists ys. split; auto. intros w1 v v' [? _].
    split; (apply guarded_subtype; [assumption|]); intros w2 [? _] Now; apply Before; auto;
      (destruct Now; [right; split | left]; try lia); [|rewrite Nat.add_comm]; apply Lower; eexists o, _; eauto.
  Qed.

  Lemma subtype_layer n k : holds_before n k -> holds_before n (S k).
  Proof.
    intros Before A0 B0 w0 v0 v0' Sub0 [|[]] Val0; [eauto|].
    set (P := fun B w v v' => values_at B w v v' \/
                exists A, subtype A B /\ fuel w <= n /\ order A + order B <= k /\ values_at A w v v').
    apply (values_coinduction P); [|right; exists A0; intuition lia].
    assert (Now : forall B w v v', values_at B w v v' -> layers values_at P B w v v').
    { intros ? ? ? ? Val%values_unfold. revert Val. apply layers_grow. now left. }
    intros B w v v' [|(A & Sub & Fuel & Orders & Val)]; auto.
    induction A as [A Unbounded] using (induction_ltof1 _ size_bounds).
    assert (Alike : look_alike B v v') by (destruct (values_alike _ _ _ _ Val); split; eauto using fits_subtype).
    assert (Part : forall A1 B1 w1 a a', positive_in A A1 -> positive_in B B1 -> subtype A1 B1 -> w ⊑ w1 ->
                     values_at A1 w1 a a' -> P B1 w1 a a').
    { intros A1 B1 w1 a a' ?%order_positive ?%order_positive ? [] ?. right. exists A1. intuition lia. }
    assert (Lower : forall A1 B1, negative_in A A1 -> negative_in B B1 -> order A1 + order B1 < k).
    { intros ? ? ?%order_negative ?%order_negative. lia. }
    destruct Sub as [| |? ? Fewer|? ? Wider|A B ? Alts More| | | | |]; auto;
      [now apply values_empty in Val | .. | apply values_below in Val as [];
       pose proof (order_positive _ _ (in_below n0 A)); apply (Unbounded A); unfold ltof; auto; lia];
      (split; [assumption|]); intros w1 L; apply (values_at_later _ _ w1) in Val; auto;
      pose proof (values_layer _ _ _ _ Val) as Layer; assert (fuel w1 <= n) by (destruct L; lia).
    - now destruct Fewer.
    - intros l B a a' Declared ? ?. destruct (Wider _ _ Declared) as (A & ? & ?). eauto using in_field.
    - apply values_open in Val as (c & a & a' & C & -> & -> & Content & Inside); auto.
      destruct (More _ _ Content) as (D & Content' & ?).
      enough (if tag_knot c then guarded true values_at D w1 a a' else P D w1 a a').
      { destruct B; try easy; intros ? D' ? ? ? [= <- <-] [= <-]; now replace D' with D by congruence. }
      destruct (tag_knot c) eqn:Knot.
      + revert Inside. apply guarded_subtype; auto. intros w2 _ [|]; [easy|]. apply Before; auto. lia.
      + apply (Part C); eauto using in_content. apply Inside; auto.
    - destruct Layer as (l & l' & ? & ? & C & ? & Same). exists l, l'. repeat split; auto. exists C. split; auto.
      eapply rst_trans; [apply Same | now apply rst_step].
    - intros a a' Ok Arg. eapply sim_subrow_before, sim_confined, Layer;
        eauto using counts_subrow, within_refl, in_result.
      + intros. apply Lower; now constructor.
      + revert Arg. apply Before; auto. right. split; auto. rewrite Nat.add_comm. apply Lower; constructor.
    - intros m m' Ok M. eapply sim_allowed with (G := counts o (allowed o)).
      2: { intros [_ F]. apply (subrow_built_in o); simpl; auto. }
      eapply sim_subrow_before, Layer; eauto using in_output; [intros; apply Lower; constructor; auto|].
      eapply sim_subrow_before, M; eauto using counts_subrow, within_refl.
      + intros. rewrite Nat.add_comm. apply Lower; constructor; auto.
      + intros w2 a a' []. apply Before; auto. right. split; [lia|]. rewrite Nat.add_comm. apply Lower; constructor.
    - eapply Part; eauto using in_below.
  Qed.

  Lemma always_before n : forall k, holds_before n k.
  Proof.
    induction n as [|n IH]; (induction k; [|now apply subtype_layer]); intros A B w v v' ? [|]; try lia.
    apply (IH (S (order A + order B))); auto. lia.
  Qed.

  Lemma values_subtype A B : subtype A B -> forall w v v', values_at A w v v' -> values_at B w v v'.
  Proof. intros ? w v v'. apply (always_before (S (fuel w)) 0); auto. Qed.

  Lemma values_subscheme S S' : subscheme S S' -> forall w v v', values S w v v' -> values S' w v v'.
  Proof.
    intros Sub w v v' H. assert (forall B, instance S' B -> values_at B w v v').
    { intros B (A & ? & ?)%Sub. eauto using values_subtype, values_instance. }
    destruct S'; simpl in *; eauto using values_show.
  Qed.

  Lemma subscheme_refl S : subscheme S S.
  Proof. intros A. eauto using S_refl. Qed.

  Lemma sim_subrow e e' (V V' : valuation) (G G' : nat -> Prop) w t t' : subrow e e' ->
    (forall c, G c -> G' c) -> (forall w1 v v', V w1 v v' -> V' w1 v v') ->
    sim_by V e G w t t' -> sim_by V' e' G' w t t'.
  Proof.
    intros Sub ? ? Sim. eapply sim_map; eauto using subrow_built_in; try tauto.
    intros o xs Has. destruct (Sub _ Has) as [|(? & ? & ys & [= <- <-] & ? & ? & ?)]; [now exists xs|].
    exists ys. split; auto. split; apply guarded_subtype; eauto using values_subtype.
  Qed.

  Lemma values_same_type A B : same_type A B -> forall w v v', values_at A w v v' <-> values_at B w v v'.
  Proof.
    induction 1 as [? ? []| |? ? _ IH|? ? ? _ IH1 _ IH2]; intros; rewrite ?IH, ?IH1, ?IH2; try reflexivity.
    split; now apply values_subtype.
  Qed.

  Lemma ok_write w l l' A v v' : ok w -> linked w l l' A -> values A w v v' ->
    ok (World (fuel w) (links w) (update (lstore w) l v) (update (rstore w) l' v')).
  Proof.
    intros Ok (A0 & I & Same) HV. destruct (ok_linked _ _ _ _ Ok I). destruct Ok as [Inj Cells].
    split; auto. simpl. intros k k' B J. specialize (Inj _ _ _ _ _ _ I J).
    assert (l = k \/ l' = k' \/ l <> k /\ l' <> k') as [|[|[]]] by lia.
    3: rewrite !update_other by auto; now apply Cells.
    all: injection Inj as <- <- <-; auto; exists v, v'; rewrite !update_same by auto; do 2 (split; auto);
      intros C Other; apply (guarded_now _ _ w); now apply (values_same_type _ _ Other), (values_same_type _ _ Same).
  Qed.

  Lemma ok_allocate w (A : ty) v v' : ok w -> values A w v v' ->
    ok (World (fuel w) ((length (lstore w), length (rstore w), A) :: links w) (lstore w ++ [v]) (rstore w ++ [v'])).
  Proof.
    intros Ok HV. pose proof (fun l l' A => ok_linked w l l' A Ok) as Below. destruct Ok as [Inj Cells].
    set (w1 := World _ _ _ _). assert (w ⊑ w1) by (split; simpl; auto using incl_tl, incl_refl). split; simpl.
    - intros * [[= <- <- <-]|I] [[= <- <- <-]|J] ?; eauto; [apply Below in J | apply Below in I]; lia.
    - intros l l' B [[= <- <- <-]|I].
      + exists v, v'. rewrite !nth_error_app2, !Nat.sub_diag by auto. do 2 (split; auto).
        intros B Same. apply guarded_now, (values_same_type _ _ Same). eapply values_at_later; eauto.
      + destruct (Cells _ _ _ I) as (u & u' & ? & ? & HU). exists u, u'.
        do 2 (split; [now apply extends_app|]). eauto using guarded_later.
  Qed.
End Subsumption.
