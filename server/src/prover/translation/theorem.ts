// What `gimel prove` claims: two programs, their declarations, and that they behave the same.
// This folder is trusted to say that of the two texts. It knows nothing of laws or steps.
import type { Program } from '../../project/program';
import type { DefinitionId } from '../../trusted/names/definition';
import type { Variable } from '../../trusted/types/substitute';
import type { Scheme } from '../../trusted/types/type';
import { definition, form, list, quoted, tuple } from './coq-syntax';
import { declarationIn, Outline } from './outline';
import { at } from './outside-model';
import { Primitives } from './primitives';
import { SourceWriter } from './terms';
import { quantifiersOf, Table, type Weights } from './types';

export const variablesOfScheme = ({ variables, type }: Scheme): Variable[] => [
  ...quantifiersOf(type).variables,
  ...variables,
];

export class Theorem {
  readonly outline: Outline;
  readonly table: Table;
  readonly primitives: Primitives;
  readonly statement: string;
  private readonly subjects: string[];

  /** Throws `OutsideModel`. `after` must come from edits of `before`, so that they share their declarations. */
  constructor(
    private readonly before: Program,
    after: Program,
    weights: Weights,
  ) {
    this.outline = new Outline(before, after);
    this.table = new Table(before, weights);
    this.primitives = new Primitives(this.table);
    const source = (program: Program): string =>
      new SourceWriter(program, this.outline, this.table, this.primitives).text;
    this.subjects = [
      definition('original', 'source', source(before)),
      definition('optimized', 'source', source(after)),
    ];
    const { main, exports } = this.outline;
    if (!main) this.subjects.push(definition('exports', 'type', this.recordOf(exports)));
    this.statement = `${main ? 'behave_the_same L' : 'equivalent_modules L exports'} original optimized`;
  }

  /** All that the statement names. The table holds whatever has been asked of it by now. */
  get definitions(): string[] {
    return [
      definition('declared', 'table', this.table.text),
      definition('L', 'library', form('library_of', 'declared', this.primitives.text)),
      ...this.subjects,
    ];
  }

  /** The name of a variable of a declaration's scheme. */
  variableOf(id: DefinitionId, place: number): string {
    return `${this.outline.nameOf(id)} ${place + 1}`;
  }

  private recordOf(exports: readonly DefinitionId[]): string {
    const fields = exports.map((id) => {
      const item = declarationIn(this.before, id);
      const variables = variablesOfScheme(item.scheme);
      const reading = this.table.named((variable) => this.variableOf(id, variables.indexOf(variable)));
      const type = at({ item }, () => this.table.type(quantifiersOf(item.scheme.type).body, reading));
      return tuple(quoted(this.outline.nameOf(id)), type);
    });
    return form('Record_', list(fields));
  }
}
