#!/usr/bin/env node
// The `ppcubes` command's file. It only loads the program, with the bytecode that the build has cached.
import { loadProgram } from "./code-cache";

void loadProgram(__dirname).main(process.argv.slice(2));
