// What a worker thread runs. It is bundled into dist/bin/publish-worker.js, and lives for one publish.

import type { PublishConfig } from "./config.js";
import { InputStates } from "./file-states.js";
import { loadConfig } from "./load-config.js";
import { pageRuleAt, type Recipe } from "./page-rules.js";
import type { Batch, Outcome } from "./protocol.js";
import { BatchRun } from "./run-batch.js";

const recipes = new Map<number, Recipe>();
let states: InputStates | undefined;

async function recipeOf({ recipe }: Batch): Promise<Recipe> {
  if (!("configFile" in recipe)) return recipe;
  let loaded = recipes.get(recipe.index);
  if (loaded === undefined) {
    const config = (await loadConfig(recipe.configFile))?.config as PublishConfig & { root: string };
    loaded = pageRuleAt(config, recipe.index, true).recipe;
    recipes.set(recipe.index, loaded);
  }
  return loaded;
}

export default async function work(batch: Batch): Promise<Outcome[]> {
  Atomics.store(batch.started, 0, 1);
  states ??= new InputStates(batch.root);
  return new BatchRun(batch, await recipeOf(batch), states).run();
}
