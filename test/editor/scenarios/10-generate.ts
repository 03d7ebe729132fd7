import type { Scenario } from '../support/workbench';

export default {
  name: 'runs a specified program, and generates TypeScript for its language',
  files: {
    'colours.fpl': `DependentSorts :
  tm, ty
FunctionalSymbols :
  colour : ty
  red : tm
Axioms :
  Colour = |--- |- colour def
  Red = |--- |- red : colour
`,
    'colours.fpt': 'language "colours.fpl"\n\neval red\n',
  },
  async run(workbench) {
    await workbench.open('colours.fpt');
    await workbench.clickLens('Run');
    await workbench.expectOutput(/^=> red\n\[Finished\]/m);

    await workbench.open('colours.fpl');
    await workbench.command('Gimel: Generate TypeScript');
    const generated = workbench.page.locator('.monaco-editor[data-uri^="untitled:"]');
    await generated.locator('.view-line', { hasText: 'export' }).first().waitFor();
    await workbench.command('View: Revert and Close Editor');
    await generated.waitFor({ state: 'detached' });
  },
} satisfies Scenario;
