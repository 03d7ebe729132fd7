import type { LanguageDocument, LanguageId, LinkedFile } from '../../language-api/document';
import type * as results from '../../language-api/results';
import type { SourceText } from '../../text/source';
import { quote } from '../../text/wording';
import type { Diagnostic } from '../../trusted/text/diagnostic';
import type { TextEdit } from '../../trusted/text/edit';
import { overlaps, shift, touches, type Span } from '../../trusted/text/span';
import { isSamePlace } from '../files/imports';
import { LinkedFiles } from '../files/linked-files';
import type { Findings, Mention, Named } from '../findings';
import type { Signature } from '../plan';
import type { ImportSyntax } from '../syntax/split-specification';
import { endsInProse, isName, type Chunk } from '../syntax/tokens';
import { signatureHelp } from './symbols';

export interface PlacedItem<T extends Named> {
  readonly chunk: Chunk;
  readonly findings?: Findings<T>;
}

/** What specifications and programs have in common: a resumable check, and the features that follow from names. */
export abstract class ItemDocument<
  Result extends { readonly diagnostics: readonly Diagnostic[] },
  T extends Named,
> implements LanguageDocument {
  abstract readonly language: LanguageId;
  protected readonly files = new LinkedFiles();
  private work?: Generator<number, Result>;
  private result?: Result;

  constructor(public source: SourceText) {}

  protected abstract check(): Generator<number, Result>;
  /** In the order of the file. */
  protected abstract items(): readonly PlacedItem<T>[];
  protected abstract signatureOf(name: string): Signature | undefined;
  /** Why the target cannot be renamed at all, or not to `newName`. */
  protected abstract renameObstacle(target: T, newName?: string): string | undefined;
  /** Where it is declared, if other items and files can mention it. */
  protected abstract placeOf(target: T): results.Location | undefined;
  /** All that has a place and goes by this name. */
  protected abstract globalsNamed(name: string): (T | undefined)[];
  /** Whether a file that it reads is missing or has errors, so that some of its names are not resolved. */
  protected abstract isIncomplete(): boolean;
  protected abstract namedFiles(): readonly ImportSyntax[];
  abstract declarations(): results.DeclarationSummary[];

  edit(change: TextEdit): void {
    this.source = this.source.edited(change);
    this.invalidate();
  }

  linkedPaths(): string[] {
    return this.files.reachedFrom(this.source);
  }

  link(path: string, file: LinkedFile): void {
    this.files.supply(path, file);
    this.invalidate();
  }

  *analyze(): Iterable<number> {
    while (!this.result) {
      const step = (this.work ??= this.check()).next();
      if (step.done) this.result = step.value;
      else yield step.value;
    }
  }

  diagnostics(): Diagnostic[] {
    return [...this.checked.diagnostics];
  }

  definition(offset: number): results.Location | undefined {
    const target = this.mentionAt(offset)?.target;
    const place = target && this.placeOf(target);
    if (place?.uri !== undefined) return place;
    const found = this.occurrences(offset).find(({ isDefinition }) => isDefinition);
    return found ? { span: found.span } : this.fileNamedAt(offset);
  }

  occurrences(offset: number): results.Occurrence[] {
    return this.mentionsOf(this.mentionAt(offset)?.target).map(({ span, isDefinition }) => ({
      span,
      isDefinition,
    }));
  }

  sharedName(offset: number): results.SharedName | undefined {
    const target = this.mentionAt(offset)?.target;
    const place = target && this.placeOf(target);
    return place && { ...place, name: target.name };
  }

  occurrencesOf(shared: results.SharedName): results.Occurrence[] {
    return this.mentionsOf(this.targetOf(shared)).map(({ span, isDefinition }) => ({ span, isDefinition }));
  }

  prepareRename(offset: number): Span | results.Refusal {
    const mention = this.mentionAt(offset);
    if (!mention) return { refused: 'There is no name here to rename.' };
    const refused = mention.isOperator
      ? 'An operator is changed under `Notation`.'
      : this.renameObstacle(mention.target);
    return refused ? { refused } : mention.span;
  }

  rename(offset: number, newName: string): TextEdit[] | results.Refusal {
    const target = this.mentionAt(offset)?.target;
    if (!target) return { refused: 'There is no name here to rename.' };
    if (this.placeOf(target)?.uri === undefined) return this.renameTarget(target, newName);
    return {
      refused: `${quote(target.name)} is declared in another file. Rename it in the specification or program that has it.`,
    };
  }

  renameOf(shared: results.SharedName, newName: string): TextEdit[] | results.Refusal {
    if (this.isIncomplete() && this.items().some(({ chunk }) => hasWord(chunk, shared.name)))
      return {
        refused: `This file may use ${quote(shared.name)}, but a file that it reads has errors. Mend those first.`,
      };
    const target = this.targetOf(shared);
    return target ? this.renameTarget(target, newName) : [];
  }

  semanticTokens(range?: Span): results.SemanticToken[] {
    return this.itemsIn(range)
      .flatMap((item) => placedMentions(item, ({ isOperator }) => !isOperator))
      .map(({ span, kind, isDefinition }) => ({ span, kind, isDefinition }));
  }

  signatureHelp(offset: number): results.SignatureHelp | undefined {
    const item = this.itemBefore(offset);
    return item && !this.isInProse(offset)
      ? signatureHelp(item.chunk, offset, (name) => this.signatureOf(name))
      : undefined;
  }

  codeActions(
    range: Span,
    _settings: results.Settings,
    wanted?: (kind: results.CodeActionKind) => boolean,
  ): results.CodeAction[] {
    return wanted?.('quickfix') === false ? [] : this.quickFixes(range);
  }

  protected quickFixes(range: Span): results.CodeAction[] {
    return this.itemsIn(range).flatMap(({ chunk, findings }) =>
      (findings?.corrections ?? []).flatMap(({ code, span: relative, name }): results.CodeAction[] => {
        const span = shift(relative, chunk.start);
        if (!overlaps(span, range)) return [];
        return [
          {
            title: `Change to ${quote(name)}`,
            kind: 'quickfix',
            fixes: { code, span },
            isPreferred: true,
            edits: () => [{ span, text: name }],
          },
        ];
      }),
    );
  }

  protected get checked(): Result {
    while (!this.result) for (const _ of this.analyze());
    return this.result;
  }

  protected invalidate(): void {
    this.work = undefined;
    this.result = undefined;
  }

  protected mentionAt(offset: number): Mention<T> | undefined {
    return this.itemsIn({ start: offset, end: offset }).flatMap((item) =>
      placedMentions(item, ({ span }) => touches(span, offset - item.chunk.start)),
    )[0];
  }

  /** The item that text typed at the offset would belong to. */
  protected itemBefore(offset: number): PlacedItem<T> | undefined {
    return this.items().findLast(({ chunk }) => chunk.start < offset);
  }

  /** Whether `name` is written in an item that mentions the target, where it might capture or be captured. */
  protected isWrittenNear(target: T, name: string): boolean {
    return this.items().some(
      ({ chunk, findings }) => findings?.mentions.some((it) => it.target === target) && hasWord(chunk, name),
    );
  }

  protected lineBefore(offset: number): string {
    return this.source.text.slice(offset - this.source.positionAt(offset).character, offset);
  }

  protected isInProse(offset: number): boolean {
    return endsInProse(this.lineBefore(offset));
  }

  protected folds(spans: readonly Span[]): results.FoldingRange[] {
    return spans
      .filter(({ start, end }) => this.source.positionAt(start).line < this.source.positionAt(end).line)
      .map(({ start, end }) => ({ span: { start, end }, isComment: false }));
  }

  private fileNamedAt(offset: number): results.Location | undefined {
    const named = this.namedFiles().find(({ span }) => touches(span, offset));
    const file = named && this.files.get(named.path);
    return file && 'source' in file ? { uri: file.uri, span: { start: 0, end: 0 } } : undefined;
  }

  private targetOf(shared: results.SharedName): T | undefined {
    return this.globalsNamed(shared.name).find((it) => it && isSamePlace(this.placeOf(it), shared));
  }

  private mentionsOf(target: T | undefined): Mention<T>[] {
    return target ? this.items().flatMap((item) => placedMentions(item, (it) => it.target === target)) : [];
  }

  private renameTarget(target: T, newName: string): TextEdit[] | results.Refusal {
    const name = newName.normalize();
    if (!isName(name)) return { refused: `${quote(newName)} is not a name.` };
    if (name === target.name) return [];
    const refused = this.renameObstacle(target) ?? this.renameObstacle(target, name);
    if (refused) return { refused };
    const isMissed = ({ chunk }: PlacedItem<T>): boolean =>
      hasWord(chunk, target.name) && this.isBroken(chunk);
    if (this.placeOf(target) && this.items().some(isMissed)) {
      return { refused: `An item that mentions ${quote(target.name)} has a syntax error. Mend that first.` };
    }
    return this.mentionsOf(target).flatMap(({ span, isOperator }) =>
      isOperator ? [] : [{ span, text: newName }],
    );
  }

  private isBroken(chunk: Chunk): boolean {
    return this.checked.diagnostics.some(({ code, span }) => code === 'syntax' && overlaps(span, chunk));
  }

  private itemsIn(range: Span | undefined): readonly PlacedItem<T>[] {
    return range ? this.items().filter(({ chunk }) => overlaps(chunk, range)) : this.items();
  }
}

const hasWord = ({ tokens }: Chunk, word: string): boolean => tokens.some(({ text }) => text === word);

/** In the order of the file, with spans into the whole of it. */
const placedMentions = <T extends Named>(
  { chunk, findings }: PlacedItem<T>,
  isWanted: (mention: Mention<T>) => boolean,
): Mention<T>[] =>
  (findings?.mentions ?? [])
    .filter(isWanted)
    .map((mention) => ({ ...mention, span: shift(mention.span, chunk.start) }))
    .sort((a, b) => a.span.start - b.span.start);
