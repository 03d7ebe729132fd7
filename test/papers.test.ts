import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/support/paths';
import { describeBundle } from './support/cases';

const PAPERS = join(ROOT, 'test-fixtures/papers');

describe('the worked examples of the papers', () => {
  for (const name of readdirSync(PAPERS)) if (name.endsWith('.cases')) describeBundle(join(PAPERS, name));
});
