(** Two terms are bisimilar if they make the same moves, silent steps aside. This needs no types. *)
From Gimel Require Export Steps.

Inductive alike (R : comp -> comp -> Prop) : move -> move -> Prop :=
| alike_acts a k k' : (forall v, R (k v) (k' v)) -> alike R (Acts a k) (Acts a k')
| alike_done : alike R Done Done
| alike_yields v r r' : R r r' -> alike R (Yields v r) (Yields v r')
| alike_performs o v k k' r r' :
    (forall a, R (resume k a) (resume k' a)) -> R r r' -> alike R (Performs o v k r) (Performs o v k' r')
| alike_stuck : alike R Stuck Stuck.

(** Alike for [n] moves. *)
Inductive near {Π : primitives} : nat -> move -> move -> Prop :=
| near_zero a b : near 0 a b
| near_left n t b : near n (next t) b -> near n (Silent t) b
| near_right n a u : near n a (next u) -> near n a (Silent u)
| near_silent n t u : near n (next t) (next u) -> near (S n) (Silent t) (Silent u)
| near_acts n a k k' : (forall v, near n (next (k v)) (next (k' v))) -> near (S n) (Acts a k) (Acts a k')
| near_done n : near n Done Done
| near_yields n v r r' : near n (next r) (next r') -> near (S n) (Yields v r) (Yields v r')
| near_performs n o v k k' r r' :
    (forall a, near n (next (resume k a)) (next (resume k' a))) -> near n (next r) (next r') ->
    near (S n) (Performs o v k r) (Performs o v k' r')
| near_stuck n : near n Stuck Stuck.

Notation "t ~[ n ] u" := (near n (next t) (next u)) (at level 70, format "t  ~[ n ]  u").
Definition bisimilar {Π : primitives} (t u : comp) := forall n, t ~[n] u.
Infix "≡" := bisimilar (at level 70).

(** Matches the next moves of both sides. *)
Ltac lockstep :=
  first [ apply near_silent | apply near_acts | apply near_done | apply near_yields
        | apply near_performs | apply near_stuck ]; intros; cbn [resume plug].

Section Nearness.
  Context {Π : primitives}.

  Lemma near_refl n a : near n a a.
  Proof. revert a. induction n; intros a; [constructor | destruct a; lockstep; auto]. Qed.
  #[local] Hint Resolve near_refl near_zero : core.

  Lemma near_sym n a b : near n a b -> near n b a.
  Proof. induction 1; try (now lockstep); auto using near_left, near_right. Qed.

  Lemma near_less n a b : near n a b -> forall j, j <= n -> near j a b.
  Proof.
    induction 1; intros [|j] ?; auto; try lia; auto using near_left, near_right; lockstep; auto with arith.
  Qed.

  Lemma near_pred n a b : near (S n) a b -> near n a b.
  Proof. eauto using near_less. Qed.

  Lemma near_back n t u b : silently t u -> near n (next u) b -> near n (next t) b.
  Proof. induction 1 as [|? ? ? E]; auto. rewrite E. auto using near_left. Qed.

  Lemma bisimilar_refl t : t ≡ t.
  Proof. now intros n. Qed.
  #[local] Hint Resolve bisimilar_refl : core.

  Lemma bisimilar_sym t u : t ≡ u -> u ≡ t.
  Proof. intros H n. now apply near_sym. Qed.

  Lemma silently_bisimilar t u : silently t u -> t ≡ u.
  Proof. intros H n. eapply near_back; eauto. Qed.

  (** * What bisimilarity says of the next move *)

  Lemma bisimilar_silent t t1 u : t ≡ u -> next t = Silent t1 -> t1 ≡ u.
  Proof.
    intros H E n. specialize (H (S n)). rewrite E in H. clear E.
    remember (S n) as m. remember (Silent t1) as a.
    induction H; try discriminate; inversion Heqa; inversion Heqm; subst; auto using near_right, near_pred.
  Qed.

  Definition loud (a : move) := forall t, a <> Silent t.

  Lemma near_loud n a u :
    near (S n) a (next u) -> loud a -> exists u1, silently u u1 /\ alike (fun t u => t ~[n] u) a (next u1).
  Proof.
    intros H L. remember (S n) as m. remember (next u) as b. revert u Heqb.
    induction H; intros u0 E; inversion Heqm; subst; try (now edestruct L);
      try (exists u0; rewrite <- E; split; now constructor).
    destruct (IHnear eq_refl L _ eq_refl) as (u1 & ? & ?). eauto.
  Qed.

  Lemma settles_once u a b : silently u a -> silently u b -> loud (next a) -> loud (next b) -> a = b.
  Proof.
    induction 1; inversion 1; subst; intros La Lb; auto; try (now edestruct La; eauto); try (now edestruct Lb; eauto).
    apply IHsilently; congruence.
  Qed.

  Lemma bisimilar_loud t u a :
    t ≡ u -> next t = a -> loud a -> exists u1, silently u u1 /\ alike bisimilar a (next u1).
  Proof.
    intros H <- L. destruct (near_loud _ _ _ (H 1) L) as (u1 & S1 & A1). exists u1. split; auto.
    assert (All : forall n, alike (fun t u => t ~[n] u) (next t) (next u1)).
    { intros n. destruct (near_loud _ _ _ (H (S n)) L) as (u2 & S2 & A2).
      rewrite (settles_once _ _ _ S1 S2); auto; [destruct A1 | destruct A2]; discriminate. }
    destruct A1; constructor; unfold bisimilar; intros; specialize (All n); inversion All; auto.
  Qed.
End Nearness.

#[export] Hint Resolve near_refl near_zero bisimilar_refl : core.

(** From [H : t ≡ u] and [E : next t = …], finds the move with which [u] answers. *)
Ltac respond H E :=
  let A := fresh in
  destruct (bisimilar_loud _ _ _ H E ltac:(discriminate)) as (? & ? & A); inversion A; subst; clear A.

Section Bisimilarity.
  Context {Π : primitives}.

  Lemma bisimilar_steps e k s t s1 t1 u :
    steps e k s t s1 t1 -> t ≡ u -> exists u1, steps e k s u s1 u1 /\ t1 ≡ u1.
  Proof.
    intros H. revert u.
    induction H as [| |k s t a c v s1 s2 t2 E ? ? _ IH]; intros u0 B; eauto using bisimilar_silent.
    respond B E. destruct (IH (k' v)) as (u1 & ? & ?); auto. exists u1. split; auto.
    apply (steps_trans _ 0 _ _ _ s x); eauto using silently_steps.
  Qed.

  Lemma bisimilar_spent t u : t ≡ u -> spent t -> spent u.
  Proof. intros B H. induction H as [t E|]; eauto using bisimilar_silent. respond B E. eauto using spent_back. Qed.

  Lemma bisimilar_gives t u v : t ≡ u -> gives t v -> gives u v.
  Proof.
    intros B H. induction H as [t v rest E|]; eauto using bisimilar_silent.
    respond B E. eapply gives_lists, lists_back, gives_lists; eauto using bisimilar_spent.
  Qed.

  Lemma spent_bisimilar t u : spent t -> spent u -> t ≡ u.
  Proof.
    intros (t1 & T & E)%spent_done (u1 & U & E')%spent_done n.
    apply (near_back _ _ _ _ T), near_sym, (near_back _ _ _ _ U). now rewrite E, E'.
  Qed.

  Lemma gives_bisimilar t v : gives t v -> t ≡ Ret v.
  Proof.
    induction 1; intros [|n]; auto; moves;
      [lockstep; now apply (spent_bisimilar _ Fail) | now apply near_left, IHgives].
  Qed.
End Bisimilarity.
