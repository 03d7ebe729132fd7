// What is left of a type at run time: enough to compare and show values, and to pass them to JavaScript.

export type Shape = Readonly<
  | { kind: 'nat' | 'int' | 'bool' | 'string' | 'unit' | 'empty' }
  /** Whatever the caller chooses. */
  | { kind: 'any' }
  /** What the caller can only hand back. */
  | { kind: 'abstract'; form: string; parts: readonly Shape[] }
  /** By key, as in `Fields`. */
  | { kind: 'record' | 'tuple' | 'variant'; fields: readonly (readonly [string, Shape])[] }
  | { kind: 'list'; element: Shape }
  | DeclaredShape
  /** One of the declaration in which it stands. */
  | { kind: 'parameter'; index: number }
  | FunctionShape
>;

/** A data type or an effect, at its arguments. */
export interface DeclaredShape {
  readonly kind: 'declared';
  /** A function, since declarations mention each other. */
  readonly members: () => readonly Member[];
  readonly arguments: readonly Shape[];
}

/** A constructor, or an operation, whose content is the pair of its argument and its answer. */
export type Member = readonly [name: string, content?: Shape];

export interface FunctionShape {
  readonly kind: 'function';
  /** All that it takes before it has any effect. */
  readonly parameters: readonly Shape[];
  readonly result: Shape;
  readonly effects: readonly DeclaredShape[];
  /** It may have any number of results. */
  readonly searches: boolean;
}

const contents = new WeakMap<DeclaredShape, ReadonlyMap<string, Shape | undefined>>();

/** The members of a declaration, with its arguments in the place of its parameters. */
export function membersOf(whole: DeclaredShape): ReadonlyMap<string, Shape | undefined> {
  let members = contents.get(whole);
  if (!members) {
    members = new Map(whole.members().map(([name, content]) => [name, content && within(whole, content)]));
    contents.set(whole, members);
  }
  return members;
}

function within(whole: DeclaredShape, shape: Shape): Shape {
  const at = (part: Shape): Shape => within(whole, part);
  if (whole.arguments.length === 0 && shape.kind !== 'declared') return shape;
  if (shape.kind === 'parameter') return whole.arguments[shape.index] as Shape;
  if (shape.kind === 'list') return { ...shape, element: at(shape.element) };
  if (shape.kind === 'abstract') return { ...shape, parts: shape.parts.map(at) };
  if ('fields' in shape) return { ...shape, fields: shape.fields.map(([key, field]) => [key, at(field)]) };
  if (shape.kind === 'function') {
    const effects = shape.effects.map(at) as DeclaredShape[];
    return { ...shape, parameters: shape.parameters.map(at), result: at(shape.result), effects };
  }
  if (shape.kind !== 'declared') return shape;
  const given = shape.arguments.map(at);
  // Recursion at the same arguments is a cycle, and not a new shape for each level of a value.
  const isWhole =
    shape.members === whole.members && given.every((one, index) => one === whole.arguments[index]);
  return isWhole ? whole : given.length === 0 ? shape : { ...shape, arguments: given };
}

export const fieldOf = (shape: Shape | undefined, key: string): Shape | undefined =>
  shape && 'fields' in shape ? shape.fields.find(([other]) => other === key)?.[1] : undefined;

/** For shapes and their parts, which are plain data but for `members`. */
export function areSame(a: unknown, b: unknown): boolean {
  if (a === b || typeof a !== 'object' || typeof b !== 'object') return a === b;
  const [first, second] = [Object.values(a as object), Object.values(b as object)];
  return first.length === second.length && first.every((part, index) => areSame(part, second[index]));
}
