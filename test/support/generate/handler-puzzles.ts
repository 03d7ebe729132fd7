// Programs of strings that use one effect at several arguments, under whole and partial handlers and through functions
// whose rows are guesses. An operation that reaches the wrong handler gets an answer of the wrong type.
import type { Random } from './random';

const T = (row: string) => `(unit -> string<${row}>)`;

/** The declarations that may have an error. */
export const GUESSED = ['count', 'lend', 'main'];

const declarations = (guess: () => string) => ({
  'Ask|answer': 'effect Ask A { Ask : unit -> A }',
  'Get|Set|state': 'effect State S { Get : unit -> S, Set : S -> unit }',
  Pick: 'effect Pick { Pick : forall A. (A, A) -> A }',
  'Log|Stop': 'effect Job { Log : string -> unit, Stop : unit -> empty }',
  Twice: 'effect Twice { Twice : (string -> string) -> string }',
  Fork: `effect Fork [e] { Fork : ${T('e')} -> string }`,
  'Task|perform': `data Task [e] = Task ${T('Ask nat | e')}`,
  'Stream|drain|pull': 'data Stream A [e] = Done | More (A, unit -> Stream A [e] <e>)',
  Yield: 'effect Yield A { Yield : A -> unit }',
  pull: 'pull : (unit -> B<Yield A | e>) -> Stream A [e] <e>\npull f = handle f () with | val _ -> Done | Yield x k -> More (x, k)',
  drain:
    'drain : Stream string [e] -> string<e>\ndrain s = case s of | Done -> "." | More (x, rest) -> rest (); x',
  number: 'number : unit -> string<Ask nat>\nnumber () = "${Ask () + 1}"',
  word: 'word : unit -> string<Ask string>\nword () = Ask () ++ "!"',
  answer:
    'answer : A -> (unit -> B<Ask A | e>) -> B<e>\nanswer value f = handle f () with | Ask () k -> k value',
  state:
    'state : S -> (unit -> A<State S | e>) -> A<e>\nstate start f = (handle f () with | val x -> fun (_ : S) -> x ' +
    '| Get () k -> fun s -> k s s | Set s k -> fun _ -> k () s) start',
  apply: `apply : ${T('e')} -> string<e>\napply f = f ()`,
  count: `count : ${T(guess())} -> string<e>\ncount f = handle number () ++ f () with | Ask () k -> k 7`,
  lend: `lend : ${T(guess())} -> string<e>\nlend f = answer 7 f`,
  narrow: `narrow : (${T('Ask nat | e')} -> string<e>) -> ${T('e')} -> string<e>\nnarrow run f = run f`,
  perform: 'perform : Task [e] -> string<e>\nperform (Task f) = answer 7 f',
});

type Asked = 'number' | 'word';

/** What the nearest handlers give. */
interface Handled {
  asked?: Asked;
  others: string[];
}

export function handlerPuzzle(random: Random, size: number): string {
  const VALUES = { number: '7', word: '"s"' };
  const someAsked = () => random.pick<Asked>(['number', 'word']);

  function term(handled: Handled, depth: number): string {
    const deep = depth > 0 ? 1 : 0;
    const under = (more: Partial<Handled>) =>
      term(
        { asked: more.asked ?? handled.asked, others: [...handled.others, ...(more.others ?? [])] },
        depth - 1,
      );
    const rest = () => under({});
    const asked = someAsked();
    /** It runs its argument under a handler of numbers, which that argument may or may not expect. */
    const hiding = () => {
      const f = `(fun () -> ${under(random.chance(0.4) ? { asked: 'number' } : {})})`;
      return random.pick([
        `count ${f}`,
        `lend ${f}`,
        `narrow (answer 7) ${f}`,
        `let hidden = narrow (answer 7) in hidden ${f}`,
        `let hidden (g : ${T('r')}) = answer 7 g in hidden ${f}`,
        `perform (Task ${f})`,
      ]);
    };
    const stateful = () => {
      const [start, uses] = random.pick([
        ['1', ['(Set (Get () + 1); "${Get ()}")']],
        ['(-1)', ['(Set (Get () - 1); "${Get ()}")']],
        ['"t"', ['(Set (Get () ++ "u"); Get ())']],
      ]) as [string, string[]];
      return `state ${start} (fun () -> ${under({ others: uses })})`;
    };
    const clauses = (...all: string[]) =>
      random.shuffled([...all, ...random.some(['val x -> x ++ "v"'], 0.3)]).join(' | ');
    const job = () => {
      const taken = random.some(['Log line k -> line ++ k ()', 'Stop () _ -> "stopped"'], 0.8);
      return (
        taken.length > 0 &&
        `handle ${under({ others: ['(Log "l"; "m")', '(Stop ())'] })} with | ${clauses(...taken)}`
      );
    };
    const picking = () => {
      const resumed = random.pick(['k a', 'k b', 'k a ++ k b', 'k a ++ k b', 'k 1', '"${a}"']);
      const uses = [
        '(Pick ("p", "q"))',
        '"${Pick (1, 2)}"',
        '(let f = Pick (fun (n : nat) -> n, fun (n : nat) -> 0) in "${f 1}")',
      ];
      return `handle ${under({ others: uses })} with | ${clauses(`Pick (a, b) k -> ${resumed}`)}`;
    };
    const text = random.first([
      [1, () => '"x"'],
      [8 - deep * 6, () => handled.asked && `${random.chance(0.9) ? handled.asked : asked} ()`],
      [8 - deep * 6, () => random.pick(handled.others.slice(-3))],
      [1, () => 'println "p"; "q"'],
      [deep * 4, () => `${rest()} ++ ${rest()}`],
      [deep * 2, () => `let unused = ${rest()} in ${rest()}`],
      [deep * 2, () => `apply (fun () -> ${rest()})`],
      [deep * 3, () => `answer ${VALUES[asked]} (fun () -> ${under({ asked })})`],
      [
        deep * 3,
        () => `handle ${asked} () ++ ${under({ asked })} with | ${clauses(`Ask () k -> k ${VALUES[asked]}`)}`,
      ],
      [deep * 9, hiding],
      [deep * 3, stateful],
      [
        deep,
        () =>
          `state "t" (fun () -> handle ${under({ others: ['(Set "w"; Get ())'] })} with | Get () k -> k "g")`,
      ],
      [deep * 3, job],
      [deep * 3, picking],
      [
        deep,
        () => `handle ${under({ others: ['(Twice (fun s -> s ++ "t"))'] })} with | Twice f k -> k (f (f ""))`,
      ],
      [
        deep,
        () =>
          `handle ${under({ others: ['(Fork (fun () -> println "f"; "f"))'] })} with | Fork f k -> k (f ())`,
      ],
      [deep, () => `drain (pull (fun () -> Yield "y"; ${under({ others: ['(Yield "z"; "")'] })}))`],
    ]);
    return `(${text})`;
  }

  const asked = random.pick<Asked>(['word', 'word', 'number']);
  const items = [`main = answer ${VALUES[asked]} (fun () -> ${term({ asked, others: [] }, 1 + (size % 3))})`];
  const unused = new Map(
    Object.entries(declarations(() => random.pick(['e', 'Ask nat | e', 'Ask nat | e']))),
  );
  for (const item of items) {
    for (const [names, text] of unused)
      if (new RegExp(`\\b(${names})\\b`).test(item) && unused.delete(names)) items.push(text);
  }
  return `${random.shuffled(items).join(';;\n')}\n`;
}
