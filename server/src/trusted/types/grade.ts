// The algebra of grades, after Talvik's ordered monoids of exceptions and of non-determinism.

/** Bounds on the number of results. `hi` may be `Infinity`, written `*`. */
export interface Grade {
  readonly lo: number;
  readonly hi: number;
}

/** Past this, a lower bound stays put and an upper bound becomes `*`. Both moves only widen a grade. */
export const LARGEST_BOUND = Number.MAX_SAFE_INTEGER;

export const range = (lo: number, hi: number): Grade => ({
  lo: Math.min(lo, LARGEST_BOUND),
  hi: hi > LARGEST_BOUND ? Infinity : hi,
});

export const OK = range(1, 1);
export const ERR = range(0, 0);
export const ERROK = range(0, 1);
export const ANY = range(0, Infinity);
/** Of a hole, at which a run stops: it gives no result, and never ends with too few. It is within every grade. */
export const STOPS = range(LARGEST_BOUND, 0);

export const NAMED_GRADES: ReadonlyMap<string, Grade> = new Map([
  ['ok', OK],
  ['err', ERR],
  ['errok', ERROK],
]);

export const within = (inner: Grade, outer: Grade): boolean => outer.lo <= inner.lo && inner.hi <= outer.hi;

export const sameGrade = (a: Grade, b: Grade): boolean => a.lo === b.lo && a.hi === b.hi;

const product = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b);

/** One computation after another. */
export const times = (a: Grade, b: Grade): Grade => range(product(a.lo, b.lo), product(a.hi, b.hi));

/** `choose m n`. */
export const plus = (a: Grade, b: Grade): Grade => range(a.lo + b.lo, a.hi + b.hi);

/** One branch or the other. */
export const hull = (a: Grade, b: Grade): Grade => range(Math.min(a.lo, b.lo), Math.max(a.hi, b.hi));

/** `try body with fallback`. */
export function orElse(body: Grade, fallback: Grade): Grade {
  if (body.lo > 0) return body;
  if (body.hi === 0) return fallback;
  return range(Math.min(1, fallback.lo), Math.max(body.hi, fallback.hi));
}

/** `base`, then `step` any number of times. */
export function iterate(base: Grade, step: Grade): Grade {
  return range(step.lo === 0 ? 0 : base.lo, step.hi <= 1 ? base.hi : product(base.hi, Infinity));
}

/** What two true bounds say together. If they contradict each other no run ends, and either will do. */
export function narrow(grade: Grade, allowed: Grade): Grade {
  const both = range(Math.max(grade.lo, allowed.lo), Math.min(grade.hi, allowed.hi));
  return both.lo <= both.hi || grade.lo > grade.hi ? both : allowed;
}

export function showGrade(grade: Grade): string {
  for (const [name, named] of NAMED_GRADES) if (sameGrade(grade, named)) return name;
  if (grade.lo === grade.hi) return String(grade.lo);
  return `${grade.lo}..${grade.hi === Infinity ? '*' : grade.hi}`;
}

/** The grade that `showGrade` prints as this text, if any. */
export function readGrade(text: string): Grade | undefined {
  const [lo, hi = lo] = text.split('..').map((bound) => (bound === '*' ? Infinity : Number(bound)));
  const grade = NAMED_GRADES.get(text) ?? range(lo as number, hi as number);
  return showGrade(grade) === text ? grade : undefined;
}
