// Checks one item, or the items of one recursive group, against the entries of the others.
import { faultInDeclaration, isStackOverflow } from '../language-api/faults';
import { quote } from '../text/wording';
import { NAMESPACES } from '../trusted/names/definition';
import { declaredNames } from '../trusted/names/mentions';
import type { Dialect } from '../trusted/syntax/dialect';
import { TOO_DEEP_FOR_HOST } from '../trusted/syntax/limits';
import type { Item, ListedName, Name } from '../trusted/syntax/tree';
import { isError, type Diagnostic } from '../trusted/text/diagnostic';
import { someIn, TYPE_SIZE_LIMIT, TypeTooLarge, type Type } from '../trusted/types/type';
import { Context, type Peers } from './context';
import { checkValue, partedSignature } from './declaration';
import { unknownEntry, type Entry, type Environment } from './environment';
import { Facts } from './facts';
import { infer } from './infer';
import { Passes, type Strategy } from './passes';
import { checkRecursion } from './recursion';
import type { Tracer } from './trace';
import { declaresTypes, TypeGroup, type TypeItem } from './type-declarations';
import { warnOfUnhandled } from './unhandled-in-main';

export interface CheckedItem {
  /** What the item declares. */
  readonly entries: readonly Entry[];
  readonly diagnostics: readonly Diagnostic[];
  readonly facts: Facts;
}

export interface ItemToCheck {
  readonly syntax: Item;
  readonly text: string;
  readonly environment: Environment;
}

interface Attempt {
  readonly checked: CheckedItem;
  readonly context: Context;
}

export const checkItem = (
  syntax: Item,
  text: string,
  dialect: Dialect,
  environment: Environment,
  tracer?: Tracer,
): CheckedItem => checkGroup([{ syntax, text, environment }], dialect, tracer)[0] as CheckedItem;

/** It never throws: whatever goes wrong becomes a diagnostic of an item. No group has both values and types. */
export function checkGroup(group: readonly ItemToCheck[], dialect: Dialect, tracer?: Tracer): CheckedItem[] {
  if (group.every(({ syntax }) => declaresTypes(syntax))) return checkTypes(group, dialect);
  // Each sees the others by their signatures alone.
  const signatures =
    group.length === 1
      ? []
      : group.flatMap(({ syntax, text, environment }) =>
          syntax.kind === 'value'
            ? checkItem({ ...syntax, body: undefined }, text, dialect, environment).entries
            : [],
        );
  const byName = new Map(signatures.map((entry) => [entry.name, entry]));
  const attempts = group.map((member) => bestAttempt(member, dialect, (_, name) => byName.get(name), tracer));
  const members = attempts.flatMap(({ context }, index) => {
    const item = group[index]?.syntax;
    return item?.kind === 'value' ? [{ context, item }] : [];
  });
  if (members[0]) guarded(members[0].context, members[0].item, () => checkRecursion(members));
  return attempts.map(({ checked }) => checked);
}

function checkTypes(group: readonly ItemToCheck[], dialect: Dialect): CheckedItem[] {
  const types = new TypeGroup();
  const members = group.map(({ syntax, text, environment }) => ({
    item: syntax as TypeItem,
    context: new Context(text, dialect, environment, types.entry.bind(types), infer, new Passes(), undefined),
  }));
  const [first] = members as [(typeof members)[number]];
  const entries = guarded(first.context, first.item, () => {
    for (const { context, item } of members) mentionDeclared(context, item);
    return types.declare(members);
  });
  return members.map(({ context, item }, index) => resultOf(context, item, entries?.[index]));
}

function bestAttempt(
  { syntax, text, environment }: ItemToCheck,
  dialect: Dialect,
  peers: Peers,
  tracer: Tracer | undefined,
): Attempt {
  const check = (passes: Passes, observer?: Tracer): Attempt => {
    for (;;) {
      const context = new Context(text, dialect, environment, peers, infer, passes, observer);
      const entries = guarded(context, syntax, () => declare(context, syntax));
      const isAgain = entries && guarded(context, syntax, () => passes.startAgain(context));
      if (!isAgain)
        return { checked: resultOf(context, syntax, isAgain === false ? entries : undefined), context };
    }
  };
  const fails = ({ checked }: Attempt): boolean => checked.diagnostics.some(isError);
  let best = check(new Passes());
  // The sharpest type is not always welcome: a reference or an accumulator of that type takes fewer functions.
  const { loops, solver, typeArguments, doubtfulComparisons } = best.context;
  const others: (Strategy | false)[] = [
    loops.keepsGrade && { widensLoops: true },
    solver.hasClosedBound && { rows: 'greatest' },
    typeArguments.hasClosedRow && { opensRows: true },
    doubtfulComparisons.size > 0 && { naturalComparisons: doubtfulComparisons },
  ];
  for (const strategy of others) {
    const attempt = strategy && fails(best) && check(new Passes(strategy));
    if (attempt && !fails(attempt)) best = attempt;
  }
  // A derivation shows only the check that counts.
  return tracer ? check(best.context.passes, tracer) : best;
}

/** Gives `undefined` if the work has to be given up, and says why. */
function guarded<Result>(context: Context, item: Item, work: () => Result): Result | undefined {
  const head = 'name' in item ? item.name : item;
  context.place = head;
  try {
    return work();
  } catch (thrown) {
    // What a probe has to say is about unknowns, and is not to be shown.
    if (context.unknowns.areAny) context.diagnostics.length = 0;
    if (thrown instanceof TypeTooLarge) {
      const advice = 'Give it a smaller type with an annotation.';
      context.error('limit', context.place, `A type here has more than ${TYPE_SIZE_LIMIT} parts.\n${advice}`);
    } else if (isStackOverflow(thrown)) context.error('limit', head, TOO_DEEP_FOR_HOST);
    else context.error('internal', context.place, faultInDeclaration(thrown));
    return undefined;
  }
}

function resultOf(context: Context, item: Item, entries: Entry[] | undefined): CheckedItem {
  const { diagnostics, facts } = context;
  if (entries) return { entries, diagnostics, facts };
  return {
    entries: declaredNames(item).map(({ namespace, name }) =>
      unknownEntry(context.declared(namespace, name).id),
    ),
    diagnostics,
    facts: new Facts(),
  };
}

function mentionDeclared(context: Context, item: Item): void {
  const reported = new Set<Name>();
  for (const { namespace, name } of declaredNames(item)) {
    // One name in a `signature` declares an operation and its effect.
    if (!context.facts.referents.has(name))
      context.mention(name, { kind: 'global', namespace, isOwn: true, entry: undefined }, true);
    const mayRepeat =
      namespace === 'value' &&
      (name.text === '_' || !context.dialect.recursion || partedSignature(context, item));
    if (mayRepeat || reported.has(name) || !context.environment.isDeclaredAbove(namespace, name.text))
      continue;
    reported.add(name);
    const advice =
      namespace === 'value' &&
      item.kind === 'value' &&
      item.body?.kind === 'function' &&
      item.body.style === 'equation'
        ? 'A function has one equation. Tell its cases apart with `case`.'
        : 'A name is declared once in a file.';
    context.error('duplicate-declaration', name, `${context.quote(name)} is declared already.\n${advice}`);
  }
}

/** The errors of an import are the project's to find. The editor only needs to know what its names mean. */
function mentionListed(context: Context, { name, alias }: ListedName): void {
  for (const namespace of NAMESPACES) {
    const entry = context.lookup(namespace, (alias ?? name).text);
    if (typeof entry !== 'object' || entry.name !== name.text) continue;
    for (const written of alias ? [name, alias] : [name])
      context.mention(written, { kind: 'global', namespace, isOwn: false, entry });
    return;
  }
}

function declare(context: Context, item: Item): Entry[] {
  mentionDeclared(context, item);
  if (item.kind === 'pragma' && item.name.text !== 'fullSubtyping')
    context.error(
      'unknown-pragma',
      item.name,
      `${context.quote(item.name)} is not a pragma.\nThe only one is \`fullSubtyping\`.`,
    );
  if (item.kind === 'import') item.listed.forEach((listed) => mentionListed(context, listed));
  if (item.kind !== 'value') return [];
  const { signature, name } = item;
  const entry = checkValue(context, item);
  const { undetermined } = context.typeArguments;
  if (undetermined && !context.diagnostics.some(isError) && !usesBrokenEntry(context))
    context.error(
      'needs-annotation',
      undetermined.node,
      `Nothing here tells all of ${undetermined.name}.\nAnnotate the term, or give the type in brackets, as in ${quote('f [nat]')}.`,
    );
  if (entry.computation && item.body) warnOfUnhandled(context, item.body);
  if (signature && signature.name.text !== name.text)
    return [entry, { ...entry, ...context.declared('value', signature.name) }];
  if (signature && signature.name.start !== name.start)
    context.mention(
      signature.name,
      { kind: 'global', namespace: 'value', isOwn: true, entry: undefined },
      true,
    );
  return [entry];
}

/** Some declaration that it uses has an error, which has left a part of its type open. */
const usesBrokenEntry = ({ facts }: Context): boolean =>
  facts.occurrences.some(
    ({ referent }) => referent.kind === 'global' && referent.entry && isBrokenEntry(referent.entry),
  );

function isBrokenEntry(entry: Entry): boolean {
  const isOpen = (type: Type | undefined): boolean =>
    type !== undefined && someIn(type, ({ kind }) => kind === 'unknown');
  switch (entry.namespace) {
    case 'value':
      return isOpen(entry.scheme.type);
    case 'type':
      return isOpen(entry.definition);
    case 'effect':
      return entry.isBroken;
    case 'operation': {
      const member = entry.owner?.members.get(entry.id);
      return (
        !entry.owner ||
        (member && 'argument' in member ? isOpen(member.argument) || isOpen(member.result) : isOpen(member))
      );
    }
  }
}
