// Inserts the `;;`, the `in` or the bracket that is missing, where the program then makes most sense.
//
//     let x = f 1          ⟶     let x = f 1 in
//     x + 1                      x + 1
import { programAfter } from '../../analysis/trial';
import type { Program } from '../../project/program';
import { quote } from '../../text/wording';
import { tokensOfItem } from '../../trusted/syntax/parse';
import type { Token, TokenKind } from '../../trusted/syntax/token';
import { isError, type Diagnostic } from '../../trusted/text/diagnostic';
import { insertAt, type TextEdit } from '../../trusted/text/edit';
import { overlaps } from '../../trusted/text/span';
import { indentationAt } from './layout';
import { quickFix, type Repair, type Site } from './repair';

const CLOSERS: Partial<Record<TokenKind, TokenKind>> = { '(': ')', '[': ']', '{': '}', let: 'in' };
const MOST_TRIALS = 12;
/** Each trial checks the declaration again. */
const LONGEST_DECLARATION = 20_000;

export const insertToken: Repair = (site) => {
  const { program, view, range } = site;
  const diagnostic = program
    .problemsAt(view.index)
    .find(({ code, span }) => code === 'syntax' && overlaps(span, range));
  if (!diagnostic || view.text.length > LONGEST_DECLARATION) return [];
  const tried = insertions(site, diagnostic)
    .slice(0, MOST_TRIALS)
    .map((edit) => ({ edit, ...errorsIn(programAfter(program, [edit])) }))
    .filter(({ syntax }) => syntax < errorsIn(program).syntax);
  const [best] = tried.sort((a, b) => a.syntax - b.syntax || a.all - b.all);
  return best
    ? [quickFix(site, diagnostic, `Insert the missing ${quote(best.edit.text.trim())}`, [best.edit])]
    : [];
};

function errorsIn(program: Program): { syntax: number; all: number } {
  const errors = program.noteworthy.flatMap((index) => program.problemsAt(index)).filter(isError);
  return { syntax: errors.filter(({ code }) => code === 'syntax').length, all: errors.length };
}

/** The likeliest first: where the layout says that the part has ended, and then where the parse has failed. */
function insertions({ program, view }: Site, { span }: Diagnostic): TextEdit[] {
  const { tokens, terminated } = tokensOfItem(view.text, program.dialect);
  const after = (token: Token, text: string): TextEdit =>
    insertAt(view.start + token.end, text === 'in' ? ' in' : text);
  const depthOf = (token: Token): number => indentationAt(program, view.start + token.start).length;
  const endsLine = (at: number): boolean =>
    /[\r\n]/.test(view.text.slice(tokens[at]?.end, tokens[at + 1]?.start));
  const failure = tokens.findLastIndex(({ start }) => start < span.end);
  const closings = tokens.slice(0, failure + 1).flatMap((opener, from) => {
    const closer = CLOSERS[opener.kind];
    const count = (kind: TokenKind | undefined): number =>
      tokens.filter((token) => token.kind === kind).length;
    if (!closer || count(closer) >= count(opener.kind)) return [];
    const end = tokens.findIndex(
      (_, at) => at >= from && endsLine(at) && depthOf(tokens[at + 1] ?? opener) <= depthOf(opener),
    );
    const closed = tokens
      .slice(from, end + 1)
      .reduce((open, { kind }) => open + Number(kind === opener.kind) - Number(kind === closer), 0);
    const isClosedBelow = tokens[end + 1]?.kind === closer;
    return [
      ...(end >= 0 && closed > 0 && !isClosedBelow
        ? [{ rank: 0, edit: after(tokens[end] as Token, closer) }]
        : []),
      ...[failure - 1, failure].flatMap((at) =>
        tokens[at] ? { rank: 1, edit: after(tokens[at], closer) } : [],
      ),
    ];
  });
  const last = tokens.at(-1);
  const all = [
    ...(last && !terminated ? [after(last, ';;')] : []),
    ...closings.sort((a, b) => a.rank - b.rank).map(({ edit }) => edit),
  ];
  return [...new Map(all.map((edit) => [`${edit.span.start} ${edit.text}`, edit])).values()];
}
