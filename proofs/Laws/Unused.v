(** The laws that drop a computation whose result is not used or never comes. *)
From Gimel Require Import Reasoning.

Section Unused.
  Context {Σ : declarations}.

  (** [let x = m in n], where [n] does not use [x], is [n]. *)
  Theorem dead_computation Γ m n A e g T :
    Γ ⊢ m ∈ A ! e @ g -> discardable e g = true -> Γ ⊢ n ∈ T ->
    interchangeable Γ (after e g T) (Let m n.[skip 1]) n.
  Proof.
    unfold discardable. intros M Only N. intros w s s' S Ok. substituting.
    destruct (sim_outcome (self_related M _ _ _ S Ok)) as (w1 & u & u' & [_ _ _ (k & Run & _) _] & Outcome);
      simpl in *; auto; [by_row|].
    destruct Outcome as [? _|[_ F]|v v' ? _ Gives _]; [|specialize (F eq_refl)|]; try (exfalso; by_row).
    eapply (left_alone (fun t => Let t _)); eauto using after_keeps_actions; [by_row|]. intros w2 ? ?.
    eapply related_left; [apply let_gives, Gives|]. substituting. apply after_one, (self_related N); auto.
  Qed.

  Lemma sim_finishes {A e G w t t'} : sim A e G w t t' -> ~ has e LDiv -> (forall o xs, ~ has e (LOp o xs)) -> ok w ->
    exists c, G c /\ (c = 0 -> exists k s u, steps e k (lstore w) t s u /\ spent u).
  Proof.
    intros H NoDiv NoOp. sim_induction H; intros Ok.
    - destruct IH as (c & ? & Run); auto. exists c. split; auto. intros (? & ? & ? & ? & ?)%Run.
      destruct Adv as [_ _ _ (? & ? & _) _]. eauto 6 using steps_trans.
    - tauto.
    - exists 0. eauto 8.
    - destruct (IH w) as (c & ? & _); auto. now exists (S c).
    - now apply NoOp in Listed.
  Qed.

  Lemma doomed_fails {Γ m A e g} : Γ ⊢ m ∈ A ! e @ g -> doomed e g = true -> interchangeable Γ (A ! e @ g) m Fail.
  Proof.
    intros M [None Only]%andb_prop w s s' S Ok.
    destruct (sim_finishes (self_related M _ _ _ S Ok)) as (c & C & Run); simpl in *; auto; try by_row.
    assert (c = 0) as -> by (destruct C as [[_ C] _], (hi g) as [[|]|]; simpl in *; (lia || discriminate)).
    destruct Run as (k & s1 & u & Run & ?); auto.
    eapply (left_alone (fun t => t)); eauto; [by_row|]. intros. now apply sim_spent.
  Qed.

  Theorem failure Γ m A e g : Γ ⊢ m ∈ A ! e @ g -> doomed e g = true -> interchangeable Γ (A ! e @ g) m Fail.
  Proof. apply doomed_fails. Qed.

  (** [if test then m else n], whose test is a computation. *)
  Theorem both_fail Γ test m n A e g e1 g1 e2 g2 U :
    Γ ⊢ test ∈ TBool ! e @ g -> pure e g = true ->
    Γ ⊢ m ∈ A ! e1 @ g1 -> doomed e1 g1 = true ->
    Γ ⊢ n ∈ A ! e2 @ g2 -> doomed e2 g2 = true ->
    becomes (A ! union e1 e2 @ hull g1 g2) U ->
    interchangeable Γ (after e g U) (Let test (If (Var 0) m.[skip 1] n.[skip 1])) Fail.
  Proof.
    intros Test Pure M DoomedM N DoomedN Becomes. intros w s s' S Ok.
    destruct (pure_gives (self_related Test _ _ _ S Ok) Pure Ok) as (? & ? & Gives & _ & (b & -> & _)%values_bool & ?).
    eapply related_left; [apply let_gives, Gives|]. apply after_one; auto. substituting.
    eapply sim_silently; [eapply silently_step; [reflexivity | constructor] | constructor |].
    apply (related_becomes _ _ _ _ _ Becomes Ok), related_branch.
    destruct b; [left; apply (doomed_fails M DoomedM w s s') | right; apply (doomed_fails N DoomedN w s s')]; auto.
  Qed.
End Unused.
