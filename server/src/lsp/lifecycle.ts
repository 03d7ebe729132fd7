import {
  ErrorCodes,
  Message,
  ResponseError,
  type Connection,
  type MessageStrategy,
} from 'vscode-languageserver';

/** A strategy cannot answer a request, so one that comes out of turn is passed on under this method. */
const OUT_OF_TURN = '$/gimel/outOfTurn';

/** Sees every message first, and lets through only those that the protocol allows at this stage. */
export class Lifecycle implements MessageStrategy {
  stage: 'new' | 'serving' | 'shut down' = 'new';

  answerOn(connection: Connection): void {
    connection.onRequest(OUT_OF_TURN, () => this.refusal());
  }

  readonly handleMessage: MessageStrategy['handleMessage'] = (message, next) => {
    if (Message.isRequest(message)) {
      const isInTurn = this.stage === (message.method === 'initialize' ? 'new' : 'serving');
      const redirected = { ...message, method: OUT_OF_TURN };
      return next(isInTurn ? message : redirected);
    }
    const isDropped =
      Message.isNotification(message) && this.stage !== 'serving' && message.method !== 'exit';
    return isDropped ? undefined : next(message);
  };

  private refusal(): ResponseError {
    switch (this.stage) {
      case 'new':
        return new ResponseError(ErrorCodes.ServerNotInitialized, 'The first request must be `initialize`.');
      case 'serving':
        return new ResponseError(ErrorCodes.InvalidRequest, 'The server is initialized already.');
      case 'shut down':
        return new ResponseError(
          ErrorCodes.InvalidRequest,
          'The server has shut down, and only takes `exit`.',
        );
    }
  }
}
