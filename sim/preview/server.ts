import { readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import type { LogLine, Update } from "./frame.js";
import { HTML, ICON } from "./page/markup.js";
import { CSS } from "./page/style.js";

const LOOPBACK = "127.0.0.1";
const SCRIPTS = ["main", "board", "dom", "format", "inputs", "lamp", "layout", "plot"];
const MAX_BODY_BYTES = 1024;
/** The lines of each log that a page is given when it connects. */
const BACKLOG = 200;
/** A page that has this much still to read is skipped until it catches up. */
const MAX_UNSENT_BYTES = 1 << 20;

const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
};

function findAsset(path: string): { type: string; body: string } | undefined {
  if (path === "/") return { type: "text/html", body: HTML };
  if (path === "/style.css") return { type: "text/css", body: CSS };
  if (path === "/icon.svg") return { type: "image/svg+xml", body: ICON };
  const script = SCRIPTS.find((name) => path === `/${name}.js`);
  if (!script) return undefined;
  return { type: "text/javascript", body: readFileSync(new URL(`./page/${script}.js`, import.meta.url), "utf8") };
}

function reply(response: ServerResponse, status: number, body: string, type = "text/plain"): void {
  response.writeHead(status, { ...HEADERS, "Content-Type": `${type}; charset=utf-8` }).end(body);
}

async function readBody(request: IncomingMessage): Promise<string> {
  let body = "";
  for await (const chunk of request) if (body.length <= MAX_BODY_BYTES) body += chunk;
  if (body.length > MAX_BODY_BYTES) throw new Error("The request is too long");
  return body;
}

/** Serves the web preview to this computer alone. */
export class PreviewServer {
  readonly #server: Server = createServer((request, response) => void this.#handle(request, response));
  readonly #pages = new Set<ServerResponse>();
  readonly #control: (request: unknown) => void;
  #latest: Update | undefined;

  /** `control` is given what a page posts, and throws if that is not a control. */
  constructor(control: (request: unknown) => void) {
    this.#control = control;
  }

  /** Returns the page's address. Port 0 takes any that is free. */
  listen(port: number): Promise<string> {
    return new Promise((resolve, reject) => {
      this.#server.once("error", reject).listen(port, LOOPBACK, () => resolve(`http://${LOOPBACK}:${this.#port}/`));
    });
  }

  publish(update: Update): void {
    const earlier = this.#latest?.run === update.run ? this.#latest : undefined;
    const log: LogLine[] = [...(earlier?.log ?? []), ...update.log].slice(-BACKLOG);
    this.#latest = { ...update, log, output: [...(earlier?.output ?? []), ...update.output].slice(-BACKLOG) };
    for (const page of this.#pages) if (page.writableLength < MAX_UNSENT_BYTES) this.#send(page, update);
  }

  close(): void {
    this.#server.close();
    this.#server.closeAllConnections();
  }

  get #port(): number {
    return (this.#server.address() as AddressInfo).port;
  }

  #send(page: ServerResponse, update: Update): void {
    page.write(`data: ${JSON.stringify(update)}\n\n`);
  }

  /** Another site can aim a browser at loopback, under its own name (by DNS rebinding) or from its own page. */
  #isOwnPage({ headers: { host, origin } }: IncomingMessage): boolean {
    const hosts = [LOOPBACK, "localhost"].map((name) => new URL(`http://${name}:${this.#port}`).host);
    return hosts.includes(host ?? "") && (origin === undefined || origin === `http://${host}`);
  }

  async #handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!this.#isOwnPage(request)) return reply(response, 403, "This preview answers only its own page.");
    const path = request.url!.split("?")[0];
    try {
      if (request.method === "POST" && path === "/control") {
        this.#control(JSON.parse(await readBody(request)));
        return reply(response, 200, "Done.");
      }
      if (request.method === "GET" && path === "/events") return this.#subscribe(response);
      const asset = request.method === "GET" ? findAsset(path) : undefined;
      return asset ? reply(response, 200, asset.body, asset.type) : reply(response, 404, "There is no such page.");
    } catch (error) {
      reply(response, 400, (error as Error).message);
    }
  }

  #subscribe(page: ServerResponse): void {
    page.writeHead(200, { ...HEADERS, "Content-Type": "text/event-stream" }).write("retry: 1000\n\n");
    if (this.#latest) this.#send(page, this.#latest);
    this.#pages.add(page);
    page.once("close", () => this.#pages.delete(page));
  }
}
