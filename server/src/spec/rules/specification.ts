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

  /** Yields the fraction that is done after each item. */
  *check(text: string): Generator<number, Specification> {
    const outline = splitSpecification(text);
    const pass = new Pass(outline);
    const chunksOf = (name: SectionName): Chunk[] =>
      outline.sections.flatMap((it) => (it.name === name ? it.items : []));
    const total = outline.sections.reduce((count, { items }) => count + items.length, 1);
    for (const cache of [this.symbols, this.rules]) cache.startPass();

    for (const section of outline.sections) pass.declareSorts(section);
    pass.requireSorts();
    for (const chunk of chunksOf('FunctionalSymbols')) {
      pass.declareSymbol(
        chunk,
        this.symbols.get(chunk.text, () => parse('symbol', chunk)),
      );
      yield pass.items.length / total;
    }
    if (outline.mark) pass.checkFileMark(outline.mark);
    for (const section of ['Axioms', 'Reductions'] as const) {
      const names = new Map<string, RuleEntity>();
      for (const chunk of chunksOf(section)) {
        pass.checkRule(
          section,
          chunk,
          this.rules.get(chunk.text, () => parse('rule', chunk)),
          names,
        );
        yield pass.items.length / total;
      }
    }

    for (const cache of [this.symbols, this.rules]) cache.finishPass();
    return pass.finish();
  }
}
