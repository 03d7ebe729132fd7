// The typing derivation of a term. The checker runs again, with a tracer, only when one is asked for.
import { typeOfEntry } from '../analysis/describe';
import { printerIn } from '../analysis/printing';
import { termsAt, viewAt, type ItemView } from '../analysis/view';
import { hasFailure, Tracer } from '../check/trace';
import type { Derivation, Refusal } from '../language-api/results';
import { qualifiedNames, unqualifiedNames } from '../project/name-advice';
import type { Program } from '../project/program';
import type { Resolution } from '../trusted/names/resolution';
import type { Term } from '../trusted/syntax/tree';
import { shift, type Span } from '../trusted/text/span';

const MOST_IN_SCOPE = 2000;

const GUESSED = 'This declaration has a syntax error, so its missing parts are guessed.';

export function derivation(program: Program, range: Span): Derivation | Refusal {
  const selected = program.source.text.slice(range.start, range.end);
  const start = range.end - selected.trimStart().length;
  const end = Math.max(start, range.start + selected.replace(/\s*(?:;;)?\s*$/, '').length);
  const view = viewAt(program, start);
  if (view?.syntax.kind !== 'value' || !view.syntax.body || start < view.start + view.syntax.start) {
    return {
      refused: 'Select a term, or put the cursor in a declaration of a value, to see its derivation.',
    };
  }
  const tracer = new Tracer(view.text, printerIn(program));
  const { entries } = program.checkInPlace(view.index, view.syntax, view.text, tracer);
  const path = termsAt(view, start, end);
  const term = start === end ? aroundCursor(path) : path.at(-1);
  const whole = (): Derivation =>
    tracer.conclude(
      entries[0]?.name ?? '',
      (printer) => (entries[0] ? typeOfEntry(entries[0], printer) : ''),
      view.syntax.kind === 'value' && !!view.syntax.signature,
    );
  const own = term && tracer.derivationOf(term);
  // An error in a row or a grade shows only where the term meets what is allowed to it.
  const blamed =
    term &&
    view.unit.diagnostics.some(
      ({ severity, span }) => severity === 'error' && span.start < term.end && term.start < span.end,
    );
  const chosen = own && blamed && !hasFailure(own) ? firstFailing(path.toReversed(), tracer) : own;
  const root = {
    ...placed(chosen ?? whole(), view.start),
    ...(term?.kind === 'hole' && { inScope: globalsAt(view) }),
  };
  return view.unit.item.problem ? { ...root, notes: [...root.notes, GUESSED] } : root;
}

function firstFailing(terms: readonly Term[], tracer: Tracer): Derivation | undefined {
  for (const term of terms) {
    const step = tracer.derivationOf(term);
    if (step && hasFailure(step)) return step;
  }
  return undefined;
}

/** The values, constructors and operations that a declaration sees, its file's own first. */
function globalsAt({ program, index }: ItemView): string[] {
  const { names } = program;
  const seen = (namespace: 'value' | 'operation'): (readonly [string, Resolution | undefined])[] =>
    [
      ...names.declaredAbove(namespace).map(({ id }) => id.name),
      ...unqualifiedNames(names, namespace).keys(),
      ...(namespace === 'value' ? qualifiedNames(names) : []),
    ].map((name) => [name, names.resolve(namespace, name, index)]);
  const isOwn = ([, home]: readonly [string, Resolution | undefined]): number =>
    Number(home?.module === program.id);
  return [...new Map([...seen('value'), ...seen('operation')])]
    .sort((a, b) => isOwn(b) - isOwn(a))
    .slice(0, MOST_IN_SCOPE)
    .flatMap(([name, home]) => {
      const entry =
        home && name !== 'main' && program.module(home.module).units[home.index]?.entryOf(home.id);
      const isUnusable = home?.module === program.id && home.index === index && !home.isHoisted;
      return entry && !isUnusable ? `${name} : ${typeOfEntry(entry, printerIn(program))}` : [];
    });
}

/** A bare cursor on a name or a constant means the term around it. */
function aroundCursor(path: readonly Term[]): Term | undefined {
  return (
    path.findLast(
      ({ kind }) => !['variable', 'number', 'boolean', 'string', 'unit', 'group'].includes(kind),
    ) ?? path.at(-1)
  );
}

function placed(step: Derivation, offset: number): Derivation {
  return {
    ...step,
    ...(step.span && { span: shift(step.span, offset) }),
    premises: step.premises.map((premise) => placed(premise, offset)),
  };
}
