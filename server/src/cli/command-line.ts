import { parseArgs } from 'node:util';
import { version } from '../../../package.json';
import { faultDiagnostic } from '../language-api/faults';
import { closestName, quote } from '../text/wording';
import { Failure, REJECTED, SUCCESS, type Call, type Command, type Status } from './command';
import { allCommands, COMMAND_NAMES, findCommand } from './commands';
import { commandHelp, generalHelp } from './help';
import type { Terminal } from './terminal';

/** Carries out one call of `gimel`. It never throws. */
export async function runCommandLine(args: readonly string[], terminal: Terminal): Promise<Status> {
  try {
    return await dispatch(args, terminal);
  } catch (thrown) {
    const failure =
      thrown instanceof Failure ? thrown : new Failure(faultDiagnostic(thrown).message, REJECTED);
    return failure.report(terminal);
  }
}

function dispatch([name, ...args]: readonly string[], terminal: Terminal): Status | Promise<Status> {
  const show = (text: string): Status => {
    terminal.write('out', `${text}\n`);
    return SUCCESS;
  };
  if (name === undefined) throw new Failure(`a command is needed\n\n${generalHelp(allCommands())}`);
  if (name === '--version' || name === '-v') return show(`gimel ${version}`);
  if (name === 'help' || name === '--help' || name === '-h') {
    return show(args[0] === undefined ? generalHelp(allCommands()) : commandHelp(commandNamed(args[0])));
  }
  const command = commandNamed(name);
  const call = parseCall(command, args, terminal);
  return call.has('help') ? show(commandHelp(command)) : command.run(call);
}

function commandNamed(name: string): Command {
  const command = findCommand(name);
  if (command) return command;
  const advice = suggest(name, COMMAND_NAMES);
  throw new Failure(`there is no command ${quote(name)}${advice}\nSee \`gimel --help\`.`);
}

function suggest(name: string, known: readonly string[]): string {
  const closest = closestName(name, known);
  return closest === undefined ? '' : `; did you mean ${quote(closest)}?`;
}

function parseCall(command: Command, args: readonly string[], terminal: Terminal): Call {
  const wrong = (problem: string): Failure =>
    new Failure(`${problem}\nUsage: gimel ${command.name} ${command.usage}`);
  const known = new Map(
    Object.entries({ ...command.options, help: { help: '', short: 'h', value: undefined } }),
  );
  const options = Object.fromEntries(
    [...known].map(([name, { value, short }]) => [
      name,
      { type: value ? ('string' as const) : ('boolean' as const), ...(short && { short }) },
    ]),
  );
  // Not strict, so that the complaints are ours.
  const { tokens, positionals } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  const given = new Map<string, string | undefined>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const option = known.get(token.name);
    const written = quote(token.rawName);
    if (!option) {
      throw wrong(
        `there is no option ${written}${suggest(
          token.rawName,
          [...known.keys()].map((name) => `--${name}`),
        )}`,
      );
    }
    const lacksValue = !token.value || (!token.inlineValue && token.value.startsWith('--'));
    if (option.value && lacksValue) throw wrong(`${written} needs a value`);
    if (!option.value && token.value !== undefined) throw wrong(`${written} takes no value`);
    given.set(token.name, token.value);
  }
  if (!given.has('help')) {
    const extra = positionals[{ none: 0, one: 1, some: Infinity }[command.operands]];
    if (extra !== undefined) throw wrong(`${quote(extra)} is one argument too many`);
    if (command.operands !== 'none' && positionals.length === 0) throw wrong('a file is needed');
  }
  return {
    operands: positionals,
    operand: positionals[0] ?? '',
    terminal,
    has: (option) => given.has(option),
    valueOf: (option) => given.get(option),
  };
}
