(** Two runs that do not allocate, and are related at each of a set of types, are related at all of them at once. *)
From Gimel Require Export Outcomes.

Section Settling.
  Context {Π : primitives}.

  Definition settled (t : comp) := match next t with Silent _ | Acts _ _ => False | _ => True end.

  (** Evaluation is deterministic, so any steps are the start of those that settle. *)
  Lemma steps_prefix e j s t s1 t1 : steps e j s t s1 t1 -> forall k s2 t2, steps e k s t s2 t2 -> settled t2 ->
    exists i, k = j + i /\ steps e i s1 t1 s2 t2.
  Proof.
    unfold settled. induction 1 as [|? ? ? ? ? ? E _ IH|? ? ? ? ? ? ? ? ? E _ A _ IH]; intros k2 s2 t2 Run Settled;
      [now exists k2 | ..];
      inversion Run as [|? ? ? ? ? ? E1|? ? ? ? ? ? ? ? ? E1 _ A1]; subst; try congruence; try now rewrite E in Settled.
    - apply IH; congruence.
    - rewrite E in E1. injection E1 as <- <-. rewrite A in A1. injection A1 as <- <-.
      destruct (IH _ _ _ ltac:(eassumption) Settled) as (i & -> & ?). now exists i.
  Qed.

  Lemma steps_settled e k s t s1 t1 : steps e k s t s1 t1 -> settled t -> t1 = t.
  Proof. unfold settled. destruct 1 as [|? ? ? ? ? ? ->|? ? ? ? ? ? ? ? ? ->]; easy. Qed.

  Lemma steps_keep_size e k s t s1 t1 : steps e k s t s1 t1 -> ~ has e LAlloc -> length s1 = length s.
  Proof. intros H ?. induction H as [| |? ? ? ? ? ? ? ? ? _ ? A]; auto. acts A; rewrite ?update_length in *; tauto. Qed.
End Settling.

Section Generalization.
  Context {Σ : declarations} (e : row).
  Hypothesis NoAlloc : ~ has e LAlloc.
  Hypothesis Coherent : coherent e.

  Let goes_on V w r r' := exists G, sim_by V e G w r r'.

  (** What a simulation says once both sides have settled. *)
  Let on_arrival (V : valuation) (w : world) (m m' : move) :=
    match m, m' with
    | Yields v r, Yields v' r' => V w v v' /\ forall w1, w ⊑ w1 -> ok w1 -> goes_on V w1 r r'
    | Performs o _ k r, Performs _ _ k' r' =>
        forall w1, w ⊑ w1 -> ok w1 -> goes_on V w1 r r' /\
          forall xs a a', has e (LOp o xs) -> receives (traffic_given values_at) o xs w1 a a' ->
            goes_on V w1 (resume k a) (resume k' a')
    | _, _ => True
    end.

  Lemma catches_up A G w t t' : sim A e G w t t' -> ok w -> forall k k' s s' u u' w2,
    steps e k (lstore w) t s u -> steps e k' (rstore w) t' s' u' -> settled u -> settled u' ->
    fuel w2 <= fuel w - min k k' -> incl (links w) (links w2) ->
    has e LDiv /\ fuel w2 = 0 \/ on_arrival (values A) w2 (next u) (next u').
  Proof.
    intros H. sim_induction H; intros Ok j j' s s' p p' w2 Run Run' Settled Settled' Fuel Links.
    { destruct Adv as [[? _] _ Fresh (k & L & ?) (k' & R & ?)].
      destruct (steps_prefix _ _ _ _ _ _ L _ _ _ Run Settled) as (i & -> & ?).
      destruct (steps_prefix _ _ _ _ _ _ R _ _ _ Run' Settled') as (i' & -> & ?).
      eapply IH; eauto; [lia|]. intros [[l l'] B] I. destruct (Fresh _ _ _ I); auto.
      apply ok_linked in I; auto. apply steps_keep_size in L; auto. lia. }
    { left. split; auto. lia. }
    all: right; assert (w ⊑ w2) by (split; auto; lia);
      apply steps_settled in Run as ->, Run' as ->; unfold settled; rewrite ?E, ?E'; simpl; auto; unfold goes_on.
    - split; eauto using values_later.
    - split; eauto. intros ys a a' Has. rewrite (Coherent _ _ _ Has Listed). eauto.
  Qed.

  Lemma generalizes (instances : ty -> Prop) A0 G w t t' : sim A0 e G w t t' ->
    forall w0 t0 t0', advances ok e w0 t0 t0' w t t' -> ok w0 ->
    (forall A, instances A -> goes_on (values A) w0 t0 t0') -> sim (Poly instances) e G w0 t0 t0'.
  Proof.
    assert (Stay : forall w t t', advances ok e w t t' w t t') by (intros; now apply advances_silently).
    intros H. sim_induction H; intros w0 t0 t0' Start Ok Others;
      eauto using advances_trans, sim_advance, sim_timeout, sim_done.
    (* Use up all the fuel that any of the others may have used. *)
    all: destruct Start as [[? Links] Kept Fresh (j & Run & ?) (j' & Run' & ?)];
      set (w2 := World (fuel w0 - min j j') (links w) (lstore w) (rstore w));
      assert (w ⊑ w2) by (split; simpl; [lia | apply incl_refl]);
      assert (ok w2) by (apply ok_garbage; auto; lia);
      (apply sim_advance with w2 t t';
       [split; auto; [split; simpl; auto; lia | eexists; split; [eassumption | simpl; lia] ..]|]);
      assert (has e LDiv /\ fuel w2 = 0 \/ ~ (has e LDiv /\ fuel w2 = 0)) as [[]|Fuelled]
        by (destruct (has_dec e LDiv I), (Nat.eq_dec (fuel w2) 0); tauto); auto using sim_timeout;
      assert (All : forall A, instances A -> on_arrival (values A) w2 (next t) (next t'))
        by (intros A (? & Sim)%Others; edestruct (catches_up _ _ _ _ _ Sim Ok _ _ _ _ _ _ w2 Run Run');
            unfold settled; rewrite ?E, ?E' in *; auto; tauto);
      rewrite E, E' in All; simpl in All.
    - eapply sim_yield; eauto.
      + split; [eapply values_show; eauto | apply All].
      + intros. apply (IH w1); auto. intros. now apply All.
    - eapply sim_perform with (Gk := Gk) (Gr := Gr); eauto.
      + eapply guarded_later; [apply Arg | auto].
      + intros. apply (IHk w1 a a'); auto. intros. eapply All; eauto.
      + intros. apply (IH w1); auto. intros. now apply All.
  Qed.

  Lemma sim_generalize (instances : ty -> Prop) G w t t' : (exists A, instances A) -> ok w ->
    (forall A : ty, instances A -> sim A e G w t t') -> sim (Poly instances) e G w t t'.
  Proof.
    intros [A0 ?] Ok All. apply (generalizes _ A0 _ w t t'); auto using advances_silently. intros. exists G.
    now apply All.
  Qed.
End Generalization.
