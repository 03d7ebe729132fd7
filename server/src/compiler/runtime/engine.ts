// Compiled code, as the top level of a run sees it.
import { UNHANDLED_WIDTH, type Engine, type Stop } from '../../run/engine';
import { Execution, type Limits, type Start } from './execution';
import { exact, integer } from './numbers';
import { show } from './show';
import { nullary, type Integer, type Outcome, type Value } from './values';

/** A run has come to a stop from which it cannot go on. Nothing is saved, so the code on the way is plain. */
export class Ended extends Error {
  constructor(readonly stop: Extract<Stop<number>, { kind: 'hole' | 'unhandled' }>) {
    super();
  }
}

export function hole(site: number): never {
  throw new Ended({ kind: 'hole', site });
}

export function unhandled(operation: string, argument: Value, site: number): never {
  // A suffix tells apart operations of one name.
  const name = operation.replace(/\$.*/, '');
  throw new Ended({ kind: 'unhandled', operation: name, argument: show(argument, UNHANDLED_WIDTH), site });
}

/** Its sites are numbered by the compiler. */
export function engineFor(main: Start, limits?: Limits): Engine<number> {
  let stop: Stop<number> | undefined;
  let answer: Value = null;
  const haltAt = (reason: Stop<number>): undefined => {
    stop = reason;
    return execution.halt();
  };

  function world(operation: string, argument: Value, site: number): Outcome {
    if (operation === 'Print') return haltAt({ kind: 'print', line: String(exact(argument as Integer)) });
    if (operation === 'PrintLine') return haltAt({ kind: 'print', line: argument as string });
    if (operation === 'Read') return haltAt({ kind: 'read', site });
    if (operation === 'ReadLine') return haltAt({ kind: 'readLine' });
    return unhandled(operation, argument, site);
  }

  const execution = new Execution(
    main,
    world,
    (value) => haltAt({ kind: 'result', shown: show(value) }),
    limits,
  );
  return {
    advance() {
      const given = answer;
      [stop, answer] = [undefined, null];
      try {
        execution.advance(given);
      } catch (thrown) {
        if (thrown instanceof Ended) return thrown.stop;
        throw thrown;
      }
      return execution.isFinished ? { kind: 'finished' } : stop;
    },
    answerNumber: (number) => void (answer = integer(number)),
    answerLine: (line) => void (answer = line === undefined ? nullary('None') : { $: 'Some', $0: line }),
    isDeeperThan: (limit) => execution.isDeeperThan(limit),
  };
}
