"use client";

import { type ReactNode, useState } from "react";

export function Counter({ startAt = "0", children }: { startAt?: string; children?: ReactNode }): ReactNode {
  const [count, setCount] = useState(Number(startAt));
  return (
    <button type="button" onClick={() => setCount(count + 1)}>
      {children} {count}
    </button>
  );
}
