// The terminal that the grammar sees for each token. Two kinds of token it sees more finely than the lexer does.
import { TOKEN_KINDS, type Token, type TokenKind } from './token';

/** `$typeWord` is `int` or `string`, a name that is also a type. `|succ` is the bar before the last arm of a `match`. */
export const TERMINALS = [...TOKEN_KINDS, '$typeWord', '|succ'] as const;

export type Terminal = (typeof TERMINALS)[number];

export const isTypeWord = ({ kind, text }: Token): boolean =>
  kind === '$name' && (text === 'int' || text === 'string');

export function terminalsOf(tokens: readonly Token[]): Terminal[] {
  const terminals = tokens.map((token): Terminal => (isTypeWord(token) ? '$typeWord' : token.kind));
  if (terminals[0] === '$typeWord' && terminals[1] === ':') {
    // The signature of a value with such a name ends before its definition.
    const head = tokens.slice(0, terminals.indexOf('='));
    terminals[head.findLastIndex(({ text }) => text === tokens[0]?.text)] = '$name';
  }
  if (terminals.includes('match')) markSuccessorArms(terminals);
  return terminals;
}

// prettier-ignore
const CLOSERS: Partial<Record<Terminal, TokenKind>> = {
  '(': ')', '[': ']', '{': '}', $stringStart: '$stringEnd',
  let: 'in', if: 'else', case: 'of', try: 'with', match: 'with', with: 'handle', handle: 'with',
};

/** In the zero arm of a `match`, a `case` that nothing encloses ends before `| succ`. */
function markSuccessorArms(terminals: Terminal[]): void {
  const awaited: Terminal[] = [];
  terminals.forEach((terminal, index) => {
    const seen = terminal === '|' && terminals[index + 1] === 'succ' ? '|succ' : terminal;
    if (seen === awaited.at(-1)) {
      terminals[index] = seen;
      awaited.pop();
      return;
    }
    if (terminal === 'match') awaited.push('|succ');
    const closer = CLOSERS[terminal];
    if (closer) awaited.push(closer);
  });
}
