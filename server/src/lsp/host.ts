import type { LanguageDocument, LanguageId } from '../language-api/document';
import type { SourceText } from '../text/source';

export type FileContent = { readonly text: string; readonly realUri?: string } | { readonly problem: string };

/** Files that are not open in the editor, by URI. */
export interface FileSystem {
  read(uri: string): Promise<FileContent>;
  /** The files of our languages under a folder. */
  list(folder: string): Promise<string[]>;
  /** Gives the function that ends the watch. Without this, the client's notifications are relied on. */
  watch?(uri: string, onChange: () => void): () => void;
}

/** All that the server needs from Node or from a browser. */
export interface Host {
  openDocument(language: LanguageId, source: SourceText): LanguageDocument;
  /** Resolves once waiting messages have had their turn. */
  pause(): Promise<void>;
  /** Serves `file:` URIs. Other files are asked of the client. */
  readonly disk?: FileSystem;
}
