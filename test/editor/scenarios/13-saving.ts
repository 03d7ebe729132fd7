import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, type Scenario } from '../support/workbench';

export default {
  name: 'saves, creates, renames and deletes on disk, and still has the work after a reload',
  files: { 'saved.gimel': 'main = 1 + 1\n', 'saved-unwanted.gimel': 'main = 0\n' },
  async run(workbench) {
    const { page, folder } = workbench;
    const row = (name: string) =>
      page.locator(`.explorer-folders-view .monaco-list-row[aria-label="${name}"]`);
    const expectGone = (name: string) => eventually(async () => assert.ok(!existsSync(join(folder, name))));
    async function giveName(name: string) {
      await page.locator('.explorer-folders-view input').fill(name);
      await page.keyboard.press('Enter');
    }

    await workbench.open('saved.gimel');
    await workbench.replace('1 + 1', '2 + nope');
    await page.keyboard.press('Control+s');
    await workbench.expectOnDisk('saved.gimel', 'main = 2 + nope\n');

    await row('saved.gimel').click();
    await page.keyboard.press('F2');
    await giveName('saved año & #1.gimel');
    await workbench.expectOnDisk('saved año & #1.gimel', 'main = 2 + nope\n');
    await expectGone('saved.gimel');

    await page.locator('.tab.active', { hasText: 'saved año' }).waitFor();
    await row('saved-unwanted.gimel').click();
    await page.locator('.tab.active', { hasText: 'saved-unwanted' }).waitFor();
    await page.keyboard.press('Shift+Delete');
    await page.locator('.monaco-dialog-box').getByRole('button', { name: 'Delete' }).click();
    await expectGone('saved-unwanted.gimel');

    await workbench.command('File: New File');
    await giveName('saved-more/new.gimel');
    await page.locator('.monaco-editor.focused[data-uri$="/new.gimel"]').waitFor();
    await page.keyboard.type('main = 3');
    await page.keyboard.press('Control+s');
    await workbench.expectOnDisk('saved-more/new.gimel', 'main = 3');
    await eventually(async () => assert.equal(await page.locator('.tab.dirty').count(), 0));

    await page.reload();
    await row('saved año & #1.gimel').dblclick();
    await workbench.expectText(/^main = 2 \+ nope\n$/);
    await workbench.expectSquiggle('error', 'nope');
    assert.equal(await row('saved-unwanted.gimel').count(), 0);
    await workbench.snapshot('reloaded');
  },
} satisfies Scenario;
