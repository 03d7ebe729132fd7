// What to write instead, for mistakes in declarations of data and effects, in their types, and in patterns and lists.
import { quote } from '../text/wording';
import type { TokenKind } from '../trusted/syntax/token';
import { kindsAround, type Stumble } from './stumble';

export const adviceOnData = (stumble: Stumble): string | undefined =>
  onDeclarations(stumble) ?? onTypes(stumble) ?? onPatterns(stumble) ?? onTerms(stumble);

const CLAUSE_START = 'A clause starts with an operation, or with `val` for the result.';
const STARTS_A_TYPE: readonly (TokenKind | undefined)[] = ['nat', 'bool', 'unit', '$Name', '$name', '(', '{'];

function onDeclarations(stumble: Stumble): string | undefined {
  const { wanted, tokens, at, onNewLine } = stumble;
  const [kind, item] = [kindsAround(stumble), tokens[0]?.kind];
  const isInHead = !tokens.slice(0, at).some((token) => token.kind === '=' || token.kind === '{');
  if ((item === 'data' || item === 'effect' || item === 'type') && isInHead) {
    const example =
      item === 'effect'
        ? 'effect State S { Get : unit -> S }'
        : item === 'data'
          ? 'data Tree A = Leaf | Node A'
          : 'type Pair A = (A, A)';
    if (kind(0) === '$name' && at === 1) return `The name starts in upper case: ${quote(example)}.`;
    return `Parameters are capital letters after the name: ${quote(example)}.`;
  }
  if (item === 'type' && kind(0) === '|') return 'A type with constructors is declared with `data`.';
  if (item === 'data' && !onNewLine) {
    if (kind(0) === '$name' && (kind(-1) === '|' || kind(-1) === '='))
      return 'A constructor starts in upper case.';
    if (kind(0) === 'of' || kind(0) === ':')
      return 'The content follows its constructor directly: `Node (nat, nat)`.';
    if (
      wanted.has('end') &&
      STARTS_A_TYPE.includes(kind(0)) &&
      !(kind(0) === '$name' && kind(-1) === '$Name' && tokens[at]?.text.length === 1)
    )
      return 'A constructor holds one value. Write several as a tuple, `Node (nat, nat)`, and a type with arguments in parentheses, `Many (List nat)`.';
  }
  if (item === 'effect' || item === 'signature') {
    if (wanted.has('->') && (kind(0) === ',' || kind(0) === '}'))
      return 'An operation has an argument and a result, if only `unit`: `Get : unit -> nat`.';
    if (kind(0) === ':' && kind(-1) === '$Name' && wanted.has('}'))
      return 'A `,` stands between two operations.';
  }
  if (item === 'import')
    return 'An import looks like `import "std/list"` or `import "./shapes" as s {Shape, area as size}`.';

  return undefined;
}

const onlyValuesAreQualified = (name = ''): string =>
  `Only values are qualified. List ${quote(name)} in the braces of the import, and write it alone.`;

function onTypes(stumble: Stumble): string | undefined {
  const { wanted, tokens, at } = stumble;
  const kind = kindsAround(stumble);
  const isInSignature = tokens[1]?.kind === ':' && !tokens.slice(0, at).some((token) => token.kind === '=');
  if (
    isInSignature &&
    kind(-2) === '$Name' &&
    /^\p{Ll}$/u.test(tokens[at - 1]?.text ?? '') &&
    tokens[at - 1]?.text !== tokens[0]?.text
  )
    return 'A type variable is a capital letter, as in `List A`.';
  if (kind(0) === '$name' && kind(1) === '.' && kind(2) === '$Name' && !wanted.has('true'))
    return onlyValuesAreQualified(tokens[at + 2]?.text);
  if (at === 1 && kind(0) === '::') return 'A signature has one colon.';
  const opener = tokens.slice(0, at).findLastIndex((token) => token.kind === '<');
  if (
    wanted.has(':') &&
    tokens[opener - 1]?.kind === '->' &&
    at - opener <= 3 &&
    ['>', ',', '|', 'nat', '$Name', '$name'].includes(kind(0) ?? '')
  )
    return 'A row follows the result: `nat -> nat<Print>`.';
  if (kind(-2) === 'forall' && wanted.has('.') && (kind(0) === '$Name' || kind(0) === ','))
    return 'Each variable has its own `forall`: `forall A. forall B. …`. In a signature, a variable of one letter needs none.';
  if (wanted.has('nat') && kind(0) === '[') return 'The type of a list is written `List nat`.';
  if (kind(-1) === '<' && kind(-2) === '$Name' && ['nat', 'bool', 'unit'].includes(kind(0) ?? ''))
    return `A type’s argument follows it without brackets: ${quote(`${tokens[at - 2]?.text} ${tokens[at]?.text}`)}.`;
  if (tokens[at]?.text === 'list' && wanted.has('->') && tokens[1]?.kind === ':')
    return 'The type of a list is written `List nat`.';
  return undefined;
}

function onPatterns(stumble: Stumble): string | undefined {
  const { wanted, tokens, at } = stumble;
  const kind = kindsAround(stumble);
  const start = tokens.slice(0, at).findLastIndex((token) => ['|', 'of', '->', '='].includes(token.kind));
  const form = tokens
    .slice(0, start + 1)
    .findLast((token) => ['case', 'handle', 'match'].includes(token.kind))?.kind;
  if (kind(-1) === '$name' && kind(0) === '.' && kind(1) === '$Name')
    return onlyValuesAreQualified(tokens[at + 1]?.text);
  if (kind(0) === 'with' && wanted.has('of')) return 'It is `case … of`.';
  if (kind(0) === 'of' && wanted.has('with'))
    return 'It is `case … of`, for any value. `match … with` is only for numbers.';
  if (kind(-1) === 'with' && kind(0) === '$name' && wanted.has('val') && !wanted.has('true'))
    return CLAUSE_START;
  if (!form || !['|', 'of'].includes(tokens[start]?.kind ?? '')) return undefined;
  if (form === 'handle' && kind(0) === '->' && tokens[start + 1]?.kind === '$Name')
    return 'A clause names the argument and the continuation: `Get () k -> …`.';
  if (form === 'handle' && at === start + 1 && kind(0) === '$name') return CLAUSE_START;
  if (form !== 'case' || !wanted.has('->')) return undefined;
  if (kind(0) === 'if' || tokens[at]?.text === 'when') return 'An arm has no guard. Put an `if` in its body.';
  if (kind(0) === '|') return 'An arm has one pattern. Write an arm for each.';
  if (kind(0) === ':')
    return 'A list is taken apart with `x :: xs`. An annotation needs parentheses: `(x : nat)`.';
  if (kind(0) === '+') return 'The successor of `n` is the pattern `succ n`.';
  if (kind(0) === ',') return 'A tuple needs its parentheses: `(x, y)`.';
  if (tokens[start + 1]?.kind === '$name' && at === start + 2 && kind(0) !== '=')
    return 'A constructor starts in upper case.';
  if (tokens[start + 1]?.kind === '$Name' && ['$name', '(', '$Name'].includes(kind(0) ?? ''))
    return 'A constructor has one argument. Write several as a tuple, `Node (l, x, r)`, and another constructor in parentheses.';
  return undefined;
}

function onTerms(stumble: Stumble): string | undefined {
  const { wanted } = stumble;
  const kind = kindsAround(stumble);
  if (kind(-1) === '/' && (kind(0) === '/' || kind(0) === '*'))
    return 'A comment starts with `--`, or stands between `(*` and `*)`.';
  if (kind(-1) === '/' && kind(0) === '=') return 'Write `!=`.';
  if (kind(-1) === '<' && kind(0) === '>' && wanted.has('true')) return 'Write `!=`.';
  if (kind(0) === '..') return 'There are no ranges in brackets.';
  if (kind(0) === '$stringEnd' && kind(-1) === '$stringStart')
    return 'Code goes between `${` and `}`. For these characters themselves, write `\\${`.';
  if (kind(0) === ':' && wanted.has('end') && !stumble.onNewLine && kind(-1) !== '$Name' && stumble.at > 2)
    return 'An element is put before a list with `::`. An annotation needs parentheses: `(x : nat)`.';
  return undefined;
}
