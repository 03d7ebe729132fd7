(** Rows and grades with variables, and environments of polymorphic names; and how each is read at an instance. *)
From Gimel Require Export Coverage Conditions Reasoning.

Record judgement := Judgement { its_type : type; its_row : open_row; its_grade : grade }.

Definition purely (A : type) := Judgement A [] OK.
Definition following (first rest : judgement) :=
  Judgement (its_type rest) (its_row first ++ its_row rest) (times (its_grade first) (its_grade rest)).

Definition lists_label (l : built_in_label) (e : open_row) := existsb (fun i => holds (item_eq_dec i (BuiltIn l))) e.

(** A name has each of its [forms], at any instance of the [quantified] variables. Only a structurally recursive
    function has several, one for each way in which its arguments may be smaller. *)
Record entry := Entry { quantified : list string; forms : list type; definition : option comp }.

Definition monomorphic (A : type) := Entry [] [A] None.

Definition entry_is_fresh (names : list string) (b : entry) :=
  let ok x := among x (quantified b) || negb (among x names) in forallb (variables ok ok ok) (forms b).

Definition filling_of (names : list string) (types : list (string * type)) (rows : list (string * open_row)) :=
  Filling (fun x => if among x names then match lookup x types with Some A => A | None =>
      Base Empty_ end else TypeVar x)
          (fun x => if among x names then match lookup x rows with Some e => e | None => [] end else [RowVar x []]).

Section Judgements.
  Variable D : table.
  Notation outline := (outline D).
  Notation allowed_by := (allowed_by D).
  Notation ground_outline := (ground_outline D).

  (** No condition accepts a row with a variable. *)
  Definition meets (test : condition) (J : judgement) := ground (its_row J) && test (outline (its_row J)) (its_grade J).

  (** The two adjustments that say more, on a row that lists nothing twice. *)
  Definition settle (J : judgement) :=
    let e := nodup item_eq_dec (its_row J) in
    if ground e then
      let g := narrow (its_grade J) (allowed_by e) in
      Judgement (its_type J)
        (if only [LFail; LChoose] (outline e)
         then (if lo g =? 0 then [BuiltIn Fails] else []) ++ (if above_one (hi g) then [BuiltIn Chooses] else [])
           else e) g
    else Judgement (its_type J) e (its_grade J).

  Definition one_instance_each (e : open_row) :=
    forallb (fun i => forallb (fun j => match i, j with
                                        | Op name _ _, Op name' _ _ => negb (String.eqb name name') ||
                                          holds (item_eq_dec i j)
                                        | _, _ => true
                                        end) e) e.

  (** Whether a [let] may generalize the variables [names] of a computation. *)
  Definition may_generalize (G : list entry) (names : list string) (e : open_row) :=
    match names with
    | [] => true
    | _ => forallb (entry_is_fresh names) G && fresh_for_row names e && ground e &&
           negb (mem LAlloc (outline e)) && one_instance_each e
    end.

  Definition close_judgement θ (J : judgement) := close D θ (its_type J) ! close_row D θ (its_row J) @ its_grade J.

  Definition close_scheme θ (names : list string) (A : type) : scheme :=
    match names with
    | [] => close D θ A
    | _ => Poly (fun B => exists θ1, same_but D names θ θ1 /\ B = close D θ1 A)
    end.

  Lemma close_row_app θ e e' : close_row D θ (e ++ e') = union (close_row D θ e) (close_row D θ e').
  Proof. apply flat_map_app. Qed.

  Lemma close_following θ J K :
    close_judgement θ (following J K) = after (close_row D θ (its_row J)) (its_grade J) (close_judgement θ K).
  Proof. unfold close_judgement, after. simpl. now rewrite close_row_app. Qed.

  Lemma close_included θ e e' : incl e e' -> included (close_row D θ e) (close_row D θ e').
  Proof. intros ? l (? & ? & ?)%in_flat_map. apply in_flat_map. eauto. Qed.

  Lemma lists_label_sound θ l e : lists_label l e = true -> has (close_row D θ e) (close_built_in l).
  Proof.
    intros (? & ? & ->%holds_true)%existsb_exists. apply in_flat_map. eexists. split; [eassumption | now left].
  Qed.

  (** A condition that looks at the names of labels only. *)
  Definition by_names (test : condition) := forall e g, test (map bare e) g = test e g.

  Lemma meets_sound θ test J : by_names test -> meets test J = true ->
    test (close_row D θ (its_row J)) (its_grade J) = true.
  Proof. intros Names [G M]%andb_prop. now rewrite (ground_outline θ _ G), Names in M. Qed.

  Context (Marked : knots_are_marked D = true) (Π : primitives).
  #[local] Instance Σ : declarations := declarations_of D Marked Π.

  Lemma widening (A B : ty) e g e' g' : subtype A B -> subrow e e' -> within g g' -> becomes (A ! e @ g) (B ! e' @ g').
  Proof. intros. apply B_subsume; auto. intros ? ->. now exists A. Qed.

  Lemma settle_becomes θ J : becomes (close_judgement θ J) (close_judgement θ (settle J)).
  Proof.
    destruct J as [A e0 g]. unfold settle, close_judgement. cbn [its_type its_row its_grade].
    apply B_trans with (close D θ A ! close_row D θ (nodup item_eq_dec e0) @ g).
    { apply widening; auto using S_refl, within_refl. apply included_subrow, close_included. intros i. apply nodup_In. }
    generalize (nodup item_eq_dec e0). intros e. destruct (ground e) eqn:G; [|apply B_refl].
    cbn [its_type its_row its_grade]. unfold Outlines.allowed_by.
    rewrite (ground_outline θ _ G), only_bare, allowed_bare.
    destruct (only _ _) eqn:Only; [|apply B_narrow]. eapply B_trans; [apply B_adjust|].
    unfold adjust, adjust_row, adjust_grade. cbn [result effects results]. rewrite Only.
    replace (aborts (close_row D θ e)) with false.
    - generalize (narrow g (allowed (close_row D θ e))). intros h.
      destruct (lo h =? 0), (above_one (hi h)); apply B_refl.
    - symmetry. apply not_true_iff_false. now intros (l & [->| ->]%(only_choices _ _ Only) & ?)%existsb_exists.
  Qed.

  (** * Environments *)

  Definition describes_scheme θ (b : entry) (S : scheme) :=
    forall θ1 A, same_but D (quantified b) θ θ1 -> In A (forms b) ->
    exists B, instance S B /\ subtype B (close D θ1 A).

  Definition describes_one θ (b : entry) (c : binding) :=
    describes_scheme θ b (scheme_of c) /\ forall m, definition b = Some m -> exists S, c = Defined S m.

  Definition describes θ : list entry -> env -> Prop := Forall2 (describes_one θ).

  Lemma close_same θ θ1 A : same_but D [] θ θ1 -> close D θ A = close D θ1 A.
  Proof.
    intros Same. eapply close_agree, any_variables; intros x _; now apply Same.
  Qed.

  Lemma scheme_described θ names A m : describes_scheme θ (Entry names [A] m) (close_scheme θ names A).
  Proof.
    intros θ1 ? Same [<-|[]]. exists (close D θ1 A). split; [|apply S_refl].
    destruct names; simpl; eauto. symmetry. now apply close_same.
  Qed.

  Lemma describes_bound θ G Γ names A :
    describes θ G Γ -> describes θ (Entry names [A] None :: G) (close_scheme θ names A ▹ Γ).
  Proof. constructor; auto. split; [apply scheme_described | easy]. Qed.

  Lemma describes_narrower θ G Γ A (B : ty) : subtype B (close D θ A) -> describes θ G Γ ->
    describes θ (monomorphic A :: G) (B ▹ Γ).
  Proof.
    constructor; auto. split; [|easy]. intros θ1 ? Same [<-|[]]. exists B. now rewrite <- (close_same _ _ _ Same).
  Qed.

  Lemma describes_mono θ G Γ A : describes θ G Γ -> describes θ (monomorphic A :: G) (close D θ A ▹ Γ).
  Proof. apply describes_narrower, S_refl. Qed.

  Lemma describes_many θ G Γ As : describes θ G Γ ->
    describes θ (map monomorphic As ++ G) (assume (map (close D θ) As) ++ Γ).
  Proof. induction As; simpl; auto using describes_mono. Qed.

  Lemma describes_elsewhere names θ θ' G Γ :
    same_but D names θ θ' -> forallb (entry_is_fresh names) G = true -> describes θ G Γ -> describes θ' G Γ.
  Proof.
    intros Same Fresh All. induction All as [|b c G Γ [Scheme ?]]; [constructor|].
    apply andb_prop in Fresh as [Fresh ?]. constructor; [split; auto | now apply IHAll]. intros θ1 A Same1 Listed.
    set (pick := fun x => if among x (quantified b) then θ1 else θ).
    set (θ0 := Instantiation (fun x => type_at (pick x) x) (fun x => row_at (pick x) x) (fun x => size_at (pick x) x)).
    replace (close D θ1 A) with (close D θ0 A);
      [apply Scheme; auto; intros x E; unfold θ0, pick; simpl; now rewrite E|].
    eapply close_agree; [.. | apply (proj1 (forallb_forall _ _) Fresh), Listed]; intros x; unfold θ0, pick; simpl;
      (destruct (among x (quantified b)) eqn:E; [easy|]); intros Other%negb_true_iff;
      destruct (Same x Other) as (? & R & ?), (Same1 x E) as (? & R1 & ?); try congruence.
  Qed.

  Lemma describes_name θ G Γ x b : describes θ G Γ -> nth_error G x = Some b ->
    exists c, nth_error Γ x = Some c /\ describes_one θ b c.
  Proof. intros All. revert x. induction All; intros []; simpl; try easy; auto. intros [= <-]. eauto. Qed.

  Lemma filling_same θ names types rows : same_but D names θ (through D θ (filling_of names types rows)).
  Proof.
    intros x E. simpl. rewrite E. repeat split. intros lacks. simpl. rewrite app_nil_r.
    induction (row_at θ x) as [|l e IH]; auto. simpl. destruct l; simpl; try now rewrite IH.
    destruct (op_eq_dec o _) eqn:Declared; simpl; rewrite ?Declared, IH; auto.
  Qed.

  Lemma coherent_sound θ e : ground e = true -> one_instance_each e = true -> coherent (close_row D θ e).
  Proof.
    intros G One. assert (Written : forall o xs, has (close_row D θ e) (LOp o xs) ->
      exists ts rs, In (Op (op_name o) ts rs) e /\ xs = close_arguments D θ ts rs).
    { intros o xs (i & I & Has)%in_flat_map. pose proof (proj1 (forallb_forall _ _) G _ I).
      destruct i as [[]| |]; try easy; destruct Has as [[=]|[]]. subst. eauto. }
    intros o ? ? (ts & rs & I & ->)%Written (ts' & rs' & J & ->)%Written.
    pose proof (proj1 (forallb_forall _ _) (proj1 (forallb_forall _ _) One _ I) _ J) as Same. cbv beta iota in Same.
    rewrite String.eqb_refl in Same. now apply holds_true in Same as [= -> ->].
  Qed.

  Lemma generalization_sound hole θ G Γ names t J : may_generalize G names (its_row J) = true -> describes θ G Γ ->
    (forall θ1, describes θ1 G Γ -> comp_has hole Γ t (close_judgement θ1 J)) ->
    comp_has hole Γ t (close_scheme θ names (its_type J) ! close_row D θ (its_row J) @ its_grade J).
  Proof.
    intros May Described Typed. destruct names as [|x names]; [now apply Typed|]. unfold may_generalize in May.
    split_tests.
    apply T_generalize; auto using coherent_sound.
    - exists (close D θ (its_type J)), θ. auto using same_but_refl.
    - intros ? (θ1 & Same & ->). rewrite (close_row_fresh _ _ _ _ _ Same) by auto. apply Typed.
      eauto using describes_elsewhere.
    - match goal with No : negb _ = true |- _ => rewrite (ground_outline θ), mem_bare in No by auto end.
      now destruct (mem_spec LAlloc (close_row D θ (its_row J)) I).
  Qed.
End Judgements.
