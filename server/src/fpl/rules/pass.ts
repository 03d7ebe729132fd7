import { quote } from '../../text/wording';
import { error, isError, shiftDiagnostic, type Diagnostic } from '../../trusted/text/diagnostic';
import type { Work } from '../../trusted/work';
import { faultDiagnostic } from '../faults';
import { importClash, noteAt, type ImportOutcome } from '../files/imports';
import { Findings } from '../findings';
import { shouldPause } from '../pace';
import { TERM_SORT, type FunctionalSymbol, type Language } from '../plan';
import { parse, type Parsed } from '../syntax/parse';
import type { ImportSyntax, Outline, Section } from '../syntax/split-specification';
import { nameOf, type Chunk } from '../syntax/tokens';
import type { JudgementDeclarationSyntax, NotationSyntax, RuleSyntax, SymbolSyntax } from '../syntax/tree';
import { checkAxiom } from './axiom';
import { declareNotation, symbolsLikeNumerals } from './declare-notation';
import { checkJudgementRule } from './judgement-rule';
import { checkMark } from './mark';
import type { RuleEntity, SpecificationItem } from './model';
import { checkReduction } from './reduction';
import { resolveRule } from './rule';
import type { Vocabulary } from './vocabulary';

export type SpecificationImport = ImportSyntax & ImportOutcome<Specification>;

export interface Specification {
  readonly outline: Outline;
  readonly imports: readonly SpecificationImport[];
  /** Its own URI, and those of all that it imports, directly or not. */
  readonly files: ReadonlySet<string | undefined>;
  readonly vocabulary: Vocabulary;
  /** Its own, in the order of the file. */
  readonly items: readonly SpecificationItem[];
  readonly diagnostics: readonly Diagnostic[];
  /** Only if there are no errors. */
  readonly language?: Language;
}

type RuleSection = 'Axioms' | 'Reductions';

/** The imports through which the file has what is declared in the one at `uri`. */
export const importsBringing = ({ imports }: Specification, uri: string | undefined): SpecificationImport[] =>
  imports.filter(({ result }) => result?.files.has(uri));

/** The check of one version of one file, item by item. */
export class Pass {
  readonly items: SpecificationItem[] = [];
  private readonly imports: SpecificationImport[] = [];
  private readonly diagnostics: Diagnostic[];
  /** The declaration of an operator has an error, so an unknown operator is no further error. */
  private hasBrokenNotation = false;

  constructor(
    private readonly outline: Outline,
    private readonly uri: string | undefined,
    private readonly vocabulary: Vocabulary,
  ) {
    this.diagnostics = [...outline.diagnostics];
  }

  include(imported: SpecificationImport): void {
    this.imports.push(imported);
    const clashes = imported.result ? this.vocabulary.include(imported.result.vocabulary) : [];
    for (const { what, first, second } of clashes)
      this.diagnostics.push(importClash(what, first, second, this.uri, imported.span));
  }

  *declareSorts({ name: section, items }: Section): Work<void> {
    if (section !== 'DependentSorts' && section !== 'SimpleSorts') return;
    for (const chunk of items) {
      const parsed = yield* parse('sorts', chunk);
      const item = this.addItem(chunk, parsed);
      // A list with a syntax error still declares the names in it, but for repeated ones.
      for (const name of parsed.syntax ?? chunk.tokens.filter(({ kind }) => kind === 'name').map(nameOf)) {
        if (shouldPause()) yield;
        if (parsed.syntax || !this.vocabulary.sorts.has(name.text))
          this.vocabulary.declareSort(item, name, section === 'SimpleSorts');
      }
    }
  }

  requireSorts(): void {
    const { sections } = this.outline;
    const dependent = sections.find(({ name }) => name === 'DependentSorts');
    const span =
      (dependent ?? sections.find(({ name }) => name === 'SimpleSorts'))?.span ?? sections[0]?.heading;
    for (const sort of this.vocabulary.supplyRequiredSorts()) {
      const message =
        sort === TERM_SORT
          ? 'The sort of terms, `tm`, is not declared.\nAdd it under `DependentSorts`.'
          : 'The sort of types, `ty`, is not declared.\nAdd it under `DependentSorts` or `SimpleSorts`.';
      if (span) this.diagnostics.push(error('missing-sort', span, message));
    }
  }

  declareSymbol(chunk: Chunk, parsed: Parsed<SymbolSyntax>): void {
    const item = this.addItem(chunk, parsed);
    if (parsed.syntax) this.vocabulary.declareSymbol(item, parsed.syntax);
    else this.declareBroken(item, false);
  }

  declareJudgement(chunk: Chunk, parsed: Parsed<JudgementDeclarationSyntax>): void {
    const item = this.addItem(chunk, parsed);
    if (parsed.syntax) this.vocabulary.declareJudgement(item, parsed.syntax);
    else this.declareBroken(item, true);
  }

  declareNotation(chunk: Chunk, parsed: Parsed<NotationSyntax>): void {
    const { vocabulary } = this;
    const item = this.addItem(chunk, parsed);
    const before = vocabulary.operators.size;
    if (parsed.syntax) declareNotation(vocabulary, item, parsed.syntax);
    this.hasBrokenNotation ||= parsed.syntax?.kind !== 'numerals' && vocabulary.operators.size === before;
  }

  *checkFileMark(chunk: Chunk): Work<void> {
    const { vocabulary } = this;
    const parsed = yield* parse('mark', chunk);
    const item = this.addItem(chunk, parsed);
    try {
      const mark = parsed.syntax && (yield* checkMark(vocabulary, item, parsed.syntax));
      if (parsed.syntax && vocabulary.mark)
        vocabulary.reportDuplicate(
          item,
          parsed.syntax.span,
          'A stability mark for the whole language',
          vocabulary.mark,
        );
      vocabulary.mark ??= mark;
    } catch (fault) {
      reportFault(item, fault);
    }
  }

  *checkRule(section: RuleSection, chunk: Chunk, parsed: Parsed<RuleSyntax>): Work<void> {
    const isAxiom = section === 'Axioms';
    const item = this.addItem(chunk, parsed);
    try {
      if (parsed.syntax) {
        const rule = yield* resolveRule(this.vocabulary, item, parsed.syntax);
        this.claimName(section, item, rule.entity);
        if (!isAxiom) return yield* checkReduction(rule);
        return yield* (rule.conclusion.isClaim ? checkJudgementRule : checkAxiom)(rule);
      }
    } catch (fault) {
      reportFault(item, fault);
    }
    if (isAxiom) this.excuseSymbols(chunk);
  }

  finish(): Specification {
    const { outline, imports, vocabulary } = this;
    const items = this.items.toSorted((a, b) => a.offset - b.offset);
    const found = [
      ...this.diagnostics,
      ...items.flatMap(({ offset, findings }) =>
        findings.diagnostics.map((it) => shiftDiagnostic(it, offset)),
      ),
      ...this.missingRules(),
      ...this.hiddenNumerals(),
    ];
    // Without what an import should bring, any other error may be a consequence.
    const failed = imports.flatMap(({ problem }) => problem ?? []);
    const isOwn = ({ code }: Diagnostic): boolean =>
      failed.length > 0 ? code === 'syntax' : !(this.hasBrokenNotation && code === 'unknown-operator');
    const diagnostics = [...failed, ...found.filter(isOwn)].sort((a, b) => a.span.start - b.span.start);
    const language = diagnostics.some(isError) ? undefined : languageOf(vocabulary);
    const files = new Set([this.uri, ...imports.flatMap(({ result }) => [...(result?.files ?? [])])]);
    return { outline, imports, files, vocabulary, items, diagnostics, language };
  }

  private missingRules(): Diagnostic[] {
    return [...this.vocabulary.symbols.values()]
      .filter(
        (it) =>
          it.place.uri === this.uri && it.symbol && !it.isJudgement && !it.typingRule && !it.hasBrokenRule,
      )
      .map(({ name, place }) =>
        error(
          'missing-rule',
          place.span,
          `${quote(name)} has no typing rule.\nEvery symbol needs one under \`Axioms\`.`,
        ),
      );
  }

  private hiddenNumerals(): Diagnostic[] {
    const { vocabulary, uri } = this;
    return symbolsLikeNumerals(vocabulary).flatMap((name) => {
      const own = [vocabulary.symbols.get(name), vocabulary.numerals].find((it) => it?.place?.uri === uri);
      const span = own?.place?.span ?? this.imports.at(-1)?.span;
      const message = `${quote(name)} is both a symbol and a numeral.\nGive the symbol another name.`;
      return span ? [error('invalid-notation', span, message)] : [];
    });
  }

  private addItem(chunk: Chunk, { problem }: Parsed<unknown>): SpecificationItem {
    const item: SpecificationItem = {
      chunk,
      uri: this.uri,
      offset: chunk.start,
      findings: new Findings(),
      entities: [],
    };
    this.items.push(item);
    if (problem) item.findings.report(problem);
    return item;
  }

  private declareBroken(item: SpecificationItem, isJudgement: boolean): void {
    const [first] = item.chunk.tokens;
    if (first?.kind === 'name' && !this.vocabulary.symbols.has(first.text))
      this.vocabulary.addSymbol(item, nameOf(first), isJudgement);
  }

  private claimName(section: RuleSection, item: SpecificationItem, rule: RuleEntity): void {
    const names = this.vocabulary.ruleNames[section];
    const earlier = names.get(rule.name);
    const { span } = rule.syntax.name;
    if (!earlier) names.set(rule.name, rule);
    else if (earlier.place.uri !== item.uri)
      this.vocabulary.reportDuplicate(item, span, `The rule ${quote(rule.name)}`, earlier.place);
    else {
      const related = noteAt(earlier.place, item, 'The first rule of this name.');
      item.findings.error('duplicate-name', span, `There are two rules named ${quote(rule.name)}.`, [
        related,
      ]);
    }
  }

  /** A rule that cannot be read may be the rule of any symbol after its line. */
  private excuseSymbols({ tokens }: Chunk): void {
    const { symbols, operators } = this.vocabulary;
    for (const { text } of tokens.slice(tokens.findIndex((token) => token.text === '|---') + 1)) {
      const symbol = symbols.get(operators.get(text)?.symbol.name ?? text);
      if (symbol) symbol.hasBrokenRule = true;
    }
  }
}

function languageOf({ sorts, symbols, operators, numerals, mark }: Vocabulary): Language {
  const compiled = (areJudgements: boolean): Map<string, FunctionalSymbol> =>
    new Map(
      [...symbols.values()].flatMap(({ name, symbol, isJudgement }) =>
        symbol && isJudgement === areJudgements ? [[name, symbol] as const] : [],
      ),
    );
  return {
    sorts,
    symbols: compiled(false),
    judgements: compiled(true),
    notation: { operators, numerals },
    mark,
  };
}

const reportFault = ({ chunk, findings }: SpecificationItem, fault: unknown): void =>
  findings.report(faultDiagnostic(fault, { start: 0, end: chunk.end - chunk.start }));
