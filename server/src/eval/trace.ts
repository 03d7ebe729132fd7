// Names and describes the machine's reductions.
import type { RunEvent } from '../service/run';
import { textAt } from '../text/span';
import { excerpt } from '../text/wording';
import type { Code } from './code';
import { inOrder, NEXT_RESULT, type ControlStep } from './machine';
import { calculate, toNatural } from './primitives';
import { showValue } from './show';
import type { List, Value } from './value';

const VALUE_WIDTH = 40;

type Description = readonly [rule: string, text: string];

/** `undefined` for a move of the machine that is no reduction of the program. */
export function describeStep(
  step: 'reduce' | ControlStep,
  code: Code | undefined,
  list: List<Value>,
  source: string,
): RunEvent | undefined {
  if (code === NEXT_RESULT) return undefined;
  const values = inOrder(list);
  const quote = (part: Code | undefined): string => (part ? excerpt(textAt(source, part.span)) : '');
  const shown = values.slice(0, 8).map((value) => showValue(value, VALUE_WIDTH));
  const described =
    step !== 'reduce'
      ? describeControl(step, code, shown, quote, list)
      : code && describeReduction(code, values, shown, quote);
  return (
    described && { kind: 'step', rule: described[0], text: described[1], ...(code && { span: code.span }) }
  );
}

function describeReduction(
  code: Code,
  values: readonly Value[],
  [a, b, c]: readonly string[],
  quote: (part?: Code) => string,
): Description | undefined {
  const { parts, labels, names } = code;
  const [first = null, second = null] = values;
  switch (code.operation) {
    case 'apply': {
      if (typeof first !== 'object' || first?.kind !== 'closure') return undefined;
      return ['E-App', `${quote(code)}  ⟶  ${quote(first.code.parts[0])}  [${b}/${first.code.names[0]}]`];
    }
    case 'let':
      return names[0] === '_'
        ? ['E-Seq', `${a}; …  ⟶  ${quote(parts[1])}`]
        : ['E-Let', `let ${names[0]} = ${a} in …  ⟶  ${quote(parts[1])}`];
    case 'letRec':
      return ['E-LetRec', `let rec ${names[0]} … in …  ⟶  ${quote(parts[1])}`];
    case 'unpack':
      return ['E-Unpack', `let {…, ${names[0]}} = ${a} in …  ⟶  ${quote(parts[1])}`];
    case 'if':
      return [first ? 'E-IfTrue' : 'E-IfFalse', `if ${a} then … else …  ⟶  ${quote(parts[first ? 1 : 2])}`];
    case 'match': {
      const isZero = toNatural(first) === 0;
      return [
        isZero ? 'E-MatchZero' : 'E-MatchSucc',
        `match ${a} with …  ⟶  ${quote(parts[isZero ? 1 : 2])}`,
      ];
    }
    case 'case': {
      const label = typeof first === 'object' && first?.kind === 'variant' ? first.label : '';
      return ['E-Case', `case ${a} of …  ⟶  ${quote(parts[labels.indexOf(label) + 1])}`];
    }
    case 'binary':
      return [
        'E-Arith',
        `${a} ${labels[0]} ${b}  ⟶  ${showValue(calculate(labels[0], first, second), VALUE_WIDTH)}`,
      ];
    case 'succ':
      return ['E-Succ', `succ ${a}  ⟶  ${showValue(calculate('+', first, 1), VALUE_WIDTH)}`];
    case 'prec':
      return ['E-Prec', `prec ${a} ${b} (…)`];
    case 'loop':
      return ['E-PrecStep', `${b} of ${a} steps give ${names[0]} = ${c}`];
    case 'perform':
      return ['E-Op', `${labels[0]} ${a}`];
    case 'handle':
      return ['E-With', `with ${quote(parts[0])} handle …  ⟶  ${quote(parts[1])}`];
    case 'fail':
      return ['E-Fail', 'fail  ⟶  this branch ends'];
    case 'choose':
      return ['E-Choose', `${quote(code)}  ⟶  ${quote(parts[0])}`];
    case 'try':
      return ['E-Try', `try … with …  ⟶  ${quote(parts[0])}`];
    case 'ref':
      return ['E-Ref', `ref ${a}  ⟶  <ref>`];
    case 'read': {
      const content = typeof first === 'object' && first?.kind === 'ref' ? first.cell.content : null;
      return ['E-Deref', `${quote(code)}  ⟶  ${showValue(content, VALUE_WIDTH)}`];
    }
    case 'write':
      return ['E-Assign', `${quote(parts[0])} := ${b}  ⟶  ()`];
    case 'project':
      return ['E-Proj', `${a}.${labels[0]}`];
    case 'fix':
      return ['E-Fix', quote(code)];
    default:
      return undefined;
  }
}

function describeControl(
  step: ControlStep,
  code: Code | undefined,
  shown: readonly string[],
  quote: (part?: Code) => string,
  list: List<Value>,
): Description {
  switch (step) {
    case 'handle-operation':
      return ['E-HandleOp', `${code?.labels[0]} ${shown[0]}  ⟶  the nearest clause for ${code?.labels[0]}`];
    case 'handle-return':
      return ['E-HandleVal', `with … handle ${shown[0]}  ⟶  ${quote(code?.parts[0])}`];
    case 'resume':
      return ['E-Resume', `the handled computation goes on with ${shown[0]}`];
    case 'unfold':
      return ['E-Unfold', 'the delayed copy is called'];
    case 'collect':
      return ['E-TryCollect', `try keeps the result ${shown[0]}`];
    case 'backtrack':
      return [
        'E-Backtrack',
        `the next branch  ⟶  ${code ? quote(code) : showValue(list?.first ?? null, VALUE_WIDTH)}`,
      ];
    case 'fallback':
      return ['E-TryFail', `try has no result  ⟶  ${quote(code?.parts[1])}`];
    case 'try-done':
      return ['E-TryDone', `try goes on with ${shown.join(', then ')}`];
  }
}
