(** One use of a law: its parts, the two sides that they make, and the test of its premises. *)
From Gimel Require Export Evaluating Normalizing Duplicate Handler Store Fusion.

(** What a [let] binds, and the variables that it generalizes. *)
Record bound_term := Bound { generalizing : list string; computation : term }.

(** The way from a write to a read, as in [reaches]. *)
Inductive way := Here | Past (step : bound_term) (rest : way) | Into (first : way) (n : term).

(** A handler's name, or the handler itself; and its definition as it reads in that place. *)
Record known_handler := KnownHandler { handler_name : val; handler_definition : value }.

(** The laws that ask about types or definitions; Normalizing.v has the others. The parts are those of the theorem.
    Where that types a term without a variable, the term is written without it. *)
Inductive rewriting :=
| InlineCall (f a : value) (body : comp)
| Evaluate (m : term) (v : val) (fuel : N)
| KnownKnot (v : val) (arms : list (pattern * comp)) (arm : term)
| DeadComputation (m : bound_term) (n : term)
| FailureOf (m : term)
| HandlerIdempotent (m again : term) (A : type)
| DeadHandler (m n : term) (A : type)
| Commute (m n : bound_term) (r : term)
| FailEarly (m n : bound_term) (r : term)
| UnusedHandler (h : known_handler) (m : term)
| HandlePure (h : known_handler) (m : term)
| HandlerScope (h : known_handler) (m : bound_term) (n : term)
| InlineOperation (h : known_handler) (name : string) (v : value) (n clause : term)
| DeadStore (r : value) (a b n : term)
| KnownRead (r v : value) (between : way)
| MapFusion (map : val) (f g xs : value) (mapped : type)
| LoopInvariant (m : bound_term) (context : term) (depth : nat)
                (types : list (string * type)) (rows : list (string * open_row))
| DuplicateAtADistance (m : bound_term) (between : term) (depth : nat) (n : term)
| DuplicateInAChain (m again : bound_term) (between : list bound_term) (n : term)
| DuplicateWrite (m again : bound_term) (n : term).

Definition selects (v : val) (arms : list (pattern * comp)) (arm : comp) :=
  match select v arms with Some chosen => same chosen arm | None => false end.

Fixpoint depth_of (w : way) := match w with Here => 0 | Past _ w => S (depth_of w) | Into w _ => depth_of w end.

Definition listed_in (e e' : open_row) := forallb (fun i => holds (in_dec item_eq_dec i e')) e.
Definition built_ins_only (e : open_row) := forallb (fun i => match i with BuiltIn _ => true | _ => false end) e.

Section Steps.
  Variable L : library.
  Notation "⌊ t ⌋" := (erase L t).
  Notation bare_value := (erase_value L).
  Coercion computation : bound_term >-> term.

  Fixpoint along (w : way) : comp :=
    match w with Here => Hole | Past step w => Let ⌊step⌋ (along w) | Into w n => Let (along w) ⌊n⌋ end.

  Definition value_clause (h : known_handler) := match bare_value (handler_definition h) with Handler m _ => m | _ =>
      Fail end.
  Definition clauses_of (h : known_handler) := match bare_value (handler_definition h) with Handler _ cs => cs | _ =>
      [] end.

  (** The term that is replaced, and the one that replaces it. *)
  Definition sides (r : rewriting) : comp * comp :=
    match r with
    | InlineCall f a body => (App (bare_value f) (bare_value a), Let (Ret (bare_value a)) body)
    | Evaluate m v _ => (⌊m⌋, Ret v)
    | KnownKnot v arms arm => (Case v arms, ⌊arm⌋)
    | DeadComputation m n => (Let ⌊m⌋ ⌊n⌋.[skip 1], ⌊n⌋)
    | FailureOf m => (⌊m⌋, Fail)
    | HandlerIdempotent m _ _ => (Try ⌊m⌋ ⌊m⌋, ⌊m⌋)
    | DeadHandler m n _ => (Try ⌊m⌋ ⌊n⌋, ⌊m⌋)
    | Commute m n r | FailEarly m n r => (Let ⌊m⌋ (Let ⌊n⌋.[skip 1] ⌊r⌋), Let ⌊n⌋ (Let ⌊m⌋.[skip 1] ⌊r⌋.[swap]))
    | UnusedHandler h m => (Handle (handler_name h) ⌊m⌋, ⌊m⌋)
    | HandlePure h m => (Handle (handler_name h) ⌊m⌋, Let ⌊m⌋ (value_clause h))
    | HandlerScope h m n => (Handle (handler_name h) (Let ⌊m⌋ ⌊n⌋), Let ⌊m⌋ (Handle (handler_name h).{skip 1} ⌊n⌋))
    | InlineOperation h name v n clause =>
        (Handle (handler_name h) (Let (Call (op_named L name) (bare_value v)) ⌊n⌋),
         ⌊clause⌋.[bare_value v .: Fun (Handle (handler_name h).{skip 1} ⌊n⌋) .: Var])
    | DeadStore r a b n =>
        let rest := Let (assign (bare_value r) ⌊b⌋) ⌊n⌋ in (Let (assign (bare_value r) ⌊a⌋) rest.[skip 1], rest)
    | KnownRead r v w =>
        let around t := Let (Set_ (bare_value r) (bare_value v)) (fill t (along w)) in
        (around (Get (bare_value r).{skip (S (depth_of w))}), around (Ret (bare_value v).{skip (S (depth_of w))}))
    | MapFusion map f g xs _ =>
        (Let (call_twice map (bare_value f) (bare_value xs)) (call_twice map.{skip 1} (bare_value g).{skip 1} (Var 0)),
         call_twice map (one_after (bare_value f) (bare_value g)) (bare_value xs))
    | LoopInvariant m context d _ _ =>
        ((fill ⌊m⌋.[skip (S d)] ⌊context⌋).[Unit .: Var], Let ⌊m⌋ (fill (Ret (Var d)) ⌊context⌋))
    | DuplicateAtADistance m between d n =>
        (Let ⌊m⌋ (fill (again d ⌊m⌋ ⌊n⌋) ⌊between⌋), Let ⌊m⌋ (fill (reuse d ⌊n⌋) ⌊between⌋))
    | DuplicateInAChain m _ between n =>
        let steps := map (fun step : bound_term => ⌊step⌋) between in
        (Let ⌊m⌋ (lets steps (again (length steps) ⌊m⌋ ⌊n⌋)), Let ⌊m⌋ (lets steps (reuse (length steps) ⌊n⌋)))
    | DuplicateWrite m _ n => (Let ⌊m⌋ (again 0 ⌊m⌋ ⌊n⌋), Let ⌊m⌋ (reuse 0 ⌊n⌋))
    end.

  Definition typed := judge L no_site.
  Definition typed_value := type_of_value L no_site.
  Definition typed_at (G : list entry) (t : term) (A : type) := let? J :=
    typed G t in need is_subtype L (its_type J) A in Some J.
  Definition has_type (G : list entry) (v : value) (A : type) :=
    match typed_value G v with Some V => is_subtype L V A | None => false end.

  Definition typed_first (G : list entry) (m : bound_term) :=
    let? J := typed G m in need may_generalize L G (generalizing m) (its_row J) in Some J.

  Definition naming (m : bound_term) (J : judgement) := bound_as (generalizing m) J.

  Definition handler_type (G : list entry) (h : known_handler) :=
    need stands_for G (handler_name h) (Handler (value_clause h) (clauses_of h)) &&
         same (Ret (bare_value (handler_definition h))) (Ret (Handler (value_clause h) (clauses_of h))) in
    match typed_value G (handler_definition h) with Some (Handler_ A i B o) => Some (A, i, B, o) | _ => None end.

  Definition left_alone_by (h : known_handler) := meets L (avoids (map fst (clauses_of h))).
  Definition handled (B : type) (output : open_row) := Judgement B output (allowed_by L output).

  Fixpoint typed_along (last : judgement) (G : list entry) (w : way) : option judgement :=
    option_map (settle L)
    match w with
    | Here => Some last
    | Past step w =>
        let? J := typed_first G step in need meets L keeps_store J in
        option_map (following J) (typed_along last (naming step J :: G) w)
    | Into w n => let? J := typed_along last G w in option_map (following J) (typed (bound_as [] J :: G) n)
    end.

  Fixpoint typed_chain (last : list entry -> option judgement) (G : list entry) (steps : list bound_term) :
    option judgement :=
    option_map (settle L)
    match steps with
    | [] => last G
    | step :: steps =>
        let? J := typed_first G step in need meets L keeps_store J in
        option_map (following J) (typed_chain last (naming step J :: G) steps)
    end.

  Definition is_list (A list : type) :=
    match alternatives_of L list with
    | Some [(c, B); (d, C)] =>
        holds (tag_eq_dec c Nil) && holds (tag_eq_dec d Cons) && holds (type_eq_dec B (Base Unit_)) &&
        holds (type_eq_dec C (Record_ [("1", A); ("2", list)]%string))
    | _ => false
    end.

  Definition swapped (G : list entry) (m n : bound_term) (r : term) (test : judgement -> judgement -> bool) :=
    let? J := typed_first G m in let? K := typed_first G n in let? R := typed (naming n K :: naming m J :: G) r in
    need test J K in Some (following J (settle L (following K R))).

  (** The type of the old term, if the law applies. *)
  Definition applies (r : rewriting) (G : list entry) : option judgement :=
    match r with
    | InlineCall f a body => need stands_for G (bare_value f) (Fun body) in typed G (Apply f a)
    | Evaluate m v fuel =>
        let? u := value_of (Π := primitives_of L) ((2 + length G) * (2 + length G)) (N.to_nat fuel) G ⌊m⌋ in
        need same (Ret u) (Ret v) in typed G m
    | KnownKnot v arms arm =>
        let? J := typed G arm in need selects v arms ⌊arm⌋ in
        Some (Judgement (its_type J) (BuiltIn Diverges :: its_row J) (its_grade J))
    | DeadComputation m n => let? J := typed_first G m in need meets L discardable J in
    option_map (following J) (typed G n)
    | FailureOf m => let? J := typed G m in need meets L doomed J in Some J
    | HandlerIdempotent m again A =>
        let? J := typed_at G m A in let? K := typed_at G again A in
        need meets L fails_again J && same ⌊again⌋ ⌊m⌋ in Some (attempted A J K)
    | DeadHandler m n A =>
        let? J := typed_at G m A in let? K := typed_at G n A in need meets L needs_no_fallback J in
        Some (attempted A J K)
    | Commute m n r =>
        swapped G m n r (fun J K => meets L pure J || meets L pure K || meets L commutative J && meets L commutative K)
    | FailEarly m n r => swapped G m n r (fun J K => meets L searches J && meets L only_fails K)
    | UnusedHandler h m =>
        let? (A, input, B, output) := handler_type G h in let? J := typed_at G m A in
        need left_alone_by h J && listed_in (its_row J) input && same (value_clause h) (Ret (Var 0)) in
        Some (handled B output)
    | HandlePure h m =>
        let? (A, input, B, output) := handler_type G h in let? J := typed_at G m A in
        need left_alone_by h J && listed_in (its_row J) output in Some (handled B output)
    | HandlerScope h m n =>
        let? (A, input, B, output) := handler_type G h in let? J := typed_first G m in let? K :=
          typed (naming m J :: G) n in
        need left_alone_by h J && listed_in (its_row J) output && fits_in L K A input in Some (handled B output)
    | InlineOperation h name v n clause =>
        let? (A, input, B, output) := handler_type G h in let? written := lookup name (clauses_of h) in
        let (types, rows) := arguments_in name input in
        let? J := typed (monomorphic (answer_of L name types rows) :: G) n in
        let? K := typed (clause_entries L name input B output ++ G) clause in
        need same written ⌊clause⌋ && has_type G v (argument_of L name types rows) && fits_in L J A input &&
          fits_in L K B output &&
             (negb (op_knot (op_named L name)) || lists_label Diverges input) in
        Some (handled B output)
    | DeadStore r a b n =>
        match option_map unsize (typed_value G r) with
        | Some (Ref_ A) =>
            let? J := typed_at G a A in let? K := typed_at G b A in let? R := typed (monomorphic (Base Unit_) :: G) n in
            need meets L discardable J && meets L only_allocates K in
            Some (following (Judgement A ((its_row J ++ its_row K) ++ [BuiltIn Writes])
              (times (its_grade J) (its_grade K))) R)
        | _ => None
        end
    | KnownRead r v w =>
        match option_map unsize (typed_value G r) with
        | Some (Ref_ A) =>
            need has_type G v A in
            option_map (following (Judgement A [BuiltIn Writes] OK))
              (typed_along (reading L A) (monomorphic (Base Unit_) :: G) w)
        | _ => None
        end
    | MapFusion map f g xs mapped =>
        match option_map unsize (typed_value G f), option_map unsize (typed_value G g),
          option_map unsize (typed_value G xs) with
        | Some (Fun_ A B e1 _), Some (Fun_ _ C e2 g2), Some list =>
            need is_defined_as G map map_definition && is_list A list && is_list C mapped &&
              has_type G g (Fun_ B C e2 g2) &&
                 ((length e1 =? 0) || (length e2 =? 0)) in
            Some (handled mapped (e1 ++ e2))
        | _, _, _ => None
        end
    | LoopInvariant m context d types rows =>
        let? J := typed_first G m in
        need (length (its_row J) =? 0) && same (fst (sides r)).[skip 1] (fill ⌊m⌋.[skip (S d)] ⌊context⌋) in
        judge L (fun inside => need length inside =? d + S (length G) in
                               let? A := typed_value inside (Name d 0 types rows) in
                               Some (Judgement A [] (its_grade J)))
              (naming m J :: G) context
    | DuplicateAtADistance m between d n =>
        let? J := typed_first G m in need meets L repeatable J && built_ins_only (its_row J) in
        option_map (following J)
          (judge L (fun inside => need length inside =? d + S (length G) in let? x := nth_error inside d in
                                  option_map (following J) (typed (Entry (quantified x) (forms x) None :: inside) n))
                 (naming m J :: G) between)
    | DuplicateInAChain m again between n =>
        let? J := typed_first G m in let? K :=
          typed_first G again in need meets L repeatable_read J && same ⌊again⌋ ⌊m⌋ in
        option_map (following J)
          (typed_chain (fun inside => option_map (following K) (typed (naming again K :: inside) n))
            (naming m J :: G) between)
    | DuplicateWrite m again n =>
        let? J := typed_first G m in let? K := typed_first G again in let? R :=
          typed (naming again K :: naming m J :: G) n in
        need meets L repeatable_write J && same ⌊again⌋ ⌊m⌋ in Some (following J (settle L (following K R)))
    end.

  Inductive direction := Forwards | Backwards.

  (** A whole program with a [Site], and what happens there. *)
  Record step := Step { going : direction; around : term; rewrites : rewriting }.

  Definition left_side (s : step) := fill (fst (sides (rewrites s))) ⌊around s⌋.
  Definition right_side (s : step) := fill (snd (sides (rewrites s))) ⌊around s⌋.

  Definition before (s : step) := if going s then left_side s else right_side s.
  Definition afterwards (s : step) := if going s then right_side s else left_side s.

  (** A module keeps within the type that its users know. A whole program may have any. *)
  Definition keeps_within (whole : option judgement) (J : judgement) :=
    match whole with
    | Some K => fits_in L J (its_type K) (its_row K) && within_test (its_grade J) (its_grade K)
    | None => true
    end.

  Definition is_valid (whole : option judgement) (s : step) :=
    match judge L (applies (rewrites s)) [] (around s) with Some J => keeps_within whole J | None => false end.

  (** Steps count from 1. *)
  Inductive finding := Accepted | UnmarkedKnot | NotJustified (step : nat) | OtherProgram (step : nat) | OtherResult.

  (** The [steps] lead from the program [first] to [last]. Between them, any law without a condition may apply. *)
  Fixpoint leads (whole : option judgement) (count : nat) (first : comp) (steps : list step) (last : comp) :=
    match steps with
    | [] => if convertible first last then Accepted else OtherResult
    | s :: steps =>
        if is_valid whole s
        then if convertible first (before s) then leads whole (S count) (afterwards s) steps last
             else OtherProgram count
        else NotJustified count
    end.

  Definition examine whole first steps last :=
    if knots_are_marked L then leads whole 1 first steps last else UnmarkedKnot.

  Definition certifies whole first steps last :=
    match examine whole first steps last with Accepted => true | _ => false end.
End Steps.
