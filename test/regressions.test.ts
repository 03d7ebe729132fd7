import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describeBundle } from './support/cases';

const FOLDER = join(__dirname, '../test-fixtures/regressions');

for (const name of readdirSync(FOLDER)) describeBundle(join(FOLDER, name));
