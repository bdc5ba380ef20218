// Espruino's tool reports an upload complete whether or not the board stored it. So it is given a script that saves the
// sketch and has the board itself say whether its Storage now holds exactly that.

import { crc32 } from "node:zlib";

const BOOT_FILE = ".bootcde";
/** A line of this much fits the board's input buffer, where it waits if the last is still being written. */
const CHUNK_BYTES = 510;

/** What the board prints. The script has each in two pieces, so that an echo of it cannot pass for the answer. */
export const SAVED = /is31fl: checked/;
export const NOT_SAVED = /is31fl: differs/;

/** The lines that save `code` as the program to start at power-up, check it, and start it. */
export function savingScript(code: string): string {
  const bytes = Buffer.from(code);
  const lines = [];
  for (let offset = 0; offset < bytes.length; offset += CHUNK_BYTES) {
    const chunk = bytes.toString("base64", offset, offset + CHUNK_BYTES);
    lines.push(
      `require("Storage").write("${BOOT_FILE}",atob("${chunk}"),${offset}${offset ? "" : `,${bytes.length}`});`,
    );
  }
  if (bytes.length === 0) lines.push(`require("Storage").erase("${BOOT_FILE}");`);
  const matches = `E.CRC32(require("Storage").read("${BOOT_FILE}")||"")==${crc32(bytes)}`;
  lines.push(`if(${matches}){print("is31fl:","checked");load();}else{print("is31fl:","differs");}`);
  return `${lines.join("\n")}\n`;
}
