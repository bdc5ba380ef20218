import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { type AddressInfo, type Server, type Socket, createServer } from "node:net";
import { join } from "node:path";
import { Debugger } from "./debugger.js";
import { TRACE_EVENTS } from "./i2c.js";

export const LOOPBACK = "127.0.0.1";
export const FLASH_FILE = "flash.bin";
const TRACE_FILE = "trace.txt";

/** The real-time clock, which counts QEMU's virtual time whatever the firmware does. */
const enum Rtc {
  Update = 0x3ff4800c,
  Count = 0x3ff48010,
  UpdateBit = 0x80000000,
  TicksPerMillisecond = 150,
}

/** Starts a server on a free port of this machine alone. */
export async function listen(): Promise<{ server: Server; port: number }> {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, "listening");
  return { server, port: (server.address() as AddressInfo).port };
}

function argumentsFor(serialPort: number, debuggerPort: number): string[] {
  return [
    ...["-machine", "esp32", "-display", "none", "-monitor", "none", "-nic", "none", "-S"],
    ...["-drive", `file=${FLASH_FILE},if=mtd,format=raw`],
    // The watchdogs count real time, and would fire whenever the host is slow.
    ...["-global", "driver=timer.esp32.timg,property=wdt_disable,value=true"],
    ...["-serial", `tcp:${LOOPBACK}:${serialPort},nodelay=on`],
    ...["-chardev", `socket,id=stub,host=${LOOPBACK},port=${debuggerPort},nodelay=on`, "-gdb", "chardev:stub"],
    ...["-D", TRACE_FILE, ...TRACE_EVENTS.flatMap((event) => ["-trace", event])],
  ];
}

/** Rejects, with what QEMU said, if it fails to start or ends. */
function failureOf(child: ChildProcess, path: string): Promise<never> {
  let said = "";
  child.stderr!.on("data", (data) => (said += data));
  return new Promise((_, reject) => {
    child.on("error", (error) => reject(new Error(`Cannot run QEMU at ${path}: ${error.message}`)));
    child.on("close", () => reject(new Error(`${path} ended. Is it Espressif's QEMU? It said: ${said.trim()}`)));
  });
}

/** One run of QEMU, from power-up. It starts stopped. */
export class Qemu {
  private unfinishedLine = "";

  private constructor(
    private readonly child: ChildProcess,
    private readonly traceFile: number,
    readonly serial: Socket,
    readonly stub: Debugger,
  ) {}

  /** Runs the program at `path` on the flash file in `folder`. */
  static async start(path: string, folder: string): Promise<Qemu> {
    const servers = [await listen(), await listen()];
    const traceFile = openSync(join(folder, TRACE_FILE), "w+");
    const child = spawn(path, argumentsFor(servers[0].port, servers[1].port), {
      cwd: folder,
      stdio: ["ignore", "ignore", "pipe"],
    });
    // QEMU would outlive a program that ends without closing it.
    const kill = (): void => void child.kill("SIGKILL");
    process.once("exit", kill);
    child.once("close", () => process.off("exit", kill));
    try {
      const connections = Promise.all(servers.map(({ server }) => once(server, "connection")));
      const [[serial], [stub]] = await Promise.race([connections, failureOf(child, path)]);
      // Ending QEMU resets both connections, and the debugger reports that.
      for (const socket of [serial, stub]) socket.on("error", () => undefined);
      return new Qemu(child, traceFile, serial, new Debugger(stub));
    } catch (error) {
      closeSync(traceFile);
      throw error;
    } finally {
      for (const { server } of servers) server.close();
    }
  }

  /** The lines that have been traced since the last call. */
  newTraceLines(): string[] {
    const lines = (this.unfinishedLine + readFileSync(this.traceFile, "latin1")).split("\n");
    this.unfinishedLine = lines.pop()!;
    return lines;
  }

  /** The milliseconds for which the board has run. It must be stopped. */
  async uptime(): Promise<number> {
    await this.stub.writeWord(Rtc.Update, Rtc.UpdateBit);
    return (await this.stub.readWord(Rtc.Count)) / Rtc.TicksPerMillisecond;
  }

  async end(): Promise<void> {
    if (this.child.kill("SIGKILL")) await once(this.child, "close");
    closeSync(this.traceFile);
  }
}
