// Runs a small job and saves what V8 compiled for it, so that commands start without compiling it again.
import fs from "node:fs";
import { CODE_CACHE, load } from "../dist/start.cjs";

const { script } = load();
fs.writeFileSync(CODE_CACHE, script.createCachedData());
