"use client";

import { type ReactNode, useState } from "react";

export function Counter({ itemName }: { itemName: string }): ReactNode {
  const [count, setCount] = useState(0);
  return (
    <button type="button" title={`I saw ${itemName}`} onClick={() => setCount(count + 1)}>
      Seen {count} ×
    </button>
  );
}
