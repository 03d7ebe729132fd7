// Holds the evaluator against the semantics that the proofs are about.
import { openDocument } from '../../server/src/documents/languages';
import { DEFAULT_SETTINGS } from '../../server/src/language-api/results';
import { isError } from '../../server/src/trusted/text/diagnostic';
import { SourceText } from '../../server/src/text/source';
import { coqList, type Coq } from './coq';
import { PROGRAM_PRELUDE, randomPrograms, type Twins } from './programs';

/** A random program may loop, so a longer run is left out. */
const STEP_LIMIT = 2000;

/** The lines that the evaluator prints, unless the run is too long. */
function outputOf({ gimel }: Twins): string[] | undefined {
  const document = openDocument('gimel', SourceText.of(gimel));
  const run = document.run?.({ traceLimit: STEP_LIMIT });
  if (!run || 'refused' in run) {
    throw new Error(`${document.diagnostics(DEFAULT_SETTINGS).find(isError)?.message}\n${gimel}`);
  }
  const lines: string[] = [];
  for (const event of run) {
    if (event.kind === 'trace-limit') return undefined;
    if (event.kind === 'output') lines.push(event.line);
  }
  return lines;
}

const eventsOf = (line: string): string[] =>
  line.startsWith('=> ')
    ? [`Result (Atom (CNat ${line.slice(3)}))`]
    : [`Asked Print (Atom (CNat ${line}))`, 'Answered Unit'];

/** Throws unless the model shows the same output, results and end as the evaluator, on each program. */
export function compareWithEvaluator(coq: Coq, count: number, seed: number): void {
  const runs: (Twins & { lines: string[] })[] = [];
  for (const program of randomPrograms(seed)) {
    if (runs.length === count) break;
    const lines = outputOf(program);
    if (lines) runs.push({ ...program, lines });
  }
  const questions = runs.map(({ coq: term, lines }, index) => {
    const seen = coqList([...lines.flatMap(eventsOf), 'Ended']);
    return `Goal shows false (100 * ${STEP_LIMIT}) [] [${term}] ${seen}.
try (vm_compute; repeat split; [> fail ..]; idtac "agreed ${index}."). Abort.`;
  });
  const answers = coq.ask([PROGRAM_PRELUDE, ...questions].join('\n'));
  const differing = runs.filter((_, index) => !answers.includes(`agreed ${index}.`));
  const [shortest] = differing.sort((a, b) => a.gimel.length - b.gimel.length);
  if (shortest) {
    throw new Error(
      `${differing.length} differ. The evaluator prints ${JSON.stringify(shortest.lines)} for:\n${shortest.gimel}`,
    );
  }
}
