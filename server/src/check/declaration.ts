// The declaration of a value, or of `main` or a directive.
import { bare } from '../syntax/walk';
import { quote } from '../text/wording';
import {
  isWildcard,
  namesComputation,
  type ComputationSyntax,
  type Item,
  type ItemOf,
  type Name,
  type Term,
} from '../trusted/syntax/tree';
import { effectiveGrade } from '../trusted/types/effect';
import { ANY } from '../trusted/types/grade';
import { EMPTY_ROW } from '../trusted/types/row';
import { rowVariablesOf } from '../trusted/types/substitute';
import {
  BOOL,
  computation,
  make,
  UNKNOWN,
  type Computation,
  type Scheme,
  type Type,
} from '../trusted/types/type';
import { AnnotationReader } from './annotation';
import { checkComputation, inferPure } from './boundary';
import type { Context, Self } from './context';
import type { ValueEntry } from './environment';
import { ANYTHING, type Expected, type LocalType, type Source } from './facts';
import { handlerSummary } from './handler-summary';
import { generalized } from './instantiate';
import { solveRest } from './least-solution';

const closed = (type: Type): Scheme => ({ variables: rowVariablesOf(type), type });

/** A body that gives no value has the type of its signature all the same. */
const declared = (written: Computation | undefined, found: Type): Type =>
  written && found.kind === 'empty' ? written.type : found;

export const unknownValue = (context: Context, name: Name): ValueEntry => ({
  namespace: 'value',
  ...context.declared('value', name),
  scheme: closed(UNKNOWN),
  handler: undefined,
  computation: undefined,
});

/** The signature above that a stray `;;` has parted from this definition. The error is reported there. */
export function partedSignature({ environment }: Context, item: Item): ValueEntry | undefined {
  if (item.kind !== 'value' || item.signature || isWildcard(item.name)) return undefined;
  if (!environment.isDeclaredAbove('value', item.name.text)) return undefined;
  const above = environment.lookupAbove('value', item.name.text);
  return above?.lacksDefinition ? above : undefined;
}

export function checkValue(context: Context, item: ItemOf<'value'>): ValueEntry {
  const { name, signature, body } = item;
  const source = new AnnotationReader(
    context,
    `the signature of ${quote(name.written)}`,
    signature?.annotation ?? name,
  );
  if (name.text !== 'main' && context.dialect.dataTypes) source.quantified = new Map();
  const read = signature?.annotation && source.computation(signature.annotation);
  const implicit = [...(source.quantified?.values() ?? [])];
  const written = read && {
    ...read,
    type: implicit.reduceRight(
      (inner, { variable }) => make({ kind: 'forall', variable, body: inner }),
      read.type,
    ),
  };
  source.hold();
  const entry = {
    ...unknownValue(context, name),
    lacksDefinition: signature?.name.start === name.start && !body,
  };
  if (namesComputation(name.text)) {
    const main = body
      ? checkMain(context, body, written, source, name.text === '#assert' ? ASSERTED : undefined)
      : (written ?? computation(UNKNOWN, EMPTY_ROW));
    solveRest(context.solver, main.type, main.row);
    return { ...entry, scheme: closed(main.type), computation: main };
  }
  if (!body) return { ...entry, scheme: closed(written?.type ?? UNKNOWN) };

  const parted = partedSignature(context, item);
  const self: Self = {
    name: name.text,
    scheme: written ? closed(written.type) : parted?.scheme,
    signature: written && { type: written.type, source },
    mentions: [],
  };
  context.self = self;
  const check = ([local, ...rest]: readonly LocalType[], wanted: Type | undefined): Type => {
    if (local && wanted?.kind === 'forall')
      return generalized(context, body, local, () => check(rest, wanted.body));
    const expected = wanted ? { type: wanted, source } : (signature ?? parted) && ANYTHING;
    const { type } = inferPure(context, body, expected, 'a declaration other than `main`');
    return wanted && type.kind === 'empty' ? wanted : type;
  };
  const type = check(
    signature?.annotation ? unboundIn(context, signature.annotation, implicit, body) : [],
    written?.type,
  );
  if (parted) self.mentions.length = 0;
  solveRest(context.solver, type, EMPTY_ROW);
  return { ...entry, scheme: parted?.scheme ?? closed(type), handler: handlerSummary(context.facts, body) };
}

const ASSERTED: Expected = { type: BOOL, source: { description: '`#assert`', span: undefined } };

function checkMain(
  context: Context,
  body: Term,
  written: Computation | undefined,
  source: Source,
  expected: Expected | undefined,
): Computation {
  const { type: found, effect } = written
    ? checkComputation(context, body, { computation: written, source })
    : context.infer(body, expected);
  const type = declared(written, found);
  if (written?.written) return { ...written, type };
  return computation(type, written?.row ?? effect.row, effect.unsure ? ANY : effectiveGrade(effect, context));
}

/** The type variables at the front of a signature that the body does not bind. They are in scope in it all the same. */
function unboundIn(
  context: Context,
  signature: ComputationSyntax,
  implicit: readonly LocalType[],
  body: Term,
): LocalType[] {
  const term = bare(body);
  if (term.kind === 'function' && term.parameters[0]?.kind === 'type') return [];
  const locals = [...implicit];
  if (!['function', 'handler', 'list', 'construct'].includes(term.kind)) return locals;
  for (let type = signature.type; type.kind === 'forall'; type = type.body)
    locals.push(context.facts.referents.get(type.parameter.name) as LocalType);
  return locals;
}
