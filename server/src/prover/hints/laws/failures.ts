// The laws about `fail` and `try` that have a condition.
import type { Steps } from '../edit';
import { as } from '../forms';

/** An `if` whose test is pure and whose branches are doomed is doomed itself, so this is `both-fail` too. */
export const failure: Steps = ({ before, term: { core } }) => [
  before.step(core, ({ annotator, given, site }) => site('FailureOf', annotator.term(core, given))),
];

export const withoutFallback =
  (law: 'HandlerIdempotent' | 'DeadHandler'): Steps =>
  ({ before, term }) => {
    const { left, right, type } = as(term.core, 'try');
    return [
      before.step(term.core, ({ annotator, given, site }) =>
        site(
          law,
          annotator.term(left, given),
          annotator.term(right, given),
          annotator.types.type(type, given),
        ),
      ),
    ];
  };
