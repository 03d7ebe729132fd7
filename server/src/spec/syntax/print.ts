import type { JudgementSyntax, MarkSyntax, MetavariableSyntax, Name, TermSyntax } from './tree';

/** `x.` or `(x y).`, or nothing. */
export const binderPrefix = (names: readonly string[]): string =>
  names.length === 0 ? '' : names.length === 1 ? `${names.join('')}.` : `(${names.join(' ')}).`;

const prefixOf = (names: readonly Name[]): string => binderPrefix(names.map(({ text }) => text));

export function printTerm(term: TermSyntax): string {
  if (term.kind === 'substitution') {
    return `${printTerm(term.body)}[${term.variable.text}:=${printTerm(term.value)}]`;
  }
  if (!term.args?.length) return term.name.text;
  return `${term.name.text}(${term.args.map(({ binders, body }) => prefixOf(binders) + printTerm(body)).join(', ')})`;
}

export const printMark = (mark: MarkSyntax): string => `[${mark.types.map(printTerm).join(', ')}]`;

export const printMetavariable = ({ binders, name, sort }: MetavariableSyntax): string =>
  `${prefixOf(binders)}${name.text} : ${sort.text}`;

/** As in a specification, or as in a paper, with the context `Γ` that every judgement has. */
export function printJudgement(judgement: JudgementSyntax, style: 'source' | 'paper' = 'source'): string {
  const { form, subject, right, type } = judgement;
  const assumptions = judgement.context.map(({ name, type }) => `${name.text} : ${printTerm(type)}`);
  const [context, turnstile, equals, reduces] =
    style === 'paper' ? [['Γ', ...assumptions], '⊢', '≡', '⇒'] : [assumptions, '|-', '=', '=>'];
  return [
    context.join(', '),
    turnstile,
    printTerm(subject),
    form === 'formation' && 'def',
    right && `${form === 'equation' ? equals : reduces} ${printTerm(right)}`,
    type && `: ${printTerm(type)}`,
  ]
    .filter(Boolean)
    .join(' ');
}
