import { check } from './check';
import type { Command } from './command';
import { format } from './format';
import { generate } from './generate';
import { lsp } from './lsp';
import { run } from './run';

/** In the order of the help. */
export const COMMANDS: readonly Command[] = [check, run, format, generate, lsp];
