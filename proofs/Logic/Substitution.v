(** The algebra of substitutions. [autorewrite with subst] normalizes them. *)
From Coq Require Export FunctionalExtensionality.
From Gimel Require Export Syntax.

Section Induction.
  Context (P : val -> Prop) (Q : comp -> Prop).

  Definition parts_of_value (v : val) :=
    match v with
    | Field _ a rest => P a /\ P rest
    | Con _ a => P a
    | Fun m => Q m
    | Handler m clauses => Q m /\ Forall (fun c => Q (snd c)) clauses
    | _ => True
    end.

  Definition parts_of_comp (t : comp) :=
    match t with
    | Ret v | Project v _ | Call _ v | Ref v | Get v => P v
    | App a b | Prim _ a b | Set_ a b => P a /\ P b
    | Let m n | Choose m n | Collect _ _ m n => Q m /\ Q n
    | If v m n | Prec_ v m n => P v /\ Q m /\ Q n
    | Case v arms => P v /\ Forall (fun c => Q (snd c)) arms
    | LetRec _ group n => Q n /\ Forall (fun c => Q (snd c)) group
    | Handle v m => P v /\ Q m
    | Tick m => Q m
    | Fail | Hole => True
    end.

  Hypothesis Values : forall v, parts_of_value v -> P v.
  Hypothesis Comps : forall t, parts_of_comp t -> Q t.

  Fixpoint val_induction v : P v with comp_induction t : Q t.
  Proof.
    - apply Values. destruct v; simpl; repeat split; try apply val_induction; try apply comp_induction.
      induction clauses as [|[]]; constructor; [apply comp_induction | assumption].
    - apply Comps. destruct t; simpl; repeat split; try apply val_induction; try apply comp_induction.
      + induction group as [|[]]; constructor; [apply comp_induction | assumption].
      + induction arms as [|[]]; constructor; [apply comp_induction | assumption].
  Qed.

  Definition term_induction := conj val_induction comp_induction.
End Induction.

Ltac by_terms := apply term_induction; intros [] Parts; simpl in Parts;
  try (progress decompose [and] Parts; clear Parts).

Lemma bodies_twice {K} f g (arms : list (K * comp)) :
  map_bodies f (map_bodies g arms) = map_bodies (fun k m => f k (g k m)) arms.
Proof. induction arms as [|[]]; simpl; congruence. Qed.

Lemma bodies_stay {K} f (arms : list (K * comp)) :
  Forall (fun c => f (fst c) (snd c) = snd c) arms -> map_bodies f arms = arms.
Proof. induction 1 as [|[]]; simpl in *; congruence. Qed.

Lemma bodies_length {K} f (arms : list (K * comp)) : length (map_bodies f arms) = length arms.
Proof. apply map_length. Qed.

Lemma bodies_nth {K} f (arms : list (K * comp)) i k m :
  nth_error (map_bodies f arms) i = Some (k, m) <-> exists m0, m = f k m0 /\ nth_error arms i = Some (k, m0).
Proof.
  unfold map_bodies. rewrite nth_error_map. destruct (nth_error arms i) as [[]|]; simpl; split;
    try (intros [= -> <-]; eauto); try easy; intros (? & -> & [=]); congruence.
Qed.

Lemma bodies_keys {K} f (arms : list (K * comp)) : map fst (map_bodies f arms) = map fst arms.
Proof. induction arms as [|[]]; simpl; congruence. Qed.

Lemma bodies_lookup f name clauses : lookup name (map_bodies (fun _ => f) clauses) = option_map f (lookup name clauses).
Proof. induction clauses as [|[]]; simpl; auto. now destruct String.eqb. Qed.

Lemma in_bodies {K} f (k : K) m arms : In (k, m) arms -> In (k, f k m) (map_bodies f arms).
Proof. intros. apply in_map_iff. now exists (k, m). Qed.

Lemma from_bodies {K} f (k : K) m arms : In (k, m) (map_bodies f arms) -> exists m0, m = f k m0 /\ In (k, m0) arms.
Proof. intros ([] & [= -> <-] & ?)%in_map_iff. eauto. Qed.

Definition compose (s t : substitution) : substitution := fun x => (s x).{t}.

Lemma rename_succs r k v : rename_val r (succs k v) = succs k (rename_val r v).
Proof. destruct v; auto. simpl. now destruct number. Qed.

Lemma subst_succs s k v : (succs k v).{s} = succs k v.{s}.
Proof.
  destruct v as [|[]|j x| | | | | | |]; simpl; auto.
  destruct (s x) as [|[]| | | | | | | |]; simpl; auto; f_equal; lia || (f_equal; lia).
Qed.

Local Ltac each_body :=
  rewrite ?bodies_twice; match goal with All : Forall (fun c => @?Q c) _ |- _ =>
    apply map_ext_Forall; eapply Forall_impl, All; cbv beta; intros [] ?; simpl in *; f_equal
  end.

(** Two traversals are one, given that this holds of their parameters and stays so below a binder. *)
Local Ltac fuse := by_terms; intros; simpl; rewrite ?rename_succs, ?bodies_length; auto; f_equal; auto; each_body; auto.

Lemma rename_rename :
  (forall v r q p, (forall x, q (r x) = p x) -> rename_val q (rename_val r v) = rename_val p v) /\
  (forall t r q p, (forall x, q (r x) = p x) -> rename q (rename r t) = rename p t).
Proof.
  assert (forall r q p, (forall x, q (r x) = p x) -> forall x, lift q (lift r x) = lift p x)
    by (intros ? ? ? ? []; simpl; auto).
  assert (forall n r q p, (forall x, q (r x) = p x) -> forall x, lifts n q (lifts n r x) = lifts n p x)
    by (induction n; simpl; auto).
  fuse.
Qed.

Lemma subst_rename :
  (forall v r s p, (forall x, s (r x) = p x) -> (rename_val r v).{s} = v.{p}) /\
  (forall t r s p, (forall x, s (r x) = p x) -> (rename r t).[s] = t.[p]).
Proof.
  assert (forall r s p, (forall x, s (r x) = p x) -> forall x, up s (lift r x) = up p x)
    by (intros ? ? ? ? []; simpl; congruence).
  assert (forall n r s p, (forall x, s (r x) = p x) -> forall x, ups n s (lifts n r x) = ups n p x)
    by (induction n; simpl; auto).
  fuse.
Qed.

Lemma rename_subst :
  (forall v s r p, (forall x, rename_val r (s x) = p x) -> rename_val r v.{s} = v.{p}) /\
  (forall t s r p, (forall x, rename_val r (s x) = p x) -> rename r t.[s] = t.[p]).
Proof.
  assert (forall s r p, (forall x, rename_val r (s x) = p x) -> forall x, rename_val (lift r) (up s x) = up p x).
  { intros s r p E []; simpl; auto. rewrite <- E. now rewrite !(proj1 rename_rename) with (p := fun x => S (r x)). }
  assert (forall n s r p, (forall x, rename_val r (s x) = p x) ->
            forall x, rename_val (lifts n r) (ups n s x) = ups n p x) by (induction n; simpl; auto).
  fuse.
Qed.

Lemma compose_up s t : compose (up s) (up t) = up (compose s t).
Proof.
  extensionality x. destruct x; auto. unfold compose. simpl.
  erewrite (proj1 subst_rename), (proj1 rename_subst); reflexivity.
Qed.

Lemma compose_ups n s t : compose (ups n s) (ups n t) = ups n (compose s t).
Proof. induction n; simpl; rewrite ?compose_up; congruence. Qed.

Lemma subst_subst :
  (forall v s t, v.{s}.{t} = v.{compose s t}) /\ (forall m s t, m.[s].[t] = m.[compose s t]).
Proof.
  by_terms; intros; simpl; rewrite ?subst_succs, ?bodies_length; auto; f_equal; try each_body;
    rewrite <- ?compose_ups, <- ?compose_up; auto.
Qed.

Lemma up_var : up Var = Var.
Proof. extensionality x. now destruct x. Qed.

Lemma ups_var n : ups n Var = Var.
Proof. induction n as [|n IH]; simpl; now rewrite ?IH, ?up_var. Qed.

Lemma subst_var : (forall v, v.{Var} = v) /\ (forall t, t.[Var] = t).
Proof.
  by_terms; simpl; rewrite ?up_var, ?ups_var; f_equal; auto; apply bodies_stay; auto;
    (eapply Forall_impl; [|eassumption]); intros; now rewrite ups_var, ?up_var.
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

Lemma compose_ups_push vs s t : compose (ups (length vs) s) (push vs t) = push vs (compose s t).
Proof. induction vs; simpl; rewrite ?compose_up_cons; congruence. Qed.

Lemma compose_push vs s t : compose (push vs s) t = push (map (subst_val t) vs) (compose s t).
Proof. induction vs; simpl; rewrite ?compose_cons; congruence. Qed.

Lemma push_app vs ws s : push (vs ++ ws) s = push vs (push ws s).
Proof. induction vs; simpl; congruence. Qed.

Lemma ups_add n m s : ups (n + m) s = ups n (ups m s).
Proof. induction n; simpl; congruence. Qed.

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
Proof. by_terms; simpl; f_equal; auto using bodies_stay. Qed.
