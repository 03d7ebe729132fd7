// All that must hold of a program that the checker accepts.
import assert from 'node:assert/strict';
import { Verdicts } from '../../../server/src/trusted/kernel/verdicts';
import type { Program } from '../../../server/src/project/program';
import { finish } from '../../../server/src/trusted/work';
import { isBuiltInName as isBuiltIn } from '../../../server/src/trusted/types/label';
import { resolve } from '../../../server/src/trusted/types/row';
import { monitorOf, watch } from './monitor';
import { assertSameBehaviour, inputAfter, runBothWays, runOf, type Behaviour, type open } from './programs';
import { meaningOf, OutOfFuel, ReachedHole, type Monitor, type Tree, type Types } from './reference';
import { data, show, type Value } from './values';

const FUEL = 5000;
/** Ten million steps. The generators' loops are short, so a run that takes more never ends, or forks a lot. */
const PATIENCE = 200;
/** Each second resumption can square the number of branches, so a long run with more forks proves nothing. */
const MOST_FORKS = 50;

const mainOf = ({ units }: Program): any =>
  units.flatMap(({ entries }) => entries).findLast(({ name }) => name === 'main');

function typesOf({ units }: Program): Types {
  const factsOf = (term) => units.find(({ checked }) => checked.facts.terms.has(term))!.checked.facts;
  return {
    ofOperands: (term) => factsOf(term).operandTypes.get(term)!,
    ofPart: (term) => factsOf(term).typeInUse(term)!,
  };
}

function referenceRun(program: Program, monitor: Monitor): Behaviour {
  const lines: string[] = [];
  const items = program.units.map(({ item }) => item.syntax);
  const meaning = () => meaningOf(items, program.dialect.recursion, typesOf(program), FUEL, monitor);
  const pending: (() => Tree)[] = [
    () => watch(meaning(), mainOf(program).computation, program, () => 'main'),
  ];
  try {
    for (let next; (next = pending.pop());) {
      const tree: Tree = next();
      if (tree.kind === 'return') lines.push(`=> ${show(tree.value)}`);
      if (tree.kind === 'choose') pending.push(tree.right, tree.left);
      if (tree.kind !== 'effect') continue;
      const input = inputAfter(lines);
      const answer: Value = { Read: BigInt(input), ReadLine: data('Some', `${input}`) }[tree.label] ?? null;
      if (answer !== null) lines.push(`read ${input}`);
      else if (tree.label === 'PrintLine') lines.push(tree.argument as string);
      else if (tree.label === 'Print') lines.push(String(BigInt(tree.argument as bigint)));
      else if (!isBuiltIn(tree.label)) return { lines, end: 'stopped by an operation' };
      pending.push(() => tree.resume(answer));
    }
    return { lines, end: 'finished' };
  } catch (thrown) {
    // The reference keeps its stack on the host's.
    if (thrown instanceof OutOfFuel || thrown instanceof RangeError) return { lines, end: 'unfinished' };
    if (thrown instanceof ReachedHole) return { lines, end: 'at a hole' };
    throw thrown;
  }
}

/** The run comes first, so that a failure says what goes wrong, and not only that the kernel refuses. */
export function assertSound(document: ReturnType<typeof open>) {
  const { program } = document;
  const main = mainOf(program);
  if (main) assertRunsAsTyped(document, main);
  program.units.forEach(({ item }, index) => {
    if (item.syntax.kind === 'value') finish(Verdicts.of(program).demand(index));
  });
}

/** The checker goes on after an error, so the kernel can be asked about what it has rejected too. */
export function isAcceptedByKernel({ program }: ReturnType<typeof open>): boolean {
  const claims = program.claims.map((unit) => Object.create(unit, { hasError: { value: false } }));
  const verdicts = Verdicts.of({ parsed: program.parsed, imported: program.imported, claims } as any);
  return program.units.every(
    ({ item }, index) => item.syntax.kind !== 'value' || finish(verdicts.judge(index)).global,
  );
}

function assertRunsAsTyped(document: ReturnType<typeof open>, main: any) {
  const { program } = document;
  const monitor = monitorOf(program);
  let forks = 0;
  const expected = referenceRun(program, (term, tree) => {
    if (term.kind === 'choose') forks++;
    return monitor(term, tree);
  });
  const mayDiverge = resolve(main.computation.row).labels.includes('div');
  const mustEnd = expected.end !== 'unfinished' || (!mayDiverge && forks <= MOST_FORKS);
  const actual = runBothWays(document, mustEnd ? PATIENCE : 2);
  assertSameBehaviour(actual, expected, 'the machine and the reference disagree');
  assert.ok(!mustEnd || actual.end !== 'unfinished', 'it has no div, but does not end');
  if (expected.end !== 'unfinished')
    assertSameBehaviour(runOf(document, PATIENCE, 100), expected, 'tracing changes the run');
}
