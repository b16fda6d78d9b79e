import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Cards, EXAMPLE_CARDS } from "../_site/cards";

export const metadata: Metadata = { title: "Examples" };

export default function Page(): ReactNode {
  return (
    <div className="page">
      <h1>Examples</h1>
      <p className="lead">Each shows its result beside the files that make it.</p>
      <Cards cards={EXAMPLE_CARDS} />
    </div>
  );
}
