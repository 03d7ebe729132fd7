(** A variable that does not occur can be dropped from the environment. So the laws, which ask that a term
    be well typed without [x], cover every well-typed term in which [x] does not occur. *)
From Gimel Require Import Fundamental.

(** [Δ] has, at the places that [r] gives, the types of [Γ], and nothing where [Γ] has nothing. *)
Definition placed (r : nat -> nat) (Γ Δ : env) := forall x, nth_error Δ (r x) = nth_error Γ x.

Lemma placed_lift r Γ Δ A : placed r Γ Δ -> placed (lift r) (A :: Γ) (A :: Δ).
Proof. intros P [|x]; simpl; auto. Qed.

Lemma typed_before_renaming :
  (forall Δ u A, value_has no_hole Δ u A ->
     forall r Γ v, u = rename_val r v -> placed r Γ Δ -> value_has no_hole Γ v A) /\
  (forall Δ u T, Δ ⊢ u ∈ T -> forall r Γ t, u = rename r t -> placed r Γ Δ -> Γ ⊢ t ∈ T).
Proof.
  apply typing_induction; intros; try solve [eapply V_subsume; eauto | eapply T_becomes; eauto | easy].
  all: match goal with
       | E : _ = rename_val _ ?v |- _ => destruct v; try discriminate E; inversion E; subst; clear E
       | E : _ = rename _ ?t |- _ => destruct t; try discriminate E; inversion E; subst; clear E
       end.
  all: try solve [econstructor; eauto using placed_lift].
  - apply V_var. now rewrite <- H1.
  - apply V_succ. now apply (H0 r).
Qed.

Lemma skip_renames k t : t.[skip k] = rename (Nat.add k) t.
Proof. rewrite <- (proj2 subst_var (rename _ t)). symmetry. now apply subst_rename. Qed.

Theorem unused_variables_are_not_needed Δ Γ t T : Δ ++ Γ ⊢ t.[skip (length Δ)] ∈ T -> Γ ⊢ t ∈ T.
Proof.
  intros Typed. eapply typed_before_renaming; [exact Typed | apply skip_renames |].
  intros x. rewrite nth_error_app2 by lia. f_equal. lia.
Qed.
