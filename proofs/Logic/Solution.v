(** The logical relation, as the solution of its defining equation.

    A type refers to itself in strictly positive positions, for which we take a greatest fixed point. Everywhere else
    it refers to a lower order or to less fuel, so well-founded recursion serves. *)
From Coq Require Export Relations.
From Coq Require Import Wellfounded.
From Gimel Require Export Typing Simulation.

Definition family := ty -> valuation.

Section Relation.
  Context {Σ : declarations}.

  Definition look_alike (A : ty) (v v' : val) := show v = show v' /\ fits A (show v).

  (** Related at once or, if [delayed], once some fuel has gone. *)
  Definition guarded (delayed : bool) (V : family) : family := fun A w v v' =>
    look_alike A v v' /\ forall w1, w ⊑ w1 -> delayed = false \/ fuel w1 < fuel w -> V A w1 v v'.

  Definition same_type := clos_refl_sym_trans ty (fun A B => subtype A B /\ subtype B A).

  Definition linked (w : world) (l l' : nat) (A : ty) := exists A0, In (l, l', A0) (links w) /\ same_type A0 A.

  (** Links are one to one, and linked cells are related: at once if they hold no code, else with less fuel. *)
  Definition ok_given (V : family) (w : world) :=
    (forall l l' A k k' B, In (l, l', A) (links w) -> In (k, k', B) (links w) ->
       l = k \/ l' = k' -> (l, l', A) = (k, k', B)) /\
    (forall l l' A, In (l, l', A) (links w) ->
       exists v v', nth_error (lstore w) l = Some v /\ nth_error (rstore w) l' = Some v' /\
         forall B, same_type A B -> guarded (holds_code B) V B w v v').

  Definition traffic_given (V : family) :=
    Traffic (fun o xs => guarded (op_knot o) V (argument o xs)) (fun o xs => guarded (op_knot o) V (answer o xs)).

  (** One layer of the relation, given [P] for the strictly positive positions and [N] for the others. *)
  Definition layer (N P : family) : family := fun A w v v' =>
    let sim := simulation (ok_given N) (traffic_given N) in
    match A with
    | TRecord fields =>
        forall l B a a', lookup l fields = Some B -> field l v = Some a -> field l v' = Some a' -> P B w a a'
    | TVariant _ | TData _ _ =>
        forall c B a a', content A c = Some B -> v = Con c a -> v' = Con c a' ->
          if tag_knot c then guarded true N B w a a' else P B w a a'
    | TBelow _ B => P B w v v'
    | TRef B => exists l l', v = Loc l /\ v' = Loc l' /\ linked w l l' B
    | TFun B C e g =>
        forall a a', ok_given N w -> N B w a a' -> sim e (P C) (counts e g) w (App v a) (App v' a')
    | THandler B input C output =>
        forall m m', ok_given N w -> sim input (N B) (counts input ANY) w m m' ->
          sim output (P C) (counts output (allowed output)) w (Handle v m) (Handle v' m')
    | _ => True
    end.

  Definition layers (N P : family) : family := fun A w v v' =>
    look_alike A v v' /\ forall w1, w ⊑ w1 -> layer N P A w1 v v'.

  Definition greatest (N : family) : family := fun A w v v' =>
    exists P : family, P A w v v' /\ forall A w v v', P A w v v' -> layers N P A w v v'.

  Definition earlier (x y : ty * world) :=
    fuel (snd x) < fuel (snd y) \/ fuel (snd x) <= fuel (snd y) /\ order (fst x) < order (fst y).

  Lemma earlier_well_founded : well_founded earlier.
  Proof.
    enough (All : forall n k x, fuel (snd x) < n -> order (fst x) < k -> Acc earlier x) by (intros x; eauto).
    induction n as [|n IHn]; [lia|]. induction k as [|k IHk]; [lia|]. intros x ? ?. constructor.
    intros y [|[]]; [apply (IHn (S (order (fst y)))) | apply IHk]; lia.
  Qed.

  Definition values_at : family := fun A w =>
    Fix earlier_well_founded (fun _ => val -> val -> Prop)
      (fun x self => greatest (fun B w1 a a' => exists h : earlier (B, w1) x, self (B, w1) h a a') (fst x) (snd x))
      (A, w).

  (** * It solves the equation *)

  Definition agree_before (N N' : family) (A : ty) (w : world) :=
    forall B w1 v v', earlier (B, w1) (A, w) -> N B w1 v v' <-> N' B w1 v v'.

  Local Ltac sooner :=
    repeat match goal with H : _ ⊑ _ |- _ =>
        destruct H as [? _] end; unfold earlier in *; simpl fst in *; simpl snd in *; lia.

  Lemma guarded_agree N N' A w delayed B w1 v v' :
    agree_before N N' A w -> w ⊑ w1 -> (delayed = false -> order B < order A) ->
    guarded delayed N B w1 v v' <-> guarded delayed N' B w1 v v'.
  Proof.
    intros Agree L Lower. split; intros [? H]; split; auto; intros w2 L2 Now;
      (apply Agree; [destruct Now as [?%Lower|]; sooner | auto]).
  Qed.

  Lemma ok_agree N N' A w w1 : agree_before N N' A w -> w ⊑ w1 -> 0 < order A -> ok_given N w1 <-> ok_given N' w1.
  Proof.
    intros Agree L ?. split; intros [? Cells]; split; auto; intros l l' B (v & v' & ? & ? & Cell)%Cells;
      exists v, v'; do 2 (split; auto); intros C Same%Cell;
      (apply (guarded_agree _ _ _ _ _ _ _ _ _ Agree L); [intros ?%Nat.ltb_ge; lia | auto]).
  Qed.

  Lemma sim_agree_before N N' A w w1 e (V V' : valuation) G t t' :
    agree_before N N' A w -> w ⊑ w1 -> 0 < order A -> (forall B, carries e B -> order B < order A) ->
    (forall w2 v v', w1 ⊑ w2 -> V w2 v v' -> V' w2 v v') ->
    simulation (ok_given N) (traffic_given N) e V G w1 t t' ->
      simulation (ok_given N') (traffic_given N') e V' G w1 t t'.
  Proof.
    intros Agree L ? Lower ? Sim. eapply sim_map; eauto; [|intros; eapply ok_agree; eauto].
    intros o xs ?. exists xs. split; auto. intros w2 v v' ?. simpl.
    split; apply (guarded_agree _ _ _ _ _ _ _ _ _ Agree); auto; intros; apply Lower; exists o, xs; auto.
  Qed.

  Lemma layers_map (N N' P P' : family) A w v v' : agree_before N N' A w ->
    (forall B w1 a a', order B <= order A -> w ⊑ w1 -> P B w1 a a' -> P' B w1 a a') ->
    layers N P A w v v' -> layers N' P' A w v v'.
  Proof.
    intros Agree Grows [? H]. split; auto. intros w1 L. specialize (H w1 L).
    assert (Back : agree_before N' N A w) by (intros ? ? ? ? ?; symmetry; auto).
    assert (Inside : forall B w2 a a', positive_in A B -> w1 ⊑ w2 -> P B w2 a a' -> P' B w2 a a')
      by auto using order_positive.
    pose proof (order_negative A) as Lower. clear Grows.
    destruct A; cbn [layer] in *; eauto using in_field, in_below.
    1,2: intros c B a a' C E E'; specialize (H _ _ _ _ C E E'); destruct (tag_knot c) eqn:Knot;
      [now apply (guarded_agree _ _ _ _ _ _ _ _ _ Agree) | eauto using in_content].
    - pose proof (Lower _ (in_parameter _ _ _ _)). intros a a' Ok Arg.
      eapply sim_agree_before, H; eauto using in_result, in_row; try lia.
      + eapply ok_agree; eauto. lia.
      + apply Agree; auto. sooner.
    - pose proof (Lower _ (in_input _ _ _ _)). intros m m' Ok M.
      eapply sim_agree_before, H; eauto using in_output, in_rows; try lia.
      + eapply ok_agree; eauto. lia.
      + eapply sim_agree_before, M; eauto using in_rows; try lia. intros w2 a a' ?. apply Agree. sooner.
  Qed.

  Lemma greatest_agree N N' A w v v' : agree_before N N' A w -> greatest N A w v v' -> greatest N' A w v v'.
  Proof.
    intros Agree (P & ? & Closed). exists (fun B w1 a a' => P B w1 a a' /\ order B <= order A /\ w ⊑ w1). split; auto.
    intros B w1 a a' (Layers%Closed & ? & ?). revert Layers. apply layers_map.
    - intros C w2 ? ? ?. apply Agree. sooner.
    - intros. split; auto. split; auto. lia.
  Qed.

  Lemma values_greatest A w v v' : values_at A w v v' <-> greatest values_at A w v v'.
  Proof.
    unfold values_at at 1. rewrite Fix_eq.
    - split; apply greatest_agree; intros B w1 a a' Earlier; split; (now intros []) || now exists Earlier.
    - intros x f g Same. replace g with f; auto. extensionality y. extensionality h. apply Same.
  Qed.

  Lemma values_coinduction (P : family) : (forall A w v v', P A w v v' -> layers values_at P A w v v') ->
    forall A w v v', P A w v v' -> values_at A w v v'.
  Proof. intros. apply values_greatest. now exists P. Qed.

  Lemma layers_grow (P P' : family) A w v v' : (forall B w1 a a', P B w1 a a' -> P' B w1 a a') ->
    layers values_at P A w v v' -> layers values_at P' A w v v'.
  Proof. intros ?. apply layers_map; [now intros ? ? ? ? ? | auto]. Qed.

  Lemma values_unfold A w v v' : values_at A w v v' <-> layers values_at values_at A w v v'.
  Proof.
    assert (Out : forall A w v v', values_at A w v v' -> layers values_at values_at A w v v').
    { intros ? ? ? ? (P & ? & Closed)%values_greatest. eapply layers_grow; [apply values_coinduction|]; eauto. }
    split; auto. apply values_coinduction. intros ? ? ? ?. now apply layers_grow.
  Qed.
End Relation.

Global Opaque values_at.
