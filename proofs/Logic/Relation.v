(** The logical relation: related values of each type, and related stores. *)
From Gimel Require Export Simulation.

Section Values.
  Variable ok : world -> Prop.

  Fixpoint values_given (A : ty) (w : world) (v v' : val) : Prop :=
    match A with
    | TEmpty => False
    | TUnit => v = Unit /\ v' = Unit
    | TBool => exists b, v = Bool b /\ v' = Bool b
    | TNat => exists n, v = Nat n /\ v' = Nat n
    | TPair A B =>
        exists a b a' b', v = Pair a b /\ v' = Pair a' b' /\ values_given A w a a' /\ values_given B w b b'
    | TSum A B =>
        exists a a', v = Inl a /\ v' = Inl a' /\ values_given A w a a' \/
                     v = Inr a /\ v' = Inr a' /\ values_given B w a a'
    | TRef A => exists l l', v = Loc l /\ v' = Loc l' /\ In (l, l', A) (links w)
    | TFun A B e g =>
        show v = show v' /\
        forall w1 a a', w ⊑ w1 -> ok w1 -> values_given A w1 a a' ->
          simulation ok e (values_given B) (counts e g) w1 (App v a) (App v' a')
    | THandler A input B output =>
        show v = show v' /\
        forall w1 m m', w ⊑ w1 -> ok w1 -> simulation ok input (values_given A) (counts input ANY) w1 m m' ->
          simulation ok output (values_given B) (counts output (allowed output)) w1 (Handle v m) (Handle v' m')
    end.

  (** Links are one to one, and linked cells are related: at once if they hold no code, else with less fuel. *)
  Definition stores_given (w : world) :=
    (forall l l' A k k' B, In (l, l', A) (links w) -> In (k, k', B) (links w) ->
       l = k \/ l' = k' -> (l, l', A) = (k, k', B)) /\
    (forall l l' A, In (l, l', A) (links w) ->
       exists v v', nth_error (lstore w) l = Some v /\ nth_error (rstore w) l' = Some v' /\
         forall w1, w ⊑ w1 -> holds_code A = false \/ fuel w1 < fuel w -> values_given A w1 v v').
End Values.

Fixpoint stores_to_depth (n : nat) : world -> Prop :=
  match n with 0 => fun _ => True | S n => stores_given (stores_to_depth n) end.

Definition ok (w : world) := stores_to_depth (S (fuel w)) w.
Notation values := (values_given ok).
Notation sim A e := (simulation ok e (values A)).

(** * [ok] solves its recursive equation *)

Lemma values_given_ext (P Q : world -> Prop) A : forall w v v',
  (holds_code A = true -> forall w1, w ⊑ w1 -> P w1 <-> Q w1) ->
  values_given P A w v v' -> values_given Q A w v v'.
Proof.
  revert P Q. induction A; simpl; intros P Q w v v' PQ H; auto; rewrite ?orb_true_iff in PQ.
  - destruct H as (a & b & a' & b' & ? & ? & ? & ?). exists a, b, a', b'. repeat split; eauto.
  - destruct H as (a & a' & H). exists a, a'. destruct H as [(? & ? & ?)|(? & ? & ?)]; [left|right]; eauto 7.
  - destruct H as [? H]. split; auto. intros w1 a a' ? ? ?.
    assert (forall w2, w1 ⊑ w2 -> Q w2 <-> P w2) by (symmetry; auto).
    eapply sim_widen; [apply H; [| apply PQ | eapply IHA1] | intros ? | ..]; eauto 6.
  - destruct H as [? H]. split; auto. intros w1 m m' ? ? M.
    assert (forall w2, w1 ⊑ w2 -> Q w2 <-> P w2) by (symmetry; auto).
    eapply sim_widen; [apply H; [| apply PQ | eapply sim_widen; [apply M | intros ? | ..]] | intros ? | ..];
      eauto 6.
Qed.

Lemma stores_given_ext (P Q : world -> Prop) w :
  (forall w1, fuel w1 < fuel w -> P w1 <-> Q w1) -> stores_given P w -> stores_given Q w.
Proof.
  intros PQ [Inj Cells]. split; auto. intros l l' A I. destruct (Cells _ _ _ I) as (v & v' & ? & ? & H).
  exists v, v'. repeat split; auto. intros w1 L C. eapply values_given_ext; [|now apply H].
  intros ? w2 []. apply PQ. destruct C; [congruence | lia].
Qed.

Lemma depth_irrelevant n : forall m w, fuel w < n -> fuel w < m -> stores_to_depth n w <-> stores_to_depth m w.
Proof.
  induction n; intros [|m] w ? ?; try lia.
  split; apply stores_given_ext; intros; [|symmetry]; apply IHn; lia.
Qed.

Lemma ok_unfold w : ok w <-> stores_given ok w.
Proof. split; apply stores_given_ext; intros; apply depth_irrelevant; lia. Qed.

Global Opaque ok.

(** * Values *)

Lemma values_later A : forall w w1 v v', values A w v v' -> w ⊑ w1 -> values A w1 v v'.
Proof.
  induction A; simpl; intros w w1 v v' H L; auto.
  - destruct H as (a & b & a' & b' & ? & ? & ? & ?). exists a, b, a', b'. eauto 7.
  - destruct H as (a & a' & H). exists a, a'. intuition eauto.
  - destruct H as (l & l' & ? & ? & ?). exists l, l'. destruct L. auto.
  - destruct H. split; auto.
  - destruct H. split; auto.
Qed.

Lemma values_show A : forall w v v', values A w v v' -> show v = show v'.
Proof.
  induction A; simpl; intros w v v' H; try tauto; decompose [ex and or] H; subst; simpl; f_equal; eauto.
Qed.

Lemma values_data d w : forall v v', values (of_data d) w v v' <-> v' = v /\ inhabits d v.
Proof.
  induction d; intros v v'; simpl; split.
  all: try (intros [-> H]; destruct v; try tauto).
  all: try (intros H; decompose [ex and or] H; subst; rewrite ?IHd1, ?IHd2 in *; now intuition subst).
  - eauto.
  - eauto.
  - exists v1, v2, v1, v2. rewrite IHd1, IHd2. tauto.
  - exists v, v. rewrite IHd1. tauto.
  - exists v, v. rewrite IHd2. tauto.
Qed.

(** * Stores *)

Lemma ok_empty n : ok (World n [] [] []).
Proof. apply ok_unfold. split; simpl; tauto. Qed.

Lemma ok_linked w l l' A : ok w -> In (l, l', A) (links w) -> l < length (lstore w) /\ l' < length (rstore w).
Proof. intros [_ C]%ok_unfold I. destruct (C _ _ _ I) as (? & ? & ? & ? & _). eauto using stored_below. Qed.

(** Less fuel and more garbage do no harm. *)
Lemma ok_garbage w n s s' :
  ok w -> n <= fuel w -> extends (lstore w) s -> extends (rstore w) s' -> ok (World n (links w) s s').
Proof.
  intros [Inj Cells]%ok_unfold N L R. apply ok_unfold. split; auto. simpl. intros l l' A I.
  destruct (Cells _ _ _ I) as (v & v' & ? & ? & HV). exists v, v'. repeat split; auto.
  intros w1 [] C. simpl in *. apply HV; [split; auto; lia | intuition lia].
Qed.

Lemma ok_read w l l' A : ok w -> In (l, l', A) (links w) ->
  exists v v', nth_error (lstore w) l = Some v /\ nth_error (rstore w) l' = Some v' /\
    forall w1, w ⊑ w1 -> holds_code A = false \/ fuel w1 < fuel w -> values A w1 v v'.
Proof. intros [_ Cells]%ok_unfold. auto. Qed.

Lemma ok_write w l l' A v v' : ok w -> In (l, l', A) (links w) -> values A w v v' ->
  ok (World (fuel w) (links w) (update (lstore w) l v) (update (rstore w) l' v')).
Proof.
  intros Ok I HV. destruct (ok_linked _ _ _ _ Ok I). apply ok_unfold in Ok as [Inj Cells].
  apply ok_unfold. split; auto. simpl. intros k k' B J. specialize (Inj _ _ _ _ _ _ I J).
  assert (l = k \/ l' = k' \/ l <> k /\ l' <> k') as [|[|[]]] by lia.
  3: rewrite !update_other by auto; now apply Cells.
  all: injection Inj as <- <- <-; auto; exists v, v'; rewrite !update_same by auto; eauto using values_later.
Qed.

(** Two sets of links that share no cell, over stores that hold both. *)
Lemma ok_merge w1 w2 s s' :
  ok w1 -> ok w2 ->
  extends (lstore w1) s -> extends (rstore w1) s' -> extends (lstore w2) s -> extends (rstore w2) s' ->
  (forall l l' A k k' B, In (l, l', A) (links w1) -> In (k, k', B) (links w2) ->
     l = k \/ l' = k' -> (l, l', A) = (k, k', B)) ->
  ok (World (min (fuel w1) (fuel w2)) (links w1 ++ links w2) s s').
Proof.
  intros [Inj1 C1]%ok_unfold [Inj2 C2]%ok_unfold ? ? ? ? Apart. apply ok_unfold. split; simpl.
  - intros * [|]%in_app_or [|]%in_app_or ?; eauto. symmetry. apply Apart; intuition.
  - intros l l' A [I|I]%in_app_or; [apply C1 in I | apply C2 in I]; destruct I as (v & v' & ? & ? & HV);
      exists v, v'; repeat split; auto; intros w [? []%incl_app_inv] C; simpl in *;
      (apply HV; [split; auto; lia | intuition lia]).
Qed.

Lemma ok_allocate w A v v' : ok w -> values A w v v' ->
  ok (World (fuel w) ((length (lstore w), length (rstore w), A) :: links w) (lstore w ++ [v]) (rstore w ++ [v'])).
Proof.
  intros Ok HV. pose proof (fun l l' A => ok_linked w l l' A Ok) as Below.
  apply ok_unfold in Ok as [Inj Cells]. apply ok_unfold. split; simpl.
  - intros * [[= <- <- <-]|I] [[= <- <- <-]|J] ?; eauto; [apply Below in J | apply Below in I]; lia.
  - intros l l' B [[= <- <- <-]|I].
    + exists v, v'. rewrite !nth_error_app2, !Nat.sub_diag by auto. repeat split.
      intros w1 [? []%incl_cons_inv] _. eapply values_later; eauto. now split.
    + destruct (Cells _ _ _ I) as (u & u' & ? & ? & HU). exists u, u'. repeat split; try now apply extends_app.
      intros w1 [? []%incl_cons_inv] ?. apply HU; auto. now split.
Qed.
