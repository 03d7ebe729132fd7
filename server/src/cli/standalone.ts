// What a built module carries: the runtime, and the two ways in which the module is used.
import { realpathSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Boundary } from '../compiler/runtime/boundary';
import { engineFor } from '../compiler/runtime/engine';
import type { Start } from '../compiler/runtime/execution';
import type { Shape } from '../compiler/runtime/shapes';
import { NO_MAIN, topLevel } from '../run/top-level';
import { REJECTED, SUCCESS, UNUSABLE } from './command';
import { drive } from './drive';
import { printable } from './excerpt';
import { StandardTerminal } from './terminal';

export * from '../compiler/runtime';

/** The report of a stop, before and after its message. */
type Report = readonly [before: string, after: string];

interface Built {
  readonly start: Start | undefined;
  readonly load: Start;
  readonly shapes: readonly Shape[];
}

interface Reports {
  readonly sites: readonly Report[];
  readonly elsewhere: Report;
}

/** Runs the module at `url` if Node was started on it, and otherwise gives its exports. */
export function open(url: string, { start, load, shapes }: Built, reports: Reports): unknown[] {
  if (!isMain(url)) return new Boundary(reports.sites.map(([before]) => before)).exportsOf(load, shapes);
  const terminal = new StandardTerminal();
  const outcome = start
    ? drive(
        topLevel(engineFor(start), (site) => ({ report: reports.sites[site] })),
        terminal,
      )
    : { ok: false as const, message: NO_MAIN, report: undefined };
  if (!outcome.ok)
    terminal.write('err', (outcome.report ?? reports.elsewhere).join(printable(outcome.message)));
  terminal.flush();
  process.exitCode = terminal.hasFailed ? UNUSABLE : outcome.ok ? SUCCESS : REJECTED;
  return [];
}

function isMain(url: string): boolean {
  try {
    return realpathSync(process.argv[1] ?? '') === realpathSync(fileURLToPath(url));
  } catch {
    return false;
  }
}
