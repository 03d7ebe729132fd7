(** A test for subtyping of open types, which holds of all their instances. *)
From Gimel Require Export Positivity Outlines.

Definition holds {P Q : Prop} (test : {P} + {Q}) := if test then true else false.

Lemma holds_true {P Q : Prop} (test : {P} + {Q}) : holds test = true -> P.
Proof. now destruct test. Qed.

Definition within_test (inner outer : grade) :=
  (lo outer <=? lo inner) && match hi inner, hi outer with _, Star => true | Fin a, Fin b => a <=? b | _, _ =>
      false end.

Lemma within_tested g g' : within_test g g' = true -> within g g'.
Proof.
  unfold within_test. intros [?%Nat.leb_le H]%andb_prop. split; auto. destruct (hi g), (hi g'); try easy.
  now apply Nat.leb_le.
Qed.

Section Coinduction.
  Context {Σ : declarations} (R : ty -> ty -> Prop).

  (** One rule of [subtype], with [R] for its premises. *)
  Inductive by_one_rule : ty -> ty -> Prop :=
  | R_known A B : subtype A B -> by_one_rule A B
  | R_record fields fields' :
      (forall l B, lookup l fields' = Some B -> exists A, lookup l fields = Some A /\ R A B) ->
      by_one_rule (TRecord fields) (TRecord fields')
  | R_alternatives A B : has_alternatives A -> has_alternatives B ->
      (forall c C, content A c = Some C -> exists D, content B c = Some D /\ R C D) -> by_one_rule A B
  | R_ref A B : R A B -> R B A -> by_one_rule (TRef A) (TRef B)
  | R_fun A B e g A' B' e' g' :
      R A' A -> R B B' -> subrow_by R e e' -> confines e g g' -> by_one_rule (TFun A B e g) (TFun A' B' e' g')
  | R_handler A i B o A' i' B' o' :
      R A' A -> subrow_by R i' i -> R B B' -> subrow_by R o o' -> by_one_rule (THandler A i B o) (THandler A' i' B' o')
  | R_below n A m B : n <= m -> R A B -> by_one_rule (TBelow n A) (TBelow m B)
  | R_any_size n A B : R A B -> by_one_rule (TBelow n A) B.

  Lemma subtype_coinduction : (forall A B, R A B -> by_one_rule A B) -> forall A B, R A B -> subtype A B.
  Proof.
    intros Closed. cofix Again. intros A B [|? ? Wider|? ? ? ? More| | | | |]%Closed;
      [assumption | apply S_record | apply S_alternatives | apply S_ref | apply S_fun | apply S_handler | apply S_below
       | apply S_any_size]; try assumption; try (apply Again; assumption).
    1: intros l C (C' & ? & ?)%Wider.
    2: intros c C (C' & ? & ?)%More.
    1,2: exists C'; split; [|apply Again]; assumption.
    all: match goal with Sub : subrow_by R ?e ?e' |- subrow_by _ ?e ?e' =>
           intros l [|(p & xs & ys & ? & ? & ? & ?)]%Sub; [left; assumption | right]
         end; exists p, xs, ys; repeat split; try apply Again; assumption.
  Qed.
End Coinduction.

Section Tests.
  Variable D : table.

  Definition alternatives_of (A : type) : option (list (tag * type)) :=
    match A with
    | Variant_ alternatives => Some (map (fun '(l, B) => (Tag l false, B)) alternatives)
    | Data name types rows =>
        let d := data_named D name in Some (on_values (applied (data_heading d) types rows) (constructors d))
    | _ => None
    end.

  Definition argument_of name types rows := let d := declaration_of D name in
  applied (op_heading d) types rows (takes_type d).
  Definition answer_of name types rows := let d := declaration_of D name in
  applied (op_heading d) types rows (gives_type d).

  Section Layer.
    Variable R : type -> type -> bool.

    Definition item_within (i j : item) :=
      if item_eq_dec i j then true else
      match i, j with
      | RowVar x lacks, RowVar y lacks' => String.eqb x y && forallb (fun name => among name lacks) lacks'
      | Op name ts rs, Op name' ts' rs' =>
          if String.eqb name name'
          then R (argument_of name ts rs) (argument_of name ts' rs') &&
            R (answer_of name ts' rs') (answer_of name ts rs)
          else false
      | _, _ => false
      end.

    Definition row_within (e e' : open_row) := forallb (fun i => existsb (item_within i) e') e.

    Definition by_alternatives (A B : type) :=
      match alternatives_of A, alternatives_of B with
      | Some few, Some many => forallb (fun '(c, C) => match find_tag c many with Some C' => R C C' | None =>
          false end) few
      | _, _ => false
      end.

    Definition one_rule (A B : type) : bool :=
      match A with
      | Base Empty_ => true
      | Base Bool_ => holds (type_eq_dec B (Base Nat_)) || holds (type_eq_dec B (Base Int_))
      | Base Nat_ => holds (type_eq_dec B (Base Int_))
      | Base _ | TypeVar _ => false
      | Record_ fields =>
          match B with
          | Record_ fields' => forallb (fun '(l, B) => match lookup l fields with Some A => R A B | None =>
              false end) fields'
          | _ => false
          end
      | Variant_ _ | Data _ _ _ => by_alternatives A B
      | Ref_ A => match B with Ref_ B => R A B && R B A | _ => false end
      | Fun_ A1 A2 e g =>
          match B with
          | Fun_ B1 B2 e' g' => R B1 A1 && R A2 B2 && row_within e e' && within_test (both_of g (allowed_by D e)) g'
          | _ => false
          end
      | Handler_ A1 i A2 o =>
          match B with Handler_ B1 i' B2 o' => R B1 A1 && R A2 B2 && row_within i' i && row_within o o' | _ => false end
      | Below x at_ m A =>
          match B with Below y at' n B => String.eqb x y && (at_ =? at') && (n <=? m) && R A B | _ => R A B end
      end.
  End Layer.

  (** A question that comes up again while data unfolds is [assumed]. *)
  Fixpoint subtype_given (fuel : nat) (assumed : list (type * type)) (A B : type) : bool :=
    match fuel with
    | 0 => false
    | S fuel =>
        if type_eq_dec A B then true
        else if existsb (fun '(A', B') => holds (type_eq_dec A A') && holds (type_eq_dec B B')) assumed then true
        else one_rule (subtype_given fuel ((A, B) :: assumed)) A B
    end.

  Definition is_subtype := subtype_given 100 [].
  Definition is_subrow := row_within is_subtype.

  Context (Marked : knots_are_marked D = true) (Π : primitives).
  #[local] Instance Σ : declarations := declarations_of D Marked Π.

  Lemma content_closed θ A alternatives : alternatives_of A = Some alternatives ->
    has_alternatives (close D θ A) /\ forall c,
      content (close D θ A) c = option_map (close D θ) (find_tag c alternatives).
  Proof.
    destruct A as [| | |entries| | | | |]; intros [= <-]; (split; [exact I|]); intros c; simpl.
    - induction entries as [|[l B]]; simpl; [now destruct tag_knot|].
      destruct tag_eq_dec as [->|Other]; simpl; [now rewrite String.eqb_refl|]. rewrite <- IHentries.
      destruct c as [k []]; simpl; auto. destruct (String.eqb_spec k l); congruence.
    - rewrite find_tag_values. destruct find_tag eqn:E; auto. simpl. rewrite close_applied; auto.
      now apply (constructor_under D Marked), andb_prop in E.
  Qed.

  Lemma operation_closed θ name types rows :
    argument (op_named D name) (close_arguments D θ types rows) = close D θ (argument_of name types rows) /\
    answer (op_named D name) (close_arguments D θ types rows) = close D θ (answer_of name types rows).
  Proof.
    destruct (operation_under D Marked name) as [[]%andb_prop []%andb_prop]. unfold argument_of, answer_of.
    rewrite !close_applied by assumption. simpl. now rewrite andb_negb_r.
  Qed.

  Section Sound.
    Context (θ : instantiation) (test : type -> type -> bool) (R : ty -> ty -> Prop).
    Hypothesis Test : forall A B, test A B = true -> R (close D θ A) (close D θ B).

    Lemma row_within_sound e e' : row_within test e e' = true -> subrow_by R (close_row D θ e) (close_row D θ e').
    Proof.
      intros All l (i & (j & Listed & Within)%(proj1 (forallb_forall _ _) All)%existsb_exists & Has)%in_flat_map.
      assert (Inside : forall l, In l (close_item D θ j) -> has (close_row D θ e') l) by (intros; apply in_flat_map;
        eauto).
      unfold item_within in Within. destruct item_eq_dec as [<-|_]; auto.
      destruct i as [|name ts rs|], j as [|? ts' rs'|]; try easy.
      - destruct (String.eqb_spec name name0) as [<-|]; [|easy]. destruct Has as [<-|[]]. split_tests. right.
        exists (op_named D name), (close_arguments D θ ts rs), (close_arguments D θ ts' rs').
        destruct (operation_closed θ name ts rs) as [-> ->], (operation_closed θ name ts' rs') as [-> ->].
        repeat split; auto. apply Inside. now left.
      - apply andb_prop in Within as [<-%String.eqb_eq Lacks]. apply filter_In in Has as [? Passes].
        left. apply Inside, filter_In. split; auto. destruct l; auto. unfold admissible in *. destruct op_eq_dec; auto.
        destruct (among_spec (op_name o) lacks0) as [Lacked|]; auto.
        now rewrite (proj1 (forallb_forall _ _) Lacks _ Lacked) in Passes.
    Qed.

    Lemma by_alternatives_sound A B : by_alternatives test A B = true -> by_one_rule R (close D θ A) (close D θ B).
    Proof.
      unfold by_alternatives. destruct (alternatives_of A) eqn:Few, (alternatives_of B) eqn:Many; try easy. intros All.
      apply (content_closed θ) in Few as [? Few], Many as [? Many]. apply R_alternatives; auto. intros c C.
      rewrite Few, Many. destruct (find_tag c l) eqn:E; inversion 1.
      apply find_tag_in, (proj1 (forallb_forall _ _) All) in E. destruct (find_tag c l0); [simpl; eauto | easy].
    Qed.

    Lemma one_rule_sound A B : one_rule test A B = true -> by_one_rule R (close D θ A) (close D θ B).
    Proof.
      destruct A as [[]| | | | | | | |]; try easy; try apply by_alternatives_sound.
      - intros _. apply R_known, S_empty.
      - intros [->%holds_true| ->%holds_true]%orb_prop; apply R_known, S_number; constructor.
      - intros ->%holds_true. apply R_known, S_number, nat_in_int.
      - destruct B; try easy. intros All. apply R_record. intros l C. rewrite !lookup_values.
        destruct (lookup l fields0) eqn:E; inversion 1. apply lookup_in, (proj1 (forallb_forall _ _) All) in E.
        destruct (lookup l fields); [simpl; eauto | easy].
      - destruct B; try easy. intros []%andb_prop. apply R_ref; auto.
      - destruct B; try easy. cbn [one_rule]. intros. split_tests. apply R_fun; auto; [now apply row_within_sound|].
        intros c Own Allowed%(admits_within _ _ _ (allowed_within D θ e)).
        eapply admits_within, admits_both, Allowed; eauto using within_tested.
      - destruct B; try easy. cbn [one_rule]. intros. split_tests. apply R_handler; auto; now apply row_within_sound.
      - destruct B; try (intros H%Test; now apply R_any_size). cbn [one_rule].
        intros [[[<-%String.eqb_eq <-%Nat.eqb_eq]%andb_prop ?%Nat.leb_le]%andb_prop ?]%andb_prop. apply R_below; auto.
        lia.
    Qed.
  End Sound.

  (** Each assumption is being justified by one rule. *)
  Fixpoint justified (assumed : list (type * type)) : Prop :=
    match assumed with
    | [] => True
    | (A, B) :: earlier => justified earlier /\ exists fuel, one_rule (subtype_given fuel assumed) A B = true
    end.

  Lemma is_subtype_sound θ A B : is_subtype A B = true -> subtype (close D θ A) (close D θ B).
  Proof.
    unfold is_subtype. generalize 100. intros n Yes.
    set (R := fun A' B' => exists A B fuel assumed,
      A' = close D θ A /\ B' = close D θ B /\ justified assumed /\ subtype_given fuel assumed A B = true).
    apply (subtype_coinduction R); [|now exists A, B, n, []]. clear A B Yes.
    assert (Assumed : forall assumed A B, justified assumed -> In (A, B) assumed ->
      by_one_rule R (close D θ A) (close D θ B)).
    { induction assumed as [|[] ? IH]; [easy|]. intros A B J [[= -> ->]|]; [|apply IH; auto; apply J].
      destruct (proj2 J) as [fuel Rule]. revert Rule. apply one_rule_sound. intros. unfold R. eauto 9. }
    intros ? ? (A & B & [|fuel] & assumed & -> & -> & J & Yes); [easy|]. cbn [subtype_given] in Yes.
    destruct type_eq_dec as [->|]; [apply R_known, S_refl|]. destruct existsb eqn:Seen.
    - apply existsb_exists in Seen as ([] & ? & [->%holds_true ->%holds_true]%andb_prop). eauto.
    - apply (Assumed ((A, B) :: assumed)); simpl; eauto.
  Qed.

  Lemma is_subrow_sound θ e e' : is_subrow e e' = true -> subrow (close_row D θ e) (close_row D θ e').
  Proof. apply row_within_sound, is_subtype_sound. Qed.
End Tests.
