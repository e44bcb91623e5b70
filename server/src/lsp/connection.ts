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

/** Without streams, the command line names the transport, such as --node-ipc or --stdio. */
export function connect(streams?: { input: NodeJS.ReadableStream; output: NodeJS.WritableStream }): Connection {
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
  const connection = streams ? createConnection(streams.input, streams.output, options) : createConnection(options);
  connection.onRequest(TOO_LATE, () => new ResponseError(ErrorCodes.InvalidRequest, "The server has been shut down."));
  return connection;
}
