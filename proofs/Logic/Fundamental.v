(** The fundamental theorem: a well-typed context takes related terms to related terms. *)
From Gimel Require Export Recursion Generalization.

Scheme value_has_induction := Minimality for value_has Sort Prop
with comp_has_induction := Minimality for comp_has Sort Prop.
Combined Scheme typing_induction from value_has_induction, comp_has_induction.

(** [v] is what [b] says, given [s] for the earlier variables. *)
Definition as_defined {Π : primitives} (b : binding) (v : val) (s : substitution) :=
  match b with Assumed _ => True | Defined _ m => gives m.[s] v end.

Definition obeys {Π : primitives} (Γ : env) (s : substitution) :=
  forall x b, nth_error Γ x = Some b -> as_defined b (s x) (compose (skip (S x)) s).

Lemma obeys_cons {Π : primitives} Γ b v s : as_defined b v s -> obeys Γ s -> obeys (b :: Γ) (v .: s).
Proof. intros ? Rest [|x] c; simpl; [now intros [= <-] | apply Rest]. Qed.

Lemma known_obeyed {Π : primitives} Γ v u s : known Γ v u -> obeys Γ s -> v.{s} = u.{s}.
Proof.
  intros K O. induction K as [|x A v u Is%O _ <-]; auto. autorewrite with subst.
  inversion Is; simpl in *; congruence.
Qed.

Section Substitutions.
  Context {Σ : declarations}.

  Record substitutions (Γ : env) (w : world) (s s' : substitution) : Prop := {
    variables_related : forall x b, nth_error Γ x = Some b -> values (scheme_of b) w (s x) (s' x);
    left_obeys : obeys Γ s;
    right_obeys : obeys Γ s' }.

  Lemma substitutions_later Γ w w1 s s' : substitutions Γ w s s' -> w ⊑ w1 -> substitutions Γ w1 s s'.
  Proof. intros []. split; eauto using values_later. Qed.

  Lemma substitutions_bind Γ b w s s' v v' : values (scheme_of b) w v v' -> as_defined b v s -> as_defined b v' s' ->
    substitutions Γ w s s' -> substitutions (b :: Γ) w (v .: s) (v' .: s').
  Proof. intros ? ? ? []. split; auto using obeys_cons. intros [|x] c; simpl; [now intros [= <-] | auto]. Qed.

  Lemma substitutions_cons Γ (A : scheme) w s s' v v' :
    values A w v v' -> substitutions Γ w s s' -> substitutions (A ▹ Γ) w (v .: s) (v' .: s').
  Proof. intros. now apply substitutions_bind. Qed.

  Lemma substitutions_push Γ As w s s' vs vs' :
    all_related w As vs vs' -> substitutions Γ w s s' -> substitutions (assume As ++ Γ) w (push vs s) (push vs' s').
  Proof. induction 1; simpl; auto using substitutions_cons. Qed.

  Lemma substitutions_group Γ may_loop group f f' scheme_at w w1 s s' :
    all_members may_loop group f f' s s' scheme_at w -> w ⊑ w1 -> substitutions Γ w1 s s' ->
    substitutions (functions (length group) scheme_at ++ Γ) w1
      (inside_group may_loop group f s) (inside_group may_loop group f' s').
  Proof.
    intros All ? ?. unfold functions, inside_group, members, closed_group at 2 4. rewrite !bodies_length.
    assert (Below : forall i, In i (seq 0 (length group)) -> i < length group) by now intros i []%in_seq.
    induction (seq 0 (length group)); simpl in *; auto. apply substitutions_cons; eauto using values_later.
  Qed.
End Substitutions.

#[export] Hint Resolve substitutions_cons substitutions_push all_related_rev : core.
#[export] Hint Extern 2 (substitutions _ _ _ _) => eapply substitutions_later; [eassumption | chain] : core.

Section Fundamental.
  Context {Σ : declarations} (hole : env -> ctype -> Prop) (a b : comp).

  (** Something more that the holes may assume of the variables, which no binder or later world disturbs. *)
  Variable given : env -> world -> substitution -> substitution -> Prop.
  Hypothesis Given : forall Γ w s s' A v v', given Γ w s s' -> given (A :: Γ) w (v .: s) (v' .: s').
  Hypothesis Stays : forall Γ w w1 s s', given Γ w s s' -> w ⊑ w1 -> given Γ w1 s s'.
  #[local] Hint Extern 2 (given _ _ _ _) => eapply Stays; [eassumption | chain] : core.

  Hypothesis Holes : forall Γ T w s s',
    hole Γ T -> given Γ w s s' -> substitutions Γ w s s' -> ok w -> related T w a.[s] b.[s'].

  Let given_push Γ w w1 s s' As vs vs' :
    all_related w1 As vs vs' -> given Γ w s s' -> given (assume As ++ Γ) w (push vs s) (push vs' s').
  Proof. induction 1; simpl; auto. Qed.

  Let given_group Γ w s s' may_loop group f f' scheme_at : given Γ w s s' ->
    given (functions (length group) scheme_at ++ Γ) w (inside_group may_loop group f s)
      (inside_group may_loop group f' s').
  Proof.
    intros ?. unfold functions, inside_group, members, closed_group at 2 4. rewrite !bodies_length.
    induction (seq 0 (length group)); simpl; auto.
  Qed.

  Let enter may_loop group n T w s s' :
    related T w (fill a n).[inside_group may_loop group (fill a) s]
      (fill b n).[inside_group may_loop group (fill b) s'] ->
    related T w (LetRec may_loop (map_bodies (fun _ => fill a) group) (fill a n)).[s]
                (LetRec may_loop (map_bodies (fun _ => fill b) group) (fill b n)).[s'].
  Proof.
    rewrite <- !enters_group, <- !(proj2 subst_subst). cbn [subst]. rewrite !bodies_twice, !bodies_length.
    now apply sim_step.
  Qed.

  (** The parts that are values have related values. *)
  Local Ltac operands :=
    repeat match goal with
    | IH : forall w s s', given ?Γ w s s' -> substitutions ?Γ w s s' -> values_at _ w _ _,
      K : given ?Γ _ _ _, S : substitutions ?Γ _ _ _ |- _ => specialize (IH _ _ _ K S)
    end.

  Local Ltac step := eapply sim_step; [reflexivity ..|]; autorewrite with subst.

  Theorem contexts_related :
    (forall Γ v A, value_has hole Γ v A -> forall w s s', given Γ w s s' -> substitutions Γ w s s' ->
       values_at A w (fill_val a v).{s} (fill_val b v).{s'}) /\
    (forall Γ t T, comp_has hole Γ t T -> forall w s s', given Γ w s s' -> substitutions Γ w s s' -> ok w ->
       related T w (fill a t).[s] (fill b t).[s']).
  Proof.
    apply typing_induction; intros; operands; cbn [fill fill_val].
    - (* variable *) eapply values_instance; [apply H2|]; eassumption.
    - (* literal *) apply values_literal.
    - (* succ *) apply values_nat in H0 as (c & n & E & E' & Is). simpl in *. rewrite E, E'. simpl. rewrite Is.
      apply (values_literal (CNat _)).
    - (* field *) now apply values_field.
    - (* constructor *) eapply values_con; eauto.
    - (* fun *) apply values_fun; auto. intros. step. apply H0; auto.
    - (* handler *) apply values_unfold. split; [repeat constructor|]. intros w1 ? m m' ? M.
      cbn [subst_val]. rewrite !bodies_twice.
      eapply sim_allowed; [eapply sim_handle with (w0 := w) (4 := M); auto|]; intros; autorewrite with subst.
      + apply H0; auto.
      + eapply H2; eauto.
      + destruct H8 as [[_ [(? & ? & ? & _)|]%H3]|]; auto; discriminate.
    - (* subsumption *) eauto using values_subtype.
    - (* val *) apply sim_ret; simpl; auto.
    - (* let *) apply related_let with A; auto. intros. fold subst. autorewrite with subst. auto.
    - (* definition *) specialize (H1 w s s'). rewrite !H in *.
      destruct (@pure_gives _ A [] g w m.[s] m.[s']) as (v & v' & Gives & Gives' & ? & ?); auto.
      eapply related_left; [apply let_gives, Gives|]. eapply related_right; [apply bisimilar_sym, let_gives, Gives'|].
      fold subst. autorewrite with subst. apply after_one, H3; auto using substitutions_bind.
    - (* generalization *) apply sim_generalize; auto. intros. now apply H1.
    - (* recursion *) apply enter, H3; auto. apply substitutions_group with w; auto. apply values_looping; auto.
      intros i more body F w1 ? ? ? ? w2 vs vs' ? ? ?%all_related_rev.
      eapply H1; eauto. apply substitutions_push; auto. eapply substitutions_group; eauto.
    - (* structural recursion *) apply enter, H4; auto. apply substitutions_group with w; auto.
      apply values_structural with smaller; auto.
      intros i more body F sizes w1 ? ? ? ? ? w2 vs vs' ? ? ?%all_related_rev.
      eapply H2; eauto. apply substitutions_push; auto. eapply substitutions_group; eauto.
    - (* application *) eapply values_apply; eauto.
    - (* primitive *) apply values_alike in H1 as [E ?], H3 as [E' ?]. cbn [subst]. step. rewrite <- E, <- E'.
      apply sim_ret; [apply values_plain; auto | apply counts_ok].
    - (* if *) cbn [subst]. apply values_bool in H0 as ([] & -> & ->); step; apply related_branch; auto.
    - (* case *) cbn [subst]. rewrite !bodies_twice. step. unfold opened. rewrite !bodies_keys.
      apply sim_ticks; auto. intros w1 ? ? ?.
      edestruct select_related with (1 := H3) (3 := H0) (w1 :=
        w1) as (p & body & vs & vs' & ? & ? & ? & L & L' & -> & ->);
        auto; [apply H1, (fits_both _ _ _ _ H0)|].
      rewrite !(proj2 subst_subst). rewrite <- L at 1. rewrite <- L', !compose_ups_push, !compose_var_r.
      eapply H5; eauto.
    - (* prec *) cbn [subst]. apply values_nat in H0 as (c & i & -> & -> & ?). apply related_prec with i; auto.
      intros. autorewrite with subst. apply H4; auto. repeat apply substitutions_cons; auto.
      apply (values_literal (CNat _)).
    - (* projection *) destruct (values_project _ _ _ _ _ _ H0 H1) as (x & x' & E & E' & ?).
      eapply sim_step; [simpl; now rewrite E | simpl; now rewrite E' |]. apply sim_ret; simpl; auto.
    - (* operation *) now apply related_call.
    - (* with *) eapply values_handle; eauto. apply H2; auto.
    - (* fail *) apply sim_done; auto. repeat split; simpl; auto.
    - (* choose *) apply related_choose; auto.
    - (* try *) apply related_try; auto.
    - (* ref *) now apply related_ref.
    - (* read *) now apply related_get.
    - (* write *) now apply related_set with A.
    - (* hole *) eauto.
    - (* subsumption and adjustment *) eauto using related_becomes.
  Qed.
End Fundamental.

Section Diagonal.
  Context {Σ : declarations}.

  Lemma filled_related {Γ t T} : Γ ⊢ t ∈ T ->
    forall a b w s s', substitutions Γ w s s' -> ok w -> related T w (fill a t).[s] (fill b t).[s'].
  Proof. intros. eapply contexts_related with (given := fun _ _ _ _ => True); eauto. intros * []. Qed.

  Theorem self_related {Γ t T} : Γ ⊢ t ∈ T ->
    forall w s s', substitutions Γ w s s' -> ok w -> related T w t.[s] t.[s'].
  Proof. intros H w s s' S Ok. rewrite <- (proj2 fill_hole t). now apply (filled_related H). Qed.

  Lemma value_related {Γ v A w s s'} : value_has no_hole Γ v A -> substitutions Γ w s s' -> values_at A w v.{s} v.{s'}.
  Proof.
    intros. rewrite <- (proj1 fill_hole v). eapply contexts_related with (given := fun _ _ _ _ => True); eauto.
    intros * [].
  Qed.
End Diagonal.
