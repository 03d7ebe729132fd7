(** The laws that move a computation out of a handler, or do the handler's work ahead of time. *)
From Gimel Require Import Reasoning.

(** [K] goes on with [body v] after each result [v] of its argument, and takes no operation but [handled]. *)
Record binds {Π : primitives} (K : comp -> comp) (body : val -> comp) (handled : list string) : Prop := {
  binds_first : evaluates K;
  binds_done : forall t, next t = Done -> next (K t) = Done;
  binds_spent : forall t, spent t -> spent (K t);
  binds_yield : forall t v r, next t = Yields v r -> Choose (body v) (K r) ≡ K t;
  binds_pass : forall t o v k r, next t = Performs o v k r -> ~ In (op_name o) handled ->
    exists k1, next (K t) = Performs o v k1 (K r) /\ forall a, resume k1 a = K (resume k a) }.

Lemma handle_binds {Π : primitives} on_value clauses :
  binds (Handle (Handler on_value clauses)) (fun v => on_value.[v .: Var]) (map fst clauses).
Proof.
  split; auto; intros; moves; [intros d; moves; now apply near_right|]. rewrite (proj2 (lookup_none _ _)); eauto.
Qed.

Lemma handle_let_binds {Π : primitives} on_value clauses n : let h := Handler on_value clauses in
  binds (fun t => Handle h (Let t n)) (fun v => Handle h n.[v .: Var]) (map fst clauses).
Proof.
  split; auto; intros; moves; [split; intros; moves | | rewrite (proj2 (lookup_none _ _)); eauto].
  intros d. apply near_sym. cbn [next]. rewrite H. apply near_left, handle_distributes.
Qed.

Section Scope.
  Context {Σ : declarations}.

  Lemma sim_scope A B e e' G (Gn : nat -> Prop) K body handled n' w m m' :
    binds K body handled -> sim A e G w m m' -> included e e' ->
    (forall o xs, has e (LOp o xs) -> ~ In (op_name o) handled) -> ok w ->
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
    - eapply sim_bisimilar; [|apply Yield, E | apply bisimilar_sym, silently_bisimilar; eapply silently_step;
        [moves | constructor]].
      eapply sim_choose; [apply N; auto | auto | intros; apply IH; auto | auto |].
      intros x y ? _ ?. right. apply Fail. now replace 0 with x by lia.
    - destruct (Pass _ _ _ _ _ E) as (k1 & E1 & Resume); [eauto|].
      eapply sim_perform with (xs := xs); [exact E1 | moves | auto | auto | | | auto | auto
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
    Context (Γ : env) (h : val) (on_value : comp) (clauses : list (string * comp)) (A B : ty) (input output : row).
    Hypothesis Known : known Γ h (Handler on_value clauses).
    Hypothesis H : value_has no_hole Γ (Handler on_value clauses) (THandler A input B output).

    Let is_handler s : obeys Γ s -> h.{s} = Handler on_value.[up s] (map_bodies (fun _ => subst (up (up s))) clauses).
    Proof. apply (known_obeyed _ _ _ _ Known). Qed.

    Let handling w w1 s s' m m' g : substitutions Γ w s s' -> w ⊑ w1 -> ok w1 -> related (A ! input @ g) w1 m m' ->
      related (B ! output @ allowed output) w1 (Handle h.{s} m) (Handle h.{s'} m').
    Proof. intros S. rewrite !is_handler by apply S. apply values_handle, (value_related H S). Qed.

    (** [with h handle (let x = m in n)] is [let x = m in with h handle n]. *)
    Theorem handler_scope m n X e g g' :
      Γ ⊢ m ∈ X ! e @ g -> avoids (map fst clauses) e g = true -> included e output -> X ▹ Γ ⊢ n ∈ A ! input @ g' ->
      interchangeable Γ (B ! output @ allowed output) (Handle h (Let m n)) (Let m (Handle h.{skip 1} n)).
    Proof.
      intros M Avoids Inc N w s s' S Ok. cbn [subst]. pose proof (is_handler s (left_obeys _ _ _ _ S)) as Is.
      rewrite Is.
      eapply scoped with (1 := handle_let_binds _ _ _); rewrite ?bodies_keys; eauto.
      intros. rewrite <- Is. cbn [subst]. autorewrite with subst. eapply handling; eauto. apply (self_related N); auto.
    Qed.

    (** [with h handle m] is [let x = m in] the [val] clause. *)
    Theorem handle_pure m e g :
      Γ ⊢ m ∈ A ! e @ g -> avoids (map fst clauses) e g = true -> included e output ->
      interchangeable Γ (B ! output @ allowed output) (Handle h m) (Let m on_value).
    Proof.
      intros M Avoids Inc w s s' S Ok. cbn [subst]. rewrite is_handler by apply S.
      eapply scoped with (1 := handle_binds _ _); rewrite ?bodies_keys; eauto. intros.
      assert (Returns : forall r v, obeys Γ r -> Handle h.{r} (Ret v) ≡ on_value.[up r].[v .: Var]).
      { intros r u ->%is_handler d. apply near_left, choose_spent. auto. }
      eapply sim_bisimilar; [apply (handling w w1 s s' (Ret v) (Ret v') OK) | apply Returns, S ..]; auto.
      apply sim_ret; simpl; auto.
    Qed.

    (** [with h handle (let y = Op v in n)] is the clause for [Op], with [fun y -> with h handle n] to resume. *)
    Theorem inline_operation o xs clause v n g :
      lookup (op_name o) clauses = Some clause -> (op_knot o = true -> has input LDiv) ->
      value_has no_hole Γ v (argument o xs) -> answer o xs ▹ Γ ⊢ n ∈ A ! input @ g ->
      argument o xs ▹ TFun (answer o xs) B output (allowed output) ▹ Γ ⊢ clause ∈ B ! output @ allowed output ->
      interchangeable Γ (B ! output @ allowed output)
        (Handle h (Let (Call o v) n)) clause.[v .: Fun (Handle h.{skip 1} n) .: Var].
    Proof.
      intros Handled Knot V N Clause w s s' S Ok.
      assert (Div : Nat.b2n (op_knot o) <> 0 -> has input LDiv) by (destruct (op_knot o); simpl; tauto).
      set (k := InHandle h.{s} :: InLet n.[up s] :: if op_knot o then [InLet (Tick (Ret (Var 0)))] else []).
      apply related_left with (ticks (Nat.b2n (op_knot o)) clause.[v.{s} .: Resume k .: s]).
      { intros d. subst k. cbn. rewrite is_handler by apply S. cbn. rewrite bodies_lookup, Handled. cbn.
        autorewrite with subst. apply near_left, choose_spent. auto. }
      apply ticks_alone; auto; [intros ?%Div; now apply (handler_passes _ _ _ _ _ _ _ _ H)|]. intros w1 ? ?.
      autorewrite with subst. apply (self_related Clause); auto.
      repeat apply substitutions_cons; auto; [apply (value_related V); auto|].
      apply values_fun; auto. intros w2 a a' ? ? ?. eapply sim_step; [reflexivity ..|]. fold subst subst_val.
      cbn [k resume plug subst]. autorewrite with subst. apply (handling w w2 s s' _ _ g); auto.
      assert (Goes_on : forall w3 m, w2 ⊑ w3 -> ok w3 -> gives m a ->
        related (A ! input @ g) w3 (Let m n.[up s]) n.[a' .: s']).
      { intros. eapply related_left; [apply let_gives; eassumption|]. autorewrite with subst.
        apply (self_related N); eauto using values_later. }
      destruct (op_knot o); [|apply Goes_on; auto using gives_ret].
      eapply sim_garbage; [eapply steps_silent, steps_act, steps_here; try reflexivity;
        now apply Knot | apply steps_here | auto ..].
      intros. apply Goes_on; auto. eapply gives_now; [reflexivity | auto].
    Qed.
  End Known.
End Scope.
