// What to write instead, for the syntax errors that come of habits from other languages and papers.
import { quote } from '../text/wording';
import type { Dialect } from '../trusted/syntax/dialect';
import { keywordsOf, startsBlock, type TokenKind } from '../trusted/syntax/token';
import { adviceOnData } from './data-advice';
import { kindsAround, type Stumble } from './stumble';

export const VALUE_ALONE = 'Put `val` before it, to make it the result.';

type Kinds = readonly (TokenKind | undefined)[];

const ENDS_A_VALUE: Kinds = ['$name', '$number', 'true', 'false', ')', '}', ']', '$string', '$stringEnd'];
const STARTS_A_VALUE: Kinds = ['$name', '$number', '(', 'true', 'false'];
// prettier-ignore
const STARTS_NO_ARGUMENT: Kinds = ['$Name', 'handle', 'if', 'let', 'match', 'try', 'case', 'ref', 'fix', 'choose', 'prec', 'val'];
const GIMEL_OPERATORS: Kinds = ['+', '-', '*', '==', '!=', '<=', '!', '[', '@'];

const COMMENTS = 'A comment starts with `--`, or stands between `(*` and `*)`.';
const NEEDS_PARENTHESES = 'If this is an argument, put it in parentheses.';
const ONLY_VALUES = 'In Alef a call has one argument, which is a value: name each result with `let`.';
const NO_CONNECTIVES = 'Alef has no Boolean operators. Use `if a then b else val false` and the like.';
const TYPE_CASE = 'The name of any other type starts in upper case, and so does a type variable: `A -> A`.';

/** For a character that belongs to no token. `rest` is the text from it on. */
export function adviceOnCharacter(rest: string, dialect: Dialect): string | undefined {
  if (dialect.directives && /^#\p{Ll}/u.test(rest))
    return `The directives are \`#eval\` and \`#assert\`. ${COMMENTS}`;
  if (/^(#|\/[/*])/.test(rest)) return COMMENTS;
  if (rest.startsWith('\\')) return 'A function is written `fun x -> …`.';
  if (!dialect.libraryTypes) {
    if (/^["“”]/.test(rest)) return 'Alef has no strings: `Print` takes a natural number.';
    if (/^[/%]/.test(rest)) return 'Alef has no division.';
    if (rest.startsWith('&')) return NO_CONNECTIVES;
  } else {
    if (/^([“”‘’`]|'[^']')/.test(rest)) return 'A string stands between straight double quotes: `"a"`.';
    if (/^'\p{L}/u.test(rest))
      return 'A type variable is a capital letter, as in `List A`, and a string has double quotes.';
    if (rest.startsWith('&')) return 'Write `a && b`.';
    if (rest.startsWith('^')) return 'Strings are joined with `++`.';
    if (rest.startsWith('$')) return '`${…}` has a meaning only inside a string.';
  }
  return /^['’′]/.test(rest) ? 'A name has only letters, digits and `_`.' : undefined;
}

export function adviceOn(stumble: Stumble): string | undefined {
  return stumble.dialect.fineGrain
    ? (onAlef(stumble) ?? onNames(stumble) ?? onForms(stumble))
    : (adviceOnData(stumble) ?? onNames(stumble) ?? onForms(stumble) ?? onGimel(stumble));
}

function onNames({ wanted, tokens, at, dialect }: Stumble): string | undefined {
  const [previous, found] = [tokens[at - 1], tokens[at]];
  if (!previous) return undefined;
  if (previous.kind === '$Name' && wanted.has('true') && found?.kind !== '-') {
    if (STARTS_NO_ARGUMENT.includes(found?.kind) && !dialect.fineGrain) return NEEDS_PARENTHESES;
    if (previous.text === 'True' || previous.text === 'False')
      return `Write ${quote(previous.text.toLowerCase())}.`;
    return 'An upper-case name is an operation, which needs an argument, as in `Read ()`.';
  }
  if (found?.kind === '$name' && wanted.has('nat')) {
    return dialect.dataTypes
      ? `The base types are \`nat\`, \`int\`, \`bool\`, \`string\`, \`unit\` and \`empty\`.\n${TYPE_CASE}`
      : 'The base types are `nat`, `bool`, `unit` and `empty`.';
  }
  if (found?.kind === '$name' && startsBlock(tokens[0]) && tokens[at + 1]?.kind === ':')
    return 'An operation starts in upper case.';
  if (!found || !wanted.has('$name') || wanted.has('true') || wanted.has('nat')) return undefined;
  if (
    previous.kind === '(' &&
    found.kind === 'fun' &&
    tokens.slice(0, at).some(({ kind }) => kind === 'prec')
  )
    return 'The step of `prec` names the last value and the counter: `prec n 0 (sum i. sum + i)`.';
  if (keywordsOf(dialect).has(found.text))
    return `${quote(found.text)} is a keyword, so it cannot be a name.`;
  return found.kind === '$Name' ? 'A variable starts in lower case.' : undefined;
}

function onForms(stumble: Stumble): string | undefined {
  const { wanted, tokens, at } = stumble;
  const kind = kindsAround(stumble);
  if (at === 0) return kind(0) === 'let' ? 'At the top level there is no `let`: write `x = …;;`.' : undefined;
  const endsSignature = tokens[1]?.kind === ':' && !tokens.slice(0, at).some((token) => token.kind === '=');
  if (
    endsSignature &&
    wanted.has(tokens[0]?.kind ?? 'end') &&
    !wanted.has('nat') &&
    (!kind(0) || kind(0) === '=')
  ) {
    const definition = quote(`${tokens[0]?.text} = …`);
    return kind(0)
      ? `A signature stands by itself, and the definition repeats the name: ${definition}.`
      : `The definition ${definition} follows its signature, with no \`;;\` between them.`;
  }
  if (kind(0) === 'handle' && wanted.has('with') && wanted.has('val'))
    return 'The handler comes first: `with h handle …`.';
  if (wanted.has('->') && kind(0) === '=' && kind(1) === '>') return 'The arrow is `->`.';
  if (wanted.has('=') && kind(-1) === '$name' && (kind(0) === '$name' || kind(0) === '('))
    return `Parameters go after \`fun\`, as in ${quote(`${tokens[at - 1]?.text} = fun x -> …`)}.`;
  if (kind(0) === '|' && kind(1) === '|') return NO_CONNECTIVES;
  if (kind(-1) === ';' && !kind(0)) return 'One `;` joins two computations. A declaration ends with `;;`.';
  if (kind(-1) === 'handler') return 'A handler starts with its value clause: `handler val x -> …, { … }`.';
  if (kind(-2) === '$Name' && kind(0) === '->' && wanted.has('$name'))
    return 'A clause names the argument and the continuation: `Print x k -> …`.';
  if (
    wanted.size === 1 &&
    (wanted.has('succ') || (wanted.has('$number') && (kind(-1) === '|' || kind(-1) === 'with')))
  )
    return `\`match\` takes a number apart: \`match n with | 0 -> … | succ m -> …\`.${stumble.dialect.dataTypes ? '\nFor any other value, write `case v of | … -> …`.' : ''}`;
  if (wanted.has('else') && !STARTS_NO_ARGUMENT.includes(kind(0))) return 'Every `if` has an `else`.';
  return undefined;
}

function onGimel(stumble: Stumble): string | undefined {
  const { wanted, tokens, at, onNewLine } = stumble;
  const kind = kindsAround(stumble);
  if (wanted.has('then') && kind(0) === '=') return 'To compare two values, write `==`.';
  if (wanted.has('->') && kind(-1) === '$name' && kind(0) === ':')
    return 'A parameter with a type needs parentheses: `fun (x : nat) -> …`.';

  const startsField = kind(-2) === '{' || kind(-2) === ',' || kind(-2) === '<';
  if (startsField && ((wanted.has('=') && kind(0) === ':') || (wanted.has(':') && kind(0) === '=')))
    return 'A value has `=` after a label, as in `{a = 1}`, and a type has `:`, as in `{a : nat}`.';
  if (wanted.has('=') && kind(-2) === '<' && kind(0) === '>')
    return `Every alternative has a payload, if only \`()\`: ${quote(`<${tokens[at - 1]?.text} = ()>`)}.`;
  if (
    kind(0) === '*' &&
    !wanted.has('true') &&
    ['nat', 'bool', 'unit', '$name', '$Name'].includes(kind(-1) ?? '')
  )
    return 'The type of a pair is written `(nat, bool)`.';

  if (wanted.has(':') && kind(0) === '=' && tokens.slice(0, at).some((token) => token.kind === 'rec'))
    return '`let rec` needs its types: `let rec f (n : nat) : nat<div> = … in …`.';
  if (!ENDS_A_VALUE.includes(kind(-1)) || !STARTS_NO_ARGUMENT.includes(kind(0))) return undefined;
  if (wanted.has('->') || wanted.has('=')) return undefined;
  if (!onNewLine) return NEEDS_PARENTHESES;
  return wanted.has('end') ? 'To run one computation after another, put `;` between them.' : undefined;
}

function onAlef(stumble: Stumble): string | undefined {
  const { wanted, tokens, at } = stumble;
  const kind = kindsAround(stumble);
  if (at === 0) return undefined;
  if (at === 1 && kind(0) === '=')
    return `In Alef a signature comes first: ${quote(`${tokens[0]?.text} : …`)}.`;
  if (GIMEL_OPERATORS.includes(kind(0)))
    return `Alef has no ${quote(tokens[at]?.text ?? '')}. A file that ends in \`.gimel\` may use it.`;
  if (kind(0) === '>' && (wanted.has('|') || kind(-1) === '<'))
    return 'In Alef a row ends in a variable: `<e>`, or `<Print | e>`.';
  if (wanted.has('<') && kind(0) === '->')
    return 'In Alef every result has a row: `nat -> (nat -> nat<e>)<e>`.';
  if (kind(-2) === '(' && kind(-1) === '$Name' && STARTS_A_VALUE.includes(kind(0))) return ONLY_VALUES;
  if (!ENDS_A_VALUE.includes(kind(-1))) return undefined;
  if (wanted.has('true') && !wanted.has('val')) return VALUE_ALONE;
  if (STARTS_A_VALUE.includes(kind(0)) && !wanted.has('->') && !wanted.has('=')) return ONLY_VALUES;
  return undefined;
}
