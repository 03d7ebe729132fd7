// Prints the function that performs an operation. It names every clause that the program has for it, so each
// call is direct, however many handlers there are.
import type { Operation, Procedure } from '../ir';
import { TOP_LEVEL } from '../runtime/stack';
import { slotOf, stringLiteral, type Printer } from './printer';

export function printOperation(out: Printer, operation: Operation, handlers: readonly Procedure[]): void {
  const { analysis, names } = out;
  const name = names.of(operation.name);
  const state = out.runtime('state');

  function printCase(value: Procedure): void {
    const clause = value.handler?.clauses.get(operation) as Procedure;
    const slots = analysis.freeIn(value);
    const given = [
      ...(out.takesRoom(clause) ? ['$room - 1'] : []),
      ...['$argument', '$at'].slice(0, clause.parameters.length),
      ...analysis.freeIn(clause).map((local) => `$at.handler.${slotOf(local, slots)}`),
    ];
    const call = `${names.of(clause.name)}(${given.join(', ')})`;
    let label = `case ${value.handler?.id}:`;
    if (value.handler?.awaitedStates)
      label += ` if ($at.parameter === undefined) return ${out.runtime('awaitState')}($at, ${value.handler.awaitedStates}, ${name}, $argument, $site);`;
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
  const isRepeated = handlers.some(({ handler }) => handler?.awaitedStates);
  out.line('');
  out.braced(`function ${name}(${room}$argument, $site${isRepeated ? ', $from' : ''})`, () =>
    out.braced(`for (let $at = ${isRepeated ? '$from ?? ' : ''}${state}.top; ; $at = $at.outer)`, () =>
      out.braced('switch ($at.handler.id)', () => {
        handlers.forEach(printCase);
        out.line(
          `case ${TOP_LEVEL}: return ${state}.world(${stringLiteral(operation.key)}, $argument, $site);`,
        );
      }),
    ),
  );
}
