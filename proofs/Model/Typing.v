(** Types, rows and grades of terms; and what it means for two terms to be equivalent. *)
From Gimel Require Export Behaviour Subtyping.

(** A variable may be known to hold the result of a pure computation. Only the laws make use of that. *)
Inductive binding := Assumed (A : scheme) | Defined (A : scheme) (m : comp).
Coercion Assumed : scheme >-> binding.
Definition scheme_of (b : binding) := match b with Assumed A | Defined A _ => A end.

Definition env := list binding.
Notation "A ▹ Γ" := (@cons binding A Γ) (at level 60, right associativity).
Definition assume (As : list ty) : env := map (fun A : ty => Assumed A) As.

Definition below (b : bound) (A : ty) := match b with Fin n => TBelow n A | Star => A end.
Definition one_less (b : bound) := match b with Fin n => Fin (pred n) | Star => Star end.

(** The type of a recursive function, which has no effect before its last parameter. *)
Record arrow := Arrow { parameters : list ty; returned : ty; latent : row; latent_grade : grade }.

Fixpoint curried (As : list ty) (B : ty) (e : row) (g : grade) : ty :=
  match As with [] => B | [A] => TFun A B e g | A :: As => TFun A (curried As B e g) [] OK end.

Definition type_of (F : arrow) := curried (parameters F) (returned F) (latent F) (latent_grade F).
Definition body_type (F : arrow) := returned F ! latent F @ latent_grade F.

Fixpoint bounded (bounds : list bound) (As : list ty) : list ty :=
  match bounds, As with b :: bounds, A :: As => below b A :: bounded bounds As | _, _ => As end.

Definition restricted (bounds : list bound) (F : arrow) :=
  Arrow (bounded bounds (parameters F)) (returned F) (latent F) (latent_grade F).

(** A recursive function has a set of instances, and may be called at any of them. *)
Definition at_any (instances : arrow -> Prop) := Poly (fun A => exists F, instances F /\ A = type_of F).

(** Likewise, but only with arguments whose sizes are sure to be [small]. *)
Definition at_sizes (instances : arrow -> Prop) (small : list nat -> Prop) :=
  Poly (fun A => exists F bounds,
    instances F /\ A = type_of (restricted bounds F) /\ length bounds = length (parameters F) /\
    forall sizes, Forall2 (fun n b => at_most (Fin (S n)) b) sizes bounds -> small sizes).

Definition functions (count : nat) (scheme_at : nat -> scheme) : env :=
  map (fun i => Assumed (scheme_at i)) (seq 0 count).

Definition matched_by (c : literal) := match c with CNat _ => TInt | _ => type_of_literal c end.

Definition has_no_hole (m : comp) := forall t, fill t m = m.

Section Rules.
  Context {Σ : declarations}.

  (** [pattern_has b p A As]: on a value of type [A], of a size below [b], [p] binds values of the types [As]. *)
  Inductive pattern_has : bound -> pattern -> ty -> list ty -> Prop :=
  | P_any b A : pattern_has b PAny A []
  | P_var b A : pattern_has b PVar A [below b A]
  | P_literal b c : c <> CNoFields -> pattern_has b (PLit c) (matched_by c) []
  | P_succ b p As : pattern_has (one_less b) p TNat As -> pattern_has b (PSucc p) TNat As
  | P_con b c p A B As : content A c = Some B -> pattern_has (one_less b) p B As -> pattern_has b (PCon c p) A As
  | P_field b l p rest fields A As Bs :
      lookup l fields = Some A -> pattern_has b p A As -> pattern_has b rest (TRecord fields) Bs ->
      pattern_has b (PField l p rest) (TRecord fields) (As ++ Bs)
  | P_below b p n A As : pattern_has (Fin n) p A As -> pattern_has b p (TBelow n A) As
  | P_subsume b p A B As : subtype A B -> pattern_has b p B As -> pattern_has b p A As.

  Definition takes (clauses : list (string * comp)) (l : label) :=
    exists o xs, l = LOp o xs /\ In (op_name o) (map fst clauses).

  (** The environments and types that a hole may have. *)
  Variable hole : env -> ctype -> Prop.

  Inductive value_has : env -> val -> ty -> Prop :=
  | V_var Γ x b A : nth_error Γ x = Some b -> instance (scheme_of b) A -> value_has Γ (Var x) A
  | V_literal Γ c : value_has Γ (Lit c) (type_of_literal c)
  | V_succ Γ k x : value_has Γ (Var x) TNat -> value_has Γ (Succ k x) TNat
  | V_field Γ l v rest A fields :
      value_has Γ v A -> value_has Γ rest (TRecord fields) -> value_has Γ (Field l v rest) (TRecord ((l, A) :: fields))
  | V_con Γ c v A B : content A c = Some B -> value_has Γ v B -> value_has Γ (Con c v) A
  | V_fun Γ body (A B : ty) e g : comp_has (A ▹ Γ) body (B ! e @ g) -> value_has Γ (Fun body) (TFun A B e g)
  (* Operations reach clauses by name, so a clause must work for every label of that name. *)
  | V_handler Γ on_value clauses (A B : ty) input output :
      comp_has (A ▹ Γ) on_value (B ! output @ allowed output) ->
      (forall o xs clause, has input (LOp o xs) -> lookup (op_name o) clauses = Some clause ->
         comp_has (argument o xs ▹ TFun (answer o xs) B output (allowed output) ▹ Γ)
                  clause (B ! output @ allowed output)) ->
      (forall l, has input l -> takes clauses l \/ has output l) ->
      value_has Γ (Handler on_value clauses) (THandler A input B output)
  | V_subsume Γ v A B : value_has Γ v A -> subtype A B -> value_has Γ v B

  with comp_has : env -> comp -> ctype -> Prop :=
  | T_ret Γ v A : value_has Γ v A -> comp_has Γ (Ret v) (total A)
  | T_let Γ m n A e g T :
      comp_has Γ m (A ! e @ g) -> comp_has (A ▹ Γ) n T -> comp_has Γ (Let m n) (after e g T)
  | T_define Γ m n A g T :
      has_no_hole m -> comp_has Γ m (A ! [] @ g) -> comp_has (Defined A m ▹ Γ) n T ->
      comp_has Γ (Let m n) (after [] g T)
  | T_generalize Γ m (instances : ty -> Prop) e g :
      (exists A, instances A) -> (forall A : ty, instances A -> comp_has Γ m (A ! e @ g)) ->
      ~ has e LAlloc -> coherent e -> comp_has Γ m (Poly instances ! e @ g)
  | T_rec Γ group n (instances : nat -> arrow -> Prop) T :
      (forall i more body F, nth_error group i = Some (more, body) -> instances i F ->
         length (parameters F) = S more /\ has (latent F) LDiv) ->
      (forall i more body F, nth_error group i = Some (more, body) -> instances i F ->
         comp_has (assume (rev (parameters F)) ++ functions (length group) (fun j => at_any (instances j)) ++ Γ)
                  body (body_type F)) ->
      comp_has (functions (length group) (fun j => at_any (instances j)) ++ Γ) n T ->
      comp_has Γ (LetRec true group n) T
  (* With no [div], function [i], whatever the [sizes] of its arguments, makes only calls that are [smaller]. *)
  | T_structural Γ group n (instances : nat -> arrow -> Prop) (smaller : nat * list nat -> nat * list nat -> Prop) T :
      well_founded smaller ->
      (forall i more body F, nth_error group i = Some (more, body) -> instances i F ->
        length (parameters F) = S more) ->
      (forall i more body F sizes, nth_error group i = Some (more, body) -> instances i F -> length sizes = S more ->
         comp_has (assume (rev (bounded (map (fun n => Fin (S n)) sizes) (parameters F))) ++
                   functions (length group) (fun j =>
                       at_sizes (instances j) (fun ns => smaller (j, ns) (i, sizes))) ++ Γ)
                  body (body_type F)) ->
      comp_has (functions (length group) (fun j => at_any (instances j)) ++ Γ) n T ->
      comp_has Γ (LetRec false group n) T
  | T_app Γ f a A B e g :
      value_has Γ f (TFun A B e g) -> value_has Γ a A -> comp_has Γ (App f a) (B ! e @ g)
  | T_prim Γ p a b A B C :
      computes (calculate p) A B C -> value_has Γ a A -> value_has Γ b B -> comp_has Γ (Prim p a b) (total C)
  | T_if Γ v m n A e1 g1 e2 g2 :
      value_has Γ v TBool -> comp_has Γ m (A ! e1 @ g1) -> comp_has Γ n (A ! e2 @ g2) ->
      comp_has Γ (If v m n) (A ! union e1 e2 @ hull g1 g2)
  (* Subsumption brings the arms to one type. *)
  | T_case Γ v arms A (bound_by : pattern -> list ty) T :
      value_has Γ v A -> exhaustive (map fst arms) A -> (opened arms <> 0 -> has (effects T) LDiv) ->
      (forall p body, In (p, body) arms -> pattern_has Star p A (bound_by p) \/ never_matches p A) ->
      (forall p body, In (p, body) arms -> may_match p A -> comp_has (assume (bound_by p) ++ Γ) body T) ->
      comp_has Γ (Case v arms) T
  | T_prec Γ v base step A e1 g1 e2 g2 :
      value_has Γ v TNat -> comp_has Γ base (A ! e1 @ g1) -> comp_has (A ▹ TNat ▹ Γ) step (A ! e2 @ g2) ->
      comp_has Γ (Prec_ v base step) (A ! union e1 e2 @ iterate g1 g2)
  | T_project Γ v l fields A :
      value_has Γ v (TRecord fields) -> lookup l fields = Some A -> comp_has Γ (Project v l) (total A)
  | T_call Γ o xs v :
      value_has Γ v (argument o xs) -> (never_returns o = true -> answer o xs = TEmpty) ->
      comp_has Γ (Call o v)
        (answer o xs ! (LOp o xs :: if op_knot o then [LDiv] else []) @ if never_returns o then ERR else OK)
  | T_handle Γ h m (A B : ty) input g output :
      value_has Γ h (THandler A input B output) -> comp_has Γ m (A ! input @ g) ->
      comp_has Γ (Handle h m) (B ! output @ allowed output)
  | T_fail Γ A : comp_has Γ Fail (A ! [LFail] @ ERR)
  | T_choose Γ m n A e1 g1 e2 g2 :
      comp_has Γ m (A ! e1 @ g1) -> comp_has Γ n (A ! e2 @ g2) ->
      comp_has Γ (Choose m n) (A ! union [LChoose] (union e1 e2) @ plus g1 g2)
  | T_try Γ m n A e1 g1 e2 g2 :
      comp_has Γ m (A ! e1 @ g1) -> comp_has Γ n (A ! e2 @ g2) ->
      comp_has Γ (Try m n) (A ! union (without_fail e1) e2 @ or_else g1 g2)
  | T_ref Γ v A : value_has Γ v A -> comp_has Γ (Ref v) (TRef A ! [LAlloc] @ OK)
  | T_get Γ r A :
      value_has Γ r (TRef A) -> comp_has Γ (Get r) (A ! (if holds_code A then [LRead; LDiv] else [LRead]) @ OK)
  | T_set Γ r v A :
      value_has Γ r (TRef A) -> value_has Γ v A -> comp_has Γ (Set_ r v) (TUnit ! [LWrite] @ OK)
  | T_hole Γ T : hole Γ T -> comp_has Γ Hole T
  | T_becomes Γ t T U : comp_has Γ t T -> becomes T U -> comp_has Γ t U.
End Rules.

Definition no_hole (_ : env) (_ : ctype) := False.
Definition hole_at (Γ : env) (T : ctype) (Δ : env) (U : ctype) := Δ = Γ /\ U = T.

Notation "Γ ⊢ t ∈ T" := (comp_has no_hole Γ t T) (at level 70, t at next level, no associativity).

(** No program can tell [a] from [b]: every closed, well-typed context whose holes are typed as [hole] allows behaves
    the same with either. There may be many holes, and one in a polymorphic function is typed at each instance. *)
Definition equivalent_at {Σ : declarations} (hole : env -> ctype -> Prop) (a b : comp) :=
  forall context U, comp_has hole [] context U -> same_behaviour (fill a context) (fill b context).

Definition equivalent {Σ : declarations} (Γ : env) (T : ctype) := equivalent_at (hole_at Γ T).

(** [known Γ v u]: [v] is [u], or a name for it through any number of [let]s. *)
Inductive known (Γ : env) : val -> val -> Prop :=
| known_itself v : known Γ v v
| known_name x A v u : nth_error Γ x = Some (Defined A (Ret v)) -> known Γ v.{skip (S x)} u -> known Γ (Var x) u.
