// prec n 0 (sum i. sum + square 6)    becomes    let invariant = square 6 in prec n 0 (sum i. sum + invariant)
import { bare, childrenOf, erased, isCall, partsOfCall } from '../../syntax/walk';
import { CONDITIONS } from '../../trusted/kernel/conditions';
import { anatomyOf } from '../../trusted/syntax/forms';
import { isWildcard, type Term } from '../../trusted/syntax/tree';
import { encloses } from '../../trusted/text/span';
import { hiderOf, isBinding, type CheckedDeclaration } from '../checked-declaration';
import type { EditBuilder } from '../edit-builder';
import { isOperand } from '../forms';
import type { Finding, Law } from '../law';
import { obstacleTo } from '../reasons';

/** A longer loop is not searched, so that deep nesting cannot make the search quadratic. */
const LONGEST = 20_000;

/** A `prec`, or a call that is given a `fun`. */
interface Loop {
  readonly term: Term;
  readonly step: Term;
  /** Where the names that it binds start. */
  readonly inside: number;
}

/** What a term inside a loop depends on, and whether it is worth naming. */
interface Survey {
  /** Where the first of the loop's own names that it uses is bound. */
  readonly firstBinder: number;
  readonly works: boolean;
}

export const loopInvariant: Law = {
  name: 'loop-invariant',
  statement: 'prec n a (acc i. … m …)  =  let y = m in prec n a (acc i. … y …)',
  condition: '`m` is pure, and uses no name that is bound inside the loop or the function',
  forms: ['prec', 'application', 'pipe'],
  search(declaration) {
    /** An outer loop comes first, and takes what it can out of the inner ones too. */
    const hoisted = new Set<Term>();
    return (term) => {
      const loop = asLoop(term);
      if (!loop || loop.step.end - loop.step.start > LONGEST) return undefined;
      return invariantsOf(declaration, loop, hoisted);
    };
  },
};

function asLoop(term: Term): Loop | undefined {
  if (term.kind === 'prec') return { term, step: term.step, inside: term.accumulator.start };
  const lambda = isCall(term) && erased(partsOfCall(term).argument);
  return lambda && lambda.kind === 'function' ? { term, step: lambda.body, inside: lambda.start } : undefined;
}

function surveyOf(declaration: CheckedDeclaration, { step, inside }: Loop): Map<Term, Survey> {
  const surveys = new Map<Term, Survey>();
  function visit(term: Term): Survey {
    const binder = term.kind === 'variable' ? (declaration.local(term.name)?.name.start ?? -1) : -1;
    let firstBinder = binder >= inside ? binder : Infinity;
    // A call that gives a function most likely still waits for its other arguments.
    let works = term.kind === 'prec' || (isCall(term) && !givesFunction(declaration, term));
    for (const part of anatomyOf(term).parts) {
      const survey = visit(part.term);
      firstBinder = Math.min(firstBinder, survey.firstBinder);
      works ||= survey.works && part.runs !== 'delayed';
    }
    surveys.set(term, { firstBinder, works });
    return { firstBinder, works };
  }
  visit(step);
  return surveys;
}

const givesFunction = ({ facts }: CheckedDeclaration, term: Term): boolean =>
  ['function', 'forall'].includes(facts.terms.get(term)?.type.kind ?? '');

/** Whether a part may be left out when its parent runs. */
const isConditional = (part: Term, parent: Term): boolean =>
  parent.kind === 'try' || parent.kind === 'inlineHandler'
    ? part !== parent.body
    : ['if', 'match', 'case', 'binary', 'handler'].includes(parent.kind) && !isOperand(part, parent);

function invariantsOf(declaration: CheckedDeclaration, loop: Loop, hoisted: Set<Term>): Finding[] {
  const [surveys, findings]: [Map<Term, Survey>, Finding[]] = [surveyOf(declaration, loop), []];
  const each = loop.term.kind === 'prec' ? 'every step of the loop' : 'every call of the function';
  function visit(term: Term, isUnderBranch: boolean): void {
    if (hoisted.has(term)) return;
    const { firstBinder, works } = surveys.get(term) as Survey;
    if (works && firstBinder >= term.start && !isPartialCall(declaration, term)) {
      const [footprint, what] = [declaration.footprint(term), declaration.quote(term)];
      if (CONDITIONS.pure(footprint)) {
        const although = `${what} gives the same result in ${each}`;
        if (isUnderBranch)
          return void findings.push({
            span: term,
            although,
            obstacle: 'stands under a branch, so it may never be needed',
          });
        hoisted.add(term);
        if (!isDead(declaration, term))
          findings.push(proposal(declaration, loop, term, `${although}, and has no effects.`));
        return;
      }
      if (isCall(term) && declaration.facts.terms.get(term)?.type.kind !== 'unit')
        findings.push({
          span: term,
          although: `${what} is the same call in ${each}`,
          obstacle: obstacleTo(CONDITIONS.pure, footprint),
        });
    }
    for (const part of childrenOf(term)) visit(part, isUnderBranch || isConditional(part, term));
  }
  visit(loop.step, false);
  return findings;
}

/** Of `f (g 1) i`, it is `g 1` that deserves a name. */
const isPartialCall = (declaration: CheckedDeclaration, term: Term): boolean =>
  isCall(erased(term)) && givesFunction(declaration, term);

/** `dead-computation` does better. */
function isDead(declaration: CheckedDeclaration, term: Term): boolean {
  const parent = declaration.parentOf(term);
  return !!parent && isBinding(parent) && parent.bound === term && declaration.usesOf(parent).length === 0;
}

function proposal(declaration: CheckedDeclaration, loop: Loop, invariant: Term, reason: string): Finding {
  const site = statementAround(declaration, loop.term);
  return {
    site,
    anchor: erased(invariant),
    span: invariant.kind === 'group' ? invariant.inner : invariant,
    title: `Compute ${declaration.quote(invariant)} once, before the ${loop.term.kind === 'prec' ? 'loop' : 'call'}`,
    reason,
    write: (builder) => write(builder, site, invariant),
  };
}

/** The largest term that runs a loop as an operand. Before that, a `let` needs no parentheses. */
function statementAround(declaration: CheckedDeclaration, loop: Term): Term {
  let [term, statement] = [loop, loop];
  for (let parent; (parent = declaration.parentOf(term)) && isOperand(term, parent); term = parent)
    if (parent.kind !== 'group') statement = parent;
  return statement;
}

function write(builder: EditBuilder, site: Term, invariant: Term): void {
  const { declaration } = builder;
  const separator = builder.startChain(site);
  const named = declaration.parentOf(invariant);
  if (named?.kind === 'let' && named.bound === invariant && !named.pattern && !isWildcard(named.name)) {
    const x = declaration.local(named.name);
    const isShared = declaration.facts.occurrences.some(
      ({ name, referent }) => hiderOf(name) === named.name.text && referent !== x && encloses(site, name),
    );
    if (x && isShared) builder.rename(x);
    return builder.moveStep(named.head, builder.above(site));
  }
  const name = builder.names.take('invariant');
  const { fineGrain } = declaration.dialect;
  const type = fineGrain ? undefined : builder.annotations.forLet(declaration.facts.typeInUse(invariant));
  const inner = fineGrain || invariant.kind !== 'group' ? invariant : bare(invariant);
  const text = builder.cut(inner, invariant, fineGrain ? `val ${name}` : name);
  builder.insert(builder.above(site), `let ${name}${type ? ` : ${type}` : ''} = ${text} in${separator}`);
}
