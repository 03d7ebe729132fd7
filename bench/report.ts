export const quantile = (samples: readonly number[], fraction: number): number =>
  samples.toSorted((a, b) => a - b)[Math.ceil(fraction * samples.length) - 1] ?? NaN;

export const median = (samples: readonly number[]): number => quantile(samples, 0.5);

export async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export const ms = (time: number): string =>
  time >= 1000 ? `${(time / 1000).toFixed(2)} s` : `${time.toFixed(time < 100 ? 1 : 0)} ms`;

export const mb = (size: number): string => `${size.toFixed(0)} MB`;

export function printTable(
  title: string,
  head: readonly string[],
  rows: readonly (readonly string[])[],
): void {
  const lines = [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n${title}\n\n${lines.join('\n')}`);
}
