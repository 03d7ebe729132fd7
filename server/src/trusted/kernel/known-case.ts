// The arm that runs, where the form of a scrutinee decides it.
import type { Untyped } from '../core/erase';
import type { Constant, Core, CorePattern } from '../core/term';
import { CONS, NIL } from '../names/definition';
import { fresh, labelled, letsIn, make, partsOf, type Binding } from './terms';

/** A match names each part that the pattern does not take apart, in the order in which they run. */
type Verdict = Binding[] | 'mismatch' | 'undecided';

export function knownCase(term: Untyped): Untyped[] {
  const [scrutinee, ...bodies] = partsOf(term, term.kind);
  for (const [index, pattern] of patternsOf(term.core).entries()) {
    const verdict = matches(pattern, scrutinee as Untyped);
    if (verdict === 'undecided') break;
    if (verdict !== 'mismatch') return letsIn(verdict, bodies[index] as Untyped);
  }
  return [];
}

function patternsOf(core: Core): CorePattern[] {
  const literal = (value: Constant): CorePattern => ({ kind: 'constant', value });
  if (core.kind === 'if') return [literal(true), literal(false)];
  if (core.kind === 'match')
    return [literal(0n), { kind: 'succ', payload: { kind: 'variable', variable: core.successor.variable } }];
  return core.kind === 'case' ? core.arms.map(({ pattern }) => pattern) : [];
}

function matches(pattern: CorePattern, term: Untyped): Verdict {
  const literal = literalOf(term);
  switch (pattern.kind) {
    case 'variable':
      return [{ x: { binds: [pattern.variable] }, bound: term }];
    case 'constant':
      if (literal === undefined) return 'undecided';
      return literal === asNumber(pattern.value) ? [] : 'mismatch';
    case 'succ':
      if (typeof literal !== 'bigint') return 'undecided';
      return literal > 0n
        ? matches(pattern.payload, labelled([literal - 1n], make(term, 'constant')))
        : 'mismatch';
    case 'construct':
    case 'variant': {
      const { kind, attributes, parts } = term.kind === 'list' ? firstCell(term) : term;
      if (kind !== pattern.kind) return 'undecided';
      if (attributes[0] !== (pattern.kind === 'construct' ? pattern.id : pattern.label)) return 'mismatch';
      return pattern.payload && parts[0] ? matches(pattern.payload, parts[0].term) : [];
    }
    case 'record':
    case 'tuple': {
      if (term.kind !== pattern.kind) return 'undecided';
      const fields = new Map<unknown, CorePattern>(pattern.fields);
      const verdicts = term.parts.map((part, index) =>
        matches(fields.get(term.attributes[index]) ?? { kind: 'variable', variable: fresh() }, part.term),
      );
      if (verdicts.includes('mismatch')) return 'mismatch';
      return verdicts.every((verdict) => verdict !== 'undecided')
        ? (verdicts as Binding[][]).flat()
        : 'undecided';
    }
  }
}

/** `true` is 1. */
const asNumber = (value: Constant): Constant => (typeof value === 'boolean' ? BigInt(value) : value);

function literalOf({ kind, attributes, parts }: Untyped): Constant | undefined {
  if (kind === 'constant') return asNumber(attributes[0] as Constant);
  const before = kind === 'succ' && parts[0] && literalOf(parts[0].term);
  return typeof before === 'bigint' ? before + 1n : undefined;
}

/** `[a, b]` as `Cons (a, [b])`. */
function firstCell(list: Untyped): Untyped {
  const [head, ...tail] = list.parts;
  if (!head) return labelled([NIL], make(list, 'construct'));
  const pair = labelled(['1', '2'], make(list, 'tuple', head.term, { ...list, parts: tail }));
  return labelled([CONS], make(list, 'construct', pair));
}
