(** Types as a program writes them, with variables, and the table of its declarations. *)
From Gimel Require Export Declarations.

Inductive base := Empty_ | Unit_ | Bool_ | Nat_ | Int_ | String_.
Inductive built_in_label := Fails | Chooses | Diverges | Allocates | Reads | Writes.

Inductive type :=
| Base (b : base)
| TypeVar (x : string)
| Record_ (fields : list (string * type))
| Variant_ (alternatives : list (string * type))
| Data (name : string) (types : list type) (rows : list (list item))
| Ref_ (A : type)
| Fun_ (A B : type) (e : list item) (g : grade)
| Handler_ (A : type) (input : list item) (B : type) (output : list item)
(* The values of [A] whose size is at least [margin] less than that of a parameter of the function [x]. *)
| Below (x : string) (position margin : nat) (A : type)

with item :=
| BuiltIn (l : built_in_label)
| Op (name : string) (types : list type) (rows : list (list item))
| RowVar (x : string) (lacks : list string).

Definition open_row := list item.

(** The parameters of a data type or an operation, each with how many negative positions it may stand in, and the
    same count for the declaration itself. The checker tests these counts, and no theorem's meaning depends on them. *)
Record heading := Heading { type_parameters : list (string * nat); row_parameters : list (string * nat); weight : nat }.

Record data_declaration := DataDeclaration { data_heading : heading; constructors : list (tag * type) }.

Record op_declaration := OpDeclaration { op_heading : heading; is_knot : bool; takes_type : type; gives_type : type }.

Record table := Table { datas : list (string * data_declaration); operations : list (string * op_declaration) }.

Definition no_heading := Heading [] [] 0.

Definition data_named (D : table) (name : string) :=
  match lookup name (datas D) with Some d => d | None => DataDeclaration no_heading [] end.

Definition declaration_of (D : table) (name : string) :=
  match lookup name (operations D) with Some d => d | None =>
      OpDeclaration no_heading false (Base Empty_) (Base Empty_) end.

Definition op_named (D : table) (name : string) :=
  let d := declaration_of D name in Operation name (is_knot d) match gives_type d with Base Empty_ => true | _ =>
      false end.

Fixpoint find_tag {X} (c : tag) (entries : list (tag * X)) : option X :=
  match entries with [] => None | (d, x) :: entries => if tag_eq_dec c d then Some x else find_tag c entries end.

Definition on_values {K X Y} (f : X -> Y) := map (fun entry : K * X => let (k, x) := entry in (k, f x)).

Definition among (x : string) (names : list string) := existsb (String.eqb x) names.

(** Each of the [names] has the value at its place, and any other name has its value in [rest]. *)
Fixpoint assigning {X} (names : list string) (xs : list X) (rest : string -> X) (y : string) : X :=
  match names, xs with
  | name :: names, x :: xs => if String.eqb y name then x else assigning names xs rest y
  | _, _ => rest y
  end.

(** * What they mean in the model *)

(** Closed types, rows and sizes for the variables. *)
Record instantiation := Instantiation { type_at : string -> ty; row_at : string -> row; size_at : string -> list nat }.

Definition close_base (b : base) :=
  match b with Empty_ => TEmpty | Unit_ => TUnit | Bool_ => TBool | Nat_ => TNat | Int_ => TInt | String_ =>
      TString end.

Definition close_built_in (l : built_in_label) :=
  match l with
  | Fails => LFail | Chooses => LChoose | Diverges => LDiv | Allocates => LAlloc | Reads => LRead | Writes => LWrite
  end.

Definition op_eq_dec (a b : op) : {a = b} + {a <> b}.
Proof. decide equality; auto using bool_dec, string_dec. Defined.

(** A row variable stands for any labels, of operations as they are declared, but for those that it lacks. *)
Definition admissible (D : table) (lacks : list string) (l : label) :=
  match l with
  | LOp o _ => if op_eq_dec o (op_named D (op_name o)) then negb (among (op_name o) lacks) else false
  | _ => true
  end.

Fixpoint close (D : table) (θ : instantiation) (A : type) : ty :=
  match A with
  | Base b => close_base b
  | TypeVar x => type_at θ x
  | Record_ fields => TRecord (on_values (close D θ) fields)
  | Variant_ alternatives => TVariant (on_values (close D θ) alternatives)
  | Data name types rows => TData name (Arguments (map (close D θ) types) (map (flat_map (close_item D θ)) rows))
  | Ref_ A => TRef (close D θ A)
  | Fun_ A B e g => TFun (close D θ A) (close D θ B) (flat_map (close_item D θ) e) g
  | Handler_ A i B o => THandler (close D θ A) (flat_map (close_item D θ) i) (close D θ B) (flat_map (close_item D θ) o)
  | Below x i margin A => TBelow (S (nth i (size_at θ x) 0) - margin) (close D θ A)
  end
with close_item (D : table) (θ : instantiation) (i : item) : list label :=
  match i with
  | BuiltIn l => [close_built_in l]
  | Op name types rows => [LOp (op_named D name)
    (Arguments (map (close D θ) types) (map (flat_map (close_item D θ)) rows))]
  | RowVar x lacks => filter (admissible D lacks) (row_at θ x)
  end.

Definition close_row (D : table) (θ : instantiation) (e : open_row) : row := flat_map (close_item D θ) e.

Definition given_arguments (h : heading) (xs : arguments) :=
  let (types, rows) := xs in
  Instantiation (assigning (map fst (type_parameters h)) types (fun _ => TEmpty))
                (assigning (map fst (row_parameters h)) rows (fun _ => [])) (fun _ => []).

Definition signature_of (D : table) : signature := {|
  data_content name xs c :=
    let d := data_named D name in option_map (close D (given_arguments (data_heading d) xs))
      (find_tag c (constructors d));
  argument o xs :=
    let d := declaration_of D (op_name o) in
    if is_knot d && negb (op_knot o) then TEmpty else close D (given_arguments (op_heading d) xs) (takes_type d);
  answer o xs :=
    let d := declaration_of D (op_name o) in
    if is_knot d && negb (op_knot o) then TEmpty else close D (given_arguments (op_heading d) xs) (gives_type d) |}.
