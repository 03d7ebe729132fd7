// The values, operations and types that are in scope.
import { documentationOf } from '../../analysis/comments';
import { isMark, pathToMark, probe, type Cursor } from '../../analysis/cursor';
import { dataOf, kindOfEntry, kindOfLocal, resultsOfCalls, typeOfMember } from '../../analysis/describe';
import type { Entry } from '../../check/environment';
import type { Local, Scope } from '../../check/facts';
import { mayFit } from '../../check/may-fit';
import { MANY_COMPLETIONS, type Completion } from '../../language-api/results';
import { unqualifiedNames } from '../../project/name-advice';
import { type Namespace, PRELUDE } from '../../trusted/names/definition';
import type { Resolution } from '../../trusted/names/resolution';
import type { Dialect } from '../../trusted/syntax/dialect';
import { canonicalName } from '../../trusted/syntax/token';
import { open } from '../../trusted/types/substitute';
import { monomorphic, UNKNOWN, type Scheme, type Type } from '../../trusted/types/type';
import { detailOf, printer } from './details';
import { qualifiers } from './imports';
import { DISTANCE, RANK } from './rank';

/** The declarations that the cursor sees, those above it first, then the imported ones. `rankOf` leaves one out with `undefined`. */
export function globals(
  { program, index, word, offset }: Cursor,
  namespace: Namespace,
  rankOf: (entry: Entry) => number | undefined,
  shadowed: Iterable<string> = [],
): Completion[] {
  const { units, names } = program;
  const isLong = units.length > MANY_COMPLETIONS;
  const typed = isLong && word ? canonicalName(word.text.slice(0, offset - word.start)) : '';
  // As in editors, the letters that are typed need only occur in order.
  const pattern = new RegExp(
    Array.from(typed.replace(/[^\p{L}\p{N}_]/gu, ''), (letter) => `[^${letter}]*${letter}`).join(''),
    'iuy',
  );
  const matches = (name: string): boolean => {
    pattern.lastIndex = 0;
    return pattern.test(name);
  };
  const found: Completion[] = [];
  const seen = new Set(['_', 'main', ...shadowed]);
  const add = (home: Resolution, name = home.id.name): void => {
    if (seen.has(name) || !matches(name)) return;
    seen.add(name);
    const entry = program.module(home.module).units[home.index]?.entryOf(home.id);
    const rank = entry && rankOf(entry);
    if (!entry || rank === undefined) return;
    const markdown = documentationOf(program, home);
    found.push({ label: name, kind: kindOfEntry(entry), detail: detailOf(entry), markdown, rank });
  };
  const own = names.declaredAbove(namespace);
  const below = own.filter((home) => home.isHoisted && home.index >= index + Number(namespace === 'value'));
  for (const home of [
    ...own.filter((home) => home.index < index).sort((a, b) => b.index - a.index),
    ...below,
  ]) {
    if (found.length >= MANY_COMPLETIONS) break;
    add(home);
  }
  for (const [name, home] of unqualifiedNames(names, namespace)) add(home, name);
  return found;
}

/** The visible locals of one kind, by name. */
function localsIn<Kind extends Local['kind']>(
  innermost: Scope | undefined,
  kind: Kind,
): Map<string, Extract<Local, { kind: Kind }>> {
  const locals = new Map<string, Extract<Local, { kind: Kind }>>();
  for (let scope = innermost; scope; scope = scope.outer) {
    const { local } = scope;
    const { text } = local.name;
    if (local.kind === kind && text !== '' && text !== '_' && !locals.has(text))
      locals.set(text, local as Extract<Local, { kind: Kind }>);
  }
  return locals;
}

function rankAgainst(expected: Type | undefined, { variables, type }: Scheme, dialect: Dialect): number {
  if (!expected || expected.kind === 'unknown') return RANK.other;
  if (mayFit({ variables, type }, expected, dialect)) return RANK.fitting;
  for (let rest = type; rest.kind === 'function' || rest.kind === 'forall';) {
    rest = rest.kind === 'function' ? rest.result.type : open(rest, UNKNOWN);
    if (mayFit({ variables, type: rest }, expected, dialect)) return RANK.callFitting;
  }
  return RANK.other;
}

export function values(cursor: Cursor, withOperations: boolean): Completion[] {
  const { program, index } = cursor;
  const { dialect } = program;
  const probed = probe(cursor, '$hole');
  const hole = probed && pathToMark(probed).at(-1);
  const { scope, expected } = (hole && probed.facts.terms.get(hole)) ?? {};
  const locals = localsIn(scope, 'value');
  const found = [...locals.values()].map((local): Completion => ({
    label: local.name.written,
    kind: kindOfLocal(local),
    detail: printer().type(local.scheme.type),
    rank: rankAgainst(expected, local.scheme, dialect) + DISTANCE.local,
  }));
  const rankOfValue = (entry: Entry): number | undefined =>
    entry.namespace === 'value'
      ? rankAgainst(expected, entry.scheme, dialect) +
        (entry.id.module === PRELUDE ? DISTANCE.far : DISTANCE.global)
      : undefined;
  // Only a function with a signature may mention itself.
  const [self] =
    dialect.recursion && probed?.syntax.kind === 'value' && probed.syntax.signature
      ? (program.units[index]?.entries ?? [])
      : [];
  if (self && self.name !== 'main' && kindOfEntry(self) === 'function' && !locals.has(self.name))
    found.push({ label: self.name, kind: 'function', detail: detailOf(self), rank: rankOfValue(self) });
  // `Throw` fits everywhere, which makes it no better a guess.
  const rankOfOperation = (entry: Entry): number => {
    const type = entry.namespace === 'operation' ? typeOfMember(entry) : UNKNOWN;
    const [result = type] = resultsOfCalls(type).map((call) => call.type);
    const owner = entry.namespace === 'operation' ? entry.owner : undefined;
    if (result.kind === 'data' && result.data === owner)
      return (
        (expected?.kind === 'data' && expected.data === owner ? RANK.fitting : RANK.other) +
        DISTANCE.operation
      );
    const rank = result.kind === 'empty' ? RANK.other : rankAgainst(expected, monomorphic(result), dialect);
    return Math.max(RANK.callFitting, rank) + DISTANCE.operation;
  };
  // An argument has no argument of its own, unless it is in parentheses.
  const isAtom = (entry: Entry): boolean =>
    entry.namespace === 'operation' && typeOfMember(entry).kind === 'data';
  const operations = globals(cursor, 'operation', (entry) =>
    withOperations || isAtom(entry) ? rankOfOperation(entry) : undefined,
  );
  return found.concat(
    globals(cursor, 'value', rankOfValue, locals.keys()),
    operations,
    qualifiers(program, new Set(locals.keys())),
  );
}

export function types(cursor: Cursor): Completion[] {
  const scope = probe(cursor, '$Name')?.facts.occurrences.find(({ name }) => isMark(name))?.scope;
  const locals = localsIn(scope, 'type');
  const variables = [...locals.values()].map((local): Completion => ({
    label: local.name.written,
    kind: 'typeParameter',
    detail: `<: ${printer().type(local.variable.bound)}`,
    rank: RANK.other + DISTANCE.local,
  }));
  // `Nat` and its like only repeat keywords, which come first.
  const rankOf = (entry: Entry): number | undefined =>
    entry.id.module === PRELUDE && entry.namespace === 'type' && !dataOf(entry)
      ? RANK.snippet
      : RANK.other + (entry.id.module === PRELUDE ? DISTANCE.far : DISTANCE.global);
  const words = ['int', 'string'].map((label): Completion => ({
    label,
    kind: 'keyword',
    rank: RANK.keyword,
  }));
  return [...variables, ...words, ...globals(cursor, 'type', rankOf, locals.keys())];
}
