import { runNode } from './processes';
import { vsce } from './tools';

/** Packs the built extension. */
export function packExtension(output: string, stdio: 'inherit' | 'pipe' = 'inherit'): void {
  const flags = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
  runNode([vsce(), 'package', ...flags, '--out', output], { stdio: ['ignore', stdio, 'inherit'] });
}
