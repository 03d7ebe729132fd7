(** Without its condition each law is false here, so the model can tell.

    [LAW_for e] claims the law for every computation with the row [e]. Each proof gives the terms, a
    context, and what the left side shows there that the right side cannot. *)
From Gimel Require Import Refuting Fallback Handler Store.

(** * dead-computation *)

Definition dead_computation_for e := forall Γ m n A g T,
  Γ ⊢ m ∈ A ! e @ g -> Γ ⊢ n ∈ T -> equivalent Γ (after e g T) (Let m n.[skip 1]) n.

Theorem dead_computation_not_with_fail : ~ dead_computation_for (closed [LFail]).
Proof. intros law. refute (law cell Fail (number 0) TNat) plain [Ended]. Qed.

Theorem dead_computation_not_with_choose : ~ dead_computation_for (closed [LChoose]).
Proof. intros law. refute (law cell one_or_two (number 0)) plain (gave 0 ++ gave 0). Qed.

Theorem dead_computation_not_with_write : ~ dead_computation_for (closed [LWrite]).
Proof. intros law. refute (law cell set_cell (number 0)) then_read (gave 7). Qed.

Theorem dead_computation_not_with_an_operation : ~ dead_computation_for (closed [LOp Beep]).
Proof. intros law. refute (law cell (beep 1) (number 0)) plain (beeped 1). Qed.

Theorem dead_computation_not_with_div : ~ dead_computation_for (closed [LDiv]).
Proof. intros law. refute_by_looping (law [] loop (number 0)) (gave 0). Qed.

(** * duplicate-computation *)

(** With one step between the two. *)
Definition duplicate_for e between_row := forall Γ m between n A B g g' T,
  Γ ⊢ m ∈ A ! e @ g -> A :: Γ ⊢ between ∈ B ! between_row @ g' -> A :: B :: A :: Γ ⊢ n ∈ T ->
  equivalent Γ (after e g (after between_row g' (after e g T)))
    (Let m (Let between (Let m.[skip 2] n))) (Let m (Let between n.[Var 1 .: Var])).

Definition second := Ret (Var 0).

Theorem duplicate_not_with_choose : ~ duplicate_for (closed [LChoose]) (closed []).
Proof. intros law. refute (law cell one_or_two (Ret Unit) second) plain (gave 1 ++ gave 2 ++ gave 1). Qed.

Theorem duplicate_not_with_alloc : ~ duplicate_for (closed [LAlloc]) (closed []).
Proof.
  intros law.
  refute (law cell (Ref (Nat 0)) (Ret Unit) (Let set_cell (Get (Var 3)))) plain (gave 0).
Qed.

Theorem duplicate_not_with_an_operation : ~ duplicate_for (closed [LOp Beep]) (closed []).
Proof. intros law. refute (law cell (beep 1) (Ret Unit) second) plain (beeped 1 ++ beeped 1). Qed.

Theorem duplicate_not_with_read_and_write : ~ duplicate_for (closed [LRead; LWrite]) (closed []).
Proof.
  intros law. set (increment := Let (Get (Var 0)) (Let (Prim Plus (Var 0) (Nat 1)) (Set_ (Var 2) (Var 0)))).
  refute (law cell increment (Ret Unit) second) then_read (gave 2).
Qed.

Theorem duplicate_read_not_across_a_write : ~ duplicate_for (closed [LRead]) (closed [LWrite]).
Proof. intros law. refute (law cell (Get (Var 0)) (Set_ (Var 1) (Nat 7)) second) plain (gave 7). Qed.

Theorem duplicate_write_not_across_a_write : ~ duplicate_for (closed [LWrite]) (closed [LWrite]).
Proof. intros law. refute (law cell set_cell (Set_ (Var 1) (Nat 1)) second) then_read (gave 7). Qed.

(** * failure *)

Definition failure_for e g := forall Γ m A, Γ ⊢ m ∈ A ! e @ g -> equivalent Γ (A ! e @ g) m Fail.

Theorem failure_not_with_a_result : ~ failure_for (closed []) OK.
Proof. intros law. refute (law cell (number 1)) plain (gave 1). Qed.

Theorem failure_not_with_write : ~ failure_for (closed [LFail; LWrite]) ERR.
Proof. intros law. refute (law cell (Let set_cell Fail) TNat) recover_and_read (gave 7). Qed.

Theorem failure_not_with_an_operation : ~ failure_for (closed [LFail; LOp Beep]) ERR.
Proof. intros law. refute (law cell (Let (beep 1) Fail) TNat) plain (beeped 1). Qed.

(** * both-fail *)

(** With the row [e] for the test, and the row [e1] and grade [g1] for the first branch. *)
Definition both_fail_for e e1 g1 := forall Γ test m n A g,
  Γ ⊢ test ∈ TBool ! e @ g -> Γ ⊢ m ∈ A ! e1 @ g1 -> Γ ⊢ n ∈ A ! closed [LFail] @ ERR ->
  equivalent Γ (after e g (A ! union e1 (closed [LFail]) @ hull g1 ERR))
    (Let test (If (Var 0) m.[skip 1] n.[skip 1])) Fail.

Definition yes := Ret (Bool true).

Theorem both_fail_not_with_an_operation_in_the_test : ~ both_fail_for (closed [LOp Beep]) (closed [LFail]) ERR.
Proof. intros law. refute (law cell (Let (beep 1) yes) Fail Fail TNat) plain (beeped 1). Qed.

Theorem both_fail_not_with_a_write_in_the_test : ~ both_fail_for (closed [LWrite]) (closed [LFail]) ERR.
Proof. intros law. refute (law cell (Let set_cell yes) Fail Fail TNat) recover_and_read (gave 7). Qed.

Theorem both_fail_not_with_a_result : ~ both_fail_for (closed []) (closed []) OK.
Proof. intros law. refute (law cell yes (number 1) Fail TNat) plain (gave 1). Qed.

Theorem both_fail_not_with_a_write_in_a_branch : ~ both_fail_for (closed []) (closed [LFail; LWrite]) ERR.
Proof. intros law. refute (law cell yes (Let set_cell Fail) Fail TNat) recover_and_read (gave 7). Qed.

(** * handler-idempotent *)

Definition handler_idempotent_for e := forall Γ m A g,
  Γ ⊢ m ∈ A ! e @ g -> equivalent Γ (try_type A e e g g) (Try m m) m.

Theorem handler_idempotent_not_with_an_operation : ~ handler_idempotent_for (closed [LFail; LOp Beep]).
Proof. intros law. refute (law cell (Let (beep 1) Fail) TNat) plain (beeped 1 ++ beeped 1). Qed.

Theorem handler_idempotent_not_with_write : ~ handler_idempotent_for (closed [LFail; LRead; LWrite]).
Proof.
  intros law. set (second_time := Let (Get (Var 0)) (Match (Var 0) (Let (Set_ (Var 1) (Nat 7)) Fail) (number 1))).
  refute (law cell second_time TNat) plain (gave 1).
Qed.

(** * dead-handler *)

Definition dead_handler_for e := forall Γ m n A g e2 g2,
  Γ ⊢ m ∈ A ! e @ g -> Γ ⊢ n ∈ A ! e2 @ g2 -> equivalent Γ (try_type A e e2 g g2) (Try m n) m.

Theorem dead_handler_not_with_fail : ~ dead_handler_for (closed [LFail]).
Proof. intros law. refute (law cell Fail (number 1) TNat) plain (gave 1). Qed.

(** [try] finds all results before it gives the first. *)
Theorem dead_handler_not_with_choose_and_an_operation : ~ dead_handler_for (closed [LChoose; LOp Beep]).
Proof. intros law. refute (law cell (Choose (Ret Unit) (beep 1)) Fail) plain (beeped 1). Qed.

Theorem dead_handler_not_with_choose_and_write : ~ dead_handler_for (closed [LChoose; LWrite]).
Proof. intros law. refute (law cell (Choose (Ret Unit) set_cell) Fail) then_read (gave 7). Qed.

(** * unused-handler *)

Definition unused_handler_for handled e := forall Γ m clause A g output,
  value_has no_hole Γ (returning handled clause) (THandler A e A output) -> Γ ⊢ m ∈ A ! e @ g ->
  equivalent Γ (A ! output @ allowed output) (Handle (returning handled clause) m) m.

Theorem unused_handler_not_with_its_operation : ~ unused_handler_for [Beep] (closed [LOp Beep]).
Proof. intros law. refute (law cell (beep 1) stop TUnit OK (closed [])) plain [Result (Atom Unit)]. Qed.

(** * commute *)

Definition commute_for e1 e2 := forall Γ m n r A B g1 g2 T,
  Γ ⊢ m ∈ A ! e1 @ g1 -> Γ ⊢ n ∈ B ! e2 @ g2 -> B :: A :: Γ ⊢ r ∈ T ->
  equivalent Γ (after e1 g1 (after e2 g2 T)) (Let m (Let n.[skip 1] r)) (Let n (Let m.[skip 1] r.[swap])).

Theorem commute_not_two_chooses : ~ commute_for (closed [LChoose]) (closed [LChoose]).
Proof. intros law. refute (law cell one_or_two one_or_two second) plain (gave 1 ++ gave 2). Qed.

Theorem commute_not_two_operations : ~ commute_for (closed [LOp Beep]) (closed [LOp Beep]).
Proof. intros law. refute (law cell (beep 1) (beep 2) second) plain (beeped 1). Qed.

Theorem commute_not_write_and_read : ~ commute_for (closed [LWrite]) (closed [LRead]).
Proof. intros law. refute (law cell set_cell (Get (Var 0)) second) plain (gave 7). Qed.

Theorem commute_not_write_and_fail : ~ commute_for (closed [LWrite]) (closed [LFail]).
Proof. intros law. refute (law cell set_cell Fail (number 0) TUnit TNat) recover_and_read (gave 7). Qed.

(** * pure-lambda-hoist *)

Definition hoist_for e := forall Γ m n X A g B e' g',
  Γ ⊢ m ∈ A ! e @ g -> A :: X :: Γ ⊢ n ∈ B ! e' @ g' ->
  equivalent Γ (total (TFun X B (union e e') (times g g')))
    (Ret (Fun (Let m.[skip 1] n))) (Let m (Ret (Fun n.[swap]))).

Theorem hoist_not_with_read : ~ hoist_for (closed [LRead]).
Proof.
  intros law. set (write_then_call := with_cell (Let Hole (Let (Set_ (Var 1) (Nat 7)) (App (Var 1) Unit)))).
  refute (law cell (Get (Var 0)) second TUnit) write_then_call (gave 7).
Qed.

Theorem hoist_not_with_alloc : ~ hoist_for (closed [LAlloc]).
Proof.
  intros law.
  set (call_twice :=
    with_cell (Let Hole (Let (App (Var 0) Unit) (Let set_cell (Let (App (Var 2) Unit) (Get (Var 0))))))).
  refute (law cell (Ref (Nat 0)) second TUnit) call_twice (gave 0).
Qed.

(** * loop-invariant *)

(** With [m] at the start of the step. *)
Definition invariant_for e := forall Γ count base m step A g T,
  let loop := Prec (Nat count) base (Let m.[skip 2] step) in
  Γ ⊢ m ∈ A ! e @ g -> Γ ⊢ loop ∈ T ->
  equivalent Γ T loop (Let m (Prec (Nat count) base.[skip 1] step.[Var 2 .: Var 0 .: Var 1 .: skip 3])).

Theorem invariant_not_with_fail : ~ invariant_for (closed [LFail]).
Proof. intros law. refute (law cell 0 (number 0) Fail (number 1) TNat) plain (gave 0). Qed.

Theorem invariant_not_with_choose : ~ invariant_for (closed [LChoose]).
Proof. intros law. refute (law cell 0 (number 0) one_or_two (number 1)) plain (gave 0 ++ [Ended]). Qed.

Theorem invariant_not_with_write : ~ invariant_for (closed [LWrite]).
Proof. intros law. refute (law cell 0 (number 0) set_cell (number 1)) then_read (gave 0). Qed.

Theorem invariant_not_with_an_operation : ~ invariant_for (closed [LOp Beep]).
Proof. intros law. refute (law cell 0 (number 0) (beep 1) (number 1)) plain (gave 0). Qed.

Theorem invariant_not_with_read : ~ invariant_for (closed [LRead]).
Proof.
  intros law. refute (law cell 2 (number 0) (Get (Var 0)) (Let (Set_ (Var 3) (Nat 7)) (Ret (Var 1)))) plain (gave 7).
Qed.

Theorem invariant_not_with_alloc : ~ invariant_for (closed [LAlloc]).
Proof.
  intros law. set (read_then_write := Let (Get (Var 0)) (Let (Set_ (Var 1) (Nat 7)) (Ret (Var 1)))).
  refute (law cell 2 (number 0) (Ref (Nat 0)) read_then_write) plain (gave 0).
Qed.

Theorem invariant_not_with_div : ~ invariant_for (closed [LDiv]).
Proof. intros law. refute_by_looping (law [] 0 (number 0) loop (number 1)) (gave 0). Qed.

(** * fail-early

    [commute_not_two_chooses] and [commute_not_write_and_fail] count against it too. *)

Theorem fail_early_not_after_an_operation : ~ commute_for (closed [LOp Beep]) (closed [LFail]).
Proof. intros law. refute (law cell (beep 1) Fail (number 0) TUnit TNat) plain (beeped 1). Qed.

Theorem fail_early_not_after_div : ~ commute_for (closed [LDiv]) (closed [LFail]).
Proof. intros law. refute_by_looping (law [] loop Fail (number 0) TUnit TNat) [Ended]. Qed.

Theorem fail_early_not_with_read : ~ commute_for (closed [LChoose]) (closed [LRead]).
Proof.
  intros law. set (write_then_give := Let (Set_ (Var 2) (Nat 7)) (Ret (Var 1))).
  refute (law cell one_or_two (Get (Var 0)) write_then_give) plain (gave 0 ++ gave 7).
Qed.

Theorem fail_early_not_with_alloc : ~ commute_for (closed [LChoose]) (closed [LAlloc]).
Proof.
  intros law. set (read_then_write := Let (Get (Var 0)) (Let (Set_ (Var 1) (Nat 7)) (Ret (Var 1)))).
  refute (law cell one_or_two (Ref (Nat 0)) read_then_write) plain (gave 0 ++ gave 0).
Qed.

Theorem fail_early_not_with_write : ~ commute_for (closed [LFail]) (closed [LWrite]).
Proof. intros law. refute (law cell Fail set_cell (number 0) TNat) recover_and_read (gave 0). Qed.

Theorem fail_early_not_with_an_operation : ~ commute_for (closed [LFail]) (closed [LOp Beep]).
Proof. intros law. refute (law cell Fail (beep 1) (number 0) TNat) plain [Ended]. Qed.

Theorem fail_early_not_with_div : ~ commute_for (closed [LFail]) (closed [LDiv]).
Proof. intros law. refute_by_looping (law [] Fail loop (number 0) TNat) [Ended]. Qed.

(** * handle-pure and handler-scope *)

Definition handle_pure_for handled e := forall Γ m on_value clause A g B output,
  value_has no_hole Γ (Handler on_value handled clause) (THandler A e B output) -> Γ ⊢ m ∈ A ! e @ g ->
  equivalent Γ (B ! output @ allowed output) (Handle (Handler on_value handled clause) m) (Let m on_value).

Theorem handle_pure_not_with_its_operation : ~ handle_pure_for [Beep] (closed [LOp Beep]).
Proof. intros law. refute (law cell (beep 1) second stop TUnit OK TUnit (closed [])) plain [Result (Atom Unit)]. Qed.

Definition handler_scope_for handled e := forall Γ m n on_value clause X g A g' B output,
  let h := Handler on_value handled clause in
  value_has no_hole Γ h (THandler A e B output) -> Γ ⊢ m ∈ X ! e @ g -> X :: Γ ⊢ n ∈ A ! e @ g' ->
  equivalent Γ (B ! output @ allowed output) (Handle h (Let m n)) (Let m (Handle h.{skip 1} n)).

Theorem handler_scope_not_with_its_operation : ~ handler_scope_for [Beep] (closed [LOp Beep]).
Proof.
  intros law. refute (law cell (beep 1) (beep 2) second stop TUnit OK TUnit OK TUnit (closed [])) plain [Result (Atom Unit)].
Qed.

(** * dead-store *)

Definition dead_store_for e1 e2 := forall Γ r a b A g1 g2,
  value_has no_hole Γ r (TRef A) -> Γ ⊢ a ∈ A ! e1 @ g1 -> Γ ⊢ b ∈ A ! e2 @ g2 ->
  equivalent Γ (after_both e1 e2 g1 g2 (total TUnit))
    (Let (assign r a) (Let (assign r b) (Ret Unit)).[skip 1]) (Let (assign r b) (Ret Unit)).

Theorem dead_store_not_of_fail : ~ dead_store_for (closed [LFail]) (closed []).
Proof. intros law. refute (law cell (Var 0) Fail (number 1) TNat) plain [Ended]. Qed.

Theorem dead_store_not_of_choose : ~ dead_store_for (closed [LChoose]) (closed []).
Proof. intros law. refute (law cell (Var 0) one_or_two (number 3)) then_read (gave 3 ++ gave 3). Qed.

Theorem dead_store_not_of_an_operation : ~ dead_store_for (closed [LOp Beep]) (closed []).
Proof. intros law. refute (law cell (Var 0) (Let (beep 1) (number 1)) (number 2)) plain (beeped 1). Qed.

Theorem dead_store_not_of_write : ~ dead_store_for (closed [LWrite]) (closed []).
Proof.
  intros law. set (read_the_other := with_cell (with_cell (Let Hole (Get (Var 1))))).
  refute (law (cell ++ cell) (Var 1) (Let set_cell (number 1)) (number 2)) read_the_other (gave 7).
Qed.

Theorem dead_store_not_before_read : ~ dead_store_for (closed []) (closed [LRead]).
Proof. intros law. refute (law cell (Var 0) (number 7) (Get (Var 0))) then_read (gave 7). Qed.

Theorem dead_store_not_before_fail : ~ dead_store_for (closed []) (closed [LFail]).
Proof. intros law. refute (law cell (Var 0) (number 7) Fail TNat) recover_unit_and_read (gave 7). Qed.

Theorem dead_store_not_before_an_operation : ~ dead_store_for (closed []) (closed [LOp Beep]).
Proof.
  intros law. set (aborted := with_cell (Let (Handle mute Hole) (Get (Var 1)))).
  refute (law cell (Var 0) (number 7) (Let (beep 1) (number 2))) aborted (gave 7).
Qed.

(** * known-read *)

(** With one step between the two. *)
Definition known_read_for e := forall Γ r v between A B g,
  value_has no_hole Γ r (TRef A) -> value_has no_hole Γ v A -> TUnit :: Γ ⊢ between ∈ B ! e @ g ->
  equivalent Γ (after (closed [LWrite]) OK (after e g (A ! closed [LRead] @ OK)))
    (Let (Set_ r v) (Let between (Get r.{skip 2}))) (Let (Set_ r v) (Let between (Ret v.{skip 2}))).

Theorem known_read_not_across_a_write : ~ known_read_for (closed [LWrite]).
Proof. intros law. refute (law cell (Var 0) (Nat 1) (Set_ (Var 1) (Nat 7))) plain (gave 7). Qed.

Theorem known_read_not_across_choose : ~ known_read_for (closed [LChoose]).
Proof.
  intros law. set (then_write := with_cell (Let Hole (Let (Set_ (Var 1) (Nat 7)) (Ret (Var 1))))).
  refute (law cell (Var 0) (Nat 1) one_or_two) then_write (gave 1 ++ gave 7).
Qed.

Theorem known_read_not_across_an_operation : ~ known_read_for (closed [LOp Beep]).
Proof.
  intros law. set (writing := Handler second [Beep] (fun _ => Let (Set_ (Var 2) (Nat 7)) (App (Var 2) Unit))).
  refute (law cell (Var 0) (Nat 1) (beep 1)) (with_cell (Handle writing Hole)) (gave 7).
Qed.
