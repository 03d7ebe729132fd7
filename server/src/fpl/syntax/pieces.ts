// A match of Ohm's cannot pause, so a long item is matched in pieces: large applications, and runs of a list.
import type { Work } from '../../trusted/work';
import { present } from '../faults';
import { shouldPause } from '../pace';
import { nesting, type Token } from './tokens';
import type { ArgumentSyntax, JudgementSyntax, MetavariableSyntax } from './tree';

/** What is left of an application that has been cut out is its head and its brackets, as in `f()`. */
export interface PieceToken extends Token {
  /** On such a head, what stood between the brackets. */
  readonly args?: readonly ArgumentSyntax[];
  /** On a comma of a rule, what has been cut out after it. */
  readonly metavariables?: readonly MetavariableSyntax[];
  readonly premises?: readonly JudgementSyntax[];
}

/** In tokens. */
export const PIECE_LENGTH = 128;
const SHORTEST_PIECE = 5;

/**
 * Gives the large applications to `parsePiece`, innermost first, and returns the tokens that are left.
 * One that is never closed reaches to the end of the item.
 */
export function* cutOutApplications(
  tokens: readonly Token[],
  isHead: (token: Token) => boolean,
  parsePiece: (piece: readonly PieceToken[]) => readonly ArgumentSyntax[],
  pieceLength: number,
): Work<PieceToken[]> {
  const left: PieceToken[] = [];
  const openBrackets: number[] = [];
  const close = (bracket: number, closer?: Token): void => {
    const [head, opener] = [left[bracket - 1], left[bracket]];
    if (!head || opener?.text !== '(' || !isHead(head)) return;
    // Many small applications side by side add up too.
    const isInLongList = bracket - (openBrackets.at(-1) ?? 0) > 4 * pieceLength;
    if (left.length - bracket + 1 < (isInLongList ? SHORTEST_PIECE : pieceLength)) return;
    const args = parsePiece(left.splice(bracket - 1));
    left.push({ ...head, args }, opener);
    if (closer) left.push(closer);
  };
  for (const token of tokens) {
    if (shouldPause()) yield;
    left.push(token);
    const change = nesting(token);
    if (change > 0) openBrackets.push(left.length - 1);
    else if (change < 0) close(openBrackets.pop() ?? 0, token);
  }
  while (openBrackets.length > 0) {
    if (shouldPause()) yield;
    close(openBrackets.pop() ?? 0);
  }
  return left;
}

/** The rules of the grammar that read a part of a long list, up to and with a comma. */
export type ListRule = 'metavariables' | 'premises';

/**
 * Gives runs from the middle of a rule's lists to `parseRun`, and returns the tokens that are left.
 * A run that does not parse stays, so that the match of the rest finds its error.
 */
export function* cutOutRuns(
  tokens: readonly PieceToken[],
  parseRun: (run: readonly PieceToken[], list: ListRule) => Pick<PieceToken, ListRule> | undefined,
  pieceLength: number,
): Work<PieceToken[]> {
  const left: PieceToken[] = [];
  // The list whose element the next comma ends, and the comma that the run at hand follows.
  let list: ListRule | undefined;
  let anchor: { readonly list: ListRule; readonly index: number } | undefined;
  let [depth, colons, isConclusion] = [0, 0, false];
  for (const token of tokens) {
    if (shouldPause()) yield;
    left.push(token);
    depth += nesting(token);
    if (depth !== 0 || isConclusion) continue;
    if (token.text === 'forall') list = 'metavariables';
    else if (token.text === '|-') list = 'premises';
    else if (token.text === '|---') isConclusion = true;
    // No comma parts the last metavariable from the first assumption.
    else if (token.text === ':' && ++colons > 1 && list === 'metavariables') list = undefined;
    if (token.text !== ',') continue;
    colons = 0;
    if (!list) continue;
    if (anchor?.list !== list) anchor = { list, index: left.length - 1 };
    // An error at the end of the rule is shown at its last token, so that one stays.
    else if (left.length - anchor.index > pieceLength && token !== tokens.at(-1)) {
      const comma = present(left[anchor.index]);
      const run = parseRun(left.slice(anchor.index + 1), list);
      if (!run) return left.concat(tokens.slice(tokens.indexOf(token) + 1));
      left.length = anchor.index;
      left.push({
        ...comma,
        metavariables: [...(comma.metavariables ?? []), ...(run.metavariables ?? [])],
        premises: [...(comma.premises ?? []), ...(run.premises ?? [])],
      });
    }
    if (list === 'premises') list = undefined;
  }
  return left;
}
