import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import type { Provider } from '../session';

export const commands: Provider = ({ connection, serverCommands }) => {
  connection.onExecuteCommand(({ command, arguments: given }, token) => {
    const execute = serverCommands.get(command);
    if (!execute) throw new ResponseError(ErrorCodes.InvalidParams, `There is no command \`${command}\`.`);
    return execute(given?.[0], token);
  });
  return serverCommands.size > 0 ? { executeCommandProvider: { commands: [...serverCommands.keys()] } } : {};
};
