// From a failure of typing to a diagnostic at the text that caused it.
import type { Work } from '../../trusted/work';
import { error, type Diagnostic, type Related } from '../../trusted/text/diagnostic';
import { listOf, quote } from '../../text/wording';
import type { Problem, Site, TypingFailure } from '../engine/failure';
import { FreeNames } from '../engine/free-names';
import type { Heap } from '../engine/heap';
import { hasStandIn } from '../engine/inspect';
import { Printer } from '../engine/show';
import type { Term } from '../engine/term';
import { present } from '../faults';
import type { Mark } from '../plan';
import { quoteTerm } from '../sorting';
import { namesIn } from '../syntax/tokens';
import type { TermSyntax } from '../syntax/tree';
import { compare, TERM_LENGTH, TYPE_LENGTH, type Comparison } from './comparison';

const CODES = {
  mismatch: 'type-mismatch',
  unequal: 'not-equal',
  escape: 'escaping-variable',
  unstable: 'unstable',
  'forbidden-variable': 'unstable',
} as const;

/** Nothing, if the failure may be due to a definition that has an error of its own. */
export function* explain(
  heap: Heap,
  failure: TypingFailure,
  root: TermSyntax,
  specificationUri: string,
): Work<Diagnostic | undefined> {
  const { problem } = failure;
  if (problem.kind === 'consequence') return undefined;
  for (const term of comparedTerms(heap, problem)) if (yield* hasStandIn(heap, term)) return undefined;
  const culprit = failure.path.reduceRight(
    (term, position) => (term.kind === 'headed' && term.args?.[position]?.body) || term,
    root,
  );
  const comparison =
    problem.kind === 'mismatch'
      ? yield* compare(heap, [problem.actual, problem.expected])
      : problem.kind === 'unequal'
        ? yield* compare(heap, [problem.left, problem.right])
        : undefined;

  // A draft finds the names that the message has, so that one which hides another can be told from it.
  const draft = new FreeNames(heap, new Set('mark' in problem ? namesIn(problem.mark.text) : []));
  describe(heap, failure, culprit, comparison, new Printer(heap, draft));
  const scope = [...failure.scope.toReversed(), ...(comparison?.variables ?? [])];
  const depths = new Map(scope.map((variable, depth) => [variable, depth]));
  const names = draft.settled((variable) => depths.get(variable) ?? -1);
  const lines = [
    ...describe(heap, failure, culprit, comparison, new Printer(heap, names)),
    ...names.renamed.map(
      (variable) =>
        `${quote(names.nameOf(variable))} stands for the bound variable ${quote(names.writtenName(variable))}, which hides ` +
        `${names.constants.has(names.writtenName(variable)) ? 'a symbol' : 'an outer variable'} of that name.`,
    ),
  ];
  return error(CODES[problem.kind], culprit.span, lines.join('\n'), placesIn(failure, specificationUri));
}

function describe(
  heap: Heap,
  failure: TypingFailure,
  culprit: TermSyntax,
  comparison: Comparison | undefined,
  printer: Printer,
): string[] {
  const { problem, site, askedBy } = failure;
  const term = (shown: Term): string => quote(printer.show(shown, TERM_LENGTH));
  const type = (shown: Term): string => quote(printer.show(shown, TYPE_LENGTH));
  const isWritten = !askedBy && (!site || isAboutArgument(site));
  const subject = (shown: Term): string => (isWritten ? quoteTerm(culprit) : term(shown));
  const rule = site ? `the rule ${quote(site.axiom.name)}` : 'the annotation';
  const typed = (variable: Term): string =>
    `${term(variable)} has type ${type(present(heap.typeOf(variable)))}`;

  const lines: string[] = [];
  switch (problem.kind) {
    case 'mismatch':
    case 'unequal': {
      const { sides, remark } = present(comparison).word(printer);
      lines.push(
        problem.kind === 'mismatch'
          ? `${subject(problem.term)} has type ${sides[0]}, but ${rule} expects ${sides[1]}.`
          : `${sides[0]} is not equal to ${sides[1]}, as ${rule} requires.`,
      );
      if (remark) lines.push(remark);
      break;
    }
    case 'escape':
      lines.push(
        `${subject(problem.term)} has type ${type(problem.type)}, but in ${rule} that type may not mention ${term(problem.variable)}.`,
        `\`forall\` does not list that variable for ${quote(problem.slot.name)}.`,
      );
      break;
    case 'unstable':
      lines.push(
        problem.mark.types.length === 0
          ? `${term(problem.variable)} is free here, but ${rule} applies to closed terms only.`
          : `The free variable ${typed(problem.variable)}, but ${rule} allows free variables of ${listedTypes(problem.mark)} only.`,
        `The rule is marked ${quote(problem.mark.text)}.`,
      );
      break;
    case 'forbidden-variable':
      lines.push(
        `The variable ${typed(problem.variable)}, but this language has ` +
          (problem.mark.types.length === 0
            ? 'no variables.'
            : `variables of ${listedTypes(problem.mark)} only.`),
        `Its specification is marked ${quote(problem.mark.text)}.`,
      );
  }

  if (site?.step)
    lines.push(`The premise of ${quote(site.axiom.name)} that fails is ${quote(site.step.premise.text)}.`);
  const sources = failure.inferred
    .filter(({ subject }) => heap.loose(subject) === 0)
    .map(({ slot, subject }) => `${quote(slot.name)} is the type of ${term(subject)}`);
  if (sources.length > 0) lines.push(`There, ${listOf(sources)}.`);
  if (askedBy?.step)
    lines.push(
      `The premise ${quote(askedBy.step.premise.text)} of ${quote(askedBy.axiom.name)} led to this check.`,
    );
  return lines;
}

function placesIn({ problem, site, askedBy }: TypingFailure, specificationUri: string): Related[] {
  const related: Related[] = [site, askedBy].flatMap((place) =>
    place?.step
      ? [
          {
            span: place.step.premise.span,
            message: `The premise of ${quote(place.axiom.name)}.`,
            uri: specificationUri,
          },
        ]
      : [],
  );
  if ('mark' in problem)
    related.push({ span: problem.mark.span, message: 'The mark.', uri: specificationUri });
  return related;
}

const isAboutArgument = ({ step }: Site): boolean =>
  step !== undefined && step.goal.kind !== 'equal' && step.goal.subject.argument !== undefined;

const listedTypes = (mark: Mark): string =>
  `the type${mark.types.length === 1 ? '' : 's'} ${quote(mark.text.slice(1, -1))}`;

function comparedTerms(heap: Heap, problem: Problem): (Term | undefined)[] {
  if (problem.kind === 'mismatch') return [problem.actual, problem.expected];
  if (problem.kind === 'unequal') return [problem.left, problem.right];
  if (problem.kind === 'escape') return [problem.type];
  return problem.kind === 'consequence' ? [] : [heap.typeOf(problem.variable)];
}
