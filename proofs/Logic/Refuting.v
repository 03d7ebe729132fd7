(** The terms and contexts of the counterexamples, and the tactics that check them. *)
From Gimel Require Export Deciding.

Definition LBeep := LOp Beep no_arguments.
Definition beep n := Call Beep (Nat n).
Definition beeped n := [Asked Beep (Atom (CNat n)); Answered Unit].
Definition giving n := Ret (Nat n).
Definition one_or_two := Choose (giving 1) (giving 2).
Definition gave n := [Result (Atom (CNat n))].

(** The terms may use one cell, which starts at 0. *)
Definition cell := TRef TNat ▹ [].
Definition with_cell := Let (Ref (Nat 0)).
Definition alone := with_cell Hole.
Definition then_read := with_cell (Let Hole (Get (Var 1))).
Definition recover_and_read := with_cell (Let (Try Hole (giving 0)) (Get (Var 1))).
Definition recover_unit_and_read := with_cell (Let (Try Hole (Ret Unit)) (Get (Var 1))).
Definition set_cell := Set_ (Var 0) (Nat 7).

(** Stops at the first [Beep]. *)
Definition stop := [(op_name Beep, Ret Unit)].
Definition mute := Handler (Ret (Var 0)) stop.

Lemma mute_typed Γ : value_has no_hole Γ mute (THandler TUnit [LBeep] TUnit []).
Proof. handler. Qed.

(** Types [let r = ref 0 in with h handle □], perhaps with more after it, for a handler of [Beep]. *)
Ltac handled :=
  lazymatch goal with
  | |- comp_has _ _ ?t _ =>
      lazymatch eval hnf in t with
      | Let _ _ => eapply (T_let _ _ _ _ _ _ _ (_ ! _ @ _)); [first [infer | handled] ..]
      | Handle _ _ =>
          eapply T_handle with (output := [LRead; LWrite]); cycle 1; [infer | handler]
      end
  end.

Ltac premise := first [apply mute_typed | infer | check].

(** [law] has been applied to its terms. Checks its premises, and tells its two sides apart. *)
Ltac refute law context seen :=
  unshelve (eapply (told_apart _ _ _ _ context seen); cycle 3;
    [ eapply law; premise | first [infer | handled] | now vm_compute | vm_compute; intuition discriminate ]);
  first [exact TNat | exact (Mono TNat)].

Definition unseen_step (t : comp) :=
  match next t with Silent u => Some u | Acts Unfold k => Some (k Unit) | _ => None end.

Fixpoint unseen_steps (n : nat) (t : comp) :=
  match n, unseen_step t with 0, _ => Some t | S n, Some u => unseen_steps n u | _, None => None end.

Lemma cycle_shows_nothing n start t seen :
  unseen_steps 1 start = Some t -> unseen_steps (S n) t = Some t -> behaves start seen -> seen = [].
Proof.
  intros Start Cycle (log & Run & <-).
  assert (Ahead : exists u k, [start] = [u] /\ unseen_steps (S k) u = Some t) by eauto. revert Run Ahead.
  generalize [start], (@nil val).
  induction 1 as [| |? ? ? ? ? E|? ? ? a ? ? ? ? E A|? ? ? ? E|? ? ? ? ? ? E|? ? ? ? ? ? ? E|? ? ? ? ? ? ? ? ? E|? ? ? E|? ? ? a ? E A];
    intros (p & i & [=] & P); subst; auto; cbn [unseen_steps] in P; unfold unseen_step in P; rewrite E in P; try easy;
    [|destruct a; try easy; injection A as <- <- ..]; apply IHRun; (destruct i; [injection P as ->|]); eauto.
Qed.

(** As [refute], where one side loops at once and the other shows [seen]. *)
Ltac refute_by_looping law seen :=
  let Same := fresh in
  eassert (Same : equivalent _ _ _ _) by (eapply law; premise); specialize (Same Hole _ ltac:(infer) seen);
  enough (seen = []) by discriminate;
  (eapply (cycle_shows_nothing 1); cycle 2;
   [first [apply -> Same; apply (shows_sound 20); now vm_compute | apply <- Same; apply (shows_sound 20);
     now vm_compute]
   | reflexivity ..]).
