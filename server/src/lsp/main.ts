// The entry of the server that VS Code starts.
import { connect } from "./connection";
import { serve } from "./serve";

// The library notices a stream that ends, but not a closed IPC channel, and a solver thread would keep us alive.
process.on("disconnect", () => process.exit(1));
serve(connect());
