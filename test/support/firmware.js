import { existsSync } from "node:fs";

const FILES = {
  KALUMA_UF2: "Kaluma 1.2 for the Raspberry Pi Pico",
  ESPRUINO_UF2: "Espruino for the Raspberry Pi Pico",
  RP2040_BOOTROM: "the RP2040's boot ROM",
};

/** Throws, naming each file that the environment does not lead to. */
export function requireFirmware() {
  const missing = Object.entries(FILES).flatMap(([variable, what]) => {
    const path = process.env[variable];
    if (!path) return [`  ${variable} is not set: it is the path of ${what}`];
    return existsSync(path) ? [] : [`  ${variable} is ${path}, which does not exist: it is the path of ${what}`];
  });
  if (missing.length) {
    throw new Error(`Real firmware is missing.\n${missing.join("\n")}\ndocs/firmware.md says where each is published.`);
  }
}

/** The `uf2` and `bootrom` options of `bootFirmware` for a runtime. */
export function firmwarePaths(runtime) {
  requireFirmware();
  return { uf2: process.env[`${runtime.toUpperCase()}_UF2`], bootrom: process.env.RP2040_BOOTROM };
}

/** The `qemu` and `image` options of `bootEsp32`. They are optional: without both, the ESP32's tests are skipped. */
export function esp32Paths() {
  const { ESP32_QEMU: qemu, ESP32_IMAGE: image } = process.env;
  return qemu && image ? { qemu, image } : undefined;
}
