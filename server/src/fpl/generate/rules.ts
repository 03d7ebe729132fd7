// One function for each rule, from the same plan that the interpreter runs.
import {
  CLAIM_SORT,
  type Axiom,
  type Goal,
  type JudgementRule,
  type Mark,
  type Reduction,
  type ResultPattern,
  type Rule,
  type Step,
} from '../plan';
import { printJudgement } from '../syntax/print';
import { comment, indent, literal, RuleWriter } from './code';

function ruleFunction(name: string, rule: Rule, result: string, body: readonly string[]): string[] {
  const { symbol } = rule.pattern;
  const tag = literal(symbol.name);
  const type =
    symbol.sort === CLAIM_SORT
      ? `Applied<${tag}, readonly [${symbol.parameters.map(() => 'Term').join(', ')}]>`
      : `Of<${tag}>`;
  return [
    comment('Rule', `${rule.name}: ${printJudgement(rule.syntax.conclusion)}`),
    `function ${name}(term: ${type}): ${result} {`,
    ...indent(body),
    '}',
  ];
}

export const markedTypes = ({ types }: Mark): string =>
  `[${types.map((type) => new RuleWriter().term(type)).join(', ')}]`;

export function typingFunction(name: string, axiom: Axiom): string[] {
  const writer = new RuleWriter(axiom.pattern.slot);
  const body = [...writer.match(axiom.pattern, 'term').statements, ...premises(writer, axiom)];
  if (axiom.mark) body.push(`requireStable(term, ${markedTypes(axiom.mark)}, ${literal(axiom.name)});`);
  body.push(
    `return ${axiom.type ? writer.term(axiom.type) : `sortNamed(${literal(axiom.pattern.symbol.sort)})`};`,
  );
  return ruleFunction(name, axiom, 'Term', body);
}

export function judgementFunction(name: string, rule: JudgementRule): string[] {
  const writer = new RuleWriter(rule.pattern.slot);
  const equality = rule.pattern.symbol.parameters.some(({ isLazy }) => isLazy) ? 'equal' : 'convertible';
  return ruleFunction(name, rule, 'Term | undefined', [
    ...writer.match(rule.pattern, 'term', { equality }).statements,
    `tried(${literal(rule.name)});`,
    ...premises(writer, rule),
    `return ${rule.output ? writer.term(rule.output) : 'HOLDS'};`,
  ]);
}

export function reductionFunction(name: string, reduction: Reduction): string[] {
  const writer = new RuleWriter(reduction.pattern.slot);
  const { statements } = writer.match(reduction.pattern, 'term');
  const rest = [...premises(writer, reduction), `return ${writer.term(reduction.result)};`];
  const guarded =
    reduction.steps.length > 0
      ? [`return provided(${literal(reduction.name)}, () => {`, ...indent(rest), '});']
      : rest;
  return ruleFunction(name, reduction, 'Term | undefined', [...statements, ...guarded]);
}

const premises = (writer: RuleWriter, rule: Rule): string[] =>
  rule.steps.flatMap((step) => statements(writer, rule, step));

function statements(writer: RuleWriter, rule: Rule, { premise, context, goal }: Step): string[] {
  writer.assumed = context.map(({ binder }, position) => writer.variable(binder, position));
  const assumptions = context.map(({ binder, sort, type, needsCheck }, position) => {
    const built = type ? writer.term(type) : `sortNamed(${literal(sort)})`;
    return `const ${writer.assumed[position]} = assume(${writer.nameOf(binder)}, ${needsCheck ? `formed(${built})` : built});`;
  });
  const call = `premise(${literal(rule.name)}, ${literal(premise.text)}, () =>`;
  const check = goalExpression(writer, goal);
  if ('result' in goal && goal.result) {
    const subject = writer.term(goal.kind === 'claim' ? goal.claim : goal.subject.template);
    const { lines, declared } = takingApart(
      writer,
      goal.result,
      goal.kind === 'claim' ? 'gives' : 'has type',
      check,
    );
    const list = `[${declared.join(', ')}]`;
    const result = declared.length > 0 ? [`return ${list} as const;`] : [];
    const body = [...assumptions, `const subject = ${subject};`, ...lines, ...result];
    return [`${declared.length > 0 ? `const ${list} = ` : ''}${call} {`, ...indent(body), '});'];
  }
  const target = goal.kind === 'infer' ? `const ${writer.slot(goal.slot)} = ` : '';
  if (assumptions.length === 0) return [`${target}${call} ${check});`];
  return [`${target}${call} {`, ...indent([...assumptions, `${target && 'return '}${check};`]), '});'];
}

function takingApart(
  writer: RuleWriter,
  { pattern, text }: ResultPattern,
  verb: string,
  source: string,
): { lines: string[]; declared: readonly string[] } {
  const { assumed } = writer;
  const looksInside = pattern.kind === 'apply' || (pattern.kind === 'bind' && pattern.without.length > 0);
  const { statements: matching, declared } = writer.match(
    pattern,
    assumed.length > 0 ? `bindVariables(found, [${assumed.join(', ')}])` : 'found',
    {
      failure: `throw unmatched(subject, ${literal(verb)}, found, ${literal(text)})`,
      equality: 'convertible',
      depth: assumed.length,
    },
  );
  return {
    lines: [`const found = ${looksInside ? `normalForm(${source})` : source};`, ...matching],
    declared,
  };
}

/** Where the result is taken apart, the term or claim that has it is `subject`. */
function goalExpression(writer: RuleWriter, goal: Goal): string {
  switch (goal.kind) {
    case 'equal':
      return `requireEqual(${writer.term(goal.left)}, ${writer.term(goal.right)})`;
    case 'claim':
      return `decide(${goal.result ? 'subject' : writer.term(goal.claim)})`;
    case 'match':
      return 'typeOf(subject)';
    case 'formed':
      return `formed(${writer.term(goal.subject.template)})`;
    case 'check':
      return `requireType(${writer.term(goal.subject.template)}, ${writer.term(goal.type)})`;
    case 'infer': {
      const type = `typeOf(${writer.term(goal.subject.template)})`;
      if (writer.assumed.length === 0) return type;
      const kept = goal.kept.map((position) => writer.assumed[position]);
      const dropped = writer.assumed.filter((_, position) => !goal.kept.includes(position));
      return `generalize(${type}, [${kept.join(', ')}], [${dropped.join(', ')}])`;
    }
  }
}
