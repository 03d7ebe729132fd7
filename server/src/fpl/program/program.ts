import type { LinkedFile } from '../../language-api/document';
import { finish } from '../../trusted/work';
import { error, shiftDiagnostic, type Diagnostic } from '../../trusted/text/diagnostic';
import { shift, type Span } from '../../trusted/text/span';
import { atFraction } from '../pace';
import { PassCache } from '../syntax/cache';
import { parse, type Parsed } from '../syntax/parse';
import { splitProgram } from '../syntax/split-program';
import { isPath, nameOf, openingOf, type Chunk } from '../syntax/tokens';
import type { ItemSyntax } from '../syntax/tree';
import type { Definition, Scope } from './definition';
import { CheckedItem, type BrokenDeclaration, type ItemContext } from './item';
import { SpecificationLink, type Linked } from './link';

const SUGGESTIONS = 50;
const HEADER_LENGTH = 1000;

export interface ProgramItem {
  readonly chunk: Chunk;
  readonly syntax?: ItemSyntax;
  /** Only if the program has a language. */
  readonly checked?: CheckedItem;
}

export interface Program {
  readonly items: readonly ProgramItem[];
  readonly linked?: Linked;
  readonly scope: Scope;
  readonly diagnostics: readonly Diagnostic[];
}

export type Progress = Pick<Program, 'items' | 'linked'>;

interface Entry {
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

/** The same, from no more of the text than it takes, for a caller that cannot pause. */
export function languagePathIn(text: string): string | undefined {
  if (!text.includes('language')) return undefined;
  for (let length = HEADER_LENGTH; ; length *= 4) {
    const named = languagePath(finish(splitProgram(text.slice(0, length))));
    if (named || length >= text.length) return named?.path;
  }
}

const namesLanguage = ({ tokens }: Chunk): boolean => tokens[0]?.text === 'language';

/** Parses an item again only if its text changed, and checks it again only if something that it uses did too. */
export class ProgramChecker {
  private readonly entries = new PassCache<Entry>();
  private readonly specification = new SpecificationLink();

  link(path: string, file: LinkedFile): void {
    this.specification.supply(path, file);
  }

  /** `onStart` is given the list to which each item is added once it is checked. */
  *check(chunks: readonly Chunk[], onStart?: (soFar: Progress) => void): Generator<number, Program> {
    const diagnostics = checkHeader(chunks);
    const named = languagePath(chunks);
    const loaded = named && (yield* this.specification.load(named.path, named.span));
    const linked = loaded && 'language' in loaded ? loaded : undefined;
    if (loaded && 'code' in loaded) diagnostics.push(loaded);

    const scope = new Map<string, { definition: Definition; span: Span }>();
    let suggestions = SUGGESTIONS;
    const context: ItemContext | undefined = linked && {
      ...linked,
      scope,
      maySuggest: () => suggestions-- > 0,
    };
    const items: ProgramItem[] = [];
    onStart?.({ items, linked });
    this.entries.startPass();
    for (const chunk of chunks) {
      const fraction = items.length / chunks.length;
      const entry =
        this.entries.get(chunk.text) ??
        this.entries.add(chunk.text, { parsed: yield* atFraction(fraction, parse('item', chunk)) });
      const { syntax, problem } = entry.parsed;
      const phrase = syntax ?? brokenDeclaration(chunk);
      let checked: CheckedItem | undefined;
      if (linked && context && phrase && phrase.kind !== 'language') {
        const { last } = entry;
        checked =
          last?.linked === linked && last.checked.isValidIn(context)
            ? last.checked
            : yield* atFraction(fraction, CheckedItem.of(context, phrase, chunk.start));
        entry.last = { linked, checked };
        const { definition } = checked;
        if (definition && 'name' in phrase)
          scope.set(definition.name, { definition, span: shift(phrase.name.span, chunk.start) });
      }
      if (problem) diagnostics.push(shiftDiagnostic(problem, chunk.start));
      items.push({ chunk, syntax, checked });
      yield items.length / chunks.length;
    }
    this.entries.finishPass();
    for (const { chunk, syntax, checked } of items) {
      if (!context || !syntax || !checked) continue;
      if (checked.unevaluated) yield* atFraction(1, checked.evaluate(context, chunk.start));
      for (const found of checked.findings.diagnostics) diagnostics.push(shiftDiagnostic(found, chunk.start));
    }
    return { items, linked, scope, diagnostics: diagnostics.sort((a, b) => a.span.start - b.span.start) };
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
