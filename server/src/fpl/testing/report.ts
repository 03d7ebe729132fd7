// What the test of a specification found, in words and on its rules.
import type { TestOptions, TestReport } from '../../language-api/results';
import { countOf, grouped, listOf, quote } from '../../text/wording';
import { error, type Diagnostic } from '../../trusted/text/diagnostic';
import type { Work } from '../../trusted/work';
import { Checker } from '../engine/checker';
import { FreeNames } from '../engine/free-names';
import { Printer } from '../engine/show';
import type { Term } from '../engine/term';
import { present, withinLimits } from '../faults';
import { TRIAL_LIMITS } from '../limits';
import { CLAIM_SORT, rulesOf, TERM_SORT, type Language, type Rule } from '../plan';
import { TYPE_LENGTH } from '../program/comparison';
import { describeFailure } from '../program/explain';
import { importsBringing, type Specification } from '../rules/pass';
import { Properties } from './properties';
import { contextOf } from './shrink';
import { DEFAULT_SEED, Trials, type ShrunkFault } from './trials';

const SHOWN_SUSPECTS = 15;

export function* testRules(
  specification: Specification,
  language: Language,
  options: TestOptions,
): Work<TestReport> {
  const trials = new Trials(language, options);
  yield* trials.run();
  const findings: Diagnostic[] = [];
  for (const [{ name, place }, fault] of trials.faults) {
    const code = fault.counterexample.kind === 'ill-formed-type' ? 'ill-formed-type' : 'type-not-preserved';
    const message = yield* describeFault(language, fault);
    const [through] = importsBringing(specification, place.uri);
    findings.push(
      through
        ? error(code, through.span, message, [{ ...place, message: `The rule ${quote(name)}.` }])
        : error(code, place.span, message),
    );
  }
  const rules = rulesOf(language);
  const untested = rules.filter((rule) => !trials.exercised.has(rule));
  for (const { name, place } of untested.filter((rule) => rule.place.uri === undefined)) {
    const message = `No random term exercised ${quote(name)}, so it is not tested.`;
    findings.push({ code: 'untested-rule', severity: 'information', span: place.span, message });
  }
  return {
    summary: summarize(trials, rules, untested, options),
    findings: findings.sort((a, b) => a.span.start - b.span.start),
  };
}

function summarize(
  { faults, terms, steps, abandoned, isCutShort, subtypings }: Trials,
  rules: readonly Rule[],
  untested: readonly Rule[],
  { seed = DEFAULT_SEED }: TestOptions,
): string {
  const names = (some: Iterable<{ readonly name: string }>): string =>
    listOf([...some].map(({ name }) => quote(name)));
  const counted = (count: number, noun: string): string =>
    countOf(count, noun).replace(String(count), grouped(count));
  return [
    `${faults.size > 0 ? countOf(faults.size, 'fault') : 'No fault'} in ${countOf(rules.length, 'rule')}, ` +
      `on ${counted(terms, 'random term')} and ${counted(steps, 'step')} (seed ${seed}).`,
    subtypings.size > 0 && `A step may make a type smaller by ${names(subtypings)}.`,
    abandoned > 0 &&
      `${counted(abandoned, 'case')} took too long to check${isCutShort ? ', so the test ended early' : ''}.`,
    untested.length > 0 && `No term exercised ${names(untested)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function* describeFault(language: Language, { heap, counterexample: found }: ShrunkFault): Work<string> {
  const used = new Set<Rule>();
  const checker = new Checker(heap, language, { limits: TRIAL_LIMITS, onRule: (rule) => used.add(rule) });
  const constants = [...language.symbols.values()].flatMap(({ name, parameters }) =>
    parameters.length === 0 ? name : [],
  );
  const names = new FreeNames(heap, new Set(constants));
  const printer = new Printer(heap, names);
  const show = (term: Term): string => quote(printer.show(term, TYPE_LENGTH));
  function* showType(type: Term): Work<string> {
    return show((yield* withinLimits(checker.normalizer.normalize(type))) ?? type);
  }

  const context = (yield* contextOf(heap, found.term)).map((variable) => {
    const type = heap.typeOf(variable);
    return quote(
      `${names.nameOf(variable)} : ${type ? printer.show(type, TYPE_LENGTH) : heap.sortOf(variable)}`,
    );
  });
  const term = `${context.length > 0 ? `With ${listOf(context)}, ` : ''}${show(found.term)}`;
  const rule = quote(found.rule.name);
  const why =
    'failure' in found
      ? present((yield* describeFailure(heap, found.failure, undefined, names)).split('\n')[0])
      : '';
  if (found.kind === 'ill-formed-type')
    return [
      `The rule ${rule} gives a type that is not well formed.`,
      `${term} has type ${show(found.type)}.`,
      `In that type, ${why}`,
    ].join('\n');

  const before = `${term} ${found.type ? `has type ${yield* showType(found.type)}` : 'is well formed'}.`;
  const after =
    found.kind === 'changed-type'
      ? [`It reduces to ${show(found.reduct)}, which has type ${yield* showType(found.actual)}.`]
      : [`It reduces to ${show(found.reduct)}, which is ${found.type ? 'ill typed' : 'not'}:`, why];
  // Once more, to see which rules had a say.
  yield* withinLimits(new Properties(checker, language).preservation(found.term, found));
  const suspects = [...used]
    .filter(({ pattern: { symbol } }) =>
      [TERM_SORT, CLAIM_SORT, heap.sortOf(found.term)].includes(symbol.sort),
    )
    .slice(-SHOWN_SUSPECTS)
    .map(({ name }) => quote(name));
  return [
    `The reduction ${rule} does not keep the type.`,
    before,
    ...after,
    ...(suspects.length > 0
      ? [`If the reduction is right, the fault is in a rule that typed these: ${listOf(suspects, 'or')}.`]
      : []),
  ].join('\n');
}
