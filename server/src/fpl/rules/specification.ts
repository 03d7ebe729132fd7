import type { Work } from '../../trusted/work';
import { ImportWalk, type FileToCheck } from '../files/imports';
import type { LinkedFiles } from '../files/linked-files';
import { atFraction } from '../pace';
import { PassCache } from '../syntax/cache';
import { parse, type Parsed, type Trees } from '../syntax/parse';
import { splitSpecification, type SectionName } from '../syntax/split-specification';
import type { Chunk } from '../syntax/tokens';
import { Pass, type Specification } from './pass';
import { Vocabulary } from './vocabulary';

type CachedRule = 'symbol' | 'judgementDeclaration' | 'notation' | 'rule';

/**
 * Keeps the syntax of each item from one version of a file to the next. The files that it imports are checked
 * again each time, since it adds reductions and notation to their symbols.
 */
export class SpecificationChecker {
  private readonly caches: { readonly [Rule in CachedRule]: PassCache<Parsed<Trees[Rule]>> } = {
    symbol: new PassCache(),
    judgementDeclaration: new PassCache(),
    notation: new PassCache(),
    rule: new PassCache(),
  };

  constructor(private readonly files: LinkedFiles) {}

  /** Yields the fraction that is done at each pause. */
  *check(root: FileToCheck): Generator<number, Specification> {
    let ids = 0;
    const checkFile = (file: FileToCheck): Generator<number, Specification> =>
      this.checkFile(file, walk, new Vocabulary(() => ids++));
    const walk: ImportWalk<Specification> = new ImportWalk(this.files, '.fpl', (file) =>
      atFraction(0, checkFile(file)),
    );
    for (const cache of Object.values(this.caches)) cache.startPass();
    const specification = yield* checkFile(root);
    for (const cache of Object.values(this.caches)) cache.finishPass();
    return specification;
  }

  private *checkFile(
    file: FileToCheck,
    walk: ImportWalk<Specification>,
    vocabulary: Vocabulary,
  ): Generator<number, Specification> {
    const outline = yield* atFraction(0, splitSpecification(file.source.text));
    const pass = new Pass(outline, file.uri, vocabulary);
    const chunksOf = (name: SectionName): Chunk[] =>
      outline.sections.flatMap((it) => (it.name === name ? it.items : []));
    const total = outline.sections.reduce((count, { items }) => count + items.length, 1);

    function* step<T>(work: Work<T>): Generator<number, T> {
      const result = yield* atFraction(pass.items.length / total, work);
      yield pass.items.length / total;
      return result;
    }

    for (const { path, span } of outline.imports) {
      pass.include({ path, span, ...(yield* walk.follow(file, path, span)) });
      yield 0;
    }
    for (const section of outline.sections) yield* step(pass.declareSorts(section));
    pass.requireSorts();
    for (const chunk of chunksOf('FunctionalSymbols'))
      pass.declareSymbol(chunk, yield* step(this.parse('symbol', chunk)));
    for (const chunk of chunksOf('Judgements'))
      pass.declareJudgement(chunk, yield* step(this.parse('judgementDeclaration', chunk)));
    for (const chunk of chunksOf('Notation'))
      pass.declareNotation(chunk, yield* step(this.parse('notation', chunk)));
    if (outline.mark) yield* step(pass.checkFileMark(outline.mark));
    for (const section of ['Axioms', 'Reductions'] as const) {
      for (const chunk of chunksOf(section))
        yield* step(pass.checkRule(section, chunk, yield* step(this.parse('rule', chunk))));
    }
    return pass.finish();
  }

  private *parse<Rule extends CachedRule>(rule: Rule, chunk: Chunk): Work<Parsed<Trees[Rule]>> {
    const cache = this.caches[rule];
    return cache.get(chunk.text) ?? cache.add(chunk.text, yield* parse(rule, chunk));
  }
}
