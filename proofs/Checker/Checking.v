(** The type checker: the rules of the language, on terms that hold all their types. *)
From Gimel Require Export Terms Judgements Sameness.

Notation "'let?' x := a 'in' b" :=
  (match a with Some x => b | None => None end) (at level 200, x pattern, right associativity).
Notation "'need' a 'in' b" := (if a : bool then b else None) (at level 200, right associativity).

(** A primitive, with the types of its operands and its result. Of several, the first that fits counts. *)
Record operator (D : table) := Operator {
  meaning : shown -> shown -> val;
  typings : list (type * type * type);
  keeps_to_them : forall θ A B C, In (A, B, C) typings ->
    @computes (signature_of D) meaning (close D θ A) (close D θ B) (close D θ C) }.

Record library := Library { table_of :> table; operators : list (string * operator table_of) }.

Definition primitives_of (L : library) : primitives :=
  fun name => match lookup name (operators L) with Some p => meaning _ p | None => fun _ _ => Unit end.

Fixpoint arrows (As : list type) (B : type) (e : open_row) (g : grade) : type :=
  match As with [] => B | [A] => Fun_ A B e g | A :: As => Fun_ A (arrows As B e g) [] OK end.

Definition on_parameters (F : recursive_type) (As : list type) :=
  arrows As (gives_at_last F) (with_row F) (with_grade F).

(** For each parameter of a callee, perhaps a parameter of the caller and a margin below its size. *)
Definition margins := list (option (nat * nat)).

Fixpoint with_margins (x : string) (ms : margins) (As : list type) : list type :=
  match ms, As with
  | m :: ms, A :: As => match m with Some (i, margin) => Below x i margin A | None => A end :: with_margins x ms As
  | _, _ => As
  end.

Definition own_margins (count : nat) : margins := map (fun i => Some (i, 0)) (seq 0 count).

(** Within the first [k] priorities, no argument grows before one shrinks. *)
Fixpoint descends (k : nat) (callee caller : list nat) (ms : margins) : bool :=
  match k, callee, caller with
  | S k, j :: callee, i :: caller =>
      match nth j ms None with
      | Some (position, margin) => (position =? i) && ((0 <? margin) || descends k callee caller ms)
      | None => false
      end
  | _, _, _ => false
  end.

(** The call whose first argument to shrink is that of priority [t]. *)
Definition shrinking (callee caller : recursive_type) (t : nat) : margins :=
  let compared := combine (priorities callee) (combine (priorities caller) (repeat 0 t ++ [1])) in
  map (fun j => option_map snd (find (fun p => fst p =? j) compared)) (seq 0 (length (takes_all callee))).

Definition whole_entry (names : list string) (F : recursive_type) := Entry names [on_parameters F (takes_all F)] None.

Definition smaller_entry (names : list string) (x : string) (k : nat) (caller callee : recursive_type) :=
  let calls := filter (descends k (priorities callee) (priorities caller)) (map (shrinking callee caller) (seq 0 k)) in
  Entry names (map (fun ms => on_parameters callee (with_margins x ms (takes_all callee))) calls) None.

Definition most_priorities (Fs : list recursive_type) := list_max (map (fun F => length (priorities F)) Fs).

(** What the body of [F] binds, in the group [Fs]. *)
Definition inside_member (may_loop : bool) (names : list string) (x : string) (Fs : list recursive_type) (F :
  recursive_type) :=
  if may_loop then map monomorphic (rev (takes_all F)) ++ map (whole_entry names) Fs
  else map monomorphic (rev (with_margins x (own_margins (length (takes_all F))) (takes_all F))) ++
       map (smaller_entry names x (most_priorities Fs) F) Fs.

Definition well_declared (may_loop : bool) (x : string) (F : recursive_type) :=
  (0 <? length (takes_all F)) && (negb may_loop || lists_label Diverges (with_row F)) &&
  forallb (fresh_for [x]) (gives_at_last F :: takes_all F) && fresh_for_row [x] (with_row F).

Definition is_named (name : string) (i : item) := match i with Op other _ _ => String.eqb name other | _ => false end.

(** The arguments with which a row names an operation. *)
Definition arguments_in (name : string) (e : open_row) :=
  match find (is_named name) e with Some (Op _ types rows) => (types, rows) | _ => ([], []) end.

(** Every operation of this name in every instance of the row has those arguments, or takes none. *)
Definition fixes (D : table) (name : string) (e : open_row) :=
  let h := op_heading (declaration_of D name) in
  let (types, rows) := arguments_in name e in
  (length (type_parameters h ++ row_parameters h) =? 0) ||
  forallb (fun i => match i with
                    | RowVar _ lacks => among name lacks
                    | _ => negb (is_named name i) || holds (item_eq_dec i (Op name types rows))
                    end) e.

(** What is left of a row when the operations [names] are taken. *)
Definition untaken_by (names : list string) (e : open_row) : open_row := flat_map (lacking names) e.

Definition fits_in (D : table) (J : judgement) (A : type) (e : open_row) :=
  is_subtype D (its_type J) A && is_subrow D (its_row J) e.

Definition clause_entries (D : table) (name : string) (input : open_row) (B : type) (output : open_row) :=
  let (types, rows) := arguments_in name input in
  [monomorphic (argument_of D name types rows);
    monomorphic (Fun_ (answer_of D name types rows) B output (allowed_by D output))].

Definition bound_as (names : list string) (J : judgement) := Entry names [its_type J] None.

Definition either (A : type) (grade_of : grade -> grade -> grade) (J K : judgement) :=
  Judgement A (its_row J ++ its_row K) (grade_of (its_grade J) (its_grade K)).

Definition surviving (e : open_row) : open_row := filter (fun i => negb (holds (item_eq_dec i (BuiltIn Fails)))) e.

Definition attempted (A : type) (J K : judgement) :=
  Judgement A (surviving (its_row J) ++ its_row K) (or_else (its_grade J) (its_grade K)).

Definition reading (D : table) (A : type) :=
  Judgement A (if first_order D A then [BuiltIn Reads] else [BuiltIn Reads; BuiltIn Diverges]) OK.

Definition joined (A : type) (J : judgement) (others : option judgement) :=
  match others with Some K => either A hull J K | None => Judgement A (its_row J) (its_grade J) end.

(** The arms together; inside the answer, [None] if none of them can run. *)
Definition over_arms (D : table) (judge : list type -> term -> option judgement) (scrutinee A : type) :=
  fix each (arms : list (pattern * term)) : option (option judgement) :=
    match arms with
    | [] => Some None
    | (p, body) :: arms =>
        let? others := each arms in
        match bind_pattern D None p scrutinee with
        | Binding As => let? J := judge As body in need is_subtype D (its_type J) A in Some (Some (joined A J others))
        | Never => Some others
        | Misfit => None
        end
    end.

(** [site] answers for a [Site], given its environment. *)
Fixpoint type_of_value (L : library) (site : list entry -> option judgement) (G : list entry) (v : value) :
  option type :=
  match v with
  | Name x form types rows =>
      let? b := nth_error G x in let? A := nth_error (forms b) form in
      Some (put (filling_of (quantified b) types rows) A)
  | Literal c => Some (base_of c)
  | Successor _ x =>
      let? b := nth_error G x in let? A := nth_error (forms b) 0 in need is_subtype L A (Base Nat_) in Some (Base Nat_)
  | Field_ l v rest =>
      let? A := type_of_value L site G v in let? R := type_of_value L site G rest in
      match R with Record_ fields => Some (Record_ ((l, A) :: fields)) | _ => None end
  | Construct c v A =>
      let? V := type_of_value L site G v in let? alternatives := alternatives_of L A in let? B :=
        find_tag c alternatives in
      need is_subtype L V B in Some A
  | Lambda A body =>
      let? J := judge L site (monomorphic A :: G) body in Some (Fun_ A (its_type J) (its_row J) (its_grade J))
  | Handling A input B output on_value clauses =>
      let? J := judge L site (monomorphic A :: G) on_value in
      need fits_in L J B output && is_subrow L (untaken_by (map fst clauses) input) output in
      need forallb (fun '(name, clause) =>
                      fixes L name input &&
                      match judge L site (clause_entries L name input B output ++ G) clause with
                      | Some J => fits_in L J B output
                      | None => false
                      end) clauses in
      Some (Handler_ A input B output)
  | Cast v A => let? V := type_of_value L site G v in need is_subtype L V A in Some A
  end

with judge (L : library) (site : list entry -> option judgement) (G : list entry) (t : term) : option judgement :=
  let checks v A := match type_of_value L site G v with Some V => is_subtype L V A | None => false end in
  option_map (settle L)
  match t with
  | Return v => option_map purely (type_of_value L site G v)
  | Bind names m n =>
      let? J := judge L site G m in need may_generalize L G names (its_row J) in
      option_map (following J) (judge L site (bound_as names J :: G) n)
  | Define names m n =>
      let? J := judge L site G m in
      need may_generalize L G names (its_row J) && (length (its_row J) =? 0) && is_whole (erase L m) in
      option_map (following J) (judge L site (Entry names [its_type J] (Some (erase L m)) :: G) n)
  | Recursive may_loop names x group n =>
      let Fs := map fst group in
      need negb (among x names) && forallb (entry_is_fresh (x :: names)) G && forallb (well_declared may_loop x) Fs in
      need forallb (fun '(F, body) =>
                      match judge L site (inside_member may_loop names x Fs F ++ G) body with
                      | Some J => fits_in L J (gives_at_last F) (with_row F) && within_test (its_grade J) (with_grade F)
                      | None => false
                      end) group in
      judge L site (map (whole_entry names) Fs ++ G) n
  | Apply f a =>
      let? F := type_of_value L site G f in
      match unsize F with Fun_ A B e g => need checks a A in Some (Judgement B e g) | _ => None end
  | Primitive name a b =>
      let? p := lookup name (operators L) in
      let? V := type_of_value L site G a in let? W := type_of_value L site G b in
      let? (_, _, C) := find (fun '(A, B, _) => is_subtype L V A && is_subtype L W B) (typings _ p) in Some (purely C)
  | Branch v m n A =>
      let? J := judge L site G m in let? K := judge L site G n in
      need checks v (Base Bool_) && is_subtype L (its_type J) A && is_subtype L (its_type K) A in
      Some (either A hull J K)
  | Cases v arms A =>
      let? V := type_of_value L site G v in need is_exhaustive L (map fst arms) V in
      let? together := over_arms L (fun As => judge L site (map monomorphic As ++ G)) V A arms in
      let J := match together with Some J => J | None => purely A end in
      Some (Judgement A ((if list_sum (map knots (map fst arms)) then [] else [BuiltIn Diverges]) ++ its_row J)
        (its_grade J))
  | Loop v base step A =>
      let? J := judge L site G base in let? K := judge L site (monomorphic A :: monomorphic (Base Nat_) :: G) step in
      need checks v (Base Nat_) && is_subtype L (its_type J) A && is_subtype L (its_type K) A in
      Some (either A iterate J K)
  | Projection v l =>
      let? V := type_of_value L site G v in
      match unsize V with Record_ fields => option_map purely (lookup l fields) | _ => None end
  | Perform name types rows v =>
      let o := op_named L name in
      need checks v (argument_of L name types rows) in
      Some (Judgement (answer_of L name types rows) (Op name types rows :: if op_knot o then [BuiltIn Diverges] else [])
                      (if never_returns o then ERR else OK))
  | With h m =>
      let? H := type_of_value L site G h in let? J := judge L site G m in
      match unsize H with
      | Handler_ A input B output => need fits_in L J A input in Some (Judgement B output (allowed_by L output))
      | _ => None
      end
  | Failure A => Some (Judgement A [BuiltIn Fails] ERR)
  | Choice m n A =>
      let? J := judge L site G m in let? K := judge L site G n in
      need is_subtype L (its_type J) A && is_subtype L (its_type K) A in
      Some (Judgement A (BuiltIn Chooses :: its_row J ++ its_row K) (plus (its_grade J) (its_grade K)))
  | Attempt m n A =>
      let? J := judge L site G m in let? K := judge L site G n in
      need is_subtype L (its_type J) A && is_subtype L (its_type K) A in Some (attempted A J K)
  | NewCell v A => need checks v A in Some (Judgement (Ref_ A) [BuiltIn Allocates] OK)
  | ReadCell r => let? R := type_of_value L site G r in match unsize R with Ref_ A => Some (reading L A) | _ => None end
  | WriteCell r v =>
      let? R := type_of_value L site G r in
      match unsize R with Ref_ A => need checks v A in Some (Judgement (Base Unit_) [BuiltIn Writes] OK) | _ => None end
  | Ascribe m A e g =>
      let? J := judge L site G m in need fits_in L J A e && within_test (its_grade J) g in Some (Judgement A e g)
  | Site => site G
  end.

Definition no_site (_ : list entry) : option judgement := None.
