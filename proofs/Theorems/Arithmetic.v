(** The operators are primitives of the types that the language gives them. *)
From Gimel Require Export Operators.

Section Operators.
  Context {signed : signature}.

  Theorem operators_keep_to_their_types :
    (forall f, computes (on_nats f) TNat TNat TNat) /\ (forall f, computes (test_nats f) TNat TNat TBool) /\
    (forall f, computes (on_ints f) TInt TInt TInt) /\ computes concatenate TString TString TString /\
    (forall A less equal greater, computes (comparing less equal greater) A A TBool) /\
    (forall A, computes (equal_at A) A A TBool).
  Proof. repeat split; unfold on_ints; simpl; try destruct (f (int_of x) (int_of y)); now econstructor. Qed.
End Operators.

Theorem division_is_euclidean a b :
  (a = b * quotient a b + remainder a b /\ (b <> 0 -> 0 <= remainder a b < Z.abs b) /\ quotient a 0 = 0)%Z.
Proof.
  unfold remainder, quotient. split; [lia|]. split; [|reflexivity]. intros ?.
  rewrite Z.mul_assoc, Z.sgn_abs, <- Z.mod_eq by lia. apply Z.mod_pos_bound. lia.
Qed.
