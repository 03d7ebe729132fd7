// From a failure of typing to a diagnostic at the text that caused it.
import { error, type Diagnostic, type Related } from '../../text/diagnostic';
import { listOf, quote } from '../../text/wording';
import type { Problem, Site, TypingFailure } from '../engine/failure';
import { hasStandIn } from '../engine/inspect';
import { Printer } from '../engine/show';
import type { Free, Term } from '../engine/term';
import type { Mark } from '../plan';
import { quoteTerm } from '../sorting';
import type { TermSyntax } from '../syntax/tree';

const TERM_LENGTH = 60;
const TYPE_LENGTH = 240;

/** Nothing, if the failure may be due to a definition that has an error of its own. */
export function explain(
  failure: TypingFailure,
  root: TermSyntax,
  specificationUri: string,
): Diagnostic | undefined {
  const { problem, site, askedBy } = failure;
  if (problem.kind === 'consequence' || comparedTerms(problem).some(hasStandIn)) return undefined;
  const culprit = failure.path.reduceRight(
    (term, position) => (term.kind === 'headed' && term.args?.[position]?.body) || term,
    root,
  );
  const printer = new Printer();
  const term = (shown: Term): string => quote(printer.show(shown, TERM_LENGTH));
  const type = (shown: Term): string => quote(printer.show(shown, TYPE_LENGTH));
  const isWritten = !askedBy && (!site || isAboutArgument(site));
  const subject = (shown: Term): string => (isWritten ? quoteTerm(culprit) : term(shown));
  const rule = site ? `the rule ${quote(site.axiom.name)}` : 'the annotation';
  const typed = (variable: Free): string =>
    `${term(variable)}${variable.type ? ` has type ${type(variable.type)}` : ''}`;

  let code: string;
  const lines: string[] = [];
  switch (problem.kind) {
    case 'mismatch':
      code = 'type-mismatch';
      lines.push(
        `${subject(problem.term)} has type ${type(problem.actual)}, but ${rule} expects ${type(problem.expected)}.`,
      );
      lines.push(...difference(problem.actual, problem.expected, term));
      break;
    case 'unequal':
      code = 'not-equal';
      lines.push(`${type(problem.left)} is not equal to ${type(problem.right)}, as ${rule} requires.`);
      lines.push(...difference(problem.left, problem.right, term));
      break;
    case 'escape':
      code = 'escaping-variable';
      lines.push(
        `${subject(problem.term)} has type ${type(problem.type)}, but in ${rule} that type may not mention ${term(problem.variable)}.`,
        `\`forall\` does not list that variable for ${quote(problem.slot.name)}.`,
      );
      break;
    case 'unstable':
      code = 'unstable';
      lines.push(
        problem.mark.types.length === 0
          ? `${term(problem.variable)} is free here, but ${rule} applies to closed terms only.`
          : `The free variable ${typed(problem.variable)}, but ${rule} allows free variables of ${listedTypes(problem.mark)} only.`,
        `The rule is marked ${quote(problem.mark.text)}.`,
      );
      break;
    case 'forbidden-variable':
      code = 'unstable';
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
  const sources = failure.inferred.map(
    ({ slot, subject }) => `${quote(slot.name)} is the type of ${term(subject)}`,
  );
  if (sources.length > 0) lines.push(`There, ${listOf(sources)}.`);
  if (askedBy?.step)
    lines.push(
      `The premise ${quote(askedBy.step.premise.text)} of ${quote(askedBy.axiom.name)} led to this check.`,
    );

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
  return error(code, culprit.span, lines.join('\n'), related);
}

const isAboutArgument = ({ step }: Site): boolean =>
  step !== undefined && step.goal.kind !== 'equal' && step.goal.subject.argument !== undefined;

const listedTypes = (mark: Mark): string =>
  `the type${mark.types.length === 1 ? '' : 's'} ${quote(mark.text.slice(1, -1))}`;

function comparedTerms(problem: Problem): (Term | undefined)[] {
  if (problem.kind === 'mismatch') return [problem.actual, problem.expected];
  if (problem.kind === 'unequal') return [problem.left, problem.right];
  if (problem.kind === 'escape') return [problem.type];
  return problem.kind === 'consequence' ? [] : [problem.variable.type];
}

/** Below this size a difference is plain to see. */
const GLANCE_SIZE = 12;

/** Where two large terms first differ, as their printed forms may be cut before that. */
function difference(left: Term, right: Term, show: (term: Term) => string): string[] {
  if (Math.max(left.size, right.size) < GLANCE_SIZE) return [];
  let found: readonly [Term, Term] | undefined;
  for (let [a, b] = [left, right]; a.kind === 'apply' && b.kind === 'apply' && a.symbol === b.symbol;) {
    const others = b.args;
    const position = a.args.findIndex(({ hash }, at) => hash !== others[at]?.hash);
    const [first, second] = [a.args[position], others[position]];
    if (!first || !second) break;
    [a, b] = [first, second];
    // A part that mentions a variable bound outside it cannot be shown alone.
    if (a.loose === 0 && b.loose === 0) found = [a, b];
  }
  return found ? [`They first differ where one has ${show(found[0])} and the other ${show(found[1])}.`] : [];
}
