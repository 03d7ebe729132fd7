import { MAX_NUMERAL } from '../../limits';
import { CLAIM_SORT } from '../../plan';
import { NAME_PATTERN, OPERATOR_PATTERN } from '../../syntax/tokens';

export const READING = String.raw`
const MAX_NUMERAL = ${MAX_NUMERAL};
const LEXEME = /[\s\u200b]+|--[^\r\n]*|(${NAME_PATTERN})|(${OPERATOR_PATTERN}|[→×]|[^])/g;

/** A free variable has no sort yet, unless the context gives it one. */
interface Operand {
  readonly term: Term;
  readonly sort: string | undefined;
}

/** A term that is being read: the whole text, one in parentheses, or an argument. */
interface Chain {
  readonly operands: Operand[];
  readonly operators: Operator[];
  readonly parent?: { readonly tag: string; readonly args: Term[]; readonly names: string[][] };
}

/** Checks arities and sorts as it reads, and does not recurse, so that it can read whatever show writes. */
function read(text: string): Term {
  const tokens: { text: string; isName: boolean; offset: number }[] = [];
  text.replace(LEXEME, (lexeme: string, name: string | undefined, other: string | undefined, offset: number) => {
    const spelled = other === "→" ? "->" : other === "×" ? "*" : lexeme.normalize();
    if (name ?? other) tokens.push({ text: spelled, isName: name !== undefined, offset });
    return "";
  });
  let next = 0;
  const fail = (problem: string): never => {
    const lines = text.slice(0, tokens[next]?.offset).split(/\r\n?|\n/);
    throw new Error(lines.length + ":" + ((lines.pop()?.length ?? 0) + 1) + ": " + problem);
  };
  const accept = (sign: string): boolean => tokens[next]?.text === sign && ++next > 0;
  const expect = (sign: string, why: string): void => void (accept(sign) || fail("expected " + JSON.stringify(sign) + why));
  const name = (): string => (tokens[next]?.isName ? tokens[next++]?.text : undefined) ?? fail("expected a name");
  const isNumeral = (word: string): boolean => numerals() !== undefined && /^\d+$/.test(word);

  const signatureOf = (tag: string): Signature => {
    const signature = SIGNATURES.get(tag);
    return signature && signature.sort !== "${CLAIM_SORT}" ? signature : fail(tag + " is not a symbol");
  };
  const applied = (tag: string, args: readonly Term[] = [], names: string[][] = []): Operand => ({ term: make(tag, args, names), sort: signatureOf(tag).sort });
  const isBindable = (sort: string): boolean => sort === "tm" || Array.from(SIGNATURES.values()).some(({ args }) => args.some(({ binders }) => binders.includes(sort)));
  const argument = ({ term, sort }: Operand, tag: string, position: number): Term => {
    const wanted = signatureOf(tag).args[position]?.sort ?? "";
    return (sort ? sort === wanted : isBindable(wanted)) ? term : fail("argument " + (position + 1) + " of " + tag + " must have the sort " + wanted);
  };

  const scope: string[] = [];
  const sorts: string[] = [];
  const startArgument = (parent: NonNullable<Chain["parent"]>): Chain => {
    const binders = signatureOf(parent.tag).args[parent.args.length]?.binders ?? [];
    const count = binders.length;
    const isEnclosed = count > 0 && accept("(");
    const names = binders.map(name);
    const why = ": this argument of " + parent.tag + " binds " + count + (count === 1 ? " variable" : " variables");
    if (names.some(isNumeral)) fail("a numeral cannot be bound");
    if (isEnclosed) expect(")", why);
    if (count > 0) expect(".", why);
    parent.names.push(names);
    scope.push(...names);
    sorts.push(...binders);
    return { operands: [], operators: [], parent };
  };
  const leaf = (head: string): Operand => {
    const level = scope.lastIndexOf(head);
    if (level >= 0) return { term: bound(scope.length - 1 - level), sort: sorts[level] };
    const signature = session.context.has(head) ? undefined : SIGNATURES.get(head);
    if (signature) return signature.args.length === 0 ? applied(head) : fail(head + " takes " + signature.args.length + " arguments");
    const digits = isNumeral(head) && numerals();
    if (!digits) return { term: free(head), sort: sortOf(free(head)) };
    if (Number(head) > MAX_NUMERAL) fail("a numeral may be " + MAX_NUMERAL + " at most");
    let numeral = applied(digits.zero);
    for (let count = Number(head); count > 0; count--) numeral = applied(digits.successor, [numeral.term], [[]]);
    return numeral;
  };
  /** Applies the operators that bind tighter than the one that follows, or all of them. */
  const collapse = ({ operands, operators }: Chain, following?: Operator): void => {
    for (let last; (last = operators[operators.length - 1]) && !(following && bindsTighter(following, "right", last)); operators.pop()) {
      const { tag } = last;
      if (following && !bindsTighter(last, "left", following)) fail("these operators need parentheses");
      operands.push(applied(tag, operands.splice(-2).map((operand, at) => argument(operand, tag, at)), [[], []]));
    }
  };

  const outer: Chain[] = [];
  let chain: Chain = { operands: [], operators: [] };
  for (;;) {
    if (accept("(")) {
      outer.push(chain);
      chain = { operands: [], operators: [] };
      continue;
    }
    const head = name();
    const isApplied = accept("(");
    if (isApplied && signatureOf(head).args.length > 0) {
      outer.push(chain);
      chain = startArgument({ tag: head, args: [], names: [] });
      continue;
    }
    if (isApplied) expect(")", ": " + head + " takes no arguments");

    // The operand may end its chain, and that the chains around it.
    for (let operand = isApplied ? applied(head) : leaf(head); ; ) {
      chain.operands.push(operand);
      const operator = OPERATORS.get(tokens[next]?.text ?? "");
      collapse(chain, operator);
      if (operator) {
        chain.operators.push(operator);
        next++;
        break;
      }
      operand = chain.operands[0] ?? operand;
      const { parent } = chain;
      if (outer.length === 0) return next < tokens.length ? fail("expected the end of the term") : operand.term;
      if (parent) {
        const { tag, args, names } = parent;
        const count = signatureOf(tag).args.length;
        scope.length = sorts.length -= names[args.length]?.length ?? 0;
        args.push(argument(operand, tag, args.length));
        expect(args.length < count ? "," : ")", ": " + tag + " takes " + count + " arguments");
        if (args.length < count) {
          chain = startArgument(parent);
          break;
        }
        operand = applied(tag, args, names);
      } else expect(")", "");
      chain = outer.pop() ?? chain;
    }
  }
}
`;
