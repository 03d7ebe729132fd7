// Infix operators and numerals, for the terms of rules and of programs alike.
import { grouped, quote } from '../text/wording';
import { spanOver } from '../trusted/text/span';
import { present } from './faults';
import type { Findings, Named } from './findings';
import { MAX_NESTING, MAX_NUMERAL } from './limits';
import { countWork } from './pace';
import type { InfixOperator, Notation } from './plan';
import type { ArgumentSyntax, ChainSyntax, Name, TermSyntax } from './syntax/tree';

type Side = 'left' | 'right';

/** Whether an application of `inner` can stand on that side of `outer` with no parentheses. */
export const bindsTighter = (inner: InfixOperator, side: Side, outer: InfixOperator): boolean =>
  inner.precedence === outer.precedence
    ? inner.associativity === side && outer.associativity === side
    : inner.precedence > outer.precedence;

/**
 * A chain as applications of the symbols of its operators; its operands stay as they are, and so does any other
 * term. A chain that cannot be grouped stays too, and `findings` is told why.
 */
export function associate(syntax: TermSyntax, notation: Notation, findings?: Findings<Named>): TermSyntax {
  if (syntax.kind !== 'chain' || !isDeclared(syntax, notation, findings)) return syntax;
  const operands = syntax.operands.slice(0, 1);
  const waiting: { readonly name: Name; readonly operator: InfixOperator }[] = [];
  const applyLast = (): void => {
    const { name, operator } = present(waiting.pop());
    const args = operands.splice(-2);
    const span = spanOver(present(args[0]).span, present(args[1]).span);
    const head = { text: operator.symbol.name, span: name.span };
    const applied: ArgumentSyntax['body'] = { kind: 'headed', name: head, operator: name.text, args, span };
    operands.push({ binders: [], body: applied, span });
  };
  for (const [position, name] of syntax.operators.entries()) {
    const operator = present(notation.operators.get(name.text));
    for (let last; (last = waiting.at(-1)?.operator) && !bindsTighter(operator, 'right', last); applyLast()) {
      if (bindsTighter(last, 'left', operator)) continue;
      findings?.error('ambiguous-operators', name.span, describeAmbiguity(last, operator));
      return syntax;
    }
    waiting.push({ name, operator });
    operands.push(present(syntax.operands[position + 1]));
  }
  while (waiting.length > 0) applyLast();
  return present(operands[0]).body;
}

function isDeclared({ operators }: ChainSyntax, notation: Notation, findings?: Findings<Named>): boolean {
  countWork(Math.min(operators.length, MAX_NESTING));
  const excess = operators[MAX_NESTING];
  if (excess) {
    findings?.error(
      'limit',
      excess.span,
      `A term may have ${grouped(MAX_NESTING)} operators in a row at most.`,
    );
    return false;
  }
  const unknown = operators.filter(({ text }) => !notation.operators.has(text));
  for (const { text, span } of unknown) {
    const advice = `A specification declares one under \`Notation\`, as in ${quote(`infixl 6 "${text}" symbol`)}.`;
    findings?.error('unknown-operator', span, `The language has no operator ${quote(text)}.\n${advice}`);
  }
  return unknown.length === 0;
}

const describeAmbiguity = (first: InfixOperator, second: InfixOperator): string =>
  (first === second
    ? `${quote(first.text)} groups neither to the left nor to the right.`
    : `${quote(first.text)} and ${quote(second.text)} have the same precedence, but do not group the same way.`) +
  '\nAdd parentheses.';

/** Nothing, if it is too large. */
export function valueOfNumeral({ text, span }: Name, findings: Findings<Named>): number | undefined {
  const value = Number(text);
  if (value <= MAX_NUMERAL) return value;
  const message = `A numeral may be ${grouped(MAX_NUMERAL)} at most: it stands for that many nested symbols.`;
  findings.error('limit', span, message);
  return undefined;
}

/** What to add about an unknown name that may have been meant as notation. */
export function notationAdvice({ text }: Name, notation: Notation): string | undefined {
  if (/^\d+$/.test(text))
    return 'For numerals, a specification declares `numerals zero successor` under `Notation`.';
  return text.includes('-') && notation.operators.has('-')
    ? 'A name may have `-` in it, so the operator needs a space before it.'
    : undefined;
}
