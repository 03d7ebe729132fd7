(** Typing does not depend on where a term stands. So the laws, which type a term without a variable that it does not
    use, or a known value in the place of its name, cover every well-typed program. *)
From Gimel Require Import Fundamental.

(** [Δ] has, at the places that [r] gives, the types of [Γ], and nothing where [Γ] has nothing. *)
Definition placed (r : nat -> nat) (Γ Δ : env) :=
  forall x, option_map scheme_of (nth_error Δ (r x)) = option_map scheme_of (nth_error Γ x).

Lemma placed_lift r Γ Δ a b : scheme_of b = scheme_of a -> placed r Γ Δ -> placed (lift r) (a :: Γ) (b :: Δ).
Proof. intros ? P [|x]; simpl; auto. congruence. Qed.

Lemma placed_lifts r Γ Δ As n : length As = n -> placed r Γ Δ -> placed (lifts n r) (assume As ++ Γ) (assume As ++ Δ).
Proof. intros <- ?. induction As; simpl; auto using placed_lift. Qed.

Lemma placed_functions r Γ Δ count f : placed r Γ Δ ->
  placed (lifts count r) (functions count f ++ Γ) (functions count f ++ Δ).
Proof.
  intros ?. unfold functions. generalize 0. induction count; intros first; simpl; auto using placed_lift.
Qed.

Lemma placed_recursive r Γ Δ As more count f : length As = S more -> placed r Γ Δ ->
  placed (lifts (S more + count) r) (assume (rev As) ++ functions count f ++ Γ)
    (assume (rev As) ++ functions count f ++ Δ).
Proof.
  intros ? ?. replace (lifts (S more + count) r) with (lifts (S more) (lifts count r)).
  - apply placed_lifts; [now rewrite rev_length | now apply placed_functions].
  - clear. induction (S more); simpl; congruence.
Qed.

Lemma placed_skip Δ Γ : placed (Nat.add (length Δ)) Γ (Δ ++ Γ).
Proof. intros x. rewrite nth_error_app2 by lia. do 2 f_equal. lia. Qed.

Lemma skip_renames k : (forall v, v.{skip k} = rename_val (Nat.add k) v) /\
  (forall t, t.[skip k] = rename (Nat.add k) t).
Proof.
  split; intros t; [rewrite <- (proj1 subst_var (rename_val _ t)) | rewrite <- (proj2 subst_var (rename _ t))];
    symmetry; now apply subst_rename.
Qed.

Section Variables.
  Context {Σ : declarations}.

  Lemma arm_binders p A As : pattern_has Star p A As \/ never_matches p A -> may_match p A -> length As = binders p.
  Proof.
    intros [Typed|Never] (v & ? & ?); [|now rewrite Never in *].
    clear - Typed. induction Typed; simpl; rewrite ?app_length; auto.
  Qed.

  Local Hint Resolve placed_lift : core.

  Lemma typed_after_renaming :
    (forall Γ v A, value_has no_hole Γ v A -> forall r Δ, placed r Γ Δ -> value_has no_hole Δ (rename_val r v) A) /\
    (forall Γ t T, Γ ⊢ t ∈ T -> forall r Δ, placed r Γ Δ -> Δ ⊢ rename r t ∈ T).
  Proof.
    apply typing_induction; intros; cbn [rename rename_val];
      try solve [econstructor; eauto | eapply V_subsume; eauto | eapply T_becomes; eauto | easy].
    - specialize (H1 x). rewrite H in H1. destruct (nth_error Δ (r x)) eqn:E; inversion H1. eapply V_var; eauto.
      congruence.
    - apply V_handler; [auto | | unfold takes; now rewrite bodies_keys]. intros o xs clause ?. rewrite bodies_lookup.
      destruct lookup eqn:E; inversion 1. eauto.
    - apply T_rec with instances; rewrite ?bodies_length; auto using placed_functions;
        intros i more ? F (body & -> & Is)%bodies_nth ?; eauto. eapply H1, placed_recursive; eauto. eapply H; eauto.
    - apply T_structural with instances smaller; rewrite ?bodies_length; auto using placed_functions.
      + intros i more ? F (body & -> & Is)%bodies_nth; eauto.
      + intros i more ? F sizes (body & -> & Is)%bodies_nth ? ?. eapply H2, placed_recursive; eauto.
        rewrite bounded_length. eauto.
    - eapply T_case with (bound_by := bound_by); unfold opened; rewrite ?bodies_keys; eauto;
        intros p body (body0 & -> & ?)%from_bodies; eauto 7 using placed_lifts, arm_binders.
  Qed.

  Lemma typed_before_renaming :
    (forall Δ u A, value_has no_hole Δ u A ->
       forall r Γ v, u = rename_val r v -> placed r Γ Δ -> value_has no_hole Γ v A) /\
    (forall Δ u T, Δ ⊢ u ∈ T -> forall r Γ t, u = rename r t -> placed r Γ Δ -> Γ ⊢ t ∈ T).
  Proof.
    apply typing_induction; intros;
      try solve [eapply V_subsume; eauto | eapply T_becomes; eauto | apply T_generalize; eauto | easy].
    all: match goal with
         | E : _ = rename_val _ ?v |- _ => destruct v; try discriminate E; inversion E; subst; clear E
         | E : _ = rename _ ?t |- _ => destruct t; try discriminate E; inversion E; subst; clear E
         end.
    all: try solve [econstructor; eauto].
    - specialize (H2 x0). rewrite H in H2. destruct (nth_error Γ0 x0) eqn:E; inversion H2. eapply V_var; eauto.
      congruence.
    - apply V_succ. now apply (H0 r).
    - unfold takes in *. rewrite bodies_keys in *. apply V_handler; eauto. intros o xs clause ? E.
      eapply H2; eauto. now rewrite bodies_lookup, E.
    - rewrite bodies_length in *. setoid_rewrite bodies_nth in H. setoid_rewrite bodies_nth in H1.
      apply T_rec with instances; eauto using placed_functions.
      intros i more body F ? ?. eapply (H1 i more _ F); [eauto | auto | reflexivity |].
      apply placed_recursive; auto. eapply H; eauto.
    - rewrite bodies_length in *. setoid_rewrite bodies_nth in H0. setoid_rewrite bodies_nth in H2.
      apply T_structural with instances smaller; eauto using placed_functions.
      intros i more body F sizes ? ? ?. eapply (H2 i more _ F sizes); [eauto | auto | auto | reflexivity |].
      apply placed_recursive; auto. rewrite bounded_length. eauto.
    - unfold opened in *. rewrite bodies_keys in *. eapply T_case with (bound_by := bound_by); eauto;
        intros p body Arm%(in_bodies (fun p => rename (lifts (binders p) r))); eauto 7 using placed_lifts, arm_binders.
  Qed.

  Theorem unused_variables_are_not_needed Δ Γ t T : Δ ++ Γ ⊢ t.[skip (length Δ)] ∈ T -> Γ ⊢ t ∈ T.
  Proof. intros Typed. eapply typed_before_renaming; [exact Typed | apply skip_renames | apply placed_skip]. Qed.

  (** Each definition is well typed where it stands. *)
  Definition well_defined (Γ : env) := forall Δ A m Γ0, Γ = Δ ++ Defined A m ▹ Γ0 -> exists g, Γ0 ⊢ m ∈ A ! [] @ g.

  Lemma bodies_unchanged {K} f (k : K) m arms : map_bodies f arms = arms -> In (k, m) arms -> f k m = m.
  Proof. induction arms as [|[]]; [easy|]. intros [= ? ?] [[= <- <-]|]; auto. Qed.

  Lemma typed_without_holes hole :
    (forall Γ v A, value_has hole Γ v A -> fill_val Fail v = v -> value_has no_hole Γ v A) /\
    (forall Γ t T, comp_has hole Γ t T -> fill Fail t = t -> Γ ⊢ t ∈ T).
  Proof.
    assert (Listed : forall name clauses (m : comp), lookup name clauses = Some m -> exists key, In (key, m) clauses).
    { induction clauses as [|[] ? IH]; [easy|]. simpl. destruct String.eqb; [intros ? [= <-] | intros ? []%IH]; eauto. }
    pose proof (fun K => @bodies_unchanged K (fun _ => fill Fail)) as Unchanged. cbv beta in Unchanged.
    apply typing_induction; intros;
      try solve [eapply V_subsume; eauto | eapply T_becomes; eauto | apply T_generalize; eauto | easy];
      try match goal with E : _ = _ |- _ => cbn [fill fill_val] in E; injection E; clear E; intros end;
      try solve [econstructor; eauto using nth_error_In].
    apply V_handler; auto. intros o xs clause ? Is. destruct (Listed _ _ _ Is). eauto.
  Qed.

  Lemma well_defined_under Γ A : well_defined Γ -> well_defined (Assumed A ▹ Γ).
  Proof. intros Rest [|b Δ] ? ? ? [=]. eauto. Qed.

  Lemma well_defined_below {X} (f : X -> scheme) xs Γ :
    well_defined Γ -> well_defined (map (fun x => Assumed (f x)) xs ++ Γ).
  Proof. induction xs; simpl; auto using well_defined_under. Qed.

  (** So a law may take that for granted. *)
  Theorem holes_see_well_typed_definitions (hole : env -> ctype -> Prop) context U :
    comp_has hole [] context U -> comp_has (fun Γ T => hole Γ T /\ well_defined Γ) [] context U.
  Proof.
    set (hole' := fun Γ T => hole Γ T /\ well_defined Γ). intros Typed.
    assert (Start : well_defined []) by now intros [].
    revert Typed Start.
    apply (typing_induction _ hole (fun Γ v A => well_defined Γ -> value_has hole' Γ v A)
                                   (fun Γ t T => well_defined Γ -> comp_has hole' Γ t T)); intros;
      unfold assume, functions in *;
      try solve [econstructor; eauto 7 using well_defined_under, well_defined_below | eapply V_subsume; eauto
                | eapply T_becomes; eauto | now apply T_hole].
    - eapply T_define; eauto. apply H3. intros [|b Δ] ? ? ? [=]; subst; eauto.
      exists g. now apply (typed_without_holes hole).
    - apply T_structural with instances smaller; unfold assume, functions; eauto 8 using well_defined_below.
  Qed.

  Lemma returned_has Γ v T : Γ ⊢ Ret v ∈ T -> forall A, instance (result T) A -> value_has no_hole Γ v A.
  Proof.
    remember (Ret v) as t. induction 1 as [| | |? ? ? ? ? _ _ IH| | | | | | | | | | | | | | | |
      | |? ? T U _ IH Becomes];
      try discriminate; simpl.
    - injection Heqt as ->. now intros ? ->.
    - intros A ?. now apply (IH A).
    - specialize (IH Heqt). induction Becomes as [| |? ? ? ? ? ? Sub| |]; auto. intros B (? & ? & ?)%Sub.
      eauto using V_subsume.
  Qed.

  Theorem known_values_have_the_types_of_their_names Γ v u :
    well_defined Γ -> known Γ v u -> forall A, value_has no_hole Γ v A -> value_has no_hole Γ u A.
  Proof.
    intros Defined. induction 1 as [|x S v u Is _ IH]; auto. intros A Typed. apply IH. clear IH.
    remember (Var x) as name. induction Typed as [Γ ? b A Binding Instance| | | | | | |]; try discriminate;
      eauto using V_subsume.
    injection Heqname as ->. rewrite Is in Binding. injection Binding as <-.
    apply nth_error_split in Is as (Δ & Γ0 & -> & <-). destruct (Defined _ _ _ _ eq_refl) as (g & Definition_).
    rewrite (proj1 (skip_renames _)). apply (proj1 typed_after_renaming Γ0);
      [now apply (returned_has _ _ _ Definition_)|].
    intros y. rewrite nth_error_app2 by lia. now replace (_ - _) with (Datatypes.S y) by lia.
  Qed.
End Variables.
