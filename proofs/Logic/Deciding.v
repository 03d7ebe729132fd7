(** Types and behaviour of particular programs, by computation. *)
From Gimel Require Export Adequacy Arithmetic Samples.

(** The state shows [seen]. If [lenient], it is enough that [n] moves do not rule that out. *)
Fixpoint shows (lenient : bool) (n : nat) (s : store) (ts : list comp) (seen : list event) : Prop :=
  match seen, n, ts with
  | [], _, _ => True
  | _, 0, _ => Is_true lenient
  | _, _, [] => seen = [Ended]
  | ev :: more, S n, t :: ts =>
      match next t with
      | Silent u => shows lenient n s (u :: ts) seen
      | Acts a k =>
          match act a s with Some (v, s) => shows lenient n s (k v :: ts) seen | None => seen = [Crashed] end
      | Done => shows lenient n s ts seen
      | Yields v rest => ev = Result (show v) /\ shows lenient n s (rest :: ts) more
      | Performs o v k rest =>
          ev = Asked o (show v) /\
          match more with
          | [] => True
          | Answered a :: more =>
              (if lenient then True else returns_unit o = true /\ a = Unit) /\
              shows lenient n s (resume k a :: rest :: ts) more
          | _ => False
          end
      | Stuck => seen = [Crashed]
      end
  end.

Lemma shows_sound n : forall s ts seen, shows false n s ts seen -> sees s ts seen.
Proof.
  induction n; intros s ts [|ev more]; simpl; try tauto; auto using sees_nothing.
  destruct ts as [|t ts]; [intros ->; exists [Ended]; auto using run_end|].
  destruct (next t) as [|a k| | | |] eqn:E.
  - intros (log & ? & ?)%IHn. exists log. eauto using run_silent.
  - destruct (act a s) as [[]|] eqn:A; [intros (log & ? & ?)%IHn | intros ->]; eexists.
    + split; [eapply run_act; eauto | auto].
    + split; [eapply run_dangling; eauto | auto].
  - intros (log & ? & ?)%IHn. exists log. auto using run_done.
  - intros [-> (log & ? & <-)%IHn]. eexists. split; [eapply run_yield; eauto | auto].
  - intros [-> H]. destruct more as [|[] more]; try tauto; [|destruct H as [[? ->] (log & ? & <-)%IHn]]; eexists.
    + split; [eapply run_ask; eauto | auto].
    + split; [eapply run_answer; eauto | auto]. intros xs. cbn -[returns_unit]. rewrite H. repeat constructor.
  - intros ->. exists [Crashed]. auto using run_stuck.
Qed.

Lemma shows_complete s ts log : run s ts log -> forall n, shows true n s ts (filter visible log).
Proof.
  induction 1; intros [|n]; simpl in *; auto; moves; rewrite ?H0; auto; try specialize (IHrun n);
    now destruct (filter visible log).
Qed.

(** A context tells [a] from [b] if [a] shows something there that [b] cannot. *)
Lemma told_apart Γ T a b context seen U :
  comp_has (hole_at Γ T) [] context U ->
  shows false 200 [] [fill a context] seen -> ~ shows true 200 [] [fill b context] seen ->
  ~ equivalent Γ T a b.
Proof.
  intros Typed A%shows_sound NotB Same. apply (Same _ _ Typed) in A as (log & R & <-).
  now apply NotB, shows_complete.
Qed.

Lemma T_match hole Γ v m n (A : scheme) e1 g1 e2 g2 :
  value_has hole Γ v TNat -> comp_has hole Γ m (A ! e1 @ g1) -> comp_has hole (TNat ▹ Γ) n (A ! e2 @ g2) ->
  comp_has hole Γ (Match v m n) (A ! union e1 e2 @ hull g1 g2).
Proof.
  intros. eapply T_case with (bound_by := fun p => if binders p then [] else [TNat]); [eassumption | | easy | |].
  - intros u Fits. inversion Fits as [| |c k Is E| | | | | | | |]; [|easy]. rewrite (show_atom u c) by congruence.
    destruct (N.eqb k 0) eqn:Zero; [exists (PLit (CNat 0)) | exists (PSucc PVar)]; (split; simpl; auto);
      unfold same_literal; rewrite Is; [destruct k | rewrite Zero]; easy.
  - intros p body [[= <- _]|[[= <- _]|[]]]; left; [|apply P_succ, (P_var Star)].
    eapply P_subsume, (P_literal _ (CNat 0)); [apply S_number, nat_in_int | easy].
  - intros p body [[= <- <-]|[[= <- <-]|[]]] _; (eapply T_becomes; [eassumption|]);
      (apply B_subsume; [apply subscheme_refl | apply included_subrow; rows | clear; bounds; lia]).
Qed.

Definition loop := LetRec true [(0, App (Var 1) (Var 0))] (App (Var 0) Unit).

Lemma loop_typed hole Γ : comp_has hole Γ loop (TUnit ! [LDiv] @ OK).
Proof.
  set (F := Arrow [TUnit] TUnit [LDiv] OK).
  apply T_rec with (fun _ => eq F); [intros [|[]] ? ? ? [= <- <-] <- ..|]; [split; simpl; auto | ..];
    (eapply T_app; [eapply V_var; [reflexivity | now exists F]|]); [now eapply V_var | apply (V_literal _ _ CUnit)].
Qed.

(** Follows the typing rules, with no subsumption. *)
Ltac infer :=
  lazymatch goal with
  | |- value_has _ _ ?v _ =>
      lazymatch eval hnf in v with
      | Var _ => eapply V_var; reflexivity
      | Lit ?c => let A := eval cbv in (type_of_literal c) in exact (V_literal _ _ c : value_has _ _ _ A)
      | Field _ _ _ => eapply V_field; infer
      end
  | |- comp_has _ _ ?t _ =>
      lazymatch eval hnf in t with
      | Hole => apply T_hole; split; reflexivity
      | Ret _ => eapply T_ret
      | Let _ _ => eapply (T_let _ _ _ _ _ _ _ (_ ! _ @ _))
      | LetRec _ _ _ => apply loop_typed
      | App _ _ => eapply T_app
      | Prim _ _ _ => eapply T_prim; [apply (proj1 operators_keep_to_their_types) | ..]
      | If _ _ _ => eapply T_if
      | Case _ _ => eapply T_match
      | Call ?o _ =>
          let A := eval cbv in (answer o no_arguments) in
          refine (T_call _ _ o no_arguments _ _ _ : comp_has _ _ _ (Mono A ! [LOp o no_arguments] @ OK));
            [|discriminate]
      | Fail => eapply T_fail
      | Choose _ _ => eapply T_choose
      | Try _ _ => eapply T_try
      | Ref _ => eapply T_ref
      | Get _ => eapply T_get
      | Set_ _ _ => eapply T_set
      | Prec_ _ _ _ => eapply T_prec
      end; [infer ..]
  end.

(** Infers a type, and widens its row and grade to those in the goal. *)
Ltac check :=
  eapply T_becomes;
  [ infer
  | apply B_subsume;
    [ apply subscheme_refl | apply included_subrow; intros l; cbv; intuition congruence
    | apply within_refl || (cbv; now auto) ] ].

Ltac each_label Has := cbv in Has; decompose [or] Has; try easy.

Ltac handler :=
  let Has := fresh in
  apply V_handler;
  [ check
  | intros ? ? ? Has; each_label Has; match goal with E : LOp _ _ = _ |- _ =>
      injection E as <- <- end; intros [= <-]; check
  | intros ? Has; each_label Has; subst;
    first [right; cbv; tauto | left; do 2 eexists; split; [reflexivity | now left]] ].
