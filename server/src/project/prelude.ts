// What every program of a dialect starts with.
import gimel from '../../../std/prelude.gimel';

const alef = `signature {
  Print : nat -> unit,
  Read : unit -> nat,
  Throw : nat -> empty,
  Op1 : unit -> unit,
  Op2 : unit -> unit,
  Op3 : unit -> unit,
  Op4 : unit -> unit
}
main : unit<e>
main = val ()
`;

export const PRELUDES = { alef, gimel } as const;
