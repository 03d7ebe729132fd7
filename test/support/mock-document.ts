import type { LanguageDocument } from '../../server/src/language-api/document';
import { error } from '../../server/src/trusted/text/diagnostic';
import type { SourceText } from '../../server/src/text/source';
import { TestEditor, type EditorOptions } from './editor';

export const spanOf = (source: SourceText, part: string) => ({
  start: source.text.indexOf(part),
  end: source.text.indexOf(part) + part.length,
});

const started: TestEditor[] = [];

/**
 * An editor whose server has a language in which each word `bad` is an error, with `features` added.
 * Call `stopMockEditors` after each test.
 */
export async function mockEditor(
  features: Partial<LanguageDocument> & ThisType<any> = {},
  options: EditorOptions = {},
) {
  const openDocument = (language, source): any => ({
    language,
    source,
    edit(change) {
      this.source = this.source.edited(change);
    },
    analyze: () => [],
    diagnostics() {
      const found = [...this.source.text.matchAll(/bad/g)];
      return found.map(({ index }) => error('bad', { start: index, end: index + 3 }, 'A bad word.'));
    },
    declarations: () => [],
    ...features,
  });
  const editor = await TestEditor.start({
    ...options,
    host: { newDocuments: () => ({ open: openDocument }), ...options.host },
  });
  started.push(editor);
  return editor;
}

export const stopMockEditors = () => Promise.all(started.splice(0).map((editor) => editor.stop()));
