// How the page asks for the served folder: it posts to `files/OPERATION?path=…`, with a file's content as the body.

export const FOLDER_SCHEME = 'gimel-folder';

/** The query of each operation. Paths are relative to the folder, with `/` between names. */
export interface FolderQueries {
  stat: { path: string };
  list: { path: string };
  read: { path: string };
  /** `expected` is the fingerprint that `stat` gave, and is left out for a new file. */
  write: { path: string; expected?: string };
  createFolder: { path: string };
  rename: { path: string; to: string; overwrite: 'true' | 'false' };
  delete: { path: string; recursive: 'true' | 'false' };
}

export interface EntryKind {
  /** `other` is what cannot be opened, such as a pipe or a link that leads out. */
  readonly kind: 'file' | 'folder' | 'other';
  readonly isLink: boolean;
}

export interface Entry extends EntryKind {
  readonly name: string;
}

export interface EntryStatus extends EntryKind {
  readonly size: number;
  readonly createdMs: number;
  readonly changedMs: number;
  /** Hexadecimal. Only a file that can be read has one. */
  readonly fingerprint?: string;
}

/** An operation that fails is answered with one of these, and its reason as text. */
export const REFUSAL_STATUS = {
  malformed: 400,
  forbidden: 403,
  missing: 404,
  exists: 409,
  changed: 412,
  tooLarge: 413,
  failed: 500,
} as const;
