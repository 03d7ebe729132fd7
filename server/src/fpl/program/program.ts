import { quote } from '../../text/wording';
import { error, shiftDiagnostic, type Diagnostic } from '../../trusted/text/diagnostic';
import { shift, type Span } from '../../trusted/text/span';
import type { Work } from '../../trusted/work';
import { importClash, ImportWalk, quotePath, type FileToCheck } from '../files/imports';
import { fileNameOf, pathFrom, type LinkedFiles } from '../files/linked-files';
import { atFraction, shouldPause } from '../pace';
import { PassCache } from '../syntax/cache';
import { parse, type Parsed } from '../syntax/parse';
import { splitProgram } from '../syntax/split-program';
import { isPath, nameOf, openingOf, type Chunk } from '../syntax/tokens';
import type { ItemSyntax } from '../syntax/tree';
import type { Scope, ScopeEntry } from './definition';
import { CheckedItem, type BrokenDeclaration, type ItemContext } from './item';
import { SpecificationLink, type Linked } from './link';

const SUGGESTIONS = 50;

export interface ProgramItem {
  readonly chunk: Chunk;
  readonly syntax?: ItemSyntax;
  /** Only if the program has a language. */
  readonly checked?: CheckedItem;
}

export interface CheckedProgram {
  readonly items: readonly ProgramItem[];
  readonly linked?: Linked;
  readonly scope: Scope;
  /** The language or an import is missing, so some names are not resolved. */
  readonly isIncomplete: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

export type ProgramSoFar = Pick<CheckedProgram, 'items' | 'linked'>;

interface CachedItem {
  readonly parsed: Parsed<ItemSyntax>;
  last?: { readonly linked: Linked; readonly checked: CheckedItem };
}

/** The path that the first `language` item names, even if there is a syntax error after it. */
export function languagePath(
  chunks: readonly Chunk[],
): { readonly path: string; readonly span: Span } | undefined {
  const chunk = chunks.find(namesLanguage);
  const token = chunk?.tokens[1];
  if (!chunk || !token || !isPath(token)) return undefined;
  return { path: token.text.slice(1, -1), span: shift(token, chunk.start) };
}

const namesLanguage = ({ tokens }: Chunk): boolean => tokens[0]?.text === 'language';

/** Parses an item again only if its text changed, and checks it again only if something that it uses did too. */
export class ProgramChecker {
  /** By the URI of their file. */
  private readonly caches = new PassCache<PassCache<CachedItem>>();
  /** The items of the imported files, by their text. */
  private readonly splits = new PassCache<Chunk[]>();
  private readonly specification: SpecificationLink;

  constructor(private readonly files: LinkedFiles) {
    this.specification = new SpecificationLink(files);
  }

  /** `onStart` is given the list to which each item is added once it is checked. */
  *check(
    file: FileToCheck,
    chunks: readonly Chunk[],
    onStart: (soFar: ProgramSoFar) => void,
  ): Generator<number, CheckedProgram> {
    const named = languagePath(chunks);
    const loaded = named && (yield* this.specification.load(named.path, named.span));
    const linked = loaded && 'language' in loaded ? loaded : undefined;
    const walk: ImportWalk<CheckedProgram> = new ImportWalk(this.files, '.fpt', (it) =>
      atFraction(0, this.checkImported(it, linked, walk)),
    );
    for (const cache of [this.caches, this.splits]) cache.startPass();
    const pass = new ProgramPass(file, linked, walk, this.cacheOf(file));
    if (loaded && 'code' in loaded) pass.diagnostics.push(loaded);
    onStart(pass);
    yield* pass.checkItems(chunks);
    for (const cache of [this.caches, this.splits]) cache.finishPass();
    yield* atFraction(1, pass.evaluate());
    return pass.finish();
  }

  /** Its `eval` items are checked, but not evaluated. */
  private *checkImported(
    file: FileToCheck,
    ours: Linked | undefined,
    walk: ImportWalk<CheckedProgram>,
  ): Generator<number, CheckedProgram> {
    const { text } = file.source;
    const chunks = this.splits.get(text) ?? this.splits.add(text, yield* atFraction(0, splitProgram(text)));
    const named = languagePath(chunks);
    const theirs = named && this.files.get(pathFrom(file.path, named.path)).uri;
    const pass = new ProgramPass(
      file,
      theirs === ours?.specificationUri ? ours : undefined,
      walk,
      this.cacheOf(file),
    );
    if (named && ours && !pass.linked) {
      const message = `This is in the language ${quotePath(named.path)}, but the program that imports it is in ${quote(fileNameOf(ours.specificationUri))}.`;
      pass.diagnostics.push(error('invalid-import', named.span, message));
    }
    yield* pass.checkItems(chunks);
    return pass.finish();
  }

  private cacheOf({ uri = '' }: FileToCheck): PassCache<CachedItem> {
    return this.caches.get(uri) ?? this.caches.add(uri, new PassCache());
  }
}

/** The check of one version of one file. */
class ProgramPass {
  readonly items: ProgramItem[] = [];
  readonly diagnostics: Diagnostic[] = [];
  private readonly scope = new Map<string, ScopeEntry>();
  private readonly context?: ItemContext;
  private lacksImport = false;

  constructor(
    private readonly file: FileToCheck,
    readonly linked: Linked | undefined,
    private readonly walk: ImportWalk<CheckedProgram>,
    private readonly cache: PassCache<CachedItem>,
  ) {
    let suggestions = SUGGESTIONS;
    this.context = linked && {
      ...linked,
      uri: file.uri,
      scope: this.scope,
      maySuggest: () => suggestions-- > 0,
    };
  }

  *checkItems(chunks: readonly Chunk[]): Generator<number, void> {
    const { items, cache } = this;
    this.diagnostics.push(...checkHeader(chunks));
    cache.startPass();
    for (const chunk of chunks) {
      const fraction = items.length / chunks.length;
      const entry =
        cache.get(chunk.text) ??
        cache.add(chunk.text, { parsed: yield* atFraction(fraction, parse('item', chunk)) });
      const { syntax, problem } = entry.parsed;
      if (problem) this.diagnostics.push(shiftDiagnostic(problem, chunk.start));
      if (syntax?.kind === 'import' && this.linked)
        yield* atFraction(fraction, this.include(syntax.path, shift(syntax.pathSpan, chunk.start)));
      this.lacksImport ||= !syntax && chunk.tokens[0]?.text === 'import';
      items.push({ chunk, syntax, checked: yield* atFraction(fraction, this.checkItem(chunk, entry)) });
      yield items.length / chunks.length;
    }
    cache.finishPass();
  }

  *evaluate(): Work<void> {
    for (const { chunk, checked } of this.items)
      if (this.context && checked?.unevaluated) yield* checked.evaluate(this.context, chunk);
  }

  finish(): CheckedProgram {
    const { items, linked, scope, lacksImport } = this;
    const diagnostics = [...this.diagnostics];
    for (const { chunk, syntax, checked } of items) {
      for (const found of (syntax && checked?.findings.diagnostics) ?? []) {
        if (!lacksImport || found.code !== 'unknown-name')
          diagnostics.push(shiftDiagnostic(found, chunk.start));
      }
    }
    diagnostics.sort((a, b) => a.span.start - b.span.start);
    return { items, linked, scope, diagnostics, isIncomplete: lacksImport || !linked };
  }

  private *checkItem(chunk: Chunk, entry: CachedItem): Work<CheckedItem | undefined> {
    const { linked, context } = this;
    const phrase = entry.parsed.syntax ?? brokenDeclaration(chunk);
    if (!linked || !context || !phrase || phrase.kind === 'language' || phrase.kind === 'import')
      return undefined;
    const { last } = entry;
    const checked =
      last?.linked === linked && last.checked.isValidIn(context)
        ? last.checked
        : yield* CheckedItem.of(context, phrase, chunk);
    entry.last = { linked, checked };
    const { definition } = checked;
    if (definition && 'name' in phrase) {
      const place = { uri: this.file.uri, span: shift(phrase.name.span, chunk.start) };
      this.scope.set(definition.name, { definition, place });
    }
    return checked;
  }

  private *include(path: string, span: Span): Generator<number, void> {
    const { result, problem, uri } = yield* this.walk.follow(this.file, path, span);
    if (problem) this.diagnostics.push(problem);
    this.lacksImport ||= !result || (!!problem && result.isIncomplete);
    if (!result) return;
    for (const [name, entry] of result.scope) {
      if (shouldPause()) yield 0;
      const earlier = this.scope.get(name);
      if (!earlier) this.scope.set(name, entry);
      else if (earlier !== entry)
        this.diagnostics.push(importClash(quote(name), earlier.place, entry.place, this.file.uri, span));
    }
    const first = result.diagnostics.find(({ code }) => code === 'hole');
    if (!first || problem) return;
    const message = `${quotePath(path)} is not finished, so what is built on it rests on a hole.`;
    const related = [{ span: first.span, uri, message: first.message.split('\n')[0] ?? '' }];
    this.diagnostics.push({ code: 'hole', severity: 'warning', span, message, related });
  }
}

function checkHeader(chunks: readonly Chunk[]): Diagnostic[] {
  const [first, ...others] = chunks.filter(namesLanguage);
  const opening = chunks[0] && openingOf(chunks[0]);
  if (!first && opening) {
    const message =
      'This program does not say which language it is in.\nStart it with `language "file.fpl"`.';
    return [error('missing-language', opening, message)];
  }
  return others.map(({ start, end }) =>
    error('duplicate-language', { start, end }, 'A program has one language, and it is named above.'),
  );
}

function brokenDeclaration(chunk: Chunk): BrokenDeclaration | undefined {
  const [keyword, name] = chunk.tokens;
  if ((keyword?.text !== 'let' && keyword?.text !== 'assume') || name?.kind !== 'name') return undefined;
  return { kind: 'broken', keyword: keyword.text, name: nameOf(name) };
}
