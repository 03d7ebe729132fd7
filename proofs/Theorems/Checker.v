(** If the checker answers yes, Coq has a proof. A reader needs to know nothing of how it works. *)
From Gimel Require Export Justified.
From Gimel Require Import Contexts.

Definition model_of (L : library) (Marked : knots_are_marked L = true) : declarations :=
  declarations_of L Marked (primitives_of L).

(** The rules for type and row variables are sound: a program is well typed at each closed instance. *)
Theorem checked_programs_are_well_typed (L : library) Marked t J θ :
  judge L no_site [] t = Some J -> @comp_has (model_of L Marked) no_hole [] (erase L t) (close_judgement L θ J).
Proof. intros Yes. apply (typed_sound L Marked _ _ _ _ _ Yes). constructor. Qed.

(** The holes of a context that uses a module of the type [whole], at any instances. *)
Definition used_at (L : library) (whole : judgement) (Γ : env) (T : ctype) :=
  Γ = [] /\ exists θ, T = close_judgement L θ whole.

Lemma step_is_sound (L : library) Marked s J whole :
  judge L (applies L (rewrites s)) [] (around s) = Some J -> whole = J \/ keeps_within L (Some whole) J = true ->
  @equivalent_at (model_of L Marked) (used_at L whole) (left_side L s) (right_side L s).
Proof.
  set (Σ := model_of L Marked). intros Typed Within.
  eapply fewer_holes, interchangeable_in_every_context. intros ? ? (-> & θ & ->). apply T_hole. intros w r r' S Ok.
  set (hole := fun Γ T => interchangeable Γ T (fst (sides L (rewrites s))) (snd (sides L (rewrites s)))).
  eapply contexts_related with (hole := hole) (given := fun _ _ _ _ => True) (Γ := []); auto.
  assert (comp_has hole [] (erase L (around s)) (close_judgement L θ J)).
  { eapply checker_sound; [|eassumption | constructor]. intros. eapply T_hole, applies_sound; eauto. }
  destruct Within as [->|Within]; auto. cbn [keeps_within] in Within. succeeded.
  eapply widened; eauto using within_tested. now apply is_subrow_sound.
Qed.

Lemma certified_in_context (L : library) whole context first steps last :
  let agree t u := @same_behaviour (signature_of L) (primitives_of L) (fill t context) (fill u context) in
  (forall s J, knots_are_marked L = true -> judge L (applies L (rewrites s)) [] (around s) = Some J ->
     keeps_within L whole J = true -> agree (left_side L s) (right_side L s)) ->
  certifies L whole first steps last = true -> agree first last.
Proof.
  intros agree Steps. unfold certifies, examine. destruct knots_are_marked; [|easy]. generalize 1. revert first.
  induction steps as [|s steps IH]; intros first count; cbn [leads]; unfold is_valid.
  - destruct convertible eqn:Same; [|easy]. intros _. now apply convertible_sound.
  - destruct judge eqn:Typed; [|easy]. destruct keeps_within eqn:Within; [|easy].
    destruct convertible eqn:Same; [|easy].
    intros Rest%IH seen. rewrite (convertible_sound _ _ context Same seen), <- (Rest seen).
    unfold before, afterwards. destruct (going s); now rewrite (Steps _ _ eq_refl Typed Within seen).
Qed.

(** No program that imports a module can tell it from its optimized version. *)
Theorem certified_modules_are_equivalent (L : library) Marked whole first steps last :
  certifies L (Some whole) first steps last = true -> @equivalent_at (model_of L Marked) (used_at L whole) first last.
Proof.
  intros Yes context U Typed. revert Yes. apply certified_in_context. intros s J _ Judged Within.
  exact (step_is_sound L Marked s J whole Judged (or_intror Within) context U Typed).
Qed.

(** A program and its optimized version behave the same. *)
Theorem certified_programs_behave_the_same (L : library) first steps last :
  certifies L None first steps last = true -> @same_behaviour (signature_of L) (primitives_of L) first last.
Proof.
  apply (certified_in_context L None Hole). intros s J Marked Judged _.
  set (θ := Instantiation (fun _ => TEmpty) (fun _ => []) (fun _ => [])).
  apply (step_is_sound L Marked s J J Judged (or_introl eq_refl) Hole (close_judgement L θ J)), T_hole. split; eauto.
Qed.
