import type { Work } from '../../trusted/work';
import { atFraction } from '../pace';
import { PassCache } from '../syntax/cache';
import { parse, type Parsed } from '../syntax/parse';
import { splitSpecification, type SectionName } from '../syntax/split-specification';
import type { Chunk } from '../syntax/tokens';
import type { RuleSyntax, SymbolSyntax } from '../syntax/tree';
import type { RuleEntity } from './model';
import { Pass, type Specification } from './pass';

/** Keeps the syntax of each item from one version of a file to the next. */
export class SpecificationChecker {
  private readonly symbols = new PassCache<Parsed<SymbolSyntax>>();
  private readonly rules = new PassCache<Parsed<RuleSyntax>>();

  /** Yields the fraction that is done at each pause. */
  *check(text: string): Generator<number, Specification> {
    const outline = yield* atFraction(0, splitSpecification(text));
    const pass = new Pass(outline);
    const chunksOf = (name: SectionName): Chunk[] =>
      outline.sections.flatMap((it) => (it.name === name ? it.items : []));
    const total = outline.sections.reduce((count, { items }) => count + items.length, 1);
    for (const cache of [this.symbols, this.rules]) cache.startPass();

    function* step(work: Work<void>): Generator<number, void> {
      yield* atFraction(pass.items.length / total, work);
      yield pass.items.length / total;
    }

    for (const section of outline.sections) yield* step(pass.declareSorts(section));
    pass.requireSorts();
    for (const chunk of chunksOf('FunctionalSymbols')) yield* step(this.declareSymbol(pass, chunk));
    if (outline.mark) yield* step(pass.checkFileMark(outline.mark));
    for (const section of ['Axioms', 'Reductions'] as const) {
      const names = new Map<string, RuleEntity>();
      for (const chunk of chunksOf(section)) yield* step(this.checkRule(pass, section, chunk, names));
    }

    for (const cache of [this.symbols, this.rules]) cache.finishPass();
    return pass.finish();
  }

  private *declareSymbol(pass: Pass, chunk: Chunk): Work<void> {
    const parsed =
      this.symbols.get(chunk.text) ?? this.symbols.add(chunk.text, yield* parse('symbol', chunk));
    pass.declareSymbol(chunk, parsed);
  }

  private *checkRule(
    pass: Pass,
    section: 'Axioms' | 'Reductions',
    chunk: Chunk,
    names: Map<string, RuleEntity>,
  ): Work<void> {
    const parsed = this.rules.get(chunk.text) ?? this.rules.add(chunk.text, yield* parse('rule', chunk));
    yield* pass.checkRule(section, chunk, parsed, names);
  }
}
