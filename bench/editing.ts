// What a user waits for, measured from outside each server. Every answer is checked, so none can be skipped.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { startGimel } from './gimel-server';
import {
  manyDeclarations,
  oneDeclaration,
  type Language,
  type Position,
  type Toggle,
  type Workload,
} from './programs';
import { mb, median, ms, printTable, quantile, timed } from './report';
import { memoryOf, type Server } from './server';
import { startTsserver } from './tsserver';

const LANGUAGES: readonly Language[] = ['alef', 'gimel', 'ts'];
const HEAD = ['Alef', 'Gimel', 'tsserver'];
const OPENINGS = 3;
const REQUESTS = 30;
/** Between the edits and the requests, each server may do what it puts off until it is idle. */
const PAUSE_MS_PER_LINE = 0.1;

/** Starts a server, opens the file, and hands both over with the time that this took. */
async function withServer<Result>(
  { language, text }: Workload,
  use: (server: Server, opening: number) => Promise<Result> | Result,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'gimel-bench-'));
  const path = join(folder, `program.${language}`);
  writeFileSync(path, text);
  const start = performance.now();
  const server = language === 'ts' ? startTsserver() : startGimel();
  try {
    assert.equal(await server.open(path, text), 0, `${path} has errors`);
    return await use(server, performance.now() - start);
  } finally {
    server.process.kill();
    rmSync(folder, { recursive: true });
  }
}

/** Evenly spread over the file. */
const spread = <Place>(places: readonly Place[], count: number): Place[] =>
  Array.from(
    { length: count },
    (_, index) => places[Math.floor(((index + 0.5) * places.length) / count)] as Place,
  );

/** Each toggle is two edits: one brings an error in, and the next takes it out. */
async function toggle(server: Server, toggles: readonly Toggle[]): Promise<number[]> {
  const times: number[] = [];
  for (const { right, wrong, ...at } of toggles) {
    times.push(await timed(async () => assert.notEqual(await server.edit(at, right.length, wrong), 0)));
    times.push(await timed(async () => assert.equal(await server.edit(at, wrong.length, right), 0)));
  }
  return times;
}

async function request(
  server: Server,
  kind: 'hover' | 'completion' | 'codeActions',
  places: readonly Position[],
): Promise<string> {
  const times: number[] = [];
  for (const at of places)
    times.push(await timed(async () => assert.ok(await server[kind](at), `no answer to ${kind}`)));
  return ms(median(times));
}

async function column(language: Language, lineCount: number): Promise<Record<string, string>> {
  const workload = manyDeclarations(language, lineCount);
  const openings: number[] = [];
  const firstActions: number[] = [];
  while (openings.length < OPENINGS - 1) {
    await withServer(workload, async (server, opening) => {
      openings.push(opening);
      firstActions.push(await timed(() => server.codeActions(workload.calls.at(-1) as Position)));
    });
  }
  return withServer(workload, async (server, opening) => {
    const edits = await toggle(
      server,
      spread(workload.bodies, language === 'ts' && lineCount > 10_000 ? 3 : 50),
    );
    await setTimeout(lineCount * PAUSE_MS_PER_LINE);
    const calls = spread(workload.calls, REQUESTS);
    return {
      'Start and open': ms(median([...openings, opening])),
      'Edit in a body, median': ms(median(edits)),
      'Edit in a body, p95': ms(quantile(edits, 0.95)),
      Hover: await request(server, 'hover', calls),
      Completion: await request(server, 'completion', calls),
      'Code actions': await request(server, 'codeActions', calls),
      'Code actions at the end, at once after opening': ms(median(firstActions)),
      'Peak memory': mb(memoryOf(server, 'peak')),
      'Edit to a signature that all use': ms(
        median(await toggle(server, Array<Toggle>(3).fill(workload.signature))),
      ),
    };
  });
}

export async function measureEditing(lineCount: number): Promise<void> {
  const columns: Record<string, string>[] = [];
  for (const language of LANGUAGES) columns.push(await column(language, lineCount));
  const rows = Object.keys(columns[0] ?? {}).map((name) => [
    name,
    ...columns.map((figures) => figures[name] ?? ''),
  ]);
  printTable(`${lineCount.toLocaleString('en')} lines`, ['', ...HEAD], rows);
}

export async function measureLongDeclaration(): Promise<void> {
  const figures: string[] = [];
  for (const language of LANGUAGES) {
    const workload = oneDeclaration(language, 2000);
    figures.push(
      ms(median(await withServer(workload, (server) => toggle(server, spread(workload.bodies, 20))))),
    );
  }
  printTable('One declaration of 2,000 lines', ['', ...HEAD], [['Edit, median', ...figures]]);
}

export async function measureMemoryOverEdits(): Promise<void> {
  const [rounds, togglesPerRound] = [5, 1000];
  const rows: string[][] = [];
  for (const language of ['alef', 'gimel'] as const) {
    const workload = manyDeclarations(language, 10_000);
    const sizes = await withServer(workload, async (server) => {
      const measured = [memoryOf(server, 'now')];
      while (measured.length <= rounds) {
        await toggle(server, spread(workload.bodies, togglesPerRound));
        measured.push(memoryOf(server, 'now'));
      }
      return measured;
    });
    rows.push([HEAD[LANGUAGES.indexOf(language)] ?? '', ...sizes.map(mb)]);
  }
  const counts = Array.from({ length: rounds + 1 }, (_, round) =>
    (2 * togglesPerRound * round).toLocaleString('en'),
  );
  printTable('Resident memory at 10,000 lines', ['Edits', ...counts], rows);
}
