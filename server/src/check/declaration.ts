// The declaration of a value, or of `main`.
import { bare } from '../syntax/walk';
import { quote } from '../text/wording';
import {
  isWildcard,
  type Item,
  type ItemOf,
  type Name,
  type Parameter,
  type Term,
} from '../trusted/syntax/tree';
import { effectiveGrade } from '../trusted/types/effect';
import { ANY } from '../trusted/types/grade';
import { EMPTY_ROW, resolve } from '../trusted/types/row';
import { rowVariablesOf } from '../trusted/types/substitute';
import {
  computation,
  UNKNOWN,
  type Computation,
  type Scheme,
  type Type,
  type TypeOf,
} from '../trusted/types/type';
import { AnnotationReader } from './annotation';
import { checkComputation, inferPure } from './boundary';
import type { Context, Self } from './context';
import type { ValueEntry } from './environment';
import { ANYTHING, type Source } from './facts';
import { relatedTo } from './fit';
import { handlerSummary } from './handler-summary';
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
  const written = signature?.annotation && source.computation(signature.annotation);
  source.hold();
  const entry = {
    ...unknownValue(context, name),
    lacksDefinition: signature?.name.start === name.start && !body,
  };
  if (name.text === 'main') {
    const main = body
      ? checkMain(context, body, written, source)
      : (written ?? computation(UNKNOWN, EMPTY_ROW));
    solveRest(context.solver, main.type, main.row);
    return { ...entry, scheme: closed(main.type), computation: main };
  }
  if (!body) return { ...entry, scheme: closed(written?.type ?? UNKNOWN) };

  const parted = partedSignature(context, item);
  const self: Self = {
    name: name.text,
    scheme: written ? closed(written.type) : parted?.scheme,
    mentions: [],
  };
  context.self = self;
  const expected = written ? { type: written.type, source } : (signature ?? parted) && ANYTHING;
  const type = declared(written, inferPure(context, body, expected, 'a declaration other than `main`').type);
  if (self.mentions[0] && !parted) checkRecursion(context, self.mentions[0], body, written?.type, source);
  solveRest(context.solver, type, EMPTY_ROW);
  return { ...entry, scheme: parted?.scheme ?? closed(type), handler: handlerSummary(context.facts, body) };
}

function checkMain(
  context: Context,
  body: Term,
  written: Computation | undefined,
  source: Source,
): Computation {
  const { type: found, effect } = written
    ? checkComputation(context, body, { computation: written, source })
    : context.infer(body);
  const type = declared(written, found);
  if (written?.written) return { ...written, type };
  return computation(type, written?.row ?? effect.row, effect.unsure ? ANY : effectiveGrade(effect, context));
}

/** A declaration that mentions itself has a signature, starts with `fun`, and has `div` where its body runs. */
function checkRecursion(
  context: Context,
  mention: Name,
  body: Term,
  signature: Type | undefined,
  source: Source,
): void {
  const name = quote(mention.written);
  if (!signature) {
    context.error(
      'bad-recursion',
      mention,
      `${name} mentions itself, so it needs a signature, with \`div\` in its row.`,
    );
    return;
  }
  let arrow: TypeOf<'function'> | undefined;
  let rest = signature;
  for (const parameter of leadingParameters(body)) {
    if (rest.kind === 'forall' && parameter.kind === 'type') rest = rest.body;
    else if (rest.kind === 'function' && parameter.kind === 'value') [arrow, rest] = [rest, rest.result.type];
    // The body does not fit the signature, which has been reported, or the signature says `Top`.
    else if (rest.kind === 'top') break;
    else return;
  }
  if (!arrow) {
    context.error(
      'bad-recursion',
      mention,
      `${name} mentions itself, so it must be a function, and start with \`fun\`.`,
    );
  } else if (!resolve(arrow.result.row).labels.includes('div')) {
    const message = `${name} calls itself, so it may never end, but its signature does not allow \`div\`.`;
    const advice =
      'Add `div` to the row that follows its last leading parameter, or use `prec`, which always ends.';
    context.error(
      'bad-recursion',
      mention,
      `${message}\n${advice}`,
      relatedTo(source, 'promises that it ends'),
    );
    context.facts.missingLabels.push({ label: 'div', span: mention, row: arrow.result.row });
  }
}

function leadingParameters(body: Term): Parameter[] {
  const term = bare(body);
  return term.kind === 'function' ? [...term.parameters, ...leadingParameters(term.body)] : [];
}
