(** The fundamental theorem: a well-typed context takes related terms to related terms. *)
From Gimel Require Export Compatibility.

Scheme value_has_induction := Minimality for value_has Sort Prop
with comp_has_induction := Minimality for comp_has Sort Prop.
Combined Scheme typing_induction from value_has_induction, comp_has_induction.

Definition substitutions (Γ : env) (w : world) (s s' : substitution) :=
  forall x A, nth_error Γ x = Some A -> values A w (s x) (s' x).

Lemma substitutions_later Γ w w1 s s' : substitutions Γ w s s' -> w ⊑ w1 -> substitutions Γ w1 s s'.
Proof. unfold substitutions. eauto using values_later. Qed.

Lemma substitutions_cons Γ A w s s' v v' :
  values A w v v' -> substitutions Γ w s s' -> substitutions (A :: Γ) w (v .: s) (v' .: s').
Proof. intros ? ? [|x] B; simpl; [now intros [= <-] | auto]. Qed.

#[export] Hint Resolve substitutions_cons : core.
#[export] Hint Extern 2 (substitutions _ _ _ _) => eapply substitutions_later; [eassumption | chain] : core.

Section Fundamental.
  Context (hole : env -> ctype -> Prop) (a b : comp).

  (** Something more that the holes may assume of the variables, which no binder or later world disturbs. *)
  Variable known : env -> world -> substitution -> substitution -> Prop.
  Hypothesis Known : forall Γ w s s' A v v', known Γ w s s' -> known (A :: Γ) w (v .: s) (v' .: s').
  Hypothesis Stays : forall Γ w w1 s s', known Γ w s s' -> w ⊑ w1 -> known Γ w1 s s'.
  #[local] Hint Extern 2 (known _ _ _ _) => eapply Stays; [eassumption | chain] : core.

  Hypothesis Holes : forall Γ T w s s',
    hole Γ T -> known Γ w s s' -> substitutions Γ w s s' -> ok w -> related T w a.[s] b.[s'].

  (** The parts that are values have related values. *)
  Local Ltac operands :=
    repeat match goal with
    | IH : forall w s s', known ?Γ w s s' -> substitutions ?Γ w s s' -> values _ w _ _,
      K : known ?Γ _ _ _, S : substitutions ?Γ _ _ _ |- _ => specialize (IH _ _ _ K S)
    end.

  Local Ltac step := eapply sim_step; [reflexivity ..|]; autorewrite with subst.

  Theorem contexts_related :
    (forall Γ v A, value_has hole Γ v A -> forall w s s', known Γ w s s' -> substitutions Γ w s s' ->
       values A w (fill_val a v).{s} (fill_val b v).{s'}) /\
    (forall Γ t T, comp_has hole Γ t T -> forall w s s', known Γ w s s' -> substitutions Γ w s s' -> ok w ->
       related T w (fill a t).[s] (fill b t).[s']).
  Proof.
    apply typing_induction; intros; operands; cbn [fill fill_val subst subst_val].
    - (* variable *) auto.
    - (* unit *) now split.
    - (* bool *) simpl. eauto.
    - (* nat *) simpl. eauto.
    - (* succ *) destruct H0 as (n & E & E'). simpl in E, E'. rewrite E, E'. simpl. eauto.
    - (* pair *) simpl. eauto 8.
    - (* inl *) simpl. eauto 8.
    - (* inr *) simpl. eauto 8.
    - (* fun *) split; auto. intros. step. apply H0; auto.
    - (* rec *) apply values_rec; auto. intros. autorewrite with subst. apply H1; auto.
    - (* handler *) split; auto. intros w1 m m' ? ? M.
      eapply sim_allowed; [eapply sim_handle with (w0 := w); try eassumption|]; intros; autorewrite with subst.
      + apply H0; auto.
      + apply H2; auto. apply substitutions_cons; auto. now apply values_data.
      + destruct H8 as [[_ [(? & ? & _)%in_map_iff|]%H3]|]; auto; discriminate.
    - (* subsumption *) eauto using values_subtype.
    - (* val *) apply sim_ret; simpl; auto.
    - (* let *) apply related_let with A; auto. intros. autorewrite with subst. auto.
    - (* application *) apply H0; auto.
    - (* primitive *) destruct H0 as (x & -> & ->), H2 as (y & -> & ->). step.
      apply sim_ret; [destruct p; simpl; eauto | apply counts_ok].
    - (* if *) destruct H0 as ([] & -> & ->); step; apply related_branch; auto.
    - (* match *) destruct H0 as ([] & -> & ->); step; apply related_branch; auto.
      right. apply H4; auto. apply substitutions_cons; simpl; eauto.
    - (* prec *) destruct H0 as (i & -> & ->). apply related_prec; auto.
      intros. autorewrite with subst. apply H4; auto. repeat apply substitutions_cons; simpl; eauto.
    - (* first *) destruct H0 as (? & ? & ? & ? & -> & -> & ? & ?). step. apply sim_ret; simpl; auto.
    - (* second *) destruct H0 as (? & ? & ? & ? & -> & -> & ? & ?). step. apply sim_ret; simpl; auto.
    - (* case *) destruct H0 as (? & ? & [(-> & -> & ?)|(-> & -> & ?)]); step; apply related_branch; auto.
    - (* operation *) now apply related_call.
    - (* with *) apply H0; auto. eapply sim_recount; [apply H2; auto|]. intros c []. repeat split; simpl; auto. lia.
    - (* fail *) apply sim_done; auto. repeat split; simpl; auto. rows.
    - (* choose *) apply related_choose; auto.
    - (* try *) apply related_try; auto.
    - (* ref *) now apply related_ref.
    - (* read *) now apply related_get.
    - (* write *) now apply related_set with A.
    - (* hole *) eauto.
    - (* subsumption and adjustment *) eauto using related_becomes.
  Qed.
End Fundamental.

Lemma filled_related {Γ t T} : Γ ⊢ t ∈ T ->
  forall a b w s s', substitutions Γ w s s' -> ok w -> related T w (fill a t).[s] (fill b t).[s'].
Proof. intros. eapply contexts_related with (known := fun _ _ _ _ => True); eauto. intros * []. Qed.

Theorem self_related {Γ t T} : Γ ⊢ t ∈ T ->
  forall w s s', substitutions Γ w s s' -> ok w -> related T w t.[s] t.[s'].
Proof. intros H w s s' S Ok. rewrite <- (proj2 fill_hole t). now apply (filled_related H). Qed.
