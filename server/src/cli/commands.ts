import type { Command } from './command';

/** In the order of the help. A call loads only the command that it names. */
export const COMMANDS: Readonly<Record<string, () => Promise<Command>>> = {
  check: async () => (await import('./check')).check,
  run: async () => (await import('./run')).run,
  build: async () => (await import('./build')).build,
  test: async () => (await import('./test')).test,
  optimize: async () => (await import('./optimize')).optimize,
  verify: async () => (await import('./verify')).verify,
  format: async () => (await import('./format')).format,
  generate: async () => (await import('./generate')).generate,
  lsp: async () => (await import('./lsp')).lsp,
  dap: async () => (await import('./dap')).dap,
};

export const allCommands = (): Promise<Command[]> =>
  Promise.all(Object.values(COMMANDS).map((load) => load()));
