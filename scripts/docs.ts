// Writes the pages of docs/ that are generated.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { referencePage } from './library/reference';
import { ROOT } from './support/paths';

writeFileSync(join(ROOT, 'docs/library.md'), referencePage());
