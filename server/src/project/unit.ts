// One item with the result of its check, and the questions on whose answers that result rests.
import { annotationsFrom } from '../check/elaborate';
import type { Entry, OperationEntry } from '../check/environment';
import { checkItem, type CheckedItem } from '../check/item';
import { faultInDeclaration } from '../language-api/faults';
import { isNearMiss, isProposal, shrinkingIn, type Found } from '../rewriters/catalogue';
import { CheckedDeclaration } from '../rewriters/checked-declaration';
import type { Finding, NearMiss, Proposal } from '../rewriters/law';
import type { Claims } from '../trusted/modules/claimed-module';
import type { DefinitionId } from '../trusted/names/definition';
import type { Dialect } from '../trusted/syntax/dialect';
import type { ParsedItem } from '../trusted/syntax/parse';
import { error, isError, type Diagnostic } from '../trusted/text/diagnostic';
import { spanOf } from '../trusted/text/span';
import { fingerprint } from './fingerprint';
import { RecordedQuestions, type ItemEnvironment } from './questions';

export class Unit implements Claims {
  readonly checked: CheckedItem;
  readonly entries: readonly Entry[];
  readonly diagnostics: readonly Diagnostic[];
  readonly hasError: boolean;
  /** It has no error and no hole. */
  readonly isSound: boolean;
  /** Only for the declaration of a value that is sound. */
  readonly declaration: CheckedDeclaration | undefined;
  /** Where a shrinking law seems to apply, if what the declaration relies on is sound too. */
  readonly proposals: readonly Found<Proposal>[];
  readonly nearMisses: readonly Found<NearMiss>[];
  private readonly questions = new RecordedQuestions();

  /** An entry that equals one of `previous` is replaced by it, so that nothing that uses it is checked again. */
  constructor(
    readonly item: ParsedItem,
    dialect: Dialect,
    environment: ItemEnvironment,
    previous: Unit | undefined,
  ) {
    this.checked = checkItem(item.syntax, item.text, dialect, this.questions.recording(environment));
    this.diagnostics = item.problem ? [item.problem] : this.checked.diagnostics.concat(item.warnings);
    this.hasError = this.diagnostics.some(isError);
    this.isSound = !this.hasError && !this.diagnostics.some(({ code }) => code === 'hole');
    this.entries = this.checked.entries.map((entry, index) => {
      const old = previous?.entries[index];
      return old?.id === entry.id && fingerprint(old) === fingerprint(entry) ? old : entry;
    });
    const body = this.isSound && item.syntax.kind === 'value' ? item.syntax.body : undefined;
    this.declaration = body && new CheckedDeclaration(item.text, dialect, body, this.checked.facts);
    let found: Found<Finding>[] = [];
    try {
      if (this.declaration) found = shrinkingIn(this.declaration);
    } catch (thrown) {
      this.diagnostics = [
        ...this.diagnostics,
        error('internal', spanOf(item.syntax), faultInDeclaration(thrown)),
      ];
    }
    this.proposals = found.filter(isProposal);
    this.nearMisses = found.filter(isNearMiss);
  }

  get value(): Claims['value'] {
    const [entry] = this.checked.entries;
    if (entry?.namespace !== 'value') return undefined;
    return { scheme: entry.scheme, annotations: annotationsFrom(this.checked.facts) };
  }

  operation(id: DefinitionId): OperationEntry | undefined {
    const entry = this.entryOf(id);
    return entry?.namespace === 'operation' ? entry : undefined;
  }

  entryOf(id: DefinitionId): Entry | undefined {
    return this.entries.find((entry) => entry.id === id);
  }

  /** Whether a check in this environment would give the same result. */
  holdsIn(environment: ItemEnvironment): boolean {
    return this.questions.holdIn(environment);
  }

  declaresSameAs(other: Unit | undefined): boolean {
    return (
      other?.entries.length === this.entries.length &&
      this.entries.every((entry, index) => entry === other.entries[index])
    );
  }
}
