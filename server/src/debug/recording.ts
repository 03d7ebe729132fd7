// A run on the machine that remembers its past, so that one can move through it both ways.
import type { Debuggee, Run, RunOutcome } from '../language-api/run';
import { engineOf } from '../run/machine';
import { locate } from '../run/place';
import { ReadBack } from '../run/read-back';
import { Sites } from '../run/sites';
import { topLevel } from '../run/top-level';
import { load, type Code } from '../trusted/machine/code';
import { Machine, type MachineState } from '../trusted/machine/machine';
import { as, type Cell, type List, type Value } from '../trusted/machine/value';
import { finish } from '../trusted/work';

/** How many moments are kept at least. The machine's stack is immutable, so each costs little. */
export const MOMENTS_KEPT = 200_000;

/** The machine between two of its steps. */
export interface Moment extends MachineState {
  /** What the step from here does to the store. */
  made?: Cell;
  write?: { readonly cell: Cell; readonly before: Value; readonly after: Value };
}

/** The code that a moment is at: that which is about to run, or that which a value returns to. */
export const focusOf = ({
  code,
  environment,
  frames,
}: Moment): { readonly code: Code; readonly environment: List<Value> } | undefined =>
  code ? { code, environment } : frames;

/** The operation that the step from a moment performs, with the code of the call. */
export function operationAt({ code, frames }: Moment): Code | undefined {
  const call = code ?? frames?.code;
  return call?.instruction === 'perform' && (!code || call.parts[0]?.height !== Infinity) ? call : undefined;
}

export type Advance = 'moved' | 'needs input' | RunOutcome;

export class Recording {
  readonly sites: Sites;
  readonly terms: ReadBack;
  /** The references that have been made up to now, the oldest first. */
  readonly store: Cell[] = [];
  /** The lines that the run is still to read. `undefined` ends the input. */
  readonly input: (string | undefined)[] = [];
  private readonly machine: Machine;
  private readonly events: Run;
  private moments: Moment[];
  private forgotten = 0;
  private index = 0;
  private isReading = false;
  private hasStepped = false;
  private isIdle = false;
  private outcome: RunOutcome | undefined;

  constructor(
    { linked }: Debuggee,
    private readonly print: (line: string) => void,
  ) {
    const program = finish(load(linked, true));
    this.sites = new Sites(program, linked);
    this.terms = new ReadBack(this.sites);
    this.machine = new Machine(program);
    this.machine.listener = (step, code, values) => {
      if (step !== 'reduce' || code?.instruction !== 'write' || !values?.rest) return;
      const { cell } = as('ref', values.rest.first);
      this.now.write = { cell, before: cell.content, after: values.first };
    };
    const engine = engineOf(this.machine, 1);
    // The top level would go on after an answer. An idle turn after each step has it pause there.
    const advance = (): ReturnType<typeof engine.advance> => {
      const stop = this.hasStepped ? undefined : engine.advance();
      [this.hasStepped, this.isIdle] = [true, !stop];
      return stop;
    };
    this.events = topLevel({ ...engine, advance }, (code) => locate(code.place));
    this.moments = [this.machine.state];
  }

  get now(): Moment {
    return this.moments[this.index] as Moment;
  }

  get previous(): Moment | undefined {
    return this.moments[this.index - 1];
  }

  /** Counts the moments from the start of the run. */
  get time(): number {
    return this.forgotten + this.index;
  }

  /** Through the past it only replays, so nothing is printed or read twice. */
  forward(): Advance {
    const left = this.now;
    if (this.index === this.moments.length - 1) {
      const stop = this.record();
      if (stop) return stop;
    } else if (left.write) left.write.cell.content = left.write.after;
    if (left.made) this.store.push(left.made);
    this.index++;
    return 'moved';
  }

  /** Says whether any of the past was left. */
  back(): boolean {
    if (this.index === 0) return false;
    const { write, made } = this.moments[--this.index] as Moment;
    if (write) write.cell.content = write.before;
    if (made) this.store.pop();
    return true;
  }

  private record(): Advance | undefined {
    if (this.outcome) return this.outcome;
    const { now } = this;
    const focus = focusOf(now)?.code;
    const isMaking = focus?.instruction === 'ref' && (!now.code || focus.parts[0]?.height !== Infinity);
    if (!this.isReading) this.hasStepped = false;
    for (;;) {
      if (this.isReading && this.input.length === 0) return 'needs input';
      const { done, value: event } = this.events.next(
        this.isReading && this.input[0] !== undefined ? this.input.shift() : undefined,
      );
      if (done) return (this.outcome = event);
      this.isReading = event.kind === 'input';
      if (event.kind === 'output') this.print(event.line);
      if (event.kind === 'pause' && this.isIdle) break;
    }
    const next: Moment = this.machine.state;
    if (isMaking) {
      now.made = as('ref', next.value).cell;
      // Else its number would depend on which view shows it first.
      this.terms.nameOfCell(now.made);
    }
    if (this.moments.push(next) > 2 * MOMENTS_KEPT) {
      this.moments = this.moments.slice(MOMENTS_KEPT);
      [this.forgotten, this.index] = [this.forgotten + MOMENTS_KEPT, this.index - MOMENTS_KEPT];
    }
    return undefined;
  }
}
