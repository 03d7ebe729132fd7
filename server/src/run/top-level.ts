// Runs a program at the top level, where the outside world answers `Print`, `Read` and `Console`.
import type { Run, RunOutcome } from '../language-api/run';
import { excerpt } from '../text/phrases';
import { isStackOverflow } from '../trusted/faults';
import { quote } from '../trusted/text/diagnostic';
import type { Engine, Stop } from './engine';

/** How many frames and untried branches a run may hold. Past it, the host would soon be out of memory. */
export const DEPTH_LIMIT = 8_000_000;

export const TOO_DEEP = `The run has more than ${DEPTH_LIMIT} unfinished calls and untried branches. The recursion may be endless.`;

export const NO_MAIN = 'The program has no `main`, so there is nothing to run.';

const STOPS_BETWEEN_PAUSES = 1000;

export const messageFor = (stop: Extract<Stop<unknown>, { kind: 'hole' | 'unhandled' }>): string =>
  stop.kind === 'hole'
    ? 'The run has reached a hole.'
    : `${quote(`${stop.operation} ${stop.argument}`)} is performed, and no handler takes it.`;

export function* topLevel<Site, Place>(engine: Engine<Site>, locate: (site: Site) => Place): Run<Place> {
  const stopped = (message: string, site?: Site): RunOutcome<Place> =>
    ({ ok: false, message, ...(site === undefined ? {} : locate(site)) }) as RunOutcome<Place>;
  let hasResult = false;
  for (let stops = 1; ; stops++) {
    let stop: Stop<Site> | undefined;
    try {
      stop = engine.advance();
    } catch (thrown) {
      if (!(thrown instanceof RangeError) || isStackOverflow(thrown)) throw thrown;
      const grown = /string/i.test(thrown.message) ? 'string' : 'number';
      return stopped(`A ${grown} has grown larger than this host can hold.`);
    }
    if (engine.isDeeperThan(DEPTH_LIMIT)) return stopped(TOO_DEEP);
    if (!stop || stops % STOPS_BETWEEN_PAUSES === 0) yield { kind: 'pause' };
    switch (stop?.kind) {
      case undefined:
        break;
      case 'finished':
        return hasResult ? { ok: true } : stopped('The program has no result: every branch failed.');
      case 'result':
        hasResult = true;
        yield { kind: 'output', line: `=> ${stop.shown}`, isResult: true };
        break;
      case 'print':
        yield { kind: 'output', line: stop.line };
        break;
      case 'readLine':
        engine.answerLine(yield { kind: 'input', isText: true });
        break;
      case 'read': {
        const line = yield { kind: 'input' };
        if (line === undefined || !/^\d+$/.test(line.trim())) {
          const found = line === undefined ? 'the input has ended' : `read ${JSON.stringify(excerpt(line))}`;
          return stopped(`\`Read\` needs a natural number, but ${found}.`, stop.site);
        }
        engine.answerNumber(BigInt(line.trim()));
        break;
      }
      case 'hole':
      case 'unhandled':
        return stopped(messageFor(stop), stop.site);
      case 'fault':
        return stopped(stop.message);
    }
  }
}
