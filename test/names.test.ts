import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Program } from '../server/src/project/program';
import { SourceText } from '../server/src/text/source';
import { stronglyConnected } from '../server/src/trusted/names/components';
import { PRINT } from '../server/src/trusted/names/definition';
import { globalsIn } from '../server/src/trusted/names/mentions';
import { ALEF, GIMEL } from '../server/src/trusted/syntax/dialect';

const programOf = (text: string, dialect = GIMEL) => Program.of(SourceText.of(text), dialect);

describe('the resolver', () => {
  it('finds the free names of an item, under every binder', () => {
    const { units } = programOf(`f : (forall X <: B. X -> T<Ask, div | e>)
      f = fun a -> let b = b in let rec c (d : D) : nat<div> = c d g in
        case a of <l = e> -> with (handler val v -> v, {Op p k -> k p h}) handle prec e i (s j. s j _)`);
    const found = globalsIn(units[0].item.syntax).map(({ namespace, name }) => `${namespace} ${name.text}`);
    assert.equal(
      found.sort().join(', '),
      'effect Ask, operation Op, type B, type D, type T, value _, value b, value g, value h, value i',
    );
  });

  it('tells apart the values that shadow each other in Alef', () => {
    const { names } = programOf('x : nat x = 1;; x : nat x = succ x;; main : nat<e> main = val x', ALEF);
    const [first, second] = [1, 2].map((from) => names.resolve('value', 'x', from)!);
    assert.deepEqual([first.index, second.index, first.id === second.id], [0, 1, false]);
  });

  it('keeps an identity through edits, and shares none between files', () => {
    const text = 'signature { Ask : unit -> nat, Print : nat -> unit }';
    const before = programOf(text);
    const after = before.edited({ span: { start: 0, end: 0 }, text: 'first = 1;;' });
    const idIn = ({ names }: Program, name: string) => names.resolve('operation', name, 9)!.id;
    assert.equal(idIn(after, 'Ask'), idIn(before, 'Ask'));
    assert.notEqual(idIn(programOf(text), 'Ask'), idIn(before, 'Ask'));
    assert.equal(idIn(before, 'Print'), PRINT);
  });

  it('groups exactly the nodes that reach each other, each group after what it reaches', () => {
    const graphs = fc
      .integer({ min: 1, max: 9 })
      .chain((size) =>
        fc.array(fc.array(fc.nat(size - 1), { maxLength: 3 }), { minLength: size, maxLength: size }),
      );
    const holds = fc.property(graphs, (edges) => {
      const groups = stronglyConnected(edges.length, (node) => edges[node]);
      const rank = (node: number) => groups.findIndex((group) => group.includes(node));
      const reached = edges.map((_, node) => {
        const found = new Set([node]);
        for (const from of found) for (const to of edges[from]) found.add(to);
        return found;
      });
      assert.equal(groups.flat().length, edges.length);
      for (const a of edges.keys()) {
        for (const b of edges.keys()) {
          assert.equal(rank(a) === rank(b), reached[a].has(b) && reached[b].has(a));
          assert.ok(!reached[a].has(b) || rank(b) <= rank(a));
        }
      }
    });
    fc.assert(holds, { seed: 1, numRuns: 500 });
  });

  it('needs no stack for a long chain', () => {
    assert.equal(stronglyConnected(100_000, (node) => [(node + 1) % 100_000]).length, 1);
  });
});
