// Data types and effects. Each is nominal: one object, to which its types and labels point.
import type { DefinitionId } from '../names/definition';
import type { Variable } from './substitute';
import type { Nature, Polarity, Type, TypeVariable } from './type';

export interface Variance {
  readonly polarity: Polarity;
  readonly isStrict: boolean;
}

/** What `seal` derives from the members of a declaration. Nobody's word is taken for it. */
export interface Traits {
  /** By parameter. */
  readonly variances: readonly Variance[];
  /** By parameter, the effects that a row given for it must lack. */
  readonly lacks: readonly (readonly EffectType[])[];
  readonly nature: Nature;
  /** The constructors whose opening, or the operations whose performing, has `div`. */
  readonly knots: ReadonlySet<DefinitionId>;
}

const INVARIANT: Variance = { polarity: 'invariant', isStrict: false };

let serials = 0;

abstract class Declared<Member> {
  /** Tells apart two versions of one declaration. */
  readonly serial = serials++;
  /** In the order of the text. They come after the declaration itself, which they may mention. */
  readonly members = new Map<DefinitionId, Member>();
  /** Until it is sealed, the worst is assumed. */
  traits: Traits | undefined;

  constructor(
    readonly id: DefinitionId,
    readonly parameters: readonly Variable[],
  ) {}

  isKnot(member: DefinitionId): boolean {
    return this.traits?.knots.has(member) ?? true;
  }

  /** The effects that the row for a parameter must lack. */
  lackedBy(index: number): readonly EffectType[] {
    return this.traits?.lacks[index] ?? [];
  }
}

/** Its members are its constructors, each with its content if it has one. */
export class DataType extends Declared<Type | undefined> {
  get nature(): Nature {
    return this.traits?.nature ?? 'code';
  }

  varianceOf(index: number): Variance {
    return this.traits?.variances[index] ?? INVARIANT;
  }
}

export interface OperationType {
  /** Those of a polymorphic operation. */
  readonly parameters: readonly TypeVariable[];
  readonly argument: Type;
  readonly result: Type;
}

/** Its members are its operations. */
export class EffectType extends Declared<OperationType> {
  private summary: { readonly aborts: boolean; readonly isPolymorphic: boolean } | undefined;

  /** One of its operations returns `empty`. */
  get aborts(): boolean {
    return this.summarize().aborts;
  }

  get isPolymorphic(): boolean {
    return this.summarize().isPolymorphic;
  }

  private summarize(): NonNullable<EffectType['summary']> {
    if (this.summary) return this.summary;
    const operations = [...this.members.values()];
    const summary = {
      aborts: operations.some(({ result }) => result.kind === 'empty'),
      isPolymorphic: operations.some(({ parameters }) => parameters.length > 0),
    };
    return this.traits ? (this.summary = summary) : summary;
  }
}

export type Declaration = DataType | EffectType;
