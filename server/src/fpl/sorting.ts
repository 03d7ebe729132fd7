// Sort checking that the terms of rules and of programs have in common.
import type { NameKind } from '../language-api/results';
import { countOf, excerpt, quote } from '../text/wording';
import type { Span } from '../trusted/text/span';
import type { Findings, Named } from './findings';
import { CLAIM_SORT, TERM_SORT, TYPE_SORT, type Parameter, type Signature } from './plan';
import { binderPrefix, printTerm } from './syntax/print';
import type { ArgumentSyntax, HeadedSyntax, TermSyntax } from './syntax/tree';

/** The sort that a place takes, and the start of a sentence that says so. */
export interface Expectation {
  readonly sort: string;
  because(): string;
}

export const A_TYPE: Expectation = { sort: TYPE_SORT, because: () => 'what follows a colon must be' };
export const A_TYPED_TERM: Expectation = { sort: TERM_SORT, because: () => 'what has a type must be' };

export function argumentExpectation(symbol: Signature, position: number): Expectation | undefined {
  const sort = symbol.parameters[position]?.sort;
  return sort
    ? { sort, because: () => `argument ${position + 1} of ${quote(symbol.name)} must be` }
    : undefined;
}

export const describeSort = (sort: string): string =>
  sort === TERM_SORT ? 'a term (`tm`)' : sort === TYPE_SORT ? 'a type (`ty`)' : `of the sort ${quote(sort)}`;

export const symbolKind = ({ sort }: Signature): NameKind =>
  sort === TERM_SORT || sort === CLAIM_SORT ? 'function' : 'type';

/** More than an excerpt shows. */
const QUOTED_LENGTH = 100;

export const quoteTerm = (term: TermSyntax): string => quote(excerpt(printTerm(term, QUOTED_LENGTH)));

function printParameter({ sort, binders, isSimple, isLazy }: Parameter): string {
  const bound = binders.every((it) => it === TERM_SORT) ? binders.length : `[${binders.join(', ')}]`;
  return (isLazy ? '~' : '') + (isSimple ? sort : `(${sort}, ${bound})`);
}

export function printSignature({ name, parameters, sort, output }: Signature): {
  text: string;
  parameters: Span[];
} {
  let text = `${name} : `;
  const spans = parameters.map((parameter, position) => {
    if (position > 0) text += ' * ';
    const start = text.length;
    text += printParameter(parameter);
    return { start, end: text.length };
  });
  const result = sort === CLAIM_SORT ? output : sort;
  if (result !== undefined) text += parameters.length > 0 ? ` -> ${result}` : result;
  return { text, parameters: spans };
}

/** `x`, `y`, `z`, `x4` and so on, in capitals for variables that are not terms. */
export const variableNames = (sorts: readonly string[]): string[] =>
  sorts.map((sort, position) => {
    const name = 'xyz'[position] ?? `x${position + 1}`;
    return sort === TERM_SORT ? name : name.toUpperCase();
  });

/** How a symbol is written, with sorts for its arguments: `lam(ty, x.tm)`. */
function usage({ name, parameters }: Signature): string {
  const args = parameters.map(({ sort, binders }) => binderPrefix(variableNames(binders)) + sort);
  return `It is written ${quote(excerpt(args.length ? `${name}(${args.join(', ')})` : name, 200))}.`;
}

/** Why there can be no variable of a simple sort. */
export const noVariablesOf = (sort: string): string =>
  `${quote(sort)} is a simple sort, so it has no variables.\nA specification would have to list it under \`DependentSorts\`.`;

export function checkSort(
  findings: Findings<Named>,
  term: TermSyntax,
  sort: string | undefined,
  expected: Expectation | undefined,
): void {
  if (!sort || !expected || sort === expected.sort) return;
  const message = `${quoteTerm(term)} is ${describeSort(sort)}, but ${expected.because()} ${describeSort(expected.sort)}.`;
  findings.error('sort-mismatch', term.span, message);
}

export function checkArgumentCount(
  findings: Findings<Named>,
  symbol: Signature,
  term: HeadedSyntax,
): boolean {
  const [wanted, given] = [symbol.parameters.length, term.args?.length ?? 0];
  if (wanted === given) return true;
  const headline = `${quote(symbol.name)} takes ${countOf(wanted, 'argument')}, but is given ${given}.`;
  findings.error('argument-count', term.span, `${headline}\n${usage(symbol)}`);
  return false;
}

export function checkBinderCount(
  findings: Findings<Named>,
  symbol: Signature,
  position: number,
  argument: ArgumentSyntax,
): boolean {
  const [wanted, given] = [symbol.parameters[position]?.binders.length ?? 0, argument.binders.length];
  if (wanted === given) return true;
  const headline = `Argument ${position + 1} of ${quote(symbol.name)} binds ${countOf(wanted, 'variable')}, but this binds ${given}.`;
  findings.error('binder-count', argument.span, `${headline}\n${usage(symbol)}`);
  return false;
}
