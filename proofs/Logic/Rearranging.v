(** The equations that hold whatever the parts do: of the monad, of the monoid of choice, and of [try]. *)
From Gimel Require Export Bisimilarity.

(** Induction on the depth, by cases on the next move of [m]. *)
Local Tactic Notation "by_moves" ident(n) ident(m) :=
  induction n as [|n IH]; intros m; intros; [apply near_zero|]; simpl; destruct (next m); simpl.

Section Rearranging.
  Context {Π : primitives}.

  Lemma near_choose n a a' b b' : near n a a' -> b ~[n] b' -> near n (in_choose b a) (in_choose b' a').
  Proof.
    induction 1; intros B; simpl; auto.
    - now apply near_left, IHnear.
    - now apply near_right, IHnear.
    - lockstep. apply IHnear, near_pred, B.
    - lockstep. simpl. auto using near_pred.
    - now apply near_left, near_right.
    - lockstep. apply IHnear, near_pred, B.
    - lockstep; simpl; auto using near_pred.
  Qed.

  Lemma choose_regroups n :
    forall a b c d, d ~[n] Choose b c -> Choose a d ~[n] Choose (Choose a b) c.
  Proof. by_moves n a; lockstep; auto using near_pred. Qed.

  Lemma choose_spent m r : spent r -> Choose m r ≡ m.
  Proof.
    intros R n. revert m. by_moves n m; try (lockstep; now auto).
    destruct (spent_done _ R) as (u & U & E). apply near_left. apply (near_back _ _ _ _ U). now rewrite E.
  Qed.

  Lemma choose_after_fail n t b : near n (next t) b -> near n (next (Choose Fail t)) b.
  Proof. apply near_left. Qed.

  Lemma let_distributes n :
    forall a b q d, Let b q ~[n] d -> Let (Choose a b) q ~[n] Choose (Let a q) d.
  Proof. by_moves n a; lockstep; auto using near_pred, choose_regroups. Qed.

  Lemma let_regroups m p q pq : (forall v, pq.[v .: Var] = Let p.[v .: Var] q) -> Let (Let m p) q ≡ Let m pq.
  Proof. intros E n. revert m. by_moves n m; lockstep; rewrite ?E; auto using let_distributes. Qed.

  Lemma let_returns m : Let m (Ret (Var 0)) ≡ m.
  Proof.
    intros n. revert m. by_moves n m; try (lockstep; now auto).
    apply near_left. simpl. lockstep. auto using choose_after_fail.
  Qed.

  Lemma let_gives m v q : gives m v -> Let m q ≡ q.[v .: Var].
  Proof. intros G n. induction G; moves; apply near_left; auto. apply choose_spent. auto. Qed.

  Lemma let_bodies m q q' : (forall v, q.[v .: Var] ≡ q'.[v .: Var]) -> Let m q ≡ Let m q'.
  Proof. intros Q n. revert m. by_moves n m; lockstep; auto. apply near_choose; [apply Q | apply IH]. Qed.

  (** * Handlers *)

  Lemma handle_distributes h a b : Handle h (Choose a b) ≡ Choose (Handle h a) (Handle h b).
  Proof.
    intros n. revert a. induction n as [|n IH]; intros a; [apply near_zero|]. simpl.
    destruct (next a), h; simpl; try destruct lookup; simpl; try (lockstep; now auto using choose_regroups).
    all: try (lockstep; apply near_refl).
  Qed.

  (** * [try] *)

  Lemma lists_each vs : lists (each vs) vs.
  Proof. induction vs; [now constructor|]. eapply lists_more; [moves | eapply lists_later; [moves | auto]]. Qed.

  Lemma lists_bisimilar m vs : lists m vs -> each vs ≡ m.
  Proof.
    induction 1 as [| ? ? ? ? ? ? IH | ? ? ? E ? IH]; intros [|n]; auto.
    - now moves.
    - moves. lockstep. apply choose_after_fail, IH.
    - rewrite E. apply near_right, IH.
  Qed.

  (** Alternatives that [try] has put aside, and that are known to be spent. *)
  Definition idle := Forall spent.

  Lemma try_spent found pending m n :
    spent m -> idle pending ->
    silently (Collect found pending m n) (match found with [] => n | _ => each found end).
  Proof.
    intros M P. revert m M. induction P; induction 1; try (eapply silently_step; [now moves | now auto]).
    destruct found; (eapply silently_step; [moves | auto]).
  Qed.

  Lemma try_lists m vs n pending : lists m vs -> idle pending -> forall found,
    silently (Collect found pending m n) (match found ++ vs with [] => n | _ => each (found ++ vs) end).
  Proof.
    intros L P. induction L as [| ? v ? vs ? ? IH |]; intros found.
    - rewrite app_nil_r. auto using try_spent.
    - eapply silently_step; [moves|]. specialize (IH (found ++ [v])). now rewrite <- app_assoc in IH.
    - eapply silently_step; [moves | auto].
  Qed.

  Lemma try_forgets_idle idlers r n : idle idlers ->
    forall m found pending, Collect found pending m r ~[n] Collect found (pending ++ idlers) m r.
  Proof.
    intros I. induction n as [|n IH]; intros; auto. destruct (next m) eqn:E; try (moves; lockstep; now auto).
    - destruct pending; [|moves; lockstep; now auto].
      apply (near_back _ _ _ _ (try_spent found [] m r (spent_now _ E) (Forall_nil _))), near_sym.
      apply silently_bisimilar, try_spent; auto.
    - moves. lockstep; auto. apply (IH _ _ (_ :: _)).
  Qed.

  Lemma try_regroups p r n : forall m found pending idlers, idle idlers ->
    Collect found pending m (Try p r) ~[n] Collect [] idlers (Collect found pending m p) r.
  Proof.
    by_moves n m; try (lockstep; now auto).
    - destruct pending; [destruct found as [|v vs]|]; simpl; lockstep; auto.
      + now apply (try_forgets_idle idlers r n) with (pending := []).
      + apply near_sym, silently_bisimilar, (try_lists _ _ r idlers (lists_each (v :: vs)) H []).
    - lockstep; auto. apply IH. now constructor.
  Qed.
End Rearranging.
