(** Types and behaviour of particular programs, by computation. *)
From Gimel Require Export Adequacy.

(** The state shows [seen]. If [n] moves do not settle that, the answer is [unknown]. *)
Fixpoint shows (unknown : Prop) (n : nat) (s : store) (ts : list comp) (seen : list event) : Prop :=
  match seen, n, ts with
  | [], _, _ => True
  | _, 0, _ => unknown
  | _, _, [] => seen = [Ended]
  | ev :: more, S n, t :: ts =>
      match next t with
      | Silent u => shows unknown n s (u :: ts) seen
      | Acts a k =>
          match act a s with Some (v, s) => shows unknown n s (k v :: ts) seen | None => seen = [Crashed] end
      | Done => shows unknown n s ts seen
      | Yields v rest => ev = Result (show v) /\ shows unknown n s (rest :: ts) more
      | Performs o v k rest =>
          ev = Asked o v /\
          match more with
          | [] => True
          | Answered a :: more => inhabits (answer o) a /\ shows unknown n s (resume k a :: rest :: ts) more
          | _ => False
          end
      | Stuck => seen = [Crashed]
      end
  end.

Lemma shows_sound n : forall s ts seen, shows False n s ts seen -> sees s ts seen.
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
  - intros [-> H]. destruct more as [|[] more]; try tauto; [|destruct H as [? (log & ? & <-)%IHn]]; eexists.
    + split; [eapply run_ask; eauto | auto].
    + split; [eapply run_answer; eauto | auto].
  - intros ->. exists [Crashed]. auto using run_stuck.
Qed.

Lemma shows_complete s ts log : run s ts log -> forall n, shows True n s ts (filter visible log).
Proof.
  induction 1; intros [|n]; simpl; auto; moves; rewrite ?H0; auto; try specialize (IHrun n);
    now destruct (filter visible log).
Qed.

(** A context tells [a] from [b] if [a] shows something there that [b] cannot. *)
Lemma told_apart Γ T a b context seen U :
  comp_has (hole_at Γ T) [] context U ->
  shows False 200 [] [fill a context] seen -> ~ shows True 200 [] [fill b context] seen ->
  ~ equivalent Γ T a b.
Proof.
  intros Typed A%shows_sound NotB Same. apply (Same _ _ Typed) in A as (log & R & <-).
  now apply NotB, shows_complete.
Qed.

(** Follows the typing rules, with no subsumption. *)
Ltac infer :=
  lazymatch goal with
  | |- value_has _ _ ?v _ =>
      lazymatch eval hnf in v with
      | Var _ => apply V_var; reflexivity
      | Unit => apply V_unit
      | Bool _ => apply V_bool
      | Nat _ => apply V_nat
      | Rec _ => apply (V_rec _ _ _ TUnit TUnit (closed [LDiv]) OK); [rows | infer]
      end
  | |- comp_has _ _ ?t _ =>
      lazymatch eval hnf in t with
      | Hole => apply T_hole; split; reflexivity
      | Ret _ => eapply T_ret
      | Let _ _ => eapply (T_let _ _ _ _ _ _ _ (_ ! _ @ _))
      | App _ _ => eapply T_app
      | Prim _ _ _ => eapply T_prim
      | If _ _ _ => eapply T_if
      | Match _ _ _ => eapply T_match
      | Call _ _ => eapply T_call
      | Fail => eapply T_fail
      | Choose _ _ => eapply T_choose
      | Try _ _ => eapply T_try
      | Ref _ => eapply T_ref
      | Get _ => eapply T_get
      | Set_ _ _ => eapply T_set
      | Prec _ _ _ => eapply T_prec
      end; [infer ..]
  end.

(** Infers a type, and widens its row and grade to those in the goal. *)
Ltac check :=
  eapply T_becomes;
  [ infer
  | apply B_subsume;
    [ apply S_refl | intros l; cbv; intuition congruence | apply within_refl || (cbv; now auto) ] ].
