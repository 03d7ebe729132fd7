// The Coq file for a sequence of edits: the theorem, and the hints with which the checker proves it.
import type { Program } from '../project/program';
import type { Untyped } from '../trusted/core/erase';
import { pathTo, type Evidence, type Step } from '../trusted/kernel/kernel';
import { demand } from '../trusted/refusal';
import { STEPS } from './hints/laws';
import { SharedDefinitions } from './hints/shared';
import { Version } from './hints/version';
import { leastWeights } from './hints/weights';
import { definition, list } from './translation/coq-syntax';
import { at } from './translation/outside-model';
import { Theorem } from './translation/theorem';

/** What is claimed of one edit. Coq believes none of it. */
export interface ClaimedEdit extends Step {
  readonly index: number;
  readonly evidence: readonly Pick<Evidence, 'condition'>[];
  readonly result: Program;
}

export interface ProofFile {
  readonly text: string;
  /** There is no `main`, so the theorem is about every program that uses the declarations. */
  readonly isOfModule: boolean;
  /** For each step of the checker, the place of its edit. An edit may take none, or several. */
  readonly editOfStep: readonly number[];
}

export const THEOREM = 'edit_is_correct';

const HEADER = `(** Written by [gimel prove]. To see what is proved, read down to [Hints], and the theorem at the end.
    Model/Source.v gives these programs their meaning, and Theorems/Edits.v the statement. *)
From Gimel Require Import Edits.
Import Source.Notations.
Local Open Scope string_scope.`;

/** Throws `OutsideModel`, and `Refused` for a claim that does not have the form of its law. */
export function proofFileOf(original: Program, edits: readonly ClaimedEdit[]): ProofFile {
  const [theorem, shared] = [
    new Theorem(original, edits.at(-1)?.result ?? original, leastWeights),
    new SharedDefinitions(),
  ];
  let [program, before] = [original, new Version(original, theorem, shared)];
  const steps = edits.map((edit) => {
    const after = new Version(edit.result, theorem, shared);
    const own = at({ span: edit.site, item: { module: program, index: edit.index } }, () =>
      stepsOf(edit, before, after),
    );
    [program, before] = [edit.result, after];
    return own;
  });
  const hints = [...shared.definitions, definition('steps', 'list step', list(steps.flat()))];
  const sections = [
    HEADER,
    ...theorem.definitions,
    '(** The types of each program on the way, and where each law applies. The checker tests them all. *)\n' +
      `Module Hints.\n${hints.join('\n')}\nEnd Hints.`,
    `Theorem ${THEOREM} : ${theorem.statement}.\nProof. run_the_checker_on Hints.steps. Qed.\n`,
  ];
  return {
    text: sections.join('\n\n'),
    isOfModule: !theorem.outline.main,
    editOfStep: steps.flatMap((own, place) => own.map(() => place)),
  };
}

function stepsOf(
  { law, index, site, anchor, evidence }: ClaimedEdit,
  before: Version,
  after: Version,
): string[] {
  const root = before.termOf(index);
  const path = pathTo(root, site);
  const term = path.at(-1);
  demand(term, 'there is no term at the site');
  const follow = (outer: Untyped | undefined, next: Untyped, depth: number): Untyped | undefined =>
    outer?.parts[path[depth]?.parts.findIndex((part) => part.term === next) ?? -1]?.term;
  return STEPS[law]({
    before,
    after,
    term,
    anchor: anchor && pathTo(root, anchor).at(-1),
    conditions: evidence.map(({ condition }) => condition),
    result() {
      const found = path.slice(1).reduce(follow, after.termOf(index));
      demand(found, 'the edit reaches outside its site');
      return found;
    },
  });
}
