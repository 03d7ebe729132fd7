// The kernel: `accept` types a declaration again, and `certify` confirms one edit of its text.
// It imports nothing from inference or from the rewriters. Each function throws `Refused` to say no.
import type { Annotations } from '../core/annotations';
import { definitionsOf, erase, type Part, type Untyped } from '../core/erase';
import { lower, type ResolveGlobal } from '../core/lower';
import type { Core } from '../core/term';
import type { DefinitionId } from '../names/definition';
import { demand } from '../refusal';
import type { Dialect } from '../syntax/dialect';
import type { ParsedItem } from '../syntax/parse';
import { namesComputation } from '../syntax/tree';
import type { Span } from '../text/span';
import type { EffectType } from '../types/declared';
import { adjust, type Effect } from '../types/effect';
import { isEmptyRow, justVariable, type RowVariable } from '../types/row';
import { instantiate } from '../types/substitute';
import { Subtyping, type SubtypingRules } from '../types/subtype';
import type { Scheme } from '../types/type';
import { replace, same } from './alpha';
import { avoids, CONDITIONS, type Condition, type ConditionName, type Footprint } from './conditions';
import { eliminated } from './data';
import { ANCHORED, LAWS, type LawName } from './laws';
import type { Definition, Site } from './site';
import { unstructuralMentions } from './termination';
import { asCall, asLet, nameOf } from './terms';
import { isGuarded, Typing } from './typing';

/** What the kernel has confirmed of a declaration, on which its users may rely. */
export interface TypedGlobal {
  readonly scheme: Scheme;
  /** There is no hole in it, or in anything that it relies on. A law needs that. */
  readonly isComplete: boolean;
}

/** What one declaration sees of the others, in its file and in those that it imports. */
export interface GlobalContext {
  readonly dialect: Dialect;
  readonly self: DefinitionId | undefined;
  readonly resolve: ResolveGlobal;
  value(id: DefinitionId): TypedGlobal | undefined;
  /** That of any value but this one. */
  definition(id: DefinitionId): Definition | undefined;
  /** The effect that has an operation. */
  operation(id: DefinitionId): EffectType | undefined;
}

export interface Accepted {
  readonly global: TypedGlobal;
  readonly item: ParsedItem;
  readonly term: Untyped;
  readonly effects: ReadonlyMap<Core, Effect>;
  readonly rules: SubtypingRules;
}

/** One use of a law. Its spans count from the start of the item. */
export interface Step {
  readonly law: LawName;
  readonly site: Span;
  readonly anchor?: Span;
}

export interface Evidence extends Footprint {
  readonly span: Span;
  readonly condition: ConditionName | 'avoidsHandled' | 'callsArePure';
  readonly holdsOf: Condition;
}

/** A declaration, with the types that are claimed for it and for its parts. */
export interface Submission {
  readonly item: ParsedItem;
  readonly scheme: Scheme;
  readonly annotations: Annotations;
  readonly context: GlobalContext;
}

/** Confirms that a declaration has the claimed scheme, by the claimed types of its parts. */
export const accept = (
  item: ParsedItem,
  scheme: Scheme,
  annotations: Annotations,
  context: GlobalContext,
): Accepted => complete(acceptGroup([{ item, scheme, annotations, context }])[0] as Accepted);

export function complete(accepted: Accepted): Accepted {
  demand(accepted.global.isComplete, 'the declaration has a hole, or relies on one that has');
  return accepted;
}

/**
 * Confirms declarations that may mention each other. Each is typed on the word of all, which is sound once their
 * recursion has `div` or is structural. With a hole, they keep to their types only until a run reaches it.
 */
export function acceptGroup(group: readonly Submission[]): Accepted[] {
  const places = new Map(group.map(({ context }, index) => [context.self, index]));
  let [isComplete, isRecursive] = [true, false];
  const typed = group.map(({ item, scheme, annotations, context }) => {
    const { syntax } = item;
    demand(
      !item.problem && syntax.kind === 'value' && syntax.body,
      'the item is not the declaration of a value',
    );
    const core = lower(syntax.body, annotations, context.resolve);
    const typing = new Typing({
      builtInLabels: context.dialect.builtInLabels,
      operation: (id) => context.operation(id),
      schemeOf(id) {
        const member = group[places.get(id) ?? -1];
        const known = member ? { scheme: member.scheme, isComplete: true } : context.value(id);
        demand(known && id.name !== 'main', `${id.name} is not confirmed`);
        isComplete &&= known.isComplete;
        isRecursive ||= member !== undefined;
        return known.scheme;
      },
    });
    const { row } = typing.judge(core, scheme.type);
    demand(namesComputation(syntax.name.text) || isEmptyRow(row), 'a declaration is not pure');
    isComplete &&= !typing.hasHole;
    return { item, scheme, typing, term: erase(core), hasDiv: isGuarded(core, scheme.type) };
  });
  const totalMember = (name: Untyped): number | undefined => {
    const place = name.kind === 'global' ? places.get(definitionsOf(name)[0]) : undefined;
    return typed[place ?? -1]?.hasDiv ? undefined : place;
  };
  const terms = typed.map(({ term }) => term);
  demand(
    !isRecursive ||
      (terms.every(({ kind }) => kind === 'lambda') && unstructuralMentions(terms, totalMember).length === 0),
    'a recursion has no `div`, and is not structural',
  );
  return typed.map(({ item, scheme, typing, term }) => ({
    global: { scheme, isComplete },
    item,
    term,
    effects: typing.effects,
    rules: typing,
  }));
}

/** Whether an earlier verdict is the one on this declaration, up to the names of its row variables. */
export function saysTheSame({ global, rules }: Accepted, { scheme, isComplete }: TypedGlobal): boolean {
  if (isComplete !== global.isComplete) return false;
  if (scheme.variables.length !== global.scheme.variables.length) return false;
  const lacksTheSame = ({ lacks }: RowVariable, index: number): boolean => {
    const others = global.scheme.variables[index]?.lacks ?? [];
    return lacks.length === others.length && lacks.every((effect) => others.includes(effect));
  };
  if (!scheme.variables.every(lacksTheSame)) return false;
  const type = instantiate(global.scheme, scheme.variables.map(justVariable));
  return !new Subtyping(rules).relate(type, scheme.type, true);
}

/**
 * Confirms that `edited`, the new text parsed again, is the declaration with the law's right side in place of
 * its left. Its annotations are those that it would run with, and only what survives erasure counts.
 */
export function certify(
  before: Accepted,
  step: Step,
  edited: ParsedItem,
  annotations: Annotations,
  context: GlobalContext,
): Evidence[] {
  const { syntax, problem, terminated, text } = edited;
  const old = before.item.syntax;
  demand(before.global.isComplete, 'no law holds beside a hole');
  demand(!problem && syntax.kind === 'value' && syntax.body, 'the edited text is not one declaration');
  demand(
    old.kind === 'value' && syntax.name.text === old.name.text && terminated === before.item.terminated,
    'the edit reaches outside the term',
  );
  demand(text.startsWith(before.item.text.slice(0, old.name.end)), 'the edit reaches outside the term');
  const after = erase(lower(syntax.body, annotations, context.resolve));

  const ancestors = pathTo(before.term, step.site);
  const term = ancestors.pop();
  demand(term, 'there is no term at the site');
  demand(!step.anchor || ANCHORED.includes(step.law), `${step.law} takes no anchor`);
  const evidence: Evidence[] = [];
  const site = siteOf(before, ancestors, step.anchor, context, evidence);
  const rightSides = LAWS[step.law](term, site).filter((side) => !!side);
  demand(rightSides.length > 0, `the term does not have the form, or meet the condition, of ${step.law}`);
  const isResult = (side: Untyped): boolean =>
    same(
      replace(before.term, (part) => (part === term ? side : undefined)),
      after,
    );
  demand(rightSides.some(isResult), `the edited text is not the right side of ${step.law}`);
  return evidence;
}

/** The term that has exactly this span, last, after the terms around it. Empty if there is none. */
export function pathTo(root: Untyped, { start, end }: Span): Untyped[] {
  const path: Untyped[] = [];
  const holds = ({ term: { core } }: Part): boolean => core.span.start <= start && end <= core.span.end;
  for (let term: Untyped | undefined = root; term; term = term.parts.find(holds)?.term) {
    path.push(term);
    if (term.core.span.start === start && term.core.span.end === end) return path;
  }
  return [];
}

/** It adds to `evidence` whatever it says yes to. */
function siteOf(
  { term: root, effects, rules }: Accepted,
  ancestors: readonly Untyped[],
  anchor: Span | undefined,
  context: GlobalContext,
  evidence: Evidence[],
): Site {
  const effectOf = ({ core }: Untyped): Effect => effects.get(core) as Effect;
  const test = (
    { core }: Untyped,
    effect: Effect,
    condition: Evidence['condition'],
    holds: Condition,
  ): boolean => {
    const { row, grade } = adjust(effect, rules);
    const footprint = { labels: row.labels, open: row.tail !== undefined, grade };
    return (
      holds(footprint) && evidence.push({ span: core.span, condition, holdsOf: holds, ...footprint }) > 0
    );
  };
  function known(value: Untyped): Untyped {
    const global = value.kind === 'global' && context.definition(definitionsOf(value)[0] as DefinitionId);
    if (global) return global.isRecursive ? value : known(global.term);
    const binding =
      value.variable && ancestors.map(asLet).find((step) => step && nameOf(step.x) === value.variable);
    return binding ? known(binding.bound) : value;
  }
  const second = anchor && pathTo(root, anchor).at(-1);
  demand(second || !anchor, 'there is no term at the anchor');
  return {
    ancestors,
    anchor: second,
    meets: (part, condition) => test(part, effectOf(part), condition, CONDITIONS[condition]),
    avoids(part, operations) {
      const handled = operations.map((id) => ({
        effect: context.operation(id) as EffectType,
        arguments: [],
      }));
      return test(part, effectOf(part), 'avoidsHandled', (footprint) => avoids(footprint, handled));
    },
    passes(part, { core }) {
      const type = core.kind === 'handle' && eliminated(core.handler, 'handler');
      return !!type && !rules.includeRow(effectOf(part).row, type.output.row);
    },
    takesPureFunction(call) {
      const f = asCall(call)?.argument;
      const arrow = 'callee' in call.core && eliminated(call.core.argument, 'function');
      return !!f && !!arrow && test(f, arrow.result, 'callsArePure', CONDITIONS.pure);
    },
    known,
    definitionOf: (id) => context.definition(id),
  };
}
