// Annotated terms of `Checker/Terms.v`. They get their de Bruijn indices only when they are printed, so a law's
// parts can be put under any binders.
import { demand } from '../../trusted/refusal';
import { quoted } from '../translation/coq-syntax';

/** Whatever a binder stands for. */
export type Slot = object;

export interface Scope {
  readonly slot?: Slot;
  readonly outer?: Scope;
  readonly depth: number;
}

export interface Code {
  readonly hasSite: boolean;
  print(scope: Scope): string;
}

type Piece = Code | string;

const joined = (open: string, pieces: readonly Piece[], separator: string, close: string): Code => ({
  hasSite: pieces.some((piece) => typeof piece !== 'string' && piece.hasSite),
  print: (scope) =>
    open +
    pieces.map((piece) => (typeof piece === 'string' ? piece : piece.print(scope))).join(separator) +
    close,
});

export const code = (...pieces: Piece[]): Code => joined('(', pieces, ' ', ')');
export const listOf = (pieces: readonly Piece[]): Code => joined('[', pieces, '; ', ']');
export const pairOf = (first: Piece, second: Piece): Code => joined('(', [first, second], ', ', ')');
export const namesOf = (names: readonly string[]): Code => listOf(names.map(quoted));

/** The nearest binder comes first. */
export const under = (slots: readonly Slot[], inner: Code): Code => ({
  hasSite: inner.hasSite,
  print: (scope) =>
    inner.print(slots.reduceRight<Scope>((outer, slot) => ({ slot, outer, depth: outer.depth + 1 }), scope)),
});

export const indexOf = (slot: Slot): Code => ({
  hasSite: false,
  print(scope) {
    let found: Scope | undefined = scope;
    while (found && found.slot !== slot) found = found.outer;
    demand(found, 'a term leaves the scope of a name that it uses');
    return `${scope.depth - found.depth}`;
  },
});

export const nameOf = (slot: Slot): Code => code('just', indexOf(slot));

/** The hole of a context. Once the context is printed, other terms can be printed as if they stood there. */
export class Site implements Code {
  readonly hasSite = true;
  scope: Scope | undefined;

  print(scope: Scope): string {
    this.scope = scope;
    return 'Site';
  }

  /** How many binders lie between it and the first one of its context, which must be printed just before. */
  get depth(): Code {
    return { hasSite: false, print: (outer) => `${(this.scope ?? outer).depth - outer.depth - 1}` };
  }

  inside(term: Code): Code {
    return { hasSite: false, print: (outer) => term.print(this.scope ?? outer) };
  }
}

export interface Binding {
  readonly slot: Slot;
  readonly bound: Code;
  readonly generalized?: readonly string[];
  /** It is pure, and a law may ask what it is. */
  readonly isKnown?: boolean;
}

export const boundTerm = ({ generalized = [], bound }: Binding): Code =>
  code('Bound', namesOf(generalized), bound);

export class Let implements Code {
  readonly hasSite: boolean;

  constructor(
    readonly binding: Binding,
    readonly body: Code,
  ) {
    this.hasSite = binding.bound.hasSite || body.hasSite;
  }

  print(scope: Scope): string {
    const { slot, bound, generalized = [], isKnown } = this.binding;
    const head = isKnown && !bound.hasSite ? 'Define' : 'Bind';
    return code(head, namesOf(generalized), bound, under([slot], this.body)).print(scope);
  }
}

export const lets = (bindings: readonly Binding[], last: Code): Code =>
  bindings.reduceRight((rest, binding) => new Let(binding, rest), last);

/** Runs a term as the next of some steps, and gives its value. */
export function run(steps: Binding[], bound: Code): Code {
  const slot = {};
  steps.push({ slot, bound });
  return nameOf(slot);
}

export const returning = (value: Code): Code => code('Return', value);

export const recordOf = (fields: readonly (readonly [string, Code])[]): Code =>
  fields.reduceRight(
    (rest, [label, value]) => code('Field_', quoted(label), value, rest),
    code('Literal', 'CNoFields'),
  );
