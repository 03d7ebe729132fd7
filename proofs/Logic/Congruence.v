(** Each form that runs a part first takes related parts to related wholes. *)
From Gimel Require Export Outcomes.

Lemma lone_fail e : lone e Fail Fail.
Proof. right. auto. Qed.
#[export] Hint Resolve lone_fail : core.

(** Shows [lone] of a term built from parts that are. *)
Ltac lone :=
  unfold lone in *; solve [intuition auto].

Lemma sim_ret A e (G : nat -> Prop) w v v' : values A w v v' -> G 1 -> sim A e G w (Ret v) (Ret v').
Proof. intros. eapply sim_yield; try reflexivity; auto. intros. now apply sim_done. Qed.

Lemma sim_choose A e G w a a' : sim A e G w a a' -> ok w -> forall (Gb Gab : nat -> Prop) b b',
  (forall w1, w ⊑ w1 -> ok w1 -> sim A e Gb w1 b b') -> lone e b b' ->
  (forall x y, G x -> Gb y -> Gab (x + y)) ->
  sim A e Gab w (Choose a b) (Choose a' b').
Proof.
  intros H. sim_induction H; intros Ok Gb Gab b b' B LoneB Add.
  - eapply sim_advance;
      [apply (advances_inside (fun t => Choose t b) (fun t => Choose t b') Adv) | eapply IH]; eauto.
  - now apply sim_timeout.
  - eapply sim_step; [moves ..|]. eapply sim_recount; [apply B; auto|]. intros c. now apply (Add 0).
  - eapply sim_yield; [moves | moves | auto | lone |]. intros. eapply IH; eauto. intros x. apply (Add (S x)).
  - eapply sim_perform with (Gk := Gk) (Gr := fun c => exists x y, Gr x /\ Gb y /\ c = x + y);
      [moves | moves | auto | lone | | auto ..|].
    + intros x ? ? (y & z & ? & ? & ->). rewrite Nat.add_assoc. auto.
    + intros. eapply IH; eauto.
Qed.

Lemma sim_let A B e G (Gn : nat -> Prop) n n' w m m' : sim A e G w m m' -> ok w ->
  (forall w1 v v', w ⊑ w1 -> ok w1 -> values A w1 v v' -> sim B e Gn w1 n.[v .: Var] n'.[v' .: Var]) ->
  (Gn 0 -> has e LFail) ->
  sim B e (fun c => exists k, G k /\ sums Gn k c) w (Let m n) (Let m' n').
Proof.
  intros H. sim_induction H; intros Ok N NFails.
  - eapply sim_advance; [apply (advances_inside (fun t => Let t n) (fun t => Let t n') Adv) | apply IH]; auto.
  - now apply sim_timeout.
  - apply sim_done; [moves ..|]. eauto using sums_none.
  - eapply sim_step; [moves ..|]. eapply sim_choose; [apply N; auto | auto | intros; apply IH; auto | lone |].
    intros x y ? (k & ? & ?). eauto using sums_more.
  - eapply sim_perform;
      [moves | moves | auto | lone | | | auto | intros; apply IHk; auto | intros; apply IH; auto]; cbv beta.
    + intros x y (i & ? & ?) (j & ? & ?). eauto using sums_app.
    + intros (i & ? & [->|]%sums_zero); auto.
Qed.

Lemma sim_allowed A e (G : nat -> Prop) w t t' :
  sim A e G w t t' -> (G 0 -> has e LFail) -> sim A e (counts e (allowed e)) w t t'.
Proof.
  intros H%sim_at_most_one F. eapply sim_recount; eauto. intros c [].
  split; [apply admits_allowed; auto|]; intros ->; auto.
Qed.

Section Handler.
  Context (A B : ty) (input output : row) (handled : list op).
  Context (on_value on_value' : comp) (clause clause' : op -> comp) (w0 : world).
  Let h := Handler on_value handled clause.
  Let h' := Handler on_value' handled clause'.
  Let Gout := counts output (allowed output).

  Hypothesis OnValue : forall w v v', w0 ⊑ w -> ok w -> values A w v v' ->
    sim B output Gout w on_value.[v .: Var] on_value'.[v' .: Var].
  Hypothesis Clause : forall w o v k k', w0 ⊑ w -> ok w -> In o handled -> inhabits (argument o) v ->
    values (TFun (of_data (answer o)) B output (allowed output)) w k k' ->
    sim B output Gout w (clause o).[v .: k .: Var] (clause' o).[v .: k' .: Var].
  Hypothesis Passes : forall l, has input l -> In l (map LOp handled) \/ has output l.

  Let built_in_passes l : has input l -> (forall o, l <> LOp o) -> has output l.
  Proof. intros [(o & <- & _)%in_map_iff|]%Passes N; auto. now destruct (N o). Qed.

  Lemma sim_handle G w m m' : sim A input G w m m' -> w0 ⊑ w -> ok w ->
    sim B output (fun c => c = 0 -> G 0 \/ has output LFail) w (Handle h m) (Handle h' m').
  Proof.
    assert (Lones : forall r r', lone input r r' -> lone output (Handle h r) (Handle h' r')).
    { intros r r' [|[]]; [left; now apply built_in_passes | right; auto]. }
    assert (Fail_passes : has input LFail -> has output LFail) by (intros; now apply built_in_passes).
    intros H. sim_induction H; intros L Ok.
    - eapply sim_advance; [apply (advances_inside (Handle h) (Handle h') Adv) | apply IH]; auto.
      intros a ?. apply built_in_passes; auto. now destruct a.
    - apply sim_timeout; auto. now apply built_in_passes.
    - apply sim_done; [moves ..|]. auto.
    - eapply sim_step; [moves ..|].
      eapply sim_choose; [apply OnValue; auto | auto | intros; apply IH; auto | auto |].
      intros x y [_ F] _ ?. right. apply F. lia.
    - destruct (in_dec op_eq_dec o handled) as [I|I] eqn:D.
      + eapply sim_step; [moves; now rewrite D ..|].
        eapply sim_choose; [apply Clause; auto | auto | intros; apply IH; auto | auto |].
        * split; auto. intros w1 a a' ? ? [-> ?]%values_data. eapply sim_step; [reflexivity ..|].
          eapply sim_allowed; [apply IHk; auto | cbv beta; tauto].
        * intros x y [_ F] _ ?. right. apply F. lia.
      + eapply sim_perform; [moves; now rewrite D | moves; now rewrite D | | auto | | | auto
                             | intros; apply IHk; auto | intros; apply IH; auto]; cbv beta.
        * destruct (Passes _ Listed) as [(? & [= ->] & ?)%in_map_iff|]; easy.
        * intros x y X Y [-> ->]%Nat.eq_add_0. destruct X, Y; auto using (Sum 0 0).
        * tauto.
  Qed.
End Handler.

(** A [try] runs its body down to a spent term, with more results found. *)
Lemma sim_collect A e e' (Gtry : nat -> Prop) n n' G w m m' :
  sim A e G w m m' -> ok w -> (forall l, has e l -> l <> LFail -> has e' l) -> (Gtry 0 -> has e' LFail) ->
  forall found found' pending pending',
  (forall w1 more more' u u', w ⊑ w1 -> ok w1 -> Forall2 (values A w1) more more' -> G (length more) ->
     next u = Done -> next u' = Done ->
     sim A e' Gtry w1 (Collect (found ++ more) pending u n) (Collect (found' ++ more') pending' u' n')) ->
  sim A e' Gtry w (Collect found pending m n) (Collect found' pending' m' n').
Proof.
  intros H Ok Inc TryFails. revert Ok. sim_induction H; intros Ok found found' pending pending' Then.
  - eapply sim_advance; [|apply IH; auto].
    apply (advances_inside (fun t => Collect found pending t n) (fun t => Collect found' pending' t n') Adv); auto.
    intros a ?. apply Inc; auto. now destruct a.
  - apply sim_timeout; auto. now apply Inc.
  - rewrite <- (app_nil_r found), <- (app_nil_r found'). apply Then; auto.
  - eapply sim_step; [moves ..|]. apply IH; auto. intros. rewrite <- !app_assoc.
    apply Then; simpl; eauto using values_later.
  - eapply sim_perform with (Gk := Gtry) (Gr := eq 0); [moves | moves | now apply Inc | auto | | auto | auto | |].
    + intros x y ? <-. now rewrite Nat.add_0_r.
    + intros w1 a ? ? ?. apply IHk; auto. intros. eapply sim_step; [moves ..|].
      apply IH; auto. intros. rewrite <- !app_assoc. apply Then; auto.
      * apply Forall2_app; eauto using all_later.
      * rewrite app_length. auto.
    + intros. now apply sim_done.
Qed.
