// Puts Ohm's list of the tokens that would have fitted into plain words.
import { excerpt, listOf, quote } from '../text/wording';
import type { Dialect } from '../trusted/syntax/dialect';
import type { Expectation, Mismatch } from '../trusted/syntax/grammar';
import type { Token } from '../trusted/syntax/token';
import { error, type Diagnostic } from '../trusted/text/diagnostic';
import { spanOf } from '../trusted/text/span';
import { adviceOn, adviceOnCharacter, VALUE_ALONE } from './advice';

type Kind = Expectation['kind'];

// prettier-ignore
const TERM_STARTS: readonly Kind[] = [
  '$name', '$Name', '$number', '$hole', 'true', 'false', '(', '{', '<', '!', 'succ', 'fun', 'handler', 'val',
  'let', 'if', 'match', 'with', 'try', 'case', 'ref', 'fix', 'choose', 'prec', 'fail',
];
const TYPE_STARTS: readonly Kind[] = [
  'nat',
  'bool',
  'unit',
  'empty',
  'Top',
  'Ref',
  'forall',
  '$Name',
  '(',
  '{',
  '<',
];
const OPENERS: Partial<Record<Kind, Kind>> = { ')': '(', '}': '{', ']': '[', in: 'let', else: 'if' };

export function describeMismatch(
  mismatch: Mismatch,
  tokens: readonly Token[],
  text: string,
  dialect: Dialect,
): Diagnostic {
  const [previous, found] = [tokens[mismatch.at - 1], tokens[mismatch.at]];
  if (found?.kind === '$invalid') return error('syntax', found, describeInvalid(found, text));
  const expected = mismatch.expected();
  const required = expected.filter(({ optional }) => !optional);
  const kinds = new Set((required.length > 0 ? required : expected).map(({ kind }) => kind));
  const wanted = previous ? describeKinds(kinds, previous, dialect) : 'a declaration';
  const after = previous ? ` after ${quote(excerpt(previous.text))}` : '';
  const instead = found ? `found ${quote(excerpt(found.text))}` : 'the declaration ends';
  const onNewLine = !!previous && !!found && /[\r\n]/.test(text.slice(previous.end, found.start));
  const advice = adviceOn({ wanted: kinds, tokens, at: mismatch.at, onNewLine, dialect });
  const message = `Expected ${wanted}${after}, but ${instead}.${advice ? `\n${advice}` : ''}`;
  if (advice === VALUE_ALONE && previous && !onNewLine) {
    const { start, end } = previous;
    return error('syntax', { start, end }, `Expected a computation, but this is only a value.\n${advice}`);
  }

  // What is missing at the end of a line is as likely the fault as what stands on the next.
  const start = !found || onNewLine ? previous : found;
  const span = { start: start?.start ?? 0, end: (found ?? previous)?.end ?? 0 };
  const opener = unclosedOpener(kinds, tokens, mismatch.at);
  const related = opener && [
    {
      span: spanOf(opener),
      message: `This ${quote(opener.text)} is not finished.`,
    },
  ];
  return error('syntax', span, message, related);
}

function describeInvalid({ text, start }: Token, source: string): string {
  if (text === '(*') return 'This comment is never closed.\nComments nest, so each `(*` needs its own `*)`.';
  const code = `U+${(text.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  if (text === '\ufffd')
    return `This character (${code}) stands for bytes that could not be decoded.\nSave the file as UTF-8.`;
  const shown = /[\p{C}\p{M}`]/u.test(text) ? code : `${quote(text)} (${code})`;
  const advice = adviceOnCharacter(source.slice(start, start + 2));
  return `The character ${shown} has no meaning here.${advice ? `\n${advice}` : ''}`;
}

function describeKinds(kinds: ReadonlySet<Kind>, previous: Token, dialect: Dialect): string {
  const phrases = new Set<string>();
  let covered: readonly Kind[] = [];
  if (kinds.has('true')) {
    phrases.add(!dialect.fineGrain ? 'a term' : kinds.has('val') ? 'a computation' : 'a value');
    covered = TERM_STARTS;
  } else if (kinds.has('nat')) {
    phrases.add(kinds.has('(') ? 'a type' : 'a base type');
    covered = TYPE_STARTS;
  } else if (previous.kind === '@') {
    return 'a grade';
  }
  for (const kind of kinds) if (!covered.includes(kind)) phrases.add(describeKind(kind, kinds, dialect));
  return listOf([...phrases], 'or');
}

function describeKind(kind: Kind, among: ReadonlySet<Kind>, dialect: Dialect): string {
  switch (kind) {
    case '$name':
      return 'a name';
    case '$Name':
      return among.has('$name') ? 'a name' : 'an upper-case name';
    case '$number':
      return 'a number';
    case 'end':
      return '`;;`';
    case '⟩':
      return '`>`';
    case ':=':
      return among.has('=') ? '`=`' : '`:=`';
    case '<':
      return dialect.dataTypes ? '`<`' : 'a row such as `<e>`';
    // eslint-disable-next-line no-restricted-syntax -- These are kinds of tokens.
    default:
      return quote(kind);
  }
}

/** The `(`, `let` or the like that an expected closing token belongs to. */
function unclosedOpener(kinds: ReadonlySet<Kind>, tokens: readonly Token[], at: number): Token | undefined {
  const closer = kinds.has('true') ? undefined : [...kinds].find((kind) => OPENERS[kind]);
  if (!closer) return undefined;
  let depth = 0;
  return tokens.slice(0, at).findLast(({ kind }) => {
    if (kind === closer) depth++;
    return kind === OPENERS[closer] && depth-- === 0;
  });
}
