// From a failure of typing to a diagnostic at the text that caused it.
import { listOf, quote } from '../../text/wording';
import { error, type Diagnostic, type Related } from '../../trusted/text/diagnostic';
import type { Work } from '../../trusted/work';
import { groundsOf, type Problem, type Refutation, type Site, type TypingFailure } from '../engine/failure';
import { FreeNames } from '../engine/free-names';
import type { Heap } from '../engine/heap';
import { isUnfinished } from '../engine/inspect';
import { Printer } from '../engine/show';
import type { Term } from '../engine/term';
import { present } from '../faults';
import { associate } from '../notation';
import { shouldPause } from '../pace';
import type { Language, Mark } from '../plan';
import { describeSort, quoteTerm } from '../sorting';
import { namesIn } from '../syntax/tokens';
import type { TermSyntax } from '../syntax/tree';
import { compare, TERM_LENGTH, TYPE_LENGTH, type Comparison } from './comparison';

const CODES = {
  mismatch: 'type-mismatch',
  unmatched: 'type-mismatch',
  unequal: 'not-equal',
  refuted: 'no-derivation',
  'other-result': 'no-derivation',
  escape: 'escaping-variable',
  unstable: 'unstable',
  'forbidden-variable': 'unstable',
} as const;

/** Nothing, if the failure may be due to a hole, or to a definition that has an error of its own. */
export function* explain(
  heap: Heap,
  language: Language,
  failure: TypingFailure,
  root: TermSyntax,
): Work<Diagnostic | undefined> {
  const { problem } = failure;
  if (problem.kind === 'unknown-type') return undefined;
  for (const term of groundsOf(heap, problem)) if (yield* isUnfinished(heap, term)) return undefined;
  let culprit = root;
  for (const position of failure.path.toReversed()) {
    if (shouldPause()) yield;
    const term = associate(culprit, language.notation);
    culprit = (term.kind === 'headed' && term.args?.[position]?.body) || culprit;
  }
  const related = placesIn(failure);
  return error(CODES[problem.kind], culprit.span, yield* describeFailure(heap, failure, culprit), related);
}

/** `culprit` is the text of the term that its path leads to, if there is any. `given` are names that are settled. */
export function* describeFailure(
  heap: Heap,
  failure: TypingFailure,
  culprit?: TermSyntax,
  given?: FreeNames,
): Work<string> {
  const { problem } = failure;
  const innermost =
    problem.kind === 'refuted' ? (deepestAttempt(problem.refutation)?.problem ?? problem) : problem;
  const comparison =
    innermost.kind === 'mismatch'
      ? yield* compare(heap, [innermost.actual, innermost.expected])
      : innermost.kind === 'unequal'
        ? yield* compare(heap, [innermost.left, innermost.right])
        : undefined;
  const write = (names: FreeNames): string[] =>
    new Wording(heap, new Printer(heap, names), comparison).failure(failure, culprit);
  if (given) return write(given).join('\n');

  // A first writing finds the names that the message has, so that one which hides another can be told from it.
  const seen = new FreeNames(heap, new Set('mark' in problem ? namesIn(problem.mark.text) : []));
  write(seen);
  const scope = [...failure.scope.toReversed(), ...(comparison?.variables ?? [])];
  const depths = new Map(scope.map((variable, depth) => [variable, depth]));
  const names = seen.settled((variable) => depths.get(variable) ?? -1);
  const lines = [
    ...write(names),
    ...names.renamed.map(
      (variable) =>
        `${quote(names.nameOf(variable))} stands for the bound variable ${quote(names.writtenName(variable))}, which hides ` +
        `${names.constants.has(names.writtenName(variable)) ? 'a symbol' : 'an outer variable'} of that name.`,
    ),
  ];
  return lines.join('\n');
}

/** The last rule on the way to the deepest premise that failed. */
function deepestAttempt({ attempt: first }: Refutation): Refutation['attempt'] {
  let attempt = first;
  while (attempt?.problem.kind === 'refuted' && attempt.problem.refutation.attempt)
    attempt = attempt.problem.refutation.attempt;
  return attempt;
}

class Wording {
  constructor(
    private readonly heap: Heap,
    private readonly printer: Printer,
    private readonly comparison: Comparison | undefined,
  ) {}

  failure(failure: TypingFailure, culprit: TermSyntax | undefined): string[] {
    const { problem, site, askedBy } = failure;
    const isWritten = !askedBy && (!site || isAboutArgument(site));
    const lines = this.problem(problem, site, culprit && isWritten ? quoteTerm(culprit) : undefined);
    if (site?.step)
      lines.push(`The premise of ${quote(site.rule.name)} that fails is ${quote(site.step.premise.text)}.`);
    const sources = failure.inferred
      .filter(({ subject }) => this.heap.loose(subject) === 0)
      .map(
        ({ slot, subject, isWhole }) =>
          `${quote(slot.name)} is ${isWhole ? '' : 'from '}the type of ${this.term(subject)}`,
      );
    sources.push(...this.givenValues(problem));
    if (sources.length > 0) lines.push(`There, ${listOf(sources)}.`);
    if (problem.kind === 'refuted') lines.push(...this.search(problem.refutation));
    if (askedBy?.step)
      lines.push(
        `The premise ${quote(askedBy.step.premise.text)} of ${quote(askedBy.rule.name)} led to this check.`,
      );
    return lines;
  }

  /** `written` is the text of the term that it is about. */
  private problem(problem: Problem, site: Site | undefined, written?: string): string[] {
    const rule = site ? `the rule ${quote(site.rule.name)}` : 'the annotation';
    const subject = 'term' in problem ? (written ?? this.term(problem.term)) : '';
    switch (problem.kind) {
      case 'mismatch':
      case 'unequal': {
        const { sides, remark } = present(this.comparison).word(this.printer);
        const headline =
          problem.kind === 'mismatch'
            ? `${subject} has type ${sides[0]}, but ${rule} expects ${sides[1]}.`
            : site
              ? `${sides[0]} is not equal to ${sides[1]}, as ${rule} requires.`
              : `The two sides are not equal: their normal forms are ${sides[0]} and ${sides[1]}.`;
        return remark ? [headline, remark] : [headline];
      }
      case 'unmatched':
        return [
          `${subject} has type ${this.type(problem.actual)}, but ${rule} expects a type of the form ${quote(problem.expected.text)}.`,
        ];
      case 'other-result':
        return [
          `${this.type(problem.term)} gives ${this.type(problem.actual)}, but ${rule} expects ${quote(problem.expected.text)}.`,
        ];
      case 'refuted':
        return [`${this.type(problem.refutation.claim)} cannot be derived, and ${rule} needs it.`];
      case 'escape':
        return [
          `${subject} has type ${this.type(problem.type)}, but in ${rule} that type may not mention ${this.term(problem.variable)}.`,
          `\`forall\` does not list that variable for ${quote(problem.slot.name)}.`,
        ];
      case 'unstable':
        return [
          problem.mark.types.length === 0
            ? `${this.term(problem.variable)} is free here, but ${rule} applies to closed terms only.`
            : `The free variable ${this.typed(problem.variable)}, but ${rule} allows free variables of ${listedTypes(problem.mark)} only.`,
          `The rule is marked ${quote(problem.mark.text)}.`,
        ];
      case 'forbidden-variable':
        return [
          `The variable ${this.typed(problem.variable)}, but this language has ` +
            (problem.mark.types.length === 0
              ? 'no variables.'
              : `variables of ${listedTypes(problem.mark)} only.`),
          `Its specification is marked ${quote(problem.mark.text)}.`,
        ];
      case 'unknown-type':
        return [`A type that ${rule} needs is not known.`];
    }
  }

  private search(refutation: Refutation): string[] {
    const attempt = deepestAttempt(refutation);
    const judgementOf = (claim: Term): string => quote(present(this.heap.application(claim)).symbol.name);
    if (!attempt) return [`No rule of ${judgementOf(refutation.claim)} has a conclusion that matches.`];
    const { rule, step, problem } = attempt;
    const given = this.givenValues(problem);
    return [
      `The search got as far as the premise ${quote(step.premise.text)} of ${quote(rule.name)}.`,
      ...(problem.kind === 'refuted'
        ? [
            `That asks for ${this.type(problem.refutation.claim)}, which no rule of ${judgementOf(problem.refutation.claim)} concludes.`,
          ]
        : this.problem(problem, attempt)),
      ...(given.length > 0 ? [`There, ${listOf(given)}.`] : []),
    ];
  }

  private givenValues(problem: Problem): string[] {
    return ('given' in problem ? problem.given : [])
      .filter(({ value }) => this.heap.loose(value) === 0)
      .map(({ slot, value }) => `${quote(slot.name)} is ${this.type(value)}`);
  }

  private typed(variable: Term): string {
    const type = this.heap.typeOf(variable);
    return `${this.term(variable)} ${type ? `has type ${this.type(type)}` : `is ${describeSort(this.heap.sortOf(variable) ?? '')}`}`;
  }

  private term(shown: Term): string {
    return quote(this.printer.show(shown, TERM_LENGTH));
  }

  private type(shown: Term): string {
    return quote(this.printer.show(shown, TYPE_LENGTH));
  }
}

function placesIn({ problem, site, askedBy }: TypingFailure): Related[] {
  const deepest = problem.kind === 'refuted' ? deepestAttempt(problem.refutation) : undefined;
  const related: Related[] = [site, deepest, askedBy].flatMap((place) => {
    const premise = place?.step?.premise;
    return premise
      ? [{ span: premise.span, message: `The premise of ${quote(place.rule.name)}.`, uri: premise.uri }]
      : [];
  });
  if ('mark' in problem)
    related.push({ span: problem.mark.span, message: 'The mark.', uri: problem.mark.uri });
  return related;
}

const isAboutArgument = ({ step }: Site): boolean =>
  step !== undefined && 'subject' in step.goal && step.goal.subject.argument !== undefined;

const listedTypes = (mark: Mark): string =>
  `the type${mark.types.length === 1 ? '' : 's'} ${quote(mark.text.slice(1, -1))}`;
