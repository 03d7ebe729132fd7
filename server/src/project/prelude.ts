// What every program of a dialect starts with.

const OPERATIONS = `signature {
  Print : nat -> unit,
  Read : unit -> nat,
  Throw : nat -> empty,
  Op1 : unit -> unit,
  Op2 : unit -> unit,
  Op3 : unit -> unit,
  Op4 : unit -> unit
}
`;

export const PRELUDES = {
  alef: `${OPERATIONS}main : unit<e>\nmain = val ()\n`,
  gimel: `${OPERATIONS}type Nat = nat;;\ntype Bool = bool;;\ntype Unit = unit\n`,
} as const;
