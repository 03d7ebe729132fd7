(** Each operation on grades admits the counts that it should; each adjustment keeps them. *)
From Gimel Require Export Rows.

(** Splits on every bound and test in sight, leaving arithmetic. *)
Ltac bounds :=
  repeat match goal with g : grade |- _ => destruct g as [? [?|]] end;
  unfold admits, within, times, plus, hull, or_else, iterate, narrow, bound_times in *; simpl in *;
  repeat (match goal with
          | |- context [?a <? ?b] => destruct (Nat.ltb_spec a b)
          | |- context [?a <=? ?b] => destruct (Nat.leb_spec a b)
          | |- context [?a =? ?b] => destruct (Nat.eqb_spec a b)
          | |- context [match ?n with 0 => _ | S _ => _ end] => is_var n; destruct n
          | H : context [match ?n with 0 => _ | S _ => _ end] |- _ => is_var n; destruct n
          end; simpl in *).

Lemma admits_within g g' c : within g g' -> admits g c -> admits g' c.
Proof. bounds; lia. Qed.

Lemma admits_plus a b x y : admits a x -> admits b y -> admits (plus a b) (x + y).
Proof. bounds; lia. Qed.

Lemma admits_hull a b c : admits a c \/ admits b c -> admits (hull a b) c.
Proof. bounds; lia. Qed.

Lemma within_hull a b : within a (hull a b) /\ within b (hull a b).
Proof. bounds; lia. Qed.

Lemma admits_narrow a b c : admits a c -> admits b c -> admits (narrow a b) c.
Proof. bounds; lia. Qed.

Lemma admits_body a b c : admits a c -> c <> 0 -> admits (or_else a b) c.
Proof. bounds; try lia. all: destruct lo0; simpl; lia. Qed.

Lemma admits_fallback a b c : admits a 0 -> admits b c -> admits (or_else a b) c.
Proof. bounds; lia. Qed.

Lemma admits_base a b c : admits a c -> admits (iterate a b) c.
Proof. bounds; lia. Qed.

Lemma iterate_absorbs a b : within (times (iterate a b) b) (iterate a b).
Proof. unfold iterate. destruct b as [[|l] [[|[|n]]|]]; bounds; nia. Qed.

(** [sums G k c]: [c] is a sum of [k] counts from [G]. *)
Inductive sums (G : nat -> Prop) : nat -> nat -> Prop :=
| sums_none : sums G 0 0
| sums_more k x c : G x -> sums G k c -> sums G (S k) (x + c).

Lemma sums_app G j k x y : sums G j x -> sums G k y -> sums G (j + k) (x + y).
Proof. induction 1; intros; auto. rewrite <- Nat.add_assoc. constructor; auto. Qed.

Lemma sums_zero G k : sums G k 0 -> k = 0 \/ G 0.
Proof. inversion 1; auto. right. now replace (x + c) with x by lia. Qed.

Lemma admits_times (G : nat -> Prop) a b k c :
  (forall x, G x -> admits b x) -> admits a k -> sums G k c -> admits (times a b) c.
Proof.
  intros HG Ha Hs.
  assert (k * lo b <= c /\ (k = 0 -> c = 0) /\ forall n, hi b = Fin n -> c <= k * n) as (L & Z & U).
  { clear Ha. induction Hs as [|k x c Hx _ (? & _ & IH)]; [repeat split; lia|]. destruct (HG _ Hx) as [? Hi].
    repeat split; try lia. intros n E. rewrite E in Hi. specialize (IH _ E). simpl in *. lia. }
  clear HG Hs. bounds; try specialize (U _ eq_refl); nia.
Qed.

(** * Rows *)

Definition built_in (l : label) := match l with LOp _ _ => False | _ => True end.

Lemma same_built_in l l' : built_in l -> same_name l l' = true <-> l = l'.
Proof. destruct l, l'; easy. Qed.

Lemma mem_spec l e : built_in l -> reflect (has e l) (mem l e).
Proof.
  intros B. apply iff_reflect. unfold mem. rewrite existsb_exists. split.
  - intros. exists l. now rewrite same_built_in.
  - now intros (? & ? & ->%same_built_in).
Qed.

Lemma has_dec e l : built_in l -> has e l \/ ~ has e l.
Proof. intros B. destruct (mem_spec l e B); auto. Qed.

Lemma has_union a b l : has (union a b) l <-> has a l \/ has b l.
Proof. apply in_app_iff. Qed.

Lemma has_without_fail e l : has e l -> l <> LFail -> has (without_fail e) l.
Proof. intros. apply filter_In. now destruct l. Qed.

Lemma has_only ls e l : only ls e = true -> has e l -> mem l ls = true.
Proof. unfold only. rewrite forallb_forall. auto. Qed.

Lemma only_choices e l : only [LFail; LChoose] e = true -> has e l -> l = LFail \/ l = LChoose.
Proof. intros O H%(has_only _ _ _ O). destruct l; auto; discriminate. Qed.

Lemma lookup_none {X} name (entries : list (string * X)) : lookup name entries = None <-> ~ In name (map fst entries).
Proof.
  induction entries as [|[other]]; simpl; [tauto|]. destruct (String.eqb_spec name other); intuition congruence.
Qed.

(** Decides a goal about the labels of rows. *)
Ltac rows :=
  unfold included, has, union in *; intros; simpl In in *;
  repeat (rewrite in_app_iff in *; simpl In in * ); solve [intuition (subst; eauto; congruence)].

(** The counts that a row and a grade leave possible. *)
Definition counts (e : row) (g : grade) (c : nat) := admits g c /\ (c = 0 -> has e LFail).

Lemma admits_allowed e c : (c = 0 -> has e LFail) -> (has e LChoose \/ c <= 1) -> admits (allowed e) c.
Proof.
  unfold allowed, admits.
  destruct (mem_spec LFail e I), (mem_spec LChoose e I), (aborts e), c; simpl;
    intuition (congruence || lia).
Qed.

Lemma admits_adjusted e g c :
  counts e g c -> has e LChoose \/ c <= 1 -> admits (adjust_grade e g) c.
Proof.
  intros [A F] C. pose proof (admits_narrow _ _ _ A (admits_allowed _ _ F C)) as N.
  unfold adjust_grade. destruct (aborts e); auto. split; [simpl; lia | apply N].
Qed.

Lemma adjust_row_keeps e g l : has e l -> l <> LFail -> l <> LChoose -> has (adjust_row e g) l.
Proof.
  unfold adjust_row. destruct (only _ e) eqn:O; auto.
  intros H%(only_choices _ _ O). tauto.
Qed.
