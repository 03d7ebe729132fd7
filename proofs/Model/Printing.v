(** A value as [${…}] inserts it in a string. *)
From Coq Require Import Ascii DecimalString HexadecimalString.
From Gimel Require Export Operators.
Local Open Scope N_scope.

(** A Coq string holds UTF-8. The bytes after the first of a character are below 192. *)
Fixpoint decoded (s : string) (earlier : list N) : list N :=
  match s with
  | EmptyString => rev earlier
  | String byte s =>
      let b := N_of_ascii byte in
      decoded s (if b <? 128 then b :: earlier
                 else if b <? 192 then 64 * hd 0 earlier + (b - 128) :: tl earlier
                 else b - (if b <? 224 then 192 else if b <? 240 then 224 else 240) :: earlier)
  end.

Definition utf8 (s : string) := decoded s [].

Definition upper_case (c : N) := if 97 <=? c then c - 32 else c.

Fixpoint escaped (s : list N) : list N :=
  match s with
  | [] => []
  | c :: s =>
      match c with
      | 9 => utf8 "\t" | 10 => utf8 "\n" | 13 => utf8 "\r" | 34 => utf8 "\""" | 92 => utf8 "\\"
      | 36 => utf8 (if hd 0 s =? 123 then "\$" else "$")
      | _ => if (c <? 32) || (127 <=? c) && (c <? 160)
             then utf8 "\u{" ++
                  map upper_case (utf8 (HexadecimalString.NilZero.string_of_uint (N.to_hex_uint c))) ++ utf8 "}"
             else [c]
      end ++ escaped s
  end.

Definition decimal (n : N) := utf8 (DecimalString.NilZero.string_of_uint (N.to_uint n)).

Definition print_literal (A : ty) (c : literal) :=
  match c, A with
  | CBool b, TBool => utf8 (if b then "true" else "false")
  | CBool b, _ => decimal (N.b2n b)
  | CNat n, _ => decimal n
  | CNegative p, _ => utf8 "-" ++ decimal (Npos p)
  | CString s, _ => utf8 """" ++ escaped s ++ utf8 """"
  | CUnit, _ | CNoFields, _ => utf8 "()"
  end.

Definition between (open : string) (pieces : list (list N)) (close : string) :=
  utf8 open ++ match pieces with [] => [] | first :: rest => first ++ flat_map (app (utf8 ", ")) rest end ++ utf8 close.

Section Printing.
  Context {signed : signature}.

  (** The constructors that are declared with no content. In a term each holds a [unit]. *)
  Variable bare : list string.

  Definition is_bare (c : tag) := existsb (String.eqb (tag_name c)) bare.

  (** Primes tell apart two that are written alike. *)
  Definition as_written (c : tag) := filter (fun letter => negb (letter =? 39)) (utf8 (tag_name c)).

  Definition is_a_list (A : ty) := match A with TData name _ => String.eqb name "List" | _ => false end.
  Definition is_tuple (fields : list (string * ty)) := if lookup "1" fields then true else false.

  Definition needs_parentheses (A : ty) (x : shown) :=
    match x, A with
    | Atom (CNegative _), _ => true
    | ShownCon c _, TData _ _ => negb (is_a_list A || is_bare c)
    | _, _ => false
    end.

  Definition enclosed (A : ty) (pieces : list (list N)) :=
    match A with
    | TRecord fields => if is_tuple fields then between "(" pieces ")" else between "{" pieces "}"
    | _ => if is_a_list A then between "[" pieces "]" else concat pieces
    end.

  (** The fields that a record's type shows, the elements of a list, or else the whole. *)
  Fixpoint pieces (A : ty) (x : shown) : list (list N) :=
    let whole B y := enclosed B (pieces B y) in
    match x, A with
    | ShownField l a rest, TRecord fields =>
        match lookup l fields with
        | Some B => [(if is_tuple fields then [] else utf8 l ++ utf8 " = ") ++ whole B a]
        | None => []
        end ++ pieces A rest
    | _, TRecord _ => []
    | Atom c, _ => [print_literal A c]
    | ShownCon c a, TData _ _ =>
        match is_a_list A, content A c, a with
        | true, Some (TRecord ((_, B) :: _)), ShownField _ first (ShownField _ rest _) => whole B first :: pieces A rest
        | false, Some B, _ =>
            [as_written c ++
             if is_bare c then []
             else if needs_parentheses B a then between " (" [whole B a] ")" else utf8 " " ++ whole B a]
        | _, _, _ => []
        end
    | ShownCon c a, _ =>
        match content A c with Some B => [between "<" [as_written c ++ utf8 " = " ++ whole B a] ">"] | None => [] end
    | _, _ => []
    end.

  (** A string is inserted as it is. *)
  Definition print_at (A : ty) (x _ : shown) :=
    Text match x with Atom (CString s) => s | _ => enclosed A (pieces A x) end.
End Printing.
