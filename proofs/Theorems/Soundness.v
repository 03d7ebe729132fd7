(** A well-typed program does what its row and grade say. *)
From Gimel Require Import Reasoning.

Definition permitted {Σ : declarations} (e : row) (ev : event) :=
  match ev with
  | Did l => has e l
  | Asked o v => exists xs, has e (LOp o xs) /\ fits (argument o xs) v
  | Crashed => False
  | _ => True
  end.

Fixpoint count_results (log : list event) :=
  match log with [] => 0 | Result _ :: log => S (count_results log) | _ :: log => count_results log end.

Section Soundness.
  Context {Σ : declarations}.

  Definition respects (e : row) (G : nat -> Prop) (log : list event) :=
    Forall (permitted e) log /\ (In Ended log -> G (count_results log)).

  Definition runs_respect (e : row) (G : nat -> Prop) (w : world) (ts : list comp) :=
    forall log, length log <= fuel w -> run (lstore w) ts log -> respects e G log.

  Lemma respects_nothing e G : respects e G [].
  Proof. now split. Qed.
  #[local] Hint Resolve respects_nothing : core.

  Lemma respects_actions e G actions log :
    Forall (listed_action e) actions -> respects e G log -> respects e G (actions ++ log).
  Proof.
    induction 1 as [|? ? (l & -> & ?) _ IH]; auto. intros []%IH. split; simpl; auto. now intros [|]; auto.
  Qed.

  Lemma sim_respects A e G w t t' : sim A e G w t t' -> ok w -> forall (Gts Gall : nat -> Prop) ts,
    (forall w1, w ⊑ w1 -> ok w1 -> runs_respect e Gts w1 ts) -> (forall x y, G x -> Gts y -> Gall (x + y)) ->
    runs_respect e Gall w (t :: ts).
  Proof.
    intros H. sim_induction H; intros Ok Gts Gall ts Then Add log N R.
    - destruct Adv as [_ _ _ (k & L & ?) _].
      destruct (run_follows L R) as (actions & rest & -> & ? & [->|[]]); apply respects_actions; auto.
      rewrite app_length in N. eapply IH; eauto. lia.
    - destruct log; simpl in N; auto. lia.
    - first_rule R; auto. destruct (Then w (later_refl _) Ok log); auto. split; auto. intros. apply (Add 0); auto.
    - first_rule R; auto. simpl in N.
      destruct (IH w (later_refl _) Ok Ok Gts (fun c => Gall (S c)) ts) with log0; auto with arith.
      + intros x. apply (Add (S x)).
      + split; [now constructor | now intros [|]; simpl; auto].
    - assert (permitted e (Asked o (show v))) by (exists xs; split; [auto | apply Arg]).
      first_rule R; auto; simpl in N.
      + split; [constructor; simpl; auto | now intros [|]].
      + destruct (IHk w a a (later_refl _) Ok ltac:(now apply guarded_now, values_plain) Ok
                    (fun c => exists x y, Gr x /\ Gts y /\ c = x + y) Gall (rest :: ts)) with log0; auto; try lia.
        * intros. eapply IH; eauto.
        * intros x ? ? (y & z & ? & ? & ->). rewrite Nat.add_assoc. auto.
        * split; [do 2 (constructor; simpl; auto) | now intros [|[|]]; simpl; auto].
  Qed.

  Lemma program_related {t T} n : [] ⊢ t ∈ T -> related T (World n [] [] []) t t.
  Proof. intros H. rewrite <- (proj2 subst_var t). apply (self_related H); auto using no_variables, ok_empty. Qed.

  Lemma program_respects {t A e g log} : [] ⊢ t ∈ A ! e @ g -> run [] [t] log ->
    respects e (fun c => counts e g c /\ (has e LChoose \/ c <= 1)) log.
  Proof.
    intros H%(program_related (length log))%sim_at_most_one R.
    eapply sim_respects with (Gts := eq 0); eauto using ok_empty.
    - intros w _ _ log' _ R'. inversion R'; auto. repeat constructor.
    - intros x y ? <-. now rewrite Nat.add_0_r.
  Qed.

  (** No run crashes. Each use of the store or of recursion, and each unhandled operation, is in the row. *)
  Theorem only_listed_effects t A e g log :
    [] ⊢ t ∈ A ! e @ g -> run [] [t] log -> Forall (permitted e) log.
  Proof. intros H R. apply (program_respects H R). Qed.

  (** A run that ends has as many results as the grade says: some without [fail], at most one without [choose]. *)
  Theorem results_within_grade t A e g log :
    [] ⊢ t ∈ A ! e @ g -> run [] [t] log -> In Ended log ->
    admits g (count_results log) /\
    (count_results log = 0 -> has e LFail) /\ (count_results log > 1 -> has e LChoose).
  Proof. intros H R E. destruct (proj2 (program_respects H R) E) as [[] []]; intuition lia. Qed.

  Lemma sim_halts A e G w t t' : sim A e G w t t' -> ~ has e LDiv -> ok w ->
    forall ts, (forall w1, w ⊑ w1 -> ok w1 -> halts (lstore w1) ts) -> halts (lstore w) (t :: ts).
  Proof.
    intros H NoDiv. sim_induction H; intros Ok ts Then.
    - assert (Rest : halts (lstore w1) (u :: ts)) by auto. destruct Adv as [_ _ _ (k & L & _) _].
      clear - L Rest. induction L; eauto using halts_silent, halts_act.
    - tauto.
    - apply halts_done; auto.
    - eapply halts_yield; eauto.
    - eapply halts_ask; eauto. intros a ?. apply (IHk w a a); auto. now apply guarded_now, values_plain.
  Qed.

  Theorem terminates_without_div t A e g : [] ⊢ t ∈ A ! e @ g -> ~ has e LDiv -> halts [] [t].
  Proof.
    intros H%(program_related 0) NoDiv. apply (sim_halts _ _ _ _ _ _ H); auto using ok_empty, halts_end.
  Qed.

  (** So [evaluate] can find the value of every closed, pure term. *)
  Theorem pure_terms_evaluate t A e g : [] ⊢ t ∈ A ! e @ g -> pure e g = true -> exists v, gives t v.
  Proof. intros H%(program_related 0) Pure. destruct (pure_gives H Pure (ok_empty _)) as (v & _ & ? & _). eauto. Qed.
End Soundness.
