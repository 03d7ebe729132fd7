(** The algebra of substitutions. [autorewrite with subst] normalizes them. *)
From Coq Require Export FunctionalExtensionality.
From Gimel Require Export Syntax.

Scheme val_induction := Induction for val Sort Prop
with comp_induction := Induction for comp Sort Prop.
Combined Scheme term_induction from val_induction, comp_induction.

Definition compose (s t : substitution) : substitution := fun x => (s x).{t}.

Lemma rename_succs r k v : rename_val r (succs k v) = succs k (rename_val r v).
Proof. now destruct v. Qed.

Lemma subst_succs s k v : (succs k v).{s} = succs k v.{s}.
Proof. destruct v as [| | | |j x| | | | | | | |]; simpl; auto. destruct (s x); simpl; auto; f_equal; lia. Qed.

(** Two traversals are one, given that this holds of their parameters and stays so below a binder. *)
Local Ltac fuse :=
  apply term_induction; intros; simpl; rewrite ?rename_succs; auto; f_equal; auto; extensionality o; auto.

Lemma rename_rename :
  (forall v r q p, (forall x, q (r x) = p x) -> rename_val q (rename_val r v) = rename_val p v) /\
  (forall t r q p, (forall x, q (r x) = p x) -> rename q (rename r t) = rename p t).
Proof.
  assert (forall r q p, (forall x, q (r x) = p x) -> forall x, lift q (lift r x) = lift p x)
    by (intros ? ? ? ? []; simpl; auto).
  fuse.
Qed.

Lemma subst_rename :
  (forall v r s p, (forall x, s (r x) = p x) -> (rename_val r v).{s} = v.{p}) /\
  (forall t r s p, (forall x, s (r x) = p x) -> (rename r t).[s] = t.[p]).
Proof.
  assert (forall r s p, (forall x, s (r x) = p x) -> forall x, up s (lift r x) = up p x)
    by (intros ? ? ? ? []; simpl; congruence).
  fuse.
Qed.

Lemma rename_subst :
  (forall v s r p, (forall x, rename_val r (s x) = p x) -> rename_val r v.{s} = v.{p}) /\
  (forall t s r p, (forall x, rename_val r (s x) = p x) -> rename r t.[s] = t.[p]).
Proof.
  assert (forall s r p, (forall x, rename_val r (s x) = p x) -> forall x, rename_val (lift r) (up s x) = up p x).
  { intros s r p E []; simpl; auto. rewrite <- E. now rewrite !(proj1 rename_rename) with (p := fun x => S (r x)). }
  fuse.
Qed.

Lemma compose_up s t : compose (up s) (up t) = up (compose s t).
Proof.
  extensionality x. destruct x; auto. unfold compose. simpl.
  erewrite (proj1 subst_rename), (proj1 rename_subst); reflexivity.
Qed.

Lemma subst_subst :
  (forall v s t, v.{s}.{t} = v.{compose s t}) /\ (forall m s t, m.[s].[t] = m.[compose s t]).
Proof.
  apply term_induction; intros; simpl; rewrite ?subst_succs; auto; f_equal; try extensionality o;
    now rewrite ?H, ?H0, ?H1, ?compose_up.
Qed.

Lemma up_var : up Var = Var.
Proof. extensionality x. now destruct x. Qed.

Lemma subst_var : (forall v, v.{Var} = v) /\ (forall t, t.[Var] = t).
Proof.
  apply term_induction; intros; simpl; rewrite ?up_var; f_equal; auto. extensionality o. auto.
Qed.

Lemma compose_var_r s : compose s Var = s.
Proof. extensionality x. apply subst_var. Qed.

Lemma compose_var_l s : compose Var s = s.
Proof. reflexivity. Qed.

Lemma compose_cons v s t : compose (v .: s) t = v.{t} .: compose s t.
Proof. extensionality x. now destruct x. Qed.

Lemma compose_up_cons s v t : compose (up s) (v .: t) = v .: compose s t.
Proof. extensionality x. destruct x; auto. now apply subst_rename. Qed.

Lemma compose_skip_cons k v s : compose (skip (S k)) (v .: s) = compose (skip k) s.
Proof. reflexivity. Qed.

Lemma compose_skip_0 s : compose (skip 0) s = s.
Proof. reflexivity. Qed.

Lemma compose_swap a b s : compose swap (a .: b .: s) = b .: a .: s.
Proof. extensionality x. now destruct x as [|[|x]]. Qed.

Lemma compose_assoc r s t : compose (compose r s) t = compose r (compose s t).
Proof. extensionality x. apply subst_subst. Qed.

#[export] Hint Rewrite (proj1 subst_subst) (proj2 subst_subst)
  compose_assoc compose_up compose_up_cons compose_swap
  compose_cons compose_skip_cons compose_skip_0 compose_var_l compose_var_r
  (proj1 subst_var) (proj2 subst_var) : subst.

Lemma skip_up v s : v.{skip 1}.{up s} = rename_val S v.{s}.
Proof. rewrite (proj1 subst_subst). symmetry. now apply rename_subst. Qed.

Lemma skip_further d s1 v s : compose (skip d) s1 = v .: s -> compose (skip (S d)) s1 = s.
Proof.
  intros E. extensionality x. apply (f_equal (fun f => f (S x))) in E. cbn in *. now rewrite <- Nat.add_succ_r.
Qed.

Lemma swap_swap t : t.[swap].[swap] = t.
Proof.
  rewrite (proj2 subst_subst), <- (proj2 subst_var). f_equal. extensionality x. now destruct x as [|[|x]].
Qed.

Lemma fill_hole : (forall v, fill_val Hole v = v) /\ (forall t, fill Hole t = t).
Proof. apply term_induction; intros; simpl; f_equal; auto. extensionality o. auto. Qed.
