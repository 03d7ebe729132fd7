import assert from 'node:assert/strict';
import { eventually, type Scenario } from '../support/workbench';

export default {
  name: 'renames a function, and says why a keyword will not do',
  files: { 'rename.gimel': 'twice : nat -> nat\ntwice = fun n -> n + n;;\n\nmain = twice (twice 1)\n' },
  async run(workbench) {
    const { page } = workbench;
    const box = page.locator('.rename-box input:visible');
    async function renameTo(name: string) {
      await eventually(async () => {
        await workbench.goTo('twice 1');
        await page.keyboard.press('F2');
        assert.equal(await box.inputValue({ timeout: 4000 }), 'twice');
      });
      await box.fill(name);
      await workbench.snapshot('rename');
      await page.keyboard.press('Enter');
    }

    await workbench.open('rename.gimel');
    await renameTo('match');
    await page.locator('.notification-list-item-message', { hasText: /keyword|reserved/ }).waitFor();
    await renameTo('double');
    await workbench.expectText(/double : nat -> nat\ndouble = [^]*main = double \(double 1\)/);
  },
} satisfies Scenario;
