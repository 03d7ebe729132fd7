(** Related programs behave the same. *)
From Gimel Require Export Fundamental.

(** Identifies two accounts of one move. *)
Ltac same_moves :=
  repeat match goal with E : ?x = _, F : ?x = _ |- _ => rewrite E in F; inversion F; subst; clear F end.

(** Splits [H : run s (t :: ts) log] by the first rule, keeping the rules that fit what is known of [t]. *)
Ltac first_rule H := inversion H; subst; clear H; try congruence; same_moves.

Section Adequacy.
  Context {Σ : declarations}.

  Definition listed_action (e : row) (ev : event) := exists l, ev = Did l /\ has e l.

  (** Evaluation is deterministic: a run follows any known steps, for as long as it goes. *)
  Lemma run_follows {e k s t s1 t1 ts log} : steps e k s t s1 t1 -> run s (t :: ts) log ->
    exists actions rest, log = actions ++ rest /\ Forall (listed_action e) actions /\
      (rest = [] \/ length actions = k /\ run s1 (t1 :: ts) rest).
  Proof.
    intros H. revert log. induction H as [| |k s t a c v s1 s2 t2 E ? A _ IH]; intros log R.
    - exists [], log. auto.
    - first_rule R; auto. exists [], []. auto.
    - first_rule R; [exists [], []; auto|]. destruct (IH log0) as (actions & rest & -> & ? & ?); auto.
      eexists (_ :: actions), rest. repeat split; [constructor; unfold listed_action; eauto | simpl; intuition].
  Qed.

  Lemma actions_unseen e actions rest :
    Forall (listed_action e) actions -> filter visible (actions ++ rest) = filter visible rest.
  Proof. induction 1 as [|? ? (l & -> & _)]; auto. Qed.

  Definition sees (s : store) (ts : list comp) (seen : list event) :=
    exists log, run s ts log /\ filter visible log = seen.

  Lemma sees_nothing s ts : sees s ts [].
  Proof. exists []. split; constructor. Qed.
  #[local] Hint Resolve sees_nothing : core.

  Lemma sees_back e k s t s1 t1 ts seen : steps e k s t s1 t1 -> sees s1 (t1 :: ts) seen -> sees s (t :: ts) seen.
  Proof.
    induction 1; auto; intros (log & ? & ?)%IHsteps.
    - exists log. eauto using run_silent.
    - eexists. split; [eapply run_act; eauto | auto].
  Qed.

  (** The second state can show whatever the first shows in [n] events. *)
  Definition covers (n : nat) (s : store) (ts : list comp) (s' : store) (ts' : list comp) :=
    forall log, length log <= n -> run s ts log -> sees s' ts' (filter visible log).

  Lemma covers_steps e k k' n n1 s t s1 t1 ts s' t' s1' t1' ts' :
    steps e k s t s1 t1 -> steps e k' s' t' s1' t1' -> n <= k + n1 ->
    covers n1 s1 (t1 :: ts) s1' (t1' :: ts') -> covers n s (t :: ts) s' (t' :: ts').
  Proof.
    intros L R ? C log N H. destruct (run_follows L H) as (actions & rest & -> & A & [->|[]]);
      rewrite (actions_unseen _ _ _ A); [now simpl|].
    rewrite app_length in N. eapply sees_back, C; eauto. lia.
  Qed.

  Lemma covers_done n s t ts s' t' ts' :
    next t = Done -> next t' = Done -> covers n s ts s' ts' -> covers n s (t :: ts) s' (t' :: ts').
  Proof.
    intros E E' C log N H. first_rule H; simpl; auto.
    destruct (C log) as (log' & ? & ?); auto. exists log'. auto using run_done.
  Qed.

  Lemma covers_yield n s t ts s' t' ts' v v' r r' :
    next t = Yields v r -> next t' = Yields v' r' -> show v = show v' ->
    covers n s (r :: ts) s' (r' :: ts') -> covers n s (t :: ts) s' (t' :: ts').
  Proof.
    intros E E' Same C log N H. first_rule H; simpl in *; auto.
    destruct (C log0) as (log' & ? & <-); auto with arith.
    eexists. split; [eapply run_yield; eauto | now rewrite Same].
  Qed.

  Lemma covers_perform n s t ts s' t' ts' o v v' k k' r r' :
    next t = Performs o v k r -> next t' = Performs o v' k' r' -> show v = show v' ->
    (forall a, may_answer o a -> covers n s (resume k a :: r :: ts) s' (resume k' a :: r' :: ts')) ->
    covers n s (t :: ts) s' (t' :: ts').
  Proof.
    intros E E' Same C log N H. first_rule H; simpl in *; rewrite ?Same; auto.
    - eexists. split; [eapply run_ask; eauto | auto].
    - edestruct (C a) with (log := log0) as (log' & ? & <-); auto; [lia|].
      eexists. split; [eapply run_answer; eauto | auto].
  Qed.

  Definition agree (w : world) (ts ts' : list comp) :=
    covers (fuel w) (lstore w) ts (rstore w) ts' /\ covers (fuel w) (rstore w) ts' (lstore w) ts.

  Lemma sim_agree A e G w t t' : sim A e G w t t' -> ok w ->
    forall ts ts', (forall w1, w ⊑ w1 -> ok w1 -> agree w1 ts ts') -> agree w (t :: ts) (t' :: ts').
  Proof.
    intros H. sim_induction H; intros Ok ts ts' Then.
    - destruct (IH (Kept Ok) ts ts'); auto. destruct Adv as [_ _ _ (? & ? & ?) (? & ? & ?)].
      split; eauto using covers_steps.
    - split; rewrite Out; intros [] ? _; simpl in *; auto; lia.
    - destruct (Then w); auto. split; now apply covers_done.
    - apply values_show in Val. destruct (IH w (later_refl _) Ok Ok ts ts'); auto. split; eapply covers_yield; eauto.
    - destruct Arg as [[] _].
      split; eapply covers_perform; eauto; intros a ?; apply IHk; auto; now apply guarded_now, values_plain.
  Qed.

  Lemma related_programs T p q :
    (forall w, ok w -> related T w p q) -> same_behaviour p q.
  Proof.
    intros R. assert (All : forall n, agree (World n [] [] []) [p] [q]).
    { intros n. eapply sim_agree; [apply R|..]; auto using ok_empty.
      intros w _ _. split; intros log _ H; exists log; (split; [inversion H; constructor | auto]). }
    intros seen. split; intros (log & H & <-); now apply (All (length log)).
  Qed.

  (** What each law concludes: [a] and [b] are related whatever related values their variables have. *)
  Definition interchangeable (Γ : env) (T : ctype) (a b : comp) :=
    forall w s s', substitutions Γ w s s' -> ok w -> related T w a.[s] b.[s'].

  Lemma no_variables w : substitutions [] w Var Var.
  Proof. split; now intros []. Qed.
End Adequacy.
