(** Each form that runs a part first takes related parts to related wholes. *)
From Gimel Require Export Subsumption.

Lemma lone_fail {Π : primitives} e : lone e Fail Fail.
Proof. right. auto. Qed.
#[export] Hint Resolve lone_fail : core.

(** Shows [lone] of a term built from parts that are. *)
Ltac lone :=
  unfold lone in *; solve [intuition auto].

Section Congruence.
  Context {Σ : declarations}.

  Lemma sim_ret (V : valuation) e (G : nat -> Prop) w v v' :
    V w v v' -> G 1 -> sim_by V e G w (Ret v) (Ret v').
  Proof. intros. eapply sim_yield; try reflexivity; auto. intros. now apply sim_done. Qed.

  Lemma sim_choose V e G w a a' : sim_by V e G w a a' -> ok w -> forall (Gb Gab : nat -> Prop) b b',
    (forall w1, w ⊑ w1 -> ok w1 -> sim_by V e Gb w1 b b') -> lone e b b' ->
    (forall x y, G x -> Gb y -> Gab (x + y)) ->
    sim_by V e Gab w (Choose a b) (Choose a' b').
  Proof.
    intros H. sim_induction H; intros Ok Gb Gab b b' B LoneB Add.
    - eapply sim_advance;
        [apply (advances_inside (fun t => Choose t b) (fun t => Choose t b') Adv) | eapply IH]; eauto.
    - now apply sim_timeout.
    - eapply sim_step; [moves ..|]. eapply sim_recount; [apply B; auto|]. intros c. now apply (Add 0).
    - eapply sim_yield; [moves | moves | auto | lone |]. intros. eapply IH; eauto. intros x. apply (Add (S x)).
    - eapply sim_perform with (Gk := Gk) (Gr := fun c => exists x y, Gr x /\ Gb y /\ c = x + y);
        [moves | moves | eassumption | lone | | auto ..|].
      + intros x ? ? (y & z & ? & ? & ->). rewrite Nat.add_assoc. auto.
      + intros. eapply IH; eauto.
  Qed.

  Lemma sim_let V W e G (Gn : nat -> Prop) n n' w m m' : sim_by V e G w m m' -> ok w ->
    (forall w1 v v', w ⊑ w1 -> ok w1 -> V w1 v v' -> sim_by W e Gn w1 n.[v .: Var] n'.[v' .: Var]) ->
    (Gn 0 -> has e LFail) ->
    sim_by W e (fun c => exists k, G k /\ sums Gn k c) w (Let m n) (Let m' n').
  Proof.
    intros H. sim_induction H; intros Ok N NFails.
    - eapply sim_advance; [apply (advances_inside (fun t => Let t n) (fun t => Let t n') Adv) | apply IH]; auto.
    - now apply sim_timeout.
    - apply sim_done; [moves ..|]. eauto using sums_none.
    - eapply sim_step; [moves ..|]. eapply sim_choose; [apply N; auto | auto | intros; apply IH; auto | lone |].
      intros x y ? (k & ? & ?). eauto using sums_more.
    - eapply sim_perform;
        [moves | moves | eassumption | lone | | | auto | auto | intros; apply IHk; auto | intros; apply IH; auto];
          cbv beta.
      + intros x y (i & ? & ?) (j & ? & ?). eauto using sums_app.
      + intros (i & ? & [->|]%sums_zero); auto.
  Qed.

  (** An action that leaves the store alone, paid for with a unit of fuel. *)
  Lemma sim_tick V e G w t t' a a' k k' v v' :
    next t = Acts a k -> next t' = Acts a' k' -> has e (label_of a) -> has e (label_of a') ->
    act a (lstore w) = Some (v, lstore w) -> act a' (rstore w) = Some (v', rstore w) -> has e LDiv -> ok w ->
    (forall w1, w ⊑ w1 -> fuel w1 < fuel w -> ok w1 -> sim_by V e G w1 (k v) (k' v')) -> sim_by V e G w t t'.
  Proof.
    intros E E' ? ? ? ? ? Ok Then. destruct (fuel w) as [|n] eqn:F; [now apply sim_timeout|].
    set (w1 := World n (links w) (lstore w) (rstore w)).
    assert (w ⊑ w1) by (split; simpl; [lia | apply incl_refl]).
    assert (ok w1) by (apply ok_garbage; auto; lia).
    apply sim_advance with w1 (k v) (k' v'); auto. split; unfold fresh; auto; exists 1; simpl; split; eauto; lia.
  Qed.

  Lemma sim_ticks V e G t t' n : forall w, (n <> 0 -> has e LDiv) -> ok w ->
    (forall w1, w ⊑ w1 -> n + fuel w1 <= fuel w -> ok w1 -> sim_by V e G w1 t t') ->
    sim_by V e G w (ticks n t) (ticks n t').
  Proof.
    induction n as [|n IH]; intros w Div Ok Then; [auto|]. eapply sim_tick; try reflexivity; auto.
    intros. apply IH; auto. intros. apply Then; auto. lia.
  Qed.

  Lemma sim_unguard V e G t t' delayed A w v v' : guarded delayed values_at A w v v' ->
    (delayed = true -> has e LDiv) ->
    ok w -> (forall w1, w ⊑ w1 -> ok w1 -> values_at A w1 v v' -> sim_by V e G w1 t t') ->
    sim_by V e G w (ticks (Nat.b2n delayed) t) (ticks (Nat.b2n delayed) t').
  Proof.
    intros [_ Val] ? ? Then. apply sim_ticks; auto; [destruct delayed; simpl; tauto|].
    intros. apply Then, Val; auto. destruct delayed; auto.
  Qed.

  Section Handler.
    Context (A B : ty) (input output : row).
    Context (on_value on_value' : comp) (clauses : list (string * comp)) (on_left on_right : comp -> comp) (w0 : world).
    Let h := Handler on_value (map_bodies (fun _ => on_left) clauses).
    Let h' := Handler on_value' (map_bodies (fun _ => on_right) clauses).
    Let Gout := counts output (allowed output).

    Hypothesis OnValue : forall w v v', w0 ⊑ w -> ok w -> values A w v v' ->
      sim B output Gout w on_value.[v .: Var] on_value'.[v' .: Var].
    Hypothesis Clause : forall w o xs clause v v' k k', w0 ⊑ w -> ok w ->
      has input (LOp o xs) -> lookup (op_name o) clauses = Some clause ->
      values (argument o xs) w v v' -> values (TFun (answer o xs) B output (allowed output)) w k k' ->
      sim B output Gout w (on_left clause).[v .: k .: Var] (on_right clause).[v' .: k' .: Var].
    Hypothesis Passes : forall l, has input l -> takes clauses l \/ has output l.

    Let built_in_passes l : has input l -> built_in l -> has output l.
    Proof. now intros [(o & xs & -> & _)|]%Passes. Qed.

    Lemma sim_handle G w m m' : sim A input G w m m' -> w0 ⊑ w -> ok w ->
      sim B output (fun c => c = 0 -> G 0 \/ has output LFail) w (Handle h m) (Handle h' m').
    Proof.
      assert (Lones : forall r r', lone input r r' -> lone output (Handle h r) (Handle h' r')).
      { intros r r' [|[]]; [left; now apply built_in_passes | right; auto]. }
      assert (Fail_passes : has input LFail -> has output LFail) by (intros; now apply built_in_passes).
      assert (Div_passes : has input LDiv -> has output LDiv) by (intros; now apply built_in_passes).
      intros H. sim_induction H; intros L Ok.
      - eapply sim_advance; [apply (advances_inside (Handle h) (Handle h') Adv) | apply IH]; auto.
        intros a ?. apply built_in_passes; auto. now destruct a.
      - apply sim_timeout; auto.
      - apply sim_done; [moves ..|]. auto.
      - eapply sim_step; [moves ..|].
        eapply sim_choose; [apply OnValue; auto | auto | intros; apply IH; auto | auto |].
        intros x y [_ F] _ ?. right. apply F. lia.
      - destruct (lookup (op_name o) clauses) as [clause|] eqn:D.
        + eapply sim_step; [moves; now rewrite bodies_lookup, D ..|].
          eapply sim_choose with (G := Gout); [|auto | intros; apply IH; auto | auto |].
          * eapply sim_unguard; [apply Arg | auto ..]. intros. eapply Clause; eauto.
            apply values_fun; auto. intros w2 a a' ? ? ?. eapply sim_step; [reflexivity ..|].
            eapply sim_allowed; [apply IHk; auto; now apply guarded_now | cbv beta; tauto].
          * intros x y [_ F] _ ?. right. apply F. lia.
        + eapply sim_perform with (xs := xs);
            [moves; now rewrite bodies_lookup, D | moves; now rewrite bodies_lookup, D | | auto | | | auto | auto
             | intros; apply IHk; auto | intros; apply IH; auto]; cbv beta.
          * apply lookup_none in D. now destruct (Passes _ Listed) as [(? & ? & [= <- <-] & ?)|].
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
    - eapply sim_perform with (Gk := Gtry) (Gr := eq 0) (xs := xs);
        [moves | moves | now apply Inc | auto | | auto | intros ?%Knot; now apply Inc | auto | |].
      + intros x y ? <-. now rewrite Nat.add_0_r.
      + intros w1 a a' ? ? ?. apply IHk; auto. intros. eapply sim_step; [moves ..|].
        apply IH; auto. intros. rewrite <- !app_assoc. apply Then; auto.
        * apply Forall2_app; eauto using all_later.
        * rewrite app_length. auto.
      + intros. now apply sim_done.
  Qed.
End Congruence.
