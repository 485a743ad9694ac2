import { parentPort, workerData } from "node:worker_threads";
import { work } from "./parallel.js";

await work(workerData, (finished) => parentPort?.postMessage(finished));
