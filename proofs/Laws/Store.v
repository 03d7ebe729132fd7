(** The laws about one reference: a write that nothing reads, and a read of what was just written. *)
From Gimel Require Import Reasoning.

(** [r := m], where [m] is a computation. *)
Definition assign (r : val) (m : comp) := Let m (Set_ r.{skip 1} (Var 0)).

(** * dead-store *)

Lemma update_twice s l a b more : l < length s -> update (update s l a ++ more) l b = update (s ++ more) l b.
Proof. revert l. induction s; intros [] ?; simpl in *; f_equal; auto with arith; lia. Qed.

(** Steps that at most allocate add the same cells to any store of that size. *)
Lemma steps_allocate {Π : primitives} e k s t s1 u : steps e k s t s1 u -> ~ has e LRead -> ~ has e LWrite ->
  exists more, s1 = s ++ more /\ forall r, length r = length s -> steps e k r t (r ++ more) u.
Proof.
  intros H ? ?. induction H as [|? ? ? ? ? ? ? _ (more & ? & ?)|? ? ? ? ? ? ? ? ? E Listed A _ (more & -> & IH)]; eauto.
  - exists []. split; intros; now rewrite app_nil_r || (rewrite app_nil_r; auto).
  - acts A; try tauto.
    + exists ([v0] ++ more). rewrite app_assoc. split; auto. intros r Size. rewrite app_assoc.
      eapply steps_act; eauto; [reflexivity|]. rewrite Size. apply IH. rewrite !app_length. lia.
    + exists more. split; auto. intros. now eapply steps_act; eauto.
Qed.

Lemma assign_steps {Π : primitives} e e' k s m s1 u v l n :
  steps e k s m s1 u -> gives u v -> included e e' -> has e' LWrite -> l < length s1 ->
  exists t, steps e' (k + 1) s (Let (Let m (Set_ (Loc l) (Var 0))) n) (update s1 l v) t /\ t ≡ n.[Unit .: Var].
Proof.
  intros M Gives Inc ? L%Nat.ltb_lt.
  assert (Write : steps e' 1 s1 (Set_ (Loc l) v) (update s1 l v) (Ret Unit)).
  { eapply steps_act; [reflexivity | auto | simpl; now rewrite L | auto]. }
  destruct (steps_then e' _ _ _ _ _ _ v (Set_ (Loc l) (Var 0)) _ _ (steps_weaken e e' _ _ _ _ _ ltac:(auto) M)
              (proj1 (gives_lists _ _) Gives) Write) as (t & Run & Same).
  exists (Let t n). split; [now apply (steps_inside (fun t => Let t n))|].
  apply let_gives. eapply bisimilar_gives, gives_ret. auto.
Qed.

Section DeadStore.
  Context {Σ : declarations} (Γ : env) (r : val) (a b : comp) (A : ty) (e1 e2 : row) (g1 g2 : grade).
  Hypothesis R : value_has no_hole Γ r (TRef A).
  Hypothesis First : Γ ⊢ a ∈ A ! e1 @ g1.
  Hypothesis Second : Γ ⊢ b ∈ A ! e2 @ g2.

  (** The type of two assignments, followed by a computation of type [T]. *)
  Definition after_both (T : ctype) := after (union (union e1 e2) [LWrite]) (times g1 g2) T.

  (** [r := a; r := b; n] is [r := b; n]. With [n] just [()], by [let_return], nothing need follow. *)
  Theorem dead_store n T : discardable e1 g1 = true -> only_allocates e2 g2 = true -> TUnit ▹ Γ ⊢ n ∈ T ->
    interchangeable Γ (after_both T) (Let (assign r a) (Let (assign r b) n).[skip 1]) (Let (assign r b) n).
  Proof.
    unfold discardable, only_allocates, assign. intros OnlyA OnlyB N w s s' S Ok.
    destruct (values_ref _ _ _ _ Ok (value_related R S)) as (l & l' & L & L' & Before & _ & Linked).
    set (rest := Let (Let b _) n) at 1. cbn [subst subst_val up scons].
    rewrite !skip_up, L, L'. cbn [rename_val].
    destruct (sim_returns_once (self_related First _ _ _ S Ok))
      as (wa & ua & ? & va & ? & AdvA & GivesA & _ & _ & OneA);
      simpl; auto; try by_row.
    destruct AdvA as [_ _ _ (ka & RunA & _) _].
    assert (Extends : extends (lstore w) (lstore wa)) by (eapply steps_extend; eauto; by_row).
    pose proof (ok_garbage _ _ _ _ Ok (le_n _) Extends (extends_refl _)) as Ok1.
    pose proof (with_stores_later w (lstore wa) (rstore w)) as Later.
    destruct (sim_returns_once (self_related Second _ _ _ (substitutions_later _ _ _ _ _ S Later) Ok1))
      as (wb & ub & ub' & v & v' & [LaterB OkB Fresh (kb & RunB & ?) (kb' & RunB' & ?)] & Gives & Gives' & Val & OneB);
      simpl; auto; try by_row.
    specialize (OkB Ok1). cbn [with_stores lstore rstore fuel effects result] in *.
    specialize (Linked wb LaterB). pose proof (steps_grow _ _ _ _ _ _ RunA).
    assert (l < length (lstore wb) /\ l' < length (rstore wb)) as [] by (destruct Linked as (? & ? & _);
      eauto using ok_linked).
    destruct (steps_allocate _ _ _ _ _ _ RunB) as (more & Cells & Again); try by_row.
    specialize (Again _ (update_length _ l va)). set (e := effects (after_both T)).
    destruct (assign_steps _ e _ _ _ _ _ _ l rest.[skip 1].[up s] RunA GivesA) as (t1 & Run1 & Same1%bisimilar_sym);
      try lia; try (subst e; simpl; rows).
    destruct (assign_steps _ e _ _ _ _ _ _ l n.[up s] Again Gives) as (t2 & Run2 & Same2%bisimilar_sym);
      try (subst e; simpl; rows); [rewrite app_length, update_length; simpl in *; lia|].
    destruct (assign_steps _ e _ _ _ _ _ _ l' n.[up s'] RunB' Gives') as (t' & Run' & Same'%bisimilar_sym);
      try (subst e; simpl; rows).
    rewrite update_twice, <- Cells in Run2 by lia.
    replace rest.[skip 1].[up s].[Unit .: Var] with (Let (Let b.[s] (Set_ (Loc l) (Var 0))) n.[up s]) in Same1.
    2: { autorewrite with subst. subst rest. cbn [subst]. now rewrite skip_up, L. }
    destruct (bisimilar_steps _ _ _ _ _ _ _ Run2 Same1) as (t3 & Run3 & Same3).
    pose proof (ok_write _ _ _ _ _ _ OkB Linked Val) as Ok2. set (w2 := World _ _ (update _ l v) _) in Ok2.
    assert (w ⊑ w2) by apply LaterB. apply sim_advance with w2 t3 t'.
    - split; auto; [|eexists; split; [eapply steps_trans; eassumption | simpl; lia]
                    |eexists; split; [eassumption | simpl; lia]].
      intros ? ? ? I%Fresh. simpl in I. intuition lia.
    - eapply related_right; [apply Same'|]. eapply sim_bisimilar, bisimilar_refl; [|apply Same3].
      eapply sim_bisimilar, bisimilar_refl; [|apply Same2]. autorewrite with subst.
      apply after_one, (self_related N); auto; [|apply substitutions_cons; auto; apply (values_literal CUnit)].
      split; [|discriminate]. apply (counts_after e1 g1 e2 g2 1 1); auto. apply (sums_more _ 0 1 0); auto using sums.
  Qed.
End DeadStore.

(** * known-read *)

Section KnownRead.
  Context {Σ : declarations}.

  (** [reaches T Γ d context U]: [context] has type [U] in [Γ], and runs only steps that keep the store before its
      one hole, which has type [T] and is below [d] binders. *)
  Inductive reaches (T : ctype) : env -> nat -> comp -> ctype -> Prop :=
  | reaches_here Γ : reaches T Γ 0 Hole T
  | reaches_later Γ d step context B e g U :
      Γ ⊢ step ∈ B ! e @ g -> keeps_store e g = true -> reaches T (B ▹ Γ) d context U ->
      reaches T Γ (S d) (Let step context) (after e g U)
  | reaches_first Γ d context n B e g U :
      reaches T Γ d context (B ! e @ g) -> B ▹ Γ ⊢ n ∈ U -> reaches T Γ d (Let context n) (after e g U)
  | reaches_becomes Γ d context U W : reaches T Γ d context U -> becomes U W -> reaches T Γ d context W.

  Lemma reaches_related T a b Γ d context U : reaches T Γ d context U ->
    forall w s s', substitutions Γ w s s' -> ok w ->
    (forall w1 s1 s1', w ⊑ w1 -> ok w1 -> extends (lstore w) (lstore w1) ->
       compose (skip d) s1 = s -> compose (skip d) s1' = s' -> related T w1 a.[s1] b.[s1']) ->
    related U w (fill a context).[s] (fill b context).[s'].
  Proof.
    induction 1 as [|Γ d step context B e g U Step Only _ IH|Γ d context n B e g U _ IH N|];
      intros w s s' S Ok Then; cbn [fill subst]; eauto using related_becomes.
    - unfold keeps_store in Only.
      apply let_outcome with B; [now apply (filled_related Step) | by_row | auto |].
      intros w1 u u' v v' Adv ? ? ?. exists w1. split; auto.
      destruct Adv as [? ? _ (k & Run%steps_extend & _) _]; [|by_row]. substituting. apply IH; auto.
      intros w2 s1 s1' ? ? ? E E'. apply Then; eauto using extends_trans, skip_further.
    - apply related_let with B; auto. intros. substituting. apply (filled_related N); auto.
  Qed.

  (** [r := v; … !r] is [r := v; … v]. *)
  Theorem known_read Γ r v A e d context U :
    value_has no_hole Γ r (TRef A) -> value_has no_hole Γ v A -> has e LRead ->
    reaches (A ! e @ OK) (TUnit ▹ Γ) d context U ->
    interchangeable Γ (after [LWrite] OK U)
      (Let (Set_ r v) (fill (Get r.{skip (S d)}) context)) (Let (Set_ r v) (fill (Ret v.{skip (S d)}) context)).
  Proof.
    intros R V Reads Reaches. intros w s s' S Ok. cbn [subst].
    destruct (values_ref _ _ _ _ Ok (value_related R S)) as (l & l' & L & L' & ? & ? & Linked).
    pose proof (value_related V S) as Val. rewrite L, L'.
    pose proof (ok_write _ _ _ _ _ _ Ok (Linked w (later_refl _)) Val) as Ok1. set (w1 := World _ _ _ _) in Ok1.
    assert (w ⊑ w1) by (split; auto using incl_refl).
    eapply sim_act with (w1 := w1); try reflexivity; unfold fresh; simpl; auto; try rows;
      rewrite ?(proj2 (Nat.ltb_lt _ _)) by auto; try reflexivity.
    eapply (related_left (after [LWrite] OK U)); [apply let_gives, gives_ret|].
    eapply related_right; [apply bisimilar_sym, let_gives, gives_ret|]. substituting. apply after_one; auto.
    eapply reaches_related; eauto; [apply substitutions_cons; auto; apply (values_literal CUnit)|].
    intros w2 s1 s1' ? ? Extends E%skip_further E'%skip_further. substituting. rewrite E, E', L.
    eapply sim_garbage with (u := Ret v.{s}); auto.
    - eapply steps_act; [reflexivity | auto | | apply steps_here]. simpl.
      now rewrite (Extends l v.{s}) by now apply update_same.
    - intros. apply sim_ret; simpl; eauto using values_at_later.
  Qed.
End KnownRead.
