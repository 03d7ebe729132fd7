import { check } from './check';
import type { Command } from './command';
import { format } from './format';
import { generate } from './generate';
import { lsp } from './lsp';
import { optimize } from './optimize';
import { prove } from './prove';
import { run } from './run';
import { test } from './test';
import { verify } from './verify';

/** In the order of the help. */
export const COMMANDS: readonly Command[] = [
  check,
  run,
  test,
  optimize,
  verify,
  prove,
  format,
  generate,
  lsp,
];
