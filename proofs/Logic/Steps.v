(** Many steps of one term, and the terms that need no store to finish. *)
From Gimel Require Export Semantics Substitution Counting.

(** Computes a term's next move from what is known of its parts. *)
Ltac moves := simpl; repeat match goal with H : next _ = _ |- _ => rewrite H; simpl end; try reflexivity.

(** Splits [H : act a s = Some (v, s1)] by the kind of action. *)
Ltac acts H :=
  match type of H with act ?a ?s = _ =>
    destruct a as [?|l|l ?|]; simpl in H;
    [ | destruct (nth_error s l) eqn:Cell | destruct (Nat.ltb_spec l (length s)) | ];
    inversion H; subst; clear H; simpl label_of in *
  end.

Section Steps.
  Context {Π : primitives}.

  Inductive silently : comp -> comp -> Prop :=
  | silently_here t : silently t t
  | silently_step t u v : next t = Silent u -> silently u v -> silently t v.

  (** [steps e k s t s' t']: [t] becomes [t'] by silent steps and [k] actions, all of them listed in [e]. *)
  Inductive steps (e : row) : nat -> store -> comp -> store -> comp -> Prop :=
  | steps_here s t : steps e 0 s t s t
  | steps_silent k s t u s' t' : next t = Silent u -> steps e k s u s' t' -> steps e k s t s' t'
  | steps_act k s t a c v s1 s' t' :
      next t = Acts a c -> has e (label_of a) -> act a s = Some (v, s1) -> steps e k s1 (c v) s' t' ->
      steps e (S k) s t s' t'.

  (** [t] has no result and no effect. *)
  Inductive spent : comp -> Prop :=
  | spent_now t : next t = Done -> spent t
  | spent_later t u : next t = Silent u -> spent u -> spent t.

  (** [t] has the one result [v] and no effect. *)
  Inductive gives : comp -> val -> Prop :=
  | gives_now t v rest : next t = Yields v rest -> spent rest -> gives t v
  | gives_later t u v : next t = Silent u -> gives u v -> gives t v.

  (** [t] has the results [vs] and no other effect. *)
  Inductive lists : comp -> list val -> Prop :=
  | lists_none t : next t = Done -> lists t []
  | lists_more t v rest vs : next t = Yields v rest -> lists rest vs -> lists t (v :: vs)
  | lists_later t u vs : next t = Silent u -> lists u vs -> lists t vs.

  #[local] Hint Constructors silently steps spent gives lists : core.

  (** [K] runs its argument first. *)
  Definition evaluates (K : comp -> comp) :=
    (forall t u, next t = Silent u -> next (K t) = Silent (K u)) /\
    (forall t a k, next t = Acts a k -> next (K t) = Acts a (fun v => K (k v))).

  Lemma evaluates_id : evaluates (fun t => t).
  Proof. split; auto. Qed.
  Lemma evaluates_let n : evaluates (fun t => Let t n).
  Proof. split; intros * H; simpl; now rewrite H. Qed.
  Lemma evaluates_choose n : evaluates (fun t => Choose t n).
  Proof. split; intros * H; simpl; now rewrite H. Qed.
  Lemma evaluates_handle h : evaluates (Handle h).
  Proof. split; intros * H; simpl; now rewrite H. Qed.
  Lemma evaluates_try found pending n : evaluates (fun t => Collect found pending t n).
  Proof. split; intros * H; simpl; now rewrite H. Qed.
  #[local] Hint Resolve evaluates_id evaluates_let evaluates_choose evaluates_handle evaluates_try : core.

  Lemma silently_trans t u v : silently t u -> silently u v -> silently t v.
  Proof. induction 1; eauto. Qed.

  Lemma silently_steps e s t u : silently t u -> steps e 0 s t s u.
  Proof. induction 1; eauto. Qed.

  Lemma steps_trans e j k s t s1 t1 s2 t2 :
    steps e j s t s1 t1 -> steps e k s1 t1 s2 t2 -> steps e (j + k) s t s2 t2.
  Proof. induction 1; simpl; eauto. Qed.

  Lemma steps_inside K e k s t s1 t1 : evaluates K -> steps e k s t s1 t1 -> steps e k s (K t) s1 (K t1).
  Proof. intros []. induction 1; eauto. Qed.

  Definition keeps_actions (e e' : row) := forall a, has e (label_of a) -> has e' (label_of a).

  Lemma included_keeps_actions e e' : included e e' -> keeps_actions e e'.
  Proof. intros H a. apply H. Qed.

  Lemma steps_weaken e e' k s t s1 t1 : keeps_actions e e' -> steps e k s t s1 t1 -> steps e' k s t s1 t1.
  Proof. induction 2; eauto. Qed.

  Lemma steps_ticks e s n m : (n <> 0 -> has e LDiv) -> steps e n s (ticks n m) s m.
  Proof. induction n; intros Div; auto. eapply steps_act; try reflexivity; auto. Qed.

  (** * Spent terms *)

  Lemma spent_fail : spent Fail.
  Proof. now constructor. Qed.

  Lemma spent_let t n : spent t -> spent (Let t n).
  Proof. induction 1; [apply spent_now | eapply spent_later; eauto]; moves. Qed.

  Lemma spent_handle t h : spent t -> spent (Handle h t).
  Proof. induction 1; [apply spent_now | eapply spent_later; eauto]; moves. Qed.

  Lemma spent_skipped t u : spent t -> silently (Choose t u) u.
  Proof. induction 1; (eapply silently_step; [moves | auto]). Qed.

  Lemma spent_back t u : silently t u -> spent u -> spent t.
  Proof. induction 1; eauto. Qed.

  Lemma spent_choose t u : spent t -> spent u -> spent (Choose t u).
  Proof. eauto using spent_back, spent_skipped. Qed.

  #[local] Hint Resolve spent_fail spent_let spent_handle spent_choose : core.

  Lemma spent_steps e k s t s1 t1 : steps e k s t s1 t1 -> spent t -> k = 0 /\ s1 = s /\ spent t1.
  Proof. induction 1; auto; inversion 1; subst; try congruence. apply IHsteps. congruence. Qed.

  Lemma spent_done t : spent t -> exists u, silently t u /\ next u = Done.
  Proof. induction 1 as [|? ? ? ? (? & ? & ?)]; eauto. Qed.

  Lemma gives_ret v : gives (Ret v) v.
  Proof. eapply gives_now; [reflexivity | auto]. Qed.

  Lemma gives_once m u v : gives m u -> gives m v -> u = v.
  Proof. induction 1; inversion 1; subst; try congruence. apply IHgives. congruence. Qed.

  Lemma lists_back t u vs : silently t u -> lists u vs -> lists t vs.
  Proof. induction 1; eauto. Qed.

  Lemma spent_lists t : spent t <-> lists t [].
  Proof. split; [|remember [] as vs]; induction 1; eauto; discriminate. Qed.

  Lemma gives_lists t v : gives t v <-> lists t [v].
  Proof.
    split; [|remember [v] as vs]; induction 1; eauto; try discriminate.
    - eapply lists_more, spent_lists; eauto.
    - injection Heqvs as -> ->. eapply gives_now, spent_lists; eauto.
  Qed.

  (** * What steps do to the store *)

  Lemma update_length s l v : length (update s l v) = length s.
  Proof. revert l. induction s; intros []; simpl; auto. Qed.

  Lemma update_same s l v : l < length s -> nth_error (update s l v) l = Some v.
  Proof. revert l. induction s; intros [] ?; simpl in *; try apply IHs; auto; lia. Qed.

  Lemma update_other s l v l' : l <> l' -> nth_error (update s l v) l' = nth_error s l'.
  Proof. revert l l'. induction s; intros [] [] ?; simpl; auto; lia. Qed.

  Lemma stored_below (s : store) l v : nth_error s l = Some v -> l < length s.
  Proof. intros H. apply nth_error_Some. congruence. Qed.

  Definition extends (s s' : store) := forall l v, nth_error s l = Some v -> nth_error s' l = Some v.

  Lemma extends_refl s : extends s s.
  Proof. now intros l v. Qed.
  Lemma extends_trans a b c : extends a b -> extends b c -> extends a c.
  Proof. unfold extends. auto. Qed.
  Lemma extends_app s more : extends s (s ++ more).
  Proof. intros l v H. rewrite nth_error_app1; eauto using stored_below. Qed.
  #[local] Hint Resolve extends_refl extends_app : core.

  Lemma steps_grow e k s t s1 t1 : steps e k s t s1 t1 -> length s <= length s1.
  Proof.
    induction 1 as [| |? ? ? ? ? ? ? ? ? _ _ A]; auto. acts A; rewrite ?app_length, ?update_length in *; lia.
  Qed.

  Lemma steps_extend e k s t s1 t1 : steps e k s t s1 t1 -> ~ has e LWrite -> extends s s1.
  Proof.
    intros H W. induction H as [| |? ? ? ? ? ? ? ? ? _ ? A _ IH]; auto.
    acts A; try tauto. exact (extends_trans _ _ _ (extends_app _ _) IH).
  Qed.
End Steps.

#[export] Hint Constructors silently steps spent gives lists : core.
#[export] Hint Resolve evaluates_id evaluates_let evaluates_choose evaluates_handle evaluates_try : core.
#[export] Hint Resolve spent_fail spent_let spent_handle spent_choose extends_refl extends_app : core.
