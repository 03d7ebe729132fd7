// Bounds a run by its steps, so that the bound is the same on every host.
import type { StepListener } from './machine';
import { inOrder, type Value } from './value';

/** A reduction is a step. An operator can double its operands, so it also pays for each part and digit of them. */
export class Meter {
  constructor(private left: number) {}

  /** Throws `OutOfSteps` out of the machine that it listens to. */
  readonly listener: StepListener = (_, code, operands) => {
    this.pay(1);
    if (code?.instruction === 'binary' || code?.instruction === 'interpolation')
      this.payFor(inOrder(operands).filter((operand) => typeof operand !== 'number'));
  };

  pay(steps: number): void {
    if ((this.left -= steps) < 0) throw new OutOfSteps();
  }

  payFor(values: Value[]): void {
    for (let value; (value = values.pop()) !== undefined;) {
      this.pay(sizeOf(value));
      for (const part of partsOf(value)) values.push(part);
    }
  }
}

export class OutOfSteps extends Error {}

function sizeOf(value: Value): number {
  const text = typeof value === 'bigint' ? value.toString(16) : value;
  return typeof text === 'string' ? text.length + 1 : 1;
}

export function partsOf(value: Value): readonly Value[] {
  if (typeof value !== 'object' || value === null) return [];
  if ('fields' in value) return value.fields;
  return 'payload' in value && value.payload !== undefined ? [value.payload] : [];
}
