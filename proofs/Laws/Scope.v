(** The laws that move a computation out of a handler, or do the handler's work ahead of time. *)
From Gimel Require Import Reasoning.

(** [K] goes on with [body v] after each result [v] of its argument, and takes no operation but [handled]. *)
Record binds (K : comp -> comp) (body : val -> comp) (handled : list op) : Prop := {
  binds_first : evaluates K;
  binds_done : forall t, next t = Done -> next (K t) = Done;
  binds_spent : forall t, spent t -> spent (K t);
  binds_yield : forall t v r, next t = Yields v r -> Choose (body v) (K r) ≡ K t;
  binds_pass : forall t o v k r, next t = Performs o v k r -> ~ In o handled ->
    exists k1, next (K t) = Performs o v k1 (K r) /\ forall a, resume k1 a = K (resume k a) }.

Lemma handle_binds on_value handled clause :
  binds (Handle (Handler on_value handled clause)) (fun v => on_value.[v .: Var]) handled.
Proof.
  split; auto; intros; moves; [intros d; moves; now apply near_right|]. destruct in_dec; [easy | eauto].
Qed.

Lemma handle_let_binds on_value handled clause n : let h := Handler on_value handled clause in
  binds (fun t => Handle h (Let t n)) (fun v => Handle h n.[v .: Var]) handled.
Proof.
  split; auto; intros; moves; [split; intros; moves | | destruct in_dec; [easy | eauto]].
  intros d. apply near_sym. cbn [next]. rewrite H. apply near_left, handle_distributes.
Qed.

Lemma sim_scope A B e e' G (Gn : nat -> Prop) K body handled n' w m m' :
  binds K body handled -> sim A e G w m m' -> included e e' -> (forall o, In o handled -> ~ has e (LOp o)) -> ok w ->
  (forall w1 v v', w ⊑ w1 -> ok w1 -> values A w1 v v' -> sim B e' Gn w1 (body v) n'.[v' .: Var]) ->
  (Gn 0 -> has e' LFail) ->
  sim B e' (fun c => c = 0 -> G 0 \/ has e' LFail) w (K m) (Let m' n').
Proof.
  intros [First Ends Spent Yield Pass] H Inc Avoids.
  assert (Lones : forall r r', lone e r r' -> lone e' (K r) (Let r' n')) by (intros r r' [|[]]; [left | right]; auto).
  sim_induction H; intros Ok N Fail.
  - eapply sim_advance; [apply (advances_inside K (fun t => Let t n') Adv) | apply IH]; auto.
  - apply sim_timeout; auto.
  - apply sim_done; auto. moves.
  - eapply sim_bisimilar; [|apply Yield, E | apply bisimilar_sym, silently_bisimilar; eapply silently_step; [moves | constructor]].
    eapply sim_choose; [apply N; auto | auto | intros; apply IH; auto | auto |].
    intros x y ? _ ?. right. apply Fail. now replace 0 with x by lia.
  - destruct (Pass _ _ _ _ _ E) as (k1 & E1 & Resume); [intros ?%Avoids; auto|].
    eapply sim_perform; [exact E1 | moves | auto | auto | | | auto
                         | intros; rewrite Resume; apply IHk; auto | intros; apply IH; auto]; cbv beta.
    + intros x y X Y [-> ->]%Nat.eq_add_0. destruct X, Y; auto using (Sum 0 0).
    + intuition.
Qed.

Lemma scoped Γ K body handled m X e g n' B output w s s' : binds K body handled ->
  Γ ⊢ m ∈ X ! e @ g -> included e output -> avoids handled e g = true -> substitutions Γ w s s' -> ok w ->
  (forall w1 v v', w ⊑ w1 -> ok w1 -> values X w1 v v' ->
     related (B ! output @ allowed output) w1 (body v) n'.[v' .: Var]) ->
  related (B ! output @ allowed output) w (K m.[s]) (Let m.[s'] n').
Proof.
  intros Binds M Inc Avoids S Ok N.
  eapply sim_allowed; [eapply sim_scope with (1 := Binds) (2 := self_related M _ _ _ S Ok) (6 := N)|];
    eauto using avoids_spec.
  - intros []; auto.
  - intros [[_ ?]|]; auto.
Qed.

Section Known.
  Context (Γ : env) (on_value : comp) (handled : list op) (clause : op -> comp) (A B : ty) (input output : row).
  Let h := Handler on_value handled clause.
  Hypothesis H : value_has no_hole Γ h (THandler A input B output).

  Lemma handling w w1 s s' m m' g : substitutions Γ w s s' -> w ⊑ w1 -> ok w1 -> related (A ! input @ g) w1 m m' ->
    related (B ! output @ allowed output) w1 (Handle h.{s} m) (Handle h.{s'} m').
  Proof.
    intros S ? ? M. destruct (returned_values (T_ret _ _ _ _ H) S) as [[_ Handles] _]. apply Handles; auto.
    eapply sim_recount; [apply M|]. intros c []. repeat split; simpl; auto. lia.
  Qed.

  (** [with h handle (let x = m in n)] is [let x = m in with h handle n]. *)
  Theorem handler_scope m n X e g g' :
    Γ ⊢ m ∈ X ! e @ g -> avoids handled e g = true -> included e output -> X :: Γ ⊢ n ∈ A ! input @ g' ->
    equivalent Γ (B ! output @ allowed output) (Handle h (Let m n)) (Let m (Handle h.{skip 1} n)).
  Proof.
    intros M Avoids Inc N. apply interchangeable_equivalent. intros w s s' S Ok. cbn [subst].
    eapply scoped with (1 := handle_let_binds _ _ _ _); eauto. intros. cbn [subst]. autorewrite with subst.
    eapply handling; eauto. apply (self_related N); auto.
  Qed.

  (** [with h handle m] is [let x = m in] the [val] clause. *)
  Theorem handle_pure m e g :
    Γ ⊢ m ∈ A ! e @ g -> avoids handled e g = true -> included e output ->
    equivalent Γ (B ! output @ allowed output) (Handle h m) (Let m on_value).
  Proof.
    intros M Avoids Inc. apply interchangeable_equivalent. intros w s s' S Ok. cbn [subst].
    eapply scoped with (1 := handle_binds _ _ _); eauto. intros.
    assert (Returns : forall r v, Handle h.{r} (Ret v) ≡ on_value.[up r].[v .: Var]).
    { intros r u d. apply near_left, choose_spent. auto. }
    eapply sim_bisimilar; [apply (handling w w1 s s' (Ret v) (Ret v') OK) | apply Returns ..]; auto.
    apply sim_ret; simpl; auto.
  Qed.

  (** [with h handle (let y = Op v in n)] is the clause for [Op], with [fun y -> with h handle n] to resume. *)
  Theorem inline_operation o v n g :
    In o handled -> value_has no_hole Γ v (of_data (argument o)) -> of_data (answer o) :: Γ ⊢ n ∈ A ! input @ g ->
    of_data (argument o) :: TFun (of_data (answer o)) B output (allowed output) :: Γ
      ⊢ clause o ∈ B ! output @ allowed output ->
    equivalent Γ (B ! output @ allowed output)
      (Handle h (Let (Call o v) n)) (clause o).[v .: Fun (Handle h.{skip 1} n) .: Var].
  Proof.
    intros Handled V N Clause. apply interchangeable_equivalent. intros w s s' S Ok.
    eapply related_left.
    { intros d. cbn. destruct in_dec; [|easy]. apply near_left, choose_spent. auto. }
    autorewrite with subst. apply (self_related Clause); auto.
    repeat apply substitutions_cons; auto; [apply (returned_values (T_ret _ _ _ _ V) S)|].
    split; auto. intros w1 a a' ? ? ?. eapply sim_step; [reflexivity ..|]. fold subst subst_val.
    cbn [resume plug subst]. autorewrite with subst.
    apply (handling w w1 s s' _ _ g); auto.
    eapply related_left; [apply let_gives, gives_ret|]. autorewrite with subst. apply (self_related N); auto.
  Qed.
End Known.
