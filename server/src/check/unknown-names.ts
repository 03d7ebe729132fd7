// What is said of a name that means nothing where it stands.
import { excerpt, listOf, quote } from '../text/wording';
import type { Namespace } from '../trusted/names/definition';
import { isWildcard, type Name } from '../trusted/syntax/tree';
import { EffectType } from '../trusted/types/declared';
import { isBuiltInName } from '../trusted/types/label';
import type { Context } from './context';

const CODES = {
  value: 'unknown-name',
  operation: 'unknown-operation',
  effect: 'unknown-operation',
  type: 'unknown-type',
} as const;

/** What other languages call things that Gimel writes otherwise. */
const FOREIGN: ReadonlyMap<string, string> = new Map([
  ['True', 'Write `true`.'],
  ['False', 'Write `false`.'],
  ['mod', 'The remainder is written `a % b`.'],
  ['div', 'Division is written `a / b`.'],
  ['and', 'Write `a && b`.'],
  ['or', 'Write `a || b`.'],
  ['Just', 'The constructors of `Option` are `None` and `Some`.'],
  ['Nothing', 'The constructors of `Option` are `None` and `Some`.'],
  ['Err', 'The constructors of `Result` are `Ok` and `Error`.'],
  ['show', 'To make a string of a value, write `"${x}"`.'],
  ['toString', 'To make a string of a value, write `"${x}"`.'],
]);

export const adviceOnForeign = ({ dialect }: Context, name: string): string | undefined =>
  dialect.libraryTypes ? FOREIGN.get(name) : undefined;

export function reportUnknown(
  context: Context,
  namespace: Namespace,
  name: Name,
  isLater: boolean,
  usage?: 'constructor',
): void {
  context.error(CODES[namespace], name, describe(context, namespace, name, isLater, usage));
}

function describe(
  context: Context,
  namespace: Namespace,
  name: Name,
  isLater: boolean,
  usage?: 'constructor',
): string {
  const { dialect, environment } = context;
  const shown = quote(excerpt(name.written));
  if (isWildcard(name)) return '`_` binds nothing, so it cannot be used.';
  if (isLater && !dialect.anyOrder)
    return `${shown} is declared below, and a declaration sees only those above it.`;
  if (isLater && namespace !== 'value') return `${shown} gets a new type below, so it is unknown above that.`;
  if (isLater)
    return `${shown} is declared below without a signature, so its type is not known here.\nGive it a signature, or move it up.`;
  if (namespace === 'value' && context.beingBound.includes(name.text)) {
    const advice = dialect.recursion ? 'For recursion, write `let rec`.' : 'Alef has no recursion.';
    return `${shown} is not in scope in its own definition.\n${advice}`;
  }
  const elsewhere =
    inOtherNamespace(context, namespace, name.text) ??
    environment.whyUnknown(namespace, context.text[name.end] === '.' ? `${name.text}.` : name.text);
  if (elsewhere) return elsewhere;
  const candidates: string[] = [];
  for (let scope = context.scope; scope; scope = scope.outer) {
    if (scope.local.kind === namespace && scope.local.name.text !== '')
      candidates.push(scope.local.name.text);
  }
  const [foreign, recased] = [
    namespace !== 'type' && adviceOnForeign(context, name.text),
    inOtherCase(context, namespace, name.text),
  ];
  const meant = foreign
    ? `\n${foreign}`
    : context.didYouMean(name, recased ? [recased] : [...candidates, ...environment.nearbyNames(namespace)]);
  if (usage) return `The constructor ${shown} is not declared.${meant || '\nDeclare it with `data`.'}`;
  switch (namespace) {
    case 'value':
      return `${shown} is not defined.${meant}`;
    case 'operation':
    case 'effect': {
      if (!dialect.dataTypes)
        return `The operation ${shown} is not declared.${meant || '\nDeclare it in a `signature { … }`.'}`;
      return namespace === 'effect'
        ? `The effect ${shown} is not declared.${meant || '\nDeclare it with `effect`.'}`
        : `No operation or constructor is called ${shown}.${meant || '\nDeclare it with `effect`, `signature` or `data`.'}`;
    }
    case 'type':
      return `The type ${shown} is not declared.${meant || (/^.\d*$/u.test(name.text) ? '\nBind it with `forall` or `fun [X]`, or make it a parameter of its declaration.' : '\nDeclare it with `data` or `type`.')}`;
  }
}

/** The operation that `print` means, or the label that `Fail` does. */
function inOtherCase(context: Context, namespace: Namespace, name: string): string | undefined {
  const [lower, upper] = [name.toLowerCase(), name.charAt(0).toUpperCase() + name.slice(1)];
  if (namespace === 'value') return context.lookup('operation', upper) ? upper : undefined;
  return namespace !== 'type' && context.builtInLabels && isBuiltInName(lower) ? lower : undefined;
}

/** An effect, a type and their members are easily taken for each other. */
function inOtherNamespace(context: Context, namespace: Namespace, name: string): string | undefined {
  if (namespace === 'value') return undefined;
  const [shown, member] = [quote(name), context.lookup('operation', name)];
  const owner = typeof member === 'object' ? member.owner : undefined;
  if (owner && namespace !== 'operation') {
    const is = owner instanceof EffectType ? 'an operation of the effect' : 'a constructor of the type';
    return `${shown} is not ${namespace === 'type' ? 'a type' : 'an effect'}: it is ${is} ${quote(owner.id.name)}.`;
  }
  const [effect, type] = [context.lookup('effect', name), context.lookup('type', name)];
  if (typeof effect === 'object' && namespace === 'type')
    return `${shown} is an effect, not a type.\nIt goes in a row, after a result: ${quote(`nat<${name}>`)}.`;
  if (typeof type === 'object' && namespace === 'effect') return `${shown} is a type, not an effect.`;
  if (namespace !== 'operation') return undefined;
  const declared =
    typeof effect === 'object'
      ? effect.effect
      : typeof type === 'object' && type.definition.kind === 'data' && type.definition.data;
  if (!declared) return undefined;
  const [is, members] =
    declared instanceof EffectType ? ['an effect', 'operations'] : ['a type', 'constructors'];
  return `${shown} is ${is}, not one of its ${members}.\nThose are ${listOf([...declared.members.keys()].slice(0, 8).map((id) => quote(id.name)))}.`;
}
