// The keywords that the grammar allows at the cursor, and the forms that they begin.
import type { Cursor } from '../../analysis/cursor';
import type { Completion } from '../../language-api/results';
import { keywordsOf, type TokenKind } from '../../trusted/syntax/token';
import { RANK } from './rank';

const FORMS: readonly (readonly [keyword: TokenKind, label: string, snippet: string])[] = [
  ['let', 'let … in', 'let ${1:x} = $2 in\n$0'],
  ['fun', 'fun … ->', 'fun ${1:x} -> $0'],
  ['if', 'if … then … else', 'if $1 then $2 else $0'],
  ['match', 'match … with', 'match $1 with\n| 0 -> $2\n| succ ${3:m} -> $0'],
  ['with', 'with … handle', 'with $1 handle $0'],
  ['handler', 'handler val … -> …, { }', 'handler val ${1:x} -> ${2:val $1}, { $0 }'],
  ['case', 'case … of', 'case $1 of\n| $0'],
  ['handle', 'handle … with', 'handle $1 with\n| $0'],
  ['try', 'try … with', 'try $1 with $0'],
  ['prec', 'prec … (acc i. …)', 'prec ${1:n} ${2:0} (${3:acc} ${4:i}. $0)'],
];

const keyword = (label: string): Completion => ({ label, kind: 'keyword', rank: RANK.keyword });

export function keywords({ program }: Cursor, next: ReadonlySet<TokenKind | 'end'>): Completion[] {
  const startsTerm = next.has('$hole');
  // In a row these two are labels, and are offered as such.
  const isLabel = (word: string): boolean => !startsTerm && (word === 'fail' || word === 'choose');
  // A name is far likelier to start a pattern than these are.
  const isPattern = (word: string): boolean =>
    !startsTerm && next.has('$string') && ['true', 'false', 'succ'].includes(word);
  const allowed = [...next].filter(
    (word) => keywordsOf(program.dialect).has(word) && !isLabel(word) && !isPattern(word),
  );
  // Where `with` or `handle` only goes on with a form, no `if` can start.
  const forms = FORMS.filter(
    ([word]) => startsTerm && next.has(word) && (!['with', 'handle'].includes(word) || next.has('if')),
  );
  return [
    ...allowed.map(keyword),
    ...forms.map(([, label, snippet]): Completion => ({
      label,
      kind: 'snippet',
      snippet,
      rank: RANK.snippet,
    })),
  ];
}

export function itemKeywords({ program, index, before }: Cursor): Completion[] {
  const { dialect, names, units } = program;
  const isFirst =
    before.length === 0 && units.slice(0, index).every(({ item }) => item.syntax.kind === 'nothing');
  return [
    ...(dialect.fixedLayout
      ? isFirst
        ? ['signature']
        : []
      : ['data', 'effect', 'signature', 'type', 'pragma', 'private']),
    ...(dialect.modules &&
    before.length === 0 &&
    units.slice(0, index).every(({ item }) => ['nothing', 'import'].includes(item.syntax.kind))
      ? ['import']
      : []),
    ...(names.declarationsOf('value', 'main').length > 0 ? [] : ['main']),
  ].map(keyword);
}
