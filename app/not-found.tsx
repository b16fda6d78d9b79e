import Link from "next/link";
import type { ReactNode } from "react";

export default function NotFound(): ReactNode {
  return (
    <div className="prose">
      <title>Not found</title>
      <h1>No template matches</h1>
      <p className="lead">
        There is no page at this address. <Link href="/examples">See the examples.</Link>
      </p>
    </div>
  );
}
