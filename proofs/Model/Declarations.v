(** The data types, effects and primitives that a program declares. The theorems hold for all declarations at once. *)
From Gimel Require Export Semantics.

Class signature := {
  (** What a constructor holds, if it belongs to the data type. One with no argument holds a [unit]. *)
  data_content : string -> arguments -> tag -> option ty;
  argument : op -> arguments -> ty;
  answer : op -> arguments -> ty }.

Section Positions.
  Context {signed : signature}.

  (** Variants and data differ only in where their alternatives are written. *)
  Definition content (A : ty) (c : tag) : option ty :=
    match A with
    | TVariant alternatives => if tag_knot c then None else lookup (tag_name c) alternatives
    | TData name xs => data_content name xs c
    | _ => None
    end.

  (** [B] is one step inside [A], in a strictly positive position. No step leads into a knot or a [Ref]. *)
  Inductive positive_in : ty -> ty -> Prop :=
  | in_field fields l B : lookup l fields = Some B -> positive_in (TRecord fields) B
  | in_content A c B : content A c = Some B -> tag_knot c = false -> positive_in A B
  | in_result A B e g : positive_in (TFun A B e g) B
  | in_output A input B output : positive_in (THandler A input B output) B
  | in_below n A : positive_in (TBelow n A) A.

  Definition carries (e : row) (B : ty) :=
    exists o xs, has e (LOp o xs) /\ op_knot o = false /\ (B = argument o xs \/ B = answer o xs).

  (** Likewise, in any other position. *)
  Inductive negative_in : ty -> ty -> Prop :=
  | in_parameter A B e g : negative_in (TFun A B e g) A
  | in_row A B e g C : carries e C -> negative_in (TFun A B e g) C
  | in_input A input B output : negative_in (THandler A input B output) A
  | in_rows A input B output C : carries input C \/ carries output C -> negative_in (THandler A input B output) C.
End Positions.

(** Every knot is marked as one: however a type unfolds, it passes at most [order] negative positions. *)
Class declarations := {
  signed :> signature;
  primitive :> primitives;
  order : ty -> nat;
  order_positive A B : positive_in A B -> order B <= order A;
  order_negative A B : negative_in A B -> order B < order A }.

(** A type of order 0 has no function or handler, except in a knot or a [Ref]. *)
Definition holds_code {Σ : declarations} (A : ty) := 0 <? order A.
