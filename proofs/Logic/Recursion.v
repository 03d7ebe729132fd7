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

  (** A group of functions, with [on_left] and [on_right] for what fills its holes, and [s] and [s'] for its variables.
      *)
  Section Group.
    Context (may_loop : bool) (group : list (nat * comp)) (on_left on_right : comp -> comp) (s s' : substitution).

    Definition closed_group (f : comp -> comp) (r : substitution) :=
      map_bodies (fun more m => (f m).[ups (S more + length group) r]) group.

    Definition inside_group (f : comp -> comp) (r : substitution) := push (members may_loop (closed_group f r)) r.

    Definition all_members (scheme_at : nat -> scheme) (w : world) := forall i, i < length group ->
      values (scheme_at i) w (Member may_loop i (closed_group on_left s))
        (Member may_loop i (closed_group on_right s')).

    Lemma enters_group f r :
      compose (ups (length group) r) (push (members may_loop (closed_group f r)) Var) = inside_group f r.
    Proof.
      replace (length group) with (length (members may_loop (closed_group f r))) at 1.
      - now rewrite compose_ups_push, compose_var_r.
      - unfold members, closed_group. now rewrite map_length, seq_length, bodies_length.
    Qed.

    Lemma calls_member f r i more body a : nth_error group i = Some (more, body) ->
      next (App (Member may_loop i (closed_group f r)) a) =
      Silent (lambdas more (ticks (Nat.b2n may_loop) (f body))).[a .: inside_group f r].
    Proof.
      intros Is. cbn [next]. unfold closed_group at 1. erewrite (proj2 (bodies_nth _ _ _ _ _)) by eauto.
      rewrite !subst_lambdas, !subst_ticks, (proj2 subst_subst), Nat.add_succ_comm, ups_add, compose_ups.
      cbn [ups]. now rewrite compose_up_cons, enters_group.
    Qed.

    Lemma values_member i more body F w : nth_error group i = Some (more, body) -> length (parameters F) = S more ->
      once_given (parameters F) (body_type F) w
        (ticks (Nat.b2n may_loop) (on_left body)) (ticks (Nat.b2n may_loop) (on_right body))
        (inside_group on_left s) (inside_group on_right s') ->
      values_at (type_of F) w (Member may_loop i (closed_group on_left s))
        (Member may_loop i (closed_group on_right s')).
    Proof.
      destruct F as [[|A As] B e g]; intros Is [= <-]. apply values_curried; auto; intros a; now apply calls_member.
    Qed.

    Lemma some_member i : i < length group -> exists more body, nth_error group i = Some (more, body).
    Proof. intros ?%nth_error_Some. destruct (nth_error group i) as [[]|]; [eauto | easy]. Qed.

    Variable instances : nat -> arrow -> Prop.

    Lemma values_looping w : may_loop = true ->
      (forall i more body F, nth_error group i = Some (more, body) -> instances i F ->
         length (parameters F) = S more /\ has (latent F) LDiv) ->
      (forall i more body F w1, nth_error group i = Some (more, body) -> instances i F -> w ⊑ w1 ->
         all_members (fun j => at_any (instances j)) w1 ->
         once_given (parameters F) (body_type F) w1 (on_left body) (on_right body)
           (inside_group on_left s) (inside_group on_right s')) ->
      all_members (fun j => at_any (instances j)) w.
    Proof.
      intros Loops Div. induction w as [w IH] using (induction_ltof1 _ fuel).
      intros Body i (more & body & Is)%some_member.
      split; auto. intros ? (F & Instance & ->). destruct (Div _ _ _ _ Is Instance).
      apply (values_member _ _ _ _ _ Is); auto.
      intros w1 vs vs' L Ok Args. replace (Nat.b2n may_loop) with 1 by now rewrite Loops.
      eapply sim_tick; try reflexivity; auto. intros w2 ? ? ?.
      apply (Body _ _ _ F w2 Is); eauto using all_related_later.
      apply IH; eauto. destruct L. unfold ltof. lia.
    Qed.

    Lemma values_structural smaller w : may_loop = false -> well_founded smaller ->
      (forall i more body F, nth_error group i = Some (more, body) -> instances i F ->
        length (parameters F) = S more) ->
      (forall i more body F sizes w1, nth_error group i = Some (more, body) -> instances i F -> length sizes = S more ->
         w ⊑ w1 -> all_members (fun j => at_sizes (instances j) (fun ns => smaller (j, ns) (i, sizes))) w1 ->
         once_given (bounded (map (fun n => Fin (S n)) sizes) (parameters F)) (body_type F) w1
           (on_left body) (on_right body) (inside_group on_left s) (inside_group on_right s')) ->
      all_members (fun j => at_any (instances j)) w.
    Proof.
      intros Total Founded Arity Body. assert (Silent : Nat.b2n may_loop = 0) by now rewrite Total.
      enough (All : forall call i more body F w1 vs vs', nth_error group i = Some (more, body) -> instances i F ->
                w ⊑ w1 -> ok w1 -> all_related w1 (parameters F) vs vs' -> call = (i, sizes_of vs) ->
                related (body_type F) w1 (on_left body).[push (rev vs) (inside_group on_left s)]
                                         (on_right body).[push (rev vs') (inside_group on_right s')]).
      { intros i (more & body & Is)%some_member. split; auto. intros ? (F & ? & ->).
        apply (values_member _ _ _ _ _ Is); eauto. rewrite Silent. intros w1 vs vs' ? ? ?. eapply All; eauto. }
      induction call as [call IH] using (well_founded_ind Founded). intros i more body F w1 vs vs' Is ? ? ? Args ->.
      apply (Body _ _ _ F (sizes_of vs) w1 Is); auto using at_their_sizes.
      { unfold sizes_of. rewrite map_length, (all_related_length _ _ _ _ Args). eauto. }
      intros j (more2 & body2 & Is2)%some_member. split; auto. intros ? (F2 & bounds & ? & -> & ? & Smaller).
      apply (values_member _ _ _ _ _ Is2); simpl; [rewrite bounded_length; eauto|]. rewrite Silent.
      intros w2 us us' ? ? []%within_bounds; auto. eapply (IH (j, sizes_of us)) with (F := F2); eauto.
    Qed.
  End Group.
End Recursion.
