import { shift } from '../../trusted/text/span';
import { closestName, quote } from '../../text/wording';
import { grouped, MAX_BINDERS } from '../limits';
import { TERM_SORT, TYPE_SORT, type FunctionalSymbol } from '../plan';
import { symbolKind } from '../sorting';
import type { Name, SymbolSyntax } from '../syntax/tree';
import type { Item, SortEntity, SymbolEntity } from './model';

/** The sorts and the symbols of a specification. */
export class Vocabulary {
  readonly sorts = new Map<string, SortEntity>();
  readonly symbols = new Map<string, SymbolEntity>();

  declareSort({ findings, entities }: Item, name: Name, isSimple: boolean): void {
    const earlier = this.sorts.get(name.text);
    if (earlier) {
      const conflict = earlier.isSimple === isSimple ? '' : '\nA sort is either dependent or simple.';
      findings.error(
        'duplicate-name',
        name.span,
        `The sort ${quote(name.text)} is declared twice.${conflict}`,
      );
      return findings.mention(name, earlier, 'type');
    }
    const isTermSort = name.text === TERM_SORT;
    if (isTermSort && isSimple) {
      const message = '`tm` must be a dependent sort: every variable is a term, so terms depend on terms.';
      findings.error('simple-sort', name.span, `${message}\nMove it to \`DependentSorts\`.`);
    }
    const sort: SortEntity = { kind: 'sort', name: name.text, isSimple: isSimple && !isTermSort };
    this.sorts.set(name.text, sort);
    entities.push(sort);
    findings.mention(name, sort, 'type', true);
  }

  /** Declares `tm` and `ty` if the file does not, so that their uses are no further errors, and says which. */
  supplyRequiredSorts(): string[] {
    const missing = [TERM_SORT, TYPE_SORT].filter((name) => !this.sorts.has(name));
    for (const name of missing) this.sorts.set(name, { kind: 'sort', name, isSimple: false });
    return missing;
  }

  /** The sort of something that has `binders` bound variables. */
  useSort({ findings }: Item, name: Name, binders: number): SortEntity | undefined {
    const sort = this.sorts.get(name.text);
    if (!sort) {
      const suggestion = closestName(name.text, this.sorts.keys());
      const advice = 'Declare it under `DependentSorts` or `SimpleSorts`.';
      findings.unknown('unknown-sort', name, `There is no sort ${quote(name.text)}.`, suggestion, advice);
      return undefined;
    }
    findings.mention(name, sort, 'type');
    if (sort.isSimple && binders > 0) {
      const message = `${quote(sort.name)} is a simple sort, so nothing of that sort lies under a bound variable.`;
      findings.error(
        'simple-sort',
        name.span,
        `${message}\nDrop the variables, or move the sort to \`DependentSorts\`.`,
      );
    }
    return sort;
  }

  declareSymbol(item: Item, syntax: SymbolSyntax): void {
    const { findings } = item;
    const parameters = syntax.parameters.map(({ sort, binders, span }) => {
      if (binders > MAX_BINDERS) {
        findings.error('limit', span, `An argument may bind ${grouped(MAX_BINDERS)} variables at most.`);
      }
      return { sort: sort.text, binders, isSimple: this.useSort(item, sort, binders)?.isSimple ?? false };
    });
    const result = this.useSort(item, syntax.sort, 0);
    const dependent = syntax.parameters.find(({ sort }) => this.sorts.get(sort.text)?.isSimple === false);
    if (result?.isSimple && dependent) {
      const message = `${quote(result.name)} is a simple sort, but through this argument it can depend on variables.`;
      findings.warn('simple-sort', dependent.span, message);
    }
    const symbol = {
      id: this.symbols.size,
      name: syntax.name.text,
      parameters,
      sort: syntax.sort.text,
      reductions: [],
    };
    this.addSymbol(item, syntax.name, findings.hasErrors ? undefined : symbol);
  }

  /** Without a `symbol`, the name is known but its uses go unchecked. */
  addSymbol({ chunk, findings, entities }: Item, name: Name, symbol: FunctionalSymbol | undefined): void {
    const kind = symbol ? symbolKind(symbol) : 'function';
    const earlier = this.symbols.get(name.text);
    if (earlier) {
      const related = { span: shift(earlier.span, -chunk.start), message: 'The first declaration.' };
      findings.error('duplicate-name', name.span, `The symbol ${quote(name.text)} is declared twice.`, [
        related,
      ]);
      return findings.mention(name, earlier, kind);
    }
    const entity: SymbolEntity = {
      kind: 'symbol',
      name: name.text,
      span: shift(name.span, chunk.start),
      symbol,
      reductions: [],
    };
    this.symbols.set(name.text, entity);
    entities.push(entity);
    findings.mention(name, entity, kind, true);
  }

  isConstant(name: string): boolean {
    return this.symbols.get(name)?.symbol?.parameters.length === 0;
  }
}
