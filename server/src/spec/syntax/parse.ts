import { grammars, type FailedMatchResult, type Grammar, type Node, type Semantics } from 'ohm-js';
import { error, type Diagnostic } from '../../text/diagnostic';
import { excerpt, listOf, quote } from '../../text/wording';
import { faultDiagnostic, present } from '../faults';
import { grouped, MAX_ITEM_LENGTH, MAX_NESTING } from '../limits';
import { programActions, specificationActions, treeOf } from './build-tree';
import source from './grammars.ohm';
import { nesting, tokenize, type Token } from './tokens';
import type { ItemSyntax, MarkSyntax, Name, RuleSyntax, SymbolSyntax } from './tree';

interface Trees {
  Sorts: readonly Name[];
  Symbol: SymbolSyntax;
  Mark: MarkSyntax;
  Rule: RuleSyntax;
  Item: ItemSyntax;
}

export type Parsed<T> =
  | { readonly syntax: T; readonly problem?: undefined }
  | { readonly syntax?: undefined; readonly problem: Diagnostic };

const SHAPES: Record<keyof Trees, string> = {
  Sorts: 'Sorts are names with commas between them.',
  Symbol: 'A symbol is declared as `name : sort` or `name : (sort, binders) * ... -> sort`.',
  Mark: 'A stability mark is a list of types, `[T, ...]`, and a section follows it.',
  Rule: 'A rule is `Name = forall M : sort, ...`, its premises with commas between them, `|---` and its conclusion.',
  Item: 'An item is `language "file.fpl"`, `assume x : T`, `let x = t`, `check t : T` or `eval t`.',
};

interface Reader {
  readonly grammar: Grammar;
  readonly semantics: Semantics;
}

let readers: { readonly specification: Reader; readonly program: Reader } | undefined;

/** The grammars are built on first use, so that the other languages do not wait for them. */
function readerFor(rule: keyof Trees): Reader {
  if (!readers) {
    const built = grammars(source);
    const reader = (name: string, actions: typeof programActions): Reader => {
      const grammar = present(built[name]);
      return { grammar, semantics: grammar.createSemantics().addOperation('tree', actions) };
    };
    readers = {
      specification: reader('Specification', specificationActions),
      program: reader('Program', programActions),
    };
  }
  return rule === 'Item' ? readers.program : readers.specification;
}

/** Parses the text of one item. */
export function parse<Rule extends keyof Trees>(rule: Rule, text: string): Parsed<Trees[Rule]> {
  const excess = text.length > MAX_NESTING ? exceededLimit(text) : undefined;
  if (excess) return { problem: excess };
  try {
    const { grammar, semantics } = readerFor(rule);
    const match = grammar.match(text, rule);
    if (match.failed()) return { problem: syntaxError(match, text, SHAPES[rule]) };
    return { syntax: treeOf(semantics(match) as Node) };
  } catch (fault) {
    return { problem: faultDiagnostic(fault, { start: 0, end: text.length }) };
  }
}

function exceededLimit(text: string): Diagnostic | undefined {
  let depth = 0;
  const tooDeep = tokenize(text).find((token) => (depth += nesting(token)) > MAX_NESTING);
  if (tooDeep)
    return error('limit', spanOf(tooDeep), `Terms may be nested ${grouped(MAX_NESTING)} deep at most.`);
  if (text.length <= MAX_ITEM_LENGTH) return undefined;
  const message = `This is longer than ${grouped(MAX_ITEM_LENGTH)} characters.\nSplit it into smaller parts.`;
  return error('limit', { start: 0, end: text.length }, message);
}

const spanOf = ({ start, end }: Token): Diagnostic['span'] => ({ start, end });

function syntaxError(match: FailedMatchResult, text: string, shape: string): Diagnostic {
  const tokens = tokenize(text);
  const position = match.getRightmostFailurePosition();
  const found = tokens.find((token) => token.end > position);
  const culprit = present(found ?? tokens.at(-1));
  const shown = describe(
    culprit.kind === 'name' ? excerpt(culprit.text) : text.slice(culprit.start, culprit.end),
  );
  // Ohm leaves out the first element of a list that may be empty.
  const opensList = tokens.findLast((token) => token.end <= position)?.text === '(';
  const expected = opensList ? 'a name' : listOf(expectations(match), 'or');
  const headline = !expected
    ? `Did not expect ${shown} here.`
    : found
      ? `Expected ${expected}, but found ${shown}.`
      : `Expected ${expected} after ${shown}.`;
  return error('syntax', spanOf(culprit), `${headline}\n${shape}`);
}

function describe(lexeme: string): string {
  if (lexeme === '`') return 'a backtick';
  if (!/^\p{Cc}$/u.test(lexeme)) return quote(excerpt(lexeme));
  return `the character U+${lexeme.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** What could come next, without the ways in which any name could be continued. */
function expectations(match: FailedMatchResult): string[] {
  const items =
    match.getExpectedText().match(/"(?:[^"\\]|\\.)*"|`[^`]*`|(?!or )\w[^,"`]*?(?=,| or |$)/g) ?? [];
  const wanted = items
    .filter((item) => !/^(?:not |end of input|bound variables)/.test(item))
    .map((item) => (item.startsWith('"') ? quote(item.slice(1, -1)) : item));
  const optional = [quote('('), quote('[')];
  const couldGoOn = wanted.includes(quote('[')) && !wanted.includes('a name');
  return [...new Set(couldGoOn ? wanted.filter((item) => !optional.includes(item)) : wanted)];
}
