(** Without its condition each law is false here, so the model can tell.

    [LAW_for e] claims the law for every computation with the row [e]. Each proof gives the terms, a
    context, and what the left side shows there that the right side cannot. *)
From Gimel Require Import Deciding Fallback Handler.

Definition Beep := Operation 0 DNat DUnit.
Definition beep n := Call Beep (Nat n).
Definition beeped n := [Asked Beep (Nat n); Answered Unit].
Definition number n := Ret (Nat n).
Definition one_or_two := Choose (number 1) (number 2).
Definition gave n := [Result (Atom (Nat n))].

(** The terms may use one cell, which starts at 0. *)
Definition cell := [TRef TNat].
Definition with_cell := Let (Ref (Nat 0)).
Definition plain := with_cell Hole.
Definition then_read := with_cell (Let Hole (Get (Var 1))).
Definition recover_and_read := with_cell (Let (Try Hole (number 0)) (Get (Var 1))).
Definition set_cell := Set_ (Var 0) (Nat 7).

(** [law] has been applied to its terms. Checks its premises, and tells its two sides apart. *)
Ltac refute law context seen :=
  eapply (told_apart _ _ _ _ context seen); cycle 3;
  [ eapply law; first [infer | check] | infer | now vm_compute | vm_compute; intuition discriminate ].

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

Definition loop := App (Rec (App (Var 1) (Var 0))) Unit.

Theorem dead_computation_not_with_div : ~ dead_computation_for (closed [LDiv]).
Proof.
  intros law. assert (Loop : [] ⊢ loop ∈ TUnit ! closed [LDiv] @ OK).
  { eapply T_app; [|infer]. apply V_rec; [rows | infer]. }
  edestruct (law [] loop (number 0) _ _ _ Loop ltac:(infer) Hole _ ltac:(infer) (gave 0))
    as [_ (log & Run & Seen)].
  - apply (shows_sound 2). now vm_compute.
  - induction log as [|ev log IH]; [discriminate|]. inversion Run; subst; try discriminate.
    match goal with E : next _ = Acts _ _ |- _ => injection E as <- <- end.
    match goal with A : act _ _ = _ |- _ => injection A as <- <- end. auto.
Qed.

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
Proof.
  intros law. set (silence := fun _ : op => Ret Unit).
  assert (Typed : value_has no_hole cell (returning [Beep] silence) (THandler TUnit (closed [LOp Beep]) TUnit (closed []))).
  { apply V_handler; [| intros o _ | intros l; cbv; intuition congruence]; check. }
  refute (law cell (beep 1) silence TUnit OK _ Typed) plain [Result (Atom Unit)].
Qed.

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
