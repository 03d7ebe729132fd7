import { countWork } from '../pace';
import type {
  ArgumentSyntax,
  JudgementSyntax,
  MarkSyntax,
  MetavariableSyntax,
  Name,
  TermSyntax,
} from './tree';

/** `x.` or `(x y).`, or nothing. */
export const binderPrefix = (names: readonly string[]): string =>
  names.length === 0 ? '' : names.length === 1 ? `${names.join('')}.` : `(${names.join(' ')}).`;

const prefixOf = (names: readonly Name[]): string => binderPrefix(names.map(({ text }) => text));

/** A chain inside another was written in parentheses. The parts come last first. */
const enclosed = (term: TermSyntax): (TermSyntax | string)[] =>
  term.kind === 'chain' ? [')', term, '('] : [term];

/** Whole, or its first `limit` characters at least. */
export function printTerm(root: TermSyntax, limit = Infinity): string {
  let text = '';
  const pending: (TermSyntax | string)[] = [root];
  const pushOperands = (operands: readonly ArgumentSyntax[], operators: readonly string[]): void => {
    for (const [position, { body }] of [...operands.entries()].reverse())
      pending.push(...enclosed(body), position > 0 ? ` ${operators[position - 1]} ` : '');
  };
  for (let next = pending.pop(); next !== undefined && text.length < limit; next = pending.pop()) {
    countWork(1);
    if (typeof next === 'string') text += next;
    else if (next.kind === 'hole') text += next.name.text;
    else if (next.kind === 'substitution')
      pending.push(']', next.value, `[${next.variable.text}:=`, ...enclosed(next.body));
    else if (next.kind === 'chain')
      pushOperands(
        next.operands,
        next.operators.map((it) => it.text),
      );
    else if (next.operator) pushOperands(next.args ?? [], [next.operator]);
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
