import type { Untyped } from '../core/erase';
import type { DefinitionId } from '../names/definition';
import type { ConditionName } from './conditions';

/** What a global value runs as. */
export interface Definition {
  readonly term: Untyped;
  readonly isRecursive: boolean;
}

/** What a law may ask about the place of its term. What it is told of rows and grades is the evidence of the step. */
export interface Site {
  /** The terms around it, outermost first. */
  readonly ancestors: readonly Untyped[];
  /** A second term that the step names, for a law that reaches over a distance. */
  readonly anchor: Untyped | undefined;
  meets(term: Untyped, condition: ConditionName): boolean;
  avoids(term: Untyped, operations: readonly DefinitionId[]): boolean;
  /** Whether the row of a term is within the output row of the handler of a `handle`. */
  passes(term: Untyped, handle: Untyped): boolean;
  /** Whether a call has for its argument a function whose own calls are pure. */
  takesPureFunction(call: Untyped): boolean;
  /** What a name stands for, through any chain of names. Any other term stands for itself, as does a recursive name. */
  known(value: Untyped): Untyped;
  /** That of any global but the one that is edited. */
  definitionOf(id: DefinitionId): Definition | undefined;
}

/** Given a term, a law demands its condition and gives the terms that may replace it. */
export type Law = (term: Untyped, site: Site) => readonly (Untyped | false | undefined)[];
