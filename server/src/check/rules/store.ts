// References, and recursion by `fix`.
import { bare } from '../../syntax/walk';
import type { Term, TermOf } from '../../trusted/syntax/tree';
import { OK } from '../../trusted/types/grade';
import { endomorphism, isFixable } from '../../trusted/types/recursion';
import {
  awaitsHole,
  HOLE,
  make,
  mayHoldCode,
  someIn,
  UNIT,
  UNKNOWN,
  type Type,
} from '../../trusted/types/type';
import { bottom, expectedAfter } from '../bottom';
import type { Context } from '../context';
import { failed, inSequence, labelled } from '../effects';
import { ANYTHING, expecting, type Expected, type Typed } from '../facts';
import { fit } from '../fit';
import { forgetGrades } from '../refine';

/** Ref. An inferred grade is forgotten, or no other function could be stored later. */
export function allocate(context: Context, term: TermOf<'ref'>, expected?: Expected): Typed {
  const given = expected?.type.kind === 'ref' ? { ...expected, type: expected.type.content } : undefined;
  const content = context.numerals.keepingOpen(() =>
    context.infer(term.operand, expected && context.isError(expected.type) ? ANYTHING : given),
  );
  // The rows of a function with an error in it are guesses, to which no later write should be held.
  const held = someIn(content.type, (part) => context.isError(part)) ? UNKNOWN : forgetGrades(content.type);
  const made = awaitsHole(content.type) ? HOLE : make({ kind: 'ref', content: held });
  const type = given && expected ? expected.type : made;
  return {
    type,
    effect: inSequence(context, [content.effect, labelled(context, ['alloc'], OK, term)], term),
  };
}

/** The type of what a term refers to; `undefined` if it has an error. */
function contentOf(context: Context, reference: Term, type: Type): Type | undefined {
  const exposed = context.expose(type);
  if (exposed.kind === 'ref') return exposed.content;
  if (exposed.kind === 'empty') return bottom(exposed);
  if (exposed.kind !== 'unknown') {
    const advice =
      exposed.kind === 'bool'
        ? '`!` reads a reference. The opposite of a `bool` is `not b`.'
        : 'Only what `ref` makes can be read and assigned, as in `let r = ref 0 in …`.';
    context.error(
      'not-a-reference',
      reference,
      `${context.quote(reference)} has type ${context.show(type)}, so it is not a reference.\n${advice}`,
    );
  }
  return undefined;
}

/** Deref. Code in a reference can call itself through it, so reading code counts as `div`. */
export function read(context: Context, term: TermOf<'read'>): Typed {
  const reference = context.infer(term.operand);
  const type = contentOf(context, term.operand, reference.type);
  if (!type) return failed(reference.effect);
  const access = labelled(context, mayHoldCode(type) ? ['read', 'div'] : ['read'], OK, term);
  return { type, effect: inSequence(context, [reference.effect, access], term) };
}

/** Assign */
export function write(context: Context, term: TermOf<'write'>): Typed {
  const reference = context.infer(term.left);
  const type = contentOf(context, term.left, reference.type);
  const target = context.expose(reference.type);
  const source = { description: `the type of ${context.quote(term.left)}`, span: term.left };
  const expected = target.kind === 'empty' ? expectedAfter(target) : type ? { type, source } : ANYTHING;
  const content = context.infer(term.right, expected);
  const effects = [reference.effect, content.effect, labelled(context, ['write'], OK, term)];
  return { type: UNIT, effect: inSequence(context, effects, term) };
}

/** Fix: the unfolding waits for a call, so only calls can go on for ever. */
export function fixpoint(context: Context, term: TermOf<'fix'>, expected?: Expected): Typed {
  const operand = bare(term.operand);
  const first = operand.kind === 'function' ? operand.parameters[0] : undefined;
  const needsType = expected && expected.type.kind !== 'top' && first?.kind === 'value' && !first.annotation;
  const { type: given, effect } = context.infer(
    term.operand,
    needsType ? { ...expected, type: endomorphism(expected.type) } : undefined,
  );
  const arrow = context.expose(given);
  if (arrow.kind === 'empty') return { type: bottom(arrow), effect };
  if (arrow.kind !== 'function') {
    if (arrow.kind !== 'unknown') {
      context.error(
        'not-a-function',
        term.operand,
        `\`fix\` needs a function, but this has type ${context.show(given)}.`,
      );
    }
    return failed(effect);
  }
  const type = arrow.parameter;
  if (!isFixable(type) && !someIn(type, ({ kind }) => kind === 'unknown')) {
    const message = `\`fix\` can only define a function whose row has \`div\`, or a record of them, but this is ${context.show(type)}.`;
    context.error('bad-recursion', first ?? term.operand, message);
  } else {
    fit(context, given, expecting(endomorphism(type)), term.operand, {
      code: 'type-mismatch',
      headline: (actual, wanted) =>
        `\`fix\` needs a pure function of type ${wanted}, but this has type ${actual}.`,
    });
  }
  return { type, effect };
}
