import { error, isError, shiftDiagnostic, type Diagnostic } from '../../text/diagnostic';
import { shift } from '../../text/span';
import { quote } from '../../text/wording';
import { faultDiagnostic } from '../faults';
import { Findings } from '../findings';
import { TERM_SORT, type Language, type Mark } from '../plan';
import { parse, type Parsed } from '../syntax/parse';
import type { Outline, Section } from '../syntax/split-specification';
import { nameOf, type Chunk } from '../syntax/tokens';
import type { RuleSyntax, SymbolSyntax } from '../syntax/tree';
import { checkAxiom } from './axiom';
import { checkMark } from './mark';
import type { Item, RuleEntity } from './model';
import { checkReduction } from './reduction';
import { resolveRule } from './rule';
import { Vocabulary } from './vocabulary';

export interface Specification {
  readonly outline: Outline;
  readonly vocabulary: Vocabulary;
  /** In the order of the file. */
  readonly items: readonly Item[];
  readonly diagnostics: readonly Diagnostic[];
  /** Only if there are no errors. */
  readonly language?: Language;
}

/** The check of one version of a specification, item by item. */
export class Pass {
  readonly items: Item[] = [];
  private readonly vocabulary = new Vocabulary();
  private readonly diagnostics: Diagnostic[];
  private mark?: Mark;

  constructor(private readonly outline: Outline) {
    this.diagnostics = [...outline.diagnostics];
  }

  declareSorts({ name: section, items }: Section): void {
    if (section !== 'DependentSorts' && section !== 'SimpleSorts') return;
    for (const chunk of items) {
      this.checkItem(chunk, parse('sorts', chunk), (item, names) => {
        // A list with a syntax error still declares the names in it, but for repeated ones.
        const words = chunk.tokens.filter(({ kind }) => kind === 'name').map(nameOf);
        for (const name of names ?? words) {
          if (names || !this.vocabulary.sorts.has(name.text))
            this.vocabulary.declareSort(item, name, section === 'SimpleSorts');
        }
      });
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
    this.checkItem(chunk, parsed, (item, syntax) => {
      const [first] = chunk.tokens;
      if (syntax) this.vocabulary.declareSymbol(item, syntax);
      else if (first?.kind === 'name' && !this.vocabulary.symbols.has(first.text)) {
        this.vocabulary.addSymbol(item, nameOf(first), undefined);
      }
    });
  }

  checkFileMark(chunk: Chunk): void {
    this.checkItem(chunk, parse('mark', chunk), (item, syntax) => {
      this.mark = syntax && checkMark(this.vocabulary, item, syntax);
    });
  }

  checkRule(
    section: 'Axioms' | 'Reductions',
    chunk: Chunk,
    parsed: Parsed<RuleSyntax>,
    names: Map<string, RuleEntity>,
  ): void {
    const isAxiom = section === 'Axioms';
    const isChecked = this.checkItem(chunk, parsed, (item, syntax) => {
      if (!syntax) return;
      const rule = resolveRule(this.vocabulary, item, syntax);
      const earlier = names.get(rule.entity.name);
      if (earlier) {
        const related = { span: shift(earlier.span, -chunk.start), message: 'The first rule of this name.' };
        item.findings.error(
          'duplicate-name',
          syntax.name.span,
          `There are two rules named ${quote(earlier.name)}.`,
          [related],
        );
      } else {
        names.set(rule.entity.name, rule.entity);
      }
      (isAxiom ? checkAxiom : checkReduction)(rule);
    });
    if (isAxiom && !isChecked) this.excuseSymbols(chunk);
  }

  finish(): Specification {
    const { outline, vocabulary, mark } = this;
    const items = this.items.toSorted((a, b) => a.chunk.start - b.chunk.start);
    const symbols = [...vocabulary.symbols.values()];
    const diagnostics = [
      ...this.diagnostics,
      ...items.flatMap(({ chunk, findings }) =>
        findings.diagnostics.map((it) => shiftDiagnostic(it, chunk.start)),
      ),
      ...symbols
        .filter(({ symbol, typingRule, hasBrokenRule }) => symbol && !typingRule && !hasBrokenRule)
        .map(({ name, span }) =>
          error(
            'missing-rule',
            span,
            `${quote(name)} has no typing rule.\nEvery symbol needs one under \`Axioms\`.`,
          ),
        ),
    ].sort((a, b) => a.span.start - b.span.start);
    if (diagnostics.some(isError)) return { outline, vocabulary, items, diagnostics };
    const compiled = new Map(
      symbols.flatMap(({ name, symbol }) => (symbol ? [[name, symbol] as const] : [])),
    );
    return {
      outline,
      vocabulary,
      items,
      diagnostics,
      language: { sorts: new Set(vocabulary.sorts.keys()), symbols: compiled, mark },
    };
  }

  /** Says whether the item was read and checked to the end. */
  private checkItem<T>(
    chunk: Chunk,
    { syntax, problem }: Parsed<T>,
    check: (item: Item, syntax: T | undefined) => void,
  ): boolean {
    const item: Item = { chunk, findings: new Findings(), entities: [] };
    this.items.push(item);
    if (problem) item.findings.report(problem);
    try {
      check(item, syntax);
      return !problem;
    } catch (fault) {
      item.findings.report(faultDiagnostic(fault, { start: 0, end: chunk.end - chunk.start }));
      return false;
    }
  }

  /** A rule that cannot be read may be the rule of any symbol after its line. */
  private excuseSymbols({ tokens }: Chunk): void {
    for (const { text } of tokens.slice(tokens.findIndex((token) => token.text === '|---') + 1)) {
      const symbol = this.vocabulary.symbols.get(text);
      if (symbol) symbol.hasBrokenRule = true;
    }
  }
}
