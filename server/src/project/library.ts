// The texts of the standard library, which the bundles carry. None is parsed before a file imports it.
import generator from '../../../std/generator.gimel';
import list from '../../../std/list.gimel';
import map from '../../../std/map.gimel';
import math from '../../../std/math.gimel';
import option from '../../../std/option.gimel';
import prelude from '../../../std/prelude.gimel';
import raise from '../../../std/raise.gimel';
import result from '../../../std/result.gimel';
import search from '../../../std/search.gimel';
import state from '../../../std/state.gimel';
import string from '../../../std/string.gimel';
import { SourceText } from '../text/source';

const alef = `signature {
  Print : nat -> unit,
  Read : unit -> nat,
  Throw : nat -> empty,
  Op1 : unit -> unit,
  Op2 : unit -> unit,
  Op3 : unit -> unit,
  Op4 : unit -> unit
}
main : unit<e>
main = val ()
`;

/** What every program of a dialect starts with. */
export const PRELUDES = { alef, gimel: prelude } as const;

export interface ModuleFile {
  /** The same for every way in which the file is reached. */
  readonly uri: string;
  readonly source: SourceText;
}

const FOLDER = 'gimel:/';

export const libraryUriOf = (path: string): string => `${FOLDER}${path}.gimel`;

/** The path by which a file of the library is imported, if the URI is of one. */
export const libraryPathOf = (uri: string | undefined): string | undefined =>
  uri?.startsWith(`${FOLDER}std/`) ? uri.slice(FOLDER.length).replace(/\.gimel$/, '') : undefined;

/** By the path that imports it. */
export const LIBRARY: ReadonlyMap<string, ModuleFile> = new Map(
  Object.entries({ generator, list, map, math, option, prelude, raise, result, search, state, string }).map(
    ([name, text]) => [`std/${name}`, { uri: libraryUriOf(`std/${name}`), source: SourceText.of(text) }],
  ),
);
