import assert from 'node:assert/strict';
import fc from 'fast-check';
import { errorsOf, open } from './properties/support/programs';
import { alefPrograms, gimelPrograms } from './support/generate';
import { runs } from './support/generate/runs';
import { projectEditor } from './support/project-editor';

/** The whole term before each step, with its redex in «guillemets». */
function termsOf(text: string, language: 'gimel' | 'alef' = 'gimel') {
  const terms: string[] = [];
  let pauses = 0;
  for (const event of open(language, text).run({ traceLimit: 200, wholeTerms: true }) as any) {
    if (event.kind === 'trace-limit' || (event.kind === 'pause' && ++pauses > 2)) break;
    if (event.kind !== 'step') continue;
    const { text, redex } = event.term;
    terms.push(
      `${text.slice(0, redex.start)}«${text.slice(redex.start, redex.end)}»${text.slice(redex.end)}`,
    );
  }
  return terms;
}

describe('evaluation as on a blackboard', () => {
  it('calls a module by the name of its file, whatever the alphabet', async () => {
    const { editor, open } = await projectEditor({
      'größe.gimel': 'twice (n : nat) = n + n',
      'a.gimel': 'import "./größe"\nmain = größe.twice 2',
    });
    await (await open('a.gimel')).request('gimel/run', { runId: 'r', traceLimit: 10, wholeTerms: true });
    const [first] = editor.received.flatMap(({ params }) => params?.entries ?? []);
    assert.equal(first.term.text, 'größe.twice 2');
  });

  it('substitutes, and marks each redex', () =>
    assert.deepEqual(
      termsOf('double (n : nat) = n + n;;\nmain = let (a, _) = (1, 2) in double (a + 2) * 2'),
      [
        '«let (a, _) = (1, 2) in double (a + 2) * 2»',
        '«let (a, _) = (1, 2) in double (a + 2) * 2»',
        'double («1 + 2») * 2',
        '«double 3» * 2',
        '(«3 + 3») * 2',
        '«6 * 2»',
      ],
    ));

  it('shows a continuation as the function that it is', () =>
    assert.deepEqual(
      termsOf(
        'h : nat<Read> ->> nat\nh = handler val x -> x, {Read _ k -> k 5};;\nmain = with h handle 1 + Read ()',
      ),
      [
        '«with h handle 1 + Read ()»',
        'with h handle 1 + «Read ()»',
        '«(fun y -> with h handle 1 + y) 5»',
        'with h handle «1 + 5»',
        '«with h handle 6»',
      ],
    ));

  it('writes an inline handler with its clauses, and numbers references', () =>
    assert.deepEqual(termsOf('main = let r = ref 1 in handle Throw (!r) with Throw n _ -> n').slice(2), [
      '«handle Throw (!ref#1) with Throw n _ -> n»',
      'handle Throw («!ref#1») with Throw n _ -> n',
      'handle «Throw 1» with Throw n _ -> n',
    ]));

  it('goes back to the context of a branch that has waited', () =>
    assert.deepEqual(termsOf('main = succ (choose fail 2)'), [
      'succ («choose fail 2»)',
      'succ «fail»',
      'succ «2»',
      '«succ 2»',
    ]));

  it('renames a binder that would capture a global', () => {
    assert.equal(
      termsOf('y = 5;;\nmain = handle Read () + y with Read _ k -> k 1')[2],
      "«(fun y' -> handle y' + y with Read _ k -> k 1) 1»",
    );
    assert.equal(
      termsOf('f (n : nat) = n;;\nmain = let g = f in (fun (f : nat, n : nat) -> g f) (3, 4)')[1],
      "«(fun (f', n) -> f f') (3, 4)»",
    );
  });

  it('tells a name of another module from its namesake', () =>
    assert.equal(
      termsOf('import "std/list"\nsum (n : nat) = n;;\nmain = sum (list.sum [])')[0],
      'sum («list.sum []»)',
    ));

  it('writes a local handler out, with the values that it has captured', () =>
    assert.equal(
      termsOf(
        'main = let n = 2 in let h : nat<Read> ->> nat = handler val x -> x, {Read _ k -> k n} in with h handle Read ()',
      )[3],
      'handle «Read ()» with val x -> x | Read _ k -> k 2',
    ));

  it('writes what is left of a loop as a shorter loop', () =>
    assert.deepEqual(termsOf('main = prec 2 10 (acc i. acc + i)'), [
      '«prec 2 10 (acc i. acc + i)»',
      'prec 1 («10 + 0») (acc i. acc + (i + 1))',
      '«prec 1 10 (acc i. acc + (i + 1))»',
      'prec 0 («10 + 1») (acc i. acc + (i + 2))',
      '«prec 0 11 (acc i. acc + (i + 2))»',
    ]));

  it('shows all the results that a `try` has collected', () =>
    assert.ok(termsOf('main = try choose 1 2 with 0').slice(1).includes('«try choose 1 2 with 0»')));

  it('says which declaration is being computed', () =>
    assert.deepEqual(termsOf('a = 1 + 2;;\nmain = a + a'), ['a = «1 + 2»', '«3 + 3»']));

  it('keeps the parentheses that a write and a comparison need', () =>
    assert.equal(
      termsOf('main = let r = ref 0 in (r := 1) |> fun _ -> <a = (1 > 2)>')[2],
      '(«ref#1 := 1») |> (fun _ -> <a = (1 > 2)>)',
    ));

  it('has a redex for each step of any program, in a term of bounded size', () => {
    const programs = fc.oneof(
      gimelPrograms.map((text) => [text, 'gimel'] as const),
      alefPrograms.map((text) => [text, 'alef'] as const),
    );
    fc.assert(
      fc.property(programs, ([text, language]) => {
        fc.pre(errorsOf(open(language, text)).length === 0 && /\bmain\b/.test(text));
        for (const term of termsOf(text, language))
          assert.ok(!/«»|undefined/.test(term) && term.length < 5000, term);
      }),
      runs(30),
    );
  });
});
