(** [let x = m in … let y = m in n] is [let x = m in … n[x/y]], in three cases.
    The two copies of [m] may have different types, and only the first need meet the condition. *)
From Gimel Require Import Twice.

(** [let y = m in n] and [n[x/y]], at [d] binders below that of [x]. *)
Definition again (d : nat) (m n : comp) := Let m.[skip (S d)] n.
Definition reuse (d : nat) (n : comp) := n.[Var d .: Var].

(** In store [s], [m] gives [v] and leaves [s] as it found it. *)
Definition replays {Π : primitives} (e : row) (s : store) (m : comp) (v : val) :=
  exists k u, steps e k s m s u /\ gives u v.

(** As [by_row], for a part of the row. *)
Local Ltac by_part Inc := intros ?%Inc; by_row.

Section Duplicate.
  Context {Σ : declarations}.

  Lemma second_run Γ d m n (B : scheme) e g did T w s s' :
    B ▹ Γ ⊢ n ∈ T -> substitutions Γ w s s' -> ok w -> stand_for did (B ! e @ g) w (s d) (s' d) ->
    replays did (lstore w) m.[compose (skip (S d)) s] (s d) ->
    related (after e g T) w (again d m n).[s] (reuse d n).[s'].
  Proof.
    intros N S Ok [[]|(Listed & One & Val)] (k & u & Run & Gives); [apply sim_timeout; auto; simpl in *; rows|].
    unfold again, reuse. substituting. eapply sim_garbage with (u := Let u n.[up s]); eauto.
    - eapply (steps_inside (fun t => Let t _)), steps_weaken, Run; auto.
      intros a ?%Listed. now apply after_keeps_actions.
    - intros. eapply related_left; [apply let_gives, Gives|]. substituting.
      apply after_one, (self_related N); auto. eapply substitutions_later; eauto.
  Qed.

  (** Steps that at most read can be taken again wherever those reads give the same. *)
  Lemma steps_again e k s t s1 u : steps e k s t s1 u -> ~ has e LAlloc -> ~ has e LWrite ->
    s1 = s /\ forall s2, (has e LRead -> extends s s2) -> steps e k s2 t s2 u.
  Proof.
    intros H ? ?. induction H as [|? ? ? ? ? ? ? _ []|? ? ? ? ? ? ? ? ? E Listed A _ [? IH]]; eauto.
    acts A; try tauto; (split; [auto|]); intros s2 Same; eapply steps_act; eauto; simpl; auto.
    now rewrite (Same Listed _ _ Cell).
  Qed.

  (** * At any distance *)

  (** The second copy stands in the holes of [between], below [d] more binders. *)
  Definition holds_at_any_distance := forall Γ d m n between A e g B e2 g2 U,
    Γ ⊢ m ∈ A ! e @ g -> repeatable e g = true -> Γ ⊢ m ∈ B ! e2 @ g2 ->
    comp_has (fun Δ W => deeper d (A ▹ Γ) Δ /\ exists T, B ▹ Δ ⊢ n ∈ T /\ W = after e2 g2 T) (A ▹ Γ) between U ->
    interchangeable Γ (after e g U) (Let m (fill (again d m n) between)) (Let m (fill (reuse d n) between)).

  Lemma duplicate_at_any_distance : holds_at_any_distance.
  Proof.
    unfold holds_at_any_distance, repeatable. intros Γ d m n between A e g B e2 g2 U M Only M2 Between.
    intros w s s' S Ok.
    apply first_of_two with A (B ! e2 @ g2); auto using (self_related M), (self_related M2); try by_row.
    intros w1 did k u v v' ? ? Inc Run ? ? ?. substituting.
    eapply contexts_related with (4 := Between) (given := fun Γ1 w2 s1 s1' => exists Δ1, Γ1 = Δ1 ++ A ▹ Γ /\
      let d := length Δ1 in stand_for did (B ! e2 @ g2) w2 (s1 d) (s1' d) /\
      forall st, replays did st m.[compose (skip (Datatypes.S d)) s1] (s1 d)); auto.
    - intros ? ? ? ? C ? ? (Δ1 & -> & ?). now exists (C :: Δ1).
    - intros ? ? ? ? ? (Δ1 & -> & ? & ?) ?. exists Δ1. simpl. eauto using stand_for_later.
    - intros Γ1 T1 w2 s1 s1' ((Δ & <- & ->) & T & ? & ->) (Δ1 & <-%app_inv_tail & ? & ?) ? ?. eapply second_run; eauto.
    - exists []. repeat split; auto. intros st. exists k, u. split; auto.
      apply (steps_again _ _ _ _ _ _ Run); by_part Inc.
  Qed.

  (** * In a straight chain of steps that keep the store *)

  Definition lets (between : list comp) (last : comp) := fold_right Let last between.

  (** [straight Δ T Γ between U]: in [Γ], [lets between last] has type [U] if [last] has type [T] in [Δ]. *)
  Inductive straight (Δ : env) (T : ctype) : env -> list comp -> ctype -> Prop :=
  | straight_end : straight Δ T Δ [] T
  | straight_let Γ step between B e g U :
      Γ ⊢ step ∈ B ! e @ g -> keeps_store e g = true -> straight Δ T (B ▹ Γ) between U ->
      straight Δ T Γ (step :: between) (after e g U)
  | straight_becomes Γ between U W : straight Δ T Γ between U -> becomes U W -> straight Δ T Γ between W.

  Lemma straight_related Δ m n (B : scheme) e g did T Γ between U :
    straight Δ (after e g T) Γ between U -> B ▹ Δ ⊢ n ∈ T ->
    forall d w s s', stand_for did (B ! e @ g) w (s d) (s' d) -> substitutions Γ w s s' -> ok w ->
    (forall st, extends (lstore w) st -> replays did st m.[compose (skip (S d)) s] (s d)) ->
    related U w (lets between (again (length between + d) m n)).[s]
                (lets between (reuse (length between + d) n)).[s'].
  Proof.
    intros H N. induction H as [|Γ step between C e1 g1 U Step Only _ IH|]; intros d w s s' Stand Subs Ok Replays.
    - eapply second_run; eauto.
    - unfold keeps_store in Only. apply let_outcome with C; [now apply (self_related Step) | by_row | auto |].
      intros w1 u u' v v' Adv ? ? ?. exists w1. split; auto.
      destruct Adv as [? ? _ (k & Run%steps_extend & _) _]; [|by_row]. fold subst. substituting.
      cbn [length]. rewrite Nat.add_succ_comm. apply IH; auto; [eapply stand_for_later; eauto|].
      intros st ?. apply Replays. eauto using extends_trans.
    - eauto using related_becomes.
  Qed.

  Definition holds_in_a_chain := forall Γ Δ m n between A e g B e2 g2 T U,
    Γ ⊢ m ∈ A ! e @ g -> repeatable_read e g = true -> Γ ⊢ m ∈ B ! e2 @ g2 ->
    B ▹ Δ ⊢ n ∈ T -> straight Δ (after e2 g2 T) (A ▹ Γ) between U ->
    interchangeable Γ (after e g U)
      (Let m (lets between (again (length between) m n))) (Let m (lets between (reuse (length between) n))).

  Lemma duplicate_in_a_chain : holds_in_a_chain.
  Proof.
    unfold holds_in_a_chain, repeatable_read. intros Γ Δ m n between A e g B e2 g2 T U M Only M2 N Between.
    intros w s s' S Ok.
    apply first_of_two with A (B ! e2 @ g2); auto using (self_related M), (self_related M2); try by_row.
    intros w1 did k u v v' ? ? Inc [Same Run]%steps_again ? ? ?; try by_part Inc. substituting.
    rewrite <- (Nat.add_0_r (length between)). eapply straight_related; eauto.
    rewrite Same. intros st ?. exists k, u. auto.
  Qed.

  (** * With nothing between *)

  (** Steps that at most write do the same writes in any store of that size. *)
  Lemma steps_overwrite e k s t s1 u : steps e k s t s1 u -> ~ has e LAlloc -> ~ has e LRead ->
    length s1 = length s /\ forall r, length r = length s -> exists r1, steps e k r t r1 u /\
      forall l, nth_error r1 l = nth_error s1 l \/ nth_error r1 l = nth_error r l /\ nth_error s1 l = nth_error s l.
  Proof.
    intros H ? ?. induction H as [|? ? ? ? ? ? ? _ [? IH]|? ? ? ? ? ? ? ? ? E Listed A _ [Size IH]].
    - eauto 7.
    - split; auto. intros r (r1 & ? & ?)%IH. eauto.
    - acts A; try tauto; rewrite ?update_length in *; (split; [auto|]); intros r Same.
      + destruct (IH (update r l v0)) as (r1 & ? & Cells); [now rewrite update_length|]. exists r1. split.
        * eapply steps_act; eauto. simpl. destruct (Nat.ltb_spec l (length r)); [auto | lia].
        * intros l'. destruct (Cells l') as [|[-> ->]]; auto.
          destruct (Nat.eq_dec l l') as [<-|]; [rewrite !update_same by lia | rewrite !update_other by auto]; auto.
      + destruct (IH r) as (r1 & ? & ?); auto. exists r1. split; auto. now eapply steps_act; eauto.
  Qed.

  Lemma same_cells (s r : store) : (forall l, nth_error s l = nth_error r l) -> s = r.
  Proof.
    revert r. induction s as [|v s IH]; intros [|u r] H; auto; pose proof (H 0) as [=].
    f_equal; auto. apply IH. intros l. apply (H (S l)).
  Qed.

  Definition holds_with_nothing_between := forall Γ m n A e g B e2 g2 T U,
    Γ ⊢ m ∈ A ! e @ g -> repeatable_write e g = true -> Γ ⊢ m ∈ B ! e2 @ g2 ->
    B ▹ A ▹ Γ ⊢ n ∈ T -> becomes (after e2 g2 T) U ->
    interchangeable Γ (after e g U) (Let m (again 0 m n)) (Let m (reuse 0 n)).

  Lemma duplicate_with_nothing_between : holds_with_nothing_between.
  Proof.
    unfold holds_with_nothing_between, repeatable_write. intros Γ m n A e g B e2 g2 T U M Only M2 N Becomes.
    intros w s s' S Ok.
    apply first_of_two with A (B ! e2 @ g2); auto using (self_related M), (self_related M2); try by_row.
    intros w1 did k u v v' ? ? Inc [Size Run]%steps_overwrite ? ? ?; try by_part Inc.
    fold subst. rewrite !(proj2 subst_subst), !compose_up_cons, !compose_var_r.
    eapply related_becomes, second_run; eauto. destruct (Run _ Size) as (r & ? & Cells).
    replace r with (lstore w1) in * by (apply same_cells; intros l; now destruct (Cells l) as [|[]]).
    exists k, u. auto.
  Qed.

  Theorem duplicate_computation : holds_at_any_distance /\ holds_in_a_chain /\ holds_with_nothing_between.
  Proof. exact (conj duplicate_at_any_distance (conj duplicate_in_a_chain duplicate_with_nothing_between)). Qed.
End Duplicate.
