(** What a pattern binds, and whether the arms of a [case] cover its type. *)
From Gimel Require Export Inclusion Typing.

(** A parameter of a function, by the function's name for its sizes and its position; and a margin below its size. *)
Definition size_bound := option (string * nat * nat).

Definition sized (b : size_bound) (A : type) := match b with Some (x, i, margin) => Below x i margin A | None => A end.
Definition deeper_in (b : size_bound) : size_bound :=
  match b with Some (x, i, margin) => Some (x, i, S margin) | None => None end.

Fixpoint unsize (A : type) := match A with Below _ _ _ A => unsize A | _ => A end.
Fixpoint bound_of (b : size_bound) (A : type) :=
  match A with Below x i margin A => bound_of (Some (x, i, margin)) A | _ => b end.

Definition close_bound (θ : instantiation) (b : size_bound) :=
  match b with Some (x, i, margin) => Fin (S (nth i (size_at θ x) 0) - margin) | None => Star end.

Definition base_of (c : literal) :=
  match c with
  | CUnit => Base Unit_ | CBool _ => Base Bool_ | CNat _ => Base Nat_ | CNegative _ => Base Int_
  | CString _ => Base String_ | CNoFields => Record_ []
  end.

Definition base_matched_by (c : literal) := match c with CNat _ => Base Int_ | _ => base_of c end.

Inductive bindings := Binding (As : list type) | Never | Misfit.

Definition wild (p : pattern) := match p with PAny | PVar => true | _ => false end.
Definition accepts (p : pattern) (v : val) := matches p v <> Mismatch.

(** The rows whose first pattern may match, with [parts] in its place. *)
Definition specialize_rows (parts : pattern -> option (list pattern)) :=
  flat_map (fun ps => match ps with p :: ps => match parts p with Some qs => [qs ++ ps] | None => [] end | [] =>
      [] end).

Definition for_any (p : pattern) : option (list pattern) := if wild p then Some [] else None.

Definition for_values (vs : list val) (p : pattern) : option (list pattern) :=
  if forallb (fun v => match matches p v with Mismatch => false | _ => true end) vs then Some [] else None.

Definition for_constructor (c : tag) (p : pattern) :=
  match p with PCon d q => if tag_eq_dec d c then Some [q] else None | _ => if wild p then Some [PAny] else None end.

Definition for_successor (p : pattern) :=
  match p with
  | PSucc q => Some [q]
  | PLit (CNat n) => if N.eqb n 0 then None else Some [PLit (CNat (N.pred n))]
  | _ => if wild p then Some [PAny] else None
  end.

Fixpoint extract (l : string) (p : pattern) : pattern * pattern :=
  match p with
  | PField k q rest => if String.eqb k l then (q, rest) else let (q', rest) := extract l rest in (q', PField k q rest)
  | _ => (PAny, p)
  end.

Definition for_field (l : string) (p : pattern) := let (q, rest) := extract l p in Some [q; rest].

Section Coverage.
  Variable D : table.

  Fixpoint bind_pattern (b : size_bound) (p : pattern) (whole : type) : bindings :=
    let A := unsize whole in
    let inner := bound_of b whole in
    if wild p then Binding (if binders p then [] else [sized b whole])
    else if type_eq_dec A (Base Empty_) then Never else
    match p with
    | PLit c =>
        if is_subtype D A (base_matched_by c) && negb (holds (literal_eq_dec c CNoFields)) then Binding [] else Misfit
    | PSucc p => if is_subtype D A (Base Nat_) then match bind_pattern (deeper_in inner) p (Base Nat_) with Never =>
        Misfit | r => r end else Misfit
    | PCon c p =>
        match alternatives_of D A with
        | Some alternatives => match find_tag c alternatives with Some B =>
            bind_pattern (deeper_in inner) p B | None => Never end
        | None => Misfit
        end
    | PField l p rest =>
        match A with
        | Record_ fields =>
            match option_map (bind_pattern inner p) (lookup l fields), bind_pattern inner rest A with
            | Some (Binding As), Binding Bs => Binding (As ++ Bs)
            | Some Never, _ | Some _, Never => Never
            | _, _ => Misfit
            end
        | _ => Misfit
        end
    | _ => Misfit
    end.

  (** Every list of values of the types [As] matches one of the [rows]. *)
  Fixpoint covers (fuel : nat) (As : list type) (rows : list (list pattern)) : bool :=
    match fuel, As with
    | 0, _ => false
    | _, [] => existsb (fun ps => match ps with [] => true | _ => false end) rows
    | S fuel, A :: As =>
        let split Bs parts := covers fuel (Bs ++ As) (specialize_rows parts rows) in
        let firsts := filter (fun p => negb (wild p)) (map (hd PAny) rows) in
        if split [] for_any then true else
        match unsize A, firsts with
        | Base Empty_, _ | Variant_ [], _ => true
        | _, [] => false
        | Base Unit_, _ => split [] (for_values [Unit])
        | Base Bool_, _ => split [] (for_values [Bool true]) && split [] (for_values [Bool false])
        | Base Nat_, _ =>
            if existsb (fun p => match p with PSucc _ => true | _ => false end) firsts
            then split [] (for_values [Nat 0; Bool false]) && split [Base Nat_] for_successor else false
        | Record_ fields, PField l _ _ :: _ =>
            match lookup l fields with Some B => split [B; A] (for_field l) | None => false end
        | A, _ =>
            match alternatives_of D A with
            | Some alternatives => forallb (fun '(c, B) => split [B] (for_constructor c)) alternatives
            | None => false
            end
        end
    end.

  Definition is_exhaustive (ps : list pattern) (A : type) := covers 1000 [A] (map (fun p => [p]) ps).

  Context (Marked : knots_are_marked D = true) (Π : primitives) (θ : instantiation).
  #[local] Instance Σ : declarations := declarations_of D Marked Π.

  Lemma unsize_subtype A : subtype (close D θ A) (close D θ (unsize A)).
  Proof. induction A; try apply S_refl. now apply S_any_size. Qed.

  Lemma fits_unsized A x : fits (close D θ A) x -> fits (close D θ (unsize A)) x.
  Proof. intros F. apply (fits_subtype _ _ F), unsize_subtype. Qed.

  Lemma fits_empty x : ~ fits TEmpty x.
  Proof. now inversion 1. Qed.

  Lemma fits_constructor A alternatives v : alternatives_of D A = Some alternatives -> fits (close D θ A) (show v) ->
    exists c a B, v = Con c a /\ find_tag c alternatives = Some B /\ fits (close D θ B) (show a).
  Proof.
    intros [? Content]%(content_closed D Marked Π θ) (c & x & B & (a & -> & <-)%show_con & C & ?)%fits_alternatives;
      auto.
    rewrite Content in C. destruct find_tag eqn:E; inversion C. subst. eauto 6.
  Qed.

  Lemma fits_field fields l B v : lookup l fields = Some B -> fits (close D θ (Record_ fields)) (show v) ->
    exists a, field l v = Some a /\ fits (close D θ B) (show a).
  Proof.
    intros E F. inversion F as [| | | | |? ? Present Fields| | | | |]; [|easy].
    specialize (Present l (close D θ B)). specialize (Fields l (close D θ B)).
    rewrite lookup_values, E, show_field in *. destruct (field l v); [eauto | now destruct Present].
  Qed.

  Lemma close_base_of c : close D θ (base_of c) = type_of_literal c.
  Proof. now destruct c. Qed.

  Lemma close_deeper b : close_bound θ (deeper_in b) = one_less (close_bound θ b).
  Proof. destruct b as [[[]]|]; auto. unfold close_bound, deeper_in, one_less. f_equal. lia. Qed.

  Definition as_bound (b : size_bound) (p : pattern) (A : type) (r : bindings) :=
    match r with
    | Binding As => pattern_has (close_bound θ b) p (close D θ A) (map (close D θ) As)
    | Never => never_matches p (close D θ A)
    | Misfit => True
    end.

  Lemma as_bound_unsized p r A : forall b, as_bound (bound_of b A) p (unsize A) r -> as_bound b p A r.
  Proof.
    induction A; auto. intros b H%IHA. destruct r; auto; [now apply P_below|].
    intros v F. apply H. inversion F; easy.
  Qed.

  Lemma bind_pattern_sound p : forall b A, as_bound b p A (bind_pattern b p A).
  Proof.
    induction p; intros b whole; cbn [bind_pattern wild binders];
      [apply P_any | destruct b as [[[]]|]; apply P_var | ..];
      apply as_bound_unsized; generalize (bound_of b whole), (unsize whole); clear b whole; intros b A;
      (destruct type_eq_dec as [->|_]; [now intros v ?%fits_empty|]).
    - destruct is_subtype eqn:Sub, literal_eq_dec; try easy. apply (is_subtype_sound D Marked Π θ) in Sub.
      replace (close D θ (base_matched_by c)) with (matched_by c) in Sub by now destruct c.
      eapply P_subsume, P_literal; eauto.
    - destruct is_subtype eqn:Sub; [|easy]. specialize (IHp (deeper_in b) (Base Nat_)). destruct bind_pattern; try easy.
      eapply P_subsume, P_succ; [apply (is_subtype_sound D Marked Π θ _ _ Sub) | now rewrite <- close_deeper].
    - destruct alternatives_of as [alternatives|] eqn:Alts; [|easy]. destruct (find_tag c alternatives) as [B|] eqn:E.
      + specialize (IHp (deeper_in b) B). destruct bind_pattern; try easy.
        * eapply P_con; [|rewrite <- close_deeper; apply IHp].
        now rewrite (proj2 (content_closed D Marked Π θ _ _ Alts)), E.
        * intros v (d & a & C & -> & ? & ?)%(fits_constructor _ _ _ Alts). simpl. destruct tag_eq_dec; auto. apply IHp.
        congruence.
      + intros v (d & a & C & -> & ? & ?)%(fits_constructor _ _ _ Alts). simpl. destruct tag_eq_dec; congruence.
    - destruct A; try easy. destruct (lookup l fields) as [B|] eqn:E; [|easy]. cbn [option_map].
      specialize (IHp1 b B). specialize (IHp2 b (Record_ fields)).
      destruct (bind_pattern b p1 B), (bind_pattern b p2 _); try easy;
        try (intros v F; destruct (fits_field _ _ _ _ E F) as (a & Is & ?); simpl; rewrite Is;
             first [now rewrite IHp1 | rewrite IHp2 by auto; now destruct matches]).
      unfold as_bound. rewrite map_app. eapply P_field; eauto. now rewrite lookup_values, E.
  Qed.

  Definition covered (rows : list (list pattern)) (vs : list val) := exists ps, In ps rows /\ Forall2 accepts ps vs.

  Lemma specialized parts rows us v vs :
    (forall p qs, parts p = Some qs -> length qs = length us /\ (Forall2 accepts qs us -> accepts p v)) ->
    covered (specialize_rows parts rows) (us ++ vs) -> covered rows (v :: vs).
  Proof.
    intros Parts (row & ([|p ps] & Listed & Row)%in_flat_map & All); [easy|].
    destruct (parts p) as [qs|] eqn:E; [destruct Row as [<-|[]] | easy]. apply Parts in E as [Length Whole].
    enough (Forall2 accepts qs us /\ Forall2 accepts ps vs) as [] by (exists (p :: ps); auto).
    clear - Length All. revert us Length All. induction qs as [|q qs IH]; intros [|u us] [=] All; auto.
    inversion All as [|? ? ? ? ? Rest]. apply IH in Rest as []; auto.
  Qed.

  Lemma values_specialized some rows v vs : In v some ->
    covered (specialize_rows (for_values some) rows) vs -> covered rows (v :: vs).
  Proof.
    intros Listed. apply (specialized _ _ []). unfold for_values. intros p qs. destruct forallb eqn:All; intros [= <-].
    split; auto. intros _ E. apply (proj1 (forallb_forall _ _) All) in Listed. now rewrite E in Listed.
  Qed.

  Lemma extracted l a v p : field l v = Some a -> accepts (fst (extract l p)) a -> accepts (snd (extract l p)) v ->
    accepts p v.
  Proof.
    unfold accepts. intros Is. induction p as [| | | | |k q _ rest IH]; auto. simpl.
    destruct (String.eqb_spec k l) as [->|]; simpl.
    - rewrite Is. now destruct (matches q a), (matches rest v).
    - destruct extract as [q' rest']. simpl in *. destruct (field k v) as [b|]; [|easy].
      destruct (matches q b), (matches rest' v), (matches rest v); simpl; try easy; intuition congruence.
  Qed.

  Lemma covers_sound fuel : forall As rows vs, covers fuel As rows = true ->
    Forall2 (fun A v => fits (close D θ A) (show v)) As vs -> covered rows vs.
  Proof.
    induction fuel as [|fuel IH]; [easy|]. intros Bs rows us Yes Typed. revert Yes.
    destruct Typed as [|A v As vs Whole Rest]; cbn [covers]; intros Yes.
    { apply existsb_exists in Yes as ([] & ? & ?); [now exists [] | easy]. }
    destruct (covers fuel _ (specialize_rows for_any rows)) eqn:Any.
    { apply (specialized for_any _ []); eauto. now intros [] qs [= <-]. }
    pose proof (fits_unsized _ _ Whole) as F.
    assert (Alternatives : forall B, unsize A = B -> match alternatives_of D B with
              | Some alternatives => forallb (fun '(c, B) =>
                  covers fuel ([B] ++ As) (specialize_rows (for_constructor c) rows)) alternatives
              | None => false end = true -> covered rows (v :: vs)).
    { intros B <-. destruct (alternatives_of D (unsize A)) eqn:Alts; [|easy]. intros All.
      destruct (fits_constructor _ _ _ Alts F) as (c & a & B & ->
        & Case%find_tag_in%(proj1 (forallb_forall _ _) All) & ?).
      apply (specialized (for_constructor c) _ [a]); [|eapply IH; eauto; now constructor].
      unfold accepts. intros [] qs; simpl; try destruct tag_eq_dec; intros [= <-]; split; auto; now inversion 1. }
    destruct (unsize A) as [[]| |fields|[]| | | | |] eqn:U; try (now apply fits_empty in F);
      try (now apply (Alternatives _ eq_refl));
      (destruct (filter _ _) as [|first ?]; [easy|]); try easy; try (now apply (Alternatives _ eq_refl)).
    - assert (v = Unit) as -> by (inversion F; [now apply show_atom | easy]). eapply values_specialized, IH; eauto.
      now left.
    - split_tests. inversion F as [|[]| | | | | | | | |]; [| |easy].
      + rewrite (show_atom v (CBool true)) by auto. eapply values_specialized with [_]; [now left | eauto].
      + rewrite (show_atom v (CBool false)) by auto. eapply values_specialized with [_]; [now left | eauto].
    - destruct existsb; [split_tests | easy]. inversion F as [| |c n Is| | | | | | | |]; [|easy].
      rewrite (show_atom v c) by auto.
      destruct (N.eqb n 0) eqn:Zero.
      + apply values_specialized with [Nat 0; Bool false]; [|eauto].
        apply N.eqb_eq in Zero as ->. destruct c as [|[]| | | |]; inversion Is; simpl; auto.
      + apply (specialized for_successor _ [Nat (N.pred n)]); [|eapply IH; eauto; constructor; auto; now econstructor].
        unfold accepts. intros [| |[| |k| | |]| | |] qs; simpl; try easy; try destruct (N.eqb_spec k 0); intros [= <-];
          (split; [auto|]); inversion_clear 1 as [|? ? ? ? First]; try easy; simpl in *; unfold same_literal in *;
            rewrite Is, ?Zero; auto.
        apply N.eqb_neq in Zero. simpl in *. destruct (N.eqb_spec (N.pred k) (N.pred n)), (N.eqb_spec k n); easy || lia.
    - destruct first; try easy. destruct (lookup l0 fields) as [B|] eqn:E; [|easy].
      destruct (fits_field _ _ _ _ E F) as (a & Is & ?).
      apply (specialized (for_field l0) _ [a; v]); [|eapply IH; eauto; now repeat constructor].
      unfold for_field. intros p qs. pose proof (extracted _ _ _ p Is) as Both. destruct extract. intros [= <-].
      split; auto.
      inversion_clear 1 as [|? ? ? ? ? Second]. inversion_clear Second. auto.
  Qed.

  Lemma is_exhaustive_sound ps A : is_exhaustive ps A = true -> exhaustive ps (close D θ A).
  Proof.
    unfold is_exhaustive. generalize 1000. intros fuel Yes v F.
    destruct (covers_sound _ _ _ [v] Yes) as (? & (p & <- & ?)%in_map_iff & All); auto. inversion All. eauto.
  Qed.
End Coverage.
