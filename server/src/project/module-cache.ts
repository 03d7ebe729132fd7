import type { SourceText } from '../text/source';
import { PRELUDE } from '../trusted/names/definition';
import { difference } from '../trusted/text/edit';
import { libraryPathOf, type ModuleFile } from './library';
import type { Program } from './program';

/** The latest version of each file, which all that import it share. So it is checked once, however many do. */
export class ModuleCache {
  private readonly latest = new Map<string, Program>();

  constructor(
    readonly prelude: Program | undefined,
    private readonly open: (source: SourceText, uri: string) => Program,
    /** Holds the standard library, for several caches. */
    private readonly library?: ModuleCache,
  ) {}

  /** A version with this text. Its imports may be stale. */
  versionOf({ uri, source }: ModuleFile): Program {
    if (uri === PRELUDE.uri && this.prelude) return this.prelude;
    const known = this.holderOf(uri).latest.get(uri);
    if (known?.source.text === source.text) return known;
    return this.keep(known?.edited(difference(known.source.text, source.text)) ?? this.open(source, uri));
  }

  keep(program: Program): Program {
    const { uri } = program.id;
    if (uri !== undefined) this.holderOf(uri).latest.set(uri, program);
    return program;
  }

  /** The version with which an editor starts. */
  opened(file: ModuleFile): Program {
    return libraryPathOf(file.uri) === undefined ? this.versionOf(file) : this.open(file.source, file.uri);
  }

  /** The latest version of an open file, if it has the same text, and else that file's own. */
  twinOf(program: Program): Program {
    const known = this.latest.get(program.id.uri ?? '');
    return known?.source.text === program.source.text ? known : program;
  }

  /** Lets importers use the check of an open file. A file of the library is imported as it ships. */
  share(program: Program): Program {
    return libraryPathOf(program.id.uri) === undefined ? this.keep(program) : program;
  }

  keepOnly(uris: ReadonlySet<string>): void {
    for (const uri of this.latest.keys()) if (!uris.has(uri)) this.latest.delete(uri);
  }

  private holderOf(uri: string): ModuleCache {
    return (libraryPathOf(uri) !== undefined && this.library) || this;
  }
}
