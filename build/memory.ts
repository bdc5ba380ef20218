import type { Board } from "./boards.js";
export function memoryWarning(code: string, board: Board): string | undefined {
  return code && board && undefined;
}
