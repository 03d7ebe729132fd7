// One function for each rule, from the same plan that the interpreter runs.
import type { Axiom, Goal, Mark, Reduction, Rule, Step } from '../plan';
import { printJudgement } from '../syntax/print';
import { comment, indent, literal, RuleWriter } from './code';

const header = (name: string, { name: ruleName, syntax, pattern }: Rule, result: string): string[] => [
  comment('Rule', `${ruleName}: ${printJudgement(syntax.conclusion)}`),
  `function ${name}(term: Of<${literal(pattern.symbol.name)}>): ${result} {`,
];

export const markedTypes = ({ types }: Mark): string =>
  `[${types.map((type) => new RuleWriter().term(type)).join(', ')}]`;

export function typingFunction(name: string, axiom: Axiom): string[] {
  const writer = new RuleWriter(axiom.pattern.slot);
  const body = [
    ...writer.match(axiom.pattern),
    ...axiom.steps.flatMap((step) => statements(writer, axiom, step)),
  ];
  if (axiom.mark) body.push(`requireStable(term, ${markedTypes(axiom.mark)}, ${literal(axiom.name)});`);
  body.push(
    `return ${axiom.type ? writer.term(axiom.type) : `sortNamed(${literal(axiom.pattern.symbol.sort)})`};`,
  );
  return [...header(name, axiom, 'Term'), ...indent(body), '}'];
}

export function reductionFunction(name: string, reduction: Reduction): string[] {
  const writer = new RuleWriter(reduction.pattern.slot);
  const body = [...writer.match(reduction.pattern), `return ${writer.term(reduction.result)};`];
  return [...header(name, reduction, 'Term | undefined'), ...indent(body), '}'];
}

function statements(writer: RuleWriter, axiom: Axiom, { premise, context, goal }: Step): string[] {
  writer.assumed = context.map(({ binder }, position) => writer.variable(binder, position));
  const assumptions = context.map(({ binder, type, needsCheck }, position) => {
    const built = needsCheck ? `formed(${writer.term(type)})` : writer.term(type);
    return `const ${writer.assumed[position]} = assume(${writer.nameOf(binder)}, ${built});`;
  });
  const target = goal.kind === 'infer' ? `const ${writer.slot(goal.slot)} = ` : '';
  const opening = `${target}premise(${literal(axiom.name)}, ${literal(premise.text)}, () =>`;
  const check = goalExpression(writer, goal);
  if (assumptions.length === 0) return [`${opening} ${check});`];
  return [`${opening} {`, ...indent([...assumptions, `${target && 'return '}${check};`]), '});'];
}

function goalExpression(writer: RuleWriter, goal: Goal): string {
  if (goal.kind === 'equal') return `requireEqual(${writer.term(goal.left)}, ${writer.term(goal.right)})`;
  const subject = writer.term(goal.subject.template);
  if (goal.kind === 'formed') return `formed(${subject})`;
  if (goal.kind === 'check') return `requireType(${subject}, ${writer.term(goal.type)})`;
  if (writer.assumed.length === 0) return `typeOf(${subject})`;
  const kept = goal.kept.map((position) => writer.assumed[position]);
  const dropped = writer.assumed.filter((_, position) => !goal.kept.includes(position));
  return `generalize(typeOf(${subject}), [${kept.join(', ')}], [${dropped.join(', ')}])`;
}
