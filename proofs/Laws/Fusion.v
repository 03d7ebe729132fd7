(** The law that makes one pass over a list of two. *)
From Gimel Require Import Reasoning.
From Gimel Require Export Source.

(** [map f xs = case xs of | [] -> [] | x :: rest -> f x :: map f rest]. *)
Definition map_body :=
  Case (Var 0)
    [ (PCon Nil PAny, Ret (Con Nil Unit));
      (PCon Cons (PPair PVar PVar),
       Let (App (Var 3) (Var 0)) (Let (call_twice (Var 5) (Var 4) (Var 2)) (Ret (Con Cons (Pair (Var 1) (Var 0)))))) ].
Definition map_definition := LetRec false [(1, map_body)] (Ret (Var 0)).
Definition list_map := Member false 0 [(1, map_body)].

(** [map] is a name for a variable with that definition. *)
Definition names_map (Γ : env) (map : val) :=
  exists x A, known Γ map (Var x) /\ nth_error Γ x = Some (Defined A map_definition).

(** [fun x -> g (f x)]. *)
Definition one_after (f g : val) := Fun (Let (App f.{skip 1} (Var 0)) (App g.{skip 2} (Var 0))).

Definition mapping (f xs : val) := map_body.[xs .: f .: list_map .: Var].

Section Mapping.
  Context {Π : primitives}.

  Lemma map_is_known Γ map s : names_map Γ map -> obeys Γ s -> map.{s} = list_map.
  Proof.
    intros (x & A & Known & Is) O. rewrite (known_obeyed _ _ _ _ Known O). apply O in Is.
    apply (gives_once _ _ _ Is). eapply gives_later, gives_ret. reflexivity.
  Qed.

  Lemma call_maps map f xs s : map.{s} = list_map -> mapping f.{s} xs.{s} ≡ (call_twice map f xs).[s].
  Proof.
    intros Is d. unfold call_twice, mapping. cbn [subst]. rewrite Is. unfold list_map. generalize map_body. intros body.
    do 3 apply near_right. substituting. cbn [lambdas ticks Nat.b2n]. substituting.
    now apply near_sym, choose_spent, spent_let.
  Qed.

  Lemma mapping_nil f a : next (mapping f (Con Nil a)) = Silent (Ret (Con Nil Unit)).
  Proof. reflexivity. Qed.

  Lemma mapping_cons f a x rest : field "1" a = Some x -> field "2" a = Some rest ->
    exists k, next (mapping f (Con Cons a)) = Silent (Let (App f x) k) /\
      forall y, exists call last, k.[y .: Var] = Let call last /\ mapping f rest ≡ call /\
        forall ys, last.[ys .: Var] = Ret (Con Cons (Pair y ys)).
  Proof.
    intros X Rest. set (s := x .: rest .: Con Cons a .: f .: list_map .: Var).
    set (last := Ret (Con Cons (Pair (Var 1) (Var 0)))). set (call := call_twice (Var 5) (Var 4) (Var 2)).
    exists (Let call last).[up s]. split.
    - change (Let (App f x) _) with (Let (App (Var 3) (Var 0)) (Let call last)).[s].
      unfold mapping, map_body. fold last call. generalize (Let (App (Var 3) (Var 0)) (Let call last)). intros arm.
      cbn. rewrite X, Rest. cbn. now autorewrite with subst.
    - intros y. exists call.[y .: s], last.[up (y .: s)]. repeat split; intros; autorewrite with subst; auto.
      now apply (call_maps (Var 5) (Var 4) (Var 2) (y .: s)).
  Qed.

  Lemma mapping_gives f a x rest y ys : field "1" a = Some x -> field "2" a = Some rest ->
    gives (App f x) y -> gives (mapping f rest) ys -> gives (mapping f (Con Cons a)) (Con Cons (Pair y ys)).
  Proof.
    intros X Rest First Others. destruct (mapping_cons f _ _ _ X Rest)
      as (k & E & (call & last & K & Call & Last)%(fun H => H y)).
    eapply gives_later, bisimilar_gives; [apply E | apply bisimilar_sym, let_gives, First |]. rewrite K.
    eapply bisimilar_gives; [eapply bisimilar_sym, let_gives, bisimilar_gives; eassumption|]. rewrite Last.
    apply gives_ret.
  Qed.

  Lemma one_after_calls f g s x : exists k,
    next (App (one_after f g).{s} x) = Silent (Let (App f.{s} x) k) /\ forall y, k.[y .: Var] = App g.{s} y.
  Proof.
    exists (App g.{skip 2} (Var 0)).[up (x .: s)].
    split; [cbn -[subst]; cbn [next subst_val one_after]|]; intros; now substituting.
  Qed.
End Mapping.

Section Fusion.
  Context {Σ : declarations}.

  (** [L] is the type of the lists of [A]. *)
  Definition list_of (A L : ty) :=
    forall c, content L c = if tag_eq_dec c Nil then Some TUnit else if tag_eq_dec c Cons then Some (TPair A L)
      else None.

  Lemma values_nil A L w : list_of A L -> values_at L w (Con Nil Unit) (Con Nil Unit).
  Proof. intros List. apply (values_con _ _ _ _ _ _ (List Nil)), (values_literal CUnit). Qed.

  Lemma values_cons A L w x x' xs xs' : list_of A L -> values_at A w x x' -> values_at L w xs xs' ->
    values_at L w (Con Cons (Pair x xs)) (Con Cons (Pair x' xs')).
  Proof.
    intros List ? ?. apply (values_con _ _ _ _ _ _ (List Cons)). do 2 (apply values_field; auto).
    apply (values_literal CNoFields).
  Qed.

  Lemma list_induction A L w (P : val -> val -> Prop) : list_of A L ->
    (forall a a', P (Con Nil a) (Con Nil a')) ->
    (forall a a' x x' rest rest', field "1" a = Some x -> field "1" a' = Some x' ->
       field "2" a = Some rest -> field "2" a' = Some rest' -> values_at A w x x' -> P rest rest' ->
       P (Con Cons a) (Con Cons a')) ->
    forall xs xs', values_at L w xs xs' -> P xs xs'.
  Proof.
    intros List Base Step xs. induction xs as [xs IH] using (induction_ltof1 _ (fun v => size (show v))).
    intros xs' (c & a & a' & B & -> & -> & C & _ & Inside)%values_open;
      [|apply (content_alternatives _ _ _ (List Nil))].
    rewrite List in C. destruct (tag_eq_dec c Nil) as [->|]; auto. destruct (tag_eq_dec c Cons) as [->|]; [|easy].
    injection C as <-. specialize (Inside w (later_refl _) (or_introl eq_refl)).
    destruct (values_project _ "1" _ _ _ _ Inside eq_refl) as (x & x' & ? & ? & ?).
    destruct (values_project _ "2" _ _ _ _ Inside eq_refl) as (rest & rest' & Rest & ? & ?).
    eapply Step, IH; eauto. apply field_size in Rest. unfold ltof. simpl. lia.
  Qed.

  Section Runs.
    Variable e : row.
    Let runs V := sim_by V e (counts e (allowed e)).

    Lemma runs_ret (V : valuation) w v v' : V w v v' -> runs V w (Ret v) (Ret v').
    Proof. intros. apply sim_allowed with (eq 1); [now apply sim_ret | discriminate]. Qed.

    Lemma runs_let V W w m m' n n' : runs V w m m' -> ok w ->
      (forall w1 v v', w ⊑ w1 -> ok w1 -> V w1 v v' -> runs W w1 n.[v .: Var] n'.[v' .: Var]) ->
      runs W w (Let m n) (Let m' n').
    Proof.
      intros M Ok N. eapply sim_allowed; [apply sim_let with (1 := M) (3 := N); auto|]; [intros []; auto|].
      intros (k & [] & [->|[]]%sums_zero); auto.
    Qed.

    (** Two maps side by side, on their first elements and then on the rest. *)
    Lemma runs_cons (V W : valuation) w f f' a a' x x' rest rest' :
      field "1" a = Some x -> field "1" a' = Some x' -> field "2" a = Some rest -> field "2" a' = Some rest' -> ok w ->
      runs V w (App f x) (App f' x') -> (forall w1, w ⊑ w1 -> ok w1 -> runs W w1 (mapping f rest) (mapping f' rest')) ->
      (forall w1 w2 y y' ys ys', w1 ⊑ w2 -> V w1 y y' -> W w2 ys ys' ->
        W w2 (Con Cons (Pair y ys)) (Con Cons (Pair y' ys'))) ->
      runs W w (mapping f (Con Cons a)) (mapping f' (Con Cons a')).
    Proof.
      intros X X' R R' Ok First Others Joined.
      destruct (mapping_cons f _ _ _ X R) as (k & E & K), (mapping_cons f' _ _ _ X' R') as (k' & E' & K').
      apply (sim_step _ _ _ _ _ _ E E'), (runs_let V); auto. intros w1 y y' ? ? ?.
      destruct (K y) as (? & ? & -> & ? & Last), (K' y') as (? & ? & -> & ? & Last').
      apply (runs_let W); auto; [eapply sim_bisimilar; [apply Others|..]; eauto|].
      intros. rewrite Last, Last'. apply runs_ret. eauto.
    Qed.

    Context (A B C LA LB LC : ty) (w : world) (f f' g g' both : val) (xs xs' : val).
    Hypotheses (ListA : list_of A LA) (ListC : list_of C LC) (Ok : ok w) (Xs : values_at LA w xs xs').
    Hypothesis Both : forall x, exists k, next (App both x) = Silent (Let (App f' x) k) /\ forall y,
      k.[y .: Var] = App g' y.

    Lemma first_is_pure gf gg : values_at (TFun A B [] gf) w f f' -> values_at (TFun B C e gg) w g g' ->
      exists ys, gives (mapping f xs) ys /\
        forall w1, w ⊑ w1 -> ok w1 -> runs (values LC) w1 (mapping g ys) (mapping both xs').
    Proof.
      intros F G. pattern xs, xs'. apply (list_induction _ _ w _ ListA); auto.
      - intros. exists (Con Nil Unit). split; [eapply gives_later, gives_ret; reflexivity|].
        intros. eapply sim_step, runs_ret, values_nil, ListC; reflexivity.
      - intros a a' x x' rest rest' ? ? ? ? X (ys & ? & IH).
        destruct (@pure_gives _ B [] gf _ _ _ (values_apply _ _ _ _ _ _ _ _ _ _ F (later_refl _) Ok X) eq_refl Ok)
          as (y & y' & ? & Gives' & Y & _).
        exists (Con Cons (Pair y ys)). split; [eapply mapping_gives; eauto|]. intros w1 ? ?.
        eapply (runs_cons (values C)); try reflexivity; eauto.
        + destruct (Both x') as (k & E & K).
          eapply sim_silently; [constructor | eapply silently_step; [apply E | constructor] |].
          eapply sim_bisimilar; [|apply bisimilar_refl | apply bisimilar_sym, let_gives, Gives']. rewrite K.
          eapply sim_allowed; [apply (values_apply _ _ _ _ _ _ _ _ _ _ G); eauto using values_later | intros []; auto].
        + simpl. eauto using values_cons, values_at_later.
    Qed.

    (** The left side has yet to apply [pending] to its value. *)
    Let once (pending : val -> comp) (D : ty) : valuation :=
      fun w v z' => exists z, gives (pending v) z /\ values_at D w z z'.

    Lemma second_is_pure gf gg : values_at (TFun A B e gf) w f f' -> values_at (TFun B C [] gg) w g g' ->
      forall w1, w ⊑ w1 -> ok w1 -> runs (once (mapping g) LC) w1 (mapping f xs) (mapping both xs').
    Proof.
      intros F G. pattern xs, xs'. apply (list_induction _ _ w _ ListA); auto.
      - intros. eapply sim_step, runs_ret; try reflexivity. exists (Con Nil Unit).
        split; [eapply gives_later, gives_ret; reflexivity | eapply values_nil, ListC].
      - intros a a' x x' rest rest' ? ? ? ? X IH w1 ? ?. eapply (runs_cons (once (App g) C)); eauto.
        + destruct (Both x') as (k & E & K).
          eapply sim_silently; [constructor | eapply silently_step; [apply E | constructor] |].
          eapply sim_bisimilar; [|apply let_returns | apply bisimilar_refl]. apply (runs_let (values B)); auto.
          { eapply sim_allowed; [apply (values_apply _ _ _ _ _ _ _ _ _ _ F); simpl; eauto using values_at_later
            | intros []; auto]. }
          intros w2 y y' ? Ok2 Y. rewrite K.
          destruct (@pure_gives _ C [] gg w2 (App g y) (App g' y')) as (z & z' & ? & Gives' & ? & _); auto.
          { apply (values_apply _ _ _ _ _ _ _ _ _ _ G); auto. }
          eapply sim_bisimilar; [apply runs_ret | apply bisimilar_refl | apply bisimilar_sym, gives_bisimilar, Gives'].
          now exists z.
        + intros w2 w3 y z' ys zs' ? (z & ? & ?) (zs & ? & ?). exists (Con Cons (Pair z zs)).
          split; [eapply mapping_gives; eauto; reflexivity | eauto using values_cons, values_at_later].
    Qed.
  End Runs.

  (** [map g (map f xs)] is [map (fun x -> g (f x)) xs], whatever name [map] has. *)
  Theorem map_fusion Γ map f g xs A B C LA LC e1 g1 e2 g2 :
    names_map Γ map -> list_of A LA -> list_of C LC -> value_has no_hole Γ xs LA ->
    value_has no_hole Γ f (TFun A B e1 g1) -> value_has no_hole Γ g (TFun B C e2 g2) ->
    pure e1 g1 || pure e2 g2 = true ->
    interchangeable Γ (LC ! union e1 e2 @ allowed (union e1 e2))
      (Let (call_twice map f xs) (call_twice map.{skip 1} g.{skip 1} (Var 0))) (call_twice map (one_after f g) xs).
  Proof.
    intros Known ListA ListC Xs F G Pure w s s' S Ok.
    apply value_related with (2 := S) in Xs, F, G.
    assert (Is : map.{s} = list_map /\ map.{s'} = list_map) by (split; apply (map_is_known _ _ _ Known), S).
    assert (Second : forall ys, mapping g.{s} ys ≡ (call_twice map.{skip 1} g.{skip 1} (Var 0)).[up s].[ys .: Var]).
    { intros ys. autorewrite with subst. replace g.{s} with g.{skip 1}.{ys .: s} by now autorewrite with subst.
      apply (call_maps _ _ (Var 0) (ys .: s)). now autorewrite with subst. }
    destruct Is as [First%(call_maps _ f xs) Fused%(call_maps _ (one_after f g) xs)].
    change (Let ?m ?n).[s] with (Let m.[s] n.[up s]).
    apply orb_prop in Pure as [Pure|Pure]; [destruct e1 | destruct e2]; try easy; unfold union; rewrite ?app_nil_r.
    - edestruct first_is_pure with (1 := ListA) (2 := ListC) (3 := Ok) (4 := Xs) (5 := one_after_calls f g s') (6 :=
        F) (7 := G)
        as (ys & Gives & Runs).
      eapply related_left; [eapply let_gives, bisimilar_gives; eassumption|].
      eapply sim_bisimilar; [apply Runs | ..]; auto.
    - eapply related_right; [apply let_returns|]. eapply runs_let; auto.
      + eapply sim_bisimilar; [|eassumption ..].
        apply second_is_pure with (1 := ListA) (2 := ListC) (3 := Xs) (4 := one_after_calls f g s') (5 := F) (6 :=
          G); auto.
      + intros w1 ys zs' ? ? (zs & Gives & ?).
        eapply sim_bisimilar; [apply runs_ret; eassumption | | apply bisimilar_refl].
        eapply bisimilar_sym, gives_bisimilar, bisimilar_gives; eauto.
  Qed.
End Fusion.
