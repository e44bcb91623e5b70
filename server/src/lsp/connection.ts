// A connection that, as the protocol asks, refuses requests after `shutdown` and drops every notification but `exit`.
import {
  type Connection,
  type ConnectionOptions,
  createConnection,
  ErrorCodes,
  ExitNotification,
  Message,
  ResponseError,
  ShutdownRequest,
} from "vscode-languageserver/node";

/** A strategy cannot answer a request, so it sends it on under this name. */
const TOO_LATE = "$/afterShutdown";

/** The command line may name a transport, such as --node-ipc. Otherwise it is standard input and output. */
export function connect(): Connection {
  let isShutDown = false;
  const options: ConnectionOptions = {
    messageStrategy: {
      handleMessage(message, next) {
        if (Message.isRequest(message)) {
          const request = isShutDown ? { ...message, method: TOO_LATE, params: undefined } : message;
          isShutDown ||= message.method === ShutdownRequest.method;
          return next(request);
        }
        const isDropped = isShutDown && Message.isNotification(message) && message.method !== ExitNotification.method;
        return isDropped ? undefined : next(message);
      },
    },
  };
  const isNamed = process.argv.some((argument) => /^--(node-ipc|stdio|socket|pipe)\b/.test(argument));
  const connection = isNamed ? createConnection(options) : createConnection(process.stdin, process.stdout, options);
  connection.onRequest(TOO_LATE, () => new ResponseError(ErrorCodes.InvalidRequest, "The server has been shut down."));
  return connection;
}
