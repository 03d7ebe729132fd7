import type { Scenario } from '../support/workbench';

export default {
  name: 'adds the missing arm of a case on data, and runs with a line of text',
  files: {
    'figure.gimel': `data Shape = Dot | Box (nat, nat);;
effect Ask A { Ask : string -> A }

first : A -> B -> A
first a _ = a;;

describe : Shape -> string<Ask string>
describe shape =
  case shape of
  | Dot -> "a \${Ask "Colour?"} dot\\t";;

main =
  handle describe (first Dot [1, -2]) with
  | Ask question k ->
      println question;
      k (case readLine () of Some line -> line | None -> "")
`,
  },
  async run(workbench) {
    await workbench.open('figure.gimel');
    await workbench.expectSquiggle('error', 'case shape');
    await workbench.expectHover('first Dot', /B is List int/);
    await workbench.snapshot('instance');
    await workbench.accept(await workbench.codeAction('case shape', /Add an arm/));
    await workbench.expectText(/\| Box \(x, y\).* -> \?box/);
    await workbench.expectNoSquiggle('error');

    await workbench.clickLens('Run');
    await workbench.expectOutput(/^Colour\?$/m);
    await workbench.quickInput.fill('pale green');
    await workbench.snapshot('line');
    await workbench.quickInput.press('Enter');
    await workbench.expectOutput(/^=> "a pale green dot\\t"$/m);
  },
} satisfies Scenario;
