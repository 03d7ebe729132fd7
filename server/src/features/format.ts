import { isStackOverflow, messageOf } from '../language-api/faults';
import type { Refusal } from '../language-api/results';
import type { Program } from '../project/program';
import { formatSegment } from '../syntax/format/segment';
import { insertAt, shiftEdit, type TextEdit } from '../trusted/text/edit';
import type { Span } from '../trusted/text/span';
import type { Work } from '../trusted/work';

const TOO_BIG = 'is too long or too deeply nested';

/** Formats every declaration that parses, or those that a range touches. The others have their diagnostics already, and stay as they are. */
export function* format(program: Program, range?: Span): Work<TextEdit[] | Refusal> {
  const { dialect, source } = program;
  const { lineEnd } = source;
  const items = program.units.map(({ item }) => item);
  const refuse = (index: number, reason: string): Refusal => {
    const { line } = source.positionAt(program.startOf(index) + (items[index]?.syntax.start ?? 0));
    return { refused: `Nothing was formatted: the declaration on line ${line + 1} ${reason}.` };
  };
  // A selection of whole lines ends where the next declaration starts, and does not touch it.
  const isWanted = (first: number, last: number): boolean =>
    !range ||
    (program.startOf(first) + (items[first]?.syntax.start ?? 0) < Math.max(range.end, range.start + 1) &&
      range.start < program.startOf(last + 1));
  const pastLimit = items.findIndex(
    ({ problem }, index) => problem?.code === 'limit' && isWanted(index, index),
  );
  if (pastLimit >= 0) return refuse(pastLimit, TOO_BIG);

  const edits: TextEdit[] = [];
  for (let first = 0, last = 0; last < items.length; last++) {
    if (!items[last]?.terminated && last < items.length - 1) continue;
    try {
      const segment = items.slice(first, last + 1);
      const layout = { startsFile: first === 0, lineEnd };
      // Imports, effects and directives need no `;;`, so a segment may hold items that the range does not touch.
      let index = first;
      for (const own of isWanted(first, last) ? formatSegment(segment, dialect, layout) : []) {
        const edit = shiftEdit(own, program.startOf(first));
        while (index < last && edit.span.start >= program.startOf(index + 1)) index++;
        if (isWanted(index, index)) edits.push(edit);
      }
    } catch (thrown) {
      return refuse(last, isStackOverflow(thrown) ? TOO_BIG : `met a fault in Gimel (${messageOf(thrown)})`);
    }
    first = last + 1;
    yield;
  }
  // No segment follows a `;;` that is the last thing in the file.
  if (items.at(-1)?.terminated && !range) edits.push(insertAt(source.length, lineEnd));
  return edits;
}
