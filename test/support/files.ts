import { newDocuments } from '../../server/src/documents/languages';
import type { ProgramDocument } from '../../server/src/documents/program-document';
import { SourceText } from '../../server/src/text/source';

/** Gimel files in memory, by their names without the extension. Their documents share what they import. */
export class Files {
  private readonly documents = newDocuments();

  constructor(readonly texts: Record<string, string>) {}

  with(changed: Record<string, string>) {
    Object.assign(this.texts, changed);
    return this;
  }

  program(name: string) {
    const uri = `memory:/${name}.gimel`;
    const document = this.documents.open('gimel', SourceText.of(this.texts[name]), {
      uri,
      realUri: uri,
    }) as ProgramDocument;
    for (const supplied = new Set<string>(); ;) {
      const path = document.linkedPaths().find((wanted) => !supplied.has(wanted));
      if (path === undefined) return document.program;
      const target = new URL(path, uri).href;
      const text = this.texts[target.slice('memory:/'.length, -'.gimel'.length)];
      document.link(
        path,
        text === undefined
          ? { uri: target, problem: 'it is missing' }
          : { uri: target, source: SourceText.of(text) },
      );
      supplied.add(path);
    }
  }
}
