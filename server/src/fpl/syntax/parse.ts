import { excerpt, grouped, listOf, quote } from '../../text/wording';
import { ParseTree } from '../../trusted/ohm/parse-tree';
import { TokenGrammar, type Mismatch } from '../../trusted/ohm/token-grammar';
import { error, type Diagnostic } from '../../trusted/text/diagnostic';
import { spanOf, textAt } from '../../trusted/text/span';
import type { Work } from '../../trusted/work';
import { faultDiagnostic, present } from '../faults';
import { MAX_ITEM_LENGTH, MAX_NESTING } from '../limits';
import { countWork, shouldPause } from '../pace';
import * as build from './build-tree';
import recipe from './grammar.ohm';
import { cutOutApplications, cutOutRuns, PIECE_LENGTH, type ListRule, type PieceToken } from './pieces';
import { ITEM_KEYWORDS } from './split-program';
import { NOTATION_KEYWORDS } from './split-specification';
import { isNumeral, isOperator, isPath, nesting, type Chunk, type Token } from './tokens';
import type {
  ArgumentSyntax,
  ItemSyntax,
  JudgementDeclarationSyntax,
  MarkSyntax,
  Name,
  NotationSyntax,
  RuleSyntax,
  SymbolSyntax,
} from './tree';

export interface Trees {
  sorts: readonly Name[];
  symbol: SymbolSyntax;
  judgementDeclaration: JudgementDeclarationSyntax;
  notation: NotationSyntax;
  mark: MarkSyntax;
  rule: RuleSyntax;
  item: ItemSyntax;
}

const BUILDERS: { readonly [Rule in keyof Trees]: (node: build.Cst) => Trees[Rule] } = build;

export type Parsed<T> =
  | { readonly syntax: T; readonly problem?: undefined }
  | { readonly syntax?: undefined; readonly problem: Diagnostic };

const SHAPES: Record<keyof Trees, string> = {
  sorts: 'Sorts are names with commas between them.',
  symbol: 'A symbol is declared as `name : sort` or `name : (sort, binders) * ... -> sort`.',
  judgementDeclaration:
    'A judgement is declared as `name : sort * ...`, and a function as `name : sort * ... -> sort`. Its rules go under `Axioms`.',
  notation:
    'Notation is `infixl 6 "+" symbol`, the same with `infixr` or `infix`, or `numerals zero successor`.',
  mark: 'A stability mark is a list of types, `[T, ...]`, and a section follows it.',
  rule: 'A rule is `Name = forall M : sort, ...`, its premises with commas between them, `|---` and its conclusion.',
  item: 'An item is `language "file.fpl"`, `import "file.fpt"`, `assume x : T`, `let x = t`, `check t : T`, `check a = b` or `eval t`.',
};

const SIGNS = '( ) [ ] , . : := = => -> * ~ |- |---'.split(' ');
const RULE_KEYWORDS = ['def', 'forall'];
const DESCRIPTIONS: Readonly<Record<string, string>> = {
  $name: 'a name',
  $number: 'a number',
  $string: 'an operator in double quotes',
  $path: 'a path in double quotes',
};
/** These fit in so many places that to list them as expected would not help. */
const UNLISTED = ['$operator', '$hole', '$invalid'];
const KINDS = [
  ...Object.keys(DESCRIPTIONS),
  ...SIGNS,
  ...RULE_KEYWORDS,
  ...ITEM_KEYWORDS,
  ...NOTATION_KEYWORDS,
  ...UNLISTED,
];
const GRAMMAR = new TokenGrammar(recipe, KINDS);

function isKeyword(rule: keyof Trees, { text, start }: Token): boolean {
  if (rule === 'item') return start === 0 && ITEM_KEYWORDS.includes(text);
  return rule === 'notation' ? start === 0 && NOTATION_KEYWORDS.includes(text) : RULE_KEYWORDS.includes(text);
}

/** Digits are a name but in `(sort, 1)` and as a precedence, and `*` and `->` are operators but in a declaration. */
function kindOf(rule: keyof Trees, token: Token, previous: Token | undefined): string {
  const { kind, text } = token;
  const isDeclaration = rule === 'symbol' || rule === 'judgementDeclaration';
  if (isKeyword(rule, token)) return text;
  switch (kind) {
    case 'hole':
      return '$hole';
    case 'string':
      return !isPath(token) ? '$invalid' : rule === 'notation' ? '$string' : '$path';
    case 'punctuation':
      return !isDeclaration && isOperator(text) ? '$operator' : SIGNS.includes(text) ? text : '$invalid';
    case 'name': {
      const takesNumber = isDeclaration
        ? previous?.text === ','
        : rule === 'notation' && previous?.text.startsWith('infix');
      return takesNumber && isNumeral(text) ? '$number' : '$name';
    }
  }
}

/** Matching a token costs this many visits to a node. */
const TOKEN_WORK = 50;

export function* parse<Rule extends keyof Trees>(
  rule: Rule,
  chunk: Chunk,
  pieceLength = PIECE_LENGTH,
): Work<Parsed<Trees[Rule]>> {
  const { text, tokens } = chunk;
  const excess = text.length > MAX_NESTING ? yield* exceededLimit(chunk) : undefined;
  if (excess) return { problem: excess };
  // The first error of any piece is that of the whole. Pieces come innermost first, which settles a tie.
  let first: { readonly offset: number; readonly problem: Diagnostic } | undefined;
  const kindsOf = (piece: readonly Token[]): string[] =>
    piece.map((token, index) => kindOf(rule, token, piece[index - 1]));
  const match = (piece: readonly PieceToken[], start: Rule | 'term'): build.Cst | undefined => {
    const kinds = kindsOf(piece);
    const matched = start === 'term' ? matchTerm(piece, kinds) : matchKinds(piece, kinds, start);
    if (matched instanceof ParseTree) return matched;
    const offset = piece[matched.at]?.start ?? text.length;
    if (!first || offset < first.offset) first = { offset, problem: syntaxError(matched, text, piece, rule) };
    return undefined;
  };
  const isHead = (token: Token): boolean => kindOf(rule, token, undefined) === '$name';
  const parsePiece = (piece: readonly PieceToken[]): readonly ArgumentSyntax[] => {
    const term = match(piece, 'term');
    return term ? build.argumentsOf(term.part(0)) : [];
  };
  const parseRun = (run: readonly PieceToken[], list: ListRule): Pick<PieceToken, ListRule> | undefined => {
    const matched = matchKinds(run, kindsOf(run), list);
    return matched instanceof ParseTree ? build.run(matched) : undefined;
  };
  try {
    let rest: readonly PieceToken[] = tokens;
    if (tokens.length > 2 * pieceLength) {
      rest = yield* cutOutApplications(rest, isHead, parsePiece, pieceLength);
      if (rule === 'rule') rest = yield* cutOutRuns(rest, parseRun, pieceLength);
    }
    const whole = match(rest, rule);
    return first ? { problem: first.problem } : { syntax: BUILDERS[rule](present(whole)) };
  } catch (fault) {
    return { problem: faultDiagnostic(fault, { start: 0, end: text.length }) };
  }
}

type Matched = build.Cst | Mismatch<string>;

function matchKinds(tokens: readonly PieceToken[], kinds: readonly string[], start: string): Matched {
  countWork(TOKEN_WORK * tokens.length);
  return GRAMMAR.match(tokens, (_, index) => present(kinds[index]), start);
}

/** The last pieces that matched, by the kinds of their tokens. An edit leaves most pieces of an item alone. */
const recentPieces = new Map<string, { readonly tree: build.Cst; readonly tokens: PieceToken[] }>();
const RECENT_PIECES = 64;

/** The tree holds until the next call: one of the same shape is used again, over the new tokens. */
function matchTerm(piece: readonly PieceToken[], kinds: readonly string[]): Matched {
  const shape = kinds.join(' ');
  const recent = recentPieces.get(shape);
  if (recent) {
    countWork((TOKEN_WORK / 5) * piece.length);
    piece.forEach((token, index) => (recent.tokens[index] = token));
    return recent.tree;
  }
  const tokens = [...piece];
  const matched = matchKinds(tokens, kinds, 'term');
  if (matched instanceof ParseTree) recentPieces.set(shape, { tree: matched, tokens });
  if (recentPieces.size > RECENT_PIECES) recentPieces.delete(present(recentPieces.keys().next().value));
  return matched;
}

function* exceededLimit({ text, tokens }: Chunk): Work<Diagnostic | undefined> {
  let depth = 0;
  for (const token of tokens) {
    if (shouldPause()) yield;
    if ((depth += nesting(token)) > MAX_NESTING)
      return error('limit', spanOf(token), `Terms may be nested ${grouped(MAX_NESTING)} deep at most.`);
  }
  if (text.length <= MAX_ITEM_LENGTH) return undefined;
  const message = `This is longer than ${grouped(MAX_ITEM_LENGTH)} characters.\nSplit it into smaller parts.`;
  return error('limit', { start: 0, end: text.length }, message);
}

function syntaxError(
  mismatch: Mismatch<string>,
  text: string,
  tokens: readonly Token[],
  rule: keyof Trees,
): Diagnostic {
  const found = tokens[mismatch.at];
  const culprit = present(found ?? tokens.at(-1));
  const shown = describe(culprit.kind === 'name' ? culprit.text : textAt(text, culprit));
  const expected = listOf(expectations(mismatch), 'or');
  const headline = !expected
    ? `Did not expect ${shown} here.`
    : found
      ? `Expected ${expected}, but found ${shown}.`
      : `Expected ${expected} after ${shown}.`;
  const startsTerm = found?.kind === 'name' || found?.kind === 'hole' || found?.text === '(';
  const isBesideTerm =
    startsTerm && !found.startsLine && mismatch.expected().some(({ kind }) => kind === '$operator');
  const advice =
    isBesideTerm && rule === 'item'
      ? 'Two terms side by side are no application: that takes a symbol or an operator of the language.'
      : SHAPES[rule];
  return error('syntax', spanOf(culprit), `${headline}\n${advice}`);
}

function describe(lexeme: string): string {
  if (lexeme === '`') return 'a backtick';
  if (!/^\p{Cc}$/u.test(lexeme)) return quote(excerpt(lexeme));
  return `the character U+${lexeme.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** What could come next, without the ways in which any name could be continued. */
function expectations(mismatch: Mismatch<string>): string[] {
  const kinds = new Set(mismatch.expected().map(({ kind }) => kind));
  const couldGoOn = kinds.has('$operator');
  return KINDS.filter(
    (kind) => kinds.has(kind) && !UNLISTED.includes(kind) && !(couldGoOn && (kind === '(' || kind === '[')),
  ).map((kind) => DESCRIPTIONS[kind] ?? quote(kind));
}
