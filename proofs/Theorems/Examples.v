(** The rules type the programs that they are meant for, and the laws have instances. *)
From Gimel Require Import Refuting Reasoning Contexts Unused Handler Fusion.

Definition fail_or_one := Choose Fail (Ret (Nat 1)).

Theorem choose_fail_one_is_pure Γ : Γ ⊢ fail_or_one ∈ total TNat.
Proof. eapply T_becomes; [infer | exact (B_adjust _)]. Qed.

(** [with twice handle (fun _ -> let x = Ask 0 in □) ()], where [twice] resumes with 1 and with 2. *)
Definition Ask := Operation "Ask" false false.
Definition twice := Handler (Ret (Var 0)) [(op_name Ask, Choose (App (Var 1) (Nat 1)) (App (Var 1) (Nat 2)))].
Definition resumed_twice := Handle twice (App (Fun (Let (Call Ask (Nat 0)) Hole)) Unit).

Lemma twice_typed hole Γ : value_has hole Γ twice (THandler TNat [LOp Ask no_arguments] TNat [LChoose]).
Proof. handler. Qed.

Theorem a_law_applies_under_a_function_and_a_handler :
  same_behaviour (fill (Let fail_or_one (Ret (Var 1))) resumed_twice) (fill (Ret (Var 0)) resumed_twice).
Proof.
  eapply (interchangeable_equivalent (TNat ▹ TUnit ▹ []));
    [apply (dead_computation _ fail_or_one (Ret (Var 0)) _ _ _ (total TNat) (choose_fail_one_is_pure _) eq_refl);
      infer|].
  eapply T_handle with (g := OK); [apply twice_typed|]. eapply (T_app _ _ _ _ TUnit); [apply V_fun; check | infer].
Qed.

(** [let h = twice in let g = h in (fun x -> with g handle x) 1]. *)
Definition named_twice body := Let (Ret twice) (Let (Ret (Var 0)) (App (Fun body) (Nat 1))).

Theorem a_handler_is_dropped_behind_two_names :
  same_behaviour (named_twice (Handle (Var 1) (Ret (Var 0)))) (named_twice (Ret (Var 0))).
Proof.
  eapply (interchangeable_in_every_context _ _ (named_twice Hole)).
  eapply T_define; [easy | apply T_ret, twice_typed |]. eapply T_define; [easy | infer |].
  eapply T_app; [apply V_fun, T_hole | infer].
  eapply unused_handler with (e := []);
    [do 2 (eapply known_name; [reflexivity|]); apply known_itself | apply twice_typed | infer | easy ..].
Qed.

(** [let id = fun x -> □ in id (); id 1], with one hole that has a type for every type. *)
Definition used_at_two_types := Let (Ret (Fun Hole)) (Let (App (Var 0) Unit) (App (Var 1) (Nat 1))).

Theorem a_law_applies_in_a_polymorphic_function :
  same_behaviour (fill (Let fail_or_one (Ret (Var 1))) used_at_two_types) (fill (Ret (Var 0)) used_at_two_types).
Proof.
  eapply interchangeable_in_every_context.
  eapply T_let with (A := Poly (fun F => exists A, F = TFun A A [] OK)) (e := []) (g := OK).
  - apply T_generalize; [now exists (TFun TNat TNat [] OK), TNat | intros ? [A ->] | easy ..].
    apply T_ret, V_fun, T_hole.
    apply (dead_computation _ fail_or_one (Ret (Var 0)) _ _ _ (total A) (choose_fail_one_is_pure _) eq_refl). infer.
  - eapply T_let; (eapply T_app; [eapply V_var; [reflexivity | simpl; eauto] | infer]).
Qed.

Theorem lists_are_covariant A B : subtype A B -> subtype (TList A) (TList B).
Proof.
  intros Sub. cofix Again. apply S_alternatives; try exact I. intros c C. simpl. destruct (tag_knot c); [easy|].
  destruct (String.eqb _ "Nil"); [intros [= <-]; eauto using S_refl|]. destruct String.eqb; [intros [= <-] | easy].
  eexists. split; [reflexivity|]. apply S_record. intros l D. simpl.
  destruct (String.eqb l "1"); [|destruct String.eqb; [|easy]]; intros [= <-]; eexists;
    (split; [reflexivity | assumption]).
Qed.

Lemma lists_are_lists A : list_of A (TList A).
Proof.
  intros c. destruct (tag_eq_dec c Nil) as [->|]; auto. destruct (tag_eq_dec c Cons) as [->|]; auto.
  destruct c as [name []]; auto. simpl.
  destruct (String.eqb_spec name "Nil"); [|destruct (String.eqb_spec name "Cons")]; now subst.
Qed.

(** [let f = fun (Tie g) -> g (Tie g) in f (Tie f)] needs no recursion to loop, so opening [Tie] needs [div]. *)
Definition untie := Fun (Case (Var 0) [(PCon Tie PVar, App (Var 0) (Var 1))]).

Theorem a_knot_can_loop : forall seen, behaves (App untie (Con Tie untie)) seen -> seen = [].
Proof. intros seen. now eapply (cycle_shows_nothing 2). Qed.
