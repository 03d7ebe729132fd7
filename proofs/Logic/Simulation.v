(** Two runs side by side, with related stores, that keep to a row and to a set of result counts.

    The relation is inductive, so both runs end unless the row has [div]. With [div] they may instead
    use up the world's fuel, a unit of which pays for an action on each side. *)
From Gimel Require Export Typing Rearranging.

(** A cell of the left store, its partner in the right one, and their type. Unlinked cells are garbage. *)
Definition link := (nat * nat * ty)%type.
Record world := World { fuel : nat; links : list link; lstore : store; rstore : store }.

Definition later (w w1 : world) := fuel w1 <= fuel w /\ incl (links w) (links w1).
Infix "⊑" := later (at level 70).

Lemma later_refl w : w ⊑ w.
Proof. split; auto using incl_refl. Qed.
Lemma later_trans a b c : a ⊑ b -> b ⊑ c -> a ⊑ c.
Proof. intros [] []. split; [lia | eauto using incl_tran]. Qed.
#[export] Hint Resolve later_refl : core.

(** Chains the [⊑] facts in sight. *)
Ltac chain :=
  match goal with
  | |- ?a ⊑ ?a => apply later_refl
  | H : ?a ⊑ ?b |- ?a ⊑ _ => apply (later_trans _ _ _ H); clear H; chain
  end.
#[export] Hint Extern 1 (_ ⊑ _) => chain : core.

Definition fresh (w w1 : world) :=
  forall l l' A, In (l, l', A) (links w1) ->
    In (l, l', A) (links w) \/ length (lstore w) <= l /\ length (rstore w) <= l'.

(** Without [choose], nothing is left once a result or an operation has come. *)
Definition lone (e : row) (rest rest' : comp) := has e LChoose \/ spent rest /\ spent rest'.

Section Simulation.
  Variable ok : world -> Prop.
  Variable e : row.

  Record advances (w : world) (t t' : comp) (w1 : world) (u u' : comp) : Prop := {
    advances_later : w ⊑ w1;
    advances_ok : ok w -> ok w1;
    advances_fresh : fresh w w1;
    advances_left : exists k, steps e k (lstore w) t (lstore w1) u /\ fuel w <= k + fuel w1;
    advances_right : exists k, steps e k (rstore w) t' (rstore w1) u' /\ fuel w <= k + fuel w1 }.

  Variable V : world -> val -> val -> Prop.

  Inductive simulation : (nat -> Prop) -> world -> comp -> comp -> Prop :=
  | sim_advance G w t t' w1 u u' (Adv : advances w t t' w1 u u') : simulation G w1 u u' -> simulation G w t t'
  | sim_timeout G w t t' : has e LDiv -> fuel w = 0 -> simulation G w t t'
  | sim_done (G : nat -> Prop) w t t' (E : next t = Done) (E' : next t' = Done) : G 0 -> simulation G w t t'
  | sim_yield G w t t' v v' r r' (E : next t = Yields v r) (E' : next t' = Yields v' r')
      (Val : V w v v') (Lone : lone e r r')
      (Rest : forall w1, w ⊑ w1 -> ok w1 -> simulation (fun c => G (S c)) w1 r r') :
      simulation G w t t'
  | sim_perform (G Gk Gr : nat -> Prop) w t t' o v k k' r r'
      (E : next t = Performs o v k r) (E' : next t' = Performs o v k' r')
      (Listed : has e (LOp o)) (Lone : lone e r r')
      (Sum : forall x y, Gk x -> Gr y -> G (x + y)) (Fails : Gk 0 -> has e LFail)
      (Arg : inhabits (argument o) v)
      (Cont : forall w1 a, w ⊑ w1 -> ok w1 -> inhabits (answer o) a -> simulation Gk w1 (resume k a) (resume k' a))
      (Rest : forall w1, w ⊑ w1 -> ok w1 -> simulation Gr w1 r r') :
      simulation G w t t'.
End Simulation.

Arguments advances_later {ok e w t t' w1 u u'}.
Arguments advances_ok {ok e w t t' w1 u u'}.

(** Induction on a simulation, with the same names in every proof. *)
Ltac sim_induction H :=
  induction H as [G w t t' w1 u u' Adv Sim IH | G w t t' Div Out | G w t t' E E' Zero
                 | G w t t' v v' r r' E E' Val Lone Rest IH
                 | G Gk Gr w t t' o v k k' r r' E E' Listed Lone Sum Fails Arg Cont IHk Rest IH];
  [pose proof (advances_later Adv) as Later; pose proof (advances_ok Adv) as Kept | ..].

Section Advancing.
  Context {ok : world -> Prop} {e : row}.

  Lemma advances_silently w t t' u u' : silently t u -> silently t' u' -> advances ok e w t t' w u u'.
  Proof. split; unfold fresh; auto; exists 0; auto using silently_steps. Qed.

  Lemma advances_trans w t t' w1 u u' w2 v v' :
    advances ok e w t t' w1 u u' -> advances ok e w1 u u' w2 v v' -> advances ok e w t t' w2 v v'.
  Proof.
    intros [? ? F1 (j & L & ?) (j' & R & ?)] [? ? F2 (k & ? & ?) (k' & ? & ?)]. split; auto.
    - apply steps_grow in L, R. intros l l' A I. destruct (F2 _ _ _ I); [eauto | right; lia].
    - exists (j + k). split; [eauto using steps_trans | lia].
    - exists (j' + k'). split; [eauto using steps_trans | lia].
  Qed.

  Lemma advances_inside K K' {e' w t t' w1 u u'} :
    advances ok e w t t' w1 u u' -> evaluates K -> evaluates K' -> keeps_actions e e' ->
    advances ok e' w (K t) (K' t') w1 (K u) (K' u').
  Proof. intros [? ? ? (? & ? & ?) (? & ? & ?)]. split; eauto 6 using steps_inside, steps_weaken. Qed.

  Lemma advances_spent {w t t' w1 u u'} :
    advances ok e w t t' w1 u u' -> spent t -> spent u /\ fuel w1 = fuel w.
  Proof.
    intros [[] _ _ (k & L & ?) _] S. destruct (spent_steps _ _ _ _ _ _ L S) as (-> & _ & ?). split; auto; lia.
  Qed.

  Context {V : world -> val -> val -> Prop}.

  Lemma sim_silently G w t t' u u' :
    silently t u -> silently t' u' -> simulation ok e V G w u u' -> simulation ok e V G w t t'.
  Proof. eauto using sim_advance, advances_silently. Qed.

  Lemma sim_step G w t t' u u' :
    next t = Silent u -> next t' = Silent u' -> simulation ok e V G w u u' -> simulation ok e V G w t t'.
  Proof. intros ? ?. apply sim_silently; eauto. Qed.

  (** Either side may give way to a bisimilar term. *)
  Lemma sim_bisimilar G w t t' :
    simulation ok e V G w t t' -> forall p p', t ≡ p -> t' ≡ p' -> simulation ok e V G w p p'.
  Proof.
    intros H. sim_induction H; intros p p' B B'; auto using sim_timeout.
    { destruct Adv as [? ? ? (k & L & ?) (k' & R & ?)].
      destruct (bisimilar_steps _ _ _ _ _ _ _ L B) as (q & ? & ?).
      destruct (bisimilar_steps _ _ _ _ _ _ _ R B') as (q' & ? & ?).
      apply sim_advance with w1 q q'; [split; eauto | auto]. }
    all: respond B E; respond B' E'; (eapply sim_silently; [eassumption ..|]).
    - now apply sim_done.
    - eapply sim_yield; eauto. destruct Lone as [|[]]; [now left | right; eauto using bisimilar_spent].
    - eapply sim_perform with (Gk := Gk) (Gr := Gr); eauto.
      destruct Lone as [|[]]; [now left | right; eauto using bisimilar_spent].
  Qed.
End Advancing.

Lemma keeps_actions_refl e : keeps_actions e e.
Proof. now intros a. Qed.
#[export] Hint Resolve keeps_actions_refl included_keeps_actions : core.

(** A simulation may widen its row, counts and values. It depends on [ok] only for as long as the fuel lasts. *)
Lemma sim_widen ok ok' e e' V V' G w t t' :
  simulation ok e V G w t t' -> included e e' -> forall G' : nat -> Prop,
  (forall c, G c -> G' c) ->
  (forall w1, w ⊑ w1 -> ok w1 <-> ok' w1) ->
  (forall w1 v v', w ⊑ w1 -> V w1 v v' -> V' w1 v v' : Prop) ->
  simulation ok' e' V' G' w t t'.
Proof.
  intros H Inc. sim_induction H; intros G' HG Hok HV.
  - apply sim_advance with w1 u u'; [|apply IH; auto].
    destruct (advances_inside _ _ Adv evaluates_id evaluates_id (included_keeps_actions _ _ Inc)).
    split; auto. rewrite <- !Hok; auto.
  - apply sim_timeout; auto.
  - apply sim_done; auto.
  - eapply sim_yield; eauto; [destruct Lone; [left|right]; auto|].
    intros. apply IH; auto. apply Hok; auto.
  - eapply sim_perform with (Gk := Gk) (Gr := Gr); eauto; [destruct Lone; [left|right]; auto|..].
    + intros. apply IHk; auto. apply Hok; auto.
    + intros. apply IH; auto. apply Hok; auto.
Qed.
