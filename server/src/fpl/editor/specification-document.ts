import type * as results from '../../language-api/results';
import { isRefusal } from '../../language-api/results';
import { countOf, quote } from '../../text/wording';
import { isError } from '../../trusted/text/diagnostic';
import { overlaps, shift, touches, type Span } from '../../trusted/text/span';
import type { Work } from '../../trusted/work';
import { generateLatex } from '../generate/latex';
import { generateModule } from '../generate/module';
import { checkOverlaps } from '../overlaps/warnings';
import { atFraction } from '../pace';
import { TERM_SORT, TYPE_SORT, type Language, type Signature } from '../plan';
import type { Entity, SpecificationItem } from '../rules/model';
import type { Specification } from '../rules/pass';
import { SpecificationChecker } from '../rules/specification';
import { printSignature } from '../sorting';
import { printJudgement } from '../syntax/print';
import { SECTION_NAMES, type ImportSyntax } from '../syntax/split-specification';
import { isNumeral } from '../syntax/tokens';
import { testRules } from '../testing/report';
import { ItemDocument } from './document';
import { addRule } from './rule-skeleton';
import { completeSpecification } from './specification-completion';
import { describeEntity } from './specification-hover';

const RESERVED: readonly string[] = ['def', 'forall', ...SECTION_NAMES];

export class SpecificationDocument extends ItemDocument<Specification, Entity> {
  readonly language = 'fpl';
  private readonly checker = new SpecificationChecker(this.files);

  declarations(): results.DeclarationSummary[] {
    return [...this.checked.vocabulary.symbols.values()].flatMap(({ name, symbol, place }) =>
      symbol && place.uri === undefined ? [{ name, type: arityOf(symbol) }] : [],
    );
  }

  hover(offset: number): results.Hover | undefined {
    const mention = this.mentionAt(offset);
    if (mention) return { span: mention.span, markdown: describeEntity(mention.target) };
    const item = this.checked.items.find(({ chunk }) => touches(chunk, offset));
    const span = item?.chunk.tokens
      .map((it) => shift(it, item.chunk.start))
      .find((it) => it.start <= offset && offset < it.end);
    const rule = item?.entities.find(({ kind }) => kind === 'rule');
    return rule && span && { span, markdown: describeEntity(rule) };
  }

  completions(offset: number): results.Completion[] {
    if (this.isInProse(offset)) return [];
    return completeSpecification(this.checked, offset, /^\s*\w*$/.test(this.lineBefore(offset)));
  }

  symbols(): results.DocumentSymbol[] {
    const items = new Map(this.checked.items.map((item) => [item.chunk, item]));
    return this.checked.outline.sections.map(({ name, heading, span, items: chunks }) => ({
      name,
      kind: 'label',
      span,
      nameSpan: heading,
      children: chunks.flatMap((chunk) => symbolsOf(items.get(chunk))),
    }));
  }

  foldingRanges(): results.FoldingRange[] {
    return this.folds(this.checked.outline.sections.flatMap(({ span, items }) => [span, ...items]));
  }

  generate(format: results.GeneratedFormat = 'typescript'): string | results.Refusal {
    const language = this.usableLanguage();
    if (isRefusal(language)) return language;
    return format === 'latex' ? generateLatex(language) : generateModule(language);
  }

  testPoint(): { span: Span; title: string } | undefined {
    const { language, outline } = this.checked;
    const section = outline.sections.find(({ name }) => name === 'Axioms' || name === 'Reductions');
    return language && section && { span: section.heading, title: 'Test the rules' };
  }

  *test(options: results.TestOptions): Work<results.TestReport | results.Refusal> {
    const language = this.usableLanguage();
    return isRefusal(language) ? language : yield* testRules(this.checked, language, options);
  }

  protected *check(): Generator<number, Specification> {
    const specification = yield* this.checker.check({ path: '', source: this.source });
    const warnings = yield* atFraction(1, checkOverlaps(specification));
    const diagnostics = [...specification.diagnostics, ...warnings].sort(
      (a, b) => a.span.start - b.span.start,
    );
    return { ...specification, diagnostics };
  }

  protected items(): readonly SpecificationItem[] {
    return this.checked.items;
  }

  protected signatureOf(name: string): Signature | undefined {
    return this.checked.vocabulary.symbols.get(name)?.symbol;
  }

  protected override quickFixes(range: Span): results.CodeAction[] {
    const { diagnostics, vocabulary } = this.checked;
    const skeletons = [...vocabulary.symbols.values()].flatMap(
      ({ name, place: { span }, symbol }): results.CodeAction[] => {
        const fixes =
          overlaps(span, range) && diagnostics.find((it) => it.code === 'missing-rule' && it.span === span);
        if (!symbol || !fixes) return [];
        const edit = addRule(this.source, this.checked, symbol);
        return [
          {
            title: `Add a typing rule for ${quote(name)}`,
            kind: 'quickfix',
            fixes,
            isPreferred: true,
            edits: () => [edit],
          },
        ];
      },
    );
    return [...skeletons, ...super.quickFixes(range)];
  }

  protected placeOf(target: Entity): results.Location | undefined {
    return 'place' in target ? target.place : undefined;
  }

  protected globalsNamed(name: string): (Entity | undefined)[] {
    const { sorts, symbols, ruleNames } = this.checked.vocabulary;
    return [sorts, symbols, ruleNames.Axioms, ruleNames.Reductions].map((names) => names.get(name));
  }

  protected isIncomplete(): boolean {
    return this.checked.imports.some(({ problem }) => problem);
  }

  protected namedFiles(): readonly ImportSyntax[] {
    return this.checked.imports;
  }

  protected renameObstacle(target: Entity, newName?: string): string | undefined {
    if (target.kind === 'sort' && [TERM_SORT, TYPE_SORT].includes(target.name)) {
      return `Every specification has the sort ${quote(target.name)}, under that name.`;
    }
    if (newName === undefined) return undefined;
    if (RESERVED.includes(newName)) return `${quote(newName)} is a keyword.`;
    const { vocabulary, items } = this.checked;
    if (vocabulary.numerals && isNumeral(newName)) return `${quote(newName)} is a numeral.`;
    const isUsedBy = (...kinds: Entity['kind'][]): boolean =>
      this.globalsNamed(newName).some((it) => it && kinds.includes(it.kind)) ||
      items.some(({ findings }) =>
        findings.mentions.some((it) => it.target.name === newName && kinds.includes(it.target.kind)),
      );
    const isTaken =
      target.kind === 'sort' || target.kind === 'rule'
        ? isUsedBy(target.kind)
        : target.kind === 'symbol'
          ? isUsedBy('symbol', 'metavariable', 'variable')
          : vocabulary.isConstant(newName) || this.isWrittenNear(target, newName);
    return isTaken ? `The name ${quote(newName)} is taken.` : undefined;
  }

  private usableLanguage(): Language | results.Refusal {
    const { language, diagnostics } = this.checked;
    if (!language)
      return { refused: `The specification has ${countOf(diagnostics.filter(isError).length, 'error')}.` };
    return language.symbols.size > 0 ? language : { refused: 'The specification declares no symbols.' };
  }
}

const arityOf = (symbol: Signature): string => printSignature(symbol).text.slice(`${symbol.name} : `.length);

function symbolsOf(item: SpecificationItem | undefined): results.DocumentSymbol[] {
  if (!item) return [];
  const { chunk, findings, entities } = item;
  return findings.mentions.flatMap(({ target, kind, span, isDefinition }) => {
    if (!isDefinition || !entities.includes(target)) return [];
    const nameSpan = shift(span, chunk.start);
    const detail =
      target.kind === 'rule'
        ? printJudgement(target.syntax.conclusion)
        : target.kind === 'symbol' && target.symbol
          ? arityOf(target.symbol)
          : undefined;
    return [
      {
        name: target.name,
        kind,
        detail,
        nameSpan,
        span: target.kind === 'sort' ? nameSpan : { start: chunk.start, end: chunk.end },
      },
    ];
  });
}
