// Lets `npm start`, `npm test` and `npm run lint` work in a fresh clone, by installing what the package in the current
// folder lacks. It runs before anything is installed, so it is plain Node.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const { dependencies, devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const needed = Object.keys({ ...dependencies, ...devDependencies });

if (!needed.every((name) => existsSync(`node_modules/${name}/package.json`))) {
  const install = "npm ci --include=dev --ignore-scripts --no-audit --no-fund";
  if (spawnSync(install, { shell: true, stdio: "inherit" }).status !== 0) process.exit(1);
}
