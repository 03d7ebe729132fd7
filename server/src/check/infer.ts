// The two judgements, synthesis and checking, and the table that leads to each term's rule.
import type { Term } from '../trusted/syntax/tree';
import { widestOf } from '../trusted/types/effect';
import { ERR } from '../trusted/types/grade';
import { BOOL, EMPTY, HOLE, STRING, UNIT, type Type } from '../trusted/types/type';
import { readType } from './annotation';
import { inferPure } from './boundary';
import type { Context } from './context';
import { cutShort, labelled, settle, value } from './effects';
import type { Expected, Typed } from './facts';
import { fit } from './fit';
import { instantiated, underQuantifier } from './instantiate';
import { fittedType, refine } from './refine';
import { ascription, binding, recursiveBinding, sequence } from './rules/bindings';
import { attempt, caseOf, choice, conditional, match, recursor } from './rules/branches';
import { application, typeApplication } from './rules/calls';
import { construct, list } from './rules/constructors';
import { pack, projection, record, successor, tuple, unpack, variant } from './rules/data';
import { abstraction } from './rules/functions';
import { handle, handler, perform } from './rules/handlers';
import { inlineHandler } from './rules/inline-handlers';
import { hole, variable } from './rules/names';
import { binary, interpolation, negation, numeral } from './rules/operators';
import { allocate, fixpoint, read, write } from './rules/store';

/** Whether a form's rule meets the expected type itself. The others are followed by subsumption. */
// prettier-ignore
const IS_CHECKED: Readonly<Record<Term['kind'], boolean>> = {
  group: true, val: true, hole: true, function: true, handler: true, package: true, let: true, letRec: true,
  inlineHandler: true, unpack: true, sequence: true, if: true, match: true, case: true, try: true, choose: true, prec: true,
  string: false, interpolation: false, construct: false, list: false, pipe: false, negation: false,
  variable: false, number: false, boolean: false, unit: false, fail: false, ascription: false, application: false,
  typeApplication: false, perform: false, handle: false, succ: false, ref: false, fix: false, read: false,
  write: false, binary: false, tuple: false, record: false, variant: false, projection: false,
};

/** A value that has no type without type arguments, and no way to bind them. */
const isGeneralizable = ({ kind }: Term): boolean =>
  kind === 'handler' || kind === 'list' || kind === 'construct';

/** With `expected`, the type that comes back is that type, with the grades that it leaves open filled in, or `empty`. */
export function infer(context: Context, term: Term, expected?: Expected): Typed {
  const { observer, scope } = context;
  if (expected?.type.kind === 'forall' && isGeneralizable(term)) {
    const check = (type: Type): Type =>
      inferPure(context, term, { ...expected, type }, 'a polymorphic value').type;
    return value(refine(expected.type, underQuantifier(context, term, expected.type, check), context));
  }
  const since = context.solver.now;
  const isChecked = IS_CHECKED[term.kind] || (term.kind === 'perform' && term.continuation !== undefined);
  const needsSubsumption = expected !== undefined && !isChecked;
  context.place = term;
  if (needsSubsumption) observer?.begin();
  observer?.begin();
  const { type, effect: own, opening } = settle(context, applyRule(context, term, expected), since);
  const effect = type === HOLE ? cutShort(own) : own;
  const isOpen = effect.row.tail !== undefined && widestOf(effect.row, context).tail !== undefined;
  context.facts.terms.set(term, { type, effect, expected: expected?.type, scope, opening, isOpen });
  observer?.endTerm(term, expected && isChecked ? 'checking' : 'synthesis', { type, effect });
  if (!needsSubsumption) return { type, effect };

  context.place = term;
  const staysPolymorphic = ['forall', 'top'].includes(expected.type.kind) || context.isError(expected.type);
  const used = type.kind === 'forall' && !staysPolymorphic ? instantiated(context, term, type) : type;
  const fitted = {
    type: fit(context, used, expected, term) ? fittedType(expected.type, used, context) : expected.type,
    effect,
  };
  observer?.endSubsumption(term, fitted, context.dialect.subtyping ? 'Sub' : 'CS');
  return fitted;
}

function applyRule(context: Context, term: Term, expected: Expected | undefined): Typed {
  switch (term.kind) {
    case 'number':
      return numeral(context, term, expected);
    case 'string':
      return value(STRING);
    case 'interpolation':
      return interpolation(context, term);
    case 'construct':
      return construct(context, term, expected);
    case 'list':
      return list(context, term, expected);
    case 'negation':
      return negation(context, term);
    case 'inlineHandler':
      return inlineHandler(context, term, expected);
    case 'boolean':
      return value(BOOL);
    case 'unit':
      return value(UNIT);
    case 'fail':
      return {
        type: term.type ? readType(context, term.type) : EMPTY,
        effect: labelled(context, ['fail'], ERR, term),
      };
    case 'group':
    case 'val':
      return infer(context, term.inner, expected);
    case 'variable':
      return variable(context, term);
    case 'hole':
      return hole(context, term, expected);
    case 'ascription':
      return ascription(context, term);
    case 'function':
      return abstraction(context, term, expected);
    case 'application':
    case 'pipe':
      return application(context, term, expected);
    case 'typeApplication':
      return typeApplication(context, term);
    case 'perform':
      return perform(context, term, expected);
    case 'handler':
      return handler(context, term, expected);
    case 'handle':
      return handle(context, term);
    case 'let':
      return binding(context, term, expected);
    case 'letRec':
      return recursiveBinding(context, term, expected);
    case 'unpack':
      return unpack(context, term, expected);
    case 'sequence':
      return sequence(context, term, expected);
    case 'if':
      return conditional(context, term, expected);
    case 'match':
      return match(context, term, expected);
    case 'case':
      return caseOf(context, term, expected);
    case 'try':
      return attempt(context, term, expected);
    case 'choose':
      return choice(context, term, expected);
    case 'prec':
      return recursor(context, term, expected);
    case 'succ':
      return successor(context, term);
    case 'binary':
      return binary(context, term, expected);
    case 'tuple':
      return tuple(context, term, expected);
    case 'record':
      return record(context, term, expected);
    case 'variant':
      return variant(context, term, expected);
    case 'projection':
      return projection(context, term);
    case 'package':
      return pack(context, term, expected);
    case 'ref':
      return allocate(context, term, expected);
    case 'read':
      return read(context, term);
    case 'write':
      return write(context, term);
    case 'fix':
      return fixpoint(context, term, expected);
  }
}
