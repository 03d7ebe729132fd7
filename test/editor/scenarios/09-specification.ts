import type { Scenario } from '../support/workbench';

export default {
  name: 'checks an open program again when a rule of its specification changes',
  files: {
    'parity.fpl': `DependentSorts :
  tm, ty
FunctionalSymbols :
  even : ty
  odd : ty
  zero : tm
  up : (tm, 0) -> tm
Axioms :
  Even = |--- |- even def
  Odd = |--- |- odd def
  Zero = |--- |- zero : even
  Up =
    forall n : tm
      |- n : even |--- |- up(n) : odd
`,
    'parity.fpt': `language "parity.fpl"

check up(zero) : odd
eval zero
`,
  },
  async run(workbench) {
    await workbench.open('parity.fpt');
    // VS Code does not ask again for a hover that it asked for before the server had started.
    await workbench.editor.getByText(/=>\szero/).waitFor();
    await workbench.expectHover('up(zero)', /up\(zero\)\s:\sodd[^]*──\sUp/);
    await workbench.expectNoSquiggle('error');

    // The change is not saved: the buffer counts.
    await workbench.open('parity.fpl');
    await workbench.replace('even |--- |- up', 'odd |--- |- up');
    await workbench.open('parity.fpt');
    await workbench.expectSquiggle('error', 'zero');
    await workbench.expectHover('zero', /has type `?even`?, but the rule `?Up`? expects `?odd/);
    await workbench.snapshot('specification');
  },
} satisfies Scenario;
