// Prints the function that performs an operation. It names every clause that the program has for it, so each
// call is direct, however many handlers there are.
import type { Operation, Procedure } from '../ir';
import { TOP_LEVEL } from '../runtime/stack';
import { slotOf, stringLiteral, type Printer } from './printer';

export function printOperation(out: Printer, operation: Operation, handlers: readonly Procedure[]): void {
  const { analysis, names } = out;

  const state = out.runtime('state');

  function printCase(value: Procedure): void {
    const clause = value.handler?.clauses.get(operation) as Procedure;
    const slots = analysis.freeIn(value);
    const given = [
      ...(out.takesRoom(clause) ? ['$room - 1'] : []),
      ...['$argument', '$at'].slice(0, clause.parameters.length),
      ...analysis.freeIn(clause).map((local) => `$at.handler.${slotOf(local, slots)}`),
    ];
    const [label, call] = [`case ${value.handler?.id}:`, `${names.of(clause.name)}(${given.join(', ')})`];
    if (analysis.forwards(clause)) {
      out.braced(label, () => {
        out.line(`const $answer = ${call};`);
        out.line(`if ($answer !== ${out.runtime('FORWARDED')}) return $answer;`);
        out.line(`({ argument: $argument, site: $site } = ${state});`);
        out.line('continue;');
      });
    } else if (analysis.seesHandlers(clause)) {
      out.line(
        `${label} return ${out.runtime('leaveClause')}($at, ${out.runtime('enterClause')}($at), ${call});`,
      );
    } else out.line(`${label} return ${call};`);
  }

  const room = out.takesRoom(operation) ? '$room, ' : '';
  out.line('');
  out.braced(`function ${names.of(operation.name)}(${room}$argument, $site)`, () =>
    out.braced(`for (let $at = ${state}.top; ; $at = $at.outer)`, () =>
      out.braced('switch ($at.handler.id)', () => {
        handlers.forEach(printCase);
        out.line(
          `case ${TOP_LEVEL}: return ${state}.world(${stringLiteral(operation.key)}, $argument, $site);`,
        );
      }),
    ),
  );
}
