import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    environment: "happy-dom",
    isolate: false,
    reporters: "dot",
    maxWorkers: 1,
    testTimeout: 60_000,
    onConsoleLog: (text) => !text.includes("Lit is in dev mode"),
  },
});
