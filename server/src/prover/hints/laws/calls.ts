// The laws that know what a function is.
import type { Core, CoreOf } from '../../../trusted/core/term';
import { demand } from '../../../trusted/refusal';
import { elementOf } from '../../../trusted/types/data';
import type { Type, TypeOf } from '../../../trusted/types/type';
import type { Annotator } from '../annotator';
import { boundTerm, code, lets, nameOf, run, under, type Binding, type Code } from '../code';
import type { Steps } from '../edit';
import { as, isA } from '../forms';
import type { Writing } from '../version';

/** The model takes several steps for each of the machine's. */
const FUEL = 2_000_000;

export const evaluate: Steps = ({ before, after, term: { core }, result }) => [
  before.step(core, ({ annotator, given, site }) => {
    const value = code('erase_value L', after.annotator().operand(result().core, []));
    return site('Evaluate', annotator.term(core, given), value, `${FUEL}`);
  }),
];

type Call = CoreOf<'apply' | 'pipe'>;

const asCall = (core: Core): Call => as(core, 'apply', 'pipe');

/** The checker needs only the first call of `f a b`. The others then call a `fun`, which has no condition. */
export const inlineCall: Steps = ({ before, term }) => {
  let call = asCall(term.core);
  while (isA(call.callee, 'apply', 'pipe')) call = asCall(call.callee);
  const { callee, argument } = call;
  const write = ({ annotator, known, site }: Writing): Code => {
    const steps: Binding[] = [];
    const [f, a] = [annotator.operand(callee, steps), annotator.operand(argument, steps)];
    return lets(steps, site('inlining L', f, a, annotator.operand(known(callee), [])));
  };
  return isA(callee, 'lambda') ? [] : [before.step(call, write)];
};

/** `map f xs` starts with the pure call `map f`, and the law has that call after `xs`. */
function callingLater({ annotator, site }: Writing, { callee, argument }: Call): Code {
  const [m, n] = [callee, argument].map((part) => ({ slot: {}, bound: annotator.term(part) })) as [
    Binding,
    Binding,
  ];
  const call = under([n.slot, m.slot], code('Apply', nameOf(m.slot), nameOf(n.slot)));
  return site('Commute', boundTerm(m), boundTerm(n), call);
}

const arrowOf = (type: Type): TypeOf<'function'> => {
  demand(type.kind === 'function', 'the term does not have the form of the law');
  return type;
};

/** The argument of `map`, as a function from the elements of one list to those of another. */
function mapped(annotator: Annotator, mapping: Core, from: Type, to: Type): Code {
  const { argument } = asCall(mapping);
  const [A, B] = [from, to].map((list) => annotator.types.type(elementOf(list) as Type)) as [string, string];
  const row = annotator.types.row(arrowOf(argument.type).result.row);
  return code('Cast', annotator.operand(argument, []), code('Fun_', A, B, row, 'ANY'));
}

export const mapFusion: Steps = ({ before, after, term, result }) => {
  const [outer, fused] = [asCall(term.core), asCall(result().core)];
  const inner = asCall(outer.argument);
  const secondPass = (writing: Writing): Code => {
    const steps: Binding[] = [];
    const list = run(steps, callingLater(writing, inner));
    return lets(steps, code('Apply', writing.annotator.operand(outer.callee, steps), list));
  };
  const fusing = ({ annotator, site }: Writing): Code => {
    const { types } = annotator;
    const [first, second, steps] = [arrowOf(inner.callee.type), arrowOf(outer.callee.type), [] as Binding[]];
    const [from, between, to] = [first.parameter, first.result.type, second.result.type];
    const xs = code('Cast', annotator.operand(inner.argument, steps), types.type(from));
    const map = code('erase_value L', annotator.operand(asCall(outer.callee).callee, []));
    const [f, g] = [
      mapped(annotator, inner.callee, from, between),
      mapped(annotator, outer.callee, between, to),
    ];
    return lets(steps, site('MapFusion', map, f, g, xs, types.type(to)));
  };
  return [
    ...(outer.kind === 'apply' ? [before.step(outer, (writing) => callingLater(writing, outer))] : []),
    ...(inner.kind === 'apply' ? [before.step(outer, secondPass)] : []),
    before.step(outer, fusing),
    ...(fused.kind === 'apply'
      ? [after.step(fused, (writing) => callingLater(writing, fused), 'Backwards')]
      : []),
  ];
};
