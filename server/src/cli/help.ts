import type { Command } from './command';

function table(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n');
}

export const generalHelp = (commands: readonly Command[]): string =>
  `Usage: gimel COMMAND [OPTION...] [PATH...]

Checks, runs and optimizes programs with effects (.gimel, .alef), and programs (.fpt)
in languages whose typing rules you specify (.fpl).

Commands:
${table(commands.map(({ name, summary }) => [name, summary]))}

Options:
${table([
  ['-h, --help', 'Show this help, or that of a command'],
  ['-v, --version', 'Show the version'],
])}

Exit status: 0 for success; 1 for errors in the program, a failed run or test, or a refused
certificate; 2 for a wrong call or an unreadable file.`;

export function commandHelp({ name, usage, summary, options }: Command): string {
  const rows = Object.entries(options)
    .filter(([, { isHidden }]) => !isHidden)
    .map(([option, { short, value, help }]): [string, string] => [
      `${short ? `-${short}, ` : ''}--${option}${value ? ` ${value}` : ''}`,
      help,
    ]);
  return `Usage: gimel ${name} ${usage}\n\n${summary}.\n\nOptions:\n${table([...rows, ['-h, --help', 'Show this help']])}`;
}
