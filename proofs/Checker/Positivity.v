(** The test that a table marks all its knots, and the declarations that it then gives. *)
From Gimel Require Export Instances.

Fixpoint weigh (parameters : list (string * nat)) (orders : list nat) : nat :=
  match parameters, orders with (_, depth) :: parameters, n :: orders =>
      max (depth + n) (weigh parameters orders) | _, _ => 0 end.

Definition each_weighed {X} (test : nat -> X -> bool) :=
  fix each (xs : list X) (parameters : list (string * nat)) : bool :=
    match xs, parameters with x :: xs, (_, depth) :: parameters => test depth x && each xs parameters | _, _ =>
        true end.

Section Positivity.
  Variable D : table.

  Definition order_under (h : heading) (types rows : list nat) :=
    max (weight h) (max (weigh (type_parameters h) types) (weigh (row_parameters h) rows)).

  Fixpoint order_of (A : ty) : nat :=
    match A with
    | TRecord fields | TVariant fields => list_max (map (fun f => order_of (snd f)) fields)
    | TData name (Arguments types rows) =>
        order_under (data_heading (data_named D name)) (map order_of types) (map (fun e =>
            list_max (map label_order e)) rows)
    | TFun A B e _ => max (S (max (order_of A) (list_max (map label_order e)))) (order_of B)
    | THandler A i B o =>
        max (S (max (order_of A) (max (list_max (map label_order i)) (list_max (map label_order o))))) (order_of B)
    | TBelow _ A => order_of A
    | _ => 0
    end
  with label_order (l : label) : nat :=
    match l with
    | LOp o (Arguments types rows) =>
        order_under (op_heading (declaration_of D (op_name o))) (map order_of types)
                    (map (fun e => list_max (map label_order e)) rows)
    | _ => 0
    end.

  Definition row_order (e : row) := list_max (map label_order e).

  (** Below [k] negative positions, a type keeps within the [limit], and each variable within its own. *)
  Section Shallow.
    Context (limit : nat) (type_ok row_ok : nat -> string -> bool).

    Fixpoint shallow (k : nat) (A : type) : bool :=
      (k <=? limit) &&
      match A with
      | Base _ | Ref_ _ => true
      | TypeVar x => type_ok k x
      | Record_ fields | Variant_ fields => forallb (fun f => shallow k (snd f)) fields
      | Data name types rows =>
          let h := data_heading (data_named D name) in
          (k + weight h <=? limit) && each_weighed (fun depth => shallow (k + depth)) types (type_parameters h) &&
          each_weighed (fun depth e => (k + depth <=? limit) && forallb (shallow_item (k + depth)) e) rows
            (row_parameters h)
      | Fun_ A B e _ => shallow (S k) A && shallow k B && forallb (shallow_item (S k)) e
      | Handler_ A i B o => shallow (S k) A && shallow k B && forallb (shallow_item (S k)) i &&
        forallb (shallow_item (S k)) o
      | Below _ _ _ A => shallow k A
      end
    with shallow_item (k : nat) (i : item) : bool :=
      match i with
      | BuiltIn _ => true
      | Op name types rows =>
          let h := op_heading (declaration_of D name) in
          (k + weight h <=? limit) && each_weighed (fun depth => shallow (k + depth)) types (type_parameters h) &&
          each_weighed (fun depth e => (k + depth <=? limit) && forallb (shallow_item (k + depth)) e) rows
            (row_parameters h)
      | RowVar x _ => row_ok k x
      end.

    Context (θ : instantiation) (n : nat).
    Hypothesis Limit : limit <= n.
    Hypothesis Types : forall k x, k <= n -> type_ok k x = true -> k + order_of (type_at θ x) <= n.
    Hypothesis Rows : forall k x, k <= n -> row_ok k x = true -> k + row_order (row_at θ x) <= n.

    Let item_bounded (i : item) := forall k, k <= n -> shallow_item k i = true -> k + row_order (close_item D θ i) <= n.

    Let row_bounded e : Forall item_bounded e -> forall k, k <= n -> forallb (shallow_item k) e = true ->
      k + list_max (map label_order (flat_map (close_item D θ) e)) <= n.
    Proof.
      induction 1 as [|i e First _ IH]; intros k K; simpl; [lia|]. intros [?%First ?%IH]%andb_prop; auto.
      unfold row_order in *. rewrite map_app, list_max_app. lia.
    Qed.

    Let weighed {X} k (test : nat -> X -> bool) (f : X -> nat) xs : k <= n ->
      Forall (fun x => forall depth, test depth x = true -> k + depth + f x <= n) xs ->
      forall parameters, each_weighed test xs parameters = true -> k + weigh parameters (map f xs) <= n.
    Proof.
      intros K. induction 1 as [|x xs First _ IH]; intros [|[]]; simpl; try lia. intros [?%First ?%IH]%andb_prop. lia.
    Qed.

    Let arguments_bounded h types rows k :
      Forall (fun A => forall k, shallow k A = true -> k + order_of (close D θ A) <= n) types ->
      Forall (Forall item_bounded) rows -> k + weight h <= limit ->
      each_weighed (fun depth => shallow (k + depth)) types (type_parameters h) = true ->
      each_weighed (fun depth e => (k + depth <=? limit) && forallb (shallow_item (k + depth)) e) rows
        (row_parameters h) = true ->
      k + order_under h (map order_of (map (close D θ) types))
            (map (fun e => list_max (map label_order e)) (map (flat_map (close_item D θ)) rows)) <= n.
    Proof.
      intros AllTypes AllRows ? T R. unfold order_under. rewrite !map_map.
      apply (weighed k _ (fun A => order_of (close D θ A))) in T; [|lia | eapply Forall_impl, AllTypes; auto].
      apply (weighed k _ (fun e => list_max (map label_order (flat_map (close_item D θ) e)))) in R; try lia.
      eapply Forall_impl, AllRows. intros e ? depth [?%Nat.leb_le ?]%andb_prop. apply row_bounded; auto. lia.
    Qed.

    Lemma shallow_bounded :
      (forall A k, shallow k A = true -> k + order_of (close D θ A) <= n) /\ (forall i, item_bounded i).
    Proof.
      assert (Starts : forall k A, shallow k A = true -> k <= n) by (intros k [] [?%Nat.leb_le _]%andb_prop; lia).
      assert (Fields : forall k (fields : list (string * type)), k <= n ->
                Forall (fun f => forall k, shallow k (snd f) = true -> k + order_of (close D θ (snd f)) <= n) fields ->
                forallb (fun f => shallow k (snd f)) fields = true ->
                k + list_max (map (fun f => order_of (snd f)) (on_values (close D θ) fields)) <= n).
      { induction 2 as [|[] ? First _ IH]; simpl in *; [lia|]. intros [?%First ?%IH]%andb_prop. lia. }
      by_types; unfold item_bounded; intros k; try (intros Test; pose proof (Starts _ _ Test); revert Test);
        cbn -[max Nat.leb]; fold close close_item label_order order_of; intros; split_tests; rewrite ?Nat.leb_le in *;
          auto; try lia.
      - destruct b; simpl; lia.
      - pose proof (H _ ltac:(eassumption)). pose proof (H1 _ ltac:(eassumption)).
        pose proof (row_bounded e ltac:(assumption) (S k) ltac:(lia) ltac:(assumption)). lia.
      - pose proof (H _ ltac:(eassumption)). pose proof (H1 _ ltac:(eassumption)).
        pose proof (row_bounded input ltac:(assumption) (S k) ltac:(lia) ltac:(assumption)).
        pose proof (row_bounded output ltac:(assumption) (S k) ltac:(lia) ltac:(assumption)). lia.
      - destruct l; simpl; lia.
      - rewrite Nat.max_0_r. auto.
      - eapply Nat.le_trans, (Rows k x); auto. apply Nat.add_le_mono_l. unfold row_order.
        induction (row_at θ x) as [|l e]; simpl; auto.
        destruct admissible; simpl; fold (list_max (map label_order e)) in *; lia.
    Qed.
  End Shallow.

  Definition parameter_ok (parameters : list (string * nat)) (k : nat) (x : string) :=
    match lookup x parameters with Some depth => k <=? depth | None => false end.

  Definition under (h : heading) (knot : bool) (A : type) :=
    unsized A && (knot || shallow (weight h) (parameter_ok (type_parameters h)) (parameter_ok (row_parameters h)) 0 A).

  Definition knots_are_marked :=
    forallb (fun '(_, d) => forallb (fun '(c, A) => under (data_heading d) (tag_knot c) A) (constructors d))
      (datas D) &&
    forallb (fun '(_, d) => under (op_heading d) (is_knot d) (takes_type d) &&
      under (op_heading d) (is_knot d) (gives_type d))
            (operations D).

  Lemma parameter_bounded {X} (f : X -> nat) default k x n parameters : f default = 0 -> k <= n ->
    parameter_ok parameters k x = true -> forall xs, weigh parameters (map f xs) <= n ->
    k + f (assigning (map fst parameters) xs (fun _ => default) x) <= n.
  Proof.
    unfold parameter_ok. intros Zero K. induction parameters as [|[y depth] parameters IH]; [easy|].
    intros Ok [|a xs]; simpl in *; [lia|].
    destruct String.eqb; [apply Nat.leb_le in Ok; lia | intros; apply IH; auto; lia].
  Qed.

  Lemma under_bounded h A types rows : under h false A = true ->
    order_of (close D (given_arguments h (Arguments types rows)) A) <= order_under h (map order_of types)
      (map row_order rows).
  Proof.
    intros [_ Shallow]%andb_prop. eapply shallow_bounded with (k := 0) (4 :=
      Shallow); unfold order_under; simpl; intros;
      try apply parameter_bounded; auto; unfold row in *; lia.
  Qed.

  Hypothesis Marked : knots_are_marked = true.

  Lemma constructor_under name c A : find_tag c (constructors (data_named D name)) = Some A ->
    under (data_heading (data_named D name)) (tag_knot c) A = true.
  Proof.
    unfold data_named. destruct lookup as [d|] eqn:E; [|easy]. intros Listed%find_tag_in.
    apply andb_prop in Marked as [All _].
    apply lookup_in, (proj1 (forallb_forall _ _) All) in E. apply (proj1 (forallb_forall _ _) E _ Listed).
  Qed.

  Lemma operation_under name : let d := declaration_of D name in
    under (op_heading d) (is_knot d) (takes_type d) = true /\ under (op_heading d) (is_knot d) (gives_type d) = true.
  Proof.
    unfold declaration_of. destruct lookup as [d|] eqn:E; [|easy]. apply andb_prop in Marked as [_ All].
    now apply lookup_in, (proj1 (forallb_forall _ _) All), andb_prop in E.
  Qed.

  Lemma field_order l fields A : lookup l fields = Some A ->
    order_of A <= list_max (map (fun f => order_of (snd f)) fields).
  Proof. induction fields as [|[]]; [easy|]. simpl. destruct String.eqb; [intros [= <-] | intros ?%IHfields]; lia. Qed.

  Lemma carried_order e A : @carries (signature_of D) e A -> order_of A <= list_max (map label_order e).
  Proof.
    intros (o & [types rows] & Has & Plain & Is). induction e as [|l e IH]; [easy|].
    destruct Has as [->|?%IH]; cbn [map list_max fold_right]; [|unfold list_max in *; lia].
    apply Nat.max_le_iff. left. destruct (operation_under (op_name o)) as [Takes Gives].
    cbn [argument answer signature_of] in Is. rewrite Plain in Is.
    destruct is_knot, Is as [->| ->]; cbn [andb negb]; try apply Nat.le_0_l; now apply under_bounded.
  Qed.

  Lemma order_of_positive A B : @positive_in (signature_of D) A B -> order_of B <= order_of A.
  Proof.
    intros [? ? ? ?%field_order|[] c C Content Plain| | |]; try easy; try (cbn -[max]; lia); simpl in Content.
    - rewrite Plain in Content. now apply field_order in Content.
    - destruct xs, find_tag eqn:E; inversion Content. apply constructor_under in E. rewrite Plain in E.
      now apply under_bounded.
  Qed.

  Lemma order_of_negative A B : @negative_in (signature_of D) A B -> order_of B < order_of A.
  Proof. intros [|? ? ? ? ? ?%carried_order| |? ? ? ? ? [?%carried_order|?%carried_order]]; cbn -[max]; lia. Qed.

  Definition declarations_of (Π : primitives) : declarations :=
    Build_declarations (signature_of D) Π order_of order_of_positive order_of_negative.

  (** No instance of the type holds a function or a handler. *)
  Definition first_order := shallow 0 (fun _ _ => false) (fun _ _ => false) 0.

  Lemma first_order_spec θ A : first_order A = true -> order_of (close D θ A) = 0.
  Proof. intros H. apply Nat.le_0_r. now eapply shallow_bounded with (k := 0) (4 := H). Qed.
End Positivity.
