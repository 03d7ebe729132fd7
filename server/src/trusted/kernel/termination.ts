// Structural recursion: functions that call each other only on parts of what they were given, and so end.
import type { Part, Untyped, UntypedPattern } from '../core/erase';
import type { Variable } from '../core/term';
import { stronglyConnected } from '../names/components';
import type { Span } from '../text/span';
import { ANYTHING } from './coverage';

/** A value that is one of the parameters, or a part of it. */
export interface Size {
  readonly parameter: number;
  readonly isSmaller: boolean;
}

/** A place where one of the functions mentions one of them. */
export interface RecursiveMention {
  readonly caller: number;
  readonly callee: number;
  readonly name: Span;
  /** With the arguments that it is given. */
  readonly span: Span;
  /** For each leading parameter of the callee. `undefined` if some are not given. */
  readonly sizes: readonly (Size | undefined)[] | undefined;
}

/** Which of the functions a name stands for, if any. */
export type MemberOf = (name: Untyped) => number | undefined;

const leadingParameters = (term: Untyped): Part[] =>
  term.kind === 'lambda' ? [...term.parts, ...leadingParameters((term.parts[0] as Part).term)] : [];

/** By caller. */
export function recursiveMentions(functions: readonly Untyped[], memberOf: MemberOf): RecursiveMention[][] {
  const arities = functions.map((term) => leadingParameters(term).length);
  return functions.map((term, caller) => mentionsIn(term, caller, memberOf, arities));
}

/** For each knot of the functions that is not structural, a mention that is to blame. */
export function unstructuralMentions(functions: readonly Untyped[], memberOf: MemberOf): RecursiveMention[] {
  const mentions = recursiveMentions(functions, memberOf);
  const callees = mentions.map((own) => own.map(({ callee }) => callee));
  return stronglyConnected(functions.length, (caller) => callees[caller] ?? []).flatMap((knot) => {
    const members = new Set(knot);
    const inside = knot
      .flatMap((caller) => mentions[caller] ?? [])
      .filter(({ callee }) => members.has(callee));
    const culprit =
      inside.find(({ sizes }) => !sizes?.some((size) => size?.isSmaller)) ??
      (knot.length === 1 ? notLexicographic(inside) : notDescending(inside));
    return culprit ? [culprit] : [];
  });
}

/** Takes one parameter after another that never grows, and strikes out the calls in which it shrinks. */
export function lexicographicOrder(all: readonly RecursiveMention[]): {
  order: number[];
  left: readonly RecursiveMention[];
} {
  const order: number[] = [];
  for (let left = all; ;) {
    const calls = left;
    const next = calls[0]?.sizes?.findIndex(
      (_, index) =>
        calls.every(({ sizes }) => sizes?.[index]?.parameter === index) &&
        calls.some(({ sizes }) => sizes?.[index]?.isSmaller),
    );
    if (next === undefined || next < 0) return { order, left };
    order.push(next);
    left = calls.filter(({ sizes }) => !sizes?.[next]?.isSmaller);
  }
}

function notLexicographic(calls: readonly RecursiveMention[]): RecursiveMention | undefined {
  const { left } = lexicographicOrder(calls);
  return (
    left.find(({ sizes }) => !sizes?.some((size, index) => size?.isSmaller && size.parameter === index)) ??
    left[0]
  );
}

/** The parameter that is chosen for a callee decides that of each caller, so one choice decides all. */
function notDescending(calls: readonly RecursiveMention[]): RecursiveMention | undefined {
  const callsOf = new Map<number, RecursiveMention[]>();
  for (const call of calls) if (!callsOf.get(call.callee)?.push(call)) callsOf.set(call.callee, [call]);
  const [first] = calls as [RecursiveMention];
  let best = { culprit: first, reached: -1 };
  for (const start of first.sizes?.keys() ?? []) {
    const chosen = new Map([[first.callee, start]]);
    let [reached, culprit]: [number, RecursiveMention | undefined] = [0, undefined];
    for (const [callee, parameter] of chosen) {
      culprit = callsOf.get(callee)?.find(({ caller, sizes }) => {
        const size = sizes?.[parameter];
        if (size?.isSmaller && !chosen.has(caller)) chosen.set(caller, size.parameter);
        reached++;
        return !size?.isSmaller || chosen.get(caller) !== size.parameter;
      });
      if (culprit) break;
    }
    if (!culprit) return undefined;
    if (reached > best.reached) best = { culprit, reached };
  }
  return best.culprit;
}

function mentionsIn(
  root: Untyped,
  caller: number,
  memberOf: MemberOf,
  arities: readonly number[],
): RecursiveMention[] {
  const found: RecursiveMention[] = [];
  const sizes = new Map<Variable, Size>();
  const sizeOf = (term: Untyped | undefined): Size | undefined => term?.variable && sizes.get(term.variable);

  /** `term` is what the pattern is matched against, if the text shows it. */
  function bind(
    pattern: UntypedPattern,
    variables: Iterator<Variable>,
    size: Size | undefined,
    term?: Untyped,
  ): void {
    if (pattern.kind === 'variable') {
      const variable = variables.next().value as Variable;
      return void (size && sizes.set(variable, size));
    }
    const goesInside = pattern.kind === 'construct' || pattern.kind === 'succ';
    // A part of a tuple, a record or a variant is no smaller, and it is not the whole either.
    const inner = size && (goesInside || size.isSmaller) ? { ...size, isSmaller: true } : undefined;
    pattern.parts.forEach((part, index) => {
      const component =
        pattern.kind === 'tuple' && term?.kind === 'tuple' ? term.parts[index]?.term : undefined;
      bind(part, variables, component ? sizeOf(component) : inner, component);
    });
  }

  function visit(term: Untyped): void {
    const given: Untyped[] = [];
    let head = term;
    while (head.kind === 'apply' || head.kind === 'pipe') {
      const [callee, argument] = (head.kind === 'apply' ? head.parts : head.parts.toReversed()) as [
        Part,
        Part,
      ];
      given.push(argument.term);
      head = callee.term;
    }
    given.reverse();
    const callee = memberOf(head);
    if (callee !== undefined) {
      const arity = arities[callee] as number;
      const isFull = arity > 0 && given.length >= arity;
      found.push({
        caller,
        callee,
        name: head.core.span,
        span: term.core.span,
        sizes: isFull ? given.slice(0, arity).map(sizeOf) : undefined,
      });
    }
    const scrutinee = head.parts[0]?.term;
    for (const { pattern, binds, term: part } of head.parts) {
      const size = sizeOf(scrutinee);
      if (pattern && (head.kind === 'case' || head.kind === 'let'))
        bind(pattern, binds.values(), size, scrutinee);
      if (head.kind === 'match' && binds[0] && size) sizes.set(binds[0], { ...size, isSmaller: true });
      visit(part);
    }
    given.forEach(visit);
  }

  leadingParameters(root).forEach(({ pattern = ANYTHING, binds }, parameter) =>
    bind(pattern, binds.values(), { parameter, isSmaller: false }),
  );
  visit(root);
  return found;
}
