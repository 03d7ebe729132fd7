// One item with the result of its check, and the questions on whose answers that result rests.
import { annotationsFrom } from '../check/elaborate';
import type { Entry } from '../check/environment';
import { checkGroup, type CheckedItem } from '../check/item';
import { faultInDeclaration } from '../language-api/faults';
import { isNearMiss, isProposal, shrinkingIn, type Found } from '../rewriters/catalogue';
import { CheckedDeclaration } from '../rewriters/checked-declaration';
import type { Finding, NearMiss, Proposal } from '../rewriters/law';
import { isDirectiveItem } from '../syntax/walk-types';
import type { Claims } from '../trusted/modules/claimed-module';
import type { DefinitionId } from '../trusted/names/definition';
import type { Dialect } from '../trusted/syntax/dialect';
import type { ParsedItem } from '../trusted/syntax/parse';
import { error, isError, type Diagnostic } from '../trusted/text/diagnostic';
import { spanOf } from '../trusted/text/span';
import { EffectType } from '../trusted/types/declared';
import { fingerprint } from './fingerprint';
import { RecordedQuestions, type ItemEnvironment } from './questions';

const isSame = (old: readonly Entry[], fresh: readonly Entry[]): boolean =>
  old.length === fresh.length &&
  old.every(({ id }, index) => id === fresh[index]?.id) &&
  fingerprint(old) === fingerprint(fresh);

export class Unit implements Claims {
  readonly diagnostics: readonly Diagnostic[];
  readonly hasError: boolean;
  /** It has no error and no hole. */
  readonly isSound: boolean;
  /** Only for the declaration of a value that is sound. */
  readonly declaration: CheckedDeclaration | undefined;
  /** Where a shrinking law seems to apply, if what the declaration relies on is sound too. */
  readonly proposals: readonly Found<Proposal>[];
  readonly nearMisses: readonly Found<NearMiss>[];

  private constructor(
    readonly item: ParsedItem,
    dialect: Dialect,
    readonly checked: CheckedItem,
    readonly entries: readonly Entry[],
    private readonly questions: RecordedQuestions,
    /** The units that were checked together, this one among them. */
    readonly group: readonly Unit[],
  ) {
    this.diagnostics = item.problem ? [item.problem] : this.checked.diagnostics.concat(item.warnings);
    this.hasError = this.diagnostics.some(isError);
    this.isSound = !this.hasError && !this.diagnostics.some(({ code }) => code === 'hole');
    const body =
      this.isSound && item.syntax.kind === 'value' && !isDirectiveItem(item.syntax)
        ? item.syntax.body
        : undefined;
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

  /** Checks a group. Entries that equal the previous ones are replaced by them, so that no user is checked again. */
  static check(
    members: readonly { item: ParsedItem; environment: ItemEnvironment; previous: Unit | undefined }[],
    dialect: Dialect,
  ): Unit[] {
    const questions = members.map(() => new RecordedQuestions());
    const checked = checkGroup(
      members.map(({ item, environment }, place) => ({
        ...item,
        environment: (questions[place] as RecordedQuestions).recording(environment),
      })),
      dialect,
    );
    const [old, fresh] = [
      members.map(({ previous }) => previous?.entries ?? []),
      checked.map(({ entries }) => entries),
    ];
    // Types point to the other types of their group, so those are kept together or not at all.
    const together = fresh.flat().some(({ namespace }) => namespace !== 'value')
      ? isSame(old.flat(), fresh.flat())
      : undefined;
    const group: Unit[] = [];
    members.forEach(({ item }, place) => {
      const [was, is] = [old[place] as Entry[], fresh[place] as Entry[]];
      const entries = was.length === is.length && (together ?? isSame(was, is)) ? was : is;
      group.push(
        new Unit(
          item,
          dialect,
          checked[place] as CheckedItem,
          entries,
          questions[place] as RecordedQuestions,
          group,
        ),
      );
    });
    return group;
  }

  get value(): Claims['value'] {
    const [entry] = this.checked.entries;
    if (entry?.namespace !== 'value') return undefined;
    return { scheme: entry.scheme, annotations: annotationsFrom(this.checked.facts) };
  }

  operation(id: DefinitionId): EffectType | undefined {
    const entry = this.entryOf(id);
    return entry?.namespace === 'operation' && entry.owner instanceof EffectType ? entry.owner : undefined;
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
