// Has Coq prove what `gimel optimize` does to each program at some paths, and counts the outcomes.
//   --random N [--seed N]  also take N programs from each generator of the differential test
//   --each-edit            prove every quick fix and refactoring on its own instead
//   --keep FOLDER          write the programs and Coq files that fail there
//   --library FOLDER       use this build of `proofs/`, and not the one in the cache
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { builtLibrary } from '../server/src/cli/coq-library';
import { userCache } from '../server/src/cli/user-cache';
import { offered, optimized, verdictsOn, type Edits } from './proofs/edits';
import { PROOFS } from './proofs/record';
import { randomSamples, samplesAt } from './proofs/samples';
import { script } from './support/processes';

const BATCH = 100;

const { values, positionals: paths } = parseArgs({
  allowPositionals: true,
  options: {
    'each-edit': { type: 'boolean' },
    keep: { type: 'string' },
    library: { type: 'string' },
    random: { type: 'string' },
    seed: { type: 'string', default: '1' },
  },
});

script(async () => {
  const library =
    values.library ?? (await builtLibrary(PROOFS, userCache(), () => process.stderr.write('.')));
  const counts = { programs: 0, proved: 0, 'outside the model': 0, 'not proved': 0 };
  const provedLaws: Record<string, number> = {};
  const batch: Edits[] = [];
  function prove(): void {
    for (const { edits, outcome, reason, file } of verdictsOn(batch.splice(0), library)) {
      const number = ++counts[outcome];
      if (outcome === 'proved')
        for (const { law } of edits.steps) provedLaws[law] = (provedLaws[law] ?? 0) + 1;
      else console.log(`${outcome} (${number}): ${edits.name}: ${reason}`);
      if (outcome !== 'not proved' || !values.keep) continue;
      mkdirSync(values.keep, { recursive: true });
      writeFileSync(join(values.keep, `${number}.${edits.before.dialect.name}`), edits.before.source.text);
      if (file) writeFileSync(join(values.keep, `Edit${number}.v`), file.text);
    }
  }
  const random = randomSamples(Number(values.random ?? 0), Number(values.seed));
  for (const samples of [...paths.map(samplesAt), random])
    for (const sample of samples) {
      counts.programs++;
      batch.push(...(values['each-edit'] ? offered : optimized)(...sample));
      if (batch.length >= BATCH) prove();
    }
  prove();
  console.log(provedLaws, counts);
  if (counts['not proved'] > 0) process.exitCode = 1;
});
