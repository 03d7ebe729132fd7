(** Arguments that descend in the order of the priorities are smaller in a well-founded order. *)
From Gimel Require Export Checking.

Fixpoint lexically (priorities : list nat) (a b : list nat) : Prop :=
  match priorities with
  | [] => False
  | i :: priorities => nth i a 0 < nth i b 0 \/ nth i a 0 <= nth i b 0 /\ lexically priorities a b
  end.

Lemma lexically_well_founded priorities : well_founded (lexically priorities).
Proof.
  induction priorities as [|i priorities Rest]; [now constructor|].
  enough (All : forall n b, nth i b 0 < n -> Acc (lexically (i :: priorities)) b) by (intros b; eauto).
  induction n as [|n IH]; [lia|]. induction b as [b IHb] using (well_founded_ind Rest). intros ?.
  constructor. intros a [|[]]; [apply IH | apply IHb]; auto; lia.
Qed.

Fixpoint bounds_of (sizes : list nat) (margins : list (option nat)) : list bound :=
  match margins with
  | [] => []
  | margin :: margins => match margin with Some m => Fin (S (hd 0 sizes) - m) | None =>
      Star end :: bounds_of (tl sizes) margins
  end.

Lemma bounds_length margins : forall sizes, length (bounds_of sizes margins) = length margins.
Proof. induction margins; simpl; auto. Qed.

Lemma within_margin m margins : forall i sizes others, nth i margins None = Some m ->
  Forall2 (fun n b => at_most (Fin (S n)) b) others (bounds_of sizes margins) -> nth i others 0 + m <= nth i sizes 0.
Proof.
  induction margins as [|margin margins IH]; intros [|i] sizes others; try easy; cbn [nth bounds_of]; intros E All;
    inversion_clear All as [|? ? ? ? First Rest].
  - subst. unfold at_most in First. destruct sizes, m; cbn [nth hd] in *; lia.
  - apply (IH i) in Rest; auto. now destruct sizes, i.
Qed.

Lemma descends_sound priorities margins sizes others : descends priorities margins = true ->
  Forall2 (fun n b => at_most (Fin (S n)) b) others (bounds_of sizes margins) -> lexically priorities others sizes.
Proof.
  intros Yes All. induction priorities as [|i]; [easy|]. simpl in *.
  destruct (nth i margins None) as [m|] eqn:E; [|easy].
  eapply within_margin in E; eauto. destruct m; [right; split; auto | left]; lia.
Qed.

Lemma no_margins {X} (As : list X) : forall sizes, length sizes = length As ->
  bounds_of sizes (map (fun _ => Some 0) As) = map (fun n => Fin (S n)) sizes.
Proof. induction As; intros [] [=]; simpl; f_equal; auto. Qed.

Lemma close_arrows D θ B e g As : close D θ (arrows As B e g) = curried (map (close D θ) As) (close D θ B)
  (close_row D θ e) g.
Proof. induction As as [|A [|A2 As] IH]; auto. cbn [arrows curried map] in *. now rewrite <- IH. Qed.

Lemma close_margins D θ x margins : forall i As,
  map (close D θ) (with_margins x i margins As) = bounded (bounds_of (skipn i (size_at θ x)) margins)
    (map (close D θ) As).
Proof.
  assert (Next : forall i (sizes : list nat), hd 0 (skipn i sizes) = nth i sizes 0 /\
    tl (skipn i sizes) = skipn (S i) sizes).
  { induction i; intros []; auto. apply IHi. }
  induction margins as [|margin margins IH]; intros i [|A As]; auto. cbn [with_margins bounds_of bounded map].
  destruct (Next i (size_at θ x)) as [-> ->]. rewrite IH. now destruct margin.
Qed.
