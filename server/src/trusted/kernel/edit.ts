// The one way to have an edit certified, for the editor and the command line alike.
import { erasureOf, type ClaimedModule } from '../modules/claimed-module';
import { demand } from '../refusal';
import { applyEdits, type TextEdit } from '../text/edit';
import type { Work } from '../work';
import { same } from './alpha';
import { certify, type Evidence, type Step } from './kernel';
import { Verdicts } from './verdicts';

/** An edit that keeps the behaviour of its program. Its spans count from the start of the item. */
export interface CertifiedEdit extends Step {
  readonly index: number;
  readonly edits: readonly TextEdit[];
  readonly evidence: readonly Evidence[];
}

const USER_REFUSED = 'the kernel does not accept a declaration that uses this one';

/** Confirms that `after` is `before` with some edits of one item, and that they are one use of a law. */
export function* certifyEdit(
  before: ClaimedModule,
  after: ClaimedModule,
  index: number,
  step: Step,
  edits: readonly TextEdit[],
): Work<CertifiedEdit> {
  const [old, verdicts] = [before.parsed, Verdicts.of(before)];
  yield* verdicts.demand(index);
  demand(yield* verdicts.acceptsWithUsers(index), USER_REFUSED);
  const accepted = verdicts.accepted(index);
  yield;
  const { items, names } = after.parsed;
  const [edited, claimed] = [items[index], after.claims[index]?.value];
  demand(
    names === old.names &&
      after.imported === before.imported &&
      edited?.text === applyEdits(accepted.item.text, edits) &&
      items.every(({ text }, at) => at === index || text === old.items[at]?.text),
    'the edit reaches outside its declaration',
  );
  demand(claimed, 'the edited text is not one declaration');
  const evidence = certify(accepted, step, edited, claimed.annotations, verdicts.contextOf(index));
  // The result is typed too. Hoisting could part the leading `fun`s of a recursive function, and a partial
  // application that was pure would then loop.
  yield* Verdicts.of(after).demand(index);
  demand(yield* Verdicts.of(after).acceptsWithUsers(index), USER_REFUSED);
  for (let other = 0; other < items.length; other++) {
    if (other === index || after.claims[other] === before.claims[other]) continue;
    demand(runsTheSame(before, after, other), 'the edit changes what another declaration does');
    yield;
  }
  return { ...step, index, edits, evidence };
}

/** Some types outlive erasure, so a declaration whose text is the same may yet do something else under new types. */
export function runsTheSame(before: ClaimedModule, after: ClaimedModule, index: number): boolean {
  if (before.claims[index] === after.claims[index]) return true;
  // The machine reads the declarations of data, to compare and show values.
  if (before.parsed.items[index]?.syntax.kind !== 'value') return false;
  const [was, is] = [erasureOf(before, index), erasureOf(after, index)];
  return !was || (!!is && same(was, is));
}
