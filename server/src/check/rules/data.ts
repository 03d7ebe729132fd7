// Successors, tuples, records, variants and packages.
import { quote } from '../../text/wording';
import type { Name, Term, TermOf } from '../../trusted/syntax/tree';
import { spanOf } from '../../trusted/text/span';
import { open, variablesOf } from '../../trusted/types/substitute';
import {
  EMPTY,
  HOLE,
  make,
  NAT,
  TOP,
  tupleType,
  UNKNOWN,
  variableType,
  type Type,
} from '../../trusted/types/type';
import { bindTypeVariable, fieldsOf, readType } from '../annotation';
import { bottom } from '../bottom';
import type { Context } from '../context';
import { failed, inSequence } from '../effects';
import { ANYTHING, expecting, type Expected, type LocalType, type OwnEffect, type Typed } from '../facts';
import { relatedTo } from '../fit';
import { checkBound, inferInstance, reportEscapeByRow } from '../instantiate';
import { asProjected } from '../shapes';

/** Succ */
export const successor = (context: Context, { operand }: TermOf<'succ'>): Typed => ({
  type: NAT,
  effect: context.infer(operand, expecting(NAT)).effect,
});

/** What is expected of one part of a tuple, record or variant. */
function expectedPart(
  context: Context,
  expected: Expected | undefined,
  term: Term,
  label: string,
): Expected | undefined {
  const whole = expected?.type;
  if (whole && context.isError(whole)) return ANYTHING;
  const type = whole?.kind === term.kind && 'fields' in whole ? whole.fields.get(label) : undefined;
  return type && type.kind !== 'top' ? { type, source: expected?.source } : undefined;
}

/** Tuple */
export function tuple(context: Context, term: TermOf<'tuple'>, expected?: Expected): Typed {
  const items = term.items.map((item, index) =>
    context.infer(item, expectedPart(context, expected, term, String(index + 1))),
  );
  return {
    type: tupleType(items.map(({ type }) => type)),
    effect: inSequence(
      context,
      items.map(({ effect }) => effect),
      term,
    ),
  };
}

/** Rcd */
export function record(context: Context, term: TermOf<'record'>, expected?: Expected): Typed {
  const effects: OwnEffect[] = [];
  const fields = fieldsOf(context, term.fields, ({ label, content }) => {
    const { type, effect } = context.infer(content, expectedPart(context, expected, term, label.text));
    effects.push(effect);
    return type;
  });
  return { type: make({ kind: 'record', fields }), effect: inSequence(context, effects, term) };
}

/** Variant */
export function variant(context: Context, term: TermOf<'variant'>, expected?: Expected): Typed {
  const { type, effect } = context.infer(
    term.payload,
    expectedPart(context, expected, term, term.label.text),
  );
  return { type: make({ kind: 'variant', fields: new Map([[term.label.text, type]]) }), effect };
}

/** Proj */
export function projection(context: Context, term: TermOf<'projection'>): Typed {
  const { type, effect } = inferInstance(context, term.target);
  const whole = context.expose(asProjected(context, type, term.label));
  const fields = whole.kind === 'record' || whole.kind === 'tuple' ? whole.fields : undefined;
  const field = whole.kind === 'empty' ? bottom(whole) : fields?.get(term.label.text);
  if (field) return { type: field, effect };
  if (whole.kind !== 'unknown') {
    const noun = /^\d/.test(term.label.text) ? 'component' : 'field';
    const message = `${context.quote(term.target)} has type ${context.show(type)}, which has no ${noun} ${context.quote(term.label)}.`;
    const isFraction = term.target.kind === 'number' && noun === 'component';
    context.error(
      'no-such-field',
      term.label,
      isFraction
        ? 'There are no fractions: a number is a `nat` or an `int`.'
        : message +
            (adviceOnHiddenModule(context, term) ??
              adviceOnField(context, term.label, type, [...(fields?.keys() ?? [])])),
    );
  }
  return failed(effect);
}

function adviceOnHiddenModule(context: Context, { target, label }: TermOf<'projection'>): string | undefined {
  if (target.kind !== 'variable' || !context.dialect.modules) return undefined;
  const isMeant = context.environment.lookup('value', `${target.name.text}.${label.text}`) !== undefined;
  return isMeant
    ? `\nThe local name ${context.quote(target)} hides the module. Rename one of them.`
    : undefined;
}

function adviceOnField(context: Context, label: Name, type: Type, labels: readonly string[]): string {
  if (label.text === '0') return '\nComponents count from 1.';
  const meant = context.didYouMean(label, labels);
  if (meant) return meant;
  if (type.kind === 'exists') return '\nOpen the package first, with `let {X, x} = … in …`.';
  return type.kind === 'variable' ? `\nAll that is known of ${quote(type.variable.name)} is its bound.` : '';
}

/** Pack. A package's type is only ever checked. */
export function pack(context: Context, term: TermOf<'package'>, given?: Expected): Typed {
  const expected = given && { ...given, type: context.typeArguments.guess(given.type) };
  const witness = readType(context, term.witness);
  context.facts.instances.set(term, witness);
  if (expected?.type.kind === 'exists') {
    checkBound(context, witness, expected.type.variable, term.witness);
    const { effect } = context.infer(term.content, { ...expected, type: open(expected.type, witness) });
    return { type: expected.type, effect };
  }
  if (!expected || expected.type.kind === 'top') {
    const advice = 'Say what it hides, as in `{*nat, 0} as {exists X, X}`.';
    context.error('needs-annotation', term, `Nothing here tells the type of this package.\n${advice}`);
  } else if (expected.type.kind !== 'unknown') {
    context.error(
      'type-mismatch',
      term,
      `Expected ${context.show(expected.type)}, but this is a package.`,
      relatedTo(expected.source),
    );
  }
  return { ...failed(context.infer(term.content, ANYTHING).effect), type: expected?.type ?? UNKNOWN };
}

/** Unpack: the hidden type may not leave the `let`. */
export function unpack(context: Context, term: TermOf<'unpack'>, expected?: Expected): Typed {
  const bound = context.infer(term.bound);
  const packed = context.expose(bound.type);
  if (packed.kind !== 'exists' && packed.kind !== 'empty' && packed.kind !== 'unknown') {
    context.error(
      'not-a-package',
      term.bound,
      `${context.quote(term.bound)} has type ${context.show(bound.type)}, so it is not a package.`,
    );
  }
  const [outer, since] = [context.scope, context.solver.now];
  const otherwise = packed.kind === 'empty' ? bottom(packed) : UNKNOWN;
  const hidden = bindTypeVariable(
    context,
    term.typeName,
    packed.kind === 'exists' ? packed.variable.bound : otherwise === EMPTY ? TOP : otherwise,
  );
  context.bindValue(
    term.name,
    'pattern',
    packed.kind === 'exists' ? open(packed, variableType(hidden)) : otherwise,
  );
  const body = context.infer(term.body, expected);
  context.leave(outer);
  const effect = inSequence(context, [bound.effect, body.effect], term.head);
  if (!variablesOf(body.type).has(hidden)) {
    const local = context.facts.referents.get(term.typeName) as LocalType;
    return reportEscapeByRow(context, local, since, lastOfChain(term), body.effect.row)
      ? failed(bound.effect)
      : { type: body.type, effect };
  }
  if (packed === HOLE) return { type: HOLE, effect };
  if (packed.kind === 'exists' || packed.kind === 'empty') {
    const printer = context.printer().introduce(variableType(hidden), body.type);
    const name = quote(printer.name(hidden));
    const message = `This has type ${quote(printer.type(body.type))}, but ${name} means nothing outside the \`let\` that opens the package.`;
    const related = [{ span: spanOf(term.typeName), message: `${name} is bound here.` }];
    context.error(
      'escaping-type',
      lastOfChain(term),
      `${message}\nGive a result whose type does not mention ${name}.`,
      related,
    );
  }
  return failed(effect);
}

function lastOfChain(chain: Term): Term {
  let term = chain;
  while ('head' in term) term = term.body;
  return term;
}
