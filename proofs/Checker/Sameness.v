(** Tests on terms of the model. *)
From Gimel Require Export Inclusion Typing.

Definition pattern_eq_dec (p q : pattern) : {p = q} + {p <> q}.
Proof. decide equality; auto using literal_eq_dec, tag_eq_dec, string_dec. Defined.

Definition same_bodies {K} (key_eq_dec : forall a b : K, {a = b} + {a <> b}) (same : comp -> comp -> bool) :=
  fix each (arms arms' : list (K * comp)) : bool :=
    match arms, arms' with
    | [], [] => true
    | (k, m) :: arms, (k', m') :: arms' => holds (key_eq_dec k k') && same m m' && each arms arms'
    | _, _ => false
    end.

(** The same term, of those that a program can hold. With [holes] false, it also has no hole. *)
Fixpoint same_val (holes : bool) (u v : val) : bool :=
  match u, v with
  | Var x, Var y => x =? y
  | Lit c, Lit d => holds (literal_eq_dec c d)
  | Succ k x, Succ j y => holds (N.eq_dec k j) && (x =? y)
  | Field l a r, Field k b s => String.eqb l k && same_val holes a b && same_val holes r s
  | Con c a, Con d b => holds (tag_eq_dec c d) && same_val holes a b
  | Fun m, Fun n => same_comp holes m n
  | Handler m cs, Handler n ds => same_comp holes m n && same_bodies string_dec (same_comp holes) cs ds
  | _, _ => false
  end
with same_comp (holes : bool) (t u : comp) : bool :=
  match t, u with
  | Ret a, Ret b | Ref a, Ref b | Get a, Get b => same_val holes a b
  | Let m n, Let m' n' | Choose m n, Choose m' n' => same_comp holes m m' && same_comp holes n n'
  | Collect found pending m n, Collect found' pending' m' n' =>
      (length (found ++ found') + length (pending ++ pending') =? 0) && same_comp holes m m' && same_comp holes n n'
  | App a b, App a' b' | Set_ a b, Set_ a' b' => same_val holes a a' && same_val holes b b'
  | LetRec loops group n, LetRec loops' group' n' =>
      holds (bool_dec loops loops') && same_bodies Nat.eq_dec (same_comp holes) group group' && same_comp holes n n'
  | Prim p a b, Prim q a' b' => String.eqb p q && same_val holes a a' && same_val holes b b'
  | If v m n, If v' m' n' | Prec_ v m n, Prec_ v' m' n' =>
      same_val holes v v' && same_comp holes m m' && same_comp holes n n'
  | Case v arms, Case v' arms' => same_val holes v v' && same_bodies pattern_eq_dec (same_comp holes) arms arms'
  | Project v l, Project v' k => same_val holes v v' && String.eqb l k
  | Call o v, Call p v' => holds (op_eq_dec o p) && same_val holes v v'
  | Handle v m, Handle v' m' => same_val holes v v' && same_comp holes m m'
  | Fail, Fail => true
  | Hole, Hole => holes
  | _, _ => false
  end.

Definition same := same_comp true.
Definition is_whole (t : comp) := same_comp false t t.

Lemma same_bodies_sound {K} dec test f (arms : list (K * comp)) :
  Forall (fun c => forall u, test (snd c) u = true -> f (snd c) = u) arms ->
  forall arms', same_bodies dec test arms arms' = true -> map_bodies (fun _ => f) arms = arms'.
Proof.
  induction 1 as [|[] ? First _ IH]; intros [|[]]; try easy. simpl in *.
  now intros [[->%holds_true ->%First]%andb_prop ->%IH]%andb_prop.
Qed.

Lemma same_filled holes t : holes = false \/ t = Hole ->
  (forall u v, same_val holes u v = true -> fill_val t u = v) /\ (forall m n, same_comp holes m n = true ->
    fill t m = n).
Proof.
  intros Holes. by_terms; intros []; try discriminate; simpl; intros; split_tests;
    repeat match goal with
           | E : holds _ = true |- _ => apply holds_true in E as ->
           | E : String.eqb _ _ = true |- _ => apply String.eqb_eq in E as ->
           | E : (_ =? _) = true |- _ => apply Nat.eqb_eq in E
           end; try (f_equal; eauto using same_bodies_sound; fail).
  - destruct found, found0, pending, pending0; try easy. f_equal; auto.
  - destruct Holes; congruence.
Qed.

Lemma same_sound m n : same m n = true -> m = n.
Proof. intros <-%(same_filled true Hole); auto. symmetry. apply fill_hole. Qed.

Lemma is_whole_sound m : is_whole m = true -> has_no_hole m.
Proof. intros Whole t. apply (same_filled false); auto. Qed.
