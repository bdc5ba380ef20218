import { chromium } from "playwright-core";
import { onTestFinished } from "vitest";
import { needProgram } from "./tools.js";

/** A page in the installed Chromium, closed with the test. */
export async function openPage(context) {
  const browser = await chromium.launch({ executablePath: needProgram(context, "chromium"), args: ["--disable-gpu"] });
  onTestFinished(() => browser.close());
  return browser.newPage({ viewport: { width: 1280, height: 760 } });
}
