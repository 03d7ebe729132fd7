// What `#eval` and `#assert` come to: on their lines as one types, and as tests.
import { problemsOf } from '../analysis/problems';
import type { Assertion, InlayHint, Refusal, TestReport } from '../language-api/results';
import { isBroken } from '../optimizer/broken';
import type { Imports } from '../project/imports';
import type { Program } from '../project/program';
import type { Unit } from '../project/unit';
import { runBounded, type BoundedRun } from '../run/bounded';
import { erased } from '../syntax/walk';
import { isDirectiveItem } from '../syntax/walk-types';
import { codeBlock } from '../text/markdown';
import { countOf, excerpt, grouped, quote } from '../text/wording';
import { load } from '../trusted/machine/code';
import { link } from '../trusted/modules/link';
import type { Term } from '../trusted/syntax/tree';
import { isError, type Diagnostic, type Severity } from '../trusted/text/diagnostic';
import { overlaps, shift, textAt, type Span } from '../trusted/text/span';
import type { Work } from '../trusted/work';
import { REMARK } from './inlay-hints';

export const LIVE_STEPS = 1_000_000;
export const TEST_STEPS = 100_000_000;

const LABEL_WIDTH = 100;
const COMPARISONS: readonly string[] = ['==', '!=', '<', '<=', '>', '>='];

interface Directive {
  readonly index: number;
  readonly unit: Unit;
  readonly isAssertion: boolean;
  readonly body: Term;
  /** In the file. */
  readonly span: Span;
}

function directivesOf(program: Program): Directive[] {
  if (!program.source.text.includes('#')) return [];
  return program.units.flatMap((unit, index) => {
    const { syntax } = unit.item;
    if (syntax.kind !== 'value' || !syntax.body || !isDirectiveItem(syntax)) return [];
    return {
      index,
      unit,
      isAssertion: syntax.name.text === '#assert',
      body: syntax.body,
      span: shift(syntax, program.startOf(index)),
    };
  });
}

/** The term that gives the result, past the `let`s and statements that prepare it. */
function resultOf(body: Term): Term {
  let term = erased(body);
  while (term.kind === 'let' || term.kind === 'letRec' || term.kind === 'unpack' || term.kind === 'sequence')
    term = erased(term.body);
  return term;
}

function* running(program: Program, { index, body, unit }: Directive, steps: number): Work<BoundedRun> {
  const linked = yield* link(program, index);
  const top = resultOf(body);
  const isComparison = top.kind === 'binary' && COMPARISONS.includes(top.operator);
  return yield* runBounded(
    yield* load(linked, true),
    steps,
    ({ place }) =>
      isComparison &&
      place?.origin.text === unit.item.text &&
      place.span.start === top.start &&
      place.span.end === top.end,
  );
}

// A run is kept for as long as all that it used stays as it was.

interface Kept {
  readonly imports: Imports;
  readonly used: readonly (Unit | undefined)[];
  readonly run: BoundedRun;
}

const kept = new WeakMap<Unit, Kept>();

const usedBy = ({ graph, units }: Program, index: number): (Unit | undefined)[] =>
  graph.withUsed(index).map((used) => units[used]);

function keptRun(program: Program, { unit, index }: Directive): BoundedRun | undefined {
  const known = kept.get(unit);
  if (known?.imports !== program.imports) return undefined;
  const used = usedBy(program, index);
  return used.length === known.used.length && used.every((one, at) => one === known.used[at])
    ? known.run
    : undefined;
}

/** A hole stops a run only when it is reached, but nothing runs that may rest on an error. */
function* liveRun(program: Program, directive: Directive): Work<BoundedRun | undefined> {
  const { index, unit } = directive;
  const known = keptRun(program, directive);
  if (known || (isBroken(program, index) && problemsOf(program).some(isError))) return known;
  const run = yield* running(program, directive, LIVE_STEPS);
  kept.set(unit, { imports: program.imports, used: usedBy(program, index), run });
  return run;
}

/** Work for idle time, after which `failedAssertions` is complete. */
export function* runAssertions(program: Program): Work<void> {
  for (const directive of directivesOf(program))
    if (directive.isAssertion) yield* liveRun(program, directive);
}

/** Of those that have been run. It runs nothing, so it never holds up a check. */
export const failedAssertions = (program: Program): Diagnostic[] =>
  directivesOf(program).flatMap((directive) => {
    const run = directive.isAssertion ? keptRun(program, directive) : undefined;
    return (run && failureOf(directive, run, 'warning')) ?? [];
  });

function failureOf(
  { span }: Directive,
  { isEveryResultTrue, sides, fault }: BoundedRun,
  severity: Severity,
): Diagnostic | undefined {
  if (isEveryResultTrue && fault === undefined) return undefined;
  const [left, right] = sides.map(quote);
  const message = isEveryResultTrue
    ? `This assertion stops before it has an answer.\n${fault}`
    : `This assertion is false${left && right ? `: the left side is ${left}, and the right side is ${right}` : ''}.`;
  return { code: 'assertion-failed', severity, span, message };
}

const outOf = (steps: number): string => `stopped after ${grouped(steps)} steps`;

/** What each directive comes to, after its last token. */
export function* liveResults(program: Program, range: Span): Work<InlayHint[]> {
  const hints: InlayHint[] = [];
  for (const directive of directivesOf(program)) {
    const { span, unit, index, isAssertion } = directive;
    const offset =
      unit.item.terminated && /^[ \t]*;;$/.test(unit.item.text.slice(unit.item.syntax.end))
        ? program.startOf(index + 1)
        : span.end;
    const run = overlaps({ start: offset, end: offset }, range)
      ? yield* liveRun(program, directive)
      : undefined;
    if (!run) continue;
    const ending = run.isOutOfSteps ? [outOf(LIVE_STEPS)] : run.fault ? [run.fault.replaceAll('`', '')] : [];
    const lines = [...run.lines, ...(run.hasMoreLines ? ['…'] : []), ...ending];
    const verdict = failureOf(directive, run, 'warning') ? '✗' : (ending[0] ?? '✓');
    hints.push({
      offset,
      label: `${REMARK} ${isAssertion ? verdict : labelOf(lines)}`,
      markdown: codeBlock(lines.join('\n'), 'text'),
    });
  }
  return hints;
}

/** The last line is the likeliest to be wanted, so the others give way to it. */
function labelOf(lines: readonly string[]): string {
  const last = excerpt(lines.at(-1) ?? '', LABEL_WIDTH);
  const others = excerpt(lines.slice(0, -1).join(' · '), Math.max(20, LABEL_WIDTH - last.length));
  return others ? `${others} · ${last}` : last;
}

export const assertionsOf = (program: Program): Assertion[] =>
  directivesOf(program)
    .filter(({ isAssertion }) => isAssertion)
    .map(({ span, unit, body }) => ({ span, label: excerpt(textAt(unit.item.text, body), 80) }));

export function* testAssertions(program: Program): Work<TestReport | Refusal> {
  if (problemsOf(program).some(isError))
    return { refused: 'The program has errors, so its assertions cannot run.' };
  const assertions = directivesOf(program).filter(({ isAssertion }) => isAssertion);
  const findings: Diagnostic[] = [];
  for (const directive of assertions) {
    const run = yield* running(program, directive, TEST_STEPS);
    const failure = failureOf(
      directive,
      run.isOutOfSteps ? { ...run, fault: `It was ${outOf(TEST_STEPS)}.` } : run,
      'error',
    );
    if (failure) findings.push(failure);
  }
  const [all, failed] = [assertions.length, findings.length];
  const summary =
    all === 0
      ? 'There are no assertions.'
      : failed > 0
        ? `${failed} of ${countOf(all, 'assertion')} failed.`
        : `${countOf(all, 'assertion')} passed.`;
  return { summary, findings };
}
