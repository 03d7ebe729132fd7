(** Types and labels. They are closed: a polymorphic term has a [scheme], the set of its instances. *)
From Gimel Require Export Grades.

(** A constructor or an operation is a [knot] if its types mention it other than strictly positively. *)
Record tag := Tag { tag_name : string; tag_knot : bool }.
Record op := Operation { op_name : string; op_knot : bool; never_returns : bool }.

Inductive ty :=
| TEmpty | TUnit | TBool | TNat | TInt | TString
| TRecord (fields : list (string * ty))                   (* a tuple has the fields "1", "2", … *)
| TVariant (alternatives : list (string * ty))
| TData (name : string) (xs : arguments)
| TRef (A : ty)
| TFun (A B : ty) (e : list label) (g : grade)
| THandler (A : ty) (input : list label) (B : ty) (output : list label)
(* The values of [A] whose size is below [n]. Only structural recursion needs this type. *)
| TBelow (n : nat) (A : ty)

(** An effect stands for one label for each of its operations, all with the effect's arguments. *)
with label := LOp (o : op) (xs : arguments) | LFail | LChoose | LDiv | LAlloc | LRead | LWrite

with arguments := Arguments (types : list ty) (rows : list (list label)).

Definition no_arguments := Arguments [] [].
Definition TPair (A B : ty) := TRecord [("1", A); ("2", B)]%string.

Definition row := list label.
Definition has (e : row) (l : label) := In l e.

Inductive scheme := Mono (A : ty) | Poly (instances : ty -> Prop).
Coercion Mono : ty >-> scheme.

Definition instance (S : scheme) (A : ty) := match S with Mono B => A = B | Poly instances => instances A end.

Fixpoint lookup {X} (name : string) (entries : list (string * X)) : option X :=
  match entries with
  | [] => None
  | (other, x) :: entries => if String.eqb name other then Some x else lookup name entries
  end.
