import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Scenario } from '../support/workbench';

export default {
  name: 'asks before it saves over a newer file',
  files: { 'newer.gimel': 'main = 1\n' },
  async run(workbench) {
    const { page } = workbench;
    const path = join(workbench.folder, 'newer.gimel');
    // On the Node host the saving is VS Code's own, which overlooks a change that keeps the size.
    const newer = workbench.host === 'web' ? 'main = 2\n' : 'main = 22\n';

    await workbench.open('newer.gimel');
    await workbench.replace('1', '3');
    await page.locator('.tab.dirty').waitFor();
    writeFileSync(path, newer);
    await page.keyboard.press('Control+s');
    const question = page.locator('.notification-list-item', { hasText: /content of the file is newer/ });
    await question.waitFor();
    await workbench.snapshot('newer');
    assert.equal(readFileSync(path, 'utf8'), newer);

    await question.getByRole('button', { name: 'Overwrite' }).click();
    await workbench.expectOnDisk('newer.gimel', 'main = 3\n');
  },
} satisfies Scenario;
