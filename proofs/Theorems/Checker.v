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

(** No program that imports a module can tell it from its optimized version. *)
Theorem certified_modules_are_equivalent (L : library) Marked whole first steps last :
  certifies L whole first steps last = true -> @equivalent_at (model_of L Marked) (used_at L whole) first last.
Proof.
  set (Σ := model_of L Marked). intros [_ Leads]%andb_prop. revert first Leads.
  assert (Converts : forall t u, convertible t u = true -> equivalent_at (used_at L whole) t u).
  { intros t u Yes context _ _. now apply convertible_sound. }
  induction steps as [|s steps IH]; intros first; cbn [leads]; auto.
  destruct (is_valid L whole s) eqn:Valid, (convertible first _) eqn:First; try easy. intros Rest%IH.
  enough (One : equivalent_at (used_at L whole) (left_side L s) (right_side L s)).
  { intros context U Typed seen. rewrite (Converts _ _ First _ _ Typed seen), <- (Rest _ _ Typed seen).
    unfold before, afterwards. destruct (going s); now rewrite (One _ _ Typed seen). }
  eapply fewer_holes, interchangeable_in_every_context. intros ? ? (-> & θ & ->). apply T_hole. intros w r r' S Ok.
  set (hole := fun Γ T => interchangeable Γ T (fst (sides L (rewrites s))) (snd (sides L (rewrites s)))).
  eapply contexts_related with (hole := hole) (given := fun _ _ _ _ => True) (Γ := []); auto.
  unfold is_valid in Valid. succeeded. eapply widened; eauto using within_tested; [now apply is_subrow_sound|].
  eapply checker_sound; [|eassumption | constructor]. intros. eapply T_hole, applies_sound; eauto.
Qed.

(** A program and its optimized version behave the same. *)
Theorem certified_programs_behave_the_same (L : library) whole first steps last :
  certifies L whole first steps last = true -> @same_behaviour (signature_of L) (primitives_of L) first last.
Proof.
  intros Yes. destruct (andb_prop _ _ Yes) as [Marked _].
  set (θ := Instantiation (fun _ => TEmpty) (fun _ => []) (fun _ => [])).
  apply (certified_modules_are_equivalent L Marked _ _ _ _ Yes Hole (close_judgement L θ whole)), T_hole. split; eauto.
Qed.
