(** Two runs side by side, with related stores, that keep to a row and to a set of result counts.

    The relation is inductive, so both runs end unless the row has [div]. With [div] they may instead
    use up the world's fuel, a unit of which pays for an action on each side. *)
From Gimel Require Export Rearranging.

(** A cell of the left store, its partner in the right one, and their type. Unlinked cells are garbage. *)
Definition link := (nat * nat * ty)%type.
Record world := World { fuel : nat; links : list link; lstore : store; rstore : store }.

Definition valuation := world -> val -> val -> Prop.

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
Definition lone {Π : primitives} (e : row) (rest rest' : comp) := has e LChoose \/ spent rest /\ spent rest'.

(** How the arguments of an operation must be related, and how its answers are. *)
Record traffic := Traffic {
  sends : op -> arguments -> valuation;
  receives : op -> arguments -> valuation }.

Section Simulation.
  Context {Π : primitives}.
  Variable ok : world -> Prop.
  Variable ops : traffic.
  Variable e : row.

  Record advances (w : world) (t t' : comp) (w1 : world) (u u' : comp) : Prop := {
    advances_later : w ⊑ w1;
    advances_ok : ok w -> ok w1;
    advances_fresh : fresh w w1;
    advances_left : exists k, steps e k (lstore w) t (lstore w1) u /\ fuel w <= k + fuel w1;
    advances_right : exists k, steps e k (rstore w) t' (rstore w1) u' /\ fuel w <= k + fuel w1 }.

  Variable V : valuation.

  Inductive simulation : (nat -> Prop) -> world -> comp -> comp -> Prop :=
  | sim_advance G w t t' w1 u u' (Adv : advances w t t' w1 u u') : simulation G w1 u u' -> simulation G w t t'
  | sim_timeout G w t t' : has e LDiv -> fuel w = 0 -> simulation G w t t'
  | sim_done (G : nat -> Prop) w t t' (E : next t = Done) (E' : next t' = Done) : G 0 -> simulation G w t t'
  | sim_yield G w t t' v v' r r' (E : next t = Yields v r) (E' : next t' = Yields v' r')
      (Val : V w v v') (Lone : lone e r r')
      (Rest : forall w1, w ⊑ w1 -> ok w1 -> simulation (fun c => G (S c)) w1 r r') :
      simulation G w t t'
  | sim_perform (G Gk Gr : nat -> Prop) w t t' o xs v v' k k' r r'
      (E : next t = Performs o v k r) (E' : next t' = Performs o v' k' r')
      (Listed : has e (LOp o xs)) (Lone : lone e r r')
      (Sum : forall x y, Gk x -> Gr y -> G (x + y)) (Fails : Gk 0 -> has e LFail)
      (Knot : op_knot o = true -> has e LDiv) (Arg : sends ops o xs w v v')
      (Cont : forall w1 a a', w ⊑ w1 -> ok w1 -> receives ops o xs w1 a a' ->
                simulation Gk w1 (resume k a) (resume k' a'))
      (Rest : forall w1, w ⊑ w1 -> ok w1 -> simulation Gr w1 r r') :
      simulation G w t t'.
End Simulation.

Arguments advances_later {Π ok e w t t' w1 u u'}.
Arguments advances_ok {Π ok e w t t' w1 u u'}.

(** Induction on a simulation, with the same names in every proof. *)
Ltac sim_induction H :=
  induction H as [G w t t' w1 u u' Adv Sim IH | G w t t' Div Out | G w t t' E E' Zero
                 | G w t t' v v' r r' E E' Val Lone Rest IH
                 | G Gk Gr w t t' o xs v v' k k' r r' E E' Listed Lone Sum Fails Knot Arg Cont IHk Rest IH];
  [pose proof (advances_later Adv) as Later; pose proof (advances_ok Adv) as Kept | ..].

Section Advancing.
  Context {Π : primitives} {ok : world -> Prop} {e : row}.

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

  Context {ops : traffic} {V : valuation}.

  Lemma sim_silently G w t t' u u' :
    silently t u -> silently t' u' -> simulation ok ops e V G w u u' -> simulation ok ops e V G w t t'.
  Proof. eauto using sim_advance, advances_silently. Qed.

  Lemma sim_step G w t t' u u' :
    next t = Silent u -> next t' = Silent u' -> simulation ok ops e V G w u u' -> simulation ok ops e V G w t t'.
  Proof. intros ? ?. apply sim_silently; eauto. Qed.

  (** Either side may give way to a bisimilar term. *)
  Lemma sim_bisimilar G w t t' :
    simulation ok ops e V G w t t' -> forall p p', t ≡ p -> t' ≡ p' -> simulation ok ops e V G w p p'.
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
Lemma sim_map {Π : primitives} ok ok' ops ops' e e' (V V' : valuation) G w t t' :
  simulation ok ops e V G w t t' -> (forall l, built_in l -> has e l -> has e' l) -> forall G' : nat -> Prop,
  (forall o xs, has e (LOp o xs) -> exists ys, has e' (LOp o ys) /\ forall w1 v v', w ⊑ w1 ->
     (sends ops o xs w1 v v' -> sends ops' o ys w1 v v') /\ (receives ops' o ys w1 v v' ->
       receives ops o xs w1 v v')) ->
  (forall c, G c -> G' c) ->
  (forall w1, w ⊑ w1 -> ok w1 <-> ok' w1) ->
  (forall w1 v v', w ⊑ w1 -> V w1 v v' -> V' w1 v v') ->
  simulation ok' ops' e' V' G' w t t'.
Proof.
  intros H Inc. assert (Lones : forall r r', lone e r r' -> lone e' r r') by (intros ? ? [];
    [left; now apply Inc | now right]).
  sim_induction H; intros G' Hops HG Hok HV.
  all: assert (Hops1 : forall w1, w ⊑ w1 -> forall o xs, has e (LOp o xs) -> exists ys, has e' (LOp o ys) /\
      forall w2 v v', w1 ⊑ w2 -> (sends ops o xs w2 v v' -> sends ops' o ys w2 v v') /\
                                 (receives ops' o ys w2 v v' -> receives ops o xs w2 v v'))
    by (intros ? ? ? ? (ys & ? & ?)%Hops; eauto).
  - apply sim_advance with w1 u u'; [|apply IH; auto].
    destruct (advances_inside (e' := e') _ _ Adv evaluates_id evaluates_id); [intros []; now apply Inc|].
    split; auto. rewrite <- !Hok; auto.
  - apply sim_timeout; auto. now apply Inc.
  - apply sim_done; auto.
  - eapply sim_yield; eauto. intros. apply IH; auto. apply Hok; auto.
  - destruct (Hops _ _ Listed) as (ys & ? & Same).
    eapply sim_perform with (Gk := Gk) (Gr := Gr) (xs := ys); eauto; intros; try (apply Inc; simpl; now auto).
    + apply Same; auto.
    + apply IHk; auto; apply Hok || apply Same; auto.
    + apply IH; auto. apply Hok; auto.
Qed.

Lemma sim_widen {Π : primitives} {ok ops} e e' (V V' : valuation) (G G' : nat -> Prop) w t t' :
  simulation ok ops e V G w t t' -> included e e' -> (forall c, G c -> G' c) ->
  (forall w1 v v', w ⊑ w1 -> V w1 v v' -> V' w1 v v') -> simulation ok ops e' V' G' w t t'.
Proof. intros. eapply sim_map; eauto; tauto. Qed.

Lemma sim_weaken {Π : primitives} {ok ops} V e e' (G G' : nat -> Prop) w t t' :
  simulation ok ops e V G w t t' -> included e e' -> (forall c, G c -> G' c) -> simulation ok ops e' V G' w t t'.
Proof. intros. eapply sim_widen; eauto. Qed.

Lemma sim_recount {Π : primitives} {ok ops} V e (G G' : nat -> Prop) w t t' :
  simulation ok ops e V G w t t' -> (forall c, G c -> G' c) -> simulation ok ops e V G' w t t'.
Proof. intros. eapply sim_weaken; eauto. now intros l. Qed.
