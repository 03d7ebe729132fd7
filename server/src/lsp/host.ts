import type { Documents } from '../language-api/document';

export type FileContent = { readonly text: string; readonly realUri?: string } | { readonly problem: string };

/** Files that are not open in the editor, by URI. */
export interface FileSystem {
  read(uri: string): Promise<FileContent>;
  /** The files of our languages under a folder. */
  list(folder: string): Promise<string[]>;
  /** Where symbolic links lead. */
  realUriOf?(uri: string): string;
  /** Gives the function that ends the watch. Without this, the client's notifications are relied on. */
  watch?(uri: string, onChange: () => void): () => void;
}

/** All that the server needs from Node or from a browser. */
export interface Host {
  newDocuments(): Documents;
  /** Resolves once waiting messages have had their turn. */
  pause(): Promise<void>;
  /** Serves `file:` URIs. Other files are asked of the client. */
  readonly disk?: FileSystem;
  readonly libraryCopies?: LibraryCopies;
}

/** The standard library as read-only files, for an editor that cannot ask the server for a text. */
export interface LibraryCopies {
  /** Writes the copy if need be. It gives nothing if it cannot. */
  copyOf(libraryUri: string): string | undefined;
  originalOf(uri: string): string | undefined;
}
