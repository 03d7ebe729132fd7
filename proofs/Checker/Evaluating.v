(** Following names to their definitions, and running pure terms. *)
From Gimel Require Export Checked Reduce.

(** One more than the greatest free variable, or 0. *)
Fixpoint scope_val (v : val) : nat :=
  match v with
  | Var x | Succ _ x => S x
  | Field _ a rest => max (scope_val a) (scope_val rest)
  | Con _ a => scope_val a
  | Fun m => scope m - 1
  | Handler m clauses => max (scope m - 1) (list_max (map (fun c => scope (snd c) - 2) clauses))
  | Lit _ | Loc _ | Member _ _ _ | Resume _ => 0
  end
with scope (t : comp) : nat :=
  match t with
  | Ret v | Project v _ | Call _ v | Ref v | Get v => scope_val v
  | App a b | Prim _ a b | Set_ a b => max (scope_val a) (scope_val b)
  | Let m n => max (scope m) (scope n - 1)
  | Choose m n | Collect _ _ m n => max (scope m) (scope n)
  | If v m n => max (scope_val v) (max (scope m) (scope n))
  | Prec_ v m n => max (scope_val v) (max (scope m) (scope n - 2))
  | Case v arms => max (scope_val v) (list_max (map (fun arm => scope (snd arm) - binders (fst arm)) arms))
  | LetRec _ group n =>
      max (scope n - length group) (list_max (map (fun f => scope (snd f) - (S (fst f) + length group)) group))
  | Handle v m => max (scope_val v) (scope m)
  | Tick m => scope m
  | Fail | Hole => 0
  end.

Lemma ups_below s n : forall x, x < n -> ups n s x = Var x.
Proof. induction n; intros [|x] ?; simpl; rewrite ?IHn; auto; lia. Qed.

Lemma beyond_scope s : (forall v n, scope_val v <= n -> v.{ups n s} = v) /\ (forall t n, scope t <= n ->
  t.[ups n s] = t).
Proof.
  by_terms; intros depth; cbn -[max Nat.add]; fold scope scope_val; intros Scope; rewrite ?ups_below by lia; auto;
    change (up (up (ups depth s))) with (ups (2 + depth) s); change (up (ups depth s)) with (ups (S depth) s);
    rewrite <- ?ups_add; f_equal; try (match goal with IH : forall n, _ -> _ = _ |- _ => apply IH; lia end).
  all: apply Nat.max_lub_r, list_max_le, Forall_map in Scope; apply bodies_stay;
    rewrite Forall_forall in *; intros c Listed; specialize (Scope c Listed); rewrite <- ?ups_add; apply H0; auto; lia.
Qed.

Lemma no_scope t : scope t = 0 -> has_no_variables t.
Proof. intros E s. apply (proj2 (beyond_scope s) t 0). lia. Qed.

(** A name's definition stands further out than the name, so [length G] steps are enough. *)
Fixpoint follow (fuel : nat) (G : list entry) (v : val) : val :=
  match fuel, v with
  | S fuel, Var x =>
      match option_map definition (nth_error G x) with Some (Some (Ret u)) => follow fuel G u.{skip (S x)} | _ => v end
  | _, _ => v
  end.

Definition is_defined_as (G : list entry) (v : val) (m : comp) :=
  match follow (length G) G v with
  | Var x => match option_map definition (nth_error G x) with Some (Some d) => same d m | _ => false end
  | _ => false
  end.

Definition stands_for (G : list entry) (v u : val) := same (Ret (follow (length G) G v)) (Ret u).

Section Running.
  Context {Π : primitives}.

  Fixpoint first_loud (fuel : nat) (t : comp) : move :=
    match fuel, next t with 0, _ => Stuck | S fuel, Silent u => first_loud fuel u | _, m => m end.

  Definition only_result (fuel : nat) (t : comp) : option val :=
    match first_loud fuel t with
    | Yields v rest => match first_loud fuel rest with Done => Some v | _ => None end
    | _ => None
    end.

  Lemma first_loud_spent fuel : forall t, first_loud fuel t = Done -> spent t.
  Proof. induction fuel; simpl; [easy|]. intros t. destruct (next t) eqn:E; try easy; eauto. Qed.

  Lemma only_result_gives fuel t v : only_result fuel t = Some v -> gives t v.
  Proof.
    unfold only_result. destruct (first_loud fuel t) as [| | |u rest| |] eqn:First; try easy.
    destruct (first_loud fuel rest) eqn:Rest; intros [= ->]. apply first_loud_spent in Rest.
    revert t First. induction fuel; simpl; [easy|]. intros t. destruct (next t) eqn:E; try easy; eauto.
    intros [= -> ->]. eauto.
  Qed.

  (** [names] bounds the names that are replaced by their values in turn, and [fuel] the steps of each run. *)
  Fixpoint value_of (names fuel : nat) (G : list entry) (m : comp) : option val :=
    match names, scope m with
    | 0, _ => None
    | _, 0 => let? v := only_result fuel m in need scope (Ret v) =? 0 in Some v
    | S names, S x =>
        let? b := nth_error G x in let? d := definition b in
        let? u := value_of names fuel G d.[skip (S x)] in value_of names fuel G m.[replace x u]
    end.
End Running.

Section Known.
  Context (L : library) (Marked : knots_are_marked L = true) (θ : instantiation) (G : list entry) (Γ : env).
  Hypothesis Described : describes L Marked (primitives_of L) θ G Γ.

  Lemma definition_known x b m : nth_error G x = Some b -> definition b = Some m ->
    exists S, nth_error Γ x = Some (Defined S m).
  Proof. intros (c & -> & _ & Is)%(describes_name _ _ _ _ _ _ _ _ Described) (S & ->)%Is. eauto. Qed.

  Lemma follow_known fuel : forall v, known Γ v (follow fuel G v).
  Proof.
    induction fuel as [|fuel IH]; intros []; try apply known_itself. simpl.
    destruct (nth_error G x) as [b|] eqn:E; simpl; [destruct (definition b) as [[]|] eqn:Is|]; try apply known_itself.
    destruct (definition_known _ _ _ E Is). eapply known_name; eauto.
  Qed.

  Lemma stands_for_known v u : stands_for G v u = true -> known Γ v u.
  Proof. intros [= <-]%same_sound. apply follow_known. Qed.

  Lemma is_defined_as_sound v m : is_defined_as G v m = true ->
    exists x A, known Γ v (Var x) /\ nth_error Γ x = Some (Defined A m).
  Proof.
    unfold is_defined_as. pose proof (follow_known (length G) v). intros Yes. succeeded. apply same_sound in Yes as ->.
    edestruct definition_known; eauto.
  Qed.

  Lemma value_of_sound {Π : primitives} fuel names : forall m v, value_of names fuel G m = Some v -> evaluates_to Γ m v.
  Proof.
    induction names as [|names IH]; [easy|]. intros m v. cbn [value_of].
    destruct (scope m) eqn:Scope; intros Yes; succeeded.
    - apply evaluates_closed; eauto using no_scope, only_result_gives. now apply no_scope, Nat.eqb_eq.
    - edestruct definition_known; eauto. eapply evaluates_name; eauto.
  Qed.
End Known.
