(** Types, rows and grades of terms; and what it means for two terms to be equivalent. *)
From Gimel Require Export Semantics.

Inductive ty :=
| TEmpty | TUnit | TBool | TNat
| TPair (A B : ty)
| TSum (A B : ty)
| TRef (A : ty)
| TFun (A B : ty) (e : row) (g : grade)
| THandler (A : ty) (input : row) (B : ty) (output : row).

Record ctype := CType { result : ty; effects : row; results : grade }.
Notation "A ! e @ g" := (CType A e g) (at level 60, e at next level, no associativity).

Fixpoint of_data (d : data) : ty :=
  match d with
  | DEmpty => TEmpty | DUnit => TUnit | DBool => TBool | DNat => TNat
  | DPair a b => TPair (of_data a) (of_data b)
  | DSum a b => TSum (of_data a) (of_data b)
  end.

(** Reading such a value may tie a loop through the store. *)
Fixpoint holds_code (A : ty) : bool :=
  match A with
  | TFun _ _ _ _ | THandler _ _ _ _ => true
  | TPair A B | TSum A B => holds_code A || holds_code B
  | _ => false
  end.

Inductive subtype : ty -> ty -> Prop :=
| S_refl A : subtype A A
| S_empty A : subtype TEmpty A
| S_pair A B A' B' : subtype A A' -> subtype B B' -> subtype (TPair A B) (TPair A' B')
| S_sum A B A' B' : subtype A A' -> subtype B B' -> subtype (TSum A B) (TSum A' B')
| S_fun A B e g A' B' e' g' :
    subtype A' A -> subtype B B' -> included e e' -> within g g' ->
    subtype (TFun A B e g) (TFun A' B' e' g')
| S_handler A i B o A' i' B' o' :
    subtype A' A -> included i' i -> subtype B B' -> included o o' ->
    subtype (THandler A i B o) (THandler A' i' B' o').

Definition adjust (T : ctype) :=
  let g := adjust_grade (effects T) (results T) in result T ! adjust_row (effects T) g @ g.

(** What may happen to a type after any rule: subsumption and the three adjustments, in any order. *)
Inductive becomes : ctype -> ctype -> Prop :=
| B_refl T : becomes T T
| B_trans T U W : becomes T U -> becomes U W -> becomes T W
| B_subsume A e g A' e' g' :
    subtype A A' -> included e e' -> within g g' -> becomes (A ! e @ g) (A' ! e' @ g')
| B_adjust T : becomes T (adjust T).

(** The type of a computation with row [e] and grade [g], followed by one of type [T]. *)
Definition after (e : row) (g : grade) (T : ctype) := result T ! union e (effects T) @ times g (results T).

Definition total (A : ty) := A ! closed [] @ OK.

Definition primitive_result (p : primitive) := match p with Equal | Less => TBool | _ => TNat end.

Definition env := list ty.

Section Rules.
  (** The environments and types that a hole may have. *)
  Variable hole : env -> ctype -> Prop.

  Inductive value_has : env -> val -> ty -> Prop :=
  | V_var Γ x A : nth_error Γ x = Some A -> value_has Γ (Var x) A
  | V_unit Γ : value_has Γ Unit TUnit
  | V_bool Γ b : value_has Γ (Bool b) TBool
  | V_nat Γ n : value_has Γ (Nat n) TNat
  | V_succ Γ k x : value_has Γ (Var x) TNat -> value_has Γ (Succ k x) TNat
  | V_pair Γ a b A B : value_has Γ a A -> value_has Γ b B -> value_has Γ (Pair a b) (TPair A B)
  | V_inl Γ v A B : value_has Γ v A -> value_has Γ (Inl v) (TSum A B)
  | V_inr Γ v A B : value_has Γ v B -> value_has Γ (Inr v) (TSum A B)
  | V_fun Γ body A B e g : comp_has (A :: Γ) body (B ! e @ g) -> value_has Γ (Fun body) (TFun A B e g)
  | V_rec Γ body A B e g :
      has e LDiv -> comp_has (A :: TFun A B e g :: Γ) body (B ! e @ g) ->
      value_has Γ (Rec body) (TFun A B e g)
  | V_handler Γ on_value handled clause A input B output :
      comp_has (A :: Γ) on_value (B ! output @ allowed output) ->
      (forall o, In o handled ->
         comp_has (of_data (argument o) :: TFun (of_data (answer o)) B output (allowed output) :: Γ)
                  (clause o) (B ! output @ allowed output)) ->
      (forall l, has input l -> In l (map LOp handled) \/ has output l) ->
      value_has Γ (Handler on_value handled clause) (THandler A input B output)
  | V_subsume Γ v A B : value_has Γ v A -> subtype A B -> value_has Γ v B

  with comp_has : env -> comp -> ctype -> Prop :=
  | T_ret Γ v A : value_has Γ v A -> comp_has Γ (Ret v) (total A)
  | T_let Γ m n A e g T :
      comp_has Γ m (A ! e @ g) -> comp_has (A :: Γ) n T -> comp_has Γ (Let m n) (after e g T)
  | T_app Γ f a A B e g :
      value_has Γ f (TFun A B e g) -> value_has Γ a A -> comp_has Γ (App f a) (B ! e @ g)
  | T_prim Γ p a b :
      value_has Γ a TNat -> value_has Γ b TNat -> comp_has Γ (Prim p a b) (total (primitive_result p))
  | T_if Γ v m n A e1 g1 e2 g2 :
      value_has Γ v TBool -> comp_has Γ m (A ! e1 @ g1) -> comp_has Γ n (A ! e2 @ g2) ->
      comp_has Γ (If v m n) (A ! union e1 e2 @ hull g1 g2)
  | T_match Γ v m n A e1 g1 e2 g2 :
      value_has Γ v TNat -> comp_has Γ m (A ! e1 @ g1) -> comp_has (TNat :: Γ) n (A ! e2 @ g2) ->
      comp_has Γ (Match v m n) (A ! union e1 e2 @ hull g1 g2)
  | T_prec Γ v base step A e1 g1 e2 g2 :
      value_has Γ v TNat -> comp_has Γ base (A ! e1 @ g1) -> comp_has (A :: TNat :: Γ) step (A ! e2 @ g2) ->
      comp_has Γ (Prec v base step) (A ! union e1 e2 @ iterate g1 g2)
  | T_fst Γ v A B : value_has Γ v (TPair A B) -> comp_has Γ (Fst v) (total A)
  | T_snd Γ v A B : value_has Γ v (TPair A B) -> comp_has Γ (Snd v) (total B)
  | T_case Γ v m n L R A e1 g1 e2 g2 :
      value_has Γ v (TSum L R) -> comp_has (L :: Γ) m (A ! e1 @ g1) -> comp_has (R :: Γ) n (A ! e2 @ g2) ->
      comp_has Γ (Case v m n) (A ! union e1 e2 @ hull g1 g2)
  | T_call Γ o v :
      value_has Γ v (of_data (argument o)) ->
      comp_has Γ (Call o v) (of_data (answer o) ! closed [LOp o] @ if never_returns o then ERR else OK)
  | T_handle Γ h m A input g B output :
      value_has Γ h (THandler A input B output) -> comp_has Γ m (A ! input @ g) ->
      comp_has Γ (Handle h m) (B ! output @ allowed output)
  | T_fail Γ A : comp_has Γ Fail (A ! closed [LFail] @ ERR)
  | T_choose Γ m n A e1 g1 e2 g2 :
      comp_has Γ m (A ! e1 @ g1) -> comp_has Γ n (A ! e2 @ g2) ->
      comp_has Γ (Choose m n) (A ! union (closed [LChoose]) (union e1 e2) @ plus g1 g2)
  | T_try Γ m n A e1 g1 e2 g2 :
      comp_has Γ m (A ! e1 @ g1) -> comp_has Γ n (A ! e2 @ g2) ->
      comp_has Γ (Try m n) (A ! union (without_fail e1) e2 @ or_else g1 g2)
  | T_ref Γ v A : value_has Γ v A -> comp_has Γ (Ref v) (TRef A ! closed [LAlloc] @ OK)
  | T_get Γ r A :
      value_has Γ r (TRef A) ->
      comp_has Γ (Get r) (A ! closed (if holds_code A then [LRead; LDiv] else [LRead]) @ OK)
  | T_set Γ r v A :
      value_has Γ r (TRef A) -> value_has Γ v A -> comp_has Γ (Set_ r v) (TUnit ! closed [LWrite] @ OK)
  | T_hole Γ T : hole Γ T -> comp_has Γ Hole T
  | T_becomes Γ t T U : comp_has Γ t T -> becomes T U -> comp_has Γ t U.
End Rules.

Definition no_hole (_ : env) (_ : ctype) := False.
Definition hole_at (Γ : env) (T : ctype) (Δ : env) (U : ctype) := Δ = Γ /\ U = T.

Notation "Γ ⊢ t ∈ T" := (comp_has no_hole Γ t T) (at level 70, t at next level, no associativity).

(** No program can tell [a] from [b]: every closed, well-typed context whose holes expect type [T] in
    environment [Γ] behaves the same with either. A hole may be anywhere, and there may be many. *)
Definition equivalent (Γ : env) (T : ctype) (a b : comp) :=
  forall context U, comp_has (hole_at Γ T) [] context U -> same_behaviour (fill a context) (fill b context).
