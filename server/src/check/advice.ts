// The likely repair, for the mistakes that are made most often.
import { quote } from '../text/wording';
import { SOME } from '../trusted/names/definition';
import { textAt, type Span } from '../trusted/text/span';
import { elementOf } from '../trusted/types/data';
import { aborts, isBuiltIn, nameOfLabel, type Label } from '../trusted/types/label';
import { isEmptyRow, resolve, type Row } from '../trusted/types/row';
import { isPlain, type Type } from '../trusted/types/type';
import { UNTOLD } from './bottom';
import type { Context } from './context';

/** For the term at `span`, whose type has another shape than the expected one. */
export function adviceOnShape(context: Context, actual: Type, expected: Type, span: Span): string[] {
  if (actual.kind === 'ref' && actual.content.kind === expected.kind)
    return ['To get what a reference holds, put `!` before it.'];
  if (actual.kind === 'function' && /^\s+-\d/.test(context.text.slice(span.end, span.end + 20)))
    return ['`f -1` subtracts. A negative argument needs parentheses: `f (-1)`.'];
  if (actual.kind === 'function' && actual.result.type.kind === expected.kind)
    return ['An argument may be missing.'];
  const isCallOfOtherLanguages = /^[\p{L}\p{M}\p{N}_]\($/u.test(
    context.text.slice(span.start - 1, span.start + 1),
  );
  if (actual.kind === 'tuple' && isCallOfOtherLanguages)
    return ['Several arguments are written `f a b`: `f(a, b)` passes one pair.'];
  if (actual.kind === 'nat' && expected.kind === 'int')
    return ['`nat` and `int` are unrelated types. To convert, use `toInt`.'];
  if (actual.kind === 'int' && expected.kind === 'nat')
    return ['`nat` and `int` are unrelated types. To convert, use `toNat`, which gives 0 for a negative.'];
  if (
    actual.kind === 'string' &&
    /\+\s*$/.test(context.text.slice(0, span.start).slice(-20)) !==
      /^\s*\+(?!\+)/.test(context.text.slice(span.end, span.end + 20)) &&
    expected.kind !== 'data'
  )
    return ['Strings are joined with `++`.'];
  if (actual.kind === 'string' && /\bPrint\s*\(?$/.test(context.text.slice(0, span.start).slice(-20)))
    return ['`Print` takes a number. To print a string, use `println`.'];
  if (expected.kind === 'string' && isPlain(actual)) return ['To make a string of a value, write `"${x}"`.'];
  if (
    actual.kind === 'data' &&
    actual.data.members.has(SOME) &&
    (actual.arguments[0] as Type).kind === expected.kind
  )
    return ['It may be `None`. Take it apart with `case … of | Some x -> … | None -> …`.'];
  if (expected.kind === 'data' && (expected.arguments[0] as Type | undefined)?.kind === actual.kind) {
    if (elementOf(expected)) return ['A list of one element is written `[x]`.'];
    if (expected.data.members.has(SOME)) return ['To give a value that is there, write `Some x`.'];
  }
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
  const shown = context.printer().label(label);
  const variable = resolve(allowed).tail?.name;
  if (variable?.toLowerCase() === nameOfLabel(label).toLowerCase())
    return `${quote(variable)} is read as a row variable. To allow the effect, write ${quote(`<${shown} | e>`)}.`;
  const add = isEmptyRow(allowed)
    ? `Put the row ${quote(`<${shown}>`)} after the result type`
    : `Add ${context.showLabel(label)} to the row ${quote(context.printer().row(allowed))}`;
  if (label === 'fail') return `${add}, or recover with \`try\`.`;
  if (isBuiltIn(label)) return `${add}.`;
  const isMistakenForFailure = context.dialect.builtInLabels && aborts(label);
  return `${add}, or handle it${isMistakenForFailure ? ' with a handler: `try` catches only `fail`' : ''}.`;
}

/** For two types that do not fit: where one that no program wrote comes from. */
export function adviceOnTypes(types: readonly Type[]): string[] {
  if (types.includes(UNTOLD))
    return [
      'This `empty` was inferred where nothing told the type. Give that declaration a signature, or annotate the term.',
    ];
  const isOwnList = (type: Type): boolean =>
    type.kind === 'data' && type.data.id.name === 'List' && !elementOf(type);
  return types.some(isOwnList) && types.every(({ kind }) => kind === 'data')
    ? [
        '`[…]`, `::` and `++` are for the prelude’s `List`, which this file’s own hides. Use its constructors, or remove it.',
      ]
    : [];
}
