(** Subtyping, and what else may happen to the type of a computation. *)
From Gimel Require Export Declarations Rows.

Record ctype := CType { result : scheme; effects : row; results : grade }.
Notation "A ! e @ g" := (CType A e g) (at level 60, e at next level, no associativity).

Definition adjust (T : ctype) :=
  let g := adjust_grade (effects T) (results T) in result T ! adjust_row (effects T) g @ g.

(** The type of a computation with row [e] and grade [g], followed by one of type [T]. *)
Definition after (e : row) (g : grade) (T : ctype) := result T ! union e (effects T) @ times g (results T).

Definition total (A : scheme) := A ! [] @ OK.

Definition has_alternatives (A : ty) := match A with TVariant _ | TData _ _ => True | _ => False end.

(** The language keeps [nat] and [int] apart. The model has no need to, and so types more programs. *)
Inductive fewer_numbers : ty -> ty -> Prop :=
| bool_in_nat : fewer_numbers TBool TNat
| bool_in_int : fewer_numbers TBool TInt
| nat_in_int : fewer_numbers TNat TInt.

(** Every count of results that both [g] and the row [e] allow is within [g']. *)
Definition confines (e : row) (g g' : grade) := forall c, admits g c -> admits (allowed e) c -> admits g' c.

Section Subtyping.
  Context {Σ : declarations}.

  (** Each label of [e] is in [e'], an operation perhaps with its types written in another way. *)
  Definition subrow_by (R : ty -> ty -> Prop) (e e' : row) :=
    forall l, has e l -> has e' l \/
      exists o xs ys, l = LOp o xs /\ has e' (LOp o ys) /\
        R (argument o xs) (argument o ys) /\ R (answer o ys) (answer o xs).

  (** Data is compared by unfolding it, perhaps for ever. That gives each parameter its variance. *)
  CoInductive subtype : ty -> ty -> Prop :=
  | S_refl A : subtype A A
  | S_empty A : subtype TEmpty A
  | S_number A B : fewer_numbers A B -> subtype A B
  | S_record fields fields' :
      (forall l B, lookup l fields' = Some B -> exists A, lookup l fields = Some A /\ subtype A B) ->
      subtype (TRecord fields) (TRecord fields')
  | S_alternatives A B :
      has_alternatives A -> has_alternatives B ->
      (forall c C, content A c = Some C -> exists D, content B c = Some D /\ subtype C D) -> subtype A B
  | S_ref A B : subtype A B -> subtype B A -> subtype (TRef A) (TRef B)
  | S_fun A B e g A' B' e' g' :
      subtype A' A -> subtype B B' -> subrow_by subtype e e' -> confines e g g' ->
      subtype (TFun A B e g) (TFun A' B' e' g')
  | S_handler A i B o A' i' B' o' :
      subtype A' A -> subrow_by subtype i' i -> subtype B B' -> subrow_by subtype o o' ->
      subtype (THandler A i B o) (THandler A' i' B' o')
  | S_below n A m B : n <= m -> subtype A B -> subtype (TBelow n A) (TBelow m B)
  | S_any_size n A B : subtype A B -> subtype (TBelow n A) B.

  Definition subrow := subrow_by subtype.

  (** This covers instantiation. *)
  Definition subscheme (S S' : scheme) := forall B, instance S' B -> exists A, instance S A /\ subtype A B.

  (** What may happen to a type after any rule: subsumption, the three adjustments, and the first of them alone. *)
  Inductive becomes : ctype -> ctype -> Prop :=
  | B_refl T : becomes T T
  | B_trans T U W : becomes T U -> becomes U W -> becomes T W
  | B_subsume A e g A' e' g' :
      subscheme A A' -> subrow e e' -> within g g' -> becomes (A ! e @ g) (A' ! e' @ g')
  | B_adjust T : becomes T (adjust T)
  | B_narrow A e g : becomes (A ! e @ g) (A ! e @ narrow g (allowed e)).
End Subtyping.
