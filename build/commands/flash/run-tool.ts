import { spawn } from "node:child_process";

/** When to end a tool that does not end by itself. */
export interface Limits {
  /** The most that it may take. */
  milliseconds: number;
  /** Once it has printed this its work is done, and it gets `graceMilliseconds` more to pass on what the board says. */
  finished?: RegExp;
  graceMilliseconds?: number;
}

export interface ToolResult {
  output: string;
  /** Whether it neither failed nor ran out of time. */
  succeeded: boolean;
}

/** Runs a command with no shell, showing what it prints. It always ends. */
export function runTool([program, ...args]: string[], limits: Limits): Promise<ToolResult> {
  return new Promise((done, fail) => {
    const child = spawn(program, args, { stdio: ["ignore", "pipe", "pipe"] });
    const end = (): boolean => child.kill("SIGKILL");
    let timer = setTimeout(end, limits.milliseconds);
    let output = "";
    let finished = false;
    for (const name of ["stdout", "stderr"] as const) {
      child[name].on("data", (bytes: Buffer) => {
        output += bytes;
        process[name].write(bytes);
        if (finished || !limits.finished?.test(output)) return;
        finished = true;
        clearTimeout(timer);
        timer = setTimeout(end, limits.graceMilliseconds);
      });
    }
    child.on("error", fail).on("close", (status) => {
      clearTimeout(timer);
      done({ output, succeeded: finished || status === 0 });
    });
  });
}
