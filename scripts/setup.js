// Installs the dependencies if they are missing, and builds dist/.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const options = { cwd: fileURLToPath(new URL("..", import.meta.url)), stdio: ["ignore", 2, 2] };
if (!existsSync(`${options.cwd}node_modules/esbuild`)) execSync("npm ci --no-audit --no-fund", options);
execSync("node scripts/build.js --no-types", options);
