// Runs Ohm grammars over tokens. Matching one character per token, with no spaces or keywords to
// tell apart, is several times faster than matching the text.
import { makeRecipe, type FailedMatchResult, type Grammar, type Matcher, type MatchResult } from 'ohm-js';
import { isStackOverflow } from '../faults';
import { difference } from '../text/edit';
import type { Span } from '../text/span';
import { ParseTree, type OhmNode } from './parse-tree';
import { predict } from './prediction';

const FIRST_CODE = 0xa1;

export interface Mismatch<Kind> {
  /** The index of the first token that does not fit; one past the last if the tokens ran out. */
  readonly at: number;
  /** The tokens that would have fitted there. It must be asked for before the next match. */
  expected(): Expectation<Kind>[];
}

export interface Expectation<Kind> {
  readonly kind: Kind | 'end';
  /** It would only lengthen something that is complete already. */
  readonly optional: boolean;
}

declare module 'ohm-js' {
  function makeRecipe(recipe: string): Grammar;
}

/** Two more parts of Ohm 17 that its typings leave out. Its semantics API costs as much again as the match. */
interface MatchInternals {
  readonly _cst: OhmNode;
  getRightmostFailures(): { readonly text: string; readonly type: string; isFluffy(): boolean }[];
}

/**
 * A grammar whose terminals name kinds of tokens, with a rule `parts` that tries whatever nests at each token.
 * It is built on first use, so no other language waits for it.
 */
export class TokenGrammar<Kind extends string> {
  private readonly codes: ReadonlyMap<string, string>;
  private built?: Grammar;

  constructor(
    private readonly recipe: string,
    private readonly kinds: readonly Kind[],
  ) {
    this.codes = new Map(kinds.map((kind, index) => [kind, String.fromCharCode(FIRST_CODE + index)]));
  }

  match<Token extends Span>(
    tokens: readonly Token[],
    kindOf: (token: Token, index: number) => Kind,
    rule: string,
  ): ParseTree<Token> | Mismatch<Kind> {
    const input = tokens.map((token, index) => this.codeOf(kindOf(token, index))).join('');
    const result = matchCodes(input, rule, this.grammar);
    const internals = result as unknown as MatchInternals;
    if (result.succeeded()) return new ParseTree(internals._cst, 0, tokens);
    return {
      at: (result as FailedMatchResult).getRightmostFailurePosition(),
      expected: () =>
        internals.getRightmostFailures().map((failure) => ({
          kind: (failure.type === 'string' && this.kinds[failure.text.charCodeAt(0) - FIRST_CODE]) || 'end',
          optional: failure.isFluffy(),
        })),
    };
  }

  private get grammar(): Grammar {
    return (this.built ??= predict(makeRecipe(withCodes(this.recipe, (kind) => this.codeOf(kind)))));
  }

  private codeOf(kind: string): string {
    const code = this.codes.get(kind);
    if (code === undefined) throw new Error(`the grammar names the unknown token ${kind}`);
    return code;
  }
}

/** The recipe with a character for each kind of token. */
export const withCodes = (recipe: string, codeOf: (kind: string) => string): string =>
  recipe.replace(/(?<=\["terminal",\{\},")[^"]+/g, codeOf);

/** Below this many tokens, a fresh match is as quick as an incremental one. */
const WORTH_KEEPING = 300;

/** The one memo table that is kept: that of the last long declaration, which is the one being edited. */
let kept: Matcher | undefined;

/** How many tokens a match may nest through before it meets what is in the memo table. */
const STRIDE = 16;
/** Matching from the right takes quadratic time, so longer inputs are not worth it. */
const LONGEST_FROM_THE_RIGHT = 4000;

/**
 * For a small stack, as in a browser. The memo table is filled from the end of the input backwards, so that
 * each match finds its inner parts done, and recurses only a little.
 */
function matchFromTheRight(input: string, rule: string, language: Grammar): MatchResult {
  const matcher = language.matcher();
  for (let end = input.length; end > 0; end -= STRIDE) {
    matcher.replaceInputRange(0, 0, input.slice(Math.max(0, end - STRIDE), end));
    matcher.match('parts');
  }
  return matcher.match(rule);
}

function matchCodes(input: string, rule: string, language: Grammar): MatchResult {
  try {
    return matchFromTheLeft(input, rule, language);
  } catch (thrown) {
    if (!isStackOverflow(thrown) || input.length > LONGEST_FROM_THE_RIGHT) throw thrown;
    return matchFromTheRight(input, rule, language);
  }
}

function matchFromTheLeft(input: string, rule: string, language: Grammar): MatchResult {
  if (input.length < WORTH_KEEPING) return language.match(input, rule);
  const matcher = kept?.grammar === language ? kept : language.matcher();
  // A match that overflows the stack leaves its memo table unusable.
  kept = undefined;
  const { span, text } = difference(matcher.getInput(), input);
  if (span.end > span.start || text) matcher.replaceInputRange(span.start, span.end, text);
  const result = matcher.match(rule);
  kept = matcher;
  return result;
}
