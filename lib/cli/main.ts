#!/usr/bin/env node
import { runCommand } from "./program.js";

void runCommand(process.argv);
