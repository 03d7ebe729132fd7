// A whole tree for half-typed text, so that hover, completion and navigation work in it. The checker's
// complaints about such a tree are never shown.
import { isStackOverflow } from '../language-api/faults';
import { ParseTree } from '../trusted/ohm/parse-tree';
import { buildItem } from '../trusted/syntax/build-item';
import type { Dialect } from '../trusted/syntax/dialect';
import { match, type Mismatch } from '../trusted/syntax/grammar';
import { Malformed } from '../trusted/syntax/malformed';
import { tokensOfItem, type ParsedItem } from '../trusted/syntax/parse';
import type { Token, TokenKind } from '../trusted/syntax/token';
import type { Item } from '../trusted/syntax/tree';

const ATTEMPTS = 40;

/** What to insert, best first. An inserted token has no width; a missing term becomes a hole without a name. */
// prettier-ignore
const FILLERS: readonly TokenKind[] = [
  '$hole', ')', '}', ']', '⟩', 'in', 'then', 'else', 'handle', 'with', 'of', '->', '=', 'unit', '$name', '$Name',
  '$number', ':', '.', '|', 'succ', 'val', ',', '{', '<', '(',
];

const FILLER_TEXT: Partial<Record<TokenKind, string>> = { $hole: '', $name: '', $Name: '', $number: '0' };

/** Inserts and deletes tokens where the parse fails until it succeeds, or gives up. */
export function repair(item: ParsedItem, dialect: Dialect): Item | undefined {
  if (item.problem?.code !== 'syntax') return undefined;
  const end = item.text.length - (item.terminated ? 2 : 0);
  return repairTokens(tokensOfItem(item.text, dialect).tokens, end, dialect);
}

/** As `repair`, for the tokens of an item whose text stops at `end`. */
export function repairTokens(written: readonly Token[], end: number, dialect: Dialect): Item | undefined {
  let tokens = written;
  try {
    for (let attempt = 0; attempt < ATTEMPTS && tokens.length > 0; attempt++) {
      const matched = match(tokens, 'item', dialect);
      if (matched instanceof ParseTree) return buildItem(matched);
      tokens = mend(tokens, matched, end, dialect);
    }
  } catch (thrown) {
    if (!(thrown instanceof Malformed) && !isStackOverflow(thrown)) throw thrown;
  }
  return undefined;
}

/** The tokens that may follow the start of an item, whose own mistakes are mended first. */
export function tokensAfter(prefix: readonly Token[], dialect: Dialect): Set<TokenKind | 'end'> {
  const end = prefix.at(-1)?.end ?? 0;
  let tokens: Token[] = [...prefix, { kind: '$invalid', text: '', start: end, end }];
  try {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const mismatch = match(tokens, 'item', dialect) as Mismatch;
      if (mismatch.at === tokens.length - 1) return new Set(mismatch.expected().map(({ kind }) => kind));
      tokens = mend(tokens, mismatch, end, dialect);
    }
  } catch (thrown) {
    if (!isStackOverflow(thrown)) throw thrown;
  }
  return new Set();
}

function mend(tokens: readonly Token[], mismatch: Mismatch, end: number, dialect: Dialect): Token[] {
  const { at } = mismatch;
  const required = mismatch.expected().filter(({ optional }) => !optional);
  const offset = tokens[at]?.start ?? end;
  const insertions = FILLERS.filter((kind) => required.some((expected) => expected.kind === kind)).map(
    (kind) => tokens.toSpliced(at, 0, { kind, text: FILLER_TEXT[kind] ?? kind, start: offset, end: offset }),
  );
  const [best] = insertions;
  if (at === tokens.length) return best ?? tokens.slice(0, -1);

  /** How many of the user's tokens are still unread where the parse next fails. */
  const unread = (candidate: readonly Token[]): number => {
    const matched = match(candidate, 'item', dialect);
    return matched instanceof ParseTree ? -1 : candidate.length - matched.at;
  };
  const now = tokens.length - at;
  const helpful = insertions.find((candidate) => unread(candidate) < now);
  if (helpful) return helpful;
  // A closing token that comes too early, as in `(if a)`, needs several insertions before it is read.
  const closes = [')', '}', ']', 'in', 'then', 'else'].includes(tokens[at]?.kind ?? '');
  return closes && best ? best : tokens.toSpliced(at, 1);
}
