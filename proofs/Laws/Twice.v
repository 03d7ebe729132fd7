(** One run of a computation that has two types. Its result is good at both. *)
From Gimel Require Export Reasoning.

Section Returning.
  Context {Π : primitives}.

  (** [t] does the actions [did], and then has the one result [v]. *)
  Inductive returns (v : val) : list label -> store -> comp -> Prop :=
  | returns_now s t rest : next t = Yields v rest -> spent rest -> returns v [] s t
  | returns_later did s t u : next t = Silent u -> returns v did s u -> returns v did s t
  | returns_acting did s t a c x s1 :
      next t = Acts a c -> act a s = Some (x, s1) -> returns v did s1 (c x) -> returns v (label_of a :: did) s t.

  Lemma steps_return e k s t s1 u v : steps e k s t s1 u -> gives u v ->
    exists did, length did = k /\ included did e /\ returns v did s t /\ steps did k s t s1 u.
  Proof.
    intros H Gives. induction H as [s t| |k s t a ? ? ? ? ? ? ? ? _ IH].
    - exists []. repeat split; [rows | induction Gives; eauto using returns | auto].
    - destruct IHsteps as (did & ? & ? & ? & ?); auto. exists did. eauto 7 using returns.
    - destruct IH as (did & <- & Inc & ? & Run); auto. exists (label_of a :: did).
      repeat split; [| eauto using returns | eapply steps_act, steps_weaken, Run; eauto].
      + intros l [<-|]; auto.
      + rows.
      + intros b. rows.
  Qed.

  (** Evaluation is deterministic, so any steps are the start of that run. *)
  Lemma returns_after e k s t s1 u v : steps e k s t s1 u -> forall did, returns v did s t ->
    exists more, returns v more s1 u /\ length did = k + length more /\ incl more did /\
      (forall l, In l did -> has e l \/ In l more) /\ (~ In LAlloc did -> length s1 = length s).
  Proof.
    induction 1 as [|? ? ? ? ? ? E _ IH|? ? ? ? ? ? ? ? ? E Listed A _ IH]; intros did R.
    - exists did. auto 7 using incl_refl.
    - apply IH. inversion R; subst; congruence.
    - inversion R as [| |did1 ? ? a1 c1 x1 s2 E1 A1 R1]; subst; try congruence.
      rewrite E in E1. injection E1 as <- <-. rewrite A in A1. injection A1 as <- <-.
      destruct (IH _ R1) as (more & ? & ? & ? & ? & Size). exists more. simpl.
      repeat split; auto using incl_tl; [intros l [<-|]; auto|].
      intros ?. rewrite Size by tauto. acts A; rewrite ?update_length; tauto.
  Qed.
End Returning.

Section Twice.
  Context {Σ : declarations}.

  (** [v] and [v'] may stand for a computation of type [U] that does [did], unless the fuel is used up. *)
  Definition stand_for (did : list label) (U : ctype) (w : world) (v v' : val) :=
    has (effects U) LDiv /\ fuel w = 0 \/
    (forall l, In l did -> has (effects U) l) /\ counts (effects U) (results U) 1 /\ values (result U) w v v'.

  Lemma stand_for_later did U w w1 v v' : stand_for did U w v v' -> w ⊑ w1 -> stand_for did U w1 v v'.
  Proof. intros [[]|(? & ? & ?)] L; [left; destruct L; split; auto; lia | right; eauto using values_later]. Qed.

  Lemma sim_returns B e g G w t t' v v' : sim B e G w t t' -> ok w -> (G 1 -> counts e g 1) ->
    forall did did', returns v did (lstore w) t -> returns v' did' (rstore w) t' -> ~ In LAlloc did ->
    exists n, fuel w <= length did + n /\ fuel w <= length did' + n /\
      stand_for did (B ! e @ g) (World n (links w) [] []) v v'.
  Proof.
    intros H. induction H as [G w t t' w1 u u' Adv _ IH|G w| |G w t t' x x' r r' E E' Val _ Rest _|];
      intros Ok One did did' R R' NoAlloc; try (inversion R; congruence).
    - destruct Adv as [_ Kept Fresh (k & L & ?) (k' & L' & ?)].
      destruct (returns_after _ _ _ _ _ _ _ L _ R) as (more & M & ? & ? & Listed & Size).
      destruct (returns_after _ _ _ _ _ _ _ L' _ R') as (more' & M' & ? & _).
      destruct (IH (Kept Ok) One _ _ M M') as (n & ? & ? & Stand); auto. exists n. repeat split; try lia.
      apply stand_for_later with (w1 := World n (links w) [] []) in Stand.
      + destruct Stand as [|[]]; [now left | right]. split; auto. intros l []%Listed; auto.
      + split; auto. simpl. intros [[l l'] A] I. destruct (Fresh _ _ _ I); auto.
        apply ok_linked in I; auto. rewrite Size in I by auto. lia.
    - exists 0. repeat split; try lia. now left.
    - inversion R as [? ? ? Y Spent| |]; try congruence. inversion R' as [? ? ? Y'| |]; try congruence. subst.
      rewrite E in Y. rewrite E' in Y'. injection Y as -> ->. injection Y' as -> ->.
      exists (fuel w). repeat split; auto.
      destruct (spent_counts_zero (Rest w (later_refl _) Ok) Spent); [right | now left].
      split; [easy|]. split; auto. eapply values_later; eauto. split; auto using incl_refl.
  Qed.

  (** As [sim_outcome], for a computation that does not allocate and has the second type [U]. *)
  Lemma first_of_two A e g U T w m m' n n' :
    related (A ! e @ g) w m m' -> related U w m m' -> sequential e -> ~ has e LAlloc -> ok w ->
    (forall w1 did k u v v', w ⊑ w1 -> ok w1 -> included did e ->
       steps did k (lstore w) m (lstore w1) u -> gives u v ->
       values A w1 v v' -> stand_for did U w1 v v' -> related T w1 n.[v .: Var] n'.[v' .: Var]) ->
    related (after e g T) w (Let m n) (Let m' n').
  Proof.
    intros M Again Seq NoAlloc Ok Then. apply (let_outcome A); auto.
    intros w1 u u' v v' [Later Kept Fresh (k & L & ?) (k' & R & ?)] Gives Gives' Val.
    destruct (steps_return _ _ _ _ _ _ _ L Gives) as (did & <- & Inc & Left & Run).
    destruct (steps_return _ _ _ _ _ _ _ R Gives') as (did' & <- & _ & Right & _).
    destruct (sim_returns _ _ (results U) _ _ _ _ v v' Again Ok (fun c => c) _ _ Left Right) as (f & ? & ? & Stand).
    { intros ?%Inc; auto. }
    set (w2 := World (min f (fuel w1)) (links w1) (lstore w1) (rstore w1)).
    assert (w1 ⊑ w2) by (split; simpl; [lia | apply incl_refl]).
    assert (ok w2) by (apply ok_garbage; auto; lia).
    exists w2. split.
    - split; auto; eexists; (split; [eassumption | simpl; lia]).
    - eapply Then; eauto using values_later. apply (stand_for_later _ _ _ _ _ _ Stand).
      split; simpl; [lia | apply Later].
  Qed.
End Twice.
