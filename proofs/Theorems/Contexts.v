(** Checks on the definition of equivalence: which contexts it covers, and that the laws have instances. *)
From Gimel Require Import Deciding Reasoning Unused Handler.

Lemma retype_holes (hole hole' : env -> ctype -> Prop) t :
  (forall Γ T, hole Γ T -> comp_has hole' Γ t T) ->
  (forall Γ v A, value_has hole Γ v A -> value_has hole' Γ (fill_val t v) A) /\
  (forall Γ context T, comp_has hole Γ context T -> comp_has hole' Γ (fill t context) T).
Proof.
  intros Holes. apply typing_induction; intros; simpl; auto.
  all: solve [econstructor; eassumption | eapply V_subsume; eassumption | eapply T_becomes; eassumption].
Qed.

(** A context and a term that fits its holes make a well-typed program. *)
Theorem filled_context_is_well_typed Γ T t context U :
  comp_has (hole_at Γ T) [] context U -> Γ ⊢ t ∈ T -> [] ⊢ fill t context ∈ U.
Proof. intros Context Typed. eapply retype_holes, Context. now intros * [-> ->]. Qed.

(** A law stated at one type also holds in the contexts that ask for less. *)
Theorem equivalent_at_wider_types Γ T U a b : equivalent Γ T a b -> becomes T U -> equivalent Γ U a b.
Proof.
  intros Same Becomes context W Context. apply (Same context W). rewrite <- (proj2 fill_hole context).
  eapply retype_holes, Context. intros * [-> ->]. eapply T_becomes, Becomes. now apply T_hole.
Qed.

(** The value [succ v] is the computation [v + 1]. *)
Theorem succ_adds_one Γ v :
  value_has no_hole Γ v TNat -> equivalent Γ (total TNat) (Ret (succs 0 v)) (Prim Plus v (Nat 1)).
Proof.
  intros V. apply interchangeable_equivalent. intros w s s' S Ok. simpl.
  destruct (returned_values (T_ret _ _ _ _ V) S) as [(n & E & E') _].
  rewrite subst_succs, E, E'. eapply sim_silently; [constructor | eapply silently_step; [reflexivity | constructor] |].
  apply sim_ret; simpl; rewrite ?Nat.add_1_r; eauto.
Qed.

Definition fail_or_one := Choose Fail (Ret (Nat 1)).

Theorem choose_fail_one_is_pure Γ : Γ ⊢ fail_or_one ∈ total TNat.
Proof. eapply T_becomes; [infer | exact (B_adjust _)]. Qed.

(** [with twice handle (fun _ -> let x = Ask () in □) ()], where [twice] resumes with 1 and with 2. *)
Definition Ask := Operation 0 DUnit DNat.
Definition twice := Handler (Ret (Var 0)) [Ask] (fun _ => Choose (App (Var 1) (Nat 1)) (App (Var 1) (Nat 2))).
Definition resumed_twice := Handle twice (App (Fun (Let (Call Ask Unit) Hole)) Unit).

Theorem a_law_applies_under_a_function_and_a_handler :
  same_behaviour (fill (Let fail_or_one (Ret (Var 1))) resumed_twice) (fill (Ret (Var 0)) resumed_twice).
Proof.
  eapply (dead_computation [TNat; TUnit] fail_or_one (Ret (Var 0)) _ _ _ _ (choose_fail_one_is_pure _) eq_refl);
    [infer|].
  eapply T_handle with (B := TNat) (output := closed [LChoose]); cycle 1.
  - eapply T_app; [apply V_fun|]; infer.
  - apply V_handler; [| intros o [<-|[]] | intros l; cbv; intuition congruence]; check.
Qed.

(** [let h = twice in let g = h in (fun x -> with g handle x) 1]. *)
Definition named_twice body := Let (Ret twice) (Let (Ret (Var 0)) (App (Fun body) (Nat 1))).

Theorem a_handler_is_dropped_behind_two_names :
  same_behaviour (named_twice (Handle (Var 1) (Ret (Var 0)))) (named_twice (Ret (Var 0))).
Proof.
  set (output := closed [LChoose]). set (H := THandler TNat (closed [LOp Ask]) TNat output).
  eapply (proj2 unused_handler [] _ _ H) with (context := Hole); [| |infer].
  - apply T_ret, V_handler; [| intros o [<-|[]] | intros l; cbv; intuition congruence]; check.
  - eapply dropped_renamed; [infer|].
    eapply (dropped_inside _ _ 0 [TNat] (App (Fun Hole) (Nat 1)) (Handle (Var 1) (Ret (Var 0))) (Ret (Var 0))).
    + eapply T_app; [apply V_fun|]; infer.
    + eapply dropped_here; [infer | infer | now intros l [|[]] | reflexivity].
Qed.
