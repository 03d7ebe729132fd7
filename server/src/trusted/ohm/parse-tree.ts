import type { Span } from '../text/span';

/** A node of Ohm's parse tree. Offsets count tokens, from the start of the enclosing rule. */
export interface OhmNode {
  readonly ruleName?: string;
  readonly matchLength: number;
  readonly children?: readonly OhmNode[];
  readonly childOffsets?: readonly number[];
}

/** One application of a grammar rule, with its tokens and the rules inside it. */
export class ParseTree<Token extends Span> implements Span {
  readonly rule: string;
  readonly length: number;
  private collected: ParseTree<Token>[] | undefined;

  constructor(
    private readonly node: OhmNode,
    readonly first: number,
    private readonly tokens: readonly Token[],
  ) {
    this.rule = node.ruleName ?? '';
    this.length = node.matchLength;
  }

  /** The rules applied directly inside this one, in the order of the text. */
  get parts(): readonly ParseTree<Token>[] {
    if (this.collected) return this.collected;
    const parts: ParseTree<Token>[] = (this.collected = []);
    // Ohm lists an iteration column by column.
    return this.collect(this.node, parts) ? parts : parts.sort((a, b) => a.first - b.first);
  }

  get start(): number {
    return this.token(0).start;
  }

  get end(): number {
    return this.token(this.length - 1).end;
  }

  /** Counts from this rule's first token. */
  token(index: number): Token {
    const token = this.tokens[this.first + index];
    if (!token) throw new Error(`rule ${this.rule} has no token ${index}`);
    return token;
  }

  part(index: number): ParseTree<Token> {
    const part = this.parts.at(index);
    if (!part) throw new Error(`rule ${this.rule} has no part ${index}`);
    return part;
  }

  find(rule: string): ParseTree<Token> | undefined {
    return this.parts.find((part) => part.rule === rule);
  }

  all(rule: string): ParseTree<Token>[] {
    return this.parts.filter((part) => part.rule === rule);
  }

  /** Adds the rules under `node`, and says whether they came in order. */
  private collect({ children = [], childOffsets = [] }: OhmNode, parts: ParseTree<Token>[]): boolean {
    let ordered = true;
    children.forEach((child, index) => {
      if (child.ruleName === undefined) {
        if (child.children) ordered = this.collect(child, parts) && ordered;
        return;
      }
      const first = this.first + (childOffsets[index] ?? 0);
      if (first < (parts.at(-1)?.first ?? 0)) ordered = false;
      parts.push(new ParseTree(child, first, this.tokens));
    });
    return ordered;
  }
}
