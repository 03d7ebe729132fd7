// Builds the Coq proofs, checks what they assume, and holds them against the product.
// With `--update`, first writes `proofs/proved.json` from what Coq has proved and computed.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { builtLibrary } from '../server/src/cli/coq-library';
import { userCache } from '../server/src/cli/user-cache';
import { LAWS, theoremOf, type LawName } from '../server/src/trusted/kernel/laws';
import { proveFromCommandLine } from './proofs/command';
import { Coq } from './proofs/coq';
import { offered, verdictsOn } from './proofs/edits';
import { compareWithEvaluator } from './proofs/evaluator';
import { refuseForgeries } from './proofs/forgeries';
import { PROOFS, readProved, writeProved, type Proved } from './proofs/record';
import { casesIn, randomSamples, samplesAt } from './proofs/samples';
import { inHex, TABLE_PRELUDE, TABLES } from './proofs/tables';
import { compareThroughTranslation } from './proofs/translation';
import { ROOT } from './support/paths';

const ALLOWED_AXIOM = /^(Coq\.Logic\.)?(FunctionalExtensionality\.)?functional_extensionality_dep$/;
const RANDOM_PROGRAMS = 300;
const RANDOM_OF_EACH_KIND = 8;
const FIXTURES = join(ROOT, 'test-fixtures');
const SEED = 17;
const UPDATE = 'If that is meant, run `npm run proofs -- --update`.';

const FILES = readdirSync(PROOFS, { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.v'))
  .map((path) => path.replaceAll(sep, '/'))
  .sort();

/** The full name of each theorem in a folder, by its short name. */
function theoremsIn(folder: string): Map<string, string> {
  return new Map(
    FILES.filter((file) => file.startsWith(`${folder}/`)).flatMap((file) =>
      [...readFileSync(join(PROOFS, file), 'utf8').matchAll(/^ *Theorem (\w+)/gm)].map(
        ([, name = '']): [string, string] => [name, `Gimel.${file.slice(0, -2).replace('/', '.')}.${name}`],
      ),
    ),
  );
}

const counts = { passed: 0, failed: 0 };

async function check(title: string, body: () => unknown): Promise<boolean> {
  try {
    const detail = await body();
    console.log(`ok    ${title}${typeof detail === 'number' ? ` (${detail})` : ''}`);
    counts.passed++;
    return true;
  } catch (thrown) {
    console.log(`FAIL  ${title}\n${thrown instanceof Error ? thrown.message : String(thrown)}`);
    counts.failed++;
    return false;
  }
}

/** Runs the commands after a prelude, and gives what each one prints. */
function askEach(coq: Coq, prelude: string, commands: readonly string[]): string[] {
  const marked = commands.map((command) => `Goal True. idtac "<answer>". Abort.\n${command}`);
  return coq
    .ask([prelude, ...marked].join('\n'))
    .split('<answer>')
    .slice(1);
}

function isAllowed(report: string): boolean {
  // Each assumption starts a line; its type is indented.
  const entries = report.trim().split(/\n(?=\S)/);
  if (entries.join() === 'Closed under the global context') return true;
  const [heading, ...axioms] = entries;
  return heading === 'Axioms:' && axioms.every((axiom) => ALLOWED_AXIOM.test(axiom.split(/\s/)[0] ?? ''));
}

/** A report for each theorem. Coq walks the whole proof for each question, so it is first asked about all at once. */
function assumptionsOf(coq: Coq, paths: readonly string[]): string[] {
  const prelude = paths.map((path) => `Require ${path.replace(/\.\w+$/, '')}.`).join('\n');
  const all = `Definition all := ${paths.map((path) => `let theorem := @${path} in`).join(' ')} tt.`;
  const [together = ''] = askEach(coq, `${prelude}\n${all}`, ['Print Assumptions all.']);
  if (isAllowed(together)) return paths.map(() => together);
  return askEach(
    coq,
    prelude,
    paths.map((path) => `Print Assumptions ${path}.`),
  );
}

function computeTables(coq: Coq): Proved['tables'] {
  const answers = askEach(
    coq,
    `${TABLE_PRELUDE}\nSet Printing Depth 100000.`,
    TABLES.map((table) => `Compute ${table.coq}.`),
  );
  return Object.fromEntries(
    TABLES.map(({ name }, index) => [name, inHex(answers[index]?.match(/\d+/g)?.map(Number) ?? [])]),
  );
}

/** Gives the number of edits. */
function proveEveryOffer(library: string): number {
  const path = join(FIXTURES, 'proofs/edits.cases');
  const samples = [...samplesAt(path)];
  if (samples.length < casesIn(path).size) throw new Error(`A program of ${path} has an error.`);
  const edits = samples.flatMap((sample) => offered(...sample));
  const unproved = verdictsOn(edits, library).filter(({ outcome }) => outcome !== 'proved');
  if (unproved.length > 0)
    throw new Error(unproved.map(({ edits, reason }) => `${edits.name}: ${reason}`).join('\n'));
  const unused = Object.keys(LAWS).filter((law) => !edits.some(({ steps }) => steps[0]?.law === law));
  if (unused.length > 0) throw new Error(`No edit uses ${unused.join(', ')}.`);
  return edits.length;
}

async function checkAll(coq: Coq, library: string): Promise<void> {
  const build = (): void => coq.inOrder(FILES).forEach((file) => coq.isBuilt(file) || coq.compile(file));
  if (!(await check(`${FILES.length} files build`, build))) return;

  const applied = new Set((Object.keys(LAWS) as LawName[]).map(theoremOf));
  const laws = [...theoremsIn('Laws')];
  const found = {
    laws: new Map(laws.filter(([name]) => applied.has(name))),
    unapplied: new Map(laws.filter(([name]) => !applied.has(name))),
    theorems: theoremsIn('Theorems'),
  };
  const tables = computeTables(coq);
  if (process.argv.includes('--update')) {
    writeProved({
      laws: [...found.laws.keys()],
      unapplied: [...found.unapplied.keys()],
      theorems: [...found.theorems.keys()],
      tables,
    });
  }
  const proved = readProved();

  for (const kind of ['laws', 'unapplied', 'theorems'] as const) {
    const paths = [...found[kind].values()];
    const reports = assumptionsOf(coq, paths);
    for (const name of new Set([...proved[kind], ...found[kind].keys()])) {
      await check(name, () => {
        const path = found[kind].get(name);
        if (!path) throw new Error(`proved.json lists it, but there is no such theorem. ${UPDATE}`);
        if (!proved[kind].includes(name)) throw new Error(`proved.json does not list it. ${UPDATE}`);
        const report = reports[paths.indexOf(path)] ?? '';
        if (!isAllowed(report)) throw new Error(report.trim());
      });
    }
  }

  for (const name of Object.keys({ ...proved.tables, ...tables })) {
    await check(`the table of ${name}`, () => {
      if (tables[name] !== proved.tables[name])
        throw new Error(`It differs from that in proved.json. ${UPDATE}`);
    });
  }

  await check(`the evaluator and the model agree on ${RANDOM_PROGRAMS} random programs`, () =>
    compareWithEvaluator(coq, RANDOM_PROGRAMS, SEED),
  );
  await check('they agree through the translation, on the fixtures and on random programs', () =>
    compareThroughTranslation(coq, [
      ...['proofs', 'conformance/data.cases', 'conformance/effects.cases'].flatMap((path) => [
        ...samplesAt(join(FIXTURES, path)),
      ]),
      ...randomSamples(RANDOM_OF_EACH_KIND, SEED),
    ]),
  );
  await check('Coq proves the edits of every law', () => proveEveryOffer(library));
  await check('Coq refuses forged edits that the kernel has not seen', () => refuseForgeries(library));
  await check('`gimel prove` proves certificates of both versions', () =>
    proveFromCommandLine(mkdtempSync(join(userCache(), 'user-'))),
  );
}

/** What `gimel prove` needs is built as it builds it, in an empty cache. */
async function main(): Promise<void> {
  const cache = (process.env.XDG_CACHE_HOME = mkdtempSync(join(tmpdir(), 'gimel-cache-')));
  let coq: Coq | undefined;
  try {
    const library = await builtLibrary(PROOFS, userCache(), () => undefined);
    await checkAll((coq = new Coq(PROOFS, library)), library);
  } catch (thrown) {
    await check('Coq answers', () => Promise.reject(thrown));
  } finally {
    coq?.close();
    rmSync(cache, { recursive: true, force: true });
  }
  console.log(`${counts.passed} passed, ${counts.failed} failed`);
  process.exitCode = counts.failed > 0 ? 1 : 0;
}

void main();
