// Checks one item against the entries of those above it.
import { faultInDeclaration, isStackOverflow } from '../language-api/faults';
import { quote } from '../text/wording';
import type { Namespace } from '../trusted/names/definition';
import { declaredNames } from '../trusted/names/mentions';
import type { Dialect } from '../trusted/syntax/dialect';
import { TOO_DEEP_FOR_HOST } from '../trusted/syntax/limits';
import type { Item, ItemOf, Name, OperationSyntax, TypeSyntax } from '../trusted/syntax/tree';
import { isError, type Diagnostic } from '../trusted/text/diagnostic';
import { WORLD_OPERATIONS } from '../trusted/types/operation';
import * as types from '../trusted/types/type';
import { TypePrinter } from '../types/show';
import { AnnotationReader, bindTypeVariable, reportRepeats } from './annotation';
import { Context } from './context';
import { checkValue, partedSignature, unknownValue } from './declaration';
import type { Entry, Environment, OperationEntry, TypeEntry } from './environment';
import { Facts } from './facts';
import { infer } from './infer';
import { Loops } from './loops';
import type { Solution } from './solver';
import type { Tracer } from './trace';
import { warnOfUnhandled } from './unhandled-in-main';

export interface CheckedItem {
  /** What the item declares. */
  readonly entries: readonly Entry[];
  readonly diagnostics: readonly Diagnostic[];
  readonly facts: Facts;
}

/** It never throws: whatever goes wrong becomes a diagnostic of this item. */
export function checkItem(
  item: Item,
  text: string,
  dialect: Dialect,
  environment: Environment,
  tracer?: Tracer,
): CheckedItem {
  const check = (loops: Loops, solution: Solution, observer?: Tracer): Attempt => {
    const context = new Context(text, dialect, environment, infer, loops, solution, observer);
    const checked = checkOnce(context, item);
    return loops.startAgain() ? check(loops, solution) : { checked, context, solution };
  };
  const fails = ({ checked }: Attempt): boolean => checked.diagnostics.some(isError);
  let best = check(new Loops(), 'least');
  // The sharpest type is not always welcome: a reference or an accumulator of that type takes fewer functions.
  const { loops, solver } = best.context;
  const others = [
    () => loops.keepsGrade && check(new Loops('all widened'), 'least'),
    () => solver.hasClosedBound && check(new Loops(), 'greatest'),
  ];
  for (const other of others) {
    const attempt = fails(best) && other();
    if (attempt && !fails(attempt)) best = attempt;
  }
  // A derivation shows only the check that counts.
  return (tracer ? check(best.context.loops, best.solution, tracer) : best).checked;
}

interface Attempt {
  readonly checked: CheckedItem;
  readonly context: Context;
  readonly solution: Solution;
}

function checkOnce(context: Context, item: Item): CheckedItem {
  context.place = 'name' in item ? item.name : item;
  try {
    return { entries: declare(context, item), diagnostics: context.diagnostics, facts: context.facts };
  } catch (thrown) {
    if (thrown instanceof types.TypeTooLarge) {
      const advice = 'Give it a smaller type with an annotation.';
      context.error(
        'limit',
        context.place,
        `A type here has more than ${types.TYPE_SIZE_LIMIT} parts.\n${advice}`,
      );
    } else if (isStackOverflow(thrown)) {
      context.error('limit', 'name' in item ? item.name : item, TOO_DEEP_FOR_HOST);
    } else {
      context.error('internal', context.place, faultInDeclaration(thrown));
    }
    const entries = declaredNames(item).map(({ namespace, name }) => unknownEntry(context, namespace, name));
    return { entries, diagnostics: context.diagnostics, facts: new Facts() };
  }
}

function unknownEntry(context: Context, namespace: Namespace, name: Name): Entry {
  const declared = context.declared(namespace, name);
  switch (namespace) {
    case 'value':
      return unknownValue(context, name);
    case 'type':
      return { namespace, ...declared, parameters: undefined, definition: types.UNKNOWN };
    case 'operation':
      return { namespace, ...declared, argument: types.UNKNOWN, result: types.UNKNOWN };
  }
}

function declare(context: Context, item: Item): Entry[] {
  for (const { namespace, name } of declaredNames(item)) {
    context.mention(name, { kind: 'global', namespace, isOwn: true, entry: undefined }, true);
    if (!partedSignature(context, item)) reportRedeclared(context, namespace, name);
  }
  switch (item.kind) {
    case 'value': {
      const { signature, name } = item;
      const entry = checkValue(context, item);
      if (entry.computation && item.body) warnOfUnhandled(context, item.body);
      if (signature && signature.name.text !== name.text)
        return [entry, { ...entry, ...context.declared('value', signature.name) }];
      if (signature && signature.name.start !== name.start) {
        context.mention(
          signature.name,
          { kind: 'global', namespace: 'value', isOwn: true, entry: undefined },
          true,
        );
      }
      return [entry];
    }
    case 'type':
      return [declareType(context, item)];
    case 'operations':
      reportRepeats(
        context,
        item.operations.map(({ name }) => name),
        'operation',
      );
      return item.operations.map((operation) => declareOperation(context, operation));
    case 'pragma':
      if (item.name.text !== 'fullSubtyping') {
        context.error(
          'unknown-pragma',
          item.name,
          `${context.quote(item.name)} is not a pragma.\nThe only one is \`fullSubtyping\`.`,
        );
      }
      return [];
    case 'nothing':
      return [];
  }
}

function reportRedeclared(context: Context, namespace: Namespace, name: Name): void {
  if (namespace === 'value' && (name.text === '_' || !context.dialect.recursion)) return;
  if (context.environment.isDeclaredAbove(namespace, name.text)) {
    context.error(
      'duplicate-declaration',
      name,
      `${context.quote(name)} is declared already.\nA name is declared once in a file.`,
    );
  }
}

function declareType(
  context: Context,
  { name, parameters, definition, isBroken }: ItemOf<'type'>,
): TypeEntry {
  const entry = { namespace: 'type', ...context.declared('type', name) } as const;
  if (isBroken) return { ...entry, parameters: undefined, definition: types.UNKNOWN };
  if (!definition)
    return { ...entry, parameters: [], definition: types.make({ kind: 'opaque', id: entry.id }) };
  reportRepeats(context, parameters, 'parameter');
  const variables = parameters.map((parameter) => bindTypeVariable(context, parameter, types.TOP));
  const reader = new AnnotationReader(
    context,
    'the alias',
    definition,
    'An alias cannot have a row variable.\nClose the row, or write the type out where it is used.',
  );
  return { ...entry, parameters: variables, definition: reader.type(definition) };
}

function declareOperation(context: Context, { name, type }: OperationSyntax): OperationEntry {
  const entry = { namespace: 'operation', ...context.declared('operation', name) } as const;
  const fixed = WORLD_OPERATIONS.get(entry.id);
  if (!type) return { ...entry, ...(fixed ?? { argument: types.UNKNOWN, result: types.UNKNOWN }) };
  const [argument, result] = [firstOrder(context, type.argument), firstOrder(context, type.result)];
  const differs = (written: types.Type, required: types.Type): boolean =>
    written.kind !== required.kind && written.kind !== 'unknown';
  if (fixed && (differs(argument, fixed.argument) || differs(result, fixed.result))) {
    const printer = new TypePrinter();
    const required = quote(`${printer.type(fixed.argument)} -> ${printer.type(fixed.result)}`);
    const message = `${quote(name.text)} always has the type ${required}, because the outside world answers it.`;
    context.error('bad-operation', { start: name.start, end: type.result.end }, message);
  }
  return { ...entry, ...(fixed ?? { argument, result }) };
}

function firstOrder(context: Context, syntax: TypeSyntax): types.Type {
  const type = new AnnotationReader(context, 'the operation', syntax).type(syntax);
  if (types.isFirstOrder(type)) return type;
  const reason = 'Code that passed through an operation could loop without `div`.';
  context.error(
    'bad-operation',
    syntax,
    `An operation cannot take or give a function, a handler, a package or a reference.\n${reason}`,
  );
  return types.UNKNOWN;
}
