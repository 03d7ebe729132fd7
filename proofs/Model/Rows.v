(** Rows: what a computation may do, and how a row and a grade adjust each other. *)
From Gimel Require Export Grades.

(** What an operation may take and return: no function, handler or reference. *)
Inductive data := DEmpty | DUnit | DBool | DNat | DPair (a b : data) | DSum (a b : data).

(** An operation carries its signature, so the theorems hold for all signatures at once. *)
Record op := Operation { name : nat; argument : data; answer : data }.

Inductive label := LOp (o : op) | LFail | LChoose | LDiv | LAlloc | LRead | LWrite.

Definition op_eq_dec (a b : op) : {a = b} + {a <> b}.
Proof. repeat decide equality. Defined.

Definition label_eq_dec (a b : label) : {a = b} + {a <> b}.
Proof. decide equality. apply op_eq_dec. Defined.

Definition mem (l : label) (ls : list label) := if in_dec label_eq_dec l ls then true else false.

(** An open row has a context variable, which may stand for any effect. *)
Record row := Row { labels : list label; open : bool }.

Definition closed (ls : list label) := Row ls false.
Definition has (e : row) (l : label) := open e = true \/ In l (labels e).
Definition included (e e' : row) := forall l, has e l -> has e' l.
Definition union (a b : row) := Row (labels a ++ labels b) (open a || open b).
Definition without_fail (e : row) := Row (remove label_eq_dec LFail (labels e)) (open e).

(** No context variable, and no label but these. *)
Definition only (allowed : list label) (e : row) :=
  negb (open e) && forallb (fun l => mem l allowed) (labels e).

Definition never_returns (o : op) := match answer o with DEmpty => true | _ => false end.
Definition aborts (e : row) :=
  existsb (fun l => match l with LOp o => never_returns o | _ => false end) (labels e).

(** The grade that a row allows. *)
Definition allowed (e : row) :=
  Range (if open e || mem LFail (labels e) || aborts e then 0 else 1)
        (if open e || mem LChoose (labels e) then Star else Fin 1).

(** Adjustments 1 and 2: the row narrows the grade, and an operation that never returns lowers it. *)
Definition adjust_grade (e : row) (g : grade) :=
  let g := narrow g (allowed e) in if aborts e then Range 0 (hi g) else g.

(** Adjustment 3: in a row of nothing but [fail] and [choose], the grade decides those two. *)
Definition adjust_row (e : row) (g : grade) :=
  if only [LFail; LChoose] e
  then closed ((if lo g =? 0 then [LFail] else []) ++ (if above_one (hi g) then [LChoose] else []))
  else e.
