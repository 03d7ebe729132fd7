(** The side conditions of the laws. A test holds server/src/trusted/kernel/conditions.ts against them. *)
From Gimel Require Export Rows.

Definition condition := row -> grade -> bool.

Definition pure : condition := fun e _ => only [] e.
Definition discardable : condition := fun e _ => only [LRead; LAlloc] e.
Definition repeatable : condition := fun e _ => only [LFail; LDiv] e.
Definition repeatable_read : condition := fun e _ => only [LRead; LFail; LDiv] e.
Definition keeps_store : condition := fun e _ => only [LRead; LAlloc; LFail; LDiv] e.
Definition repeatable_write : condition := fun e _ => only [LWrite; LFail; LDiv] e.
Definition doomed : condition := fun e g => is_zero (hi g) && only [LFail; LChoose; LRead; LAlloc] e.
Definition fails_again : condition := fun e _ =>
  only [LFail; LRead; LAlloc; LDiv] e || only [LFail; LChoose] e.
Definition needs_no_fallback : condition := fun e _ =>
  negb (mem LFail e) && negb (mem LChoose e) || only [LChoose] e.
Definition commutative : condition := fun e _ => only [LRead; LAlloc; LFail] e.
Definition avoids (handled : list string) : condition := fun e _ =>
  forallb (fun l => match l with LOp o _ => negb (existsb (String.eqb (op_name o)) handled) | _ => true end) e.
Definition searches : condition := fun e _ => only [LFail; LChoose] e.
Definition only_fails : condition := fun e _ => only [LFail] e.
Definition only_allocates : condition := fun e _ => only [LAlloc] e.
