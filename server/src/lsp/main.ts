// The entry of the server, for VS Code and for `ppcubes lsp`. It ends the process when the client goes away.
import { connect } from "./connection";
import { serve } from "./serve";

// The library notices a stream that ends, but not a closed IPC channel, and a solver thread would keep us alive.
process.on("disconnect", () => process.exit(1));
process.stdout.on("error", () => process.exit(1));
serve(connect());
