(** Recursive functions are related: by induction on the fuel if they may loop, and else on the sizes. *)
From Gimel Require Export Compatibility Matching.

Lemma subst_lambdas n : forall s body, (lambdas n body).[s] = lambdas n body.[ups n s].
Proof.
  induction n as [|n IH]; intros; simpl; auto. rewrite IH. do 4 f_equal.
  change (ups n (ups 1 s) = ups (1 + n) s). now rewrite <- ups_add, Nat.add_comm.
Qed.

Lemma subst_ticks n s body : (ticks n body).[s] = ticks n body.[s].
Proof. induction n; simpl; congruence. Qed.

Definition sizes_of := map (fun v => size (show v)).

Section Recursion.
  Context {Σ : declarations}.

  Lemma all_related_rev w As vs vs' : all_related w As vs vs' -> all_related w (rev As) (rev vs) (rev vs').
  Proof. induction 1; simpl; auto using all_related_app, more_related, none_related. Qed.

  Lemma all_related_length w As vs vs' : all_related w As vs vs' -> length vs = length As.
  Proof. induction 1; simpl; auto. Qed.

  (** [body] is related once it has all its arguments. *)
  Definition once_given (As : list ty) (T : ctype) (w : world) (body body' : comp) (s s' : substitution) :=
    forall w1 vs vs', w ⊑ w1 -> ok w1 -> all_related w1 As vs vs' ->
      related T w1 body.[push (rev vs) s] body'.[push (rev vs') s'].

  Lemma values_curried (B : ty) e g body body' As : forall A w f f' s s',
    show f = AFunction -> show f' = AFunction ->
    (forall a, next (App f a) = Silent (lambdas (length As) body).[a .: s]) ->
    (forall a, next (App f' a) = Silent (lambdas (length As) body').[a .: s']) ->
    once_given (A :: As) (B ! e @ g) w body body' s s' -> values_at (curried (A :: As) B e g) w f f'.
  Proof.
    induction As as [|A2 As IH]; intros A w f f' s s' ? ? E E' Body; apply values_fun; auto;
      intros w1 a a' ? ? Arg; (eapply sim_step; [apply E | apply E' |]).
    - apply (Body w1 [a] [a']); auto using more_related, none_related.
    - apply sim_ret; [|apply counts_ok].
      apply (IH A2 w1 _ _ (a .: s) (a' .: s')); auto; try (intros; cbn; now autorewrite with subst).
      intros w2 vs vs' ? ? ?. specialize (Body w2 (a :: vs) (a' :: vs')). simpl rev in Body. rewrite !push_app in Body.
      apply Body; eauto using more_related, values_at_later.
  Qed.

  Lemma values_recursive may_loop more body body' s s' F w :
    let f := (Rec may_loop more body).{s} in let f' := (Rec may_loop more body').{s'} in
    length (parameters F) = S more ->
    once_given (parameters F) (body_type F) w
      (ticks (Nat.b2n may_loop) body) (ticks (Nat.b2n may_loop) body') (f .: s) (f' .: s') ->
    values_at (type_of F) w f f'.
  Proof.
    destruct F as [[|A As] B e g]; intros f f' [= <-]. apply values_curried; auto; intros a; cbn;
      rewrite !subst_lambdas, !subst_ticks, (proj2 subst_subst), ups_add, compose_ups; cbn [ups];
        now autorewrite with subst.
  Qed.

  Section Function.
    Context (more : nat) (body body' : comp) (s s' : substitution) (instances : arrow -> Prop).

    Lemma values_looping w :
      let f := (Rec true more body).{s} in let f' := (Rec true more body').{s'} in
      (forall F, instances F -> length (parameters F) = S more /\ has (latent F) LDiv) ->
      (forall F w1, instances F -> w ⊑ w1 -> values (Poly (fun A => exists F, instances F /\ A = type_of F)) w1 f f' ->
         once_given (parameters F) (body_type F) w1 body body' (f .: s) (f' .: s')) ->
      forall F, instances F -> values_at (type_of F) w f f'.
    Proof.
      intros f f' Loops. induction w as [w IH] using (induction_ltof1 _ fuel). intros Body F Instance.
      destruct (Loops _ Instance). apply values_recursive; auto. intros w1 vs vs' L Ok Args.
      eapply sim_tick; try reflexivity; auto. intros w2 ? ? ?.
      apply (Body F w2); eauto using all_related_later. split; auto. intros ? (F2 & ? & ->).
      apply IH; auto. destruct L. unfold ltof. lia.
    Qed.

    Lemma bounded_length bounds : forall As, length (bounded bounds As) = length As.
    Proof. induction bounds; intros []; simpl; auto. Qed.

    Lemma within_bounds w bounds : forall As vs vs', length bounds = length As ->
      all_related w (bounded bounds As) vs vs' ->
      all_related w As vs vs' /\ Forall2 (fun n b => at_most (Fin (S n)) b) (sizes_of vs) bounds.
    Proof.
      induction bounds as [|b bounds IH]; intros [|A As] vs vs' [=] All; inversion All as [|? ? ? ? ? ? First Rest];
        [|apply values_bounded in First as []; apply IH in Rest as []; auto]; split; constructor; auto.
    Qed.

    Lemma at_their_sizes w As vs vs' :
      all_related w As vs vs' -> all_related w (bounded (map (fun n => Fin (S n)) (sizes_of vs)) As) vs vs'.
    Proof. induction 1; constructor; auto. apply values_below. auto. Qed.

    Lemma values_structural smaller w :
      let f := (Rec false more body).{s} in let f' := (Rec false more body').{s'} in
      well_founded smaller -> (forall F, instances F -> length (parameters F) = S more) ->
      (forall F sizes w1, instances F -> length sizes = S more -> w ⊑ w1 ->
         values (on_smaller instances smaller sizes) w1 f f' ->
         once_given (bounded (map (fun n => Fin (S n)) sizes) (parameters F)) (body_type F) w1 body body'
           (f .: s) (f' .: s')) ->
      forall F, instances F -> values_at (type_of F) w f f'.
    Proof.
      intros f f' Founded Arity Body.
      enough (All : forall sizes F w1 vs vs', instances F -> w ⊑ w1 -> ok w1 -> all_related w1 (parameters F) vs vs' ->
                sizes_of vs = sizes ->
                related (body_type F) w1 body.[push (rev vs) (f .: s)] body'.[push (rev vs') (f' .: s')]).
      { intros F ?. apply values_recursive; auto. intros w1 vs vs' ? ? ?. now eapply All. }
      induction sizes as [sizes IH] using (well_founded_ind Founded). intros F w1 vs vs' Instance ? ? Args Sizes.
      assert (length sizes = S more).
      { subst. unfold sizes_of. rewrite map_length, (all_related_length _ _ _ _ Args). auto. }
      apply (Body F sizes w1); auto; [|subst sizes; now apply at_their_sizes].
      split; auto. intros ? (F2 & bounds & ? & -> & ? & Smaller).
      apply values_recursive; simpl; [rewrite bounded_length; auto|].
      intros w2 us us' ? ? []%within_bounds; [|rewrite Arity; congruence].
      apply (IH (sizes_of us)) with (F := F2); auto.
    Qed.
  End Function.
End Recursion.
