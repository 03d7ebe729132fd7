import type { Scenario } from '../support/workbench';

export default {
  name: 'shows an error at its call, explains it on hover, and clears it on an edit',
  files: {
    'error.alef': `quiet : nat -> nat<e>
quiet = fun n ->
  let shown = Print n in
  val n;;

main : nat<e>
main = quiet 1
`,
  },
  async run(workbench) {
    await workbench.open('error.alef');
    await workbench.expectSquiggle('error', 'Print n');
    await workbench.expectHover('Print n', /Print.*performed here/);
    await workbench.snapshot('error');
    await workbench.expectHover('quiet 1', /nat\s->\snat</);
    await workbench.replace('Print n', 'val n');
    await workbench.expectNoSquiggle('error');
  },
} satisfies Scenario;
