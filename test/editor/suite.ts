// Every scenario, on each extension host. `npm run test:editor` runs this.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { CACHE } from '../../scripts/support/paths';
import { options, startSession } from './support/session';
import { PATIENCE_MS, type Scenario } from './support/workbench';

const load = createRequire(__filename);
const scenarios: Scenario[] = readdirSync(join(__dirname, 'scenarios')).map(
  (name) => load(`./scenarios/${name}`).default,
);
// Other settings need another editor, so those scenarios come together.
const groups = [false, true].map((hasDefaultSettings) => {
  const members = scenarios.filter((scenario) => Boolean(scenario.hasDefaultSettings) === hasDefaultSettings);
  const names = members.flatMap(({ files }) => Object.keys(files));
  assert.deepEqual(names, [...new Set(names)], 'two scenarios have a file of one name');
  return { hasDefaultSettings, members, files: Object.assign({}, ...members.map(({ files }) => files)) };
});

for (const host of options.host ? [options.host] : (['node', 'web'] as const)) {
  for (const { hasDefaultSettings, members, files } of groups) {
    describe(`VS Code, on the ${host} extension host${hasDefaultSettings ? ', with default settings' : ''}`, function () {
      this.timeout(5 * PATIENCE_MS).slow(PATIENCE_MS);
      let session: Awaited<ReturnType<typeof startSession>> | undefined;
      after(() => session?.stop());

      for (const { name, run, isLong } of members.filter(({ onlyOn = host }) => onlyOn === host)) {
        it(name, async function () {
          if (isLong) this.timeout(30 * PATIENCE_MS);
          const { workbench, stop } = (session ??= await startSession(host, files, { hasDefaultSettings }));
          try {
            await run(workbench);
            await workbench.reset();
          } catch (thrown) {
            // The next scenario gets a new editor, so that one failure does not cause others.
            session = undefined;
            const path = join(CACHE, 'failures', `${host} ${name.replace(/\W+/g, ' ')}.png`);
            await workbench.page.screenshot({ path }).finally(stop);
            console.log(`The screen is in ${path}`);
            throw thrown;
          }
        });
      }
    });
  }
}
