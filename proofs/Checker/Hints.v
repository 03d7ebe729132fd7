(** Annotated terms for the larger forms of Model/Source.v.
    Nothing rests on them: the checker tests what it is given. *)
From Gimel Require Export Rewriting.
Local Open Scope string_scope.

Definition successor (v : value) :=
  match v with
  | Name x _ _ _ => Successor 0 x
  | Successor k x => Successor (N.succ k) x
  | Literal c => match number c with Some n => Literal (CNat (N.succ n)) | None => v end
  | _ => v
  end.

Definition calling_twice (f a b_below : value) := Bind [] (Apply f a) (Apply (just 0) b_below).

(** [xs] stands below one more binder, and [ys] below two. *)
Definition appending (list : type) (xs ys : value) :=
  let cell := Construct Cons (Field_ "1" (just 1) (Field_ "2" (just 0) (Literal CNoFields))) list in
  let body :=
    Cases (just 1)
      [ (PCon Nil PAny, Return (just 0));
        (PCon Cons (PPair PVar PVar), Bind [] (calling_twice (just 4) (just 1) (just 3)) (Return cell)) ]
      list in
  Recursive false [] "append" [(RecursiveType [list; list] list [] OK [0], body)] (calling_twice (just 0) xs ys).

Definition inlining (L : library) (f a definition : value) :=
  InlineCall f a match erase_value L definition with Fun body => body | _ => Fail end.

(** The parts of a value that a pattern takes apart. *)
Definition content_of (v : value) :=
  match v with
  | Construct _ a _ => a
  | Literal c => match number c with Some n => Literal (CNat (N.pred n)) | None => v end
  | _ => v
  end.

Fixpoint field_of (l : string) (v : value) :=
  match v with Field_ k a rest => if k =? l then a else field_of l rest | _ => v end.

Definition selecting (L : library) (v : value) (arms : list (pattern * term)) :=
  KnownKnot (erase_value L v) (on_values (erase L) arms).
