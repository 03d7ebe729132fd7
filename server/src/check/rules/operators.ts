// Numerals, strings and the operators. The type of an operator's operands decides what it computes.
import { bare } from '../../syntax/walk';
import { quote } from '../../text/wording';
import type { Term, TermOf } from '../../trusted/syntax/tree';
import { spanOf } from '../../trusted/text/span';
import { elementOf } from '../../trusted/types/data';
import { Subtyping } from '../../trusted/types/subtype';
import {
  BOOL,
  INT,
  isPlain,
  NAT,
  natureOf,
  someIn,
  STRING,
  UNKNOWN,
  type Type,
} from '../../trusted/types/type';
import { adviceOnTypes } from '../advice';
import type { Context } from '../context';
import { contrast } from '../contrast';
import { inBranches, inSequence, PURE, value } from '../effects';
import { expecting, type Expected, type Typed } from '../facts';
import { fit } from '../fit';
import { inferInstance } from '../instantiate';
import { cons, listFor } from './constructors';

type Binary = TermOf<'binary'>;

/** The type of a numeral or of arithmetic: the expected kind of number, or else a `nat` that may yet be an `int`. */
function numberFor({ numerals, dialect }: Context, term: Term, expected: Type | undefined): Type {
  if (!dialect.libraryTypes || (expected?.kind === 'nat' && !numerals.has(expected))) return NAT;
  return expected?.kind === 'int' || numerals.integers.has(term) ? INT : numerals.open(term, expected);
}

/** Nat */
export const numeral = (context: Context, term: Term, expected?: Expected): Typed =>
  value(numberFor(context, term, expected?.type));

/** Neg */
export const negation = (context: Context, { operand }: TermOf<'negation'>): Typed => ({
  type: INT,
  effect: context.infer(operand, expecting(INT)).effect,
});

/** Interp */
export function interpolation(context: Context, term: TermOf<'interpolation'>): Typed {
  const effects = term.parts.map((part) => {
    const { type, effect } = inferInstance(context, part);
    demandPlain(context, type, part, 'shown in a string');
    return effect;
  });
  return { type: STRING, effect: inSequence(context, effects, term) };
}

export function binary(context: Context, term: Binary, expected?: Expected): Typed {
  switch (term.operator) {
    case '+':
    case '-':
    case '*':
    case '/':
    case '%': {
      const type = numberFor(context, term, expected?.type);
      return checkOperands(context, term, expecting(type), type);
    }
    case '==':
    case '!=':
    case '<':
    case '<=':
    case '>':
    case '>=':
      return comparison(context, term);
    case '++':
      return append(context, term, expected);
    case '::':
      return cons(context, term, expected);
    case '&&':
    case '||': {
      const [left, right] = [
        context.infer(term.left, expecting(BOOL)),
        context.infer(term.right, expecting(BOOL)),
      ];
      return {
        type: BOOL,
        effect: inSequence(context, [left.effect, inBranches(context, [right.effect, PURE], term)], term),
      };
    }
  }
}

function checkOperands(context: Context, term: Binary, operands: Expected, type: Type): Typed {
  context.facts.operandTypes.set(term, operands.type);
  const effects = [term.left, term.right].map((operand) => context.infer(operand, operands).effect);
  return { type, effect: inSequence(context, effects, term) };
}

/** Holds operands whose types have been synthesized to the one that the operator takes. */
function fitOperands(
  context: Context,
  term: Binary,
  typed: readonly Typed[],
  operands: Type,
  type: Type,
): Typed {
  context.facts.operandTypes.set(term, operands);
  typed.forEach((operand, index) => {
    context.place = index === 0 ? term.left : term.right;
    fit(context, operand.type, expecting(operands), context.place);
  });
  return {
    type,
    effect: inSequence(
      context,
      typed.map(({ effect }) => effect),
      term,
    ),
  };
}

/** Append: two strings, or two lists. */
function append(context: Context, term: Binary, expected: Expected | undefined): Typed {
  if (expected && (expected.type.kind === 'string' || elementOf(expected.type)))
    return checkOperands(context, term, expected, expected.type);
  const typed = inferOperands(context, term);
  const types = typed.map(({ type }) => context.expose(type));
  const known = types.findIndex((type) => type.kind === 'string' || elementOf(type));
  const other = types.findIndex(({ kind }) => kind !== 'empty' && kind !== 'unknown');
  if (known < 0 && other >= 0) {
    const advice = ['nat', 'int'].includes(types[other]?.kind ?? '')
      ? '\nNumbers are added with `+`.'
      : adviceOnTypes([types[other] as Type])
          .map((line) => `\n${line}`)
          .join('');
    const message = `\`++\` joins two strings or two lists, but this has type ${context.show(types[other] as Type)}.${advice}`;
    context.error('type-mismatch', other === 0 ? term.left : term.right, message);
    return fitOperands(context, term, typed, UNKNOWN, UNKNOWN);
  }
  const first = types[Math.max(0, known)] as Type;
  const type =
    first.kind === 'string'
      ? STRING
      : known < 0
        ? (types.find(({ kind }) => kind === 'unknown') ?? first)
        : listFor(context, term, undefined)[0].type;
  return fitOperands(context, term, typed, type, type);
}

/** A hole and a numeral take their type from the other operand. */
function inferOperands(context: Context, { left, right }: Binary): Typed[] {
  const isGuided = (term: Term): boolean => ['hole', 'number'].includes(bare(term).kind);
  const after = (term: Term, other: Type): Typed => {
    const { kind } = context.expose(other);
    if (bare(term).kind === 'hole' && kind !== 'empty') return context.infer(term, expecting(other));
    return bare(term).kind === 'number' && kind === 'int'
      ? context.infer(term, expecting(INT))
      : inferInstance(context, term);
  };
  if (bare(left).kind === 'hole' && bare(right).kind !== 'hole') {
    const second = inferInstance(context, right);
    return [after(left, second.type), second];
  }
  const first = inferInstance(context, left);
  return [first, isGuided(right) ? after(right, first.type) : inferInstance(context, right)];
}

/** Operands that are both numbers or both strings are compared as such. `==` takes any other two of one plain type. */
function comparison(context: Context, term: Binary): Typed {
  if (context.passes.strategy.naturalComparisons?.has(term))
    return checkOperands(context, term, expecting(NAT), BOOL);
  const errors = context.diagnostics.length;
  const typed = inferOperands(context, term);
  if (context.diagnostics.slice(errors).some(({ severity }) => severity === 'error'))
    context.doubtfulComparisons.add(term);
  const exposed = typed.map(({ type }) => context.expose(type));
  const [left, right] = exposed as [Type, Type];
  const kinds = exposed.map(({ kind }) => kind).filter((kind) => kind !== 'empty');
  const isEquality = term.operator === '==' || term.operator === '!=';
  const operands = (type: Type): Typed => fitOperands(context, term, typed, type, BOOL);
  if (kinds.includes('unknown')) return operands(UNKNOWN);
  if (isEquality && kinds.length > 0 && kinds.every((kind) => kind === 'bool')) return operands(BOOL);
  if (kinds.length > 0 && kinds.every((kind) => kind === 'string')) return operands(STRING);
  if (kinds.every((kind) => kind === 'nat' || kind === 'bool' || kind === 'int'))
    return operands(
      numberFor(
        context,
        term,
        exposed.find(({ kind }) => kind === 'int'),
      ),
    );
  if (!isEquality) {
    const index = exposed.findIndex(({ kind }) => !['nat', 'bool', 'int', 'string', 'empty'].includes(kind));
    if (index < 0) return operands(left.kind === 'string' ? STRING : left.kind === 'int' ? INT : NAT);
    const message = `${quote(term.operator)} compares numbers or strings, but this has type ${context.show(typed[index]?.type as Type)}.`;
    context.error('type-mismatch', index === 0 ? term.left : term.right, message);
    return operands(UNKNOWN);
  }
  const [a, b] = typed.map(({ type }, index) =>
    context.unknowns.of(type) ? [left, right][index] : type,
  ) as [Type, Type];
  return operands(largerOf(context, term, a, b));
}

function largerOf(context: Context, term: Binary, left: Type, right: Type): Type {
  const isBelow = (sub: Type, sup: Type): boolean =>
    !context.solver.tentatively(() => new Subtyping(context.unobserved).relate(sub, sup));
  // In a probe both questions are asked, so that each side tells the unknowns of the other.
  const [goesUp, goesDown] = [isBelow(left, right), isBelow(right, left)];
  const larger = goesDown ? left : goesUp ? right : undefined;
  const unfit = larger ?? [left, right].find((type) => !isPlain(type));
  if (unfit)
    return demandPlain(context, unfit, unfit === left ? term.left : term.right, 'compared') ? unfit : UNKNOWN;
  const [first, second] = contrast(context, context.printer(), left, right);
  context.error(
    'type-mismatch',
    term.right,
    `This has type ${second}, but it is compared with a value of type ${first}.\nFor ${quote(term.operator)}, one operand’s type is a subtype of the other’s.`,
    [{ span: spanOf(term.left), message: `This has type ${first}.` }],
  );
  return UNKNOWN;
}

const NOUNS: Partial<Record<Type['kind'], string>> = {
  function: 'a function',
  handler: 'a handler',
  ref: 'a reference',
  forall: 'a polymorphic value',
  exists: 'a package',
};

function demandPlain(context: Context, type: Type, term: Term, use: string): boolean {
  let culprit: Type | undefined;
  if (!someIn(type, (part) => natureOf((culprit = part)) !== 'plain')) return true;
  const { kind } = culprit as Type;
  const bound = context.expose(culprit as Type);
  const reason =
    kind === 'variable' && isPlain(bound)
      ? `${context.show(culprit as Type)} is a type variable. To see its values as ${context.show(bound)}, say so with an annotation.`
      : kind === 'variable'
        ? `${context.show(culprit as Type)} could be any type, even that of a function. Take a function that does this as a parameter.`
        : kind === 'data'
          ? `${context.show(culprit as Type)} may hold a function, a reference or an abstract value.`
          : `There is no looking into ${NOUNS[kind] ?? `a value of type ${context.show(culprit as Type)}`}.${kind === 'ref' ? ' To get what it holds, put `!` before it.' : ''}`;
  context.error(
    'not-plain',
    term,
    `This has type ${context.show(type)}, whose values cannot be ${use}.\n${reason}`,
  );
  return false;
}
