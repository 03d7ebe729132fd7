(** The laws without a condition, as a test of whether two terms differ only by them. It needs no types. *)
From Coq Require Import Relations.
From Gimel Require Export Sameness Howe Reduce Matching.

Fixpoint weight_of_val (v : val) : N :=
  N.succ match v with
         | Field _ a rest => weight_of_val a + weight_of_val rest
         | Con _ a => weight_of_val a
         | Fun m => weight_of m
         | Handler m clauses => fold_right (fun c => N.add (weight_of (snd c))) (weight_of m) clauses
         | _ => 0
         end
with weight_of (t : comp) : N :=
  match t with
  | Ret v | Project v _ | Call _ v | Ref v | Get v => weight_of_val v
  | App a b | Prim _ a b | Set_ a b => weight_of_val a + weight_of_val b
  | Let m n | Choose m n | Collect _ _ m n => weight_of m + weight_of n
  | If v m n | Prec_ v m n => weight_of_val v + weight_of m + weight_of n
  | Case v arms => fold_right (fun c => N.add (weight_of (snd c))) (weight_of_val v) arms
  | LetRec _ group n => fold_right (fun c => N.add (weight_of (snd c))) (weight_of n) group
  | Handle v m => weight_of_val v + weight_of m
  | Tick m => weight_of m
  | Fail | Hole => 1
  end.

(** Inlining can double a term at each [let], so it stops at some point. *)
Definition inlined (v : val) (n : comp) :=
  let u := n.[v .: Var] in if (weight_of u <=? weight_of n + weight_of_val v + 5000)%N then Some u else None.

Definition is_fail (t : comp) := match t with Fail => true | _ => false end.
Definition returns_it (t : comp) := match t with Ret (Var 0) => true | _ => false end.

(** One law, at the root. *)
Definition simplified (t : comp) : option comp :=
  match t with
  | Let m n =>
      if returns_it n then Some m else
      match m with
      | Ret v => inlined v n
      | Let a b => Some (Let a (Let b n.[up (skip 1)]))
      | Case v [(p, b)] => Some (Case v [(p, Let b n.[up (skip (binders p))])])
      | Fail => Some Fail
      | _ => None
      end
  | Try m n => match m with Fail => Some n | Try a b => Some (Try a (Try b n)) | _ => None end
  | Choose m n =>
      if is_fail n then Some m else
      match m with Fail => Some n | Choose a b => Some (Choose a (Choose b n)) | _ => None end
  | App (Fun body) a => inlined a body
  | If (Bool b) m n => Some (if b then m else n)
  | Case v arms => if opened arms then select v arms else None
  | Project v l => option_map Ret (field l v)
  | _ => None
  end.

(** One law at each of the outermost places where any applies. *)
Fixpoint pass_val (v : val) : val :=
  match v with
  | Field l a rest => Field l (pass_val a) (pass_val rest)
  | Con c a => Con c (pass_val a)
  | Fun m => Fun (pass m)
  | Handler m clauses => Handler (pass m) (map_bodies (fun _ => pass) clauses)
  | _ => v
  end
with pass (t : comp) : comp :=
  match simplified t with Some u => u | None =>
    match t with
    | Ret v => Ret (pass_val v)
    | Let m n => Let (pass m) (pass n)
    | LetRec may_loop group n => LetRec may_loop (map_bodies (fun _ => pass) group) (pass n)
    | App f a => App (pass_val f) (pass_val a)
    | Prim p a b => Prim p (pass_val a) (pass_val b)
    | If v m n => If (pass_val v) (pass m) (pass n)
    | Case v arms => Case (pass_val v) (map_bodies (fun _ => pass) arms)
    | Prec_ v m n => Prec_ (pass_val v) (pass m) (pass n)
    | Project v l => Project (pass_val v) l
    | Call o v => Call o (pass_val v)
    | Handle h m => Handle (pass_val h) (pass m)
    | Choose m n => Choose (pass m) (pass n)
    | Collect found pending m n => Collect found pending (pass m) (pass n)
    | Ref v => Ref (pass_val v)
    | Get r => Get (pass_val r)
    | Set_ r v => Set_ (pass_val r) (pass_val v)
    | Fail | Tick _ | Hole => t
    end
  end.

Fixpoint normal (passes : nat) (t : comp) : comp :=
  match passes with 0 => t | S passes => let u := pass t in if same u t then t else normal passes u end.

Definition normal_form := normal (200 * 100).

(** It goes past the [let]s and the parameters that both terms start with, and so inlines no declaration. *)
Fixpoint convertible (t u : comp) : bool :=
  if same t u then true
  else if match t, u with
          | Let m n, Let m' n' => if convertible m m' then convertible n n' else false
          | Ret (Fun m), Ret (Fun m') => convertible m m'
          | _, _ => false
          end then true
  else same (normal_form t) (normal_form u).

Section Sound.
  Context {Π : primitives}.

  Lemma let_ticks k m n u : Let m n ≡ u -> Let (ticks k m) n ≡ ticks k u.
  Proof. intros Same. induction k as [|k IH]; auto. intros [|d]; auto. simpl. lockstep. apply IH. Qed.

  Lemma case_floats v p b n :
    always_bisimilar (Let (Case v [(p, b)]) n) (Case v [(p, Let b n.[up (skip (binders p))])]).
  Proof.
    intros s d. apply near_left, near_right. fold subst subst_val. cbn [map_bodies map select].
    change (opened [(p, ?m)]) with (knots p + 0). apply let_ticks.
    destruct (matches p v.{s}) as [vs| |] eqn:E; try (intros ?; apply near_refl).
    rewrite <- (matches_length _ _ _ E). cbn [subst]. autorewrite with subst. rewrite compose_ups_push, compose_var_r.
    replace (compose (skip (length vs)) (push vs s)) with s by (clear; now induction vs). auto.
  Qed.

  Lemma simplified_bisimilar t u : simplified t = Some u -> always_bisimilar t u.
  Proof.
    destruct t as [|m n| |f a| |v|v arms| |v l| | | |m n|[] [] m n| | | | |]; try discriminate; cbn [simplified];
      intros E s.
    - destruct (returns_it n) eqn:Returns.
      { destruct n as [[[]| | | | | | | | |]| | | | | | | | | | | | | | | | | |]; inversion Returns. injection E as <-.
        apply let_returns. }
      destruct m as [v| | | | | |v [|[] []]| | | | | | | | | | | |]; try discriminate E; try injection E as <-.
      + unfold inlined in E. destruct N.leb; inversion E. cbn [subst].
        replace n.[v .: Var].[s] with n.[up s].[v.{s} .: Var] by now autorewrite with subst.
        apply let_gives, gives_ret.
      + apply let_regroups. intros v. cbn [subst]. now autorewrite with subst.
      + apply case_floats.
      + intros d. apply near_refl.
    - destruct f; try discriminate E. unfold inlined in E. destruct N.leb; inversion E. intros d. apply near_left.
      fold subst. autorewrite with subst. apply near_refl.
    - destruct v as [|[|b| | | |]| | | | | | | |]; inversion E. intros d. apply near_left. now destruct b.
    - destruct (opened arms) eqn:Opened; [|easy]. intros d.
      rewrite (select_subst s _ _ _ E), Opened. now apply near_left.
    - destruct (field l v) eqn:Is; inversion E. intros d. simpl. rewrite (field_subst _ s _ _ Is). now apply near_left.
    - destruct (is_fail n) eqn:Fails;
        [destruct n; inversion Fails; injection E as <-; now apply choose_spent, spent_now|].
      destruct m; inversion E; intros d; [apply near_left, near_refl | apply near_sym, choose_regroups, near_refl].
    - destruct m as [| | | | | | | | | | | | |[] []| | | | |]; inversion E; intros d;
        [apply near_left, near_refl | apply near_sym, try_regroups; constructor].
  Qed.

  Definition each_like_other (t u : comp) := like Waiting t u /\ like Waiting u t.

  Lemma pass_like :
    (forall v, like_val v (pass_val v) /\ like_val (pass_val v) v) /\ (forall t, each_like_other t (pass t)).
  Proof.
    assert (Bodies : forall K (arms : list (K * comp)), Forall (fun c => each_like_other (snd c) (pass (snd c))) arms ->
              bodies (like Waiting) arms (map_bodies (fun _ => pass) arms) /\
              bodies (like Waiting) (map_bodies (fun _ => pass) arms) arms).
    { induction 1 as [|[] ? [] _ []]; repeat constructor; auto. }
    assert (Same : forall X (R : X -> X -> Prop) xs, (forall x, R x x) -> Forall2 R xs xs) by (induction xs; auto).
    apply term_induction.
    - intros [] Parts; simpl in *; auto using like_val_refl; unfold each_like_other in *;
        split; constructor; try apply Bodies; tauto.
    - intros t Parts. destruct (simplified t) as [u|] eqn:E.
      + replace (pass t) with u by (destruct t; cbn [pass]; now rewrite E). apply simplified_bisimilar in E.
        split; (eapply like_later; [apply like_refl|]); [apply E | intros s; apply bisimilar_sym, E].
      + destruct t; cbn [pass]; rewrite E; simpl in Parts; fold pass pass_val; unfold each_like_other in *;
          auto using like_refl; split; constructor; try apply Bodies; try tauto; auto using like_refl, like_val_refl.
  Qed.

  Definition congruent := clos_refl_sym_trans _ each_like_other.

  Lemma congruent_inside (K : comp -> comp) t u :
    (forall t u, like Waiting t u -> like Waiting (K t) (K u)) -> congruent t u -> congruent (K t) (K u).
  Proof.
    intros Inside.
    induction 1 as [? ? []| | |]; [apply rst_step; split | apply rst_refl | apply rst_sym | eapply rst_trans];
      eauto.
  Qed.

  Lemma normal_congruent passes : forall t, congruent t (normal passes t).
  Proof.
    induction passes as [|passes IH]; intros t; cbn [normal]; [|destruct same]; try apply rst_refl.
    eapply rst_trans, IH. apply rst_step, pass_like.
  Qed.

  Lemma convertible_congruent : forall t u, convertible t u = true -> congruent t u.
  Proof.
    assert (Normal : forall t u, same (normal_form t) (normal_form u) = true -> congruent t u).
    { unfold normal_form. generalize (200 * 100). intros passes t u Same%same_sound.
      apply (rst_trans _ _ _ _ _ (normal_congruent passes t)). rewrite Same. apply rst_sym, normal_congruent. }
    set (Q := fun t => forall u, convertible t u = true -> congruent t u).
    apply (term_induction (fun v => match v with Fun m => Q m | _ => True end) Q); unfold Q.
    { intros [] Parts; auto. }
    intros t Parts u. destruct t as [v|m n| | | | | | | | | | | | | | | | |]; cbn [convertible];
      (destruct (same _ u) eqn:Same; [rewrite (same_sound _ _ Same); intros _; apply rst_refl|]); auto.
    - destruct v; auto. destruct u as [[| | | | |m| | | |]| | | | | | | | | | | | | | | | | |]; auto.
      destruct (convertible body m) eqn:Body; auto. intros _.
      apply (congruent_inside (fun t => Ret (Fun t))); auto using like_ret, like_fun.
    - destruct u as [|m' n'| | | | | | | | | | | | | | | | |]; auto. destruct Parts as [First Rest].
      destruct (convertible m m') eqn:M, (convertible n n') eqn:N; auto. intros _.
      apply rst_trans with (Let m' n);
        [apply (congruent_inside (fun t => Let t n)) | apply (congruent_inside (Let m'))];
        auto using like_let, like_refl.
  Qed.

  Lemma convertible_sound {signed : signature} t u context :
    convertible t u = true -> same_behaviour (fill t context) (fill u context).
  Proof.
    intros Yes%convertible_congruent seen. induction Yes as [? ? []| | |]; try tauto.
    split; now apply like_behaves, like_filled.
  Qed.
End Sound.
