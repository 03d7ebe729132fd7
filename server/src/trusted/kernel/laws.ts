// The laws. Given a term, each demands its condition and gives the terms that may replace it.
//
// A right side that would leave a variable unbound needs no check here: no parsed text is the same as it.
import { definitionsOf, type Part, type Untyped } from '../core/erase';
import type { Variable } from '../core/term';
import type { DefinitionId } from '../names/definition';
import { demand } from '../refusal';
import { mentions, same, samePattern, substitute } from './alpha';
import type { ConditionName } from './conditions';

/** What a law may ask about the place of the term. */
export interface Site {
  /** The terms around it, outermost first. */
  readonly ancestors: readonly Untyped[];
  /** For `duplicate-computation`, the earlier `let`. */
  readonly anchor: Untyped | undefined;
  /** Whether a subterm meets a condition. What it says yes to is the evidence of the step. */
  meets(term: Untyped, condition: ConditionName): boolean;
  avoids(term: Untyped, operations: readonly DefinitionId[]): boolean;
  /** The `handler` term that a value is known to be. */
  handlerOf(value: Untyped): Untyped | undefined;
}

type Law = (term: Untyped, site: Site) => readonly (Untyped | false | undefined)[];

/** What a `let` or a `fun` binds. */
type Binder = Omit<Part, 'term'>;

interface Let {
  readonly x: Binder;
  readonly bound: Untyped;
  readonly body: Untyped;
}

const uses = (term: Untyped, { binds }: Binder): boolean =>
  binds.some((variable) => mentions(term, variable));

/** The variable of a binder that is only a name. */
const nameOf = ({ pattern, binds }: Binder): Variable | undefined => (pattern ? undefined : binds[0]);

const partsOf = (term: Untyped, kind: Untyped['kind']): Untyped[] =>
  term.kind === kind ? term.parts.map((part) => part.term) : [];

function asLet(term: Untyped): Let | undefined {
  const [bound, body] = partsOf(term, 'let');
  const x = term.parts[1];
  return bound && body && x && { x, bound, body };
}

const make = (like: Untyped, kind: Untyped['kind'], ...parts: (Untyped | [Binder, Untyped])[]): Untyped => ({
  kind,
  attributes: [],
  types: [],
  core: like.core,
  parts: parts.map((part) =>
    Array.isArray(part) ? { ...part[0], term: part[1] } : { binds: [], term: part },
  ),
});

const letIn = ({ x, bound }: Omit<Let, 'body'>, body: Untyped): Untyped =>
  make(bound, 'let', bound, [x, body]);

/** A law about `let x = bound in body`. A sequence is a `let` whose variable has no name. */
const ofLet =
  (law: (outer: Let, site: Site) => ReturnType<Law>): Law =>
  (term, site) => {
    const outer = asLet(term);
    return outer ? law(outer, site) : [];
  };

/** A law about a term with two parts. */
const ofPair =
  (kind: Untyped['kind'], law: (m: Untyped, n: Untyped, site: Site) => ReturnType<Law>): Law =>
  (term, site) => {
    const [m, n] = partsOf(term, kind);
    return m && n ? law(m, n, site) : [];
  };

const associative = (kind: 'try' | 'choose'): Law =>
  ofPair(kind, (left, right) => {
    const [[a, b], [c, d]] = [partsOf(left, kind), partsOf(right, kind)];
    return [
      a && b && make(a, kind, a, make(b, kind, b, right)),
      c && d && make(c, kind, make(c, kind, left, c), d),
    ];
  });

/** Which forms are values: always, if their parts are, or never. */
// prettier-ignore
const IS_VALUE: Readonly<Record<Untyped['kind'], boolean | 'if its parts are'>> = {
  primitive: true, construct: 'if its parts are', list: 'if its parts are', interpolation: false, pipe: false,
  local: true, global: true, constant: true, lambda: true, handler: true,
  succ: 'if its parts are', tuple: 'if its parts are', record: 'if its parts are', variant: 'if its parts are',
  package: 'if its parts are',
  hole: false, fail: false, apply: false, perform: false, handle: false, let: false, letRec: false, unpack: false,
  if: false, match: false, case: false, try: false, choose: false, prec: false, ref: false, read: false, write: false,
  fix: false, binary: false, project: false,
};

const isValue = ({ kind, parts }: Untyped): boolean =>
  IS_VALUE[kind] === 'if its parts are' ? parts.every((part) => isValue(part.term)) : IS_VALUE[kind];

/** The steps of the straight chain from `from` to the `let` that binds `y`, if there is such a chain. */
function stepsBetween(from: Untyped, y: Binder): Untyped[] | undefined {
  const steps: Untyped[] = [];
  for (let step = asLet(from); step; step = asLet(step.body)) {
    if (step.x === y) return steps;
    steps.push(step.bound);
  }
  return undefined;
}

function duplicateComputation(second: Let, site: Site): Untyped[] {
  const first = site.anchor && asLet(site.anchor);
  demand(
    first && site.anchor && site.ancestors.includes(site.anchor),
    'the first computation is not a `let` around the second',
  );
  demand(same(first.bound, second.bound), 'the two computations differ');
  const between = stepsBetween(first.body, second.x);
  const repeats =
    site.meets(first.bound, 'repeatable') ||
    (between?.every((step) => site.meets(step, 'keepsStore')) && site.meets(first.bound, 'repeatableRead')) ||
    (between?.length === 0 && site.meets(first.bound, 'repeatableWrite'));
  if (!repeats) return [];
  if (!samePattern(first.x.pattern, second.x.pattern))
    return uses(second.body, second.x) ? [] : [second.body];
  const reuse = (body: Untyped, y: Variable, index: number): Untyped =>
    substitute(body, y, { ...make(first.bound, 'local'), variable: first.x.binds[index] });
  return [second.x.binds.reduce(reuse, second.body)];
}

function unusedHandler(h: Untyped, m: Untyped, site: Site): Untyped[] {
  const handler = site.handlerOf(h);
  const value = handler?.parts[0];
  demand(handler && value, 'the definition of the handler is not known');
  demand(value.term.variable && value.term.variable === nameOf(value), 'the handler changes the result');
  return site.avoids(m, definitionsOf(handler)) ? [m] : [];
}

function pureLambdaHoist(term: Untyped, site: Site): ReturnType<Law> {
  const outer = asLet(term);
  const lambda = outer?.body ?? term;
  const [[body], x] = [partsOf(lambda, 'lambda'), lambda.parts[0]];
  if (!body || !x) return [];
  if (outer) return [site.meets(outer.bound, 'pure') && make(term, 'lambda', [x, letIn(outer, body)])];
  const inner = asLet(body);
  return [
    inner &&
      !uses(inner.bound, x) &&
      site.meets(inner.bound, 'pure') &&
      letIn(inner, make(term, 'lambda', [x, inner.body])),
  ];
}

export const LAWS = {
  'dead-computation': ofLet(({ x, bound, body }, site) => [
    !uses(body, x) && site.meets(bound, 'discardable') && body,
  ]),
  'duplicate-computation': ofLet(duplicateComputation),
  failure: (term, site) => [term.kind !== 'fail' && site.meets(term, 'doomed') && make(term, 'fail')],
  'both-fail': (term, site) => {
    const [test, m, n] = partsOf(term, 'if');
    return [
      test &&
        m &&
        n &&
        site.meets(test, 'pure') &&
        site.meets(m, 'doomed') &&
        site.meets(n, 'doomed') &&
        make(term, 'fail'),
    ];
  },
  'fails-earlier': ofLet(({ bound }) => [bound.kind === 'fail' && bound]),
  'handler-idempotent': ofPair('try', (m, n, site) => [same(m, n) && site.meets(m, 'failsAgain') && m]),
  'dead-handler': ofPair('try', (m, _, site) => [site.meets(m, 'needsNoFallback') && m]),
  'failed-try': ofPair('try', (m, n) => [m.kind === 'fail' && n]),
  'choose-unit': ofPair('choose', (m, n) => [m.kind === 'fail' && n, n.kind === 'fail' && m]),
  'let-return': ofLet(({ x, bound, body }) => [body.variable && body.variable === nameOf(x) && bound]),
  'unused-handler': ofPair('handle', unusedHandler),
  'handler-associative': associative('try'),
  'choose-associative': associative('choose'),
  'let-associative': ofLet((outer) => {
    const [inside, after] = [asLet(outer.bound), asLet(outer.body)];
    return [
      inside && letIn(inside, letIn({ x: outer.x, bound: inside.body }, outer.body)),
      after &&
        !uses(after.body, outer.x) &&
        letIn({ x: after.x, bound: letIn(outer, after.bound) }, after.body),
    ];
  }),
  'inline-value': ofLet(({ x, bound, body }) => {
    const name = nameOf(x);
    return [name && isValue(bound) && substitute(body, name, bound)];
  }),
  commute: ofLet((first, site) => {
    const second = asLet(first.body);
    if (!second || uses(second.bound, first.x)) return [];
    const [m, n] = [first.bound, second.bound];
    const commutes =
      site.meets(m, 'pure') ||
      site.meets(n, 'pure') ||
      (site.meets(m, 'commutative') && site.meets(n, 'commutative'));
    return [commutes && letIn(second, letIn(first, second.body))];
  }),
  'pure-lambda-hoist': pureLambdaHoist,
} as const satisfies Record<string, Law>;

export type LawName = keyof typeof LAWS;

export const isLawName = (name: string): name is LawName => Object.hasOwn(LAWS, name);

/** The name of a law's theorem in `proofs/`. */
export const theoremOf = (law: LawName): string => law.replaceAll('-', '_');
