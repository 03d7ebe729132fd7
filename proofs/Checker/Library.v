(** Gimel's primitives with their types, and the meaning of a program that has them. *)
From Gimel Require Export Checking Source.
Local Open Scope string_scope.

(** The primitives of which each plain type has its own. *)
Inductive at_a_type :=
| Equal (A : type)
| Unequal (A : type)
| Printed (bare : list string) (A : type).

Lemma fits_a_nat {signed : signature} x : fits TNat x -> exists n, int_of x = Z.of_N n.
Proof. inversion 1 as [| |[] ? [=]| | | | | | | |]; try easy; now eexists. Qed.

Section Library.
  Variable D : table.
  #[local] Instance declared : signature := signature_of D.
  Let closed := close D (Instantiation (fun _ => TEmpty) (fun _ => []) (fun _ => [])).
  Notation nat_ := (Base Nat_).
  Notation int_ := (Base Int_).
  Notation bool_ := (Base Bool_).
  Notation string_ := (Base String_).

  Local Ltac each_typing := intros θ ? ? ? Listed; repeat destruct Listed as [[= <- <- <-]|Listed]; try easy.
  Local Ltac by_its_form := each_typing; repeat split; now econstructor.

  (** On two [nat]s it gives a [nat]. *)
  Definition arithmetic (f : Z -> Z -> Z) (Stays : forall m n, (0 <= f (Z.of_N m) (Z.of_N n))%Z) : operator D.
  Proof.
    apply (Operator D (on_ints f) [(nat_, nat_, nat_); (int_, int_, int_)]).
    abstract (each_typing; intros x y X Y; unfold on_ints;
              [apply fits_a_nat in X as [m ->], Y as [n ->]; specialize (Stays m n)|];
              destruct (f _ _); try easy; repeat split; now econstructor).
  Defined.

  Definition int_subtraction : operator D.
  Proof.
    apply (Operator D (on_ints Z.sub) [(int_, int_, int_)]).
    abstract (each_typing; intros x y _ _; unfold on_ints; destruct (_ - _)%Z; repeat split; now econstructor).
  Defined.

  Definition comparison_ (less equal greater : bool) : operator D.
  Proof.
    apply (Operator D (comparing less equal greater) [(int_, int_, bool_); (string_, string_, bool_)]).
    abstract by_its_form.
  Defined.

  Definition splitting : operator D.
  Proof.
    apply (Operator D split_first [(string_, Base Unit_, Record_ [("1", string_); ("2", string_)])]).
    abstract (each_typing; intros x y _ _; split; [constructor|reflexivity]; intros l; cbn -[String.eqb firstn skipn];
              destruct (l =? "1"), (l =? "2"); try easy; intros ? ? [= <-] [= <-]; constructor).
  Defined.

  Lemma sum_stays m n : (0 <= Z.of_N m + Z.of_N n)%Z.
  Proof. lia. Qed.

  Lemma product_stays m n : (0 <= Z.of_N m * Z.of_N n)%Z.
  Proof. lia. Qed.

  Lemma quotient_stays m n : (0 <= quotient (Z.of_N m) (Z.of_N n))%Z.
  Proof. unfold quotient. destruct n; [easy|]. apply Z.mul_nonneg_nonneg, Z.div_pos; simpl; lia. Qed.

  Lemma remainder_stays m n : (0 <= remainder (Z.of_N m) (Z.of_N n))%Z.
  Proof.
    unfold remainder, quotient. destruct n as [|p]; cbn [Z.of_N Z.sgn Z.abs]; [lia|].
    pose proof (Z.mul_div_le (Z.of_N m) (Z.pos p)). lia.
  Qed.

  Local Notation "f ∶ A * B → C" := (Operator D f [(A, B, C)] ltac:(by_its_form))
    (at level 10, A at level 9, B at level 9, C at level 9, only parsing).

  Definition standard_operators : list (string * operator D) :=
    [ ("+", arithmetic Z.add sum_stays); ("*", arithmetic Z.mul product_stays);
      ("/", arithmetic quotient quotient_stays); ("%", arithmetic remainder remainder_stays);
      ("-", (on_nats N.sub) ∶ nat_ * nat_ → nat_); ("- at int", int_subtraction);
      ("==", comparison_ false true false); ("!=", comparison_ true false true);
      ("<", comparison_ true false false); ("<=", comparison_ true true false);
      (">", comparison_ false false true); (">=", comparison_ false true true);
      ("++", concatenate ∶ string_ * string_ → string_);
      ("primitiveToInt", to_int ∶ nat_ * (Base Unit_) → int_);
      ("primitiveToNat", to_nat ∶ int_ * (Base Unit_) → nat_);
      ("primitiveLength", text_length ∶ string_ * (Base Unit_) → nat_);
      ("primitiveSplitFirst", splitting) ].

  Definition operator_at (p : at_a_type) : operator D :=
    match p with
    | Equal A => (equal_at (closed A)) ∶ A * A → bool_
    | Unequal A => (unequal_at (closed A)) ∶ A * A → bool_
    | Printed bare A => (print_at bare (closed A)) ∶ A * (Base Unit_) → string_
    end.

  Definition library_of (more : list (string * at_a_type)) :=
    Library D (standard_operators ++ on_values operator_at more).
End Library.

Definition program (L : library) (t : source) : comp := core_of (op_named L) t [].

(** The two programs give the same results and perform the same operations, in the same order, whatever the answers. *)
Definition behave_the_same (L : library) (first last : source) :=
  @same_behaviour (signature_of L) (primitives_of L) (program L first) (program L last).
