import { countWork } from '../pace';
import type { JudgementSyntax, MarkSyntax, MetavariableSyntax, Name, TermSyntax } from './tree';

/** `x.` or `(x y).`, or nothing. */
export const binderPrefix = (names: readonly string[]): string =>
  names.length === 0 ? '' : names.length === 1 ? `${names.join('')}.` : `(${names.join(' ')}).`;

const prefixOf = (names: readonly Name[]): string => binderPrefix(names.map(({ text }) => text));

/** Whole, or its first `limit` characters at least. */
export function printTerm(root: TermSyntax, limit = Infinity): string {
  let text = '';
  const pending: (TermSyntax | string)[] = [root];
  for (let next = pending.pop(); next !== undefined && text.length < limit; next = pending.pop()) {
    countWork(1);
    if (typeof next === 'string') text += next;
    else if (next.kind === 'substitution')
      pending.push(']', next.value, `[${next.variable.text}:=`, next.body);
    else {
      text += next.name.text;
      const args = next.args ?? [];
      if (args.length > 0) pending.push(')');
      for (const [position, { binders, body }] of [...args.entries()].reverse())
        pending.push(body, (position === 0 ? '(' : ', ') + prefixOf(binders));
    }
  }
  return text;
}

export const printMark = (mark: MarkSyntax): string =>
  `[${mark.types.map((type) => printTerm(type)).join(', ')}]`;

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
