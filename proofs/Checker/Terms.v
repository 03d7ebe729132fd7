(** Terms with all the types that the checker needs. Erasing those gives a term of the model. *)
From Gimel Require Export OpenTypes Typing.

(** A recursive function's type. If its recursion is structural, the sizes of the parameters at the positions
    [priorities] are compared in that order: a call's with those of the function that makes it. *)
Record recursive_type := RecursiveType {
  takes_all : list type; gives_at_last : type; with_row : open_row; with_grade : grade; priorities : list nat }.

Inductive value :=
| Name (x form : nat) (types : list (string * type)) (rows : list (string * open_row))
| Literal (c : literal)
| Successor (k : N) (x : nat)
| Field_ (l : string) (v rest : value)
| Construct (c : tag) (v : value) (A : type)
| Lambda (A : type) (body : term)
| Handling (A : type) (input : open_row) (B : type) (output : open_row) (on_value : term) (clauses :
  list (string * term))
| Cast (v : value) (A : type)

with term :=
| Return (v : value)
| Bind (generalized : list string) (m n : term)
| Define (generalized : list string) (m n : term)          (* a [Bind] whose name is known *)
(* The group is polymorphic in the variables [generic_in], and the sizes of its parameters go by the name [sizes]. *)
| Recursive (may_loop : bool) (generic_in : list string) (sizes : string) (group : list (recursive_type * term)) (n :
  term)
| Apply (f a : value)
| Primitive (name : string) (a b : value)
| Branch (v : value) (m n : term) (A : type)
| Cases (v : value) (arms : list (pattern * term)) (A : type)
| Loop (v : value) (base step : term) (A : type)
| Projection (v : value) (l : string)
| Perform (name : string) (types : list type) (rows : list open_row) (v : value)
| With (h : value) (m : term)
| Failure (A : type)
| Choice (m n : term) (A : type)
| Attempt (m n : term) (A : type)
| NewCell (v : value) (A : type)
| ReadCell (r : value)
| WriteCell (r v : value)
| Ascribe (m : term) (A : type) (e : open_row) (g : grade)
| Site.                                                    (* where a law applies *)

Definition just (x : nat) := Name x 0 [] [].

Fixpoint erase_value (D : table) (v : value) : val :=
  match v with
  | Name x _ _ _ => Var x
  | Literal c => Lit c
  | Successor k x => Succ k x
  | Field_ l v rest => Field l (erase_value D v) (erase_value D rest)
  | Construct c v _ => Con c (erase_value D v)
  | Lambda _ body => Fun (erase D body)
  | Handling _ _ _ _ on_value clauses => Handler (erase D on_value) (on_values (erase D) clauses)
  | Cast v _ => erase_value D v
  end
with erase (D : table) (t : term) : comp :=
  match t with
  | Return v => Ret (erase_value D v)
  | Bind _ m n | Define _ m n => Let (erase D m) (erase D n)
  | Recursive may_loop _ _ group n =>
      LetRec may_loop (map (fun '(F, body) => (pred (length (takes_all F)), erase D body)) group) (erase D n)
  | Apply f a => App (erase_value D f) (erase_value D a)
  | Primitive p a b => Prim p (erase_value D a) (erase_value D b)
  | Branch v m n _ => If (erase_value D v) (erase D m) (erase D n)
  | Cases v arms _ => Case (erase_value D v) (on_values (erase D) arms)
  | Loop v base step _ => Prec_ (erase_value D v) (erase D base) (erase D step)
  | Projection v l => Project (erase_value D v) l
  | Perform o _ _ v => Call (op_named D o) (erase_value D v)
  | With h m => Handle (erase_value D h) (erase D m)
  | Failure _ => Fail
  | Choice m n _ => Choose (erase D m) (erase D n)
  | Attempt m n _ => Try (erase D m) (erase D n)
  | NewCell v _ => Ref (erase_value D v)
  | ReadCell r => Get (erase_value D r)
  | WriteCell r v => Set_ (erase_value D r) (erase_value D v)
  | Ascribe m _ _ _ => erase D m
  | Site => Hole
  end.
