// Holds the evaluator against the model on every form, through the translation that `gimel prove` trusts.
import { leastWeights } from '../../server/src/prover/hints/weights';
import { definition, list } from '../../server/src/prover/translation/coq-syntax';
import { Outline } from '../../server/src/prover/translation/outline';
import { OutsideModel } from '../../server/src/prover/translation/outside-model';
import { Primitives } from '../../server/src/prover/translation/primitives';
import { literal, SourceWriter } from '../../server/src/prover/translation/terms';
import { Table } from '../../server/src/prover/translation/types';
import { load } from '../../server/src/trusted/machine/code';
import { Machine } from '../../server/src/trusted/machine/machine';
import type { Value } from '../../server/src/trusted/machine/value';
import { link } from '../../server/src/trusted/modules/link';
import { PRINT, PRINT_LINE, READ, READ_LINE, SOME, type DefinitionId } from '../../server/src/trusted/names/definition';
import { finish } from '../../server/src/trusted/work';
import type { Coq } from './coq';
import type { Sample } from './samples';

/** A longer run is left out. */
const [MOST_STEPS, MOST_EVENTS] = [3000, 40];

/** Where the two differ, the model's run may never end. */
const PATIENCE_S = 120;

/** Each must occur in a program that is compared. */
// prettier-ignore
const FORMS = [
  'let_rec false', 'let_rec true', 'fix_ None', 'fix_ (Some', 'append', 'made_by', 'with_fields', 'above', 'just_',
  'pipe', 'prec', 'handler', 'try', 'choose', 'write', 'Printed', 'Equal', 'Unequal', '"- at int"', '"%"', '"++"',
  '"primitiveToInt"', '"primitiveToNat"', '"primitiveLength"', '"primitiveSplitFirst"', 'Heading [("S"',
];

const ANSWERS = new Map<DefinitionId, Value>([
  [PRINT, null],
  [PRINT_LINE, null],
  [READ, 3],
  [READ_LINE, { kind: 'data', constructor: SOME, payload: 'a line' }],
]);

const PRELUDE = `From Gimel Require Import Edits.
Import Source.Notations.
Local Open Scope string_scope.
Fixpoint seen (L : library) (fuel : nat) (answers : list val) (s : store) (ts : list comp) : list event :=
  match fuel, ts with
  | 0, _ => []
  | _, [] => [Ended]
  | S fuel, t :: ts =>
      match next (Π := primitives_of L) t, answers with
      | Silent u, _ => seen L fuel answers s (u :: ts)
      | Acts a k, _ => match act a s with Some (v, s) => seen L fuel answers s (k v :: ts) | None => [Crashed] end
      | Done, _ => seen L fuel answers s ts
      | Yields v rest, _ => Result (show v) :: seen L fuel answers s (rest :: ts)
      | Performs o v k rest, a :: answers => Asked o (show v) :: seen L fuel answers s (resume k a :: rest :: ts)
      | Performs o v _ _, [] => [Asked o (show v)]
      | Stuck, _ => [Crashed]
      end
  end.`;

/** As a value of the model, of which only what is shown counts. */
function inCoq(value: Value, table: Table): string {
  if (typeof value !== 'object' || value === null)
    return `(Lit ${literal(typeof value === 'number' ? BigInt(value) : value)})`;
  if ('fields' in value)
    return value.labels.reduceRight(
      (rest, label, place) => `(Field "${label}" ${inCoq(value.fields[place] ?? null, table)} ${rest})`,
      'NoFields',
    );
  if (value.kind === 'data' || value.kind === 'variant')
    return `(Con ${table.tag(value.kind === 'data' ? value.constructor : value.label)} ${inCoq(value.payload ?? null, table)})`;
  return value.kind === 'ref' ? '(Loc 0)' : value.kind === 'handler' ? '(Handler Fail [])' : '(Fun Fail)';
}

/** The definitions of a program, and the claim that it shows what the evaluator does. */
function claimAbout([, program]: Sample): [string[], string] | undefined {
  const [outline, table] = [new Outline(program, program), new Table(program, leastWeights)];
  if (!outline.main || program.main === undefined) return undefined;
  const primitives = new Primitives(table);
  const source = new SourceWriter(program, outline, table, primitives).text;
  const machine = new Machine(finish(load(finish(link(program, program.main)), false)));
  const [events, answers]: [string[], string[]] = [[], []];
  for (let isOver = false; !isOver;) {
    const halt = machine.run(MOST_STEPS);
    if (!halt || halt.kind === 'hole' || events.length > MOST_EVENTS) return undefined;
    if (halt.kind === 'result') events.push(`Result (show ${inCoq(halt.value, table)})`);
    else if (halt.kind === 'finished') isOver = events.push('Ended') > 0;
    else {
      events.push(`Asked (op_named L ${table.operation(halt.operation)}) (show ${inCoq(halt.argument, table)})`);
      const answer = ANSWERS.get(halt.operation);
      if (answer === undefined) break;
      answers.push(inCoq(answer, table));
      machine.resume(answer);
    }
  }
  return [
    [definition('L', 'library', `(library_of ${table.text} ${primitives.text})`), definition('main', 'source', source)],
    `seen L (1000 * 1000) ${list(answers)} [] [program L main] = ${list(events)}`,
  ];
}

/** Throws unless the two show the same on each program that the model has and that ends soon. Gives their number. */
export function compareThroughTranslation(coq: Coq, samples: Iterable<Sample>): number {
  const compared = [...samples].flatMap((sample) => {
    try {
      const claim = claimAbout(sample);
      return claim ? [{ sample, definitions: claim[0].join('\n'), goal: claim[1] }] : [];
    } catch (thrown) {
      if (thrown instanceof OutsideModel) return [];
      throw thrown;
    }
  });
  const written = compared.map(({ definitions }) => definitions.replace(/\s+/g, ' ')).join();
  const missing = FORMS.filter((form) => !written.includes(form));
  if (missing.length > 0) throw new Error(`No program has ${missing.join(', ')}.`);
  const questions = compared.map(
    ({ definitions, goal }, place) => `Module M${place}.\n${definitions}
Goal ${goal}. try (timeout ${PATIENCE_S} vm_compute; reflexivity; [> fail ..]; idtac "agreed ${place}."). Abort.\nEnd M${place}.`,
  );
  const answers = coq.ask([PRELUDE, ...questions].join('\n'));
  const differing = compared.filter((_, place) => !answers.includes(`agreed ${place}.`));
  if (differing.length > 0) throw new Error(`They differ on ${differing.map(({ sample }) => sample[0]).join(', ')}.`);
  return compared.length;
}
