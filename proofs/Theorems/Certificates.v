(** The checker accepts a use of every law, on programs with polymorphism, data and effects, and refuses forgeries. *)
From Gimel Require Import Edits.
Local Open Scope string_scope.

Definition nat_ := Base Nat_.
Definition unit_type := Base Unit_.
Definition tuple A B := Record_ [("1", A); ("2", B)].
Definition list_of A := Data "List" [A] [].
Definition Tie := Tag "Tie" true.

Definition declared := Table
  [ ("List", DataDeclaration (Heading [("A", 0)] [] 0) [(Nil, unit_type);
    (Cons, tuple (TypeVar "A") (list_of (TypeVar "A")))]);
    ("Stream", DataDeclaration (Heading [("A", 0)] [("e", 1)] 1)
       [(Tag "More" false, tuple (TypeVar "A")
         (Fun_ unit_type (Data "Stream" [TypeVar "A"] [[RowVar "e" []]]) [RowVar "e" []] ANY))]);
    ("Rose", DataDeclaration (Heading [] [] 1) [(Tag "Rose" false, Data "Stream" [Data "Rose" [] []] [[]])]);
    ("Knot", DataDeclaration no_heading [(Tie, Fun_ (Data "Knot" [] []) nat_ [] OK)]) ]
  [ ("Print", OpDeclaration no_heading false nat_ unit_type);
    ("Get", OpDeclaration (Heading [("S", 0)] [] 0) false unit_type (TypeVar "S")) ].

Definition L := library_of declared [].

Theorem an_unmarked_knot_is_refused :
  knots_are_marked declared = true /\
  forall weight, knots_are_marked (Table [("Knot", DataDeclaration (Heading [] [] weight)
                                             [(Tag "Tie" false, Fun_ (Data "Knot" [] []) nat_ [] OK)])] []) = false.
Proof.
  split; [reflexivity|]. intros n. cbv -[Nat.leb Nat.add].
  repeat match goal with |- context [Nat.leb ?a ?b] => destruct (Nat.leb_spec a b); try lia end; reflexivity.
Qed.

(** * Programs *)

Definition numeral n := Literal (CNat n).
Definition giving n := Return (numeral n).
Definition nothing := Literal CUnit.
Definition print v := Perform "Print" [] [] v.
Definition plus_ := Primitive "+".
Definition pair_ a b := Field_ "1" a (Field_ "2" b (Literal CNoFields)).
Definition cons_ A x xs := Construct Cons (pair_ x xs) (list_of A).
Definition nil_ A := Construct Nil nothing (list_of A).
Definition plainly := Bound [].
Definition one_or_two := Choice (giving 1) (giving 2) nat_.

(** [map : (A -> B<e>) -> List A -> List B<e>], in which the recursive call has the list at [position]. *)
Definition map_calling (position : nat) :=
  let A := TypeVar "A" in let B := TypeVar "B" in let e := [RowVar "e" []] in
  let body :=
    Cases (just 0)
      [ (PCon Nil PAny, Return (nil_ B));
        (PCon Cons (PPair PVar PVar),
         Bind [] (Apply (just 3) (just 0))
           (Bind [] (Bind [] (Apply (just 5) (just 4)) (Apply (just 0) (just position)))
              (Return (cons_ B (just 1) (just 0))))) ]
      (list_of B) in
  Recursive false [] "map" [(RecursiveType [Fun_ A B e ANY; list_of A] (list_of B) e ANY [1], body)] (Return (just 0)).

Definition on_number (v : value) (zero succ : term) := Cases v [(PLit (CNat 0), zero); (PSucc PVar, succ)] nat_.
Definition apply_twice (f a b : value) := Bind [] (Apply f a) (Apply (just 0) b).

(** Ackermann's function, with its parameters compared in this order. *)
Definition ackermann (priorities : list nat) :=
  let body :=
    on_number (just 1) (Return (Successor 0 0))
      (on_number (just 1) (apply_twice (just 3) (just 0) (numeral 1))
         (Bind [] (apply_twice (Name 4 1 [] []) (just 3) (just 1)) (apply_twice (just 5) (just 2) (just 1)))) in
  Recursive false [] "ackermann" [(RecursiveType [nat_; nat_] nat_ [] OK priorities, body)]
    (apply_twice (just 0) (numeral 2) (numeral 3)).

(** [even] calls [odd] on a predecessor, and [odd] calls [even] on the variable at [position]. *)
Definition parity (position : nat) :=
  let F := RecursiveType [nat_] nat_ [] OK [0] in
  Recursive false [] "parity"
    [ (F, on_number (just 0) (giving 1) (Apply (just 3) (just 0)));
      (F, on_number (just 0) (giving 0) (Apply (just 2) (just position))) ]
    (Apply (just 0) (numeral 7)).

(** [get : S -> (unit -> A<Get S | e>) -> A<e>], where [e] lacks these. *)
Definition get_lacking (lacks : list string) :=
  let e := [RowVar "e2" lacks] in
  Lambda (TypeVar "S") (Return (Handling nat_ (Op "Get" [TypeVar "S"] [] :: e) nat_ e
    (Return (just 0)) [("Get", Apply (just 1) (just 2))])).

Definition is_typed (t : term) := if judge L no_site [] t then true else false.

Theorem recursion_must_descend :
  forallb is_typed [map_calling 3; ackermann [0; 1]; parity 0] = true /\
  existsb is_typed [map_calling 4; ackermann [1; 0]; ackermann [0]; parity 1] = false.
Proof. now vm_compute. Qed.

Theorem a_variable_must_lack_the_effect :
  is_typed (Return (get_lacking ["Get"])) = true /\ is_typed (Return (get_lacking [])) = false.
Proof. now vm_compute. Qed.

Theorem a_reference_is_not_generalized :
  let cell names := Bind names (NewCell (nil_ (TypeVar "A")) (list_of (TypeVar "A"))) (giving 0) in
  is_typed (cell []) = true /\ is_typed (cell ["A"]) = false.
Proof. now vm_compute. Qed.

Theorem a_case_must_cover_its_type :
  let on_lists ps := Cases (pair_ (nil_ nat_) (nil_ nat_)) (map (fun p => (p, giving 0)) ps) nat_ in
  let empty := PCon Nil PAny in let from_zero := PCon Cons (PPair (PLit (CNat 0)) PAny) in
  let from_more := PCon Cons (PPair (PSucc PVar) PAny) in
  is_typed (on_lists [PPair empty PAny; PPair PAny empty; PPair from_zero PVar;
    PPair from_more (PCon Cons PAny)]) = true /\
  is_typed (on_lists [PPair empty PAny; PPair PAny empty; PPair from_more PAny]) = false.
Proof. now vm_compute. Qed.

(** * Steps *)

Definition echo := Handling nat_ [Op "Print" [] []; BuiltIn Chooses] nat_ [BuiltIn Chooses]
  (Return (just 0)) [("Print", Apply (just 1) nothing)].

(** From the hole outwards, the variables are: a value of any type, a cell, [echo], a doubling function, and [map]. *)
Definition surroundings :=
  Define ["A"; "B"; "e"] (map_calling 3)
    (Define [] (Return (Lambda nat_ (plus_ (just 0) (just 0))))
       (Define [] (Return echo)
          (Bind [] (NewCell (numeral 0) nat_)
             (Bind ["X"] (Return (Lambda (TypeVar "X") Site)) (giving 0))))).

Definition accepts (r : rewriting) :=
  let s := Step Forwards surroundings r in
  certifies L (Some (Judgement nat_ [BuiltIn Allocates] OK)) (before L s) [s] (afterwards L s).

Definition cell := just 1.
Definition handler_ := KnownHandler (Var 2) echo.
Definition doubled n := Apply (just 3) (numeral n).
Definition one := Ret (Nat 1).
Definition two_numbers := cons_ nat_ (numeral 1) (cons_ nat_ (numeral 2) (nil_ nat_)).

Definition two := Ret (Nat 2).
Definition asking := Call (op_named L "Print") (Nat 1).

Theorem laws_without_a_condition_need_no_step :
  forallb (fun '(t, u) => convertible t u && convertible u t)
    [ (Let Fail one, Fail); (Try Fail one, one); (Choose Fail one, one); (Choose one Fail, one);
      (Let asking (Ret (Var 0)), asking); (Try one (Try two asking), Try (Try one two) asking);
      (Choose one (Choose two asking), Choose (Choose one two) asking);
      (Let (Let asking asking) one, Let asking (Let asking one)); (Let one (App (Var 1) (Var 0)), App (Var 0) (Nat 1));
      (If (Bool true) one two, one);
      (Case (Bool true) [(PSucc PVar, Ret (Var 0)); (PAny, Fail)], Ret (Nat 0)) ] = true /\
  existsb (fun '(t, u) => convertible t u)
    [ (one, two); (Let asking one, one); (Let asking Fail, Fail); (Try one Fail, Fail);
      (Choose one two, Choose two one);
      (If (Var 0) one one, one) ] = false.
Proof. now vm_compute. Qed.

Theorem the_checker_accepts_every_law : forallb accepts
  [ KnownKnot (Con Tie (Fun one)) [(PCon Tie PAny, one)] (giving 1);
    InlineCall (just 3) (numeral 2) (Prim "+" (Var 0) (Var 0));
    Evaluate (doubled 21) (Nat 42) 100;
    Evaluate (ackermann [0; 1]) (Nat 9) 1000;
    Evaluate (parity 0) (Nat 0) 1000;
    DeadComputation (plainly (ReadCell cell)) (Return (just 0));
    FailureOf (Bind [] one_or_two (Failure nat_));
    HandlerIdempotent one_or_two one_or_two nat_;
    DeadHandler (print (numeral 1)) (Return nothing) unit_type;
    Commute (plainly (print (numeral 1))) (plainly (doubled 2)) (Return (just 0));
    FailEarly (plainly one_or_two) (plainly (Failure unit_type)) (Return (just 1));
    UnusedHandler handler_ one_or_two;
    HandlePure handler_ one_or_two;
    HandlerScope handler_ (plainly one_or_two) (Bind [] (print (just 0)) (giving 1));
    InlineOperation handler_ "Print" (numeral 1) (giving 2) (Apply (just 1) nothing);
    DeadStore cell (ReadCell cell) (doubled 2) (Return (just 0));
    KnownRead cell (numeral 1) (Past (plainly (NewCell nothing unit_type)) (Into Here (print (just 0))));
    MapFusion (Var 4) (just 3) (Lambda nat_ (print (just 0))) two_numbers (list_of unit_type);
    LoopInvariant (plainly (doubled 2)) (Loop (numeral 3) (giving 1) Site nat_) 2 [] [];
    DuplicateAtADistance (plainly (doubled 2)) (Bind [] (print (just 0)) Site) 1 (print (just 0));
    DuplicateInAChain (plainly (ReadCell cell)) (plainly (ReadCell cell)) [plainly (giving 1)] (print (just 0));
    DuplicateWrite (plainly (WriteCell cell (numeral 1))) (plainly (WriteCell cell (numeral 1))) (giving 1) ] = true.
Proof. now vm_compute. Qed.

Theorem the_checker_refuses_forged_steps : existsb accepts
  [ InlineCall (just 3) (numeral 2) one;
    Evaluate (doubled 21) (Nat 43) 100;
    DeadComputation (plainly (print (numeral 1))) (giving 1);
    DeadComputation (plainly (Ascribe (print (numeral 1)) unit_type [] OK)) (giving 1);
    DeadComputation (plainly (Cases (Construct Tie (Lambda (Data "Knot" [] []) (giving 1))
      (Data "Knot" [] [])) [(PCon Tie PAny, giving 1)] nat_)) (giving 1);
    FailureOf one_or_two;
    Commute (plainly one_or_two) (plainly one_or_two) (Return (just 0));
    FailEarly (plainly one_or_two) (plainly (ReadCell cell)) (Return (just 0));
    UnusedHandler handler_ (Bind [] (print (numeral 1)) (giving 1));
    DeadStore cell (giving 1) (ReadCell cell) (Return (just 0));
    KnownRead cell (numeral 1) (Past (plainly one_or_two) Here);
    MapFusion (Var 3) (just 3) (just 3) two_numbers (list_of nat_);
    LoopInvariant (plainly (ReadCell cell)) (Loop (numeral 3) (giving 1) Site nat_) 2 [] [] ] = false.
Proof. now vm_compute. Qed.

(** The form of a certificate: the statement holds the two programs, and no annotation. *)
Theorem two_steps_are_certified :
  let print_it := Call (op_named L "Print") (Var 0) in
  @same_behaviour (signature_of L) (primitives_of L)
    (Let (Ref (Nat 0)) (Let (Prim "+" (Nat 1) (Nat 2)) print_it)) (Let (Ret (Nat 3)) print_it).
Proof.
  apply (certified_programs_behave_the_same L)
    with (steps := [ Step Forwards Site
                       (DeadComputation (plainly (NewCell (numeral 0) nat_))
                                        (Bind [] (plus_ (numeral 1) (numeral 2)) (print (just 0))));
                     Step Forwards (Bind [] Site (print (just 0)))
                       (Evaluate (plus_ (numeral 1) (numeral 2)) (Nat 3) 10) ]).
  now vm_compute.
Qed.
