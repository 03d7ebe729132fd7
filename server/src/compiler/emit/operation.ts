// Prints the function that performs an operation. It names every clause that the program has for it, so each
// call is direct, however many handlers there are.
import type { Operation, Procedure } from '../ir';
import { TOP_LEVEL } from '../runtime/stack';
import { stringLiteral, type Printer } from './printer';

export function printOperation(out: Printer, operation: Operation, handlers: readonly Procedure[]): void {
  const { analysis, names } = out;

  function callOfClause(value: Procedure): string {
    const clause = value.handler?.clauses.get(operation) as Procedure;
    const slots = analysis.freeIn(value);
    const given = [
      ...(out.takesRoom(clause) ? ['$room - 1'] : []),
      '$argument',
      ...(clause.owner ? ['$at'] : []),
      ...analysis.freeIn(clause).map((local) => `$at.handler.${out.slotOf(local, slots)}`),
    ];
    const call = `${names.of(clause.name)}(${given.join(', ')})`;
    if (!analysis.seesHandlers(clause)) return call;
    return `${out.runtime('leaveClause')}($at, ${out.runtime('enterClause')}($at), ${call})`;
  }

  const state = out.runtime('state');
  const room = out.takesRoom(operation) ? '$room, ' : '';
  out.line('');
  out.braced(`function ${names.of(operation.name)}(${room}$argument, $site)`, () =>
    out.braced(`for (let $at = ${state}.top; ; $at = $at.outer)`, () =>
      out.braced('switch ($at.handler.id)', () => {
        for (const value of handlers) out.line(`case ${value.handler?.id}: return ${callOfClause(value)};`);
        out.line(
          `case ${TOP_LEVEL}: return ${state}.world(${stringLiteral(operation.key)}, $argument, $site);`,
        );
      }),
    ),
  );
}
