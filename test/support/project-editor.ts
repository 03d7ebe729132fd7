import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { toSpan } from '../../server/src/lsp/convert';
import { SourceText } from '../../server/src/text/source';
import { applyEdits } from '../../server/src/trusted/text/edit';
import { folderWith } from './command-line';
import { TestEditor, type EditorOptions } from './editor';

/** An editor on a folder of files. In their texts, `$0` marks a cursor. */
export async function projectEditor(files: Record<string, string | Uint8Array>, options: EditorOptions = {}) {
  const unmarked = Object.entries(files).map(([name, text]) => [
    name,
    typeof text === 'string' ? text.replaceAll('$0', '') : text,
  ]);
  const folder = folderWith(Object.fromEntries(unmarked));
  const uriOf = (name: string) => pathToFileURL(join(folder, name)).href;
  const nameOf = (uri: string) => (uri.startsWith('file:') ? relative(folder, fileURLToPath(uri)) : uri);
  const editor = await TestEditor.start({ rootUri: uriOf(''), ...options });
  const sourceOf = (uri: string) => SourceText.of(readFileSync(fileURLToPath(uri), 'utf8'));
  return {
    editor,
    folder,
    uriOf,
    nameOf,
    open: (name: string, text = files[name] as string) => editor.open(join(folder, name), text),
    /** `file:line`, counted from 1. */
    placeOf: ({ uri, range }) => `${nameOf(uri)}:${range.start.line + 1}`,
    /** The texts that a workspace edit would make of the files on disk. */
    textsAfter: (edit) =>
      Object.fromEntries(
        Object.entries<any[]>(edit?.changes ?? {}).map(([uri, edits]) => {
          const source = sourceOf(uri);
          return [
            nameOf(uri),
            applyEdits(
              source.text,
              edits.map(({ range, newText }) => ({ span: toSpan(source, range), text: newText })),
            ),
          ];
        }),
      ),
  };
}
