import { readFileSync } from "node:fs";
import type { ReactNode } from "react";
import { PlanetTable } from "./planet-table";

export default function Page(): ReactNode {
  return <PlanetTable xml={readFileSync("xml/planets.xml", "utf8")} />;
}
