// Tells the user what patterns miss, and which can never be reached.
import { listOf, quote } from '../text/wording';
import { erasePattern, type UntypedPattern } from '../trusted/core/erase';
import { lowerPattern } from '../trusted/core/lower-pattern';
import { TooManyCases, uncovered, unreachable } from '../trusted/kernel/coverage';
import type { DefinitionId } from '../trusted/names/definition';
import { subpatternsOf } from '../trusted/syntax/forms';
import type { Pattern, TermOf } from '../trusted/syntax/tree';
import type { Span } from '../trusted/text/span';
import { expose, monomorphic, someIn, UNKNOWN, type Type } from '../trusted/types/type';
import { showPattern, type NameOf } from '../types/show-pattern';
import type { Context } from './context';

const MOST_SHOWN = 7;
/** How many missing cases are looked for, to count them and for the fix that adds their arms. */
const MOST_FOUND = 100;

const untyped = ({ facts }: Context, pattern: Pattern): UntypedPattern =>
  erasePattern(
    lowerPattern(pattern, {
      variable: ({ written }) => ({ name: written, scheme: monomorphic(UNKNOWN) }),
      constructorId: (name) => facts.entryAt(name)?.id as DefinitionId,
    }),
  );

/** Asks only in the check that counts, and gives `undefined` if the question is too large. */
function asking<Answer>(context: Context, type: Type, ask: () => Answer, onLimit?: Span): Answer | undefined {
  if (context.unknowns.areAny || someIn(type, ({ kind }) => kind === 'unknown')) return undefined;
  try {
    return ask();
  } catch (thrown) {
    if (!(thrown instanceof TooManyCases)) throw thrown;
    const advice = 'Split it into several that each look at fewer parts.';
    if (onLimit)
      context.error(
        'limit',
        onLimit,
        `These patterns have too many combinations to tell whether they cover every value.\n${advice}`,
      );
    return undefined;
  }
}

export function checkIrrefutable(context: Context, pattern: Pattern, type: Type): void {
  const missed = asking(context, type, () => uncovered([untyped(context, pattern)], type), pattern);
  if (!missed) return;
  const advice = 'Only a pattern that cannot fail may stand here. Use `case`, with an arm for each.';
  context.error(
    'missing-arm',
    pattern,
    `This pattern does not match ${quote(showPattern(missed, context.nameOf))}.\n${advice}`,
  );
}

export function checkCoverage(context: Context, term: TermOf<'case'>, type: Type): void {
  const patterns = term.arms.map(({ pattern }) => untyped(context, pattern));
  const head = { start: term.start, end: term.scrutinee.end };
  const missing: UntypedPattern[] = [];
  const next = (onLimit?: Span): UntypedPattern | undefined =>
    asking(context, type, () => uncovered([...patterns, ...missing], type), onLimit);
  for (let missed = next(head); missed && missing.length < MOST_FOUND; missed = next()) {
    missing.push(missed);
    // There would be no end to them.
    if (hasLiteral(missed)) break;
  }
  if (missing.length > 0) reportMissing(context, term, head, missing, type);
  const covered = new Set(asking(context, type, () => unreachable(patterns, type)));
  term.arms.forEach(({ pattern }, index) => {
    if (!warnOfForeignLabel(context, pattern, missing) && covered.has(index))
      warnOfCovered(context, term, index);
  });
}

export const hasLiteral = ({ kind, attributes: [value], parts }: UntypedPattern): boolean =>
  (kind === 'constant' && (typeof value === 'bigint' || typeof value === 'string')) || parts.some(hasLiteral);

/** A variant's alternative that has no arm at all goes by its label. */
export const describeMissed = (missed: UntypedPattern, nameOf: NameOf): string =>
  missed.kind === 'variant' && missed.parts[0]?.kind === 'variable'
    ? String(missed.attributes[0])
    : showPattern(missed, nameOf);

function reportMissing(
  context: Context,
  term: TermOf<'case'>,
  head: Span,
  missing: readonly UntypedPattern[],
  type: Type,
): void {
  const shown = missing.map((missed) => quote(describeMissed(missed, context.nameOf)));
  const more = missing.length === MOST_FOUND ? 'more' : `${missing.length - MOST_SHOWN} more`;
  const listed = listOf(shown.length > MOST_SHOWN + 1 ? [...shown.slice(0, MOST_SHOWN), more] : shown);
  context.error(
    'missing-arm',
    head,
    `This \`case\` has no arm for ${listed}.\nThe value has type ${context.show(type)}.`,
  );
  context.facts.missingArms.set(term, missing);
}

function warnOfForeignLabel(context: Context, pattern: Pattern, missing: readonly UntypedPattern[]): boolean {
  for (const part of subpatternsOf(pattern)) {
    const matched = context.facts.patterns.get(part) ?? UNKNOWN;
    const variant = expose(matched);
    if (part.kind !== 'variant' || variant.kind !== 'variant' || variant.fields.has(part.label.text))
      continue;
    const message = `This arm is never taken: ${context.show(matched)} has no alternative ${quote(part.label.written)}.`;
    context.warn(
      'unreachable-arm',
      part.label,
      message +
        context.didYouMean(
          part.label,
          missing.map((missed) => describeMissed(missed, context.nameOf)),
        ),
    );
    return true;
  }
  return false;
}

function warnOfCovered(context: Context, term: TermOf<'case'>, index: number): void {
  const pattern = term.arms[index]?.pattern as Pattern;
  const catchAll = term.arms.slice(0, index).find((arm) => arm.pattern.kind === 'name')?.pattern;
  const reason = catchAll
    ? `${context.quote(catchAll)} above it matches every value`
    : 'the arms above it match every value that it does';
  const advice =
    catchAll && /^\p{L}/u.test(context.text.charAt(catchAll.start))
      ? '\nA name in a pattern binds a new variable. It does not compare with an old one.'
      : '';
  context.warn('unreachable-arm', pattern, `This arm is never taken: ${reason}.${advice}`);
}
