(** Declarations for the examples, which also show that the conditions of [declarations] can be met:

<<
data List A = Nil | Cons (A, List A)
data Stream A [e] = More (A, unit -> Stream A [e] <e>)
data Knot = Tie (Knot -> nat)
effect State S { Get : unit -> S, Set : S -> unit }
effect Spawn { Fork : (unit -> unit<Spawn, div>) -> unit }
signature { Beep : nat -> unit, Print : nat -> unit }
>>
    Every other operation is a [nat -> nat]. *)
From Gimel Require Export Operators.
Local Open Scope string_scope.

Definition More := Tag "More" false.
Definition Tie := Tag "Tie" true.
Definition Beep := Operation "Beep" false false.
Definition GetState := Operation "Get" false false.
Definition SetState := Operation "Set" false false.
Definition Fork := Operation "Fork" true false.

Definition at_type (A : ty) := Arguments [A] [].
Definition TList (A : ty) := TData "List" (at_type A).
Definition TKnot := TData "Knot" no_arguments.

Definition first_type (xs : arguments) := match xs with Arguments (A :: _) _ => A | _ => TEmpty end.
Definition first_row (xs : arguments) := match xs with Arguments _ (e :: _) => e | _ => [] end.
Definition returns_unit (o : op) := existsb (String.eqb (op_name o)) ["Beep"; "Print"; "Set"; "Fork"].

Definition sample_signature := {|
  data_content name xs c :=
    let self := TData name xs in
    if name =? "List" then
      if tag_knot c then None else lookup (tag_name c) [("Nil", TUnit); ("Cons", TPair (first_type xs) self)]
    else if name =? "Stream" then
      if tag_knot c then None else lookup
        (tag_name c) [("More", TPair (first_type xs) (TFun TUnit self (first_row xs) ANY))]
    else if tag_knot c then lookup (tag_name c) [("Tie", TFun self TNat [] OK)] else None;
  argument o xs :=
    if op_knot o then TFun TUnit TUnit [LOp o xs; LDiv] OK
    else if op_name o =? "Get" then TUnit else if op_name o =? "Set" then first_type xs else TNat;
  answer o xs := if returns_unit o then TUnit else if op_name o =? "Get" then first_type xs else TNat |}.

Definition sample_primitives : primitives := fun name =>
  if name =? "<" then test_nats N.ltb else on_nats (if name =? "+" then N.add else N.sub).

Local Close Scope string_scope.

Fixpoint depth (A : ty) : nat :=
  let of_row e := list_max (map (fun l => match l with LOp _ (Arguments (A :: _) _) => depth A | _ => 0 end) e) in
  match A with
  | TRecord fields | TVariant fields => list_max (map (fun f => depth (snd f)) fields)
  | TData name (Arguments types rows) =>
      max match types with A :: _ => depth A | _ => 0 end
          (if String.eqb name "List" then 0 else S match rows with e :: _ => of_row e | _ => 0 end)
  | TFun A B e _ => max (S (max (depth A) (of_row e))) (depth B)
  | THandler A input B output => max (S (max (depth A) (max (of_row input) (of_row output)))) (depth B)
  | TBelow _ A => depth A
  | _ => 0
  end.

Lemma lookup_below {X} (f : X -> nat) l entries x : lookup l entries = Some x ->
  f x <= list_max (map (fun e => f (snd e)) entries).
Proof. induction entries as [|[]]; [easy|]. simpl. destruct String.eqb; [intros [= <-] | intros ?%IHentries]; lia. Qed.

Lemma carried_below e B : @carries sample_signature e B ->
  depth B <= list_max (map (fun l => match l with LOp _ (Arguments (A :: _) _) => depth A | _ => 0 end) e).
Proof.
  intros (o & xs & Has & Plain & Is). induction e as [|l e IH]; [easy|]. destruct Has as [->|?%IH]; simpl; [|lia].
  cbn -[returns_unit] in Is. rewrite Plain in Is.
  destruct xs as [[]], (returns_unit o), (String.eqb (op_name o) "Get"), (String.eqb (op_name o) "Set"),
    Is as [->| ->]; simpl; lia.
Qed.

#[export, refine] Instance samples : declarations :=
  {| signed := sample_signature; primitive := sample_primitives; order := depth |}.
Proof.
  - intros A B [? ? ? ?%(lookup_below depth)|[] c C Content Plain| | |]; try easy; cbn [depth]; try lia;
      simpl in Content; rewrite Plain in Content.
    + now apply (lookup_below depth) in Content.
    + destruct xs as [types rows], (String.eqb name "List") eqn:List, (String.eqb name "Stream"); try easy;
        repeat (destruct (String.eqb (tag_name c) _); try easy); injection Content as <-;
        cbn -[max]; rewrite ?List; destruct types, rows; cbn -[max]; lia.
  - intros A B [|? ? ? ? ? ?%carried_below| |? ? ? ? ? [?%carried_below|?%carried_below]]; cbn [depth]; lia.
Defined.
