// A known function is called once, with all its arguments. Any other takes them one at a time.
import type { Untyped } from '../../trusted/core/erase';
import { closure, invoke, ROOM } from '../expressions';
import { arityOf, type Expression } from '../ir';
import { handle } from './handlers';
import { partOf } from './parts';
import type { Translator } from './terms';
import { startsWith } from './threading';

export function application(translator: Translator, term: Untyped, hint: string | undefined): Expression {
  const { builder, specializer } = translator;
  const piped = term.kind === 'pipe' ? translator.value(partOf(term, 0).term) : undefined;
  /** Those that are left, the next one last. The one that is piped in comes after them all. */
  const operands: (Untyped | undefined)[] = piped ? [undefined] : [];
  let head = piped ? partOf(term, 1).term : term;
  for (; head.kind === 'apply'; head = partOf(head, 0).term) operands.push(partOf(head, 1).term);

  const start = operands.at(-1);
  const handled =
    head.kind === 'handle' &&
    start &&
    startsWith(translator.context, head, start) &&
    handle(translator, head, operands.length > 1 ? undefined : hint, start);
  if (handled) operands.pop();
  let callee = handled || translator.value(head);
  while (operands.length > 0) {
    const wanted = callee.kind === 'closure' ? arityOf(callee.callee) - callee.given.length : 1;
    const next = operands
      .splice(-wanted)
      .reverse()
      .map((operand) => (operand ? translator.value(operand) : (piped as Expression)));
    const name = operands.length === 0 ? hint : undefined;
    if (callee.kind !== 'closure') {
      callee = builder.call(invoke(builder.atom(callee), ROOM, ...next), name);
      continue;
    }
    const { callee: known, given } = specializer.specialize(
      closure(callee.callee, [...callee.given, ...next]),
    );
    callee =
      next.length < wanted
        ? closure(
            known,
            given.map((value) => builder.atom(value)),
          )
        : builder.call({ kind: 'call', callee: known, given }, name);
  }
  return callee;
}
