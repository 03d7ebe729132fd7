(** The laws that drop a [try] whose fallback is not needed or would not help. *)
From Gimel Require Import Reasoning.

Section Try.
  Context {Σ : declarations} (A : scheme) (e1 e2 : row) (g1 g2 : grade).

  (** The type of a [try] whose body has [e1] and [g1], and whose fallback has [e2] and [g2]. *)
  Definition try_type := A ! union (without_fail e1) e2 @ or_else g1 g2.

  Lemma try_keeps l : has e1 l -> l <> LFail -> has (effects try_type) l.
  Proof. intros. apply has_union. auto using has_without_fail. Qed.

  Lemma try_keeps_actions : keeps_actions e1 (effects try_type).
  Proof. intros a ?. apply try_keeps; auto. now destruct a. Qed.

  Lemma body_succeeds w m m' n v vs vs' :
    lists m (v :: vs) -> lists m' vs' -> Forall2 (values A w) (v :: vs) vs' ->
    counts e1 g1 (length (v :: vs)) -> has e1 LChoose \/ length (v :: vs) <= 1 -> related try_type w (Try m n) m'.
  Proof.
    intros L ? ? [] Few. apply sim_of_lists with (v :: vs) vs'; auto.
    - apply (lists_back _ _ _ (try_lists _ _ n _ L (Forall_nil _) [])), (lists_each (_ :: _)).
    - split; [now apply admits_body | discriminate].
    - destruct Few; auto. left. now apply try_keeps.
  Qed.

  Lemma body_fails w m n t' :
    spent m -> counts e1 g1 0 -> related (A ! e2 @ g2) w n t' -> related try_type w (Try m n) t'.
  Proof.
    intros ? [] N. eapply sim_silently; [apply try_spent; [auto | constructor] | constructor |].
    eapply sim_weaken; [apply N | simpl; rows |]. simpl. intros c []. split; [now apply admits_fallback | rows].
  Qed.

  Lemma body_chooses w m m' n : related (A ! e1 @ g1) w m m' -> choices_only e1 -> ok w ->
    (has e1 LFail -> related (A ! e2 @ g2) w n m') -> related try_type w (Try m n) m'.
  Proof.
    intros H%sim_at_most_one Only Ok N. destruct (sim_lists H Only Ok) as ([|v vs] & vs' & L & ? & ? & C & ?).
    - apply body_fails; [now apply spent_lists | auto | now apply N, C].
    - eapply body_succeeds; eauto.
  Qed.
End Try.

Section Fallback.
  Context {Σ : declarations}.

  (** The two copies of [m] may have been given different rows and grades. *)
  Theorem handler_idempotent Γ m A e1 g1 e2 g2 :
    Γ ⊢ m ∈ A ! e1 @ g1 -> fails_again e1 g1 = true -> Γ ⊢ m ∈ A ! e2 @ g2 ->
    interchangeable Γ (try_type A e1 e2 g1 g2) (Try m m) m.
  Proof.
    intros M Condition Again. intros w s s' S Ok. substituting.
    pose proof (self_related M _ _ _ S Ok) as R.
    apply orb_prop in Condition as [Only|Only]; [|apply body_chooses; auto using (self_related Again); by_row].
    destruct (sim_outcome R) as (w1 & u & u' & Adv & Outcome); simpl in *; auto; [by_row|].
    pose proof (advances_inside (fun t => Try t m.[s]) _ Adv ltac:(auto) evaluates_id
                                (try_keeps_actions A e1 e2 g1 g2)).
    destruct Outcome as [| ? Spent _ | v v' ? ? ?%gives_lists ?%gives_lists].
    - eapply sim_advance, sim_timeout; eauto. now apply try_keeps.
    - (* The failed attempt leaves only garbage, so the second one is matched with the right side's first. *)
      destruct Adv as [_ _ _ (k & Run & _) _].
      eapply (left_alone (fun t => Try t _)); eauto using try_keeps_actions; [by_row|].
      intros. apply body_fails, (self_related Again); auto.
    - eapply sim_advance; [eassumption|]. apply (body_succeeds _ _ _ _ _ _ _ _ _ v [] [v']); auto.
  Qed.

  Lemma sim_succeeds A e n G w t t' : sim A e G w t t' -> ~ has e LFail -> ~ has e LChoose -> ~ G 0 ->
    forall pending, idle pending -> sim A e G w (Collect [] pending t n) t'.
  Proof.
    intros H NoFail NoChoice. sim_induction H; intros Succeeds pending Idle.
    - eapply sim_advance; [now apply (advances_inside (fun t => Collect _ _ t _) (fun t => t) Adv) | auto].
    - now apply sim_timeout.
    - tauto.
    - assert (L : lists t [v]) by (apply gives_lists; destruct Lone as [|[]]; [tauto | eauto]).
      eapply sim_silently; [apply (try_lists _ _ n _ L Idle []) | constructor |].
      eapply sim_bisimilar; [eapply sim_yield with (t := t); eauto | apply bisimilar_sym, lists_bisimilar, L | auto].
    - destruct Lone as [|[Spent ?]]; [tauto|].
      eapply sim_perform with (Gk := Gk) (Gr := Gr) (xs := xs); [moves | exact E' | auto | lone | auto ..]; intros.
      + apply IHk; auto. now constructor.
      + eapply sim_bisimilar; [apply Rest; auto | | auto].
        apply bisimilar_sym, (lists_bisimilar _ []), spent_lists, Spent.
  Qed.

  Theorem dead_handler Γ m n A e1 g1 e2 g2 :
    Γ ⊢ m ∈ A ! e1 @ g1 -> needs_no_fallback e1 g1 = true -> interchangeable Γ (try_type A e1 e2 g1 g2) (Try m n) m.
  Proof.
    intros M Condition. intros w s s' S Ok. substituting.
    pose proof (self_related M _ _ _ S Ok) as R.
    apply orb_prop in Condition as [Condition|Only]; [|apply body_chooses; auto; by_row || (intros; exfalso; by_row)].
    assert (~ has e1 LFail /\ ~ has e1 LChoose) as [].
    { now destruct (mem_spec LFail e1 I), (mem_spec LChoose e1 I). }
    eapply sim_weaken; [apply sim_succeeds; [apply R | auto | auto | intros []; auto | constructor] | ..].
    - intros l ?. apply try_keeps; auto. now intros ->.
    - intros c []. split; [apply admits_body|]; tauto.
  Qed.
End Fallback.
