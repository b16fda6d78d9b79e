import type { ReactNode } from "react";
import { Sources } from "@/lib/sources";

export default function Page(): ReactNode {
  return <Sources />;
}
