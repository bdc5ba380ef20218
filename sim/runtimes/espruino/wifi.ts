import type { Board } from "../board.js";
import type { BoardValue } from "../realm.js";
import type { Raise } from "./events.js";

const JOIN_MS = 500;
const UNSUPPORTED = "getHostByName ping scan setAPIP setIP setSNTP";
/** From the ranges that are set aside for examples. */
const STATION = { ip: "192.0.2.10", netmask: "255.255.255.0", gw: "192.0.2.1", mac: "00:00:5e:00:53:01" };
const ACCESS_POINT = { ...STATION, ip: "192.168.4.1", gw: "192.168.4.1" };
const NO_ADDRESS = { ...STATION, ip: "0.0.0.0", netmask: "0.0.0.0", gw: "0.0.0.0" };

/** An ESP32's `Wifi`. It joins any network, with any password. */
export function wifiModule({ realm, network, defer }: Board, raise: Raise): object {
  let ssid = "";
  let hostname = "espruino";

  /** Returns a value, and gives it to any callback too: after `null`, if that expects an error first. */
  const getter = (value: () => object, ...before: null[]) =>
    function (callback?: BoardValue): object {
      const result = realm.object(value());
      if (callback) defer(() => callback(...before, result));
      return result;
    };

  /** Makes a method that takes effect after `delay`, and then calls its last argument if that is a function. */
  const action = (delay: number, apply: (...args: BoardValue[]) => void) =>
    function (...args: BoardValue[]): void {
      defer(() => {
        apply(...args);
        if (typeof args.at(-1) === "function") args.at(-1)(null);
      }, delay);
    };

  const status = (): string => (network.isJoined ? "connected" : "off");
  const wifi: object = realm.object({
    ...realm.stubs(UNSUPPORTED, "Wifi."),
    connect: action(JOIN_MS, (name) => {
      ssid = String(name);
      network.isJoined = true;
      raise(wifi, "associated", realm.object({ ssid }));
      raise(wifi, "connected", realm.object(STATION));
    }),
    disconnect: action(0, () => {
      if (network.isJoined) raise(wifi, "disconnected", realm.object({ ssid }));
      network.isJoined = false;
    }),
    startAP: action(JOIN_MS, () => (network.hasAccessPoint = true)),
    stopAP: action(0, () => (network.hasAccessPoint = false)),
    setHostname: action(0, (name) => (hostname = String(name))),
    getHostname: () => hostname,
    getIP: getter(() => (network.isJoined ? STATION : NO_ADDRESS), null),
    getAPIP: getter(() => ACCESS_POINT, null),
    getStatus: getter(() => ({ station: status(), ap: network.hasAccessPoint ? "enabled" : "disabled" })),
    getDetails: getter(() => ({ status: status(), ssid })),
    setConfig() {},
    save() {},
    restore() {},
  });
  return wifi;
}
