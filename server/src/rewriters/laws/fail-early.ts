// let y = choose 1 2 in require (x == 2); r    becomes    require (x == 2); let y = choose 1 2 in r
import { bare } from '../../syntax/walk';
import { CONDITIONS } from '../../trusted/kernel/conditions';
import { isBinding, type Binding, type CheckedDeclaration } from '../checked-declaration';
import { isValue } from '../forms';
import type { Finding, Law } from '../law';
import { renameToPass } from '../let-chain';
import { obstacleTo } from '../reasons';

export const failEarly: Law = {
  name: 'fail-early',
  statement: 'let y = m in let z = n in r  =  let z = n in let y = m in r',
  condition: '`m` can only choose and fail; `n` can only fail, and does not use `y`',
  forms: ['let', 'sequence'],
  search: (declaration) => (choice) => {
    if (!isBinding(choice) || !mayChoose(declaration, choice)) return undefined;
    const passed = [choice];
    for (
      let step = bare(choice.body);
      isBinding(step) && !mayChoose(declaration, step);
      step = bare(step.body)
    ) {
      const footprint = declaration.footprint(step.bound);
      // What cannot fail only saves its own work. That is worth a step, but not a leap over others.
      const isWorthIt =
        footprint.labels.includes('fail') ||
        (passed.length === 1 && !isValue(step.bound) && declaration.usesOf(step).length > 0);
      if (isWorthIt && !declaration.usesBoundSince(step.bound, choice.start))
        return judge(declaration, passed, step);
      if (!CONDITIONS.searches(footprint)) break;
      passed.push(step);
    }
    return undefined;
  },
};

const mayChoose = (declaration: CheckedDeclaration, { bound }: Binding): boolean =>
  declaration.footprint(bound).labels.includes('choose') && declaration.footprint(bound).grade.hi > 1;

function judge(
  declaration: CheckedDeclaration,
  passed: readonly Binding[],
  test: Binding,
): Finding | undefined {
  const choice = passed[0] as Binding;
  const [searching, testing] = [declaration.footprint(choice.bound), declaration.footprint(test.bound)];
  const chosen = choice.kind === 'let' ? declaration.quoteBinder(choice) : declaration.quote(choice.bound);
  const [span, what, isTest] = [test.head, declaration.quote(test.bound), testing.labels.includes('fail')];
  const although = `${what} does not depend on ${chosen}`;
  const obstacle = !CONDITIONS.onlyFails(testing)
    ? obstacleTo(CONDITIONS.onlyFails, testing)
    : !CONDITIONS.searches(searching) &&
      `${declaration.quote(choice.bound)} ${obstacleTo(CONDITIONS.searches, searching)}`;
  if (obstacle) return isTest ? { span, although, obstacle } : undefined;
  return {
    site: choice,
    ...(passed.length > 1 && { anchor: test }),
    related: { span: choice.head, message: 'This may have several results.' },
    span,
    title: `${isTest ? 'Test' : 'Compute'} this before choosing ${chosen}`,
    reason: `${although}, but runs again for each result of ${declaration.quote(choice.bound)}.`,
    write(builder) {
      renameToPass(builder, test, passed);
      if (passed.length > 1) builder.moveStep(test.head, builder.above(choice));
      else builder.swap(choice.head, test.head);
    },
  };
}
