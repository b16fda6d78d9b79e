// What a worker thread runs. The thread starts at dist/bin/publish-worker.js, and lives for one publish.

import { thread } from "../../base/pacer.js";
import type { PublishConfig } from "../../config/config.js";
import { loadConfig } from "../../config/load-config.js";
import { pageRuleAt, type Recipe } from "../plan/page-rules.js";
import { InputStates } from "../store/file-states.js";
import type { Batch, Outcome } from "./protocol.js";
import { BatchRun, type ThreadMemory } from "./run-batch.js";

const recipes = new Map<number, Recipe>();
let memory: ThreadMemory | undefined;

async function recipeOf({ rule, recipe }: Batch): Promise<Recipe> {
  if (typeof recipe !== "string") return recipe;
  let loaded = recipes.get(rule);
  if (loaded === undefined) {
    const config = (await loadConfig(recipe))?.config as PublishConfig & { root: string };
    loaded = pageRuleAt(config, rule, true).recipe;
    recipes.set(rule, loaded);
  }
  return loaded;
}

export async function runBatch(batch: Batch): Promise<Outcome[]> {
  Atomics.store(batch.started, 0, 1);
  thread.servesOthers = false;
  memory ??= { states: new InputStates(batch.root) };
  return new BatchRun(batch, await recipeOf(batch), memory).run();
}
