// Names and describes the machine's reductions, as `redex  ⟶  what runs next  [name ↦ value]`.
import type { RunEvent } from '../language-api/run';
import { excerptAt } from '../syntax/excerpt';
import { excerpt } from '../text/wording';
import type { Code } from '../trusted/machine/code';
import { NEXT_RESULT, type ControlStep } from '../trusted/machine/machine';
import { firstMatch } from '../trusted/machine/match';
import { calculate, operate, PRIMITIVE_FUNCTIONS, project, toNumber } from '../trusted/machine/primitives';
import { interpolate, showValue } from '../trusted/machine/show';
import { as, inOrder, type List, type Value } from '../trusted/machine/value';
import type { Operator } from '../trusted/syntax/tree';
import { shift, type Span } from '../trusted/text/span';

const WIDTH = 40;
/** How many of the results of a `try` are listed. */
const VALUES_SHOWN = 8;

type Description = readonly [rule: string, redex: string, outcome: string];
type Quote = (part: Code | undefined) => string;

/** `undefined` for a move of the machine that is no reduction of the program. */
export function describeStep(
  step: 'reduce' | ControlStep,
  code: Code | undefined,
  list: List<Value>,
): RunEvent | undefined {
  if (code === NEXT_RESULT) return undefined;
  const values: Value[] = [];
  // The further results of a `try` wait in order; every other list has the latest first.
  for (let rest = list; rest; rest = step === 'backtrack' ? undefined : rest.rest) values.push(rest.first);
  values.reverse();
  const quote: Quote = (part) => (part ? quoteCode(part) : '');
  const described =
    step === 'reduce'
      ? code && describeReduction(code, values, quote)
      : describeControl(step, code, values, quote);
  if (!described) return undefined;
  const [rule, redex, outcome] = described;
  return { kind: 'step', rule, text: `${redex}  ⟶  ${outcome}`, ...spanInFile(code) };
}

/** Where some code stands, if that is in the file that runs. */
export function spanInFile(code: Code | undefined): { span?: Span } {
  const place = code?.place;
  return place && place.origin.uri === undefined ? { span: shift(place.span, place.origin.offset) } : {};
}

const show = (value: Value | undefined): string => showValue(value ?? null, WIDTH);

function quoteCode({ instruction, place, constant }: Code): string {
  // The text does not show the `false` of `&&`, nor the `val` clause that an inline handler leaves out.
  if (place && place.span.start === place.span.end) return instruction === 'constant' ? show(constant) : 'x';
  const text = place ? excerptAt(place.origin.text, place.span, WIDTH) : '';
  // What is left of `fun a b -> …` after one argument starts at `b`.
  return excerpt(instruction === 'lambda' && !/^(fun\b|λ)/.test(text) ? `fun ${text}` : text, WIDTH);
}

const where = (body: string, name: string | undefined, value: Value | undefined): string =>
  name === '_' ? body : `${body}  [${name} ↦ ${show(value)}]`;

function describeReduction(code: Code, values: readonly Value[], quote: Quote): Description | undefined {
  const { parts, labels } = code;
  const names = code.names.flat();
  const [first = null, second = null, third] = values;
  switch (code.instruction) {
    case 'pipe':
      return describeReduction({ ...code, instruction: 'apply' }, [second, first], quote);
    case 'interpolation':
      return ['E-String', quote(code), show(interpolate(labels, values, code.types))];
    case 'apply': {
      if (typeof first !== 'object' || first === null) return undefined;
      if (first.kind === 'primitive')
        return ['E-Prim', quote(code), show(PRIMITIVE_FUNCTIONS[first.name](second))];
      if (first.kind !== 'closure') return undefined;
      // The call that follows an unfolding is not in the text.
      const call = parts[0]?.instruction === 'fix' ? `(fix …) ${show(second)}` : quote(code);
      return ['E-App', call, where(quote(first.code.parts[0]), first.code.names[0]?.[0], second)];
    }
    case 'let':
      if (code.patterns.length > 0) return ['E-Let', `let … = ${show(first)} in …`, quote(parts[1])];
      return names[0] === '_'
        ? ['E-Seq', `${show(first)}; …`, quote(parts[1])]
        : ['E-Let', `let ${names[0]} = ${show(first)} in …`, quote(parts[1])];
    case 'letRec':
      return ['E-LetRec', `let rec ${names[0]} … in …`, quote(parts[1])];
    case 'unpack': {
      const body = where(quote(parts[1]), names[0], as('package', first).content);
      return ['E-Unpack', `let {…, ${names[0]}} = <package> in …`, body];
    }
    case 'if':
      return [
        first ? 'E-IfTrue' : 'E-IfFalse',
        `if ${show(first)} then … else …`,
        quote(parts[first ? 1 : 2]),
      ];
    case 'match':
      return toNumber(first) === 0
        ? ['E-MatchZero', `match ${show(first)} with …`, quote(parts[1])]
        : [
            'E-MatchSucc',
            `match ${show(first)} with …`,
            where(quote(parts[2]), names[0], calculate('-', first, 1)),
          ];
    case 'destructure':
    case 'case': {
      const { arm, environment } = firstMatch(code.patterns, first, undefined);
      const bound = inOrder(environment);
      const body = (code.names[arm + 1] ?? []).reduce(
        (text, name, index) => where(text, name, bound[index]),
        quote(parts[arm + 1]),
      );
      return code.instruction === 'case'
        ? ['E-Case', `case ${show(first)} of …`, body]
        : ['E-Pattern', show(first), body];
    }
    case 'binary':
      return [
        'E-Arith',
        `${show(first)} ${labels[0]} ${show(second)}`,
        show(operate(labels[0] as Operator, code.types[0], first, second)),
      ];
    case 'succ':
      return ['E-Succ', `succ ${show(first)}`, show(calculate('+', first, 1))];
    case 'prec':
      return describeIteration(code, first, 0, second, quote);
    case 'loop':
      return describeIteration(code, first, second, third, quote);
    case 'handle':
      return ['E-With', `with ${quote(parts[0])} handle …`, quote(parts[1])];
    case 'fail':
      return ['E-Fail', 'fail', 'this branch ends'];
    case 'choose':
      return ['E-Choose', quote(code), quote(parts[0])];
    case 'try':
      return ['E-Try', 'try … with …', quote(parts[0])];
    case 'ref':
      return ['E-Ref', `ref ${show(first)}`, '<ref>'];
    case 'read':
      return ['E-Deref', quote(code), show(as('ref', first).cell.content)];
    case 'write':
      return ['E-Assign', `${quote(parts[0])} := ${show(second)}`, '()'];
    case 'project':
      return ['E-Proj', `${show(first)}.${labels[0]}`, show(project(first, labels[0]))];
    case 'fix': {
      const isClosure = typeof first === 'object' && first?.kind === 'closure';
      if (!isClosure) return ['E-Fix', quote(code), 'its argument is called'];
      return ['E-Fix', quote(code), `${quote(first.code.parts[0])}  [${first.code.names[0]?.[0]} ↦ fix …]`];
    }
    case 'primitive':
    case 'construct':
    case 'list':
    case 'local':
    case 'global':
    case 'constant':
    case 'hole':
    case 'lambda':
    case 'handler':
    case 'perform':
    case 'record':
    case 'tuple':
    case 'variant':
    case 'package':
    case 'define':
      return undefined;
  }
}

function describeIteration(
  { parts, names }: Code,
  count: Value,
  index: Value,
  accumulator: Value | undefined,
  quote: Quote,
): Description {
  const loop = `prec ${show(count)} …`;
  if (toNumber(index) >= toNumber(count)) return ['E-PrecDone', loop, show(accumulator)];
  return [
    'E-PrecStep',
    loop,
    where(where(quote(parts[2]), names[2]?.[0], accumulator), names[2]?.[1], index),
  ];
}

function describeControl(
  step: ControlStep,
  code: Code | undefined,
  values: readonly Value[],
  quote: Quote,
): Description {
  const [first, second = null] = values;
  const [operation] = code?.definitions ?? [];
  switch (step) {
    case 'handle-operation': {
      const { definitions, parts, names } = as('handler', second).code;
      const clause = definitions.findIndex((handled) => handled === operation);
      const body = where(quote(parts[clause + 1]), names[clause + 1]?.[0], first);
      return ['E-HandleOp', `${operation?.name} ${show(first)}`, body];
    }
    case 'reach-top':
      return ['E-Op', `${operation?.name} ${show(first)}`, 'it reaches the top level'];
    case 'handle-return':
      return [
        'E-HandleVal',
        `with … handle ${show(first)}`,
        where(quote(code?.parts[0]), code?.names[0]?.[0], first),
      ];
    case 'resume':
      return ['E-Resume', 'a continuation is called', `its operation returns ${show(first)}`];
    case 'unfold':
      return ['E-Unfold', 'the delayed copy is called', quote(code)];
    case 'collect':
      return ['E-TryCollect', `try ${show(first)} with …`, 'the result is kept'];
    case 'backtrack':
      return ['E-Backtrack', 'the next branch', code ? quote(code) : show(first)];
    case 'fallback':
      return ['E-TryFail', 'try has no result', quote(code?.parts[1])];
    case 'try-done': {
      const results = values.slice(0, VALUES_SHOWN).map(show).join(', then ');
      return ['E-TryDone', 'try has all its results', results + (values.length > VALUES_SHOWN ? ', …' : '')];
    }
  }
}
