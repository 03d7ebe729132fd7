// What a pattern binds, and whether the arms of a `case` cover its type.
import { listOf, quote } from '../../text/wording';
import { unreachable } from '../../trusted/faults';
import type { Name, Pattern, TermOf } from '../../trusted/syntax/tree';
import { EMPTY, expose, UNKNOWN, type Fields, type Type } from '../../trusted/types/type';
import { reportRepeats } from '../annotation';
import { bottom } from '../bottom';
import type { Context } from '../context';

/** Brings the names of a pattern into scope, for a value of type `matched`. */
export function bindPattern(context: Context, pattern: Pattern, matched: Type): void {
  const type = expose(matched);
  switch (pattern.kind) {
    case 'name':
      return void context.bindValue(pattern.name, 'pattern', matched);
    case 'variant': {
      const otherwise = type.kind === 'empty' ? bottom(type) : UNKNOWN;
      const payload = type.kind === 'variant' ? (type.fields.get(pattern.label.text) ?? EMPTY) : otherwise;
      return bindPattern(context, pattern.payload, payload);
    }
    default:
      unreachable(pattern);
  }
}

/** The alternative that a pattern takes, if it takes one. */
export function alternativeOf(pattern: Pattern): Name | undefined {
  switch (pattern.kind) {
    case 'name':
      return undefined;
    case 'variant':
      return pattern.label;
  }
}

export function checkCoverage(context: Context, term: TermOf<'case'>, scrutinee: Type): void {
  const type = expose(scrutinee);
  const labels = term.arms.flatMap(({ pattern }) => alternativeOf(pattern) ?? []);
  reportRepeats(context, labels, 'arm for');
  if (type.kind === 'variant') checkAlternatives(context, term, labels, type.fields, scrutinee);
  else if (type.kind !== 'empty' && type.kind !== 'unknown') {
    const advice = type.kind === 'nat' ? '\nTo take a number apart, use `match`.' : '';
    context.error(
      'not-a-variant',
      term.scrutinee,
      `${context.quote(term.scrutinee)} has type ${context.show(scrutinee)}, so it is not a variant.${advice}`,
    );
  }
}

function checkAlternatives(
  context: Context,
  term: TermOf<'case'>,
  labels: readonly Name[],
  fields: Fields,
  type: Type,
): void {
  const covered = new Set(labels.map(({ text }) => text));
  const missing = [...fields.keys()].filter((label) => !covered.has(label));
  if (missing.length > 0) {
    const shown =
      missing.length > 8
        ? [...missing.slice(0, 7).map(quote), `${missing.length - 7} more`]
        : missing.map(quote);
    const head = { start: term.start, end: term.scrutinee.end };
    context.error(
      'missing-arm',
      head,
      `This \`case\` has no arm for ${listOf(shown)}.\nThe value has type ${context.show(type)}.`,
    );
  }
  for (const label of labels.filter(({ text }) => !fields.has(text))) {
    const message = `This arm is never taken: ${context.show(type)} has no alternative ${quote(label.written)}.`;
    context.warn('unreachable-arm', label, message + context.didYouMean(label, missing));
  }
}
