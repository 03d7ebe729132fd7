(** Substituting open types for variables, and how that bears on closing. *)
From Gimel Require Export OpenTypes Substitution.

Section Induction.
  Context (P : type -> Prop) (Q : item -> Prop).

  Definition parts_of_type (A : type) :=
    match A with
    | Base _ | TypeVar _ => True
    | Record_ fields | Variant_ fields => Forall (fun f => P (snd f)) fields
    | Data _ types rows => Forall P types /\ Forall (Forall Q) rows
    | Ref_ A | Below _ _ _ A => P A
    | Fun_ A B e _ => P A /\ P B /\ Forall Q e
    | Handler_ A i B o => P A /\ P B /\ Forall Q i /\ Forall Q o
    end.

  Definition parts_of_item (i : item) :=
    match i with Op _ types rows => Forall P types /\ Forall (Forall Q) rows | _ => True end.

  Hypothesis Types : forall A, parts_of_type A -> P A.
  Hypothesis Items : forall i, parts_of_item i -> Q i.

  Let all {X} {R : X -> Prop} (each : forall x, R x) :=
    fix all xs : Forall R xs := match xs with [] => Forall_nil _ | x :: xs => Forall_cons x (each x) (all xs) end.

  Fixpoint on_type A : P A with on_item i : Q i.
  Proof.
    - apply Types. destruct A; simpl; repeat split;
        first [apply on_type | exact (all on_type _) | exact (all on_item _) | exact (all (all on_item) _) | idtac].
      + induction fields as [|[]]; constructor; [apply on_type | assumption].
      + induction alternatives as [|[]]; constructor; [apply on_type | assumption].
    - apply Items. destruct i; simpl; repeat split; [exact (all on_type _) | exact (all (all on_item) _)].
  Qed.

  Definition type_induction := conj on_type on_item.
End Induction.

Ltac by_types := apply type_induction; intros [] Parts; simpl in Parts;
  try (progress decompose [and] Parts; clear Parts).

Definition grade_eq_dec (a b : grade) : {a = b} + {a <> b}.
Proof. repeat decide equality. Defined.

Fixpoint type_eq_dec (A B : type) : {A = B} + {A <> B} with item_eq_dec (i j : item) : {i = j} + {i <> j}.
Proof.
  all: decide equality; try apply string_dec; try apply Nat.eq_dec; try apply grade_eq_dec;
    repeat apply list_eq_dec; try exact type_eq_dec; try exact item_eq_dec; try exact string_dec; decide equality;
      apply string_dec.
Defined.

Lemma among_spec x names : reflect (In x names) (among x names).
Proof.
  apply iff_reflect. unfold among. rewrite existsb_exists.
  split; [eauto using String.eqb_refl | now intros (? & ? & ->%String.eqb_eq)].
Qed.

Lemma lookup_values {X Y} (f : X -> Y) l entries : lookup l (on_values f entries) = option_map f (lookup l entries).
Proof. induction entries as [|[]]; simpl; auto. now destruct String.eqb. Qed.

Lemma lookup_in {X} l (x : X) entries : lookup l entries = Some x -> In (l, x) entries.
Proof. induction entries as [|[k]]; [easy|]. simpl. destruct (String.eqb_spec l k); intuition congruence. Qed.

Lemma find_tag_in {X} c (x : X) entries : find_tag c entries = Some x -> In (c, x) entries.
Proof. induction entries as [|[k]]; [easy|]. simpl. destruct tag_eq_dec; intuition congruence. Qed.

Lemma find_tag_values {X Y} (f : X -> Y) c entries :
  find_tag c (on_values f entries) = option_map f (find_tag c entries).
Proof. induction entries as [|[]]; simpl; auto. now destruct tag_eq_dec. Qed.

(** * Substitution *)

Record filling := Filling { type_for : string -> type; row_for : string -> open_row }.

(** A variable that lacks an operation passes that on to what it stands for. *)
Definition lacking (lacks : list string) (i : item) : open_row :=
  match i with
  | BuiltIn _ => [i]
  | Op name _ _ => if among name lacks then [] else [i]
  | RowVar x own => [RowVar x (own ++ lacks)]
  end.

Fixpoint put (σ : filling) (A : type) : type :=
  match A with
  | Base _ => A
  | TypeVar x => type_for σ x
  | Record_ fields => Record_ (on_values (put σ) fields)
  | Variant_ alternatives => Variant_ (on_values (put σ) alternatives)
  | Data name types rows => Data name (map (put σ) types) (map (flat_map (put_item σ)) rows)
  | Ref_ A => Ref_ (put σ A)
  | Fun_ A B e g => Fun_ (put σ A) (put σ B) (flat_map (put_item σ) e) g
  | Handler_ A i B o => Handler_ (put σ A) (flat_map (put_item σ) i) (put σ B) (flat_map (put_item σ) o)
  | Below x i margin A => Below x i margin (put σ A)
  end
with put_item (σ : filling) (i : item) : open_row :=
  match i with
  | BuiltIn _ => [i]
  | Op name types rows => [Op name (map (put σ) types) (map (flat_map (put_item σ)) rows)]
  | RowVar x lacks => flat_map (lacking lacks) (row_for σ x)
  end.

(** Every variable of the type passes the test for its kind. *)
Section Variables.
  Variables type_ok row_ok size_ok : string -> bool.

  Fixpoint variables (A : type) : bool :=
    match A with
    | Base _ => true
    | TypeVar x => type_ok x
    | Record_ fields | Variant_ fields => forallb (fun f => variables (snd f)) fields
    | Data _ types rows => forallb variables types && forallb (forallb item_variables) rows
    | Ref_ A => variables A
    | Fun_ A B e _ => variables A && variables B && forallb item_variables e
    | Handler_ A i B o => variables A && variables B && forallb item_variables i && forallb item_variables o
    | Below x _ _ A => size_ok x && variables A
    end
  with item_variables (i : item) : bool :=
    match i with
    | BuiltIn _ => true
    | Op _ types rows => forallb variables types && forallb (forallb item_variables) rows
    | RowVar x _ => row_ok x
    end.
End Variables.

Lemma any_variables : let any (_ : string) := true in
  (forall A, variables any any any A = true) /\ (forall i, item_variables any any any i = true).
Proof.
  assert (forall X (test : X -> bool) xs, Forall (fun x => test x = true) xs -> forallb test xs = true)
    by (intros; now apply forallb_forall, Forall_forall).
  by_types; cbn; repeat (apply andb_true_intro; split); auto; apply H; (eapply Forall_impl; [|eassumption]); auto.
Qed.

Definition fresh_for (names : list string) := let ok x := negb (among x names) in variables ok ok ok.
Definition fresh_for_row (names : list string) := let ok x := negb (among x names) in forallb (item_variables ok ok ok).
Definition unsized := variables (fun _ => true) (fun _ => true) (fun _ => false).

Definition same_row (D : table) (e e' : row) :=
  forall lacks, filter (admissible D lacks) e = filter (admissible D lacks) e'.

(** The two differ at most at [names]. *)
Definition same_but (D : table) (names : list string) (θ θ' : instantiation) := forall x, among x names = false ->
  type_at θ x = type_at θ' x /\ same_row D (row_at θ x) (row_at θ' x) /\ size_at θ x = size_at θ' x.

Lemma same_but_refl D names θ : same_but D names θ θ.
Proof. easy. Qed.

Lemma same_but_trans D names θ1 θ2 θ3 : same_but D names θ1 θ2 -> same_but D names θ2 θ3 -> same_but D names θ1 θ3.
Proof.
  intros A B x E. destruct (A x E) as (-> & R & ->), (B x E) as (? & ? & ?). repeat split; auto. intros lacks.
  now rewrite R.
Qed.

Lemma flat_map_agree {X Y} (f g : X -> list Y) xs : Forall (fun x => f x = g x) xs -> flat_map f xs = flat_map g xs.
Proof. induction 1; simpl; congruence. Qed.

Lemma flat_map_twice {X Y Z} (f : X -> list Y) (g : Y -> list Z) xs :
  flat_map g (flat_map f xs) = flat_map (fun x => flat_map g (f x)) xs.
Proof. induction xs; simpl; rewrite ?flat_map_app; congruence. Qed.

Lemma where_all {X} (test : X -> bool) (R : X -> Prop) xs :
  Forall (fun x => test x = true -> R x) xs -> forallb test xs = true -> Forall R xs.
Proof. induction 1; simpl; auto. intros []%andb_prop. auto. Qed.

Lemma assigning_map {X Y} (f : X -> Y) names rest y : forall xs,
  f (assigning names xs rest y) = assigning names (map f xs) (fun x => f (rest x)) y.
Proof. induction names; intros []; simpl; auto. now destruct String.eqb. Qed.

Lemma assigning_other {X} names (rest : string -> X) y : among y names = false ->
  forall xs, assigning names xs rest y = rest y.
Proof. induction names; intros E []; simpl in *; auto. destruct String.eqb; [easy | auto]. Qed.

Ltac split_tests := repeat match goal with H : _ && _ = true |- _ => apply andb_prop in H as [] end.

(** Goes through the formers of two types, down to their parts. *)
Local Ltac down_to_parts :=
  lazymatch goal with
  | |- map _ _ = _ => idtac | |- on_values _ _ = _ => idtac | |- flat_map _ _ = _ => idtac | |- close _ _ _ = _ => idtac
  | _ => f_equal; down_to_parts
  end.

Section Instances.
  Variable D : table.

  Lemma close_agree (type_ok row_ok size_ok : string -> bool) θ θ' :
    (forall x, type_ok x = true -> type_at θ x = type_at θ' x) ->
    (forall x, row_ok x = true -> same_row D (row_at θ x) (row_at θ' x)) ->
    (forall x, size_ok x = true -> size_at θ x = size_at θ' x) ->
    (forall A, variables type_ok row_ok size_ok A = true -> close D θ A = close D θ' A) /\
    (forall i, item_variables type_ok row_ok size_ok i = true -> close_item D θ i = close_item D θ' i).
  Proof.
    intros Types Rows Sizes. by_types; cbn; intros; split_tests; rewrite ?Sizes by assumption; auto;
      try (now apply Rows);
      down_to_parts; auto; try (apply flat_map_agree; eapply where_all; eassumption);
      apply map_ext_Forall; eapply where_all; try eassumption; (eapply Forall_impl; [|eassumption]); cbv beta.
    all: try (intros [] ? ?; simpl in *; f_equal; now auto); intros; apply flat_map_agree; eapply where_all;
      eassumption.
  Qed.

  Lemma close_fresh names θ θ' A : same_but D names θ θ' -> fresh_for names A = true -> close D θ A = close D θ' A.
  Proof. intros Same. apply close_agree; intros x ?%negb_true_iff; now apply Same. Qed.

  Lemma close_row_fresh names θ θ' e : same_but D names θ θ' -> fresh_for_row names e = true ->
    close_row D θ e = close_row D θ' e.
  Proof.
    intros Same Fresh. assert (E := close_fresh names θ θ' (Fun_ (Base Unit_) (Base Unit_) e OK) Same Fresh).
    now injection E.
  Qed.

  Definition through (θ : instantiation) (σ : filling) :=
    Instantiation (fun x => close D θ (type_for σ x)) (fun x => close_row D θ (row_for σ x)) (size_at θ).

  Lemma close_lacking θ lacks e : close_row D θ (flat_map (lacking lacks) e) = filter (admissible D lacks)
    (close_row D θ e).
  Proof.
    unfold close_row. induction e as [|i e IH]; auto. cbn [flat_map]. rewrite flat_map_app, filter_app, IH. f_equal.
    destruct i as [[]|name| ]; auto; cbn -[op_named op_eq_dec].
    - change (op_name (op_named D name)) with name. destruct op_eq_dec; [|easy]. now destruct among.
    - rewrite app_nil_r. induction (row_at θ x) as [|l r IHr]; auto. cbn [filter]. rewrite IHr.
      replace (admissible D (lacks0 ++ lacks) l) with (admissible D lacks0 l && admissible D lacks l).
      + destruct (admissible D lacks0 l); auto.
      + destruct l; auto. unfold admissible, among. destruct op_eq_dec; auto. now rewrite existsb_app, negb_orb.
  Qed.

  Lemma close_put θ σ :
    (forall A, close D θ (put σ A) = close D (through θ σ) A) /\
    (forall i, flat_map (close_item D θ) (put_item σ i) = close_item D (through θ σ) i).
  Proof.
    by_types; cbn; try apply close_lacking; unfold on_values; rewrite ?map_map, ?flat_map_twice;
      try reflexivity; down_to_parts; auto using flat_map_agree; apply map_ext_Forall; auto;
        (eapply Forall_impl; [|eassumption]); cbv beta.
    all: try (intros [] ?; simpl in *; now f_equal); intros; rewrite flat_map_twice; now apply flat_map_agree.
  Qed.

  (** A type of a declaration, at the given arguments. *)
  Definition applied (h : heading) (types : list type) (rows : list open_row) :=
    put (Filling (assigning (map fst (type_parameters h)) types (fun _ => Base Empty_))
                 (assigning (map fst (row_parameters h)) rows (fun _ => []))).

  Definition close_arguments θ (types : list type) (rows : list open_row) :=
    Arguments (map (close D θ) types) (map (close_row D θ) rows).

  Lemma close_applied θ h types rows A : unsized A = true ->
    close D θ (applied h types rows A) = close D (given_arguments h (close_arguments θ types rows)) A.
  Proof.
    unfold applied. rewrite (proj1 (close_put _ _)). apply close_agree; [intros x _ ..|easy]; simpl.
    - apply (assigning_map (close D θ)).
    - intros lacks. f_equal. apply (assigning_map (close_row D θ)).
  Qed.
End Instances.
