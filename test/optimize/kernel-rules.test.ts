// The kernel keeps the rules on recursion, data and effects by itself. It is handed the checker's claims about
// programs that the checker rejects, or claims that are forged, and each time a twin that it must accept.
import assert from 'node:assert/strict';
import { annotationsFrom } from '../../server/src/check/elaborate';
import type { Program } from '../../server/src/project/program';
import { certifyEdit } from '../../server/src/trusted/kernel/edit';
import { acceptGroup } from '../../server/src/trusted/kernel/kernel';
import { Verdicts } from '../../server/src/trusted/kernel/verdicts';
import { Refused } from '../../server/src/trusted/refusal';
import { difference } from '../../server/src/trusted/text/edit';
import { finish } from '../../server/src/trusted/work';
import { errorsIn, open } from './support';

const refusal = (reason: RegExp) => (thrown: unknown) =>
  thrown instanceof Refused && reason.test(thrown.message);

/** Submits the group of the last item, whatever the checker says of it. */
function submitting(text: string, forge: (honest: any, program: Program) => object = () => ({})) {
  const { program } = open(text);
  const verdicts = Verdicts.of(program);
  program.units.forEach((_, index) => finish(verdicts.judge(index)));
  const group = program.parsed.graph.groupOf(program.units.length - 1).map((index) => {
    const { item, checked } = program.units[index] as any;
    const honest = annotationsFrom(checked.facts);
    const annotations = { ...honest, ...forge(honest, program) };
    return { item, scheme: checked.entries[0].scheme, annotations, context: verdicts.contextOf(index) };
  });
  return () => acceptGroup(group);
}

/** The two texts that `«right¦wrong»` stands for. */
const twins = (marked: string) => ['$1', '$2'].map((side) => marked.replace(/«(.*?)¦(.*?)»/g, side));

const RECURSION = /a recursion has no `div`, and is not structural/;
const ARM = /a `case` lacks an arm/;
const PATTERN = /a pattern can fail/;
const CLAIM = /a claimed type does not hold/;
const LACKING = /not known to lack an effect/;

const ASK = 'effect Ask A { Ask : unit -> A }\n';

const RULES: [string, string, RegExp][] = [
  ['a call on the whole', 'f : List nat -> nat\nf xs = case xs of | [] -> 0 | _ :: r -> f «r¦xs»', RECURSION],
  [
    'a call on a name that hides the part',
    'f : nat -> nat\nf n = match n with | 0 -> 0 | succ m -> let «k¦m» = n in f m',
    RECURSION,
  ],
  [
    'calls that each grow what the other shrinks',
    'f : nat -> nat -> nat\nf a b = case (a, b) of | (succ p, succ q) -> f p (b + 1) + f «a¦(a + 1)» q | _ -> 0',
    RECURSION,
  ],
  [
    'a mutual recursion that does not shrink',
    'f : nat -> nat\nf n = match n with | 0 -> 0 | succ m -> g m;;\ng : nat -> nat\ng n = match n with | 0 -> 0 | succ m -> f «m¦(n + 1)»',
    RECURSION,
  ],
  [
    'a `let rec` that does not shrink',
    'f = let rec g (n : nat) : nat = match n with | 0 -> 0 | succ m -> g «m¦n» in g',
    RECURSION,
  ],
  ['a `case` that misses a constructor', 'f (o : Option nat) = case o of | Some n -> n« | None -> 0¦»', ARM],
  [
    'a `case` that misses a pair',
    'f (p : (bool, bool)) = case p of | (true, _) -> 1 | (_, true) -> 2« | (false, false) -> 3¦»',
    ARM,
  ],
  ['a `case` that misses the negative numbers', 'f (n : int) = case n of | 0 -> 1 | «_¦1» -> 2', ARM],
  ['a `let` that can fail', 'f (r : Result nat «empty¦unit») = let Ok n = r in n', PATTERN],
  ['a parameter that can fail', 'f : List nat -> nat\nf «_¦[_]» = 1', PATTERN],
  ['a clause that can fail', 'f = handle Print 1 with | Print «_¦0» k -> k ()', PATTERN],
  [
    'opening a negative data type without `div`',
    'data Knot = Knot (Knot -> nat);;\nf : Knot -> nat«<div>¦»\nf k = case k of Knot g -> g k',
    CLAIM,
  ],
  [
    'an operation that mentions itself without `div`',
    'effect Moo { Moo : unit -> (unit -> unit<Moo>) }\nf : unit -> unit<Moo«, div¦»>\nf () = Moo () ()',
    CLAIM,
  ],
  [
    'a covariant parameter going down',
    'f : List {a : nat«, b : nat¦»} -> List {a : nat«¦, b : nat»}\nf xs = xs',
    CLAIM,
  ],
  [
    'a contravariant parameter going up',
    'data Sink A = Sink (A -> nat);;\nf : Sink {«¦a : nat»} -> Sink {«a : nat¦»}\nf s = s',
    CLAIM,
  ],
  [
    'an invariant parameter changing',
    'data Cell A = Cell «A¦(Ref A)»;;\nf : Cell {a : nat} -> Cell {}\nf c = c',
    CLAIM,
  ],
  [
    'a row parameter going down',
    'data Later [e] = Later (unit -> nat<e>);;\nf : Later [«¦Print»] -> Later [«Print¦»]\nf l = l',
    CLAIM,
  ],
  [
    'a clause for an effect that its input does not name',
    `${ASK}h : nat<«Ask nat | ¦»e> ->> nat<e>\nh = handler val x -> x, {Ask () k -> k 7}`,
    /input does not name the effect/,
  ],
];

describe('the kernel, without the checker’s verdict', () => {
  for (const [title, marked, reason] of RULES) {
    it(`refuses ${title}`, () => {
      const [right, wrong] = twins(marked);
      assert.deepEqual(errorsIn(right), []);
      assert.doesNotThrow(submitting(right));
      assert.throws(submitting(wrong), refusal(reason));
    });
  }

  it('refuses a row that holds what its variable lacks', () => {
    const text = `${ASK}word : unit -> string<Ask string>\nword () = Ask ();;
answer : (unit -> nat<Ask nat | e>) -> nat<e>\nanswer g = handle g () with | Ask () k -> k 7;;
main = answer; 1`;
    const withWordsRow = (_: unknown, { units }: any) => ({
      rowsOf: () => [
        units.flatMap(({ entries }) => entries).find(({ name }) => name === 'word').scheme.type.result.row,
      ],
    });
    assert.doesNotThrow(submitting(text));
    assert.throws(submitting(text, withWordsRow), refusal(LACKING));
  });
});

/** Certifies that `failed-try` may put `after` in place of the `try` in the first item. */
function certifying(text: string, after: string) {
  const { program } = open(text);
  const { 0: found, index: start } = /try .*?(?=;;| in )/.exec(text)!;
  const site = { start, end: start + found.length };
  const changed = text.replace(found, after);
  assert.deepEqual([...errorsIn(text), ...errorsIn(changed)], []);
  finish(program.analyze());
  const edit = difference(text, changed);
  return () => finish(certifyEdit(program, program.edited(edit), 0, { law: 'failed-try', site }, [edit]));
}

describe('the kernel, given an edit that changes a type which outlives erasure', () => {
  const WIDE = '{a = 1, b = 2}';
  for (const [operator, type, value, use] of [
    ['`-`', 'int', '1', 'x - 2'],
    ['`==`', '{a : nat}', WIDE, 'x == {a = 1, b = 3}'],
    ['`${…}`', '{a : nat}', WIDE, '"${x}"'],
  ]) {
    const [kept, bound] = [`(${value} : ${type})`, `try fail with (${value} : ${type})`];
    for (const [where, text, reason] of [
      ['its own', `main = let x = ${bound} in ${use}`, /is not the right side/],
      ['another', `x = ${bound};;\nmain = ${use}`, /changes what another declaration does/],
    ] as const) {
      it(`refuses it for ${operator} in ${where} declaration`, () => {
        assert.doesNotThrow(certifying(text, kept));
        assert.throws(certifying(text, value), refusal(reason));
      });
    }
  }
});
