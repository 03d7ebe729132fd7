(** The typing rules, read as facts about related closed terms. *)
From Gimel Require Export Congruence.

Definition related (T : ctype) := sim (result T) (effects T) (counts (effects T) (results T)).

Lemma counts_within e g e' g' c : included e e' -> within g g' -> counts e g c -> counts e' g' c.
Proof. intros ? ? []. split; eauto using admits_within. Qed.

Lemma counts_ok e : counts e OK 1.
Proof. repeat split; simpl; auto. discriminate. Qed.
#[export] Hint Resolve counts_ok : core.

Lemma within_refl g : within g g.
Proof. bounds; lia. Qed.

(** * Subsumption and the adjustments *)

Lemma values_subtype A B : subtype A B -> forall w v v', values A w v v' -> values B w v v'.
Proof.
  induction 1; simpl; intros w v v' HV; try tauto.
  - decompose [ex and] HV. eauto 10.
  - destruct HV as (a & a' & HV). exists a, a'. intuition.
  - destruct HV as [? F]. split; auto. intros.
    eapply sim_widen; [apply F; auto | ..]; eauto using counts_within. tauto.
  - destruct HV as [? F]. split; auto. intros w1 m m' ? ? M.
    eapply sim_allowed with (G := counts o (allowed o)); [|intros []; auto].
    eapply sim_widen; [apply F; auto; eapply sim_widen; [apply M | ..] | ..];
      eauto using counts_within, within_refl; tauto.
Qed.

Lemma only_choices e : only [LFail; LChoose] e = true -> choices_only e.
Proof. intros O l H%(has_only _ _ _ O). simpl in H. intuition. Qed.

Lemma related_adjust T w t t' : ok w -> related T w t t' -> related (adjust T) w t t'.
Proof.
  destruct T as [A e g]. unfold related, adjust, adjust_row. cbn [result effects results].
  intros Ok H%sim_at_most_one. destruct (only _ e) eqn:O.
  - destruct (sim_lists H (only_choices _ O) Ok) as (vs & vs' & L & L' & Vals & C & Few).
    apply admits_adjusted in C; auto. clear H Few. destruct (adjust_grade e g) as [l h].
    eapply sim_of_lists; eauto.
    + split; auto. intros Z. destruct C as [C _]. simpl in C. replace l with 0 by lia. right. now left.
    + destruct C as [_ C]. rewrite has_closed, in_app_iff. destruct h as [[|[|]]|]; simpl in *; auto.
  - eapply sim_recount; eauto. intros c [C ?]. split; [now apply admits_adjusted | apply C].
Qed.

Lemma related_becomes T U w t t' : becomes T U -> ok w -> related T w t t' -> related U w t t'.
Proof.
  induction 1; auto using related_adjust. intros _ R.
  eapply sim_widen; eauto using counts_within, values_subtype. tauto.
Qed.

Lemma becomes_keeps T U l : becomes T U -> l <> LFail -> l <> LChoose -> has (effects T) l -> has (effects U) l.
Proof. induction 1; simpl; auto using adjust_row_keeps. Qed.

(** * Sequences, branches and loops *)

Lemma counts_after e g e' g' k c :
  counts e g k -> sums (counts e' g') k c -> counts (union e e') (times g g') c.
Proof.
  intros [] S. split.
  - apply admits_times with (counts e' g') k; auto. now intros x [].
  - intros ->. apply sums_zero in S as [|[]]; rows.
Qed.

Lemma related_let A e g T w m m' n n' : related (A ! e @ g) w m m' -> ok w ->
  (forall w1 v v', w ⊑ w1 -> ok w1 -> values A w1 v v' -> related T w1 n.[v .: Var] n'.[v' .: Var]) ->
  related (after e g T) w (Let m n) (Let m' n').
Proof.
  unfold related. destruct T as [B e' g']. simpl. intros M Ok N.
  eapply sim_recount; [apply (sim_let A B _ (counts e g) (counts e' g')); auto|].
  - eapply sim_weaken; eauto. rows.
  - intros. eapply sim_weaken; eauto. rows.
  - intros []. rows.
  - intros c (k & ? & ?). eauto using counts_after.
Qed.

Lemma related_branch A e1 g1 e2 g2 w t t' :
  related (A ! e1 @ g1) w t t' \/ related (A ! e2 @ g2) w t t' -> related (A ! union e1 e2 @ hull g1 g2) w t t'.
Proof.
  intros [H|H]; (eapply sim_weaken; [apply H | simpl; rows |]); simpl; intros c [];
    (split; [apply admits_hull; auto | rows]).
Qed.

Lemma related_prec A e1 g1 e2 g2 base base' step step' i : forall w, ok w ->
  related (A ! e1 @ g1) w base base' ->
  (forall w1 i v v', w ⊑ w1 -> ok w1 -> values A w1 v v' ->
     related (A ! e2 @ g2) w1 step.[v .: Nat i .: Var] step'.[v' .: Nat i .: Var]) ->
  related (A ! union e1 e2 @ iterate g1 g2) w (Prec (Nat i) base step) (Prec (Nat i) base' step').
Proof.
  induction i; intros w Ok Base Step; (eapply sim_step; [reflexivity ..|]).
  - eapply sim_weaken; [apply Base | simpl; rows |]. simpl. intros c []. split; [now apply admits_base | rows].
  - eapply sim_weaken; [eapply related_let with (T := A ! e2 @ g2); [apply IHi | |] | simpl; rows |]; auto.
    + intros. autorewrite with subst. auto.
    + intros c. apply counts_within; [simpl; rows | apply iterate_absorbs].
Qed.

(** * Choice *)

Lemma related_choose A e1 g1 e2 g2 w m m' n n' : related (A ! e1 @ g1) w m m' -> ok w ->
  (forall w1, w ⊑ w1 -> ok w1 -> related (A ! e2 @ g2) w1 n n') ->
  related (A ! union (closed [LChoose]) (union e1 e2) @ plus g1 g2) w (Choose m n) (Choose m' n').
Proof.
  unfold related. simpl. intros M Ok N. apply sim_choose with (G := counts e1 g1) (Gb := counts e2 g2); auto.
  - eapply sim_weaken; eauto. rows.
  - intros. eapply sim_weaken; eauto. rows.
  - left. rows.
  - intros x y [] []. split; [now apply admits_plus|]. intros [-> ->]%Nat.eq_add_0. rows.
Qed.

Lemma related_try A e1 g1 e2 g2 w m m' n n' : related (A ! e1 @ g1) w m m' -> ok w ->
  (forall w1, w ⊑ w1 -> ok w1 -> related (A ! e2 @ g2) w1 n n') ->
  related (A ! union (without_fail e1) e2 @ or_else g1 g2) w (Try m n) (Try m' n').
Proof.
  unfold related. simpl. intros M%sim_at_most_one Ok N.
  assert (Inc : forall l, has e1 l -> l <> LFail -> has (union (without_fail e1) e2) l)
    by (intros; apply has_union; auto using has_without_fail).
  eapply sim_collect; eauto; [intros []; auto|].
  intros w1 more more' u u' ? ? Vals [[? _] Few] ? ?.
  inversion Vals as [|v v' vs vs']; subst; (eapply sim_step; [moves ..|]).
  - eapply sim_weaken; [apply N; auto | rows |]. intros c []. split; [now apply admits_fallback | rows].
  - apply (sim_each _ _ (v :: vs) (v' :: vs')); auto.
    + split; [now apply admits_body | discriminate].
    + destruct Few; auto. left. now apply Inc.
Qed.

(** * Operations, the store and recursion *)

Lemma related_call o w v v' : values (of_data (argument o)) w v v' ->
  related (of_data (answer o) ! closed [LOp o] @ if never_returns o then ERR else OK) w (Call o v) (Call o v').
Proof.
  intros [-> ?]%values_data.
  eapply sim_perform with (Gk := fun c => c = 1 /\ never_returns o = false) (Gr := eq 0); try reflexivity; auto.
  - simpl. rows.
  - intros x y [-> ->] <-. apply counts_ok.
  - now intros [].
  - intros w1 a _ _ I. apply sim_ret; [now apply values_data|]. unfold never_returns. now destruct (answer o).
  - intros. now apply sim_done.
Qed.

Lemma sim_act A e G w w1 t t' a a' k k' v v' :
  next t = Acts a k -> next t' = Acts a' k' -> has e (label_of a) -> has e (label_of a') ->
  act a (lstore w) = Some (v, lstore w1) -> act a' (rstore w) = Some (v', rstore w1) ->
  w ⊑ w1 -> fuel w <= S (fuel w1) -> ok w1 -> fresh w w1 ->
  sim A e G w1 (k v) (k' v') -> sim A e G w t t'.
Proof. intros. eapply sim_advance; eauto. split; auto; exists 1; eauto. Qed.

(** An action that leaves the store alone, paid for with a unit of fuel. *)
Lemma sim_tick A e G w t t' a a' k k' v v' :
  next t = Acts a k -> next t' = Acts a' k' -> has e (label_of a) -> has e (label_of a') ->
  act a (lstore w) = Some (v, lstore w) -> act a' (rstore w) = Some (v', rstore w) -> has e LDiv -> ok w ->
  (forall w1, w ⊑ w1 -> fuel w1 < fuel w -> ok w1 -> sim A e G w1 (k v) (k' v')) -> sim A e G w t t'.
Proof.
  intros E E' ? ? ? ? ? Ok Then. destruct (fuel w) as [|n] eqn:F; [now apply sim_timeout|].
  set (w1 := World n (links w) (lstore w) (rstore w)).
  assert (w ⊑ w1) by (split; simpl; [lia | apply incl_refl]).
  assert (ok w1) by (apply ok_garbage; auto; lia).
  apply (sim_act _ _ _ w w1 _ _ _ _ _ _ v v' E E'); unfold fresh; simpl; auto. lia.
Qed.

Lemma related_ref A w v v' : ok w -> values A w v v' -> related (TRef A ! closed [LAlloc] @ OK) w (Ref v) (Ref v').
Proof.
  intros Ok HV. eapply sim_act with (9 := ok_allocate _ _ _ _ Ok HV); try reflexivity; simpl; auto; try rows.
  - split; simpl; auto using incl_tl, incl_refl.
  - intros l l' B [[= <- <- <-]|]; auto.
  - apply (sim_ret (TRef A)); simpl; eauto 6.
Qed.

Lemma related_get A w r r' : ok w -> values (TRef A) w r r' ->
  related (A ! closed (if holds_code A then [LRead; LDiv] else [LRead]) @ OK) w (Get r) (Get r').
Proof.
  intros Ok (l & l' & -> & -> & I). destruct (ok_read _ _ _ _ Ok I) as (v & v' & L & R & HV).
  destruct (holds_code A); [eapply sim_tick | eapply sim_act with (w1 := w)];
    try reflexivity; unfold fresh; simpl; rewrite ?L, ?R; try reflexivity; auto using sim_ret; rows.
Qed.

Lemma related_set A w r r' v v' : ok w -> values (TRef A) w r r' -> values A w v v' ->
  related (TUnit ! closed [LWrite] @ OK) w (Set_ r v) (Set_ r' v').
Proof.
  intros Ok (l & l' & -> & -> & I) HV. destruct (ok_linked _ _ _ _ Ok I) as [L%Nat.ltb_lt R%Nat.ltb_lt].
  eapply sim_act with (9 := ok_write _ _ _ _ _ _ Ok I HV); try reflexivity; unfold fresh; simpl;
    rewrite ?L, ?R; try reflexivity; auto; try rows.
  - split; auto using incl_refl.
  - apply (sim_ret TUnit); simpl; auto.
Qed.

Lemma values_rec A B e g w body body' : has e LDiv ->
  (forall w1 f f' a a', w ⊑ w1 -> ok w1 -> values (TFun A B e g) w1 f f' -> values A w1 a a' ->
     related (B ! e @ g) w1 body.[a .: f .: Var] body'.[a' .: f' .: Var]) ->
  values (TFun A B e g) w (Rec body) (Rec body').
Proof.
  intros Div. induction w as [w IH] using (induction_ltof1 _ fuel). intros Body. split; auto.
  intros w1 a a' L Ok HV. eapply sim_tick; try reflexivity; auto. intros w2 ? ? ?.
  apply Body; eauto using values_later. apply IH; auto. destruct L. unfold ltof. lia.
Qed.
