(** The top level, which owns the one store; and what the outside sees of it. *)
From Gimel Require Export Shapes.

Inductive event :=
| Did (l : label) | Result (v : shown) | Asked (o : op) (v : shown) | Answered (v : val) | Ended | Crashed.

Section Runs.
  Context {signed : signature} {Π : primitives}.

  (** The outside knows an operation by its name alone, not by the arguments of its effect. *)
  Definition may_answer (o : op) (a : val) := forall xs, inhabits (answer o xs) a.

  (** [run s ts log]: with store [s], running the alternatives [ts] in turn may begin with the events [log].
      The outside answers an operation once, with any value of the right type, or never. *)
  Inductive run : store -> list comp -> list event -> Prop :=
  | run_so_far s ts : run s ts []
  | run_end s : run s [] [Ended]
  | run_silent s t ts u log : next t = Silent u -> run s (u :: ts) log -> run s (t :: ts) log
  | run_act s t ts a k v s' log :
      next t = Acts a k -> act a s = Some (v, s') -> run s' (k v :: ts) log ->
      run s (t :: ts) (Did (label_of a) :: log)
  | run_done s t ts log : next t = Done -> run s ts log -> run s (t :: ts) log
  | run_yield s t ts v rest log :
      next t = Yields v rest -> run s (rest :: ts) log -> run s (t :: ts) (Result (show v) :: log)
  | run_ask s t ts o v k rest : next t = Performs o v k rest -> run s (t :: ts) [Asked o (show v)]
  | run_answer s t ts o v k rest a log :
      next t = Performs o v k rest -> may_answer o a -> run s (resume k a :: rest :: ts) log ->
      run s (t :: ts) (Asked o (show v) :: Answered a :: log)
  | run_stuck s t ts : next t = Stuck -> run s (t :: ts) [Crashed]
  | run_dangling s t ts a k : next t = Acts a k -> act a s = None -> run s (t :: ts) [Crashed].

  (** Every run ends, or waits for an answer that does not come. *)
  Inductive halts : store -> list comp -> Prop :=
  | halts_end s : halts s []
  | halts_silent s t ts u : next t = Silent u -> halts s (u :: ts) -> halts s (t :: ts)
  | halts_act s t ts a k v s' :
      next t = Acts a k -> act a s = Some (v, s') -> halts s' (k v :: ts) -> halts s (t :: ts)
  | halts_done s t ts : next t = Done -> halts s ts -> halts s (t :: ts)
  | halts_yield s t ts v rest : next t = Yields v rest -> halts s (rest :: ts) -> halts s (t :: ts)
  | halts_ask s t ts o v k rest :
      next t = Performs o v k rest ->
      (forall a, may_answer o a -> halts s (resume k a :: rest :: ts)) -> halts s (t :: ts).

  (** The outside sees results, operations and the end, but not the use of the store or of recursion. *)
  Definition visible (e : event) := match e with Did _ => false | _ => true end.

  Definition behaves (program : comp) (seen : list event) :=
    exists log, run [] [program] log /\ filter visible log = seen.

  Definition same_behaviour (p q : comp) := forall seen, behaves p seen <-> behaves q seen.
End Runs.
