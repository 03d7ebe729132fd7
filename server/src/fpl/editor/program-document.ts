import type { LinkedFile } from '../../language-api/document';
import type * as results from '../../language-api/results';
import type { Run, RunOptions } from '../../language-api/run';
import { finish } from '../../trusted/work';
import { isError } from '../../trusted/text/diagnostic';
import { insertAt, type TextEdit } from '../../trusted/text/edit';
import { codeBlock } from '../../text/markdown';
import { overlaps, shift, touches, type Span } from '../../trusted/text/span';
import { countOf, quote } from '../../text/wording';
import { Heap } from '../engine/heap';
import { Normalizer } from '../engine/normalize';
import { Printer, show } from '../engine/show';
import type { Term } from '../engine/term';
import { withinLimits } from '../faults';
import { MAX_REQUEST_WORK } from '../limits';
import { Allowance, atFraction } from '../pace';
import type { Signature } from '../plan';
import { isSymbol, type Definition, type Target } from '../program/definition';
import { HOVER_LENGTH, INLINE_LENGTH, type Preview } from '../program/preview';
import {
  languagePath,
  languagePathIn,
  ProgramChecker,
  type Program,
  type Progress,
} from '../program/program';
import { definitionKind } from '../program/resolve';
import { run } from '../program/run';
import { ITEM_KEYWORDS, splitEdited, splitProgram } from '../syntax/split-program';
import { openingOf, type Chunk } from '../syntax/tokens';
import { ItemDocument, type PlacedItem } from './document';
import { Glimpse } from './glimpse';
import { hoverInItem } from './program-hover';
import { hasArgumentsAt, openBrackets, symbolCompletion } from './symbols';

export class ProgramDocument extends ItemDocument<Program, Target> {
  readonly language = 'fpt';
  private readonly checker = new ProgramChecker();
  private split?: readonly Chunk[];
  private progress?: Progress;
  private placed?: readonly PlacedItem<Target>[];

  override edit(change: TextEdit): void {
    super.edit(change);
    // After a large edit, the split is left to `analyze`.
    this.split &&= new Allowance(MAX_REQUEST_WORK).attempt(splitEdited(this.split, change, this.source));
  }

  linkedPaths(): string[] {
    const path = this.split ? languagePath(this.split)?.path : languagePathIn(this.source.text);
    return path === undefined ? [] : [path];
  }

  link(path: string, file: LinkedFile): void {
    this.checker.link(path, file);
    this.invalidate();
  }

  declarations(): results.DeclarationSummary[] {
    const heap = new Heap();
    const normalizer = new Normalizer(heap);
    const showNormal = (type: Term): string =>
      new Printer(heap).show(finish(withinLimits(normalizer.normalize(type))) ?? type, HOVER_LENGTH);
    return [...this.checked.scope.values()].flatMap(({ definition: { name, type, sort } }) => {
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
    const uri = this.checked.linked?.specificationUri;
    const path = languagePath(this.chunks);
    if (uri && path && touches(path.span, offset)) return { uri, span: { start: 0, end: 0 } };
    const target = this.mentionAt(offset)?.target;
    if (!target || !isSymbol(target)) return super.definition(offset);
    return target.axiom && { uri, span: target.axiom.nameSpan };
  }

  completions(offset: number): results.Completion[] {
    if (this.isInProse(offset)) return [];
    const { linked, scope } = this.checked;
    const chunk = this.itemBefore(offset)?.chunk;
    const locals = new Set(chunk ? openBrackets(chunk, offset).flatMap(({ binders }) => binders) : []);
    const isEarlier = ({ span }: { span: Span }): boolean => span.end < (chunk?.start ?? 0);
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
    const glimpse = new Glimpse();
    return this.checked.items.flatMap(({ chunk, syntax, checked }) => {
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

  protected *check(): Generator<number, Program> {
    this.split ??= yield* atFraction(0, splitProgram(this.source.text));
    return yield* this.checker.check(this.split, (soFar) => (this.progress = soFar));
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

  protected isGlobal(target: Target): boolean {
    return isSymbol(target) || target.kind !== 'local';
  }

  protected renameObstacle(target: Target, newName?: string): string | undefined {
    if (isSymbol(target))
      return `${quote(target.name)} is a symbol of the language. Rename it in the specification.`;
    if (newName === undefined) return undefined;
    if (ITEM_KEYWORDS.includes(newName)) return `${quote(newName)} is a keyword.`;
    const { scope, linked } = this.checked;
    const isDeclared =
      scope.has(newName) ||
      linked?.language.sorts.has(newName) ||
      this.signatureOf(newName)?.parameters.length === 0;
    return (this.isGlobal(target) && isDeclared) || this.isWrittenNear(target, newName)
      ? `The name ${quote(newName)} is taken.`
      : undefined;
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
  { items, linked }: Progress,
  offset: number,
): { hover: results.Hover | undefined } | undefined {
  const item = items.find(({ chunk }) => touches(chunk, offset));
  return item && { hover: linked && hoverInItem(linked, item, offset) };
}

const detailOf = ({ type, sort }: Definition): string | undefined =>
  type ? show(type, INLINE_LENGTH) : sort;
