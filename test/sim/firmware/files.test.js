import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { loadEmulator } from "../../../sim/firmware/emulator.js";
import { readBootrom, readFirmware } from "../../../sim/firmware/files.js";
import { bootFirmware } from "../../../sim/index.js";

const RP2040 = 0xe48bff56;
const RP2350 = 0xe48bff59;
const folder = mkdtempSync(join(tmpdir(), "is31fl-firmware-"));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

function uf2(payload, family = RP2040) {
  const block = Buffer.alloc(512);
  block.set(new Uint8Array(new Uint32Array([0x0a324655, 0x9e5d5157, 0x2000, 0x10000000, 256, 0, 1, family]).buffer));
  block.write(payload, 32, "latin1");
  return block;
}

const romImage = Buffer.alloc(16384);
romImage.write("Mu\x01", 0x10, "latin1");
romImage.writeUInt16LE(0x100, 0x14);
const bootrom = file("rom.bin", romImage);

describe("bootFirmware", () => {
  it.each([
    ["no path", undefined, "The path of the firmware UF2 is missing"],
    ["a missing file", join(folder, "absent.uf2"), /Cannot read the firmware UF2 at .*absent.uf2 \(ENOENT\)/],
    ["a web page", file("page.uf2", "<html>".repeat(200)), "is not a UF2 file"],
    ["half a download", file("half.uf2", Buffer.concat([uf2("Kaluma"), Buffer.alloc(9)])), "cut short or damaged"],
    ["Pico 2 firmware", file("pico2.uf2", uf2("Kaluma", RP2350)), "is not for the RP2040"],
    ["another runtime", file("other.uf2", uf2("MicroPython")), "holds neither Kaluma nor Espruino"],
    ["firmware that crashes", file("crash.uf2", uf2("\x00\xbeKaluma")), "The firmware crashed at 0x10000002"],
    ["firmware that only sleeps", file("sleep.uf2", uf2("\x30\xbfKaluma")), "did not start"],
  ])("says what is wrong with %s", (_, path, message) => {
    expect(() => bootFirmware({ uf2: path, bootrom })).toThrow(message);
  });

  it("says what is wrong with the boot ROM", () => {
    const path = file("good.uf2", uf2("Espruino"));
    expect(readFirmware(path).runtime).toBe("espruino");
    expect(() => bootFirmware({ uf2: path })).toThrow("The path of the RP2040 boot ROM is missing");
    expect(() => bootFirmware({ uf2: path, bootrom: path })).toThrow("is not the RP2040 boot ROM");
  });

  it("takes the boot ROM as a list of words in source code too", () => {
    const words = [...readBootrom(bootrom)].map((word) => `0x${word.toString(16)}`);
    const source = file("bootrom.ts", `// 0x1234\nexport const rom = new Uint32Array([\n${words.join(", ")},\n]);`);
    expect(readBootrom(source)).toEqual(readBootrom(bootrom));
  });

  it("says how to install the emulator where it is missing", () => {
    expect(() => loadEmulator([`${folder}/`])).toThrow("npm install --save-dev rp2040js");
  });
});

describe("the firmware suite", () => {
  it("fails without firmware, naming what is missing", () => {
    const env = { KALUMA_UF2: bootrom, ESPRUINO_UF2: join(folder, "absent.uf2") };
    const { status, stderr } = spawnSync(process.execPath, ["vitest.firmware.config.mjs"], { env, encoding: "utf8" });
    expect(status).toBe(1);
    expect(stderr).toMatch(/ESPRUINO_UF2 is .*absent.uf2, which does not exist.*\n.*RP2040_BOOTROM is not set/);
    expect(stderr).not.toContain("KALUMA_UF2");
  });
});
