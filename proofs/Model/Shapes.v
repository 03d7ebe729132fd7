(** What a type says of a value as it is printed, that is, without looking into code or cells. *)
From Gimel Require Export Declarations.

Fixpoint shown_field (l : string) (x : shown) : option shown :=
  match x with ShownField other a rest => if String.eqb l other then Some a else shown_field l rest | _ => None end.

(** What structural recursion counts: constructors and [succ]s. *)
Fixpoint size (x : shown) : nat :=
  match x with
  | Atom c => match number c with Some n => N.to_nat n | None => 0 end
  | ShownField _ a rest => size a + size rest
  | ShownCon _ a => S (size a)
  | _ => 0
  end.

Fixpoint plain (x : shown) : bool :=
  match x with
  | Atom _ => true
  | ShownField _ a rest => plain a && plain rest
  | ShownCon _ a => plain a
  | _ => false
  end.

Definition type_of_literal (c : literal) :=
  match c with
  | CUnit => TUnit | CBool _ => TBool | CNat _ => TNat | CNegative _ => TInt | CString _ => TString
  | CNoFields => TRecord []
  end.

Section Shapes.
  Context {signed : signature}.

  Inductive fits : ty -> shown -> Prop :=
  | fits_unit : fits TUnit (Atom CUnit)
  | fits_bool b : fits TBool (Atom (CBool b))
  | fits_nat c n : number c = Some n -> fits TNat (Atom c)
  | fits_int c z : integer c = Some z -> fits TInt (Atom c)
  | fits_string s : fits TString (Atom (CString s))
  | fits_record fields x :
      (forall l A, lookup l fields = Some A -> shown_field l x <> None) ->
      (forall l A a, lookup l fields = Some A -> shown_field l x = Some a -> fits A a) ->
      fits (TRecord fields) x
  | fits_con A c B a : content A c = Some B -> fits B a -> fits A (ShownCon c a)
  | fits_ref A : fits (TRef A) AReference
  | fits_fun A B e g : fits (TFun A B e g) AFunction
  | fits_handler A input B output : fits (THandler A input B output) AHandler
  | fits_below n A x : fits A x -> size x < n -> fits (TBelow n A) x.

  (** What the outside or a primitive can give: a value of the type with no function, handler or reference. *)
  Definition inhabits (A : ty) (v : val) := fits A (show v) /\ plain (show v) = true.

  Definition may_match (p : pattern) (A : ty) := exists v, fits A (show v) /\ matches p v <> Mismatch.

  Definition never_matches (p : pattern) (A : ty) := forall v, fits A (show v) -> matches p v = Mismatch.

  Definition exhaustive (ps : list pattern) (A : ty) :=
    forall v, fits A (show v) -> exists p, In p ps /\ matches p v <> Mismatch.

  (** A primitive keeps to this type. *)
  Definition computes (p : shown -> shown -> val) (A B C : ty) :=
    forall x y, fits A x -> fits B y -> inhabits C (p x y).
End Shapes.
