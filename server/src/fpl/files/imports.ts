// What the imports of specifications and of programs have in common.
import type { Location } from '../../language-api/results';
import type { SourceText } from '../../text/source';
import { countOf, excerpt, quote } from '../../text/wording';
import { error, isError, type Diagnostic, type Related } from '../../trusted/text/diagnostic';
import { shift, type Span } from '../../trusted/text/span';
import { fileNameOf, pathFrom, type LinkedFiles } from './linked-files';

const SHOWN_ERRORS = 5;

/** A file to check. The document itself has the path '' and no `uri`. */
export interface FileToCheck {
  readonly path: string;
  readonly uri?: string;
  readonly source: SourceText;
}

interface WithDiagnostics {
  readonly diagnostics: readonly Diagnostic[];
}

/** A file with errors has both. */
export interface ImportOutcome<Result> {
  readonly uri?: string;
  readonly result?: Result;
  readonly problem?: Diagnostic;
}

export const quotePath = (path: string): string => quote(excerpt(path, 200));

/** Follows the imports of one version of a document, and checks each file once, however it is reached. */
export class ImportWalk<Result extends WithDiagnostics> {
  private readonly done = new Map<string, Result>();
  private readonly active: string[] = [];
  /** A file goes by the first path that has reached it. */
  private readonly firstUris = new Map<string, string>();

  constructor(
    private readonly files: LinkedFiles,
    private readonly extension: '.fpl' | '.fpt',
    private readonly check: (file: FileToCheck & { readonly uri: string }) => Generator<number, Result>,
  ) {}

  /** A problem is placed at `span`. */
  *follow(from: FileToCheck, written: string, span: Span): Generator<number, ImportOutcome<Result>> {
    const path = pathFrom(from.path, written);
    const file = this.files.get(path);
    const fail = (code: string, message: string): ImportOutcome<Result> => ({
      problem: error(code, span, message),
    });
    if ('problem' in file)
      return fail(
        'missing-import',
        `Cannot read ${quotePath(written)}: ${file.problem}.\nThe path is relative to this file.`,
      );
    if (written.toLowerCase().endsWith(this.extension === '.fpl' ? '.fpt' : '.fpl')) {
      return fail(
        'invalid-import',
        this.extension === '.fpl'
          ? 'A specification imports only specifications, and this is a program.'
          : 'A program imports only programs, and this is a specification.\nName it with `language`.',
      );
    }
    const { source, realUri = file.uri } = file;
    const uri = this.firstUris.get(realUri) ?? file.uri;
    this.firstUris.set(realUri, uri);
    if (this.active.includes(uri))
      return fail('import-cycle', describeCycle(this.active.slice(this.active.indexOf(uri))));
    let result = this.done.get(uri);
    if (!result) {
      this.active.push(uri);
      result = yield* this.check({ path, uri, source });
      this.active.pop();
      this.done.set(uri, result);
    }
    const errors = result.diagnostics.filter(isError);
    const cycle = errors.find(({ code }) => code === 'import-cycle');
    if (cycle) return fail(cycle.code, cycle.message);
    if (errors.length === 0) return { uri, result };
    const headline = `${quotePath(written)} has ${countOf(errors.length, 'error')}.`;
    return {
      uri,
      result,
      problem: errorsElsewhere('invalid-import', span, headline, { uri, source }, errors),
    };
  }
}

function describeCycle(uris: readonly string[]): string {
  const [first, ...others] = uris.map((uri) => quote(fileNameOf(uri)));
  if (others.length === 0) return `${first} imports itself.`;
  return (
    `The imports form a cycle: ${first} imports ${[...others, first].join(', which imports ')}.\n` +
    'Move what they share to a file of its own.'
  );
}

/** One error that stands for those of another file. */
export function errorsElsewhere(
  code: string,
  span: Span,
  headline: string,
  { uri, source }: { readonly uri: string; readonly source: SourceText },
  errors: readonly Diagnostic[],
): Diagnostic {
  const related = errors
    .slice(0, SHOWN_ERRORS)
    .map((it) => ({ span: it.span, message: it.message.split('\n')[0] ?? '', uri }));
  const line = source.positionAt(related[0]?.span.start ?? 0).line + 1;
  return error(code, span, `${headline}\nLine ${line}: ${related[0]?.message}`, related);
}

/** Where an item starts: the place from which the spans of its diagnostics count. */
export interface ItemStart {
  readonly uri?: string;
  readonly offset: number;
}

/** A note on a diagnostic of the item at `from`. */
export const noteAt = ({ uri, span }: Location, from: ItemStart, message: string): Related =>
  uri === from.uri ? { span: shift(span, -from.offset), message } : { span, uri, message };

/** " is declared twice", with both files named if they are two. */
export function declaredTwice(
  first: Location,
  second: Pick<Location, 'uri'>,
  from: Pick<ItemStart, 'uri'>,
): string {
  if (first.uri === second.uri) return 'is declared twice';
  const where = (uri: string | undefined): string =>
    uri === undefined || uri === from.uri ? 'in this file' : `in ${quote(fileNameOf(uri))}`;
  return `is declared both ${where(first.uri)} and ${where(second.uri)}`;
}

/** The error at an import that brings a second declaration of something. */
export const importClash = (
  what: string,
  first: Location,
  second: Location,
  uri: string | undefined,
  span: Span,
): Diagnostic =>
  error('duplicate-name', span, `${what} ${declaredTwice(first, second, { uri })}.`, [
    noteAt(first, { uri, offset: 0 }, 'The first declaration.'),
    noteAt(second, { uri, offset: 0 }, 'The second declaration.'),
  ]);

export const isSamePlace = (a: Location | undefined, b: Location): boolean =>
  a !== undefined && a.uri === b.uri && a.span.start === b.span.start;
