// Operators and strings with code in them: the forms whose types say what they compute.
import type { Untyped } from '../../trusted/core/erase';
import type { CoreOf } from '../../trusted/core/term';
import { expose, type Type } from '../../trusted/types/type';
import { constant, helper, infix, joined, js } from '../expressions';
import type { Expression } from '../ir';
import { arithmetic, comparison } from './arithmetic';
import type { Translator } from './terms';

export function binary(translator: Translator, term: Untyped, hint: string | undefined): Expression {
  const { builder, context } = translator;
  const { operator, operands } = term.core as CoreOf<'binary'>;
  const { kind } = expose(operands);
  const [left, right] = translator.values(term) as [Expression, Expression];
  // What is not quick is named at once, so that no second resumption does it again.
  if (operator === '++')
    return builder.name(kind === 'string' ? js`${left} + ${right}` : helper('append', left, right), hint);
  if (operator === '==' || operator === '!=') {
    if (kind === 'string' || kind === 'bool' || kind === 'unit') return infix(left, `${operator}=`, right);
    const [type] = term.types;
    if (type) {
      const equal = helper('areEqual', left, right, context.shapes.of(type));
      return builder.name(operator === '==' ? equal : js`!${equal}`, hint);
    }
  }
  if (kind === 'string') return infix(helper('compareStrings', left, right), operator, constant(0));
  const [a, b] = [builder.atom(left), builder.atom(right)];
  switch (operator) {
    case '-':
      return arithmetic(operator, term.types.length > 0 ? 'int' : 'nat', a, b);
    case '+':
    case '*':
    case '/':
    case '%':
      return arithmetic(operator, kind === 'nat' ? 'nat' : 'int', a, b);
    case '==':
    case '!=':
    case '<':
    case '<=':
    case '>':
    case '>=':
      return comparison(operator, kind === 'nat' ? 'nat' : 'int', a, b);
  }
}

export function interpolation(translator: Translator, term: Untyped, hint: string | undefined): Expression {
  const shown = translator.values(term).map((value, index) => {
    const type = term.types[index] as Type;
    return type.kind === 'string' ? value : helper('interpolated', value, translator.context.shapes.of(type));
  });
  const pieces = term.attributes.flatMap((text, index) => [
    ...(text === '' ? [] : [constant(text as string)]),
    ...shown.slice(index, index + 1),
  ]);
  return translator.builder.name(joined(pieces), hint);
}
