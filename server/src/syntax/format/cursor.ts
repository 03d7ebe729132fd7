import type { Lexed } from '../../trusted/syntax/lexer';
import type { TokenKind } from '../../trusted/syntax/token';
import type { Span } from '../../trusted/text/span';
import { group, hardline, indent, line, softline, type Doc } from './doc';
import { breaksLine, printBrokenGap, printComments, readGap, type Gap, type GapStyle } from './gap';

const OPENERS = new Set<TokenKind | undefined>(['(', '[', '{']);
const CLOSERS = new Set<TokenKind | undefined>([')', ']', '}', ',', ';', ';;']);

/**
 * Hands out the tokens of a text in order, as documents. The printers walk the syntax tree beside it and
 * choose only what goes between tokens, so they can neither lose a comment nor change a spelling.
 */
export class Cursor {
  private index = 0;
  private commentIndex = 0;
  /** The gap before the next token, until it has been printed. */
  private gap: Gap | undefined;

  constructor(
    private readonly text: string,
    private readonly lexed: Lexed,
    private readonly startsFile: boolean,
  ) {
    this.gap = this.readGap();
  }

  /** The kind of the next token. */
  get next(): TokenKind | undefined {
    return this.lexed.tokens[this.index]?.kind;
  }

  get nextText(): string {
    return this.lexed.tokens[this.index]?.text ?? '';
  }

  /** Whether a comment puts the next token on a new line. */
  get mustBreak(): boolean {
    return this.gap !== undefined && breaksLine(this.gap);
  }

  /** The next tokens, with spaces between them. The first touches what is before it, unless a gap was asked for. */
  take(...kinds: (TokenKind | 'any')[]): Doc {
    return kinds.map((kind, position) => {
      const gap = this.gap ? this.unbreakable(position === 0 ? '' : ' ') : '';
      const token = this.lexed.tokens[this.index++];
      if (!token || (kind !== 'any' && kind !== token.kind)) {
        throw new Error(`the formatter expected ${kind} and found ${token?.kind ?? 'the end'}`);
      }
      this.gap = this.readGap();
      return [gap, token.text];
    });
  }

  /** A space, then the next tokens. */
  spaced(...kinds: (TokenKind | 'any')[]): Doc {
    return [this.space(), this.take(...kinds)];
  }

  // Each of these prints the gap before the next token.

  space(): Doc {
    return this.unbreakable(' ');
  }

  /** A space, or a line end if the enclosing group is broken. */
  line(style?: GapStyle): Doc {
    return this.print(line, style);
  }

  /** Nothing, or a line end if the enclosing group is broken. */
  softline(style?: GapStyle): Doc {
    return this.print(softline, style);
  }

  /** A space, or a line end if what follows does not fit. */
  wrap(style?: GapStyle): Doc {
    return this.print(group(line), style);
  }

  hardline(style?: GapStyle): Doc {
    return this.print(hardline, style);
  }

  /** Nothing. If a comment ends the line, the next token is not indented as a continuation. */
  touch(style?: GapStyle): Doc {
    return this.print('', style);
  }

  private unbreakable(separator: string): Doc {
    return this.mustBreak ? indent(this.print(separator)) : this.print(separator);
  }

  private print(separator: Doc, style: GapStyle = {}): Doc {
    const { gap } = this;
    if (!gap) throw new Error('the formatter printed a gap twice');
    this.gap = undefined;
    const isBroken = breaksLine(gap) || (style.keepsBlank && gap.endsInBlank);
    const before = isBroken ? printBrokenGap(gap, style) : separator;
    if (gap.leading.length === 0) return before;
    const needsSpace = !OPENERS.has(this.lexed.tokens[this.index - 1]?.kind);
    return [
      needsSpace && before === '' ? ' ' : needsSpace && before === softline ? line : before,
      printComments(gap.leading),
      CLOSERS.has(this.next) ? '' : ' ',
    ];
  }

  private readGap(): Gap {
    const { tokens, comments } = this.lexed;
    const span = {
      start: tokens[this.index - 1]?.end ?? 0,
      end: tokens[this.index]?.start ?? this.text.length,
    };
    const inside: Span[] = [];
    for (
      let comment;
      (comment = comments[this.commentIndex]) && comment.end <= span.end;
      this.commentIndex++
    ) {
      inside.push(comment);
    }
    const edges = { startsFile: this.startsFile && this.index === 0, endsFile: this.index === tokens.length };
    return readGap(this.text, span, inside, edges);
  }
}
