(** Rows: what a computation may do, and how a row and a grade adjust each other. *)
From Gimel Require Export Types.

Definition same_name (a b : label) :=
  match a, b with
  | LOp o _, LOp p _ => String.eqb (op_name o) (op_name p)
  | LFail, LFail | LChoose, LChoose | LDiv, LDiv | LAlloc, LAlloc | LRead, LRead | LWrite, LWrite => true
  | _, _ => false
  end.

Definition mem (l : label) (e : row) := existsb (same_name l) e.

Definition included (e e' : row) := forall l, has e l -> has e' l.
Definition union (a b : row) : row := a ++ b.
Definition without_fail (e : row) : row := filter (fun l => negb (same_name LFail l)) e.

(** No label but these. *)
Definition only (allowed e : row) := forallb (fun l => mem l allowed) e.

(** The row holds each operation at one list of arguments. *)
Definition coherent (e : row) := forall o xs ys, has e (LOp o xs) -> has e (LOp o ys) -> xs = ys.

Definition aborts (e : row) := existsb (fun l => match l with LOp o _ => never_returns o | _ => false end) e.

(** The grade that a row allows. *)
Definition allowed (e : row) :=
  Range (if mem LFail e || aborts e then 0 else 1) (if mem LChoose e then Star else Fin 1).

(** Adjustments 1 and 2: the row narrows the grade, and an operation that never returns lowers it. *)
Definition adjust_grade (e : row) (g : grade) :=
  let g := narrow g (allowed e) in if aborts e then Range 0 (hi g) else g.

(** Adjustment 3: in a row of nothing but [fail] and [choose], the grade decides those two. *)
Definition adjust_row (e : row) (g : grade) : row :=
  if only [LFail; LChoose] e
  then (if lo g =? 0 then [LFail] else []) ++ (if above_one (hi g) then [LChoose] else [])
  else e.
