import type { InSteps } from '../../language-api/document';
import type * as results from '../../language-api/results';
import type { Run, RunOptions } from '../../language-api/run';
import { codeBlock } from '../../text/markdown';
import { countOf, quote } from '../../text/wording';
import { isError } from '../../trusted/text/diagnostic';
import { insertAt, type TextEdit } from '../../trusted/text/edit';
import { overlaps, shift, touches, type Span } from '../../trusted/text/span';
import { finish, type Work } from '../../trusted/work';
import { Checker } from '../engine/checker';
import { Heap } from '../engine/heap';
import { Printer, show } from '../engine/show';
import type { Term } from '../engine/term';
import { withinLimits } from '../faults';
import { MAX_REQUEST_WORK } from '../limits';
import { Allowance, atFraction } from '../pace';
import { TERM_SORT, TYPE_SORT, type Signature } from '../plan';
import { isDefinition, isSymbol, type Definition, type ScopeEntry, type Target } from '../program/definition';
import { derivationAt } from '../program/derivation';
import { HOVER_LENGTH, INLINE_LENGTH, type Preview } from '../program/preview';
import { languagePath, ProgramChecker, type CheckedProgram, type ProgramSoFar } from '../program/program';
import { definitionKind } from '../program/resolve';
import { run } from '../program/run';
import { ITEM_KEYWORDS, splitEdited, splitProgram } from '../syntax/split-program';
import type { ImportSyntax } from '../syntax/split-specification';
import { isNumeral, openingOf, type Chunk } from '../syntax/tokens';
import { ItemDocument, type PlacedItem } from './document';
import { Glimpse } from './glimpse';
import { hoverInItem } from './program-hover';
import { hasArgumentsAt, openBrackets, symbolCompletion } from './symbols';

export class ProgramDocument extends ItemDocument<CheckedProgram, Target> {
  readonly language = 'fpt';
  readonly stepwise: Partial<InSteps> = { derivation: (range) => this.deriving(range) };
  private readonly checker = new ProgramChecker(this.files);
  private split?: readonly Chunk[];
  private progress?: ProgramSoFar;
  private placed?: readonly PlacedItem<Target>[];

  override edit(change: TextEdit): void {
    super.edit(change);
    // After a large edit, the split is left to `analyze`.
    this.split &&= new Allowance(MAX_REQUEST_WORK).attempt(splitEdited(this.split, change, this.source));
  }

  declarations(): results.DeclarationSummary[] {
    const { linked, scope } = this.checked;
    if (!linked) return [];
    const heap = new Heap();
    const { normalizer } = new Checker(heap, linked.language);
    const showNormal = (type: Term): string =>
      new Printer(heap).show(finish(withinLimits(normalizer.normalize(type))) ?? type, HOVER_LENGTH);
    return [...scope.values()].flatMap(({ definition: { name, type, sort }, place }) => {
      if (place.uri !== undefined) return [];
      const shown = type ? showNormal(heap.load(type)) : sort;
      return shown ? [{ name, type: shown }] : [];
    });
  }

  hover(offset: number): results.Hover | undefined {
    return hoverAmong(this.checked, offset)?.hover;
  }

  hoverMeanwhile(offset: number): { hover: results.Hover | undefined } | undefined {
    return this.progress && hoverAmong(this.progress, offset);
  }

  override definition(offset: number): results.Location | undefined {
    const target = this.mentionAt(offset)?.target;
    return target && isSymbol(target) ? target.axiom?.place : super.definition(offset);
  }

  derivation(range: Span): results.Derivation | results.Refusal {
    return finish(this.deriving(range));
  }

  completions(offset: number): results.Completion[] {
    if (this.isInProse(offset)) return [];
    const { linked, scope } = this.checked;
    const chunk = this.itemBefore(offset)?.chunk;
    const locals = new Set(chunk ? openBrackets(chunk, offset).flatMap(({ binders }) => binders) : []);
    const isEarlier = ({ place }: ScopeEntry): boolean =>
      place.uri !== undefined || place.span.end < (chunk?.start ?? 0);
    const keywords = /^\s*\w*$/.test(this.lineBefore(offset)) ? ITEM_KEYWORDS : [];
    return [
      ...[...locals].map((label): results.Completion => ({ label, kind: 'parameter', rank: 0 })),
      ...[...scope.values()]
        .filter((entry) => isEarlier(entry) && !locals.has(entry.definition.name))
        .map(({ definition }) => ({
          label: definition.name,
          kind: definitionKind(definition),
          detail: detailOf(definition),
          rank: 1,
        })),
      ...[...(linked?.language.symbols.values() ?? [])].map((symbol) =>
        symbolCompletion(symbol, hasArgumentsAt(chunk, offset)),
      ),
      ...keywords.map((label): results.Completion => ({ label, kind: 'keyword', rank: 3 })),
    ];
  }

  symbols(): results.DocumentSymbol[] {
    return this.checked.items.flatMap(({ chunk: { start, end }, syntax, checked }) => {
      if (syntax?.kind !== 'let' && syntax?.kind !== 'assume') return [];
      const definition = checked?.definition;
      const kind = definition ? definitionKind(definition) : 'variable';
      const detail = definition && detailOf(definition);
      return [
        {
          name: syntax.name.text,
          kind,
          detail,
          span: { start, end },
          nameSpan: shift(syntax.name.span, start),
        },
      ];
    });
  }

  foldingRanges(): results.FoldingRange[] {
    return this.folds(this.chunks);
  }

  inlayHints(range: Span, { inlayTypes }: results.Settings): results.InlayHint[] {
    const { linked, items } = this.checked;
    if (!linked) return [];
    const glimpse = new Glimpse(linked.language);
    return items.flatMap(({ chunk, syntax, checked }) => {
      if (!overlaps(chunk, range)) return [];
      const type =
        inlayTypes && syntax?.kind === 'let' && !syntax.type ? checked?.definition?.type : undefined;
      if (type && syntax?.kind === 'let')
        return [typeHint(chunk.start + syntax.name.span.end, glimpse.previewOfType(type))];
      const result = checked?.evaluation?.preview;
      return result
        ? [{ offset: chunk.end, label: `=> ${result.inline}`, markdown: codeBlock(result.hover, 'fpt') }]
        : [];
    });
  }

  entryPoint(): Span | undefined {
    const item = this.checked.items.find(({ syntax }) => syntax?.kind === 'eval');
    return item && openingOf(item.chunk);
  }

  run(options: RunOptions): Run | results.Refusal {
    const errors = this.checked.diagnostics.filter(isError).length;
    return errors > 0
      ? { refused: `The program has ${countOf(errors, 'error')}.` }
      : run(this.checked, options);
  }

  protected *check(): Generator<number, CheckedProgram> {
    this.split ??= yield* atFraction(0, splitProgram(this.source.text));
    return yield* this.checker.check(
      { path: '', source: this.source },
      this.split,
      (soFar) => (this.progress = soFar),
    );
  }

  protected override invalidate(): void {
    super.invalidate();
    this.placed = this.progress = undefined;
  }

  protected items(): readonly PlacedItem<Target>[] {
    return (this.placed ??= this.checked.items.map(({ chunk, checked }) => ({
      chunk,
      findings: checked?.findings,
    })));
  }

  protected signatureOf(name: string): Signature | undefined {
    return this.checked.linked?.language.symbols.get(name);
  }

  protected placeOf(target: Target): results.Location | undefined {
    if (!isDefinition(target)) return 'place' in target ? target.place : undefined;
    const entry = this.checked.scope.get(target.name);
    return entry?.definition === target ? entry.place : undefined;
  }

  protected globalsNamed(name: string): (Target | undefined)[] {
    const { scope, linked } = this.checked;
    return [
      scope.get(name)?.definition,
      linked?.language.symbols.get(name),
      linked?.language.sorts.get(name),
    ];
  }

  protected isIncomplete(): boolean {
    return this.checked.isIncomplete;
  }

  protected namedFiles(): ImportSyntax[] {
    const imports = this.checked.items.flatMap(({ chunk, syntax }) =>
      syntax?.kind === 'import' ? [{ path: syntax.path, span: shift(syntax.pathSpan, chunk.start) }] : [],
    );
    const language = languagePath(this.chunks);
    return language ? [language, ...imports] : imports;
  }

  protected renameObstacle(target: Target, newName?: string): string | undefined {
    if (!isSymbol(target) && target.kind === 'sort' && [TERM_SORT, TYPE_SORT].includes(target.name))
      return `Every specification has the sort ${quote(target.name)}, under that name.`;
    if (newName === undefined) return undefined;
    const { scope, linked } = this.checked;
    // The name of a symbol with arguments cannot be taken for anything else.
    if (isSymbol(target) && target.parameters.length > 0) return undefined;
    if (ITEM_KEYWORDS.includes(newName)) return `${quote(newName)} is a keyword.`;
    if (linked?.language.notation.numerals && isNumeral(newName)) return `${quote(newName)} is a numeral.`;
    const isDeclared =
      scope.has(newName) ||
      linked?.language.sorts.has(newName) ||
      this.signatureOf(newName)?.parameters.length === 0;
    return (this.placeOf(target) && isDeclared) || this.isWrittenNear(target, newName)
      ? `The name ${quote(newName)} is taken.`
      : undefined;
  }

  private *deriving(range: Span): Work<results.Derivation | results.Refusal> {
    const { linked, items } = this.checked;
    if (!linked) return { refused: 'The program has no language to derive types in.' };
    const item = items.find(({ chunk }) => touches(chunk, range.start));
    const inItem = shift(range, -(item?.chunk.start ?? 0));
    const roots = item?.checked?.roots ?? [];
    const root = roots.find(({ syntax }) => touches(syntax.span, inItem.start)) ?? roots.at(-1);
    if (item && root) return yield* derivationAt(linked, root, inItem, item.chunk.start);
    const isBroken = item && (!item.syntax || item.checked?.findings.hasErrors);
    return {
      refused: isBroken
        ? 'This term has an error that comes before typing. Mend that first.'
        : 'Put the cursor on a term.',
    };
  }

  private get chunks(): readonly Chunk[] {
    return (this.split ??= finish(splitProgram(this.source.text)));
  }
}

/** A type that is cut short is no annotation, so it must not look like one. */
function typeHint(offset: number, { inline, hover }: Preview): results.InlayHint {
  const markdown = codeBlock(hover, 'fpt');
  return inline.includes('…')
    ? { offset, label: `▸ type ${inline}`, markdown }
    : { offset, label: `: ${inline}`, markdown, edits: [insertAt(offset, ` : ${inline}`)] };
}

function hoverAmong(
  { items, linked }: ProgramSoFar,
  offset: number,
): { hover: results.Hover | undefined } | undefined {
  const item = items.find(({ chunk }) => touches(chunk, offset));
  return item && { hover: linked && hoverInItem(linked, item, offset) };
}

const detailOf = ({ type, sort }: Definition): string | undefined =>
  type ? show(type, INLINE_LENGTH) : sort;
