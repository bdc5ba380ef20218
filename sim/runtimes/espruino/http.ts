import type { Board } from "../board.js";
import type { Server } from "../network.js";
import type { BoardValue, Realm } from "../realm.js";
import type { Raise } from "./events.js";

const toBytes = (text: string): string => Buffer.from(text).toString("latin1");

function serverFor({ realm, defer }: Board, raise: Raise, handler: BoardValue): Server {
  return ({ method, url, headers, body }, respond) => {
    let unread = toBytes(body);
    const length = unread ? { "Content-Length": String(unread.length) } : {};
    const request = realm.object({
      method,
      url: toBytes(url),
      headers: realm.object({ ...length, ...headers }),
      available: () => unread.length,
      read(count = 0): string {
        const taken = count ? unread.slice(0, count) : unread;
        unread = unread.slice(taken.length);
        return taken;
      },
    });
    let status = 200;
    let sent = "";
    const response = realm.object({
      headers: realm.object<Record<string, string>>({ Connection: "close" }),
      setHeader: (name: string, value: unknown) => void (response.headers[name] = String(value)),
      writeHead(code: number, more: object = {}): void {
        status = code;
        for (const [name, value] of Object.entries(more)) response.setHeader(name, value);
      },
      write: (data: unknown) => Boolean((sent += String(data))),
      end(data: unknown = ""): void {
        respond({
          status,
          headers: { ...response.headers },
          body: Buffer.from(sent + String(data), "latin1").toString(),
        });
        defer(() => [request, response].forEach((side) => raise(side, "close")));
      },
    });
    defer(() => handler(request, response));
    defer(() => unread && raise(request, "data", unread));
    defer(() => raise(request, "end"));
  };
}

/** An ESP32's `http`. A server is reached through the machine's `request`. */
export function httpModule(board: Board, raise: Raise): object {
  const { realm, network } = board;
  return realm.object({
    ...realm.stubs("get request", "an Internet for http."),
    createServer(handler: unknown): object {
      if (typeof handler !== "function") throw realm.error("Expecting Callback Function");
      let port: number;
      return realm.object({
        listen(given: number): object {
          network.servers.set((port = given), serverFor(board, raise, handler));
          return this;
        },
        close: () => void network.servers.delete(port),
      });
    },
  });
}

function decode(text: string): string {
  return text.replaceAll("+", " ").replace(/%([\da-f]{2})/gi, (_, digits) => String.fromCharCode(parseInt(digits, 16)));
}

/** The global `url`. */
export function urlGlobal(realm: Realm): object {
  function parse(given: string, parseQuery?: boolean): object {
    const [, protocol, host = "", port, path] = /^(?:(\w+:)\/\/([^/:]*)(?::(\d+))?)?(.*)$/s.exec(String(given))!;
    const [, pathname, search = null, query = null] = /^([^?]*)(\?(.*))?$/s.exec(path || "/")!;
    const pairs = (query ?? "")
      .split("&")
      .filter(Boolean)
      .map((pair) => /^([^=]*)=?(.*)$/s.exec(pair)!.slice(1).map(decode));
    return realm.object({
      ...(protocol && { protocol }),
      method: "GET",
      host,
      path: path || "/",
      pathname,
      search,
      port: port ? Number(port) : null,
      query: parseQuery && query !== null ? realm.object(Object.fromEntries(pairs)) : query,
    });
  }
  return realm.object({ parse });
}
