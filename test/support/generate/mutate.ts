// Small changes to a program. Most of them parse, and some still check.
import { DIALECTS } from '../../../server/src/trusted/syntax/dialect';
import { parseFile } from '../../../server/src/syntax/parse';
import type { Term } from '../../../server/src/trusted/syntax/tree';
import { childrenOf, descendants } from '../../../server/src/syntax/walk';
import type { Random } from './random';

type Language = 'gimel' | 'alef';

export interface Edit {
  span: { start: number; end: number };
  text: string;
}

export const edited = (text: string, { span, text: inserted }: Edit) =>
  text.slice(0, span.start) + inserted + text.slice(span.end);

export const withoutComments = (text: string) =>
  text.replace(/\s*(--.*\s*|\(\* keep\d+ (\(\*.*?\*\)\s*x )?\*\)\s*)+/g, ' ');

const LABEL = '(?:Print|Read|Throw|Op1|Get|Set|Flip|Move|Call|Console|fail|choose|div|alloc|read|write)';

/** What to look for, and what may take its place. `$&` is what was found. */
const REWRITES: [RegExp, string[]][] = [
  [new RegExp(`(?<=<|, )${LABEL}, |, ${LABEL}(?=>| \\|)|(?<=<)${LABEL}( \\| |(?=>))`, 'g'), ['']],
  [
    new RegExp(`(?<=<|, )${LABEL}(?=[,>]| \\|)`, 'g'),
    ['Print', 'Op1', 'Throw', 'fail', '$&, Op1', '$&, choose'],
  ],
  [
    new RegExp(`<(${LABEL}(, )?)*( \\| )?(e\\d*)?>`, 'g'),
    ['', '<e>', '<e1>', '<Print | e>', '<Op1 | e2>', ' @ ok'],
  ],
  [new RegExp(`(?<=${LABEL})>`, 'g'), [' | e>', ' | e1>', '> @ ok', '> @ errok', '> @ 1..*', '> @ err']],
  [/ \| e\d*(?=>)/g, ['', ' | e', ' | e1']],
  [
    / @ (ok|errok|err|[\d.*]+)/g,
    ['', ' @ ok', ' @ err', ' @ errok', ' @ 2', ' @ 1..2', ' @ 0..2', ' @ 1..*'],
  ],
  [
    /\b(nat|int|string|bool|unit|Top)\b/g,
    ['nat', 'int', 'string', 'bool', 'unit', 'Top', 'empty', '{a : nat}'],
  ],
  [/ <: (nat|\{a : nat\})/g, ['', ' <: bool', ' <: {}']],
  [/\b\w+ : (nat|bool|unit), |\b\w+ = \w+, |\| <\w+ = \w+> -> \w+ (?=\|)/g, ['']],
  [/\| [^|>]+ -> \w+ (?=[|)])/g, ['']],
  [/ (-|\+\+|==|::|&&) /g, [' - ', ' ++ ', ' == ', ' < ', ' :: ']],
  [/^\w+ : .*\n/gm, ['']],
];

// prettier-ignore
const WRAPPINGS = {
  gimel: [
    '(Print 1; $&)', '(Op1 (); $&)', '(Throw 1; $&)', '(choose ($&) ($&))', '(choose fail ($&))', 'fail',
    '(if false then $& else fail)', '(try $& with fail)', '(!(ref ($&)))', '(prec 2 ($&) (acc i. choose acc acc))',
    '(let w = $& in w)', '(if true then $& else $&)', '($& : Top)',
  ],
  alef: ['(Print 1; $&)', '(Op1 (); $&)', '(Throw 1; $&)', '(let w = $& in val w)', '(if true then $& else $&)'],
};

export function termsOf(language: Language, text: string) {
  let offset = 0;
  return parseFile(text, DIALECTS[language]).flatMap(({ syntax, text: own }) => {
    const base = offset;
    offset += own.length;
    const placed = (term: Term) => {
      const span = { start: base + term.start, end: base + term.end };
      return { kind: term.kind, span, text: text.slice(span.start, span.end) };
    };
    const terms = syntax.kind === 'value' && syntax.body ? [...descendants(syntax.body)] : [];
    // No other term can stand where the function of an equation does.
    const replaceable = terms.filter((term) => term.kind !== 'function' || term.style !== 'equation');
    return replaceable.map((term) => ({
      ...placed(term),
      parts: childrenOf(term)
        .filter((part) => replaceable.includes(part))
        .map(placed),
    }));
  });
}

// prettier-ignore
const HOLES = {
  gimel: [
    '(if true then $& else ?h)', '(if false then ?h else $&)', '(if true then $& else ?h 1)', '(try $& with ?h)',
    '(choose ($&) ?h)', '(let w = fun (_ : unit) -> ?h in if false then w () else $&)', '(?h)', '($&; ?h)',
    '(!(ref (if true then $& else ?h)))', '(if true then {a = $&} else {a = ?h}).a', '(prec 0 ($&) (_ _. ?h))',
    '(if false then prec 1 ?h (_ _. 0) else $&)', '(if false then with ?h handle Op2 () else $&)',
  ],
  alef: ['(if true then $& else ?h)', '(if false then ?h else $&)', '(?h)', '(let w = if false then ?h else $& in val w)'],
};

/** Puts a hole in place of one term, or beside it where a run need not reach it. */
export function withHole(random: Random, language: Language, text: string): string {
  const term = random.pick(termsOf(language, text));
  return edited(text, {
    span: term.span,
    text: random.pick(HOLES[language]).replaceAll('$&', () => term.text),
  });
}

/** A source of changes to rows, grades, annotations, variables and terms. */
export function mutationsOf(random: Random, language: Language, text: string): () => Edit {
  const terms = termsOf(language, text);
  const variables = terms.filter(({ kind }) => kind === 'variable');
  const replace = (term, by: string | undefined) =>
    term && by !== undefined && { span: term.span, text: by.replaceAll('$&', () => term.text) };
  const rewrite = () => {
    const [pattern, replacements] = random.pick(REWRITES);
    const found = random.pick([...text.matchAll(pattern)]);
    const place = found && {
      span: { start: found.index, end: found.index + found[0].length },
      text: found[0],
    };
    return replace(place, random.pick(replacements));
  };
  const hoist = (term) => replace(term, term && `(${random.pick<any>(term.parts).text})`);
  return () =>
    random.first<Edit>([
      [6, rewrite],
      [4, rewrite],
      [3, () => replace(random.pick(terms), random.pick(WRAPPINGS[language]))],
      [2, () => replace(random.pick(variables), random.pick(variables)?.text)],
      [1, () => replace(random.pick(terms), `(${random.pick(terms)?.text})`)],
      [
        2,
        () => hoist(random.pick(terms.filter(({ kind }) => ['ascription', 'handle', 'try'].includes(kind)))),
      ],
    ]) ?? { span: { start: 0, end: 0 }, text: ' ' };
}

// prettier-ignore
const DEBRIS = [
  ';;', ';', '(', ')', '{', '}', '<', '>', '[', ']', '(*', '*)', '--', '\n', '\r\n', '\r', ' ', '|', ',', ':', '=', '.', '->',
  '->>', '@', '?', '?h', '_', 'let ', ' in ', 'fun ', 'main', 'type A', 'signature {', 'pragma fullSubtyping;;', 'handler ',
  'signature { Op1 : nat -> empty }', '\nd : nat\n', '\nd = 1;;\n', '`', '𝔸', '\ud835', '\0', '99999999999999999999',
];

/** What a hand on a keyboard does: it respects no syntax. */
export function slip(random: Random, text: string): Edit {
  const stretch = (longest: number) => {
    const start = random.below(text.length + 1);
    return { start, end: Math.min(text.length, start + random.below(longest + 1)) };
  };
  const copied = ({ start, end }) => text.slice(start, end);
  const separator = random.pick([...text.matchAll(/;;/g)])?.index ?? 0;
  return random.pick([
    () => ({ span: stretch(0), text: random.pick(DEBRIS) }),
    () => ({ span: stretch(3), text: random.pick(DEBRIS) }),
    () => ({ span: stretch(random.pick([2, 10, 200])), text: '' }),
    () => ({ span: stretch(0), text: copied(stretch(random.pick([10, 200]))) }),
    () => ({
      span: { start: separator, end: Math.min(text.length, separator + random.below(3)) },
      text: random.pick(['', ...DEBRIS]),
    }),
  ])();
}
