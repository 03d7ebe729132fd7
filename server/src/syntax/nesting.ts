import type { Cst } from './cst';
import { NESTING_LIMIT } from './limits';
import type { Token } from './token';

const NESTING_RULES = new Set(['term', 'type', 'prefixed', 'value', 'parenthesized']);

/** Each gives the token at which the nesting limit is passed, if it is. */
export const tooDeep = {
  /** A quick look before parsing. */
  brackets(tokens: readonly Token[]): Token | undefined {
    let depth = 0;
    return tokens.find(({ kind }) => {
      if (kind === '(' || kind === '{' || kind === '[') depth++;
      else if (kind === ')' || kind === '}' || kind === ']') depth--;
      return depth > NESTING_LIMIT;
    });
  },

  rules(root: Cst): Token | undefined {
    const pending: [Cst, number][] = [[root, -1]];
    for (let entry; (entry = pending.pop());) {
      const [node, depth] = entry;
      if (depth > NESTING_LIMIT) return node.token(0);
      for (const part of node.parts) {
        // Parentheses and the term in them are one level.
        const nests = NESTING_RULES.has(part.rule) && node.rule !== 'parenthesized';
        pending.push([part, nests ? depth + 1 : depth]);
      }
    }
    return undefined;
  },
};
