/** Bundles the card into the integration. With --check, fails if the file there is out of date. */

import { readFile, writeFile, mkdir } from "node:fs/promises";
import { dirname, join } from "node:path";

import { build, type Plugin } from "esbuild";

const TARGET = join(
  import.meta.dirname,
  "../custom_components/chargebay/frontend/chargebay-card.js",
);
const BANNER =
  "/*! Chargebay card (MIT), built from card/. Includes Material Design Icons (Apache-2.0). */";

// esbuild leaves template literals alone, and their indentation would be a fifth of the file.
const unindent: Plugin = {
  name: "unindent",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => ({
      contents: (await readFile(path, "utf8")).replace(/^ +/gm, ""),
      loader: "ts",
    }));
  },
};

const { outputFiles } = await build({
  absWorkingDir: import.meta.dirname,
  entryPoints: ["src/main.ts"],
  banner: { js: BANNER },
  bundle: true,
  format: "esm",
  minify: true,
  plugins: [unindent],
  target: "es2022",
  write: false,
});
const built = outputFiles.map((file) => file.text).join("");

if (!process.argv.includes("--check")) {
  await mkdir(dirname(TARGET), { recursive: true });
  await writeFile(TARGET, built);
} else if (built !== (await readFile(TARGET, "utf8").catch(() => ""))) {
  console.error(`${TARGET} differs from its source. Run "npm run build" in card/, and commit it.`);
  process.exitCode = 1;
}
