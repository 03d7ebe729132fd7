(** The two statements that [gimel prove] makes, and the tactic with which it proves them. *)
From Gimel Require Export Checker Hints Library.

(** Each module is the record of its declarations, whose type is [exports]. Every well-typed program that uses the one,
    at any instances of its variables and in any number of places, behaves the same with the other. *)
Definition equivalent_modules (L : library) (exports : type) (first last : source) :=
  exists Marked, @equivalent_at (model_of L Marked) (used_at L (purely exports)) (program L first) (program L last).

Theorem edited_program (L : library) first last steps :
  certifies L None (program L first) steps (program L last) = true -> behave_the_same L first last.
Proof. apply certified_programs_behave_the_same. Qed.

Theorem edited_module (L : library) exports first last steps :
  certifies L (Some (purely exports)) (program L first) steps (program L last) = true ->
  equivalent_modules L exports first last.
Proof.
  intros Yes. assert (Marked : knots_are_marked L = true)
    by (unfold certifies, examine in Yes; now destruct knots_are_marked).
  exists Marked. eapply certified_modules_are_equivalent, Yes.
Qed.

Ltac run_the_checker_on steps :=
  lazymatch goal with
  | |- behave_the_same ?L ?first ?last => refine (edited_program L first last steps _)
  | |- equivalent_modules ?L ?exports ?first ?last => refine (edited_module L exports first last steps _)
  end;
  lazymatch goal with
  | |- certifies ?L ?whole ?first ?steps ?last = true =>
      lazymatch eval vm_compute in (examine L whole first steps last) with
      | Accepted => vm_cast_no_check (eq_refl true)
      | ?finding => fail "The checker finds" finding
      end
  end.
