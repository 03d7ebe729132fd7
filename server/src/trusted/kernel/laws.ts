// The laws. Given a term, each demands its condition and gives the terms that may replace it.
//
// A right side that would leave a variable unbound needs no check here: no parsed text is the same as it.
import { definitionsOf, type Part, type Untyped } from '../core/erase';
import type { Variable } from '../core/term';
import { demand } from '../refusal';
import { isPlain } from '../types/type';
import { replace, same, samePattern, substitute } from './alpha';
import { quote, valueOf } from './evaluate';
import { knownCase } from './known-case';
import { mapFusion } from './map-fusion';
import type { Law, Site } from './site';
import {
  asCall,
  asLet,
  fresh,
  isValue,
  letIn,
  letsIn,
  local,
  make,
  nameOf,
  partsOf,
  uses,
  type Binder,
  type Binding,
  type Let,
} from './terms';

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

/** The steps of the straight chain from `from` to the `let` that binds `y`, if there is such a chain. */
function stepsBetween(from: Untyped, y: Binder): Let[] | undefined {
  const steps: Let[] = [];
  for (let step = asLet(from); step; step = asLet(step.body)) {
    if (step.x === y) return steps;
    steps.push(step);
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
    (between?.every(({ bound }) => site.meets(bound, 'keepsStore')) &&
      site.meets(first.bound, 'repeatableRead')) ||
    (between?.length === 0 && site.meets(first.bound, 'repeatableWrite'));
  if (!repeats) return [];
  if (!samePattern(first.x.pattern, second.x.pattern))
    return uses(second.body, second.x) ? [] : [second.body];
  const reuse = (body: Untyped, y: Variable, index: number): Untyped =>
    substitute(body, y, local(first.bound, first.x.binds[index]));
  return [second.x.binds.reduce(reuse, second.body)];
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

/** The anchor is the pure term. If a `let` names it, that name may go out with it, by `inline-value`. */
function loopInvariant(term: Untyped, site: Site): Untyped[] {
  const m = site.anchor;
  const around = m && pathWithin(term, m)?.at(-1);
  demand(m && around, 'the invariant is not inside the term');
  if (!site.meets(m, 'pure')) return [];
  const hoisted = (x: Binder, old: Untyped, by: Untyped): Untyped =>
    letIn(
      { x, bound: m },
      replace(term, (part) => (part === old ? by : undefined)),
    );
  const [y, named] = [fresh(), asLet(around)];
  return [
    hoisted({ binds: [y] }, m, local(m, y)),
    ...(named?.bound === m && nameOf(named.x) ? [hoisted(named.x, around, named.body)] : []),
  ];
}

/** The terms from `root` down to the one that has `part` for a part. */
function pathWithin(root: Untyped, part: Untyped): Untyped[] | undefined {
  if (root === part) return [];
  for (const { term } of root.parts) {
    const path = pathWithin(term, part);
    if (path) return [root, ...path];
  }
  return undefined;
}

/** The test is the next step, or else the anchor, which passes each step before it by one use of the theorem. */
function failEarly(first: Let, site: Site): Untyped[] {
  const test = asLet(site.anchor ?? first.body);
  const between = test && stepsBetween(first.body, test.x);
  if (!test || !between) return [];
  const passed = [first, ...between];
  const mayPass = ({ x, bound }: Let): boolean => !uses(test.bound, x) && site.meets(bound, 'searches');
  if (!passed.every(mayPass) || !site.meets(test.bound, 'onlyFails')) return [];
  return [[test, ...passed].reduceRight((rest, step) => letIn(step, rest), test.body)];
}

function deadStore({ x, bound, body }: Let, site: Site): ReturnType<Law> {
  const [[r, a], [again, b]] = [partsOf(bound, 'write'), partsOf(asLet(body)?.bound ?? body, 'write')];
  if (!r?.variable || r.variable !== again?.variable || !a || !b || uses(body, x)) return [];
  return [site.meets(a, 'discardable') && site.meets(b, 'onlyAllocates') && body];
}

/** How many of a form's parts run first, once each and from left to right. A form that is not here has none. */
// prettier-ignore
const OPERANDS: Readonly<Partial<Record<Untyped['kind'], number>>> = {
  construct: 1, variant: 1, succ: 1, project: 1, ref: 1, read: 1, perform: 1, if: 1, match: 1, case: 1, prec: 1,
  let: 2, apply: 2, pipe: 2, binary: 2, write: 2,
  list: Infinity, tuple: Infinity, record: Infinity, interpolation: Infinity,
};

/** The anchor is the `let` or the sequence that starts with the write. */
function knownRead(term: Untyped, site: Site): Untyped[] {
  const { anchor, ancestors } = site;
  const write = anchor && asLet(anchor);
  demand(write && ancestors.includes(anchor), 'the write is not a step before the read');
  const [[r, v], [read]] = [partsOf(write.bound, 'write'), partsOf(term, 'read')];
  if (!r?.variable || r.variable !== read?.variable || !v || !isValue(v)) return [];
  const way = [...ancestors.slice(ancestors.indexOf(anchor) + 1), term];
  const keepsStoreUpTo = (next: Untyped, step: number): boolean => {
    const { kind, parts } = way[step] as Untyped;
    const place = parts.findIndex((part) => part.term === next);
    return (
      place < (OPERANDS[kind] ?? 0) &&
      parts.slice(0, place).every((part) => site.meets(part.term, 'keepsStore'))
    );
  };
  return way[0] === write.body && way.slice(1).every(keepsStoreUpTo) ? [v] : [];
}

function evaluate(term: Untyped, site: Site): Untyped[] {
  if (!isPlain(term.core.type) || !site.meets(term, 'pure')) return [];
  const result = valueOf(term, (id) => site.definitionOf(id)?.term);
  demand(result, 'the term takes too long');
  return [quote(result.value, term)];
}

/** A call with several arguments binds each, in the order in which they run. */
function inlineCall(term: Untyped, site: Site): Untyped[] {
  function unfolded(call: Untyped): { bindings: Binding[]; body: Untyped } {
    const { callee, argument } = asCall(call) ?? {};
    if (!callee || !argument) return { bindings: [], body: site.known(call) };
    const { bindings, body } = unfolded(callee);
    demand(body.kind === 'lambda', 'the definition of the function is not known, or is recursive');
    const x = body.parts[0] as Part;
    const own = { x, bound: argument };
    return { bindings: call.kind === 'pipe' ? [own, ...bindings] : [...bindings, own], body: x.term };
  }
  if (!asCall(term)) return [];
  const { bindings, body } = unfolded(term);
  return letsIn(bindings, body);
}

/** `with h handle m`, where the clauses of `h` are known. The first is the `val` clause. */
interface Handled {
  readonly term: Untyped;
  readonly h: Untyped;
  readonly m: Untyped;
  readonly handler: Untyped;
}

const ofHandled =
  (law: (handled: Handled, site: Site) => ReturnType<Law>): Law =>
  (term, site) => {
    const [h, m] = partsOf(term, 'handle');
    if (!h || !m) return [];
    const handler = site.known(h);
    demand(handler.kind === 'handler', 'the definition of the handler is not known');
    return law({ term, h, m, handler }, site);
  };

function unusedHandler({ m, handler }: Handled, site: Site): Untyped[] {
  const value = handler.parts[0] as Part;
  demand(value.term.variable && value.term.variable === nameOf(value), 'the handler changes the result');
  return site.avoids(m, definitionsOf(handler)) ? [m] : [];
}

const mayLeave = (part: Untyped, { term, handler }: Handled, site: Site): boolean =>
  site.avoids(part, definitionsOf(handler)) && site.passes(part, term);

function handlePure(handled: Handled, site: Site): Untyped[] {
  const [{ m }, value] = [handled, handled.handler.parts[0] as Part];
  return mayLeave(m, handled, site) ? letsIn([{ x: value, bound: m }], value.term) : [];
}

function handlerScope(handled: Handled, site: Site): ReturnType<Law> {
  const [{ term, h }, step] = [handled, asLet(handled.m)];
  return [step && mayLeave(step.bound, handled, site) && letIn(step, make(term, 'handle', h, step.body))];
}

/** The argument and the continuation are values, so by `inline-value` a `let` may stand for their substitution. */
function inlineOperation({ term, h, m, handler }: Handled): Untyped[] {
  const step = asLet(m);
  const [v] = step ? partsOf(step.bound, 'perform') : [];
  if (!step || !v || !isValue(v)) return [];
  const clause = handler.parts.slice(1)[handler.attributes.indexOf(step.bound.attributes[0] ?? null)];
  demand(clause, 'the handler has no clause for the operation');
  const continuation = make(term, 'lambda', [step.x, make(term, 'handle', h, step.body)]);
  const bindings = [
    { x: { binds: clause.binds.slice(0, -1), pattern: clause.pattern }, bound: v },
    { x: { binds: clause.binds.slice(-1) }, bound: continuation },
  ];
  return letsIn(bindings, clause.term);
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
  'unused-handler': ofHandled(unusedHandler),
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
  'loop-invariant': loopInvariant,
  'fail-early': ofLet(failEarly),
  'known-case': knownCase,
  'handle-pure': ofHandled(handlePure),
  'dead-store': ofLet(deadStore),
  'known-read': knownRead,
  'map-fusion': mapFusion,
  evaluate,
  'inline-call': inlineCall,
  'handler-scope': ofHandled(handlerScope),
  'inline-operation': ofHandled(inlineOperation),
} as const satisfies Record<string, Law>;

export type LawName = keyof typeof LAWS;

/** The laws that reach over a distance, to a second term that the step names. */
export const ANCHORED: readonly LawName[] = [
  'duplicate-computation',
  'loop-invariant',
  'fail-early',
  'known-read',
];

export const isLawName = (name: string): name is LawName => Object.hasOwn(LAWS, name);

/** The name of a law's theorem in `proofs/`. */
export const theoremOf = (law: LawName): string => law.replaceAll('-', '_');
