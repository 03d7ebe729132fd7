import type { Scenario } from '../support/workbench';

export default {
  name: 'follows a certificate to its theorem, and asks Coq for a proof where it can',
  files: { 'spare.gimel': 'main =\n  let spare = ref 0 in\n  fun (anything : Top) -> 2\n' },
  async run(workbench) {
    const { page, webview, host } = workbench;
    await workbench.open('spare.gimel');
    await workbench.expectSquiggle('info', 'spare');
    await workbench.goTo('spare');
    await workbench.command('Gimel: Show Certificate');
    await webview.getByText('only checked by the kernel').waitFor();
    await webview.getByRole('button', { name: 'Prove in Coq' }).click();
    const answer = host === 'web' ? 'A browser cannot run Coq' : 'is outside the proved model';
    await page.locator('.notifications-toasts').getByText(answer).first().waitFor();
    await workbench.snapshot('prove');
    await webview.getByRole('button', { name: 'dead_computation' }).click();
    await page.locator('.view-line', { hasText: /Theorem\sdead_computation/ }).waitFor();
    await workbench.snapshot('theorem');
  },
} satisfies Scenario;
