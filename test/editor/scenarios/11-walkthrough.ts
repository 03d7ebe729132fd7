import assert from 'node:assert/strict';
import { eventually, type Scenario } from '../support/workbench';

export default {
  name: 'opens an example from the walkthrough, and checks and runs it untitled',
  files: {},
  async run(workbench) {
    const { page } = workbench;
    await workbench.command('Welcome: Open Walkthrough...');
    await workbench.quickInput.fill('Gimel');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'Get Started with Gimel' }).click();
    await workbench.webview.getByText('A type says what a function may do').waitFor();
    await page.locator('.monaco-button', { hasText: 'Open an Example' }).click();
    const example = page.locator('.monaco-editor[data-uri^="untitled:"]');
    await example.locator('.squiggly-info').first().waitFor();
    await page.locator('.statusbar-item', { hasText: 'Ln 8, Col 1' }).waitFor();
    await workbench.snapshot('walkthrough');
    await example.locator('.codelens-decoration a', { hasText: 'Run' }).click();
    await workbench.expectOutput(/^Hello, Emmy!\n=> \(\)$/m);
    await workbench.command('View: Toggle Panel Visibility');
    await page.locator('.getting-started-step', { hasText: 'Ask why' }).click();
    await page.locator('.monaco-button', { hasText: 'Show Derivation' }).click();
    await page.locator('.tab', { hasText: 'Derivation in' }).waitFor();
    await example.locator('.view-line').first().waitFor();
    await workbench.snapshot('walkthrough-derivation');
    await example.locator('.view-line').first().click();
    await page.locator('.editor-actions [aria-label^="Open the Tutorial"]').click();
    await page.locator('.tab', { hasText: 'tutorial.md' }).waitFor();
    await eventually(async () => {
      const counts = await Promise.all(
        page.frames().map((frame) => frame.getByRole('heading', { name: 'A first program' }).count()),
      );
      assert.ok(counts.includes(1), 'the tutorial is not shown');
    });
    await workbench.snapshot('tutorial');
    await page.locator('.tab', { hasText: 'Untitled' }).first().click();
    await workbench.command('View: Revert and Close Editor');
    await example.waitFor({ state: 'detached' });
  },
} satisfies Scenario;
