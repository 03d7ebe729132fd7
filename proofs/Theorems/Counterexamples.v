(** Without its condition each law is false here, so the model can tell.

    [LAW_for e] claims the law for every computation with the row [e]. Each proof gives the terms, a
    context, and what the left side shows there that the right side cannot. *)
From Gimel Require Import Refuting Fallback Handler Store Fusion.

(** * dead-computation *)

Definition dead_computation_for e := forall Γ m n A g T,
  Γ ⊢ m ∈ A ! e @ g -> Γ ⊢ n ∈ T -> equivalent Γ (after e g T) (Let m n.[skip 1]) n.

Theorem dead_computation_not_with_fail : ~ dead_computation_for [LFail].
Proof. intros law. refute (law cell Fail (giving 0) TNat) alone [Ended]. Qed.

Theorem dead_computation_not_with_choose : ~ dead_computation_for [LChoose].
Proof. intros law. refute (law cell one_or_two (giving 0)) alone (gave 0 ++ gave 0). Qed.

Theorem dead_computation_not_with_write : ~ dead_computation_for [LWrite].
Proof. intros law. refute (law cell set_cell (giving 0)) then_read (gave 7). Qed.

Theorem dead_computation_not_with_an_operation : ~ dead_computation_for [LBeep].
Proof. intros law. refute (law cell (beep 1) (giving 0)) alone (beeped 1). Qed.

Theorem dead_computation_not_with_div : ~ dead_computation_for [LDiv].
Proof. intros law. refute_by_looping (law [] loop (giving 0)) (gave 0). Qed.

(** * duplicate-computation *)

(** With one step between the two. *)
Definition duplicate_for e between_row := forall Γ m between n A B g g' T,
  Γ ⊢ m ∈ A ! e @ g -> A ▹ Γ ⊢ between ∈ B ! between_row @ g' -> A ▹ B ▹ A ▹ Γ ⊢ n ∈ T ->
  equivalent Γ (after e g (after between_row g' (after e g T)))
    (Let m (Let between (Let m.[skip 2] n))) (Let m (Let between n.[Var 1 .: Var])).

Definition second := Ret (Var 0).

Theorem duplicate_not_with_choose : ~ duplicate_for [LChoose] [].
Proof. intros law. refute (law cell one_or_two (Ret Unit) second) alone (gave 1 ++ gave 2 ++ gave 1). Qed.

Theorem duplicate_not_with_alloc : ~ duplicate_for [LAlloc] [].
Proof.
  intros law.
  refute (law cell (Ref (Nat 0)) (Ret Unit) (Let set_cell (Get (Var 3)))) alone (gave 0).
Qed.

Theorem duplicate_not_with_an_operation : ~ duplicate_for [LBeep] [].
Proof. intros law. refute (law cell (beep 1) (Ret Unit) second) alone (beeped 1 ++ beeped 1). Qed.

Theorem duplicate_not_with_read_and_write : ~ duplicate_for [LRead; LWrite] [].
Proof.
  intros law. set (increment := Let (Get (Var 0)) (Let (Prim "+" (Var 0) (Nat 1)) (Set_ (Var 2) (Var 0)))).
  refute (law cell increment (Ret Unit) second) then_read (gave 2).
Qed.

Theorem duplicate_read_not_across_a_write : ~ duplicate_for [LRead] [LWrite].
Proof. intros law. refute (law cell (Get (Var 0)) (Set_ (Var 1) (Nat 7)) second) alone (gave 7). Qed.

Theorem duplicate_write_not_across_a_write : ~ duplicate_for [LWrite] [LWrite].
Proof. intros law. refute (law cell set_cell (Set_ (Var 1) (Nat 1)) second) then_read (gave 7). Qed.

(** * failure *)

Definition failure_for e g := forall Γ m A, Γ ⊢ m ∈ A ! e @ g -> equivalent Γ (A ! e @ g) m Fail.

Theorem failure_not_with_a_result : ~ failure_for [] OK.
Proof. intros law. refute (law cell (giving 1)) alone (gave 1). Qed.

Theorem failure_not_with_write : ~ failure_for [LFail; LWrite] ERR.
Proof. intros law. refute (law cell (Let set_cell Fail) TNat) recover_and_read (gave 7). Qed.

Theorem failure_not_with_an_operation : ~ failure_for [LFail; LBeep] ERR.
Proof. intros law. refute (law cell (Let (beep 1) Fail) TNat) alone (beeped 1). Qed.

(** * both-fail *)

(** With the row [e] for the test, and the row [e1] and grade [g1] for the first branch. *)
Definition both_fail_for e e1 g1 := forall Γ test m n A g,
  Γ ⊢ test ∈ TBool ! e @ g -> Γ ⊢ m ∈ A ! e1 @ g1 -> Γ ⊢ n ∈ A ! [LFail] @ ERR ->
  equivalent Γ (after e g (A ! union e1 [LFail] @ hull g1 ERR))
    (Let test (If (Var 0) m.[skip 1] n.[skip 1])) Fail.

Definition yes := Ret (Bool true).

Theorem both_fail_not_with_an_operation_in_the_test : ~ both_fail_for [LBeep] [LFail] ERR.
Proof. intros law. refute (law cell (Let (beep 1) yes) Fail Fail TNat) alone (beeped 1). Qed.

Theorem both_fail_not_with_a_write_in_the_test : ~ both_fail_for [LWrite] [LFail] ERR.
Proof. intros law. refute (law cell (Let set_cell yes) Fail Fail TNat) recover_and_read (gave 7). Qed.

Theorem both_fail_not_with_a_result : ~ both_fail_for [] [] OK.
Proof. intros law. refute (law cell yes (giving 1) Fail TNat) alone (gave 1). Qed.

Theorem both_fail_not_with_a_write_in_a_branch : ~ both_fail_for [] [LFail; LWrite] ERR.
Proof. intros law. refute (law cell yes (Let set_cell Fail) Fail TNat) recover_and_read (gave 7). Qed.

(** * handler-idempotent *)

Definition handler_idempotent_for e := forall Γ m A g,
  Γ ⊢ m ∈ A ! e @ g -> equivalent Γ (try_type A e e g g) (Try m m) m.

Theorem handler_idempotent_not_with_an_operation : ~ handler_idempotent_for [LFail; LBeep].
Proof. intros law. refute (law cell (Let (beep 1) Fail) TNat) alone (beeped 1 ++ beeped 1). Qed.

Theorem handler_idempotent_not_with_write : ~ handler_idempotent_for [LFail; LRead; LWrite].
Proof.
  intros law. set (second_time := Let (Get (Var 0)) (Match (Var 0) (Let (Set_ (Var 1) (Nat 7)) Fail) (giving 1))).
  refute (law cell second_time TNat) alone (gave 1).
Qed.

(** * dead-handler *)

Definition dead_handler_for e := forall Γ m n A g e2 g2,
  Γ ⊢ m ∈ A ! e @ g -> Γ ⊢ n ∈ A ! e2 @ g2 -> equivalent Γ (try_type A e e2 g g2) (Try m n) m.

Theorem dead_handler_not_with_fail : ~ dead_handler_for [LFail].
Proof. intros law. refute (law cell Fail (giving 1) TNat) alone (gave 1). Qed.

(** [try] finds all results before it gives the first. *)
Theorem dead_handler_not_with_choose_and_an_operation : ~ dead_handler_for [LChoose; LBeep].
Proof. intros law. refute (law cell (Choose (Ret Unit) (beep 1)) Fail) alone (beeped 1). Qed.

Theorem dead_handler_not_with_choose_and_write : ~ dead_handler_for [LChoose; LWrite].
Proof. intros law. refute (law cell (Choose (Ret Unit) set_cell) Fail) then_read (gave 7). Qed.

(** * unused-handler *)

Definition unused_handler_for e := forall Γ m clauses A g output,
  value_has no_hole Γ (returning clauses) (THandler A e A output) -> Γ ⊢ m ∈ A ! e @ g ->
  equivalent Γ (A ! output @ allowed output) (Handle (returning clauses) m) m.

Theorem unused_handler_not_with_its_operation : ~ unused_handler_for [LBeep].
Proof. intros law. refute (law cell (beep 1) stop TUnit OK []) alone [Result (Atom CUnit)]. Qed.

(** * commute *)

Definition commute_for e1 e2 := forall Γ m n r A B g1 g2 T,
  Γ ⊢ m ∈ A ! e1 @ g1 -> Γ ⊢ n ∈ B ! e2 @ g2 -> B ▹ A ▹ Γ ⊢ r ∈ T ->
  equivalent Γ (after e1 g1 (after e2 g2 T)) (Let m (Let n.[skip 1] r)) (Let n (Let m.[skip 1] r.[swap])).

Theorem commute_not_two_chooses : ~ commute_for [LChoose] [LChoose].
Proof. intros law. refute (law cell one_or_two one_or_two second) alone (gave 1 ++ gave 2). Qed.

Theorem commute_not_two_operations : ~ commute_for [LBeep] [LBeep].
Proof. intros law. refute (law cell (beep 1) (beep 2) second) alone (beeped 1). Qed.

Theorem commute_not_write_and_read : ~ commute_for [LWrite] [LRead].
Proof. intros law. refute (law cell set_cell (Get (Var 0)) second) alone (gave 7). Qed.

Theorem commute_not_write_and_fail : ~ commute_for [LWrite] [LFail].
Proof. intros law. refute (law cell set_cell Fail (giving 0) TUnit TNat) recover_and_read (gave 7). Qed.

(** * pure-lambda-hoist *)

Definition hoist_for e := forall Γ m n (X : ty) A g (B : ty) e' g',
  Γ ⊢ m ∈ A ! e @ g -> A ▹ X ▹ Γ ⊢ n ∈ B ! e' @ g' ->
  equivalent Γ (total (TFun X B (union e e') (times g g')))
    (Ret (Fun (Let m.[skip 1] n))) (Let m (Ret (Fun n.[swap]))).

Theorem hoist_not_with_read : ~ hoist_for [LRead].
Proof.
  intros law. set (write_then_call := with_cell (Let Hole (Let (Set_ (Var 1) (Nat 7)) (App (Var 1) Unit)))).
  refute (law cell (Get (Var 0)) second TUnit) write_then_call (gave 7).
Qed.

Theorem hoist_not_with_alloc : ~ hoist_for [LAlloc].
Proof.
  intros law.
  set (call_twice :=
    with_cell (Let Hole (Let (App (Var 0) Unit) (Let set_cell (Let (App (Var 2) Unit) (Get (Var 0))))))).
  refute (law cell (Ref (Nat 0)) second TUnit) call_twice (gave 0).
Qed.

(** * loop-invariant *)

(** With [m] at the start of the step. *)
Definition invariant_for e := forall Γ (count : nat) base m step A g T,
  let loop := Prec_ (Nat (N.of_nat count)) base (Let m.[skip 2] step) in
  Γ ⊢ m ∈ A ! e @ g -> Γ ⊢ loop ∈ T ->
  equivalent Γ T loop (Let m (Prec_ (Nat (N.of_nat count)) base.[skip 1] step.[Var 2 .: Var 0 .: Var 1 .: skip 3])).

Theorem invariant_not_with_fail : ~ invariant_for [LFail].
Proof. intros law. refute (law cell 0 (giving 0) Fail (giving 1) TNat) alone (gave 0). Qed.

Theorem invariant_not_with_choose : ~ invariant_for [LChoose].
Proof. intros law. refute (law cell 0 (giving 0) one_or_two (giving 1)) alone (gave 0 ++ [Ended]). Qed.

Theorem invariant_not_with_write : ~ invariant_for [LWrite].
Proof. intros law. refute (law cell 0 (giving 0) set_cell (giving 1)) then_read (gave 0). Qed.

Theorem invariant_not_with_an_operation : ~ invariant_for [LBeep].
Proof. intros law. refute (law cell 0 (giving 0) (beep 1) (giving 1)) alone (gave 0). Qed.

Theorem invariant_not_with_read : ~ invariant_for [LRead].
Proof.
  intros law. refute (law cell 2 (giving 0) (Get (Var 0)) (Let (Set_ (Var 3) (Nat 7)) (Ret (Var 1)))) alone (gave 7).
Qed.

Theorem invariant_not_with_alloc : ~ invariant_for [LAlloc].
Proof.
  intros law. set (read_then_write := Let (Get (Var 0)) (Let (Set_ (Var 1) (Nat 7)) (Ret (Var 1)))).
  refute (law cell 2 (giving 0) (Ref (Nat 0)) read_then_write) alone (gave 0).
Qed.

Theorem invariant_not_with_div : ~ invariant_for [LDiv].
Proof. intros law. refute_by_looping (law [] 0 (giving 0) loop (giving 1)) (gave 0). Qed.

(** * fail-early

    [commute_not_two_chooses] and [commute_not_write_and_fail] count against it too. *)

Theorem fail_early_not_after_an_operation : ~ commute_for [LBeep] [LFail].
Proof. intros law. refute (law cell (beep 1) Fail (giving 0) TUnit TNat) alone (beeped 1). Qed.

Theorem fail_early_not_after_div : ~ commute_for [LDiv] [LFail].
Proof. intros law. refute_by_looping (law [] loop Fail (giving 0) TUnit TNat) [Ended]. Qed.

Theorem fail_early_not_with_read : ~ commute_for [LChoose] [LRead].
Proof.
  intros law. set (write_then_give := Let (Set_ (Var 2) (Nat 7)) (Ret (Var 1))).
  refute (law cell one_or_two (Get (Var 0)) write_then_give) alone (gave 0 ++ gave 7).
Qed.

Theorem fail_early_not_with_alloc : ~ commute_for [LChoose] [LAlloc].
Proof.
  intros law. set (read_then_write := Let (Get (Var 0)) (Let (Set_ (Var 1) (Nat 7)) (Ret (Var 1)))).
  refute (law cell one_or_two (Ref (Nat 0)) read_then_write) alone (gave 0 ++ gave 0).
Qed.

Theorem fail_early_not_with_write : ~ commute_for [LFail] [LWrite].
Proof. intros law. refute (law cell Fail set_cell (giving 0) TNat) recover_and_read (gave 0). Qed.

Theorem fail_early_not_with_an_operation : ~ commute_for [LFail] [LBeep].
Proof. intros law. refute (law cell Fail (beep 1) (giving 0) TNat) alone [Ended]. Qed.

Theorem fail_early_not_with_div : ~ commute_for [LFail] [LDiv].
Proof. intros law. refute_by_looping (law [] Fail loop (giving 0) TNat) [Ended]. Qed.

(** * handle-pure and handler-scope *)

Definition handle_pure_for e := forall Γ m on_value clauses A g B output,
  value_has no_hole Γ (Handler on_value clauses) (THandler A e B output) -> Γ ⊢ m ∈ A ! e @ g ->
  equivalent Γ (B ! output @ allowed output) (Handle (Handler on_value clauses) m) (Let m on_value).

Theorem handle_pure_not_with_its_operation : ~ handle_pure_for [LBeep].
Proof. intros law. refute (law cell (beep 1) second stop TUnit OK TUnit []) alone [Result (Atom CUnit)]. Qed.

Definition handler_scope_for e := forall Γ m n on_value clauses X g A g' B output,
  let h := Handler on_value clauses in
  value_has no_hole Γ h (THandler A e B output) -> Γ ⊢ m ∈ X ! e @ g -> X ▹ Γ ⊢ n ∈ A ! e @ g' ->
  equivalent Γ (B ! output @ allowed output) (Handle h (Let m n)) (Let m (Handle h.{skip 1} n)).

Theorem handler_scope_not_with_its_operation : ~ handler_scope_for [LBeep].
Proof.
  intros law. refute (law cell (beep 1) (beep 2) second stop TUnit OK TUnit OK TUnit []) alone [Result (Atom CUnit)].
Qed.

(** * dead-store *)

Definition dead_store_for e1 e2 := forall Γ r a b A g1 g2,
  value_has no_hole Γ r (TRef A) -> Γ ⊢ a ∈ A ! e1 @ g1 -> Γ ⊢ b ∈ A ! e2 @ g2 ->
  equivalent Γ (after_both e1 e2 g1 g2 (total TUnit))
    (Let (assign r a) (Let (assign r b) (Ret Unit)).[skip 1]) (Let (assign r b) (Ret Unit)).

Theorem dead_store_not_of_fail : ~ dead_store_for [LFail] [].
Proof. intros law. refute (law cell (Var 0) Fail (giving 1) TNat) alone [Ended]. Qed.

Theorem dead_store_not_of_choose : ~ dead_store_for [LChoose] [].
Proof. intros law. refute (law cell (Var 0) one_or_two (giving 3)) then_read (gave 3 ++ gave 3). Qed.

Theorem dead_store_not_of_an_operation : ~ dead_store_for [LBeep] [].
Proof. intros law. refute (law cell (Var 0) (Let (beep 1) (giving 1)) (giving 2)) alone (beeped 1). Qed.

Theorem dead_store_not_of_write : ~ dead_store_for [LWrite] [].
Proof.
  intros law. set (read_the_other := with_cell (with_cell (Let Hole (Get (Var 1))))).
  refute (law (cell ++ cell) (Var 1) (Let set_cell (giving 1)) (giving 2)) read_the_other (gave 7).
Qed.

Theorem dead_store_not_before_read : ~ dead_store_for [] [LRead].
Proof. intros law. refute (law cell (Var 0) (giving 7) (Get (Var 0))) then_read (gave 7). Qed.

Theorem dead_store_not_before_fail : ~ dead_store_for [] [LFail].
Proof. intros law. refute (law cell (Var 0) (giving 7) Fail TNat) recover_unit_and_read (gave 7). Qed.

Theorem dead_store_not_before_an_operation : ~ dead_store_for [] [LBeep].
Proof.
  intros law. set (aborted := with_cell (Let (Handle mute Hole) (Get (Var 1)))).
  refute (law cell (Var 0) (giving 7) (Let (beep 1) (giving 2))) aborted (gave 7).
Qed.

(** * known-read *)

(** With one step between the two. *)
Definition known_read_for e := forall Γ r v between A B g,
  value_has no_hole Γ r (TRef A) -> value_has no_hole Γ v A -> TUnit ▹ Γ ⊢ between ∈ B ! e @ g ->
  equivalent Γ (after [LWrite] OK (after e g (A ! [LRead] @ OK)))
    (Let (Set_ r v) (Let between (Get r.{skip 2}))) (Let (Set_ r v) (Let between (Ret v.{skip 2}))).

Theorem known_read_not_across_a_write : ~ known_read_for [LWrite].
Proof. intros law. refute (law cell (Var 0) (Nat 1) (Set_ (Var 1) (Nat 7))) alone (gave 7). Qed.

Theorem known_read_not_across_choose : ~ known_read_for [LChoose].
Proof.
  intros law. set (then_write := with_cell (Let Hole (Let (Set_ (Var 1) (Nat 7)) (Ret (Var 1))))).
  refute (law cell (Var 0) (Nat 1) one_or_two) then_write (gave 1 ++ gave 7).
Qed.

Theorem known_read_not_across_an_operation : ~ known_read_for [LBeep].
Proof.
  intros law. set (writing := Handler second [(op_name Beep, Let (Set_ (Var 2) (Nat 7)) (App (Var 2) Unit))]).
  refute (law cell (Var 0) (Nat 1) (beep 1)) (with_cell (Handle writing Hole)) (gave 7).
Qed.

(** * evaluate

    A result is printed by its value, so the value may not be read at the type. *)

Definition as_seen_for (v seen_as : val) (A : ty) :=
  value_has no_hole [] v A /\ value_has no_hole [] seen_as A /\ ~ equivalent [] (total A) (Ret v) (Ret seen_as).

Ltac printed v := eapply (told_apart _ _ _ _ Hole [Result (show v)]);
  [infer | now vm_compute | vm_compute; now intros []].

Theorem evaluate_not_without_hidden_fields :
  as_seen_for (Field "a" (Nat 1) (Field "b" (Nat 2) NoFields)) (Field "a" (Nat 1) NoFields)
    (TRecord [("a"%string, TNat)]).
Proof.
  repeat split; [eapply V_subsume; [infer|] | infer | printed (Field "a" (Nat 1) (Field "b" (Nat 2) NoFields))].
  apply S_record. intros l B. simpl. destruct String.eqb; [eauto using S_refl | easy].
Qed.

Theorem evaluate_not_true_as_one : as_seen_for (Bool true) (Nat 1) TNat.
Proof. repeat split; [eapply V_subsume, (S_number _ _ bool_in_nat); infer | infer | printed (Bool true)]. Qed.

(** * map-fusion *)

Definition fusion_for e1 e2 := forall Γ f g xs (A B C : ty) g1 g2,
  value_has no_hole Γ xs (TList A) -> value_has no_hole Γ f (TFun A B e1 g1) ->
    value_has no_hole Γ g (TFun B C e2 g2) ->
  equivalent Γ (TList C ! union e1 e2 @ allowed (union e1 e2))
    (Let map_definition (Let (call_twice (Var 0) f.{skip 1} xs.{skip 1}) (call_twice (Var 1) g.{skip 2} (Var 0))))
    (Let map_definition (call_twice (Var 0) (one_after f g).{skip 1} xs.{skip 1})).

Definition two_numbers := Con Cons (Pair (Nat 1) (Con Cons (Pair (Nat 2) (Con Nil Unit)))).

Lemma two_numbers_typed Γ : value_has no_hole Γ two_numbers (TList TNat).
Proof. repeat (eapply V_con; [reflexivity|]; repeat apply V_field; try infer). Qed.

Ltac refute_fusion law f g context seen :=
  eapply (told_apart _ _ _ _ context seen); cycle 3;
  [ eapply (law cell (Fun f) (Fun g) _ TNat TNat TNat _ _ (two_numbers_typed _)); apply V_fun; premise
  | infer | now vm_compute | vm_compute; intuition discriminate ].

Theorem map_fusion_not_with_two_operations : ~ fusion_for [LBeep] [LBeep].
Proof.
  intros law. set (echo := Let (Call Beep (Var 0)) (Ret (Var 1))).
  refute_fusion law echo echo alone (beeped 1 ++ beeped 2).
Qed.

Theorem map_fusion_not_with_write_and_fail : ~ fusion_for [LWrite] [LFail].
Proof.
  intros law.
  refute_fusion law (Let (Set_ (Var 1) (Var 0)) (Ret (Var 1))) Fail
    (with_cell (Let (Try (Let Hole (giving 0)) (giving 0)) (Get (Var 1)))) (gave 2).
Qed.
