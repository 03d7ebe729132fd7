// Completion and signature help for the symbols of a language, in its rules and in its programs.
import type { Completion, SignatureHelp } from '../../language-api/results';
import type { Signature } from '../plan';
import { printSignature, symbolKind, variableNames } from '../sorting';
import { binderPrefix } from '../syntax/print';
import { nesting, type Chunk, type Token } from '../syntax/tokens';

/** Names have none of the characters that snippets treat specially. */
export function symbolCompletion(symbol: Signature, hasArguments: boolean): Completion {
  let stops = 0;
  const stop = (text: string): string => `\${${++stops}:${text}}`;
  const args = symbol.parameters.map(
    ({ sort, binders }) => binderPrefix(variableNames(binders).map(stop)) + stop(sort),
  );
  const snippet = args.length > 0 && !hasArguments ? `${symbol.name}(${args.join(', ')})` : undefined;
  return {
    label: symbol.name,
    kind: symbolKind(symbol),
    detail: printSignature(symbol).text,
    snippet,
    rank: 2,
  };
}

/** Whether the name being typed at the offset already has its parenthesis. */
export const hasArgumentsAt = (chunk: Chunk | undefined, offset: number): boolean =>
  chunk?.tokens.some(
    (token, index) =>
      chunk.start + token.start < offset &&
      offset <= chunk.start + token.end &&
      token.kind === 'name' &&
      chunk.tokens[index + 1]?.text === '(',
  ) ?? false;

export interface OpenBracket {
  readonly head?: Token;
  commas: number;
  /** The variables that the argument at hand binds. */
  binders: string[];
}

/** The brackets that are open at the offset, outermost first. It reads tokens, so the item may be unfinished. */
export function openBrackets({ start, tokens }: Chunk, offset: number): OpenBracket[] {
  const open: OpenBracket[] = [];
  let names: string[] = [];
  for (const [index, token] of tokens.entries()) {
    if (start + token.end > offset) break;
    const innermost = open.at(-1);
    if (token.kind === 'name') names.push(token.text);
    else if (nesting(token) > 0)
      open.push({ head: token.text === '(' ? tokens[index - 1] : undefined, commas: 0, binders: [] });
    else if (nesting(token) < 0) open.pop();
    else if (innermost && token.text === '.') innermost.binders = names;
    else if (innermost && token.text === ',')
      Object.assign(innermost, { commas: innermost.commas + 1, binders: [] });
    if (token.kind !== 'name' && token.text !== ')') names = [];
  }
  return open;
}

export function signatureHelp(
  chunk: Chunk,
  offset: number,
  signatureOf: (name: string) => Signature | undefined,
): SignatureHelp | undefined {
  for (const { head, commas } of openBrackets(chunk, offset).reverse()) {
    const symbol = head && signatureOf(head.text);
    if (!symbol) continue;
    const { text, parameters } = printSignature(symbol);
    return { label: text, parameters, activeParameter: commas };
  }
  return undefined;
}
