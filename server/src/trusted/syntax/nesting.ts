import type { Cst } from './cst';
import { NESTING_LIMIT } from './limits';
import type { Token, TokenKind } from './token';

const NESTING_RULES = new Set([
  'term',
  'type',
  'prefixed',
  'value',
  'parenthesized',
  'negation',
  'pattern',
  'successorPattern',
  'rowArgument',
]);

/** The token that ends the first part of a form, or all of it. */
// prettier-ignore
const ENDS: Partial<Record<TokenKind, TokenKind>> = {
  '(': ')', '{': '}', '[': ']', $stringStart: '$stringEnd', let: 'in', if: 'else', try: 'with', match: 'with', case: 'of',
};
const ENDS_ALL = new Set<TokenKind>([')', '}', ']', 'in', '$stringEnd']);
const ENDS_A_PART = new Set<TokenKind>(['then', ',', '|', '⟩']);
const PREFIXES = new Set<TokenKind>(['succ', '!', 'val', '-']);

/** Where the nesting limit is sure to be passed. Ohm would take seconds to get that far. */
export function tooDeepAtAGlance(tokens: readonly Token[]): Token | undefined {
  const open: { readonly end: TokenKind; readonly depth: number }[] = [];
  let depth = 0;
  let prefixes = 0;
  return tokens.find(({ kind }) => {
    const [form, end] = [open.at(-1), ENDS[kind]];
    prefixes = PREFIXES.has(kind) ? prefixes + 1 : 0;
    if (kind === form?.end) {
      open.pop();
      depth = ENDS_ALL.has(kind) ? form.depth - 1 : form.depth;
    } else if (end) open.push({ end, depth: ++depth });
    else if (kind === 'fun' || kind === 'handle') depth++;
    else if (ENDS_A_PART.has(kind)) depth = form?.depth ?? 0;
    return depth + prefixes > NESTING_LIMIT;
  });
}

/** The token at which the nesting limit is passed, if it is. */
export function tooDeep(root: Cst): Token | undefined {
  const pending: [Cst, number][] = [[root, -1]];
  for (let entry; (entry = pending.pop());) {
    const [node, depth] = entry;
    if (depth > NESTING_LIMIT) return node.token(0);
    // Each element of a list’s pattern lies one level below the one before it.
    const beyond =
      node.rule === 'listPattern' || node.rule === 'pattern'
        ? node.parts[NESTING_LIMIT - depth + 1]
        : undefined;
    if (beyond) return beyond.token(0);
    for (const part of node.parts) {
      // Parentheses and the term in them are one level.
      const nests = NESTING_RULES.has(part.rule) && node.rule !== 'parenthesized';
      // A token opens at most two levels, so a short part cannot reach the limit.
      if (depth + 1 + 2 * part.length > NESTING_LIMIT) pending.push([part, nests ? depth + 1 : depth]);
    }
  }
  return undefined;
}
