(** What a law's conclusion means, and checks on the definition of equivalence. *)
From Gimel Require Import Reasoning Operators.

Section Contexts.
  Context {Σ : declarations}.

  (** Terms that are interchangeable wherever a context types its holes give it the same behaviour.
      This is all that a reader needs to know of [interchangeable]. *)
  Theorem interchangeable_in_every_context a b : equivalent_at (fun Γ T => interchangeable Γ T a b) a b.
  Proof.
    intros context U Typed. apply (related_programs U). intros w Ok.
    rewrite <- (proj2 subst_var (fill a context)), <- (proj2 subst_var (fill b context)).
    eapply contexts_related with (given := fun _ _ _ _ => True) (4 := Typed); auto using no_variables.
  Qed.

  Lemma retype_holes (hole hole' : env -> ctype -> Prop) t :
    (forall Γ T, hole Γ T -> comp_has hole' Γ t T) ->
    (forall Γ v A, value_has hole Γ v A -> value_has hole' Γ (fill_val t v) A) /\
    (forall Γ context T, comp_has hole Γ context T -> comp_has hole' Γ (fill t context) T).
  Proof.
    intros Holes. apply typing_induction; intros; cbn [fill fill_val]; auto;
      try solve [econstructor; eassumption | eapply V_subsume; eassumption | eapply T_becomes; eassumption].
    - apply V_handler; [auto | | unfold takes; now rewrite bodies_keys]. intros o xs clause ?. rewrite bodies_lookup.
      destruct lookup eqn:E; inversion 1. eauto.
    - rewrite H in *. eapply T_define; eauto.
    - apply T_rec with instances; rewrite ?bodies_length; auto; intros i more ? F (body & -> & Is)%bodies_nth; eauto.
    - apply T_structural with instances smaller; rewrite ?bodies_length; auto.
      + intros i more ? F (body & -> & Is)%bodies_nth; eauto.
      + intros i more ? F sizes (body & -> & Is)%bodies_nth; eauto.
    - eapply T_case with (bound_by := bound_by); unfold opened; rewrite ?bodies_keys; eauto;
        intros p body (body0 & -> & ?)%from_bodies; eauto.
  Qed.

  Lemma fewer_holes (hole hole' : env -> ctype -> Prop) a b :
    (forall Γ T, hole Γ T -> comp_has hole' Γ Hole T) -> equivalent_at hole' a b -> equivalent_at hole a b.
  Proof.
    intros Holes Same context U Typed. apply (Same context U). rewrite <- (proj2 fill_hole context).
    now apply (retype_holes hole).
  Qed.

  Theorem interchangeable_equivalent Γ T a b : interchangeable Γ T a b -> equivalent Γ T a b.
  Proof. intros. eapply fewer_holes, interchangeable_in_every_context. intros ? ? [-> ->]. now apply T_hole. Qed.

  (** A context and a term that fits its holes make a well-typed program. *)
  Theorem filled_context_is_well_typed t context U :
    comp_has (fun Γ T => Γ ⊢ t ∈ T) [] context U -> [] ⊢ fill t context ∈ U.
  Proof. now apply retype_holes. Qed.

  (** A law stated at one type also holds in the contexts that ask for less. *)
  Theorem equivalent_at_wider_types Γ T U a b : equivalent Γ T a b -> becomes T U -> equivalent Γ U a b.
  Proof.
    intros Same Becomes. eapply fewer_holes, Same. intros ? ? [-> ->]. eapply T_becomes, Becomes. now apply T_hole.
  Qed.

  (** The value [succ v] is the computation [v + 1]. *)
  Theorem succ_adds_one Γ add v : calculate add = on_nats N.add ->
    value_has no_hole Γ v TNat -> interchangeable Γ (total TNat) (Ret (succs 0 v)) (Prim add v (Nat 1)).
  Proof.
    intros Adds V w s s' S Ok. cbn [subst]. destruct (values_nat _ _ _ (value_related V S)) as (c & n & E & E' & Is).
    rewrite subst_succs, E, E'. eapply sim_silently;
      [constructor | eapply silently_step; [reflexivity | constructor] |].
    apply sim_ret; [|apply counts_ok]. rewrite Adds. unfold on_nats. cbn -[N.add]. rewrite Is, N.add_comm.
    apply (values_literal (CNat _)).
  Qed.
End Contexts.
