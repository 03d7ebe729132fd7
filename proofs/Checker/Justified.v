(** Each test of Rewriting.v establishes the premises of its law. *)
From Gimel Require Export Rewriting.
From Gimel Require Import Unused Fallback Commute Early Scope Invariant.

Lemma describes_length D Marked Π θ G Γ : describes D Marked Π θ G Γ -> length G = length Γ.
Proof. induction 1; simpl; auto. Qed.

Section Holes.
  Context {Σ : declarations}.

  (** A context types its holes only in extensions of its own environment. *)
  Lemma holes_are_deeper (hole hole' : env -> ctype -> Prop) :
    (forall Γ v A, value_has hole Γ v A -> (forall more T, hole (more ++ Γ) T -> hole' (more ++ Γ) T) ->
      value_has hole' Γ v A) /\
    (forall Γ t U, comp_has hole Γ t U -> (forall more T, hole (more ++ Γ) T -> hole' (more ++ Γ) T) ->
      comp_has hole' Γ t U).
  Proof.
    set (P := fun Γ => forall more T, hole (more ++ Γ) T -> hole' (more ++ Γ) T).
    assert (Many : forall Δ Γ, P Γ -> P (Δ ++ Γ)) by (intros Δ Γ H more T; rewrite app_assoc; apply H).
    assert (One : forall b Γ, P Γ -> P (b :: Γ)) by (intros b; apply (Many [b])).
    apply (typing_induction _ hole (fun Γ v A => P Γ -> value_has hole' Γ v A) (fun Γ t U =>
        P Γ -> comp_has hole' Γ t U)); intros;
      try solve [econstructor; eauto | eapply V_subsume; eauto | eapply T_becomes; eauto].
    apply T_hole. now apply (H0 []).
  Qed.

  Lemma interchangeable_becomes Γ T U a b : interchangeable Γ T a b -> becomes T U -> interchangeable Γ U a b.
  Proof. intros H ? w s s' ? ?. eauto using related_becomes. Qed.
End Holes.

Local Ltac by_names :=
  intros ? ?; unfold pure, discardable, repeatable, repeatable_read, keeps_store, repeatable_write, doomed, fails_again,
    needs_no_fallback, commutative, searches, only_fails, only_allocates;
      now rewrite ?only_bare, ?mem_bare, ?avoids_bare.

Section Justified.
  Context (L : library) (Marked : knots_are_marked L = true).
  #[local] Instance Σ : declarations := declarations_of L Marked (primitives_of L).
  Notation describes := (describes L Marked (primitives_of L)).

  Lemma no_site_sound G J : no_site G = Some J -> forall θ Γ, describes θ G Γ -> Γ ⊢ Hole ∈ close_judgement L θ J.
  Proof. easy. Qed.

  Lemma typed_sound θ G Γ t J : typed L G t = Some J -> describes θ G Γ -> Γ ⊢ erase L t ∈ close_judgement L θ J.
  Proof. intros. eapply (checker_sound L Marked _ _ no_site_sound); eauto. Qed.

  Lemma typed_value_sound θ G Γ v A : typed_value L G v = Some A -> describes θ G Γ ->
    value_has no_hole Γ (erase_value L v) (close L θ A).
  Proof. intros. eapply (checker_sound L Marked _ _ no_site_sound); eauto. Qed.

  Lemma exposed_sound θ G Γ v A :
    option_map unsize (typed_value L G v) = Some A -> describes θ G Γ ->
      value_has no_hole Γ (erase_value L v) (close L θ A).
  Proof. intros. succeeded. eapply exposed, typed_value_sound; eauto. Qed.

  Lemma has_type_sound θ G Γ v A : has_type L G v A = true -> describes θ G Γ ->
    value_has no_hole Γ (erase_value L v) (close L θ A).
  Proof. unfold has_type. intros. succeeded. eapply checks_against, typed_value_sound; eauto. Qed.

  Lemma typed_at_sound θ G Γ t A J : typed_at L G t A = Some J -> describes θ G Γ ->
    Γ ⊢ erase L t ∈ close L θ A ! close_row L θ (its_row J) @ its_grade J.
  Proof. unfold typed_at. intros. succeeded. eapply at_type_, typed_sound; eauto. Qed.

  Lemma typed_first_sound θ G Γ m J : typed_first L G m = Some J -> describes θ G Γ ->
    Γ ⊢ erase L m ∈ close_scheme L θ (generalizing m) (its_type J) ! close_row L θ (its_row J) @ its_grade J.
  Proof. unfold typed_first. intros. succeeded. eapply generalization_sound; eauto using typed_sound. Qed.

  Lemma describes_naming θ G Γ m J :
    describes θ G Γ -> describes θ (naming m J :: G) (close_scheme L θ (generalizing m) (its_type J) ▹ Γ).
  Proof. apply describes_bound. Qed.

  Lemma listed_in_sound θ e e' : listed_in e e' = true -> included (close_row L θ e) (close_row L θ e').
  Proof. intros All. apply close_included. now intros i ?%(proj1 (forallb_forall _ _) All)%holds_true. Qed.

  Lemma selects_sound v arms arm : selects v arms arm = true -> select v arms = Some arm.
  Proof. unfold selects. destruct select; [now intros ->%same_sound | easy]. Qed.

  (** Meets a premise with what the tests have found. *)
  Local Ltac premise :=
    lazymatch goal with
    | |- Judgements.describes _ _ _ _ _ _ =>
        repeat first [eassumption | apply describes_naming | apply describes_mono | apply describes_bound]
    | |- comp_has _ _ _ _ =>
        (eapply typed_first_sound + eapply typed_at_sound + eapply typed_sound); [eassumption | premise]
    | |- included _ _ => now apply listed_in_sound
    | |- _ = true => apply meets_sound; [by_names | assumption]
    end.

  Lemma handler_type_sound θ G Γ h A i B o : handler_type L G h = Some (A, i, B, o) -> describes θ G Γ ->
    let whole := Handler (value_clause L h) (clauses_of L h) in
    known Γ (handler_name h) whole /\ value_has no_hole Γ whole (close L θ (Handler_ A i B o)).
  Proof.
    unfold handler_type. intros Yes ?. destruct (_ && _) eqn:Both; [|easy].
    apply andb_prop in Both as [? [= Is]%same_sound].
    split; [eapply stands_for_known; eauto|]. rewrite <- Is. destruct typed_value as [[]|] eqn:E; inversion Yes. subst.
    eapply typed_value_sound; eauto.
  Qed.

  Lemma as_handled θ Γ B o a b : interchangeable Γ (close L θ B ! close_row L θ o @ allowed (close_row L θ o)) a b ->
    interchangeable Γ (close_judgement L θ (handled L B o)) a b.
  Proof.
    intros H. apply (interchangeable_becomes _ _ _ _ _ H), widening;
      [apply S_refl | now apply included_subrow | apply allowed_within].
  Qed.

  Lemma as_attempted θ Γ A J K a b :
    interchangeable Γ (try_type (close L θ A) (close_row L θ (its_row J)) (close_row L θ (its_row K)) (its_grade J)
      (its_grade K)) a b ->
    interchangeable Γ (close_judgement L θ (attempted A J K)) a b.
  Proof.
    intros H. apply (interchangeable_becomes _ _ _ _ _ H), widening;
      [apply S_refl | apply included_subrow | apply within_refl].
    simpl. rewrite close_row_app. pose proof (close_surviving L θ (its_row J)).
    intros l [|]%has_union; apply has_union; auto.
  Qed.

  Lemma settled_after θ J K :
    becomes (after (close_row L θ (its_row J)) (its_grade J) (close_judgement L θ K))
      (close_judgement L θ (settle L (following J K))).
  Proof. rewrite <- close_following. apply settle_becomes. Qed.

  Lemma typed_along_sound θ last w : forall G Γ J, typed_along L last G w = Some J -> describes θ G Γ ->
    reaches (close_judgement L θ last) Γ (depth_of w) (along L w) (close_judgement L θ J).
  Proof.
    induction w; intros G Γ J Yes Described; cbn [typed_along] in Yes; succeeded;
      (eapply reaches_becomes; [|apply settle_becomes]); rewrite ?close_following.
    - apply reaches_here.
    - eapply reaches_later, IHw; [..|eassumption|]; premise.
    - eapply reaches_first; [eapply IHw; eauto|].
      eapply typed_sound; [eassumption | now apply (describes_bound _ _ _ _ _ _ [])].
  Qed.

  Lemma typed_chain_sound θ last steps : forall G Γ J, typed_chain L last G steps = Some J -> describes θ G Γ ->
    exists inside Δ K, last inside = Some K /\ describes θ inside Δ /\
      straight Δ (close_judgement L θ K) Γ (map (fun step : bound_term => erase L step) steps) (close_judgement L θ J).
  Proof.
    induction steps as [|step steps IH]; intros G Γ J Yes Described; cbn [typed_chain] in Yes; succeeded.
    - exists G, Γ, j. repeat split; auto. eapply straight_becomes; [apply straight_end | apply settle_becomes].
    - edestruct IH as (inside & Δ & K & ? & ? & ?); [eassumption | apply describes_naming; eassumption |].
      exists inside, Δ, K. repeat split; auto. eapply straight_becomes, settled_after.
      eapply straight_let; [premise ..| eassumption].
  Qed.

  Lemma is_list_sound θ A list : is_list L A list = true -> list_of (close L θ A) (close L θ list).
  Proof.
    unfold is_list. destruct alternatives_of as [[|[] [|[] []]]|] eqn:Alternatives; try easy.
    intros [[[->%holds_true ->%holds_true]%andb_prop ->%holds_true]%andb_prop ->%holds_true]%andb_prop c.
    rewrite (proj2 (content_closed L Marked (primitives_of L) θ _ _ Alternatives)). cbn [find_tag].
    now repeat destruct tag_eq_dec.
  Qed.

  Lemma built_ins_anywhere θ θ' e : built_ins_only e = true -> close_row L θ e = close_row L θ' e.
  Proof. induction e as [|[]]; try easy. simpl. intros ?. f_equal. auto. Qed.

  Lemma at_depth d (b c : binding) Γ more : length (more ++ b :: Γ) = d + S (length Γ) ->
    nth_error (more ++ b :: Γ) d = Some c ->
    c = b /\ deeper d (b :: Γ) (more ++ b :: Γ).
  Proof.
    rewrite app_length. simpl. intros Length. assert (length more = d) as <- by lia.
    rewrite nth_error_app2, Nat.sub_diag by auto. intros [= <-]. split; auto. now exists more.
  Qed.

  Lemma invariant_sound θ G Γ m context d types rows J :
    let r := LoopInvariant m context d types rows in
    applies L r G = Some J -> describes θ G Γ ->
      interchangeable Γ (close_judgement L θ J) (fst (sides L r)) (snd (sides L r)).
  Proof.
    cbn [applies sides fst snd]. intros Yes Described. succeeded. eassert (M : Γ ⊢ erase L m ∈ _) by premise.
    destruct (its_row j); [|easy]. eapply loop_invariant; [apply M | reflexivity | now apply same_sound |].
    set (hole := fun (Δ : env) T => length Δ = d + S (length Γ) /\ exists c, nth_error Δ d = Some c /\
      T = scheme_of c ! [] @ its_grade j).
    apply (holes_are_deeper hole).
    - eapply (checker_sound L Marked hole); [|eassumption | now apply describes_naming].
      intros inside K Site θ1 Δ Inside. cbv beta in Site. unfold typed_value in Site. cbn [type_of_value] in Site.
      succeeded.
      edestruct describes_name with (1 := Inside) as (c & ? & Scheme & _); [eassumption|].
      eapply T_becomes; [apply T_hole; split; [|eauto]|].
      + rewrite <- (describes_length _ _ _ _ _ _ Inside), <- (describes_length _ _ _ _ _ _ Described).
        now apply Nat.eqb_eq.
      + apply B_subsume; [|easy | apply within_refl]. intros ? ->. cbn [its_type]. rewrite (proj1 (close_put _ _ _)).
        eapply Scheme, nth_error_In; eauto using filling_same.
    - intros more T (Length & c & [-> ?]%(at_depth _ _ _ _ _ Length) & ->). auto.
  Qed.

  Lemma distance_sound θ G Γ m between d n J :
    let r := DuplicateAtADistance m between d n in
    applies L r G = Some J -> describes θ G Γ ->
      interchangeable Γ (close_judgement L θ J) (fst (sides L r)) (snd (sides L r)).
  Proof.
    cbn [applies sides fst snd]. intros Yes Described. succeeded. rewrite close_following.
    eapply (proj1 duplicate_computation); [premise .. |].
    set (hole := fun (Δ : env) W => length Δ = d + S (length Γ) /\ exists c T, nth_error Δ d = Some c /\
                   scheme_of c ▹ Δ ⊢ erase L n ∈ T /\ W = after (close_row L θ (its_row j)) (its_grade j) T).
    apply (holes_are_deeper hole).
    - eapply (checker_sound L Marked hole); [|eassumption | now apply describes_naming].
      intros inside K Site θ1 Δ Inside. cbv beta in Site. succeeded.
      edestruct describes_name with (1 := Inside) as (c & ? & Scheme & _); [eassumption|]. apply T_hole. split.
      + rewrite <- (describes_length _ _ _ _ _ _ Inside), <- (describes_length _ _ _ _ _ _ Described).
        now apply Nat.eqb_eq.
      + exists c. eexists. split; auto. rewrite close_following, (built_ins_anywhere θ1 θ) by auto.
        split; [|reflexivity].
        eapply typed_sound; [eassumption|]. constructor; auto. now split.
    - intros more W (Length & c & T & [-> ?]%(at_depth _ _ _ _ _ Length) & ? & ->). eauto.
  Qed.

  Lemma applies_sound θ G Γ r J : applies L r G = Some J -> describes θ G Γ ->
    interchangeable Γ (close_judgement L θ J) (fst (sides L r)) (snd (sides L r)).
  Proof.
    destruct r; try apply invariant_sound; try apply distance_sound; cbn [applies]; unfold swapped;
      intros Yes Described.
    all: repeat match type of Yes with
         | match option_map unsize ?v with _ => _ end = _ =>
             let E := fresh in destruct (option_map unsize v) eqn:E; [apply exposed_sound with (2 := Described) in
             E | discriminate]
         | match ?A with _ => _ end = _ => is_var A; destruct A; try discriminate; [idtac]
         end.
    all: succeeded; unfold left_alone_by in *; rewrite ?close_following;
      try match goal with H : handler_type _ _ _ = _ |- _ => apply handler_type_sound with (2 :=
        Described) in H as [Known Handles] end;
      try apply as_handled; try apply as_attempted; cbn [sides fst snd].
    - eapply inline_call; [eapply stands_for_known; eauto | left; apply (typed_sound θ _ _ _ _ Yes Described)].
    - (* evaluate *) match goal with Same : same _ _ = true |- _ => apply same_sound in Same as [= <-] end.
      eapply evaluate; [eapply value_of_sound; eauto | left; premise].
    - (* known-case *) apply known_case; [now apply selects_sound | | now left].
      eapply loosened; [eapply (typed_sound θ _ _ _ j); eauto | intros l; now right | apply within_refl].
    - eapply dead_computation; premise.
    - eapply failure; [eapply typed_sound; eauto | premise].
    - eapply handler_idempotent; [premise ..|]. rewrite <- (same_sound _ _ H0). premise.
    - eapply dead_handler; premise.
    - eapply commute, settled_after; [premise | premise | | premise].
      rewrite !orb_true_iff, !andb_true_iff in *.
      decompose [and or] Heqb; [left; left | left; right | right; split]; premise.
    - eapply fail_early, settled_after; premise.
    - (* unused-handler *) rewrite (same_sound (value_clause L h) _ ltac:(eassumption)) in *.
      eapply unused_handler; [apply Known | apply Handles | premise ..].
    - eapply handle_pure; [apply Known | apply Handles | premise ..].
    - eapply handler_scope; [apply Known | apply Handles | premise | premise | premise |].
      eapply at_row; [eassumption ..| premise].
    - (* inline-operation *) unfold clause_entries in *. match goal with E : arguments_in _ _ = (?ts, ?rs) |- _ =>
        rewrite E in *; destruct (operation_closed L Marked (primitives_of L) θ name ts rs) as [Argument Answer];
        change (Inclusion.Σ _ _ _) with Σ in *;
        eapply inline_operation with (xs := close_arguments L θ ts rs) (1 := Known) (2 := Handles) end;
        rewrite ?Argument, ?Answer.
      + rewrite <- (same_sound _ (erase L clause) ltac:(eassumption)). assumption.
      + intros Knot. rewrite Knot in *. now apply (lists_label_sound _ _ Diverges).
      + eapply has_type_sound; eauto.
      + eapply at_row; [eassumption ..| premise].
      + eapply at_row, typed_sound; [| |eassumption|]; auto. apply describes_mono, describes_narrower; auto.
        apply S_fun; try apply S_refl; [now apply included_subrow | apply within_confines, allowed_within].
    - (* dead-store *) cbn [its_row its_grade]. rewrite !close_row_app. eapply dead_store; [eassumption | premise ..|].
      eapply typed_sound; [eassumption | now apply (describes_mono _ _ _ _ _ _ (Base Unit_))].
    - (* known-read *) eapply known_read; [eassumption | eapply has_type_sound; eauto | |].
      2: { eapply (typed_along_sound θ (reading L _));
        [eassumption | now apply (describes_mono _ _ _ _ _ _ (Base Unit_))]. }
      simpl. destruct first_order; now left.
    - (* map-fusion *) rewrite close_row_app.
      eapply map_fusion with (1 := is_defined_as_sound _ _ _ _ _ Described _ _ H2) (4 := H1) (5 := H)
        (6 := has_type_sound _ _ _ _ _ H4 Described); [now apply is_list_sound ..|].
      match goal with E : (length ?e1 =? 0) || (length ?e2 =? 0) = true |- _ =>
          destruct e1, e2; try easy; apply orb_true_r end.
    - (* duplicate-computation, in a chain *)
      edestruct typed_chain_sound as (inside & Δ & K & Last & ? & Straight);
        [eassumption | apply describes_naming; eassumption |].
      cbv beta in Last. succeeded. rewrite close_following in Straight.
      eapply (proj1 (proj2 duplicate_computation)), Straight; [premise | premise | rewrite <- (same_sound _ _ H0) |];
        premise.
    - eapply (proj2 (proj2 duplicate_computation)), settled_after;
        [premise | premise | rewrite <- (same_sound _ _ H0) |]; premise.
  Qed.
End Justified.
