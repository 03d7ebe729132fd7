import assert from 'node:assert/strict';
import { ProgramDocument } from '../../server/src/documents/program-document';
import { isRefusal } from '../../server/src/language-api/results';
import type { Dialect } from '../../server/src/trusted/syntax/dialect';
import { lex } from '../../server/src/trusted/syntax/lexer';
import { parseFile } from '../../server/src/syntax/parse';
import { applyEdits } from '../../server/src/trusted/text/edit';
import { SourceText } from '../../server/src/text/source';
import { textAt } from '../../server/src/trusted/text/span';

export function editsFor(text: string, dialect: Dialect) {
  const edits = new ProgramDocument(SourceText.of(text), dialect).format();
  if (isRefusal(edits)) assert.fail(`${edits.refused}\n${text}`);
  return edits;
}

export const formatted = (text: string, dialect: Dialect) => applyEdits(text, editsFor(text, dialect));

/** The syntax trees and errors, without their places. */
function treesOf(text: string, dialect: Dialect) {
  const items = parseFile(text, dialect)
    .filter(({ syntax, problem }) => syntax.kind !== 'nothing' || problem)
    .map(({ syntax, problem }) => [syntax, problem?.message]);
  return JSON.stringify(items, (key, value) =>
    key === 'start' || key === 'end' ? undefined : typeof value === 'bigint' ? `${value}` : value,
  );
}

/** Each comment, with the number of tokens before it. */
function commentsOf(text: string, dialect: Dialect) {
  const { tokens, comments } = lex(text, dialect);
  return comments.map((comment) => [
    tokens.filter(({ start }) => start < comment.start).length,
    textAt(text, comment),
  ]);
}

/** Formats a text, and checks all that the formatter promises of any text. */
export function formattedFaithfully(text: string, dialect: Dialect) {
  const edits = editsFor(text, dialect);
  for (const edit of edits) assert.match(textAt(text, edit.span) + edit.text, /^\s+$/);
  const result = applyEdits(text, edits);
  assert.equal(treesOf(result, dialect), treesOf(text, dialect));
  assert.deepEqual(commentsOf(result, dialect), commentsOf(text, dialect));
  assert.equal(formatted(result, dialect), result);
  return result;
}

/** The tokens of a text, with `gap()` between each two and at both ends. */
export function respaced(text: string, dialect: Dialect, gap: () => string) {
  const { tokens } = lex(text, dialect);
  let openStrings = 0;
  const pieces = tokens.map((token, index) => {
    const isInAtLeast = token.kind === '=' && tokens[index - 1].kind === '>' && text[token.start - 1] === '>';
    // The code in a string stays on its line, and has no comments.
    const before =
      openStrings > 0 ? text.slice(tokens[index - 1].end, token.start) : isInAtLeast ? '' : gap();
    openStrings += token.kind === '$stringStart' ? 1 : token.kind === '$stringEnd' ? -1 : 0;
    return before + token.text;
  });
  return pieces.join('') + gap();
}
