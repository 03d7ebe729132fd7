import type { Work } from '../../trusted/work';
import { error, isError, shiftDiagnostic, type Diagnostic } from '../../trusted/text/diagnostic';
import { shift } from '../../trusted/text/span';
import { quote } from '../../text/wording';
import { faultDiagnostic } from '../faults';
import { Findings } from '../findings';
import { shouldPause } from '../pace';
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
    const [first] = chunk.tokens;
    if (parsed.syntax) this.vocabulary.declareSymbol(item, parsed.syntax);
    else if (first?.kind === 'name' && !this.vocabulary.symbols.has(first.text)) {
      this.vocabulary.addSymbol(item, nameOf(first), undefined);
    }
  }

  *checkFileMark(chunk: Chunk): Work<void> {
    const parsed = yield* parse('mark', chunk);
    const item = this.addItem(chunk, parsed);
    try {
      this.mark = parsed.syntax && (yield* checkMark(this.vocabulary, item, parsed.syntax));
    } catch (fault) {
      reportFault(item, fault);
    }
  }

  *checkRule(
    section: 'Axioms' | 'Reductions',
    chunk: Chunk,
    parsed: Parsed<RuleSyntax>,
    names: Map<string, RuleEntity>,
  ): Work<void> {
    const isAxiom = section === 'Axioms';
    const item = this.addItem(chunk, parsed);
    try {
      if (parsed.syntax) {
        const rule = yield* resolveRule(this.vocabulary, item, parsed.syntax);
        claimName(item, rule.entity, names);
        return yield* (isAxiom ? checkAxiom : checkReduction)(rule);
      }
    } catch (fault) {
      reportFault(item, fault);
    }
    if (isAxiom) this.excuseSymbols(chunk);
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

  private addItem(chunk: Chunk, { problem }: Parsed<unknown>): Item {
    const item: Item = { chunk, findings: new Findings(), entities: [] };
    this.items.push(item);
    if (problem) item.findings.report(problem);
    return item;
  }

  /** A rule that cannot be read may be the rule of any symbol after its line. */
  private excuseSymbols({ tokens }: Chunk): void {
    for (const { text } of tokens.slice(tokens.findIndex((token) => token.text === '|---') + 1)) {
      const symbol = this.vocabulary.symbols.get(text);
      if (symbol) symbol.hasBrokenRule = true;
    }
  }
}

function claimName({ chunk, findings }: Item, rule: RuleEntity, names: Map<string, RuleEntity>): void {
  const earlier = names.get(rule.name);
  if (!earlier) return void names.set(rule.name, rule);
  const related = { span: shift(earlier.span, -chunk.start), message: 'The first rule of this name.' };
  const message = `There are two rules named ${quote(earlier.name)}.`;
  findings.error('duplicate-name', rule.syntax.name.span, message, [related]);
}

const reportFault = ({ chunk, findings }: Item, fault: unknown): void =>
  findings.report(faultDiagnostic(fault, { start: 0, end: chunk.end - chunk.start }));
