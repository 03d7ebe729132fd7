(** The checker's rule for a group of recursive functions gives the model's, with a lexicographic order on sizes. *)
From Gimel Require Export Checking.

Fixpoint lexically (k : nat) (a b : list nat) : Prop :=
  match k with 0 => False | S k => hd 0 a < hd 0 b \/ hd 0 a <= hd 0 b /\ lexically k (tl a) (tl b) end.

Lemma lexically_well_founded k : forall X (f : X -> list nat), well_founded (fun a b => lexically k (f a) (f b)).
Proof.
  induction k as [|k Rest]; intros X f; [now constructor|].
  enough (All : forall n b, hd 0 (f b) < n -> Acc (fun a b => lexically (S k) (f a) (f b)) b) by (intros b; eauto).
  induction n as [|n IH]; [lia|]. induction b as [b IHb] using (well_founded_ind (Rest X (fun x => tl (f x)))).
  intros ?.
  constructor. intros a [|[]]; [apply IH | apply IHb]; auto; lia.
Qed.

Definition bounds_of (sizes : list nat) : margins -> list bound :=
  map (fun m => match m with Some (i, margin) => Fin (S (nth i sizes 0) - margin) | None => Star end).

Lemma within_margin sizes i margin ms : forall j others, nth j ms None = Some (i, margin) ->
  Forall2 (fun n b => at_most (Fin (S n)) b) others (bounds_of sizes ms) -> nth j others 0 + margin <= nth i sizes 0.
Proof.
  induction ms as [|m ms IH]; intros [|j] others; try easy; cbn [nth bounds_of map]; intros E All;
    inversion_clear All as [|? ? ? ? First Rest]; [|now apply (IH j)].
  subst. unfold at_most in First. destruct margin; cbn [nth] in *; lia.
Qed.

Definition in_order (positions sizes : list nat) := map (fun i => nth i sizes 0) positions.

Lemma descends_sound sizes others ms k : Forall2 (fun n b => at_most (Fin (S n)) b) others (bounds_of sizes ms) ->
  forall callee caller, descends k callee caller ms = true ->
    lexically k (in_order callee others) (in_order caller sizes).
Proof.
  intros All. induction k as [|k IH]; intros [|j callee] [|i caller]; try easy. simpl.
  destruct (nth j ms None) as [[]|] eqn:E; [|easy]. eapply within_margin in E; eauto.
  intros [->%Nat.eqb_eq [?%Nat.ltb_lt|?%IH]%orb_prop]%andb_prop; [left | right; split; auto]; lia.
Qed.

Lemma own_bounds sizes : bounds_of sizes (own_margins (length sizes)) = map (fun n => Fin (S n)) sizes.
Proof.
  unfold bounds_of, own_margins. rewrite map_map. induction sizes as [|n sizes IH]; auto.
  cbn [length seq map]. now rewrite <- IH, <- seq_shift, map_map.
Qed.

Lemma close_arrows D θ B e g As :
  close D θ (arrows As B e g) = curried (map (close D θ) As) (close D θ B) (close_row D θ e) g.
Proof. induction As as [|A [|A2 As] IH]; auto. cbn [arrows curried map] in *. now rewrite <- IH. Qed.

Lemma close_margins D θ x ms : forall As,
  map (close D θ) (with_margins x ms As) = bounded (bounds_of (size_at θ x) ms) (map (close D θ) As).
Proof.
  induction ms as [|[[]|] ms IH]; intros [|A As]; auto; cbn [with_margins bounds_of bounded map]; now rewrite IH.
Qed.

Section Groups.
  Context (L : library) (Marked : knots_are_marked L = true).
  #[local] Instance Σ : declarations := declarations_of L Marked (primitives_of L).
  Notation describes := (describes L Marked (primitives_of L)).

  Definition close_arrow θ (F : recursive_type) :=
    Arrow (map (close L θ) (takes_all F)) (close L θ (gives_at_last F)) (close_row L θ (with_row F)) (with_grade F).

  Lemma describes_functions θ G Γ (f : recursive_type -> entry) Fs : forall scheme_at, describes θ G Γ ->
    (forall j F, nth_error Fs j = Some F -> describes_one L Marked (primitives_of L) θ (f F) (Assumed (scheme_at j))) ->
    describes θ (map f Fs ++ G) (functions (length Fs) scheme_at ++ Γ).
  Proof.
    unfold functions. induction Fs as [|F Fs IH]; intros scheme_at ? Each; auto. cbn [length seq map app].
    constructor; [now apply Each|].
    rewrite <- seq_shift, map_map. apply (IH (fun j => scheme_at (S j))); auto.
  Qed.

  Context (hole : env -> ctype -> Prop) (θ : instantiation) (G : list entry) (Γ : env).
  Context (names : list string) (x : string) (group : list (recursive_type * term)).
  Hypothesis Described : describes θ G Γ.
  Hypothesis Fresh : forallb (entry_is_fresh (x :: names)) G = true.
  Hypothesis Apart : among x names = false.

  Let Fs := map fst group.
  Let erased := map (fun '(F, body) => (pred (length (takes_all F)), erase L body)) group.
  Let instances j A := exists F θ1, nth_error Fs j = Some F /\ same_but L (x :: names) θ θ1 /\ A = close_arrow θ1 F.

  Let count : length erased = length Fs.
  Proof. unfold erased, Fs. now rewrite !map_length. Qed.

  Let further θ1 θ2 : same_but L (x :: names) θ θ1 -> same_but L names θ1 θ2 -> same_but L (x :: names) θ θ2.
  Proof. intros Same Next. apply (same_but_trans _ _ _ _ _ Same). intros y [_ E]%orb_false_elim. now apply Next. Qed.

  Let member i more body A : nth_error erased i = Some (more, body) -> instances i A ->
    exists F t θ1, In (F, t) group /\ In F Fs /\ nth_error Fs i = Some F /\ same_but L (x :: names) θ θ1 /\
      A = close_arrow θ1 F /\ more = pred (length (takes_all F)) /\ body = erase L t.
  Proof.
    intros Is (F & θ1 & IsF & ? & ?). pose proof (nth_error_In _ _ IsF). pose proof IsF as Again.
    unfold erased, Fs in Is, Again.
    rewrite nth_error_map in Is, Again. destruct (nth_error group i) as [[? t]|] eqn:E; inversion Is; inversion Again.
    subst.
    exists F, t, θ1. eauto 9 using nth_error_In.
  Qed.

  Lemma whole_group θ1 : same_but L (x :: names) θ θ1 ->
    describes θ1 (map (whole_entry names) Fs ++ G) (functions (length erased) (fun j => at_any (instances j)) ++ Γ).
  Proof.
    intros Same. rewrite count. apply describes_functions; [eapply describes_elsewhere; eauto|]. intros j F Is.
    split; [|easy]. intros θ2 ? ? [<-|[]]. eexists. split; [|apply S_refl]. exists (close_arrow θ2 F).
    split; [exists F, θ2; eauto | apply close_arrows].
  Qed.

  Let measure (call : nat * list nat) :=
    in_order (match nth_error Fs (fst call) with Some F => priorities F | None => [] end) (snd call).
  Let smaller a b := lexically (most_priorities Fs) (measure a) (measure b).

  Lemma smaller_group θ1 i caller : same_but L (x :: names) θ θ1 -> nth_error Fs i = Some caller ->
    describes θ1 (map (smaller_entry names x (most_priorities Fs) caller) Fs ++ G)
      (functions (length erased) (fun j => at_sizes (instances j) (fun ns => smaller (j, ns) (i, size_at θ1 x))) ++ Γ).
  Proof.
    intros Same Caller. rewrite count. apply describes_functions; [eapply describes_elsewhere; eauto|]. intros j F Is.
    split; [|easy]. intros θ2 ? Same2 (ms & <- & [(t & Made & _)%in_map_iff Descends]%filter_In)%in_map_iff.
    eexists. split; [|apply S_refl]. exists (close_arrow θ2 F), (bounds_of (size_at θ1 x) ms). repeat split.
    - exists F, θ2. eauto.
    - unfold on_parameters. rewrite close_arrows, close_margins. now destruct (Same2 x Apart) as (_ & _ & <-).
    - subst ms. unfold bounds_of, shrinking. simpl. now rewrite !map_length, seq_length.
    - intros others ?. unfold smaller, measure. cbn [fst snd]. rewrite Is, Caller. eapply descends_sound; eauto.
  Qed.

  Lemma group_typed may_loop n T : forallb (well_declared may_loop x) Fs = true ->
    (forall F t θ1 Δ, In (F, t) group -> describes θ1 (inside_member may_loop names x Fs F ++ G) Δ ->
       comp_has hole Δ (erase L t) (body_type (close_arrow θ1 F))) ->
    (forall Δ, describes θ (map (whole_entry names) Fs ++ G) Δ -> comp_has hole Δ n T) ->
    comp_has hole Γ (LetRec may_loop erased n) T.
  Proof.
    intros Declared Bodies Rest. specialize (Rest _ (whole_group θ (same_but_refl _ _ _))).
    rewrite forallb_forall in Declared.
    destruct may_loop; [apply T_rec with instances | apply T_structural with instances smaller]; auto;
      try apply lexically_well_founded; intros i more body A;
        first [intros sizes Is Instance Length | intros Is Instance];
      destruct (member _ _ _ _ Is Instance) as (F & t & θ1 & Listed & Well%Declared & IsF & Same & -> & -> & ->);
      apply andb_prop in Well as [[[?%Nat.ltb_lt Div]%andb_prop [? Parameters]%andb_prop]%andb_prop ?].
    - split; [simpl; rewrite map_length; lia | apply (lists_label_sound _ _ _ _ Div)].
    - apply Bodies; auto. cbn [inside_member close_arrow parameters]. rewrite <- app_assoc, <- map_rev.
      now apply describes_many, whole_group.
    - simpl. rewrite map_length. lia.
    - set (θ2 := Instantiation (type_at θ1) (row_at θ1) (fun y => if String.eqb y x then sizes else size_at θ1 y)).
      assert (Sizes : size_at θ2 x = sizes) by (simpl; now rewrite String.eqb_refl).
      assert (Just : same_but L [x] θ1 θ2) by (intros y [E _]%orb_false_elim; simpl; now rewrite E).
      assert (Same2 : same_but L (x :: names) θ θ2).
      { apply (same_but_trans _ _ _ _ _ Same). intros y [E _]%orb_false_elim. apply Just. simpl. now rewrite E. }
      replace (close_arrow θ1 F) with (close_arrow θ2 F).
      2: { symmetry. unfold close_arrow. f_equal; eauto using close_fresh, close_row_fresh. apply map_ext_in.
           intros A ?%(proj1 (forallb_forall _ _) Parameters). eauto using close_fresh. }
      apply Bodies; auto. cbn [inside_member close_arrow parameters]. rewrite <- app_assoc, <- own_bounds.
      replace (length sizes) with (length (takes_all F)) by lia. clearbody θ2. subst sizes.
      rewrite <- close_margins, <- map_rev. now apply describes_many, smaller_group.
  Qed.
End Groups.
