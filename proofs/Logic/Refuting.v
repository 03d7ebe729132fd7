(** The terms and contexts of the counterexamples, and the tactics that check them. *)
From Gimel Require Export Deciding.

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
Definition recover_unit_and_read := with_cell (Let (Try Hole (Ret Unit)) (Get (Var 1))).
Definition set_cell := Set_ (Var 0) (Nat 7).

Definition loop := App (Rec (App (Var 1) (Var 0))) Unit.

(** Stops at the first [Beep]. *)
Definition stop (_ : op) := Ret Unit.
Definition mute := Handler (Ret (Var 0)) [Beep] stop.

Lemma mute_typed Γ : value_has no_hole Γ mute (THandler TUnit (closed [LOp Beep]) TUnit (closed [])).
Proof. apply V_handler; [| intros o _ | intros l; cbv; intuition congruence]; check. Qed.

(** Types [let r = ref 0 in with h handle □], perhaps with more after it, for a handler of [Beep]. *)
Ltac handled :=
  lazymatch goal with
  | |- comp_has _ _ ?t _ =>
      lazymatch eval hnf in t with
      | Let _ _ => eapply (T_let _ _ _ _ _ _ _ (_ ! _ @ _)); [first [infer | handled] ..]
      | Handle _ _ =>
          eapply T_handle with (output := closed [LRead; LWrite]); cycle 1;
          [ infer
          | apply V_handler; [check | intros o [<-|[]]; check | intros l; cbv; intuition congruence] ]
      end
  end.

Ltac premise := first [apply mute_typed | infer | check].

(** [law] has been applied to its terms. Checks its premises, and tells its two sides apart. *)
Ltac refute law context seen :=
  unshelve (eapply (told_apart _ _ _ _ context seen); cycle 3;
    [ eapply law; premise | first [infer | handled] | now vm_compute | vm_compute; intuition discriminate ]);
  exact TNat.

Definition unseen_step (t : comp) :=
  match next t with Silent u => Some u | Acts Unfold k => Some (k Unit) | _ => None end.

Lemma cycle_shows_nothing t u seen : unseen_step t = Some u -> unseen_step u = Some t -> behaves t seen -> seen = [].
Proof.
  intros T U (log & Run & <-). remember [t] as ts. revert t u T U Heqts. unfold unseen_step.
  induction Run as [| |? ? ? ? ? E|? ? ? a ? ? ? ? E A| | | | | |? ? ? a ? E A]; intros p q P Q [=]; subst; auto;
    try (now rewrite H in P); rewrite E in P; [|destruct a; try discriminate; injection A as <- <- ..];
    injection P as <-; eapply IHRun; eauto; now rewrite E.
Qed.

(** As [refute], where one side loops at once and the other shows [seen]. *)
Ltac refute_by_looping law seen :=
  let Same := fresh in
  eassert (Same : equivalent _ _ _ _) by (eapply law; premise); specialize (Same Hole _ ltac:(infer) seen);
  enough (seen = []) by discriminate;
  (eapply cycle_shows_nothing; cycle 2; [first [apply -> Same; apply (shows_sound 20); now vm_compute
                                               | apply <- Same; apply (shows_sound 20); now vm_compute]
                                        | reflexivity ..]).
