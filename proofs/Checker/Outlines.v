(** What can be said of a row with variables, whatever they stand for. *)
From Gimel Require Export Instances Conditions Subsumption.

(** The row has no variable. *)
Definition ground (e : open_row) := forallb (fun i => match i with RowVar _ _ => false | _ => true end) e.

Definition bare (l : label) := match l with LOp o _ => LOp o no_arguments | _ => l end.

Lemma same_name_bare l l' : same_name l (bare l') = same_name l l' /\ same_name (bare l') l = same_name l' l.
Proof. now destruct l'. Qed.

Lemma mem_bare l e : mem l (map bare e) = mem l e.
Proof. induction e; simpl; auto. now rewrite IHe, (proj1 (same_name_bare _ _)). Qed.

Lemma only_bare ls e : only ls (map bare e) = only ls e.
Proof. induction e as [|[]]; simpl; now rewrite ?IHe. Qed.

Lemma aborts_bare e : aborts (map bare e) = aborts e.
Proof. induction e as [|[]]; simpl; now rewrite ?IHe. Qed.

Lemma avoids_bare names e g : avoids names (map bare e) g = avoids names e g.
Proof. unfold avoids. induction e as [|[]]; simpl; now rewrite ?IHe. Qed.

Lemma allowed_bare e : allowed (map bare e) = allowed e.
Proof. unfold allowed. now rewrite !mem_bare, aborts_bare. Qed.

Definition both_of (a b : grade) := Range (max (lo a) (lo b)) (bound_min (hi a) (hi b)).

Lemma admits_both a b c : admits a c -> admits b c -> admits (both_of a b) c.
Proof. unfold both_of. bounds; lia. Qed.

Section Outlines.
  Variable D : table.

  (** The labels of a row without their arguments. A variable shows as [fail] and [choose], for the sake of grades. *)
  Definition outline (e : open_row) : row :=
    flat_map (fun i => match i with
                       | BuiltIn l => [close_built_in l]
                       | Op name _ _ => [LOp (op_named D name) no_arguments]
                       | RowVar _ _ => [LFail; LChoose]
                       end) e.

  Definition allowed_by (e : open_row) := allowed (outline e).

  Lemma ground_outline θ e : ground e = true -> outline e = map bare (close_row D θ e).
  Proof. induction e as [|[[]| |]]; simpl; try easy; intros ?%IHe; now f_equal. Qed.

  Lemma allowed_within θ e : within (allowed (close_row D θ e)) (allowed_by e).
  Proof.
    unfold allowed_by. destruct (ground e) eqn:G.
    - rewrite (ground_outline θ _ G), allowed_bare. apply within_refl.
    - assert (mem LFail (outline e) = true /\ mem LChoose (outline e) = true) as [Fails Chooses].
      { induction e as [|[[]| |]]; simpl in *; try easy; destruct IHe as [F C]; auto; now rewrite ?F, ?C. }
      unfold allowed at 2. rewrite Fails, Chooses. split; [apply Nat.le_0_l | now destruct (hi _)].
  Qed.
End Outlines.
