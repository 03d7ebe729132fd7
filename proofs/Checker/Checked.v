(** What the type checker accepts is well typed in the model, at every instance of its variables. *)
From Gimel Require Export Descent.

Section Induction.
  Context (P : value -> Prop) (Q : term -> Prop).

  Definition parts_of_annotated_value (v : value) :=
    match v with
    | Field_ _ a rest => P a /\ P rest
    | Construct _ a _ | Cast a _ => P a
    | Lambda _ m => Q m
    | Handling _ _ _ _ m clauses => Q m /\ Forall (fun c => Q (snd c)) clauses
    | _ => True
    end.

  Definition parts_of_term (t : term) :=
    match t with
    | Return v | Projection v _ | Perform _ _ _ v | NewCell v _ | ReadCell v => P v
    | Apply a b | Primitive _ a b | WriteCell a b => P a /\ P b
    | Bind _ m n | Define _ m n | Choice m n _ | Attempt m n _ => Q m /\ Q n
    | Branch v m n _ | Loop v m n _ => P v /\ Q m /\ Q n
    | Cases v arms _ => P v /\ Forall (fun c => Q (snd c)) arms
    | Recursive _ _ _ group n => Q n /\ Forall (fun c => Q (snd c)) group
    | With v m => P v /\ Q m
    | Ascribe m _ _ _ => Q m
    | Failure _ | Site => True
    end.

  Hypothesis Values : forall v, parts_of_annotated_value v -> P v.
  Hypothesis Terms : forall t, parts_of_term t -> Q t.

  Fixpoint on_value_ v : P v with on_term t : Q t.
  Proof.
    - apply Values. destruct v; simpl; repeat split; try apply on_value_; try apply on_term.
      induction clauses as [|[]]; constructor; [apply on_term | assumption].
    - apply Terms. destruct t; simpl; repeat split; try apply on_value_; try apply on_term.
      + induction group as [|[]]; constructor; [apply on_term | assumption].
      + induction arms as [|[]]; constructor; [apply on_term | assumption].
  Qed.

  Definition annotated_induction := conj on_value_ on_term.
End Induction.

Lemma values_keys {K X Y} (f : X -> Y) (entries : list (K * X)) : map fst (on_values f entries) = map fst entries.
Proof. induction entries as [|[]]; simpl; congruence. Qed.

(** Follows a successful run of a test to its end. *)
Ltac succeeded :=
  repeat match goal with
  | H : Some _ = Some _ |- _ => injection H as H; try subst
  | H : _ && _ = true |- _ => apply andb_prop in H as []
  | H : fits_in _ _ _ _ = true |- _ => apply andb_prop in H as []
  | H : option_map _ ?a = Some _ |- _ => destruct a eqn:?; [cbn [option_map] in H | discriminate H]
  | H : match ?a with _ => _ end = Some _ |- _ => destruct a eqn:?; try discriminate H; [idtac]
  | H : match ?a with _ => _ end = true |- _ => destruct a eqn:?; try discriminate H; [idtac]
  end.

Section Rules.
  Context (L : library) (Marked : knots_are_marked L = true).
  #[local] Instance Σ : declarations := declarations_of L Marked (primitives_of L).
  Notation describes := (describes L Marked (primitives_of L)).
  Variable hole : env -> ctype -> Prop.

  Lemma checks_against θ Γ v A B :
    is_subtype L A B = true -> value_has hole Γ v (close L θ A) -> value_has hole Γ v (close L θ B).
  Proof. intros Sub V. apply (V_subsume _ _ _ _ _ V), is_subtype_sound, Sub. Qed.

  Lemma exposed θ Γ v A B : unsize A = B -> value_has hole Γ v (close L θ A) -> value_has hole Γ v (close L θ B).
  Proof. intros <- V. apply (V_subsume _ _ _ _ _ V), unsize_subtype. Qed.

  Lemma widened θ Γ t J A e g : is_subtype L (its_type J) A = true -> subrow (close_row L θ (its_row J)) e ->
    within (its_grade J) g -> comp_has hole Γ t (close_judgement L θ J) -> comp_has hole Γ t (close L θ A ! e @ g).
  Proof. intros Sub ? ? Typed. apply (T_becomes _ _ _ _ _ Typed), widening; auto. apply is_subtype_sound, Sub. Qed.

  Lemma at_type_ θ Γ t J A : is_subtype L (its_type J) A = true -> comp_has hole Γ t (close_judgement L θ J) ->
    comp_has hole Γ t (close L θ A ! close_row L θ (its_row J) @ its_grade J).
  Proof. intros Sub. apply (widened _ _ _ _ _ _ _ Sub); [now apply included_subrow | apply within_refl]. Qed.

  Lemma at_row θ Γ t J A e : is_subtype L (its_type J) A = true -> is_subrow L (its_row J) e = true ->
    comp_has hole Γ t (close_judgement L θ J) ->
      comp_has hole Γ t (close L θ A ! close_row L θ e @ allowed (close_row L θ e)).
  Proof.
    intros Sub Row Typed. eapply at_its_row; [|intros ? Has; exact Has].
    apply (widened _ _ _ _ _ _ _ Sub (is_subrow_sound _ _ _ _ _ _ Row) (within_refl _) Typed).
  Qed.

  Lemma loosened Γ t (A : ty) e g e' g' : comp_has hole Γ t (A ! e @ g) -> included e e' -> within g g' ->
    comp_has hole Γ t (A ! e' @ g').
  Proof. intros Typed ? ?. apply (T_becomes _ _ _ _ _ Typed), widening; auto using S_refl, included_subrow. Qed.

  Lemma name_typed θ θ1 G Γ x b form A : describes θ G Γ -> nth_error G x = Some b ->
    nth_error (forms b) form = Some A ->
    same_but L (quantified b) θ θ1 -> value_has hole Γ (Var x) (close L θ1 A).
  Proof.
    intros Described Is Form%nth_error_In Same.
    destruct (describes_name _ _ _ _ _ _ _ _ Described Is) as (c & ? & Scheme & _).
    destruct (Scheme _ _ Same Form) as (B & ? & ?). eauto using V_subsume, V_var.
  Qed.

  Lemma close_surviving θ e : included (without_fail (close_row L θ e)) (close_row L θ (surviving e)).
  Proof.
    intros l [(i & ? & Has)%in_flat_map Other]%filter_In. apply in_flat_map. exists i. split; auto. apply filter_In.
    split; auto.
    destruct item_eq_dec as [->|]; auto. now destruct Has as [<-|[]].
  Qed.

  Lemma declared_in θ e o xs : has (close_row L θ e) (LOp o xs) -> o = op_named L (op_name o).
  Proof.
    intros ([[]| |] & _ & Has)%in_flat_map; try (destruct Has as [[=]|[]]; now subst).
    apply filter_In in Has as [_ Passes]. unfold admissible in Passes. now destruct op_eq_dec.
  Qed.

  Lemma fixed θ e o xs : fixes L (op_name o) e = true -> has (close_row L θ e) (LOp o xs) ->
    let (types, rows) := arguments_in (op_name o) e in
    argument o xs = close L θ (argument_of L (op_name o) types rows) /\
      answer o xs = close L θ (answer_of L (op_name o) types rows).
  Proof.
    unfold fixes. destruct arguments_in as [types rows]. intros Fixes Has.
    destruct (operation_closed L Marked (primitives_of L) θ (op_name o) types rows) as [<- <-].
    rewrite <- (declared_in _ _ _ _ Has). apply orb_prop in Fixes as [None|All].
    - destruct xs. simpl. destruct (op_heading _) as [[] []]; easy.
    - apply in_flat_map in Has as ([[]| |] & Test%(proj1 (forallb_forall _ _) All) & Has);
        try (destruct Has as [[=]|[]]).
      + subst. cbn [op_name op_named is_named] in Test. rewrite String.eqb_refl in Test.
        now apply holds_true in Test as [= -> ->].
      + apply filter_In in Has as [_ Passes]. unfold admissible in Passes. rewrite Test in Passes.
        now destruct op_eq_dec.
  Qed.

  Lemma handler_typed θ Γ on_value clauses (A B : ty) input output :
    is_subrow L (untaken_by (map fst clauses) input) output = true ->
    (forall o xs clause, has (close_row L θ input) (LOp o xs) -> lookup (op_name o) clauses = Some clause ->
       forall e, e = close_row L θ output ->
       comp_has hole (argument o xs ▹ TFun (answer o xs) B e (allowed e) ▹ Γ) clause (B ! e @ allowed e)) ->
    comp_has hole (A ▹ Γ) on_value (B ! close_row L θ output @ allowed (close_row L θ output)) ->
    value_has hole Γ (Handler on_value clauses) (THandler A (close_row L θ input) B (close_row L θ output)).
  Proof.
    intros Passes%(is_subrow_sound L Marked (primitives_of L) θ) Clauses OnValue. unfold untaken_by in Passes.
    rewrite close_lacking in Passes.
    (* The labels that pass on are spelt as in the output, and subtyping respells them. *)
    set (taken := fun l => match l with LOp o _ => among (op_name o) (map fst clauses) | _ => false end).
    set (wide := union (filter taken (close_row L θ input)) (filter (fun l => negb (taken l)) (close_row L θ output))).
    apply V_subsume with (THandler A wide B (close_row L θ output)).
    - apply V_handler; auto.
      + intros o xs clause [[]%filter_In|[_ Not]%filter_In]%has_union E; eauto. simpl in Not.
        destruct (among_spec (op_name o) (map fst clauses)) as [|None%lookup_none]; [easy | congruence].
      + intros l [[_ Taken]%filter_In|[]%filter_In]%has_union; auto. destruct l; try easy. left. exists o, xs.
        split; auto.
        simpl in Taken. now destruct (among_spec (op_name o) (map fst clauses)).
    - apply S_handler; try apply S_refl; [|now apply included_subrow]. intros l Has.
      destruct (taken l) eqn:Taken; [left; apply has_union; left; now apply filter_In|].
      destruct (Passes l) as [|(o & xs & ys & -> & ? & ?)].
      + apply filter_In. split; auto. destruct l; auto. simpl in *. rewrite Taken.
        destruct op_eq_dec as [|[]]; eauto using declared_in.
      + left. apply has_union. right. apply filter_In. now rewrite Taken.
      + right. exists o, xs, ys. repeat split; try tauto. apply has_union. right. apply filter_In. simpl in *.
        now rewrite Taken.
  Qed.

  Lemma arms_typed θ Γ test V A arms : forall together, over_arms L test V A arms = Some together ->
    Forall (fun arm => forall As J, test As (snd arm) = Some J ->
              comp_has hole (assume (map (close L θ) As) ++ Γ) (erase L (snd arm)) (close_judgement L θ J)) arms ->
    forall p body, In (p, body) (on_values (erase L) arms) ->
      match bind_pattern L None p V with
      | Binding As => exists J, together = Some J /\
          comp_has hole (assume (map (close L θ) As) ++ Γ) body (close L θ A ! close_row L θ (its_row J) @ its_grade J)
      | Never => True
      | Misfit => False
      end.
  Proof.
    induction arms as [|[q first] arms IH]; [easy|]. intros together Yes All p body Listed.
    inversion_clear All as [|? ? First Rest].
    cbn [over_arms] in Yes. destruct (over_arms L test V A arms) as [others|]; [|easy].
    specialize (IH _ eq_refl Rest p body).
    destruct Listed as [[= <- <-]|Listed%IH]; destruct (bind_pattern L None q V); try easy; succeeded; auto.
    - eexists. split; [reflexivity|]. eapply loosened; [eapply at_type_; eauto | ..]; destruct others; simpl;
        rewrite ?close_row_app; try rows; apply within_hull || apply within_refl.
    - destruct (bind_pattern L None p V); auto. destruct Listed as (J & -> & Typed). eexists. split; [reflexivity|].
      apply (loosened _ _ _ _ _ _ _ Typed); simpl; [rewrite close_row_app; rows | apply within_hull].
  Qed.

  Variable site : list entry -> option judgement.
  Hypothesis Sites : forall G J, site G = Some J -> forall θ Γ, describes θ G Γ ->
    comp_has hole Γ Hole (close_judgement L θ J).

  Lemma checker_sound :
    (forall v G A, type_of_value L site G v = Some A -> forall θ Γ, describes θ G Γ ->
      value_has hole Γ (erase_value L v) (close L θ A)) /\
    (forall t G J, judge L site G t = Some J -> forall θ Γ, describes θ G Γ ->
      comp_has hole Γ (erase L t) (close_judgement L θ J)).
  Proof.
    apply annotated_induction; intros [] Parts G R Yes θ Γ Described; simpl in Parts;
      try (progress decompose [and] Parts; clear Parts);
      cbn [type_of_value judge] in Yes; fold type_of_value judge in Yes; cbn [erase erase_value];
        fold erase erase_value.
    all: succeeded; try (eapply T_becomes; [|apply settle_becomes]).
    - (* name *) rewrite (proj1 (close_put _ _ _)). eapply name_typed; eauto using filling_same.
    - (* literal *) rewrite close_base_of. apply V_literal.
    - (* succ *) apply V_succ. eapply (checks_against θ _ _ _ (Base Nat_)), name_typed; eauto using same_but_refl.
    - (* field *) apply V_field; [eauto | eapply (H0 _ (Record_ _)); eauto].
    - (* constructor *) eapply V_con, checks_against; eauto.
      rewrite (proj2 (content_closed L Marked (primitives_of L) θ _ _ ltac:(eassumption))).
      match goal with E : find_tag _ _ = _ |- _ => now rewrite E end.
    - (* fun *) apply V_fun. eapply Parts; eauto using describes_mono.
    - (* handler *) apply handler_typed; [now rewrite values_keys | | eapply at_row; eauto using describes_mono].
      intros o xs clause Has. rewrite lookup_values. destruct lookup as [written|] eqn:E; intros [= <-] ? ->.
      apply lookup_in in E.
      pose proof (proj1 (Forall_forall _ _) H0 _ E) as IH. eapply forallb_forall in E; [|eassumption].
      cbv beta iota in E. succeeded.
      apply fixed in Has; auto. unfold clause_entries in *. destruct arguments_in, Has as [-> ->].
      eapply at_row, IH; eauto. apply describes_mono, describes_narrower; auto.
      apply S_fun; try apply S_refl; [now apply included_subrow | apply within_confines, allowed_within].
    - (* as *) eauto using checks_against.
    - (* val *) apply T_ret. eauto.
    - (* let *) rewrite close_following. eapply T_let; [eapply generalization_sound; eauto|]. eapply H0; eauto.
      now apply describes_bound.
    - (* definition *) rewrite close_following.
      eassert (First : comp_has hole Γ (erase L m) _) by (eapply generalization_sound; eauto).
      destruct (its_row j0); [|easy]. eapply T_define; [now apply is_whole_sound | apply First |].
      eapply H0; eauto. constructor; auto. split; [apply scheme_described | intros ? [= <-]; eauto].
    - (* recursion *) eapply (group_typed L Marked hole θ G); eauto; [now apply negb_true_iff|].
      intros F t θ1 Δ Listed Inside. pose proof (proj1 (Forall_forall _ _) H0 _ Listed) as IH.
      eapply forallb_forall in Listed; [|eassumption]. cbv beta iota in Listed. succeeded.
      eapply widened; eauto using within_tested. now apply is_subrow_sound.
    - (* application *) eapply T_app; [eapply (exposed θ _ _ _ (Fun_ _ _ _ _)) | eapply checks_against]; eauto.
    - (* primitive *) match goal with E : find _ _ = _ |- _ => apply find_some in E as [Listed []%andb_prop] end.
      eapply T_prim; [|eapply checks_against; [|eauto]; eassumption ..]. unfold calculate. simpl. unfold primitives_of.
      match goal with E : lookup _ _ = _ |- _ => rewrite E end. now apply keeps_to_them.
    - (* if *) unfold close_judgement. simpl. rewrite close_row_app.
      apply T_if; [eapply (checks_against θ _ _ _ (Base Bool_)) | eapply at_type_ ..]; eauto.
    - (* case *)
      eassert (Arms : forall p body, In (p, body) _ -> _).
      { eapply (arms_typed θ Γ); [eassumption|]. eapply Forall_impl, H0. intros arm IH Bs J ?.
      eapply IH; eauto using describes_many. }
      cbv beta in Arms. pose proof (fun p => bind_pattern_sound L Marked (primitives_of L) θ p None t) as Patterns.
      eapply T_case with (bound_by := fun p => match bind_pattern L None p t with Binding Bs =>
          map (close L θ) Bs | _ => [] end);
        unfold opened; rewrite ?values_keys; [eauto | now apply is_exhaustive_sound | | intros p body Arm%Arms ..].
      + destruct list_sum; [easy | now left].
      + specialize (Patterns p). destruct bind_pattern; [now left | now right | easy].
      + intros (u & ? & Matches). specialize (Patterns p).
        destruct bind_pattern; [|now rewrite Patterns in Matches | easy].
        destruct Arm as (J & -> & Typed). apply (loosened _ _ _ _ _ _ _ Typed); [|apply within_refl].
        apply close_included, incl_appr, incl_refl.
    - (* prec *) unfold close_judgement. simpl. rewrite close_row_app.
      apply T_prec; [eapply (checks_against θ _ _ _ (Base Nat_)) | eapply at_type_ ..]; eauto.
      eapply H2; eauto. now apply describes_mono, (describes_mono _ _ _ _ _ _ (Base Nat_)).
    - (* projection *) eapply T_project; [eapply (exposed θ _ _ _ (Record_ _)); eauto|]. rewrite lookup_values.
      match goal with E : lookup _ _ = _ |- _ => now rewrite E end.
    - (* operation *) destruct (operation_closed L Marked (primitives_of L) θ name types rows) as [Argument Answer].
      change (Inclusion.Σ _ _ _) with Σ in *.
      eapply loosened; [cbn [its_type]; rewrite <- Answer; apply T_call | | apply within_refl].
      + rewrite Argument. eauto using checks_against.
      + rewrite Answer. unfold answer_of. simpl. now destruct gives_type as [[]| | | | | | | |].
      + simpl. destruct is_knot; intros l Has; exact Has.
    - (* with *) eapply loosened; [|intros ? Has; exact Has | apply allowed_within].
      eapply T_handle; [eapply (exposed θ _ _ _ (Handler_ _ _ _ _)) | eapply at_row]; eauto.
    - (* fail *) apply T_fail.
    - (* choose *) eapply loosened; [apply T_choose | | apply within_refl];
        [eapply (at_type_ θ _ _ j0); eauto | eapply (at_type_ θ _ _ j1); eauto |].
      simpl. now rewrite close_row_app.
    - (* try *) eapply loosened; [apply T_try | | apply within_refl];
        [eapply (at_type_ θ _ _ j0); eauto | eapply (at_type_ θ _ _ j1); eauto |].
      simpl. rewrite close_row_app. pose proof (close_surviving θ (its_row j0)).
      intros l [|]%has_union; apply has_union; auto.
    - (* ref *) apply T_ref. eauto using checks_against.
    - (* read *) eapply loosened; [apply T_get; eapply (exposed θ _ _ _ (Ref_ _)); eauto | | apply within_refl].
      unfold holds_code. simpl. destruct first_order eqn:Plain; [now rewrite (first_order_spec _ θ _ Plain)|].
      destruct (0 <? _); rows.
    - (* write *) eapply T_set; [eapply (exposed θ _ _ _ (Ref_ _)) | eapply checks_against]; eauto.
    - (* ascription *) eapply widened; eauto using within_tested. now apply is_subrow_sound.
    - (* site *) eauto.
  Qed.
End Rules.
