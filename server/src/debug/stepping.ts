// Where each of the debugger's commands stops.
import { isFrame, layersOf, outwardsFrom } from '../run/read-back';
import type { Code } from '../trusted/machine/code';
import { isOwnCode } from './places';
import { focusOf, operationAt, type Moment, type Recording } from './recording';

export type StopReason = 'step' | 'breakpoint' | 'function breakpoint' | 'exception';

/** Whether to stop at the moment that the recording has reached. */
export type Goal = () => boolean;

export class Breakpoints {
  /** By file. */
  readonly lines = new Map<string | undefined, ReadonlySet<Code>>();
  /** Of operations and of functions. */
  names: ReadonlySet<string> = new Set();
  isOnEveryOperation = false;

  reasonAt({ now, sites }: Recording): StopReason | undefined {
    const [{ code }, operation] = [now, operationAt(now)?.definitions[0]];
    if (code && this.lines.get(code.place?.origin.uri)?.has(code)) return 'breakpoint';
    if (operation && this.names.has(operation.name)) return 'function breakpoint';
    if (operation && this.isOnEveryOperation) return 'exception';
    const site = code && this.names.size > 0 ? sites.of(code) : undefined;
    return site?.isBody && this.names.has(site.owner) ? 'function breakpoint' : undefined;
  }
}

function activationAt({ sites }: Recording, moment: Moment | undefined): object | undefined {
  const focus = moment && focusOf(moment);
  return focus && sites.activationOf(focus.code, focus.environment);
}

/** At a statement of the user's, or back in a call of the user's that is not `current`. */
function isAtStop(recording: Recording, current: object | undefined): boolean {
  const { now, previous, sites } = recording;
  const focus = focusOf(now);
  if (!focus || !isOwnCode(focus.code)) return false;
  if (now.code) return sites.of(now.code)?.isStatement ?? false;
  const activation = activationAt(recording, now);
  return (
    activation !== undefined && activation !== current && activation !== activationAt(recording, previous)
  );
}

/** The calls that wait on the stack. */
function callersAt({ now, sites }: Recording): Set<object | undefined> {
  const callers = new Set<object | undefined>();
  for (const layer of layersOf(now.frames, outwardsFrom(now.delimiter))) {
    const waiting = isFrame(layer) ? layer : layer.search;
    if (waiting?.code) callers.add(sites.activationOf(waiting.code, waiting.environment));
  }
  return callers;
}

export function stepIn(recording: Recording): Goal {
  const current = activationAt(recording, recording.now);
  return () => isAtStop(recording, current);
}

/** It passes over the clause of an operation too. */
export function stepOver(recording: Recording, leaves?: 'out'): Goal {
  const [current, wanted] = [activationAt(recording, recording.now), callersAt(recording)];
  if (leaves) wanted.delete(current);
  else wanted.add(current);
  return () => isAtStop(recording, current) && wanted.has(activationAt(recording, recording.now));
}

/** Backwards, over calls. */
export function stepBack(recording: Recording): Goal {
  const depthAt = ({ frames, delimiter }: Moment): number => delimiter.depth + (frames?.depth ?? 0);
  const [current, depth] = [activationAt(recording, recording.now), depthAt(recording.now)];
  return () =>
    recording.now.code !== undefined &&
    isAtStop(recording, undefined) &&
    (activationAt(recording, recording.now) === current || depthAt(recording.now) <= depth);
}
