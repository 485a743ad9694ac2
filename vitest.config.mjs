import { defineConfig } from "vitest/config";
import { quickFiles } from "./test/support/quick.ts";

export default defineConfig(({ mode }) => ({
  // As in the build, a stub that is imported gives its text.
  plugins: [
    {
      name: "stubs",
      transform: (text, id) => (id.endsWith(".astub") ? `export default ${JSON.stringify(text)};` : null),
    },
  ],
  test: {
    include: mode === "quick" ? ["test/cases.test.ts", ...quickFiles()] : ["test/**/*.test.ts"],
    // Many tests run javac, which is slow on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxConcurrency: 2,
    // The default leaves a core free, which is half of a small machine.
    maxWorkers: "100%",
  },
}));
