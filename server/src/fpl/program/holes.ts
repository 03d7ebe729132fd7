import { countOf, quote } from '../../text/wording';
import type { Diagnostic } from '../../trusted/text/diagnostic';
import type { Work } from '../../trusted/work';
import type { Checker } from '../engine/checker';
import type { HoleGoal } from '../engine/evidence';
import { Printer } from '../engine/show';
import type { Term } from '../engine/term';
import { withinLimits } from '../faults';
import { countWork } from '../pace';
import { TERM_SORT } from '../plan';
import { describeSort } from '../sorting';
import { TYPE_LENGTH } from './comparison';
import type { Scope } from './definition';
import type { Hole } from './resolve';

/** Of a longer context, the innermost variables are shown. */
const SHOWN_VARIABLES = 20;

/** The variables that `assume` has declared so far. */
export function assumedIn(scope: Scope, { heap }: Checker): Term[] {
  countWork(scope.size);
  return [...scope.values()].flatMap(({ definition: { kind, term } }) =>
    kind === 'assume' ? [heap.load(term)] : [],
  );
}

/** The warning at a hole: what is wanted there, and from what it can be made. */
export function* describeHole(
  checker: Checker,
  { syntax, variable }: Hole,
  goal: HoleGoal | undefined,
  assumed: readonly Term[],
): Work<Diagnostic> {
  const { heap, normalizer } = checker;
  const printer = new Printer(heap);
  function* show(type: Term): Work<string> {
    return yield* printer.print((yield* withinLimits(normalizer.normalize(type))) ?? type, TYPE_LENGTH);
  }

  const context = [...assumed, ...(goal?.scope ?? [])].filter((it) => heap.variable(it)?.name !== '_');
  const shown = context.slice(-SHOWN_VARIABLES);
  // Innermost first, so that a name means here what it would mean in the hole.
  const names = shown
    .toReversed()
    .map((it) => printer.show(it, TYPE_LENGTH))
    .reverse();
  const lines: string[] = [];
  for (const [position, it] of shown.entries()) {
    const type = heap.typeOf(it);
    const untyped = heap.sortOf(it) === TERM_SORT ? '?' : heap.sortOf(it);
    lines.push(`  ${quote(`${names[position]} : ${type ? yield* show(type) : untyped}`)}`);
  }
  if (context.length > shown.length)
    lines.unshift(`  ${countOf(context.length - shown.length, 'more variable')}, then`);

  const sort = heap.sortOf(variable) ?? TERM_SORT;
  const name = quote(syntax.name.text);
  const headline = goal?.type
    ? `The hole ${name} needs a term of type ${quote(yield* show(goal.type))}.`
    : sort === TERM_SORT
      ? `The hole ${name} needs a term, and nothing here says of which type.`
      : `What fills the hole ${name} must be ${describeSort(sort)}.`;
  const message = [headline, ...(lines.length > 0 ? ['In its context:', ...lines] : [])].join('\n');
  return { code: 'hole', severity: 'warning', span: syntax.span, message };
}
