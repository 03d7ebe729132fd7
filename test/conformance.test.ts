import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describeBundle } from './support/cases';

const folder = join(__dirname, '../test-fixtures/conformance');

for (const name of readdirSync(folder)) if (name.endsWith('.cases')) describeBundle(join(folder, name));
