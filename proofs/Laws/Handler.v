(** The law that drops a handler with nothing to do. *)
From Gimel Require Import Reasoning.

Definition returning (clauses : list (string * comp)) := Handler (Ret (Var 0)) clauses.

Definition untaken (clauses : list (string * comp)) (e : row) : row :=
  filter (fun l => avoids (map fst clauses) [l] OK) e.

Section Handler.
  Context {Σ : declarations}.

  Lemma sim_unhandled A e clauses G w t t' :
    sim A e G w t t' -> (forall o xs, has e (LOp o xs) -> ~ In (op_name o) (map fst clauses)) ->
    sim A e G w (Handle (returning clauses) t) t'.
  Proof.
    intros H Avoids. sim_induction H.
    - eapply sim_advance, IH. now apply (advances_inside (Handle _) (fun t => t) Adv).
    - now apply sim_timeout.
    - apply sim_done; auto. moves.
    - eapply sim_silently; [eapply silently_step; [moves | constructor] | constructor |].
      eapply sim_yield; [reflexivity | eassumption | auto | lone |]. intros.
      eapply sim_silently, IH; eauto using spent_skipped.
    - eapply sim_perform with (Gk := Gk) (Gr := Gr) (xs := xs); [|exact E'|..].
      { moves. now rewrite (proj2 (lookup_none _ _) (Avoids _ _ Listed)). }
      all: first [assumption | lone].
  Qed.

  Lemma untaken_subrow clauses e e' : subrow e e' -> subrow (untaken clauses e) (untaken clauses e').
  Proof.
    intros Sub l [[|(o & xs & ys & -> & ? & ?)]%Sub ?]%filter_In; [left; now apply filter_In|].
    right. exists o, xs, ys. repeat split; try tauto. now apply filter_In.
  Qed.

  (** What the type of such a handler says: that which it does not take fits its output. *)
  Lemma returning_forwards Γ clauses H w s s' : value_has no_hole Γ (returning clauses) H -> substitutions Γ w s s' ->
    match H with
    | THandler A input B output => forall G t t', sim A (untaken clauses input) G w t t' -> sim B output G w t t'
    | _ => False
    end.
  Proof.
    remember (returning clauses) as h. intros Typed S.
    induction Typed as [| | | | | |? ? ? ? ? ? ? OnValue _ Passes|? ? H H' _ IH Sub]; try discriminate.
    - injection Heqh as -> ->. intros G t t' Sim. eapply sim_widen; eauto.
      + intros l [[(o & xs & -> & ?)|]%Passes Avoids]%filter_In; auto.
        now destruct (avoids_spec _ _ _ Avoids o xs); [left|].
      + intros w1 v v' ? ?. apply (returned_values (s := v .: s) (s' := v' .: s') OnValue). auto.
    - specialize (IH Heqh S). destruct Sub as [| |? ? []| |[]| | | | |]; try easy. intros G t t' Sim.
      eapply sim_subrow, IH, sim_subrow, Sim; simpl; eauto using values_subtype, untaken_subrow.
  Qed.

  Theorem unused_handler Γ h clauses m (A B : ty) e g input output :
    known Γ h (returning clauses) -> value_has no_hole Γ (returning clauses) (THandler A input B output) ->
    Γ ⊢ m ∈ A ! e @ g -> included e input -> avoids (map fst clauses) e g = true ->
    interchangeable Γ (B ! output @ allowed output) (Handle h m) m.
  Proof.
    intros Known H M Input Avoids w s s' S Ok. cbn [subst]. rewrite (known_obeyed _ _ _ _ Known (left_obeys _ _ _ _ S)).
    assert (Untaken : included e (untaken clauses input)).
    { intros l Has. apply filter_In. split; [now apply Input|]. apply andb_true_intro. split; auto.
      now apply (proj1 (forallb_forall _ _) Avoids). }
    assert (Sim : sim B output (fun c => c = 0 -> has e LFail) w (Handle (returning clauses).{s} m.[s]) m.[s']).
    { apply (returning_forwards _ _ _ _ _ _ H S). eapply sim_weaken with (2 := Untaken).
      - apply sim_unhandled; [now apply (self_related M)|]. rewrite bodies_keys. eapply avoids_spec, Avoids.
      - now intros c []. }
    eapply sim_allowed; [apply Sim|]. intros Fails%(fun F => F eq_refl)%Input. eapply handler_passes; eauto. exact I.
  Qed.
End Handler.
