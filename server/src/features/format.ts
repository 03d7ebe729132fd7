import { isStackOverflow, messageOf } from '../language-api/faults';
import type { Refusal } from '../language-api/results';
import type { Program } from '../project/program';
import { formatSegment } from '../syntax/format/segment';
import { insertAt, shiftEdit, type TextEdit } from '../trusted/text/edit';
import type { Work } from '../trusted/work';

const TOO_BIG = 'is too long or too deeply nested';

/** Formats every declaration that parses. The others have their diagnostics already, and stay as they are. */
export function* format(program: Program): Work<TextEdit[] | Refusal> {
  const { dialect, source } = program;
  const { lineEnd } = source;
  const items = program.units.map(({ item }) => item);
  const refuse = (index: number, reason: string): Refusal => {
    const { line } = source.positionAt(program.startOf(index) + (items[index]?.syntax.start ?? 0));
    return { refused: `Nothing was formatted: the declaration on line ${line + 1} ${reason}.` };
  };
  const pastLimit = items.findIndex(({ problem }) => problem?.code === 'limit');
  if (pastLimit >= 0) return refuse(pastLimit, TOO_BIG);

  const edits: TextEdit[] = [];
  for (let first = 0, last = 0; last < items.length; last++) {
    if (!items[last]?.terminated && last < items.length - 1) continue;
    try {
      const segment = items.slice(first, last + 1);
      for (const edit of formatSegment(segment, dialect, { startsFile: first === 0, lineEnd })) {
        edits.push(shiftEdit(edit, program.startOf(first)));
      }
    } catch (thrown) {
      return refuse(last, isStackOverflow(thrown) ? TOO_BIG : `met a fault in Gimel (${messageOf(thrown)})`);
    }
    first = last + 1;
    yield;
  }
  // No segment follows a `;;` that is the last thing in the file.
  if (items.at(-1)?.terminated) edits.push(insertAt(source.length, lineEnd));
  return edits;
}
