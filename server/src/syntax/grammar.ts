// Runs the Ohm grammars over tokens. Matching one character per token, with no spaces or keywords to
// tell apart, is several times faster than matching the text.
import { grammar, type FailedMatchResult, type Grammar, type Matcher, type MatchResult } from 'ohm-js';
import { difference } from '../text/edit';
import alefSource from './alef.ohm';
import { Cst, type OhmNode } from './cst';
import type { Dialect } from './dialect';
import gimelSource from './gimel.ohm';
import { isStackOverflow } from './limits';
import { TOKEN_KINDS, type Token, type TokenKind } from './token';

const FIRST_CODE = 0xa1;
const CODES = new Map<string, string>(
  TOKEN_KINDS.map((kind, index) => [kind, String.fromCharCode(FIRST_CODE + index)]),
);

function codeOf(kind: string): string {
  const code = CODES.get(kind);
  if (code === undefined) throw new Error(`the grammar names the unknown token ${kind}`);
  return code;
}

const overTokens = (source: string): string =>
  source.replace(/\/\/.*/g, '').replace(/"([^"]+)"/g, (_, kind: string) => `"${codeOf(kind)}"`);

let alef: Grammar | undefined;
let gimel: Grammar | undefined;

function grammarOf(dialect: Dialect): Grammar {
  alef ??= grammar(overTokens(alefSource));
  return dialect.name === 'alef' ? alef : (gimel ??= grammar(overTokens(gimelSource), { Alef: alef }));
}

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

export interface Mismatch {
  /** The index of the first token that does not fit; one past the last if the tokens ran out. */
  readonly at: number;
  /** The tokens that would have fitted there. It must be asked for before the next match. */
  expected(): Expectation[];
}

export interface Expectation {
  readonly kind: TokenKind | 'end';
  /** It would only lengthen something that is complete already. */
  readonly optional: boolean;
}

/** Two parts of Ohm 17 that its typings leave out. Its semantics API costs as much again as the match. */
interface MatchInternals {
  readonly _cst: OhmNode;
  getRightmostFailures(): { readonly text: string; readonly type: string; isFluffy(): boolean }[];
}

export function match(tokens: readonly Token[], rule: string, dialect: Dialect): Cst | Mismatch {
  const result = matchCodes(tokens.map((token) => codeOf(token.kind)).join(''), rule, grammarOf(dialect));
  const internals = result as unknown as MatchInternals;
  if (result.succeeded()) return new Cst(internals._cst, 0, tokens);
  return {
    at: (result as FailedMatchResult).getRightmostFailurePosition(),
    expected: () =>
      internals.getRightmostFailures().map((failure) => ({
        kind: (failure.type === 'string' && TOKEN_KINDS[failure.text.charCodeAt(0) - FIRST_CODE]) || 'end',
        optional: failure.isFluffy(),
      })),
  };
}
