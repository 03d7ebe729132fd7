// Tables of programs with a `$0` cursor, each asked one question through the protocol.
import assert from 'node:assert/strict';
import { toSpan } from '../../server/src/lsp/convert';
import { applyEdits, insertAt } from '../../server/src/trusted/text/edit';
import { TestEditor, type EditorOptions, type TestFile } from './editor';

type Check = (file: TestFile, expected: any, editor: TestEditor) => Promise<void>;

/** One test for each row, of a program and what is expected. A row whose name starts with "Alef" is in Alef. */
export function table(
  title: string,
  check: Check,
  rows: Record<string, [string, unknown?]>,
  options?: EditorOptions,
) {
  describe(title, () => {
    let editor: TestEditor;
    before(async () => (editor = await TestEditor.start(options)));
    after(() => editor.stop());
    for (const [name, [text, expected]] of Object.entries(rows)) {
      it(name, async () => {
        editor.received.length = 0;
        const file = await editor.open(name.startsWith('Alef') ? 'case.alef' : 'case.gimel', text);
        try {
          await check(file, expected, editor);
          assert.deepEqual(editor.faults, []);
        } finally {
          await file.close();
        }
      });
    }
  });
}

/** The file's text with each range in «guillemets». */
export const marked = (file: TestFile, ranges: any[]) =>
  applyEdits(
    file.text,
    ranges
      .map((range) => toSpan(file.source, range))
      .flatMap(({ start, end }) => [insertAt(start, '«'), insertAt(end, '»')]),
  );

export const errorsOf = (diagnostics: any[]) =>
  diagnostics.filter(({ severity }) => severity === 1).map(({ message }) => message);

/** The end of every Alef program that is about something else. */
export const MAIN = ';;\nmain : unit<e>\nmain = val ()';
