// The likely repair, for the mistakes that are made most often.
import { quote } from '../text/wording';
import { textAt, type Span } from '../trusted/text/span';
import { isBuiltIn, nameOfLabel, type Label } from '../trusted/types/label';
import { isEmptyRow, resolve, type Row } from '../trusted/types/row';
import type { Type } from '../trusted/types/type';
import { quoteLabel, TypePrinter } from '../types/show';
import type { Context } from './context';

/** For the term at `span`, whose type has another shape than the expected one. */
export function adviceOnShape(context: Context, actual: Type, expected: Type, span: Span): string[] {
  if (actual.kind === 'ref' && actual.content.kind === expected.kind)
    return ['To get what a reference holds, put `!` before it.'];
  if (actual.kind === 'function' && actual.result.type.kind === expected.kind)
    return ['An argument may be missing.'];
  const isCallOfOtherLanguages = /^[\p{L}\p{M}\p{N}_]\($/u.test(
    context.text.slice(span.start - 1, span.start + 1),
  );
  if (actual.kind === 'tuple' && isCallOfOtherLanguages)
    return ['Several arguments are written `f a b`: `f(a, b)` passes one pair.'];
  if (actual.kind === 'forall') return ['A type argument may be missing, as in `f [nat]`.'];
  if (actual.kind === 'nat' && expected.kind === 'bool')
    return [`To test a number, use ${context.dialect.subtyping ? 'a comparison' : '`match`'}.`];
  // Only Alef gets here with `empty`, which in Gimel fits anywhere.
  if (actual.kind === 'empty')
    return ['Give the operation a continuation of the right type: `Throw 1 (never. val …)`.'];
  const isOperand = /^\s*(\+|\*|-(?!-))/.test(context.text.slice(span.end, span.end + 20));
  if (actual.kind === 'unit' && isOperand && /^\p{Lu}/u.test(textAt(context.text, span)))
    return ['A call binds tighter than an operator, so a sum needs parentheses: `Print (a + b)`.'];
  return [];
}

/** For a label that the row `allowed` lacks. */
export function adviceOnLabel(context: Context, label: Label, allowed: Row): string {
  const variable = resolve(allowed).tail?.name;
  if (variable?.toLowerCase() === nameOfLabel(label).toLowerCase())
    return `${quote(variable)} is read as a row variable. To allow the effect, write ${quote(`<${label} | e>`)}.`;
  const add = isEmptyRow(allowed)
    ? `Put the row ${quote(`<${label}>`)} after the result type`
    : `Add ${quoteLabel(label)} to the row ${quote(new TypePrinter().row(allowed))}`;
  if (label === 'fail') return `${add}, or recover with \`try\`.`;
  if (isBuiltIn(label)) return `${add}.`;
  const isMistakenForFailure = context.dialect.builtInLabels && context.aborts(label);
  return `${add}, or handle it${isMistakenForFailure ? ' with a handler: `try` catches only `fail`' : ''}.`;
}
