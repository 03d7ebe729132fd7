(** Bisimilar terms may replace each other anywhere, even in a program that has no type. The method is Howe's. *)
From Gimel Require Export Rearranging Behaviour.

Definition bodies {K} (R : comp -> comp -> Prop) := Forall2 (fun a b : K * comp => fst a = fst b /\ R (snd a) (snd b)).

(** A part of a program may yet be given values for its variables. One that is [Running] will not. *)
Inductive phase := Waiting | Running.

Section Howe.
  Context {Π : primitives}.

  Definition always_bisimilar (t u : comp) := forall s, t.[s] ≡ u.[s].

  (** The second is the first, with any of its parts replaced by bisimilar ones, from the inside out. *)
  Inductive like_val : val -> val -> Prop :=
  | like_var x : like_val (Var x) (Var x)
  | like_lit c : like_val (Lit c) (Lit c)
  | like_succ k x : like_val (Succ k x) (Succ k x)
  | like_loc l : like_val (Loc l) (Loc l)
  | like_field l a a' r r' : like_val a a' -> like_val r r' -> like_val (Field l a r) (Field l a' r')
  | like_con c a a' : like_val a a' -> like_val (Con c a) (Con c a')
  | like_fun m m' : like Waiting m m' -> like_val (Fun m) (Fun m')
  | like_handler m m' cs cs' :
      like Waiting m m' -> bodies (like Waiting) cs cs' -> like_val (Handler m cs) (Handler m' cs')
  | like_member b i fs fs' : bodies (like Waiting) fs fs' -> like_val (Member b i fs) (Member b i fs')
  | like_resume k k' : like_frames k k' -> like_val (Resume k) (Resume k')

  with like : phase -> comp -> comp -> Prop :=
  | like_later t u w : like Waiting t u -> always_bisimilar u w -> like Waiting t w
  | like_now t u w : like Running t u -> u ≡ w -> like Running t w
  | like_started t u : like Waiting t u -> like Running t u
  | like_let p m m' n n' : like p m m' -> like Waiting n n' -> like p (Let m n) (Let m' n')
  | like_choose p m m' n n' : like p m m' -> like p n n' -> like p (Choose m n) (Choose m' n')
  | like_handle p h h' m m' : like_val h h' -> like p m m' -> like p (Handle h m) (Handle h' m')
  | like_collect p vs vs' ts ts' m m' n n' :
      Forall2 like_val vs vs' -> Forall2 (like Running) ts ts' -> like p m m' -> like p n n' ->
      like p (Collect vs ts m n) (Collect vs' ts' m' n')
  | like_ret p v v' : like_val v v' -> like p (Ret v) (Ret v')
  | like_rec p b fs fs' n n' :
      bodies (like Waiting) fs fs' -> like Waiting n n' -> like p (LetRec b fs n) (LetRec b fs' n')
  | like_app p f f' a a' : like_val f f' -> like_val a a' -> like p (App f a) (App f' a')
  | like_prim p name a a' b b' : like_val a a' -> like_val b b' -> like p (Prim name a b) (Prim name a' b')
  | like_if p v v' m m' n n' :
      like_val v v' -> like Waiting m m' -> like Waiting n n' -> like p (If v m n) (If v' m' n')
  | like_case p v v' arms arms' :
      like_val v v' -> bodies (like Waiting) arms arms' -> like p (Case v arms) (Case v' arms')
  | like_prec p v v' m m' n n' :
      like_val v v' -> like Waiting m m' -> like Waiting n n' -> like p (Prec_ v m n) (Prec_ v' m' n')
  | like_project p v v' l : like_val v v' -> like p (Project v l) (Project v' l)
  | like_call p o v v' : like_val v v' -> like p (Call o v) (Call o v')
  | like_fail p : like p Fail Fail
  | like_ref p v v' : like_val v v' -> like p (Ref v) (Ref v')
  | like_get p v v' : like_val v v' -> like p (Get v) (Get v')
  | like_set p r r' v v' : like_val r r' -> like_val v v' -> like p (Set_ r v) (Set_ r' v')
  | like_tick p m m' : like p m m' -> like p (Tick m) (Tick m')
  | like_hole p : like p Hole Hole

  with like_frames : list frame -> list frame -> Prop :=
  | like_no_frame : like_frames [] []
  | like_other_frames k k' k'' : like_frames k k' -> (forall a, resume k' a ≡ resume k'' a) -> like_frames k k''
  | like_in_let n n' k k' : like Waiting n n' -> like_frames k k' -> like_frames (InLet n :: k) (InLet n' :: k')
  | like_in_handle h h' k k' : like_val h h' -> like_frames k k' -> like_frames (InHandle h :: k) (InHandle h' :: k')
  | like_in_try vs vs' ts ts' n n' k k' :
      Forall2 like_val vs vs' -> Forall2 (like Running) ts ts' -> like Running n n' -> like_frames k k' ->
      like_frames (InTry vs ts n :: k) (InTry vs' ts' n' :: k').

  Create HintDb like.
  #[local] Hint Constructors like_val Forall2 : like.
  #[local] Hint Resolve like_started like_let like_choose like_handle like_collect like_ret like_rec like_app like_prim
    like_if like_case like_prec like_project like_call like_fail like_ref like_get like_set like_tick like_hole
    like_no_frame like_in_let like_in_handle like_in_try Forall2_app : like.

  Let each_like {X} {R : X -> X -> Prop} (one : forall x, R x x) :=
    fix all xs : Forall2 R xs xs :=
      match xs with [] => Forall2_nil _ | x :: xs => Forall2_cons x x (one x) (all xs) end.

  Let each_body {K} {R : comp -> comp -> Prop} (one : forall t, R t t) :=
    @each_like (K * comp) (fun a b => fst a = fst b /\ R (snd a) (snd b)) (fun '(_, t) => conj eq_refl (one t)).

  Fixpoint like_val_refl v : like_val v v with like_waiting_refl t : like Waiting t t.
  Proof.
    - destruct v; constructor; try apply like_val_refl; try apply like_waiting_refl;
        try exact (each_body like_waiting_refl _).
      induction k as [|[] k IH]; [apply like_no_frame | apply like_in_let | apply like_in_handle | apply like_in_try];
        try exact IH; try apply like_started; try apply like_val_refl; try apply like_waiting_refl.
      + exact (each_like like_val_refl _).
      + exact (each_like (fun t => like_started _ _ (like_waiting_refl t)) _).
    - destruct t; (constructor; try apply like_val_refl; try apply like_waiting_refl;
                   first [ exact (each_body like_waiting_refl _) | exact (each_like like_val_refl _)
                         | exact (each_like (fun t => like_started _ _ (like_waiting_refl t)) _) ]).
  Qed.

  Lemma like_refl p t : like p t t.
  Proof. destruct p; auto using like_started, like_waiting_refl. Qed.
  #[local] Hint Resolve like_refl like_val_refl : like.

  (** * Substitution *)

  Lemma bodies_alike {K} R (arms arms' : list (K * comp)) : bodies R arms arms' ->
    map fst arms = map fst arms' /\ length arms = length arms'.
  Proof. induction 1 as [|? ? ? ? [] _ []]; simpl; split; congruence. Qed.

  Lemma like_succs k v v' : like_val v v' -> like_val (succs k v) (succs k v').
  Proof. destruct 1; simpl; auto with like. Qed.

  Section Substituting.
    Variable P : substitution -> substitution -> Prop.
    Hypothesis Pointwise : forall s s', P s s' -> forall x, like_val (s x) (s' x).
    Hypothesis Up : forall s s', P s s' -> P (up s) (up s').

    Let Ups n s s' : P s s' -> P (ups n s) (ups n s').
    Proof. induction n; simpl; auto. Qed.

    Fixpoint like_val_under v v' (H : like_val v v') {struct H} : forall s s', P s s' -> like_val v.{s} v'.{s'}
    with like_under p t t' (H : like p t t') {struct H} :
      p = Waiting -> forall s s', P s s' -> like Waiting t.[s] t'.[s'].
    Proof.
      - destruct H as [| | | | | | |? ? ? ? ? Bodies| |]; intros s s' S; simpl;
          [ now apply Pointwise | constructor | now apply like_succs, Pointwise | constructor ..];
          try assumption; try (eapply like_val_under; eassumption);
          try (eapply like_under; [eassumption | auto ..]).
        induction Bodies as [|[] [] ? ? [? First]]; constructor; [split|]; auto. apply (like_under _ _ _ First); auto.
      - destruct H as [? ? ? First Same| | | | | | | |? ? ? ? ? ? Bodies| | | |? ? ? ? ? ? Bodies| | | | | | | | |];
          intros E s s' S; try discriminate E; simpl.
        { apply (like_later _ _ _ (like_under _ _ _ First E _ _ S)). intros r.
          rewrite !(proj2 subst_subst). apply Same. }
        all: rewrite <- ?(proj2 (bodies_alike _ _ _ Bodies)); constructor; try assumption;
          try (eapply like_val_under; eassumption); try (eapply like_under; [eassumption | auto ..]).
        1: generalize (length fs); intros count.
        all: induction Bodies as [|[] [] ? ? [Key First]]; constructor; [split|]; auto; simpl in Key; rewrite Key;
          apply (like_under _ _ _ First); auto.
    Qed.
  End Substituting.

  Definition like_all (s s' : substitution) := forall x, like_val (s x) (s' x).

  Lemma like_shifted v v' : like_val v v' -> like_val (rename_val S v) (rename_val S v').
  Proof.
    assert (Shift : forall v, rename_val S v = v.{skip 1}).
    { intros u. rewrite <- (proj1 subst_var u) at 1. now apply rename_subst. }
    rewrite !Shift. intros H. apply (like_val_under eq); auto; intros ? ? <-; auto with like.
  Qed.

  Lemma like_all_up s s' : like_all s s' -> like_all (up s) (up s').
  Proof. intros H []; simpl; auto using like_shifted with like. Qed.

  Lemma like_subst t t' s s' : like Waiting t t' -> like_all s s' -> like Waiting t.[s] t'.[s'].
  Proof. intros H. apply (like_under like_all) with (p := Waiting); auto using like_all_up. Qed.

  Lemma like_all_cons v v' s s' : like_val v v' -> like_all s s' -> like_all (v .: s) (v' .: s').
  Proof. intros ? ? []; simpl; auto. Qed.

  Lemma like_all_push vs vs' : Forall2 like_val vs vs' -> like_all (push vs Var) (push vs' Var).
  Proof. induction 1; simpl; [exact like_var | now apply like_all_cons]. Qed.

  Let like_all_var : like_all Var Var := like_var.
  #[local] Hint Resolve like_subst like_all_cons like_all_push like_all_up like_all_var : like.

  (** * What evaluation does with values *)

  Lemma like_shown v v' : like_val v v' -> show v = show v'.
  Proof. induction 1; simpl; congruence. Qed.

  Inductive both_or_neither {X} (R : X -> X -> Prop) : option X -> option X -> Prop :=
  | neither : both_or_neither R None None
  | both_some a b : R a b -> both_or_neither R (Some a) (Some b).
  #[local] Hint Constructors both_or_neither : like.

  Lemma like_fields l v v' : like_val v v' -> both_or_neither like_val (field l v) (field l v').
  Proof. induction 1; simpl; auto with like. destruct String.eqb; auto with like. Qed.

  Inductive like_verdict : verdict -> verdict -> Prop :=
  | like_mismatch : like_verdict Mismatch Mismatch
  | like_undecided : like_verdict Undecided Undecided
  | like_binds vs vs' : Forall2 like_val vs vs' -> like_verdict (Binds vs) (Binds vs').
  #[local] Hint Constructors like_verdict : like.

  Lemma like_matches p : forall v v', like_val v v' -> like_verdict (matches p v) (matches p v').
  Proof.
    induction p; intros v v' H; simpl; auto with like.
    - destruct H; auto with like. destruct same_literal; auto with like.
    - destruct H; auto with like. destruct number; [destruct N.eqb|]; auto with like.
    - destruct H; auto with like. destruct tag_eq_dec; auto with like.
    - destruct (like_fields l _ _ H) as [|a b Part]; auto with like.
      destruct (IHp1 _ _ Part), (IHp2 _ _ H); simpl; auto with like.
  Qed.

  Lemma like_select v v' arms arms' : like_val v v' -> bodies (like Waiting) arms arms' ->
    both_or_neither (like Waiting) (select v arms) (select v' arms').
  Proof.
    intros H. induction 1 as [|[p] [] ? ? [Key]]; simpl in *; [constructor|]. rewrite <- Key.
    destruct (like_matches p _ _ H); auto with like.
  Qed.

  Lemma like_lookup name cs cs' : bodies (like Waiting) cs cs' ->
    both_or_neither (like Waiting) (lookup name cs) (lookup name cs').
  Proof. induction 1 as [|[] [] ? ? [Key]]; simpl in *; [|subst; destruct String.eqb]; auto with like. Qed.

  Lemma like_nth {X} (R : X -> X -> Prop) xs xs' : Forall2 R xs xs' ->
    forall i, both_or_neither R (nth_error xs i) (nth_error xs' i).
  Proof. induction 1; intros []; simpl; auto with like. Qed.

  Lemma like_members b fs fs' : bodies (like Waiting) fs fs' -> Forall2 like_val (members b fs) (members b fs').
  Proof.
    intros H. unfold members. rewrite (proj2 (bodies_alike _ _ _ H)). induction (seq _ _); simpl; auto with like.
  Qed.

  Lemma like_ticks p n t t' : like p t t' -> like p (ticks n t) (ticks n t').
  Proof. induction n; simpl; auto with like. Qed.

  Lemma like_lambdas n t t' : like Waiting t t' -> like Waiting (lambdas n t) (lambdas n t').
  Proof. induction n; simpl; auto with like. Qed.

  Lemma like_each vs vs' : Forall2 like_val vs vs' -> like Running (each vs) (each vs').
  Proof. induction 1; simpl; auto with like. Qed.

  Lemma like_resumed k k' a a' : like_frames k k' -> like_val a a' -> like Running (resume k a) (resume k' a').
  Proof. intros H ?. induction H; simpl; auto with like. eapply like_now; eauto. Qed.
  #[local] Hint Resolve like_members like_ticks like_lambdas like_each like_resumed : like.

  (** * Moves *)

  Inductive like_action : action -> action -> Prop :=
  | like_allocate v v' : like_val v v' -> like_action (Allocate v) (Allocate v')
  | like_read l : like_action (Read l) (Read l)
  | like_write l v v' : like_val v v' -> like_action (Write l v) (Write l v')
  | like_unfold : like_action Unfold Unfold.

  Inductive like_move : move -> move -> Prop :=
  | like_silent t t' : like Running t t' -> like_move (Silent t) (Silent t')
  | like_acts a a' k k' :
      like_action a a' -> (forall v v', like_val v v' -> like Running (k v) (k' v')) ->
      like_move (Acts a k) (Acts a' k')
  | like_done : like_move Done Done
  | like_yields v v' r r' : like_val v v' -> like Running r r' -> like_move (Yields v r) (Yields v' r')
  | like_performs o v v' k k' r r' :
      like_val v v' -> like_frames k k' -> like Running r r' -> like_move (Performs o v k r) (Performs o v' k' r')
  | like_stuck : like_move Stuck Stuck.
  #[local] Hint Constructors like_action like_move : like.

  (** [u] can answer the move: a silent one by waiting, and any other after some silent steps. *)
  Definition answers (a : move) (u : comp) :=
    match a with
    | Silent t => like Running t u
    | _ => exists u1, silently u u1 /\ like_move a (next u1)
    end.

  Lemma answers_later a u u1 : silently u u1 -> like_move a (next u1) -> answers a u.
  Proof.
    intros Steps H. remember (next u1) as b. destruct H eqn:?; try (exists u1; rewrite <- Heqb; now split).
    apply (like_now _ t'), bisimilar_sym, silently_bisimilar; eauto using silently_trans.
  Qed.

  Lemma answers_now a u : like_move a (next u) -> answers a u.
  Proof. now apply answers_later. Qed.

  Lemma answers_bisimilar a u w : answers a u -> u ≡ w -> answers a w.
  Proof.
    intros Answers Same. destruct a; [now apply (like_now _ u) | ..]; destruct Answers as (u1 & Steps & Like);
      assert (Same1 : u1 ≡ w) by (clear Like; induction Steps; eauto using bisimilar_silent);
      (destruct (bisimilar_loud _ _ _ Same1 eq_refl) as (w1 & ? & Alike); [now inversion Like|]);
      exists w1; (split; [assumption|]); destruct Alike; inversion_clear Like; constructor;
      eauto using like_now, like_other_frames.
  Qed.

  Lemma answers_inside K K' around a u : evaluates K' -> (forall t, around (Silent t) = Silent (K t)) ->
    (forall t t', like Running t t' -> like Running (K t) (K' t')) ->
    (forall t' b, like_move a b -> next t' = b -> like_move (around a) (next (K' t'))) ->
    answers a u -> answers (around a) (K' u).
  Proof.
    intros [Evaluates _] Silently Around Moves. destruct a; [rewrite Silently; apply Around | ..];
      intros (u1 & Steps & ?); (apply answers_later with (K' u1); [|eauto]); clear - Steps Evaluates;
      induction Steps; eauto.
  Qed.

  Lemma like_running p t t' : like p t t' -> like Running t t'.
  Proof. destruct p; auto with like. Qed.

  Lemma like_answers p t u : like p t u -> answers (next t) u.
  Proof.
    induction 1 as [? ? ? _ IH Same| | | | |? ? ? ? ? Handlers|? ? ? ? ? ? ? ? ? Found Pending| | |? ? ? ? ? Callee| |
                    ? ? ? ? ? ? ? Test|? ? ? ? ? Scrutinee Arms|? ? ? ? ? ? ? Count|? ? ? l Whole| | | |? ? ? Cell|
                    ? ? ? ? ? Cell| |];
      repeat match goal with H : like ?p _ _ |- _ => is_var p; apply like_running in H end;
      [ apply (answers_bisimilar _ _ _ IH); specialize (Same Var); now rewrite !(proj2 subst_var) in Same
      | eauto using answers_bisimilar | assumption
      | apply (answers_inside (fun t => Let t n) (fun t => Let t n') (in_let n) (next m))
      | apply (answers_inside (fun t => Choose t n) (fun t => Choose t n') (in_choose n) (next m))
      | apply (answers_inside (Handle h) (Handle h') (in_handle h) (next m))
      | apply (answers_inside (fun t => Collect vs ts t n) (fun t => Collect vs' ts' t n') (in_try vs ts n) (next m))
      | apply answers_now; simpl ..]; auto 6 with like; 
      try (generalize (next m); intros a t' b Like E; simpl; rewrite E; destruct Like; simpl; auto 7 with like).
    - destruct Handlers eqn:?; auto 7 with like.
    - pose proof Handlers as Whole. destruct Handlers as [| | | | | | |? ? ? ? ? Clauses| |]; auto with like.
      destruct (like_lookup (op_name o) _ _ Clauses); auto 12 with like.
    - destruct Pending; [destruct Found|]; auto with like.
    - destruct Callee as [| | | | | | | |? i ? ? Group|]; auto 7 with like.
      destruct (like_nth _ _ _ Group i) as [|[] [] [Key]]; simpl in *; subst; auto 9 with like.
    - now rewrite (like_shown a a'), (like_shown b b'); auto with like.
    - destruct Test as [|[|[]| | | |]| | | | | | | |]; auto with like.
    - unfold opened. rewrite (proj1 (bodies_alike _ _ _ Arms)).
      destruct (like_select _ _ _ _ Scrutinee Arms); auto with like.
    - destruct Count; auto with like. destruct number; [destruct N.eqb|]; auto 9 with like.
    - destruct (like_fields l _ _ Whole); auto with like.
    - destruct op_knot; auto with like.
    - destruct Cell; auto with like.
    - destruct Cell; auto with like.
  Qed.

  (** * Runs *)

  Lemma like_act a a' s s' : like_action a a' -> Forall2 like_val s s' ->
    both_or_neither (fun x y => like_val (fst x) (fst y) /\ Forall2 like_val (snd x) (snd y)) (act a s) (act a' s').
  Proof.
    intros Like Stores. assert (Length : length s = length s') by (induction Stores; simpl; auto).
    destruct Like; simpl; rewrite ?Length; [|destruct (like_nth _ _ _ Stores l) | destruct (_ <? _)|];
      constructor; simpl; auto with like.
    split; auto with like. clear Length. revert l. induction Stores; intros []; simpl; auto.
  Qed.

  Context {signed : signature}.

  Lemma run_silently s t u ts log : silently t u -> run s (u :: ts) log -> run s (t :: ts) log.
  Proof. induction 1; eauto using run_silent. Qed.

  Lemma like_runs s ts log : run s ts log ->
    forall s' ts', Forall2 like_val s s' -> Forall2 (like Running) ts ts' -> run s' ts' log.
  Proof.
    induction 1 as [| |? ? ? ? ? E|? ? ? ? ? ? ? ? E A|? ? ? ? E|? ? ? ? ? ? E|? ? ? ? ? ? ? E|
                    ? ? ? ? ? ? ? ? ? E|? ? ? E|? ? ? ? ? E A];
      intros s2 ts2 Stores Terms; [constructor | inversion_clear Terms; constructor | ..];
      inversion_clear Terms as [|? ? ? ? Like%like_answers]; rewrite E in Like; [auto | ..];
      destruct Like as (u1 & Steps & Like); apply (run_silently _ _ _ _ _ Steps);
      inversion Like as [|? a' ? ? Action| |? ? ? ? Val|? ? ? ? ? ? ? Val|]; subst; rewrite ?(like_shown _ _ Val);
      try (pose proof (like_act _ _ _ _ Action Stores) as Acted; rewrite A in Acted; inversion Acted as [|? [] []]).
    - replace (label_of a) with (label_of a') by now destruct Action. eapply run_act; eauto.
    - apply run_done; auto.
    - eapply run_yield; eauto.
    - eapply run_ask; eauto.
    - eapply run_answer; eauto 6 with like.
    - apply run_stuck; auto.
    - eapply run_dangling; eauto.
  Qed.

  Lemma like_behaves t u seen : like Waiting t u -> behaves t seen -> behaves u seen.
  Proof. intros ? (log & Run & ?). exists log. split; auto. apply (like_runs _ _ _ Run); auto with like. Qed.

  Lemma like_filled t u : like Waiting t u ->
    (forall v, like_val (fill_val t v) (fill_val u v)) /\ (forall c, like Waiting (fill t c) (fill u c)).
  Proof.
    intros ?. by_terms; simpl; auto with like; constructor;
      auto using (each_like like_val_refl), (each_like (like_refl Running));
      match goal with All : Forall _ _ |- _ => induction All as [|[]]; constructor; auto end.
  Qed.
End Howe.
