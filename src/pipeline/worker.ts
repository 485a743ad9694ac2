import { parentPort, workerData } from "node:worker_threads";
import { APPLY_TASKS } from "./apply/apply.js";
import { MIGRATION_TASKS } from "./apply/migration/migration.js";
import { ANALYSIS_TASKS } from "./read/analysis-task.js";
import { READ_TASKS } from "./read/read.js";
import type { Assignment } from "./threads/run-task.js";
import { work } from "./threads/run-task.js";
import type { Task } from "./threads/task.js";

const TASKS: readonly Task<never, unknown>[] = [READ_TASKS, APPLY_TASKS, MIGRATION_TASKS, ANALYSIS_TASKS].flatMap(
  (tasks) => Object.values(tasks),
);

const assignment: Assignment<never> = workerData;
const wanted = TASKS.find(({ name }) => name === assignment.task);
if (!wanted) throw new Error(`no task is named ${assignment.task}`);
await work(wanted, assignment, (finished) => parentPort?.postMessage(finished));
