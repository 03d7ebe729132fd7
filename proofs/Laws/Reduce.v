(** The laws that take steps of a run ahead of time. *)
From Gimel Require Import Reasoning.

Lemma field_subst l s v a : field l v = Some a -> field l v.{s} = Some a.{s}.
Proof. induction v; try easy. simpl. destruct String.eqb; [congruence | auto]. Qed.

(** A verdict stands, whatever the variables of the value turn out to be. *)
Lemma matches_subst s p : forall v,
  match matches p v with
  | Binds vs => matches p v.{s} = Binds (map (subst_val s) vs)
  | Mismatch => matches p v.{s} = Mismatch
  | Undecided => True
  end.
Proof.
  induction p; intros v; simpl; auto.
  - destruct v; simpl; auto. now destruct same_literal.
  - destruct v; simpl; auto. destruct number; auto. destruct N.eqb; auto. apply (IHp (Nat _)).
  - destruct v; simpl; auto. destruct tag_eq_dec; auto. apply IHp.
  - destruct (field l v) as [a|] eqn:E; auto. rewrite (field_subst _ s _ _ E). specialize (IHp1 a). specialize (IHp2 v).
    destruct (matches p1 a), (matches p2 v); simpl; auto; rewrite ?IHp1, ?IHp2, ?map_app; auto.
    now destruct (matches p1 a.{s}).
Qed.

Lemma select_subst {Π : primitives} s v arm arms : select v arms = Some arm ->
  next (Case v arms).[s] = Silent (ticks (opened arms) arm.[s]).
Proof.
  intros E. simpl. unfold opened. rewrite bodies_keys. do 2 f_equal.
  induction arms as [|[p body] arms IH]; [easy|]. simpl in *. pose proof (matches_subst s p v) as Stands.
  destruct (matches p v) as [vs| |] eqn:M; try easy; rewrite Stands; auto. injection E as <-.
  rewrite <- (matches_length _ _ _ Stands), !(proj2 subst_subst), compose_ups_push, compose_push.
  now autorewrite with subst.
Qed.

Definition has_no_variables (t : comp) := forall s, t.[s] = t.

Definition replace (x : nat) (v : val) : substitution := fun y => if y =? x then v else Var y.

(** [m] gives [v] by silent steps, once each of its names is replaced by the value of its definition.
    By [pure_terms_evaluate], a pure term needs no other steps. *)
Inductive evaluates_to {Π : primitives} (Γ : env) : comp -> val -> Prop :=
| evaluates_closed m v : has_no_variables m -> has_no_variables (Ret v) -> gives m v -> evaluates_to Γ m v
| evaluates_name x A definition u m v :
    nth_error Γ x = Some (Defined A definition) -> evaluates_to Γ definition.[skip (S x)] u ->
    evaluates_to Γ m.[replace x u] v -> evaluates_to Γ m v.

Lemma evaluated {Π : primitives} Γ m v s : evaluates_to Γ m v -> obeys Γ s -> gives m.[s] v.{s}.
Proof.
  intros H O. induction H as [m v M V|x A d u m v Is%O _ IHd _ IH].
  - injection (V s) as ->. now rewrite M.
  - autorewrite with subst in *. replace (compose (replace x u) s) with s in IH; auto.
    extensionality y. unfold compose, replace. destruct (Nat.eqb_spec y x) as [->|]; eauto using gives_once.
Qed.

Section Reduce.
  Context {Σ : declarations}.

  Definition holds_of_if := forall Γ (b : bool) m n, either_way Γ (If (Bool b) m n) (if b then m else n).

  Definition holds_of_case := forall Γ v arms arm,
    select v arms = Some arm -> opened arms = 0 -> either_way Γ (Case v arms) arm.

  Definition holds_of_a_knot := forall Γ v arms arm T,
    select v arms = Some arm -> Γ ⊢ arm ∈ T -> has (effects T) LDiv -> interchangeable Γ T (Case v arms) arm.

  (** The parts of [v] that are not values have been named, so they run as before. *)
  Theorem known_case : holds_of_if /\ holds_of_case /\ holds_of_a_knot.
  Proof.
    split; [|split].
    - intros Γ b m n. apply by_bisimilarity. intros s _ d. apply near_left. now destruct b.
    - intros Γ v arms arm E None. apply by_bisimilarity. intros s _ d.
      rewrite (select_subst s _ _ _ E), None. now apply near_left.
    - intros Γ v arms arm T E Arm Div w s s' S Ok.
      eapply sim_garbage; [eapply steps_silent, steps_ticks; [apply select_subst, E | auto] | apply steps_here
        | auto ..].
      intros. apply (self_related Arm); auto.
  Qed.

  Theorem inline_call Γ f body a : known Γ f (Fun body) -> either_way Γ (App f a) (Let (Ret a) body).
  Proof.
    intros Known. apply by_bisimilarity. intros s O d. cbn [subst]. rewrite (known_obeyed _ _ _ _ Known O).
    apply near_left, near_sym, let_gives, gives_ret.
  Qed.

  (** [v] is the value as it is, with the fields that its type hides, and with [true] where a [nat] may be. *)
  Theorem evaluate Γ m v : evaluates_to Γ m v -> either_way Γ m (Ret v).
  Proof. intros H. apply by_bisimilarity. intros s O. eapply gives_bisimilar, evaluated; eauto. Qed.
End Reduce.
