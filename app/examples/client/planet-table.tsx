"use client";

import { ClientXmlTransform } from "next-xml-transform/client";
import { type ComponentProps, type MouseEvent, type ReactNode, useMemo, useState } from "react";
import table from "../../../xsl/planet-table.xsl";

export function PlanetTable({ xml }: { xml: string }): ReactNode {
  const [params, setParams] = useState<Record<string, string>>({});
  const components = useMemo(() => {
    // The stylesheet's links carry its parameters in their query.
    function follow(event: MouseEvent<HTMLAnchorElement>): void {
      event.preventDefault();
      setParams(Object.fromEntries(new URLSearchParams(event.currentTarget.search)));
    }
    return { a: (props: ComponentProps<"a">): ReactNode => <a {...props} onClick={follow} /> };
  }, []);
  return <ClientXmlTransform documentContent={xml} transform={table} params={params} components={components} />;
}
