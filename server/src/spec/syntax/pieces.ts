// A match of Ohm's cannot pause, so a long item is matched in pieces, each large application by itself.
import type { Work } from '../../service/work';
import { shouldPause } from '../pace';
import { nesting, type Token } from './tokens';
import type { ArgumentSyntax } from './tree';

/** What is left of an application that has been cut out is its head and its brackets, as in `f()`. */
export interface PieceToken extends Token {
  /** On such a head, what stood between the brackets. */
  readonly args?: readonly ArgumentSyntax[];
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
