/* eslint-disable @typescript-eslint/no-require-imports -- a call loads only the command that it names */
import type { Command } from './command';

/** In the order of the help. */
const MODULES: Readonly<Record<string, () => Readonly<Record<string, Command>>>> = {
  check: () => require('./check'),
  run: () => require('./run'),
  build: () => require('./build'),
  test: () => require('./test'),
  optimize: () => require('./optimize'),
  verify: () => require('./verify'),
  prove: () => require('./prove'),
  format: () => require('./format'),
  generate: () => require('./generate'),
  lsp: () => require('./lsp'),
  dap: () => require('./dap'),
};

export const COMMAND_NAMES = Object.keys(MODULES);

export const findCommand = (name: string): Command | undefined =>
  COMMAND_NAMES.includes(name) ? MODULES[name]?.()[name] : undefined;

export const allCommands = (): Command[] => COMMAND_NAMES.flatMap((name) => findCommand(name) ?? []);
