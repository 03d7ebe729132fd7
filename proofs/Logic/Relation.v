(** Related values of each type, and related stores. *)
From Gimel Require Export Solution.

Definition ok {Σ : declarations} := ok_given values_at.

Definition values {Σ : declarations} (S : scheme) : valuation :=
  match S with
  | Mono A => values_at A
  | Poly instances => fun w v v' => show v = show v' /\ forall A, instances A -> values_at A w v v'
  end.

Notation sim_by V e := (simulation ok (traffic_given values_at) e V).
Notation sim A e := (sim_by (values A) e).

(** * Values as they are printed *)

Lemma show_field l v : shown_field l (show v) = option_map show (field l v).
Proof. induction v; simpl; auto. now destruct String.eqb. Qed.

Lemma show_atom v c : show v = Atom c -> v = Lit c.
Proof. destruct v; simpl; congruence. Qed.

Lemma show_con v c x : show v = ShownCon c x -> exists a, v = Con c a /\ show a = x.
Proof. destruct v; inversion 1. eauto. Qed.

Section Relation.
  Context {Σ : declarations}.

  Lemma content_alternatives A c B : content A c = Some B -> has_alternatives A.
  Proof. now destruct A. Qed.

  Lemma fits_alternatives A x : fits A x -> has_alternatives A ->
    exists c a B, x = ShownCon c a /\ content A c = Some B /\ fits B a.
  Proof. destruct 1; simpl; try tauto. eauto 6. Qed.

  Lemma fits_literal c : fits (type_of_literal c) (Atom c).
  Proof. destruct c; econstructor; easy. Qed.

  (** * Values *)

  Lemma values_alike A w v v' : values_at A w v v' -> look_alike A v v'.
  Proof. now intros []%values_unfold. Qed.

  Lemma values_layer A w v v' : values_at A w v v' -> layer values_at values_at A w v v'.
  Proof. intros []%values_unfold. auto. Qed.

  Lemma values_at_later A w w1 v v' : values_at A w v v' -> w ⊑ w1 -> values_at A w1 v v'.
  Proof. intros []%values_unfold ?. apply values_unfold. split; auto. Qed.

  Lemma values_later S w w1 v v' : values S w v v' -> w ⊑ w1 -> values S w1 v v'.
  Proof. destruct S; simpl; intuition eauto using values_at_later. Qed.

  Lemma values_show S w v v' : values S w v v' -> show v = show v'.
  Proof. destruct S; [now intros []%values_alike | now intros []]. Qed.

  Lemma values_instance S A w v v' : values S w v v' -> instance S A -> values_at A w v v'.
  Proof. destruct S; simpl; [congruence | intros []; auto]. Qed.

  Lemma guarded_now delayed A w v v' : values_at A w v v' -> guarded delayed values_at A w v v'.
  Proof. split; eauto using values_alike, values_at_later. Qed.

  Lemma guarded_later delayed V A w w1 v v' : guarded delayed V A w v v' -> w ⊑ w1 -> guarded delayed V A w1 v v'.
  Proof. intros [? H] L. split; auto. intros. apply H; auto. destruct L. intuition lia. Qed.

  Lemma values_empty w v v' : ~ values_at TEmpty w v v'.
  Proof. intros [_ F]%values_alike. now inversion F. Qed.

  Lemma values_nat w v v' : values_at TNat w v v' -> exists c n, v = Lit c /\ v' = Lit c /\ number c = Some n.
  Proof.
    intros [Same F]%values_alike. inversion F as [| |c n| | | | | | | |]; [|easy].
    exists c, n. repeat split; auto; apply show_atom; congruence.
  Qed.

  Lemma values_bool w v v' : values_at TBool w v v' -> exists b, v = Bool b /\ v' = Bool b.
  Proof.
    intros [Same F]%values_alike. inversion F as [|b| | | | | | | | |]; [|easy].
    exists b. split; apply show_atom; congruence.
  Qed.

  Lemma values_project fields l A w v v' : values_at (TRecord fields) w v v' -> lookup l fields = Some A ->
    exists a a', field l v = Some a /\ field l v' = Some a' /\ values_at A w a a'.
  Proof.
    intros H Declared. destruct (values_alike _ _ _ _ H) as [Same F].
    inversion F as [| | | | |? ? Present| | | | |]; [|easy].
    specialize (Present _ _ Declared). pose proof Present as Present'. rewrite Same in Present'.
    rewrite show_field in *.
    destruct (field l v) as [a|] eqn:E, (field l v') as [a'|] eqn:E'; try easy.
    exists a, a'. repeat split. eapply (values_layer _ _ _ _ H); eauto.
  Qed.

  Lemma values_field l A fields w a a' r r' : values_at A w a a' -> values_at (TRecord fields) w r r' ->
    values_at (TRecord ((l, A) :: fields)) w (Field l a r) (Field l a' r').
  Proof.
    intros First Rest. destruct (values_alike _ _ _ _ First), (values_alike _ _ _ _ Rest) as [? F].
    inversion F; [subst | easy]. apply values_unfold. split; [split; [simpl; congruence|]|].
    - constructor; intros k; simpl; destruct String.eqb; eauto; congruence.
    - intros w1 L k. simpl. destruct String.eqb.
      + intros ? ? ? [= <-] [= <-] [= <-]. eauto using values_at_later.
      + apply (values_layer _ _ _ _ (values_at_later _ _ _ _ _ Rest L)).
  Qed.

  Lemma values_open A w v v' : values_at A w v v' -> has_alternatives A ->
    exists c a a' B, v = Con c a /\ v' = Con c a' /\ content A c = Some B /\ guarded (tag_knot c) values_at B w a a'.
  Proof.
    intros H Alts. destruct (values_alike _ _ _ _ H) as [Same (c & x & B & E & C & _)%fits_alternatives]; auto.
    rewrite E in Same. apply show_con in E as (a & -> & _). symmetry in Same. apply show_con in Same as (a' & -> & _).
    exists c, a, a', B. do 3 (split; auto). apply values_layer in H.
    destruct A; try easy; specialize (H _ _ _ _ C eq_refl eq_refl); destruct (tag_knot c); auto using guarded_now.
  Qed.

  Lemma values_con A c B w a a' : content A c = Some B -> values_at B w a a' -> values_at A w (Con c a) (Con c a').
  Proof.
    intros C H. destruct (values_alike _ _ _ _ H). apply values_unfold.
    split; [split; simpl; [congruence | eauto using fits_con]|]. intros w1 L. apply (values_at_later _ _ w1) in H; auto.
    destruct A; try easy; intros ? B' ? ? ? [= <- <-] [= <-]; replace B' with B by congruence;
      destruct (tag_knot c); auto using guarded_now.
  Qed.

  Lemma values_below n A w v v' : values_at (TBelow n A) w v v' <-> values_at A w v v' /\ size (show v) < n.
  Proof.
    split.
    - intros H. split; [apply (values_layer _ _ _ _ H)|]. apply values_alike in H as [_ F]. now inversion F.
    - intros [H ?]. destruct (values_alike _ _ _ _ H). apply values_unfold.
      repeat split; simpl; eauto using fits_below, values_at_later.
  Qed.

  Lemma values_fun (A B : ty) e g w f f' : show f = AFunction -> show f' = AFunction ->
    (forall w1 a a', w ⊑ w1 -> ok w1 -> values A w1 a a' -> sim B e (counts e g) w1 (App f a) (App f' a')) ->
    values_at (TFun A B e g) w f f'.
  Proof.
    intros E E' H. apply values_unfold. unfold layers, look_alike. rewrite E, E'. repeat split; [constructor|]. simpl.
    auto.
  Qed.

  Lemma values_apply A B e g w w1 f f' a a' : values_at (TFun A B e g) w f f' -> w ⊑ w1 -> ok w1 ->
    values A w1 a a' -> sim B e (counts e g) w1 (App f a) (App f' a').
  Proof. intros [_ H]%values_unfold L. now apply H. Qed.

  Lemma values_handle A input B output g w w1 h h' m m' : values_at (THandler A input B output) w h h' -> w ⊑ w1 ->
    ok w1 ->
    sim A input (counts input g) w1 m m' ->
      sim B output (counts output (allowed output)) w1 (Handle h m) (Handle h' m').
  Proof.
    intros [_ H]%values_unfold L ? M. apply H; auto. eapply sim_recount; [apply M|].
    intros c []. repeat split; simpl; auto. lia.
  Qed.

  Lemma plain_field l x a : shown_field l x = Some a -> plain x = true -> plain a = true.
  Proof. induction x; try easy. simpl. intros E []%andb_prop. destruct String.eqb; [congruence | auto]. Qed.

  Lemma values_plain A v : inhabits A v -> forall w, values_at A w v v.
  Proof.
    intros [F Plain]. remember (show v) as x eqn:E. revert v E.
    induction F as [| | | | |fields x Present Fields IH|A c B x C F IH| | | |]; intros v E w; try discriminate Plain.
    1-5: apply values_unfold; repeat split; rewrite <- E; econstructor; eauto.
    - subst. apply values_unfold. repeat split; [now constructor|]. intros w1 _ l B a a' ? Is Is'.
      replace a' with a by congruence. pose proof (show_field l v) as Shown. rewrite Is in Shown.
      eapply IH; eauto using plain_field.
    - symmetry in E. apply show_con in E as (a & -> & <-). eauto using values_con.
    - subst. apply values_below. auto.
  Qed.

  Lemma values_literal c w : values_at (type_of_literal c) w (Lit c) (Lit c).
  Proof. apply values_plain. split; [apply fits_literal | reflexivity]. Qed.

  (** * Stores *)

  Lemma ok_empty n : ok (World n [] [] []).
  Proof. split; simpl; tauto. Qed.

  Lemma ok_linked w l l' A : ok w -> In (l, l', A) (links w) -> l < length (lstore w) /\ l' < length (rstore w).
  Proof. intros [_ C] I. destruct (C _ _ _ I) as (? & ? & ? & ? & _). eauto using stored_below. Qed.

  (** Less fuel and more garbage do no harm. *)
  Lemma ok_garbage w n s s' :
    ok w -> n <= fuel w -> extends (lstore w) s -> extends (rstore w) s' -> ok (World n (links w) s s').
  Proof.
    intros [Inj Cells] N L R. split; auto. simpl. intros l l' A I.
    destruct (Cells _ _ _ I) as (v & v' & ? & ? & HV). exists v, v'. do 2 (split; auto).
    intros. eapply guarded_later; auto. split; auto using incl_refl.
  Qed.

  Lemma ok_read w l l' A : ok w -> linked w l l' A ->
    exists v v', nth_error (lstore w) l = Some v /\ nth_error (rstore w) l' = Some v' /\
      guarded (holds_code A) values_at A w v v'.
  Proof. intros [_ Cells] (A0 & (v & v' & ? & ? & ?)%Cells & ?). eauto 6. Qed.

  (** Two sets of links that share no cell, over stores that hold both. *)
  Lemma ok_merge w1 w2 s s' :
    ok w1 -> ok w2 ->
    extends (lstore w1) s -> extends (rstore w1) s' -> extends (lstore w2) s -> extends (rstore w2) s' ->
    (forall l l' A k k' B, In (l, l', A) (links w1) -> In (k, k', B) (links w2) ->
       l = k \/ l' = k' -> (l, l', A) = (k, k', B)) ->
    ok (World (min (fuel w1) (fuel w2)) (links w1 ++ links w2) s s').
  Proof.
    intros [Inj1 C1] [Inj2 C2] ? ? ? ? Apart. split; simpl.
    - intros * [|]%in_app_or [|]%in_app_or ?; eauto. symmetry. apply Apart; intuition.
    - intros l l' A [I|I]%in_app_or; [apply C1 in I | apply C2 in I]; destruct I as (v & v' & ? & ? & HV);
        exists v, v'; do 2 (split; auto); intros; (eapply guarded_later; [now apply HV|]);
        split; simpl; auto using incl_appl, incl_appr, incl_refl; lia.
  Qed.
End Relation.
