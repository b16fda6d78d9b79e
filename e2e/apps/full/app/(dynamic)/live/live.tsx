"use client";

import { LiveXmlTransform, useXmlTransform } from "next-xml-transform/client";
import { type ReactNode, useState } from "react";

export function Live({ children }: { children: ReactNode }): ReactNode {
  const [prefix, setPrefix] = useState("Client");
  const { data } = useXmlTransform("/notes/two");
  return (
    <>
      <input value={prefix} onChange={(event) => setPrefix(event.target.value)} />
      <LiveXmlTransform id="live" url="/notes/one" params={{ prefix }}>
        {children}
      </LiveXmlTransform>
      <output>{data}</output>
    </>
  );
}
