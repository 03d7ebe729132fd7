import { closestName, listOf, quote } from '../../text/wording';
import type { FunctionalSymbol } from '../plan';
import { printSignature, symbolKind } from '../sorting';
import { isNumeral, isOperator, RESERVED_SIGNS } from '../syntax/tokens';
import type { Name, NotationSyntax } from '../syntax/tree';
import { placeIn, type SpecificationItem } from './model';
import type { Vocabulary } from './vocabulary';

export function declareNotation(
  vocabulary: Vocabulary,
  item: SpecificationItem,
  syntax: NotationSyntax,
): void {
  if (syntax.kind === 'infix') declareOperator(vocabulary, item, syntax);
  else declareNumerals(vocabulary, item, syntax);
}

function declareOperator(
  vocabulary: Vocabulary,
  item: SpecificationItem,
  syntax: NotationSyntax & { kind: 'infix' },
): void {
  const { text, span } = syntax.operator;
  const symbol = symbolFor(
    vocabulary,
    item,
    syntax.symbol,
    'An operator needs two arguments that bind nothing',
    (it) => hasPlainArguments(it, 2),
  );
  const earlier = vocabulary.operators.get(text);
  if (!isOperator(text)) {
    item.findings.error(
      'invalid-notation',
      span,
      RESERVED_SIGNS.includes(text)
        ? `${quote(text)} cannot be an operator: rules and programs use ${listOf(RESERVED_SIGNS.map(quote))} themselves.`
        : 'This cannot be an operator.\nOne is made of `! # $ % & * + - / : < = > ? @ \\ ^ | ~`, and has no `--` or `|-` in it.',
    );
  } else if (earlier) vocabulary.reportDuplicate(item, span, `The operator ${quote(text)}`, earlier.place);
  else if (symbol) {
    const { precedence, associativity } = syntax;
    const operator = { text, precedence, associativity, symbol, place: placeIn(item, span) };
    vocabulary.operators.set(text, operator);
    symbol.infix ??= operator;
  }
}

function declareNumerals(
  vocabulary: Vocabulary,
  item: SpecificationItem,
  syntax: NotationSyntax & { kind: 'numerals' },
): void {
  const { span } = syntax.keyword;
  const zero = symbolFor(vocabulary, item, syntax.zero, 'The symbol for 0 takes no arguments', (it) =>
    hasPlainArguments(it, 0),
  );
  const successor = symbolFor(
    vocabulary,
    item,
    syntax.successor,
    'A successor takes one argument that binds nothing, and keeps the sort of 0',
    (it) =>
      hasPlainArguments(it, 1) && [it, ...it.parameters].every(({ sort }) => sort === (zero ?? it).sort),
  );
  if (vocabulary.numerals)
    return vocabulary.reportDuplicate(item, span, 'The notation for numerals', vocabulary.numerals.place);
  if (!zero || !successor) return;
  vocabulary.numerals = { zero, successor, place: placeIn(item, span) };
  zero.isInNumerals = successor.isInNumerals = true;
}

/** The symbols that a numeral would be printed as, though it is another term. */
export const symbolsLikeNumerals = ({ numerals, symbols }: Vocabulary): string[] =>
  numerals
    ? [...symbols.keys()].filter((name) => isNumeral(name) && !(name === '0' && numerals.zero.name === name))
    : [];

const hasPlainArguments = ({ parameters }: FunctionalSymbol, count: number): boolean =>
  parameters.length === count && parameters.every(({ binders }) => binders.length === 0);

function symbolFor(
  { symbols }: Vocabulary,
  { findings }: SpecificationItem,
  name: Name,
  requirement: string,
  fits: (symbol: FunctionalSymbol) => boolean,
): FunctionalSymbol | undefined {
  const entity = symbols.get(name.text);
  if (!entity) {
    const headline = `There is no symbol ${quote(name.text)}.`;
    findings.unknown(
      'unknown-name',
      name,
      headline,
      closestName(name.text, symbols.keys()),
      'Declare it under `FunctionalSymbols`.',
    );
    return undefined;
  }
  const { symbol } = entity;
  findings.mention(name, entity, symbol ? symbolKind(symbol) : 'function');
  if (!symbol || fits(symbol)) return symbol;
  findings.error(
    'invalid-notation',
    name.span,
    `${requirement}, but this is ${quote(printSignature(symbol).text)}.`,
  );
  return undefined;
}
