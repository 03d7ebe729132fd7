(** Grades form a preordered monoid under [times], [OK] and [within]. *)
From Gimel Require Import Counting.

Lemma bound_times_assoc a b c : bound_times (bound_times a b) c = bound_times a (bound_times b c).
Proof.
  destruct a as [[|a]|], b as [[|b]|], c as [[|c]|]; simpl; rewrite ?Nat.mul_0_r; simpl; auto; f_equal; lia.
Qed.

Lemma bound_times_monotone a b a' b' :
  at_most a a' -> at_most b b' -> at_most (bound_times a b) (bound_times a' b').
Proof.
  destruct a as [[|a]|], b as [[|b]|], a' as [[|a']|], b' as [[|b']|]; simpl; intros; auto; nia.
Qed.

Theorem grades_form_a_preordered_monoid :
  (forall a, within a a) /\
  (forall a b c, within a b -> within b c -> within a c) /\
  (forall a, times OK a = a /\ times a OK = a) /\
  (forall a b c, times (times a b) c = times a (times b c)) /\
  (forall a b a' b', within a a' -> within b b' -> within (times a b) (times a' b')).
Proof.
  split; [|split; [|split; [|split]]].
  - intros. bounds; lia.
  - intros. bounds; lia.
  - intros. bounds; split; repeat f_equal; lia.
  - intros. unfold times; simpl. now rewrite bound_times_assoc, Nat.mul_assoc.
  - intros a b a' b' [] []. split; [simpl; nia | now apply bound_times_monotone].
Qed.
