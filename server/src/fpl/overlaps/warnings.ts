// Warns of reductions that can never fire, and of pairs whose results do not join.
import { quote } from '../../text/wording';
import type { Diagnostic } from '../../trusted/text/diagnostic';
import type { Work } from '../../trusted/work';
import type { Position } from '../engine/positions';
import { withinLimits } from '../faults';
import { MAX_OVERLAP_PATTERN, MAX_OVERLAPS } from '../limits';
import { countWork, shouldPause } from '../pace';
import type { ApplicationPattern, Language, Pattern, Reduction } from '../plan';
import { importsBringing, type Specification } from '../rules/pass';
import { shadowedTerm, unjoinablePair, type Overlap } from './critical-pair';

/** Most pairs are told apart by their symbols at once, so many more of those are allowed. */
const GLANCES_PER_TRIAL = 500;
const TRIAL_WORK = 200;

export function* checkOverlaps(specification: Specification): Work<Diagnostic[]> {
  const { language } = specification;
  if (!language) return [];
  const warnings: Diagnostic[] = [];
  const unreachable = new Set<Reduction>();
  const diverging = new Set<Reduction>();
  const warn = (code: string, subject: Reduction, other: Reduction, lines: readonly string[]): void => {
    const own = [subject, other].find(({ place }) => place.uri === undefined);
    const span = (own?.place ?? importsBringing(specification, subject.place.uri)[0])?.span;
    const related = [subject, other]
      .filter((it) => it !== own)
      .map(({ name, place }) => ({ ...place, message: `The reduction ${quote(name)}.` }));
    if (span) warnings.push({ code, severity: 'warning', span, message: lines.join('\n'), related });
  };
  // What one import has by itself is reported in that file.
  const isNew = ({ outer, inner }: Overlap): boolean =>
    !importsBringing(specification, outer.place.uri).some(({ result }) => result?.files.has(inner.place.uri));

  for (const overlap of yield* possibleOverlaps(language, isNew)) {
    if (shouldPause(TRIAL_WORK)) yield;
    const { outer, inner, position } = overlap;
    const [ours, theirs] = [quote(outer.name), quote(inner.name)];
    const shadowed = !unreachable.has(outer) && (yield* withinLimits(shadowedTerm(language, overlap)));
    if (shadowed) {
      unreachable.add(outer);
      warn('unreachable-reduction', outer, inner, [
        `The reduction ${ours} can never fire.`,
        position.length === 0
          ? `${theirs} comes before it, and rewrites ${quote(shadowed)} already.`
          : `Arguments are evaluated first, and ${theirs} rewrites a part of ${quote(shadowed)}.`,
      ]);
    }
    const pair = !diverging.has(outer) && (yield* withinLimits(unjoinablePair(language, overlap)));
    if (!pair) continue;
    diverging.add(outer);
    warn('not-confluent', outer, inner, [
      outer === inner
        ? `The reduction ${ours} applies to ${quote(pair.term)} in two places, and the results do not join.`
        : `The reductions ${theirs} and ${ours} both apply to ${quote(pair.term)}, and their results do not join.`,
      position.length > 0
        ? `By ${theirs} inside it comes to ${quote(pair.byInner)}, and by ${ours} outside to ${quote(pair.byOuter)}.`
        : `By ${theirs} it comes to ${quote(pair.byInner)}, and by ${ours} to ${quote(pair.byOuter)}.`,
      'Only the order of evaluation decides, so terms that the reductions make equal may be told apart.',
    ]);
  }
  return warnings;
}

/** The pairs whose symbols agree. At the root, `inner` is the earlier one. */
function* possibleOverlaps({ symbols }: Language, isWanted: (overlap: Overlap) => boolean): Work<Overlap[]> {
  const found: Overlap[] = [];
  const small = new Set<Reduction>();
  for (const reduction of [...symbols.values()].flatMap(({ reductions }) => reductions)) {
    if (shouldPause()) yield;
    if (isSmall(reduction.pattern)) small.add(reduction);
  }
  let glances = MAX_OVERLAPS * GLANCES_PER_TRIAL;
  for (const outer of small) {
    for (const { part, position } of evaluatedParts(outer.pattern, [])) {
      for (const inner of part.symbol.reductions) {
        if (shouldPause()) yield;
        if (inner === outer && position.length === 0) break;
        if (--glances < 0 || found.length >= MAX_OVERLAPS) return found;
        const overlap = { outer, inner, position };
        if (small.has(inner) && mayUnify(part, inner.pattern) && isWanted(overlap)) found.push(overlap);
      }
    }
  }
  return found;
}

function isSmall(root: Pattern): boolean {
  const parts = [root];
  for (const part of parts) {
    countWork(1);
    if (part.kind === 'apply') parts.push(...part.args.slice(0, MAX_OVERLAP_PATTERN));
    if (parts.length > MAX_OVERLAP_PATTERN) return false;
  }
  return true;
}

/** The applications in it that are not inside a lazy argument. */
function evaluatedParts(
  part: Pattern,
  position: Position,
): { part: ApplicationPattern; position: Position }[] {
  if (part.kind !== 'apply') return [];
  const inside = part.args.flatMap((it, at) =>
    part.symbol.parameters[at]?.isLazy ? [] : evaluatedParts(it, [...position, at]),
  );
  return [{ part, position }, ...inside];
}

function mayUnify(left: Pattern, right: Pattern | undefined): boolean {
  countWork(1);
  if (left.kind !== 'apply' || right?.kind !== 'apply') return true;
  return left.symbol === right.symbol && left.args.every((part, at) => mayUnify(part, right.args[at]));
}
