/** The kernel's only way to say no. */
export class Refused extends Error {}

export function demand(holds: unknown, otherwise: string): asserts holds {
  if (!holds) throw new Refused(otherwise);
}
