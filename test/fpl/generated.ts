import assert from 'node:assert/strict';
import { transformSync } from 'esbuild';
import { project } from './support';

export function generatedText(specificationText: string) {
  const text = project({ 'main.fpl': specificationText }).generate!();
  assert(typeof text === 'string', JSON.stringify(text));
  return text;
}

/** The generated module, loaded. There is no `require` for it to use. */
export function generated(specificationText: string): any {
  const module = { exports: {} };
  new Function(
    'module',
    transformSync(generatedText(specificationText), { loader: 'ts', format: 'cjs' }).code,
  )(module);
  return module.exports;
}
