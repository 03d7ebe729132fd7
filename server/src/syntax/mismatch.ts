// Puts Ohm's list of the tokens that would have fitted into plain words.
import { excerpt, listOf, quote } from '../text/wording';
import { GIMEL, type Dialect } from '../trusted/syntax/dialect';
import { match, type Expectation, type Mismatch } from '../trusted/syntax/grammar';
import type { Token } from '../trusted/syntax/token';
import { error, type Diagnostic } from '../trusted/text/diagnostic';
import { spanOf } from '../trusted/text/span';
import { adviceOn, adviceOnCharacter, VALUE_ALONE } from './advice';

type Kind = Expectation['kind'];

/** The tokens with which a rule can start. Gimel's grammar has all of Alef's. */
function startsOf(rule: 'term' | 'type' | 'pattern'): Kind[] {
  const mismatch = match([{ kind: '$invalid', text: '', start: 0, end: 0 }], rule, GIMEL) as Mismatch;
  return mismatch.expected().map(({ kind }) => kind);
}

const OPENERS: Partial<Record<Kind, Kind>> = { ')': '(', '}': '{', ']': '[', in: 'let', else: 'if' };

export function describeMismatch(
  mismatch: Mismatch,
  tokens: readonly Token[],
  text: string,
  dialect: Dialect,
): Diagnostic {
  const [previous, found] = [tokens[mismatch.at - 1], tokens[mismatch.at]];
  if (found?.kind === '$invalid') return error('syntax', found, describeInvalid(found, text, dialect));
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

function describeInvalid({ text, start }: Token, source: string, dialect: Dialect): string {
  if (text.startsWith('"') && dialect.libraryTypes)
    return `This string is not closed on its line.\n${text.includes('${') ? 'Each `${` needs its `}`, and the string its last `"`.' : 'A line break in a string is written `\\n`.'}`;
  if (text === '(*') return 'This comment is never closed.\nComments nest, so each `(*` needs its own `*)`.';
  const code = `U+${(text.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  if (text === '\ufffd')
    return `This character (${code}) stands for bytes that could not be decoded.\nSave the file as UTF-8.`;
  const shown = /[\p{C}\p{M}`]/u.test(text) ? code : `${quote(text)} (${code})`;
  const advice = adviceOnCharacter(source.slice(start, start + 3), dialect);
  return `The character ${shown} has no meaning here.${advice ? `\n${advice}` : ''}`;
}

function describeKinds(kinds: ReadonlySet<Kind>, previous: Token, dialect: Dialect): string {
  const phrases = new Set<string>();
  let covered: readonly Kind[] = [];
  if (previous.kind === 'import') return 'a path in quotes';
  if (kinds.has('$string') && !kinds.has('$hole')) {
    phrases.add('a pattern');
    covered = startsOf('pattern');
  } else if (kinds.has('true')) {
    phrases.add(!dialect.fineGrain ? 'a term' : kinds.has('val') ? 'a computation' : 'a value');
    covered = startsOf('term');
  } else if (kinds.has('nat')) {
    phrases.add(kinds.has('(') ? 'a type' : 'a base type');
    covered = startsOf('type');
  } else if (previous.kind === '@') {
    return 'a grade';
  }
  for (const kind of kinds) if (!covered.includes(kind)) phrases.add(describeKind(kind, kinds, dialect));
  return listOf([...phrases], 'or');
}

function describeKind(kind: Kind, among: ReadonlySet<Kind>, dialect: Dialect): string {
  // eslint-disable-next-line @typescript-eslint/switch-exhaustiveness-check -- These are kinds of tokens.
  switch (kind) {
    case '$name':
      return 'a name';
    case '$Name':
      return among.has('$name') ? 'a name' : 'an upper-case name';
    case '$number':
      return 'a number';
    case '$stringMiddle':
    case '$stringEnd':
      return '`}`';
    case 'end':
      return '`;;`';
    case '⟩':
      return '`>`';
    case ':=':
      return among.has('=') ? '`=`' : '`:=`';
    case '<':
      return dialect.dataTypes ? '`<`' : 'a row such as `<e>`';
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
