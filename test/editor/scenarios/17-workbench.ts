import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../../scripts/support/paths';
import type { Scenario } from '../support/workbench';

const example = (name: string) => readFileSync(join(ROOT, 'examples/specifications', name), 'utf8');

export default {
  name: 'derives and evaluates a term of a specified language, and tests its rules from a lens',
  files: {
    'naturals.fpl': example('naturals.fpl'),
    'subtyping.fpl': example('subtyping.fpl'),
    'subsumption.fpt':
      'language "subtyping.fpl"\n\nlet use = lam(nat -> top, f.f $ 3)\neval use $ lam(top, x.ifz(0, 7, x))\n',
    'unsound.fpl': `import "naturals.fpl"
FunctionalSymbols :
  bool : ty
  true : tm
  is-zero : tm -> tm
Axioms :
  Bool = |--- |- bool def
  True = |--- |- true : bool
  Test = forall n : tm |- n : nat |--- |- is-zero(n) : nat
Reductions :
  Yes = |--- |- is-zero(0) => true
`,
  },
  async run(workbench) {
    const { webview } = workbench;
    await workbench.open('unsound.fpl');
    await workbench.clickLens('Test the rules');
    await workbench.expectSquiggle('error', 'Yes');
    await workbench.expectHover('Yes', /does not keep the type/);
    await workbench.snapshot('tested-rules');

    await workbench.open('subsumption.fpt');
    await workbench.editor.getByText(/=>\s7/).waitFor();
    await workbench.select('use $ lam(top, x.ifz(0, 7, x))');
    await workbench.command('Gimel: Show Derivation');
    await webview.locator('.rule', { hasText: 'Sub-arrow' }).waitFor();
    await workbench.snapshot('specified-derivation');

    await workbench.reset();
    await workbench.open('subsumption.fpt');
    await workbench.clickLens('Show evaluation');
    await webview.locator('.outcome', { hasText: /^⟶7$/ }).waitFor();
    await webview.getByText('Finished in 3 steps').waitFor();
    await workbench.snapshot('specified-evaluation');
  },
} satisfies Scenario;
