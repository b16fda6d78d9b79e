import { stat } from "node:fs/promises";
import { headers } from "next/headers";

export const server = {
  size: async (path: string): Promise<number> => (await stat(path)).size,
  header: async (name: string): Promise<string | null> => (await headers()).get(name),
};
